#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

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
    std::string rewritten_to;  ///< The SHA-1 of what took its place; empty if it was removed.
  };
  struct Folder {
    std::string path;
    os::Status status;  ///< Its permissions, owner and times.
  };

  Time time;
  std::string command;
  std::vector<Folder> folders;  ///< Every one above those files, parents first.
  std::vector<File> files;
};

std::string to_text(const Journal& journal);

/// Throws an Error naming `file` if it is damaged, names a path outside the repository, or is a later release's.
Journal parse_journal(std::string_view text, const std::string& file);

}  // namespace m2doctor
