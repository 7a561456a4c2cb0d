#pragma once

#include "change/draft.hpp"

// Putting a file under another prefix or name. What is there already always wins, and the original stays.
namespace m2doctor {

enum class Arrival { placed, already_there, clashes };

/// What would come of bringing an artifact to `to`, where it clashes with other bytes under its name.
Arrival arrival_of(const Draft& draft, const FolderEdits& from, const FolderFile& file, const FolderEdits& to);
void warn_of_clash(Draft& draft, const FolderEdits& from, const FolderFile& file, const FolderEdits& to);

/// Brings an artifact with its checksums, signature and marker, but not its tracking keys. Warns if it clashes.
Arrival bring_artifact(Draft& draft, FolderEdits& from, const FolderFile& file, FolderEdits& to);

/// Brings a metadata file under `name`, with its checksums and the time of its last check. False if there is one.
bool bring_metadata(FolderEdits& from, const FolderFile& file, FolderEdits& to, const std::string& name);

/// Brings the keys of a properties file that `take` picks, or all.
void bring_record(FolderEdits& from, const FolderFile& file, FolderEdits& to, const Properties::Filter& take = {});

}  // namespace m2doctor
