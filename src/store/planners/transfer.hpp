#pragma once

#include "store/change/plan_builder.hpp"

// Puts a file under another prefix or name. An existing file is never replaced, and the original is not removed.
namespace m2doctor {

enum class TransferResult { linked, already_present, conflict };

/// What `transfer_artifact` would do. It is a conflict if `to` has different content under the same name.
TransferResult preview_transfer(PlanBuilder& builder, const FolderPlan& from, const FolderFile& file,
                                const FolderPlan& to);
void warn_of_conflict(PlanBuilder& builder, const FolderPlan& from, const FolderFile& file, const FolderPlan& to);

/// Links an artifact into `to` with its checksums, signature and `.lastUpdated` file, but not its tracking entries.
/// Warns of a conflict. If it or the existing file is an only copy, `to` will not track that name as downloaded.
TransferResult transfer_artifact(PlanBuilder& builder, FolderPlan& from, const FolderFile& file, FolderPlan& to);

/// Copies a metadata file to `name`, with its checksums but without its `resolver-status.properties` entries.
/// False if the name is taken.
bool transfer_metadata(FolderPlan& from, const FolderFile& file, FolderPlan& to, const std::string& name);

/// Copies the entries of a properties file that `take` selects, or all of them.
void transfer_properties(FolderPlan& from, const FolderFile& file, FolderPlan& to, const Properties::Filter& take = {});
/// The same for some entries of `properties`, which is the content of `file`.
void transfer_entries(const FolderFile& file, const Properties& properties, const std::vector<Property>& entries,
                      FolderPlan& to);

}  // namespace m2doctor
