#pragma once

#include <string>
#include <string_view>

// Paths as text with `/` between segments. The empty path is the folder that others are relative to.
namespace m2doctor {

/// `folder/name`, where either may be empty.
std::string join_path(std::string_view folder, std::string_view name);
std::string_view parent_of(std::string_view path);
std::string_view name_of(std::string_view path);

/// `path` made absolute against `base`, without `.`, `..` or doubled slashes. Links are not looked at.
std::string absolute_path(std::string_view base, std::string_view path);

/// Whether `path` is `folder` or lies below it, by whole segments.
bool is_within(std::string_view path, std::string_view folder);
/// What follows `folder` in a path that is within it.
std::string_view relative_to(std::string_view path, std::string_view folder);

/// Whether a relative path can only lead downwards: no empty, `.` or `..` segment.
bool stays_below(std::string_view path);

}  // namespace m2doctor
