#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "base/time.hpp"
#include "os/file.hpp"

// The record of one change, written before the change begins. Users keep these, so every later release must read
// every version ever written. man/m2doctor-undo.1.scd describes the format.
namespace m2doctor {

constexpr int journal_version = 1;

struct Journal {
  struct File {
    std::string path;
    std::int64_t size = 0;
    bool only_copy = false;
    std::string written;  ///< The SHA-1 of what we wrote there; empty if we wrote nothing.
    bool is_new = false;  ///< Nothing had this path before.
    std::string source;   ///< For a new name of an existing file, its old path.
    Strings added;        ///< The keys or versions that we added to it.
  };
  struct Folder {
    std::string path;
    os::Status status;  ///< Its permissions, owner and times.
  };

  Time time;
  std::string command;
  std::vector<Folder> folders;  ///< Every one above those files, parents first.
  std::vector<File> files;
  std::map<std::string, std::string> coordinates;  ///< Of the files' folders, for Maven's locks.
};

std::string to_text(const Journal& journal);

/// Throws an Error naming `file` if it is damaged, names a path outside the repository, or is a later release's.
Journal parse_journal(std::string_view text, const std::string& file);

}  // namespace m2doctor
