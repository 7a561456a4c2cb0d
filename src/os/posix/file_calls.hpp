#pragma once

#include "os/file.hpp"

// The calls on file descriptors that several files of this folder share. They are defined in file.cpp.
namespace m2doctor::os {

/// Leaves errno set when it returns nothing.
std::optional<Status> status_at(int directory, const char* name, int flags);

/// Opens a file without updating its access time, where permitted. Leaves errno set on failure.
Descriptor open_for_reading(int directory, const char* name, int flags);

/// Reads a regular file that should have `size` bytes, and may have at most `limit`. `path` is for messages.
std::optional<std::string> read_at(int directory, const char* name, int flags, std::int64_t size, std::int64_t limit,
                                   const NativePath& path);

/// Appends the result of one read to `text`. False at the end, or on an error.
bool read_more(int descriptor, std::string& text);

}  // namespace m2doctor::os
