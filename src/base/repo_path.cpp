#include "base/repo_path.hpp"

#include "base/text.hpp"

namespace m2doctor {

std::string PathText::joined_with(std::string_view below) const {
  const bool needs_slash = !empty() && !below.empty() && text_.back() != '/';
  std::string path;
  path.reserve(text_.size() + below.size() + 1);
  path.append(text_).append(needs_slash ? "/" : "").append(below);
  return path;
}

std::string_view RepoPath::name() const { return after_last(str(), '/'); }

RepoPath RepoPath::parent() const { return RepoPath(before_last(str(), '/')); }

std::string_view RepoPath::first_segment() const { return before_first(str(), '/'); }

RepoPath RepoPath::after_first_segment() const { return relative_to(RepoPath(first_segment())); }

std::string_view RepoPath::parent_name() const { return after_last(before_last(str(), '/'), '/'); }

std::size_t RepoPath::depth() const { return empty() ? 0 : std::ranges::count(str(), '/') + 1; }

RepoPath RepoPath::operator/(std::string_view below) const { return RepoPath(joined_with(below)); }

RepoPath RepoPath::with_suffix(std::string_view suffix) const { return RepoPath(str() + std::string(suffix)); }

bool RepoPath::is_within(const RepoPath& folder) const {
  std::string_view rest = str();
  return folder.empty() || (strip_prefix(rest, folder) && (rest.empty() || rest.front() == '/'));
}

RepoPath RepoPath::relative_to(const RepoPath& folder) const {
  std::string_view rest = str();
  strip_prefix(rest, folder);
  strip_prefix(rest, "/");
  return RepoPath(rest);
}

bool RepoPath::stays_below() const {
  const std::string enclosed = '/' + str() + '/';
  return !has(enclosed, "//") && !has(enclosed, "/./") && !has(enclosed, "/../") && !has(enclosed, {"\0", 1});
}

}  // namespace m2doctor
