#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "base/time.hpp"
#include "os/file.hpp"

// The record of one change, written before the change begins. Users keep journals, so every later m2doctor must read
// every version of the format. man/m2doctor-undo.1.scd describes it.
namespace m2doctor {

/// The latest version. Where possible, a journal is written as version 1, so that an older m2doctor can undo it.
constexpr int journal_version = 2;

struct Journal {
  /// Identifies a file that has another hard link, through which it can be changed while it is in the trash.
  struct Linked {
    std::uint64_t inode = 0;
    os::FileTime modified;
  };
  struct File {
    RepoPath path;
    std::int64_t size = 0;
    bool only_copy = false;
    std::string written;  ///< The SHA-1 of what we wrote there; empty if we wrote nothing.
    bool is_new = false;  ///< Nothing had this path before.
    RepoPath source;      ///< For a new hard link, the path of the existing file.
    Strings added;        ///< The entries or versions that we added to it.
    // From version 2 on.
    RepoPath moved_to;  ///< For a removed artifact, where the repository has the same bytes.
    std::optional<Linked> linked;
    bool damaged = false;
  };
  struct Folder {
    RepoPath path;
    os::Status status;  ///< Its permissions, owner and times.
  };

  Time time;
  std::string command;
  std::vector<Folder> folders;  ///< All the parent folders of the files, top first.
  std::vector<File> files;
  std::map<RepoPath, std::string> coordinates;  ///< By folder, for the names of Maven's locks.
};

std::string to_text(const Journal& journal);

/// Throws an Error naming `file` if the journal is corrupt, too new, or has a path outside the repository.
Journal parse_journal(std::string_view text, const std::string& file);

}  // namespace m2doctor
