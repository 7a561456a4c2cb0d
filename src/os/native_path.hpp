#pragma once

#include "base/repo_path.hpp"

namespace m2doctor::os {

/// A path as the operating system spells it. Only this class knows about separators, roots and what is absolute.
/// No method reads the disk. The empty path means "no path".
class NativePath : public PathText {
 public:
  /// Java's `file.separator`.
  static const std::string_view separator;

  using PathText::PathText;

  /// Whether text that may be a name or a path has a separator in it.
  static bool has_separator(std::string_view text);

  [[nodiscard]] bool is_absolute() const;
  [[nodiscard]] bool is_root() const;
  /// The last segment.
  [[nodiscard]] std::string_view name() const;
  /// The parent of a root is that root.
  [[nodiscard]] NativePath parent() const;
  /// Appends a name, a RepoPath, or other segments with `/` between them. Either side may be empty.
  NativePath operator/(std::string_view below) const;
  NativePath operator/(const NativePath&) const = delete;
  /// `a/b.jar.sha1` for `a/b.jar` and `.sha1`.
  [[nodiscard]] NativePath with_suffix(std::string_view suffix) const;
  /// Makes a path that a user wrote absolute, starting from this folder, as Java's `resolve(path).normalize()` does.
  [[nodiscard]] NativePath resolve(std::string_view path) const;

  /// Whether this is `folder` or lies below it. Only whole segments are compared.
  [[nodiscard]] bool is_within(const NativePath& folder) const;
  /// The rest of this path after `folder`, which it must be within.
  [[nodiscard]] RepoPath relative_to(const NativePath& folder) const;

  bool operator==(const NativePath& other) const { return str() == other.str(); }
  auto operator<=>(const NativePath& other) const { return str() <=> other.str(); }
};

}  // namespace m2doctor::os

template <>
struct std::hash<m2doctor::os::NativePath> : std::hash<std::string_view> {};
