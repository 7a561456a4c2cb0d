#pragma once

#include <fmt/format.h>

#include <concepts>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace m2doctor {

/// What RepoPath and `os::NativePath` share: a path can be read as text, but text must be converted to a path
/// explicitly.
class PathText {
 public:
  PathText() = default;
  explicit PathText(std::string text) : text_(std::move(text)) {}
  explicit PathText(std::string_view text) : text_(text) {}
  explicit PathText(const char* text) : text_(text) {}

  [[nodiscard]] const std::string& str() const { return text_; }
  operator std::string_view() const { return text_; }  // NOLINT(google-explicit-constructor)
  [[nodiscard]] bool empty() const { return text_.empty(); }

 protected:
  [[nodiscard]] std::string joined_with(std::string_view below) const;

 private:
  std::string text_;
};

/// A path relative to the local repository, with `/` between its segments on every system. It is a key in the index
/// and in the journal. The empty path is the repository itself. To open a file, append it to an `os::NativePath`.
class RepoPath : public PathText {
 public:
  using PathText::PathText;

  /// The last segment.
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] RepoPath parent() const;
  [[nodiscard]] std::string_view first_segment() const;
  [[nodiscard]] RepoPath after_first_segment() const;
  /// The same as `parent().name()`, without a copy.
  [[nodiscard]] std::string_view parent_name() const;
  /// The number of segments.
  [[nodiscard]] std::size_t depth() const;
  /// Appends a name or another RepoPath. Either side may be empty.
  RepoPath operator/(std::string_view below) const;
  /// `a/b.jar.sha1` for `a/b.jar` and `.sha1`.
  [[nodiscard]] RepoPath with_suffix(std::string_view suffix) const;

  /// Whether this is `folder` or lies below it. Only whole segments are compared.
  [[nodiscard]] bool is_within(const RepoPath& folder) const;
  /// The rest of this path after `folder`, which it must be within.
  [[nodiscard]] RepoPath relative_to(const RepoPath& folder) const;
  /// Whether the path can only lead downwards: it has no empty, `.` or `..` segment. Check this for untrusted text.
  [[nodiscard]] bool stays_below() const;

  bool operator==(const RepoPath& other) const { return str() == other.str(); }
  auto operator<=>(const RepoPath& other) const { return str() <=> other.str(); }
};

}  // namespace m2doctor

template <>
struct std::hash<m2doctor::RepoPath> : std::hash<std::string_view> {};

template <std::derived_from<m2doctor::PathText> Path>
struct fmt::formatter<Path> : fmt::formatter<std::string_view> {
  auto format(const Path& path, fmt::format_context& context) const {
    return fmt::formatter<std::string_view>::format(path.str(), context);
  }
};
