#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "issue/issue.hpp"
#include "maven/format/artifact.hpp"
#include "os/directory.hpp"
#include "os/file.hpp"

// Whether an artifact's bytes are corrupt. The caller adds the fix, which depends on where the file came from.
namespace m2doctor {

Issue too_large_to_check(const std::string& why);

bool is_web_page(std::string_view start);

/// Checks only the size and the first and last bytes. Nothing for a file that cannot be read.
std::optional<Issue> quick_check(const os::NativePath& path);

/// Reads all of an archive or a POM, and both ends of any other file. Throws a SystemError.
std::optional<Issue> full_check(os::LargeFile& file, std::string_view extension);

/// The parent that a POM declares. Nothing if it has none, or cannot be read.
std::optional<Artifact> parent_in_pom(const os::NativePath& path);

/// Whether two files have the same bytes. Nothing if either cannot be read.
std::optional<bool> compare_bytes(const os::Directory& root, const RepoPath& a, const RepoPath& b);

}  // namespace m2doctor
