#include "os/native_path.hpp"

#include "base/text.hpp"

namespace m2doctor::os {

const std::string_view NativePath::separator = "/";

bool NativePath::has_separator(std::string_view text) { return has(text, separator); }

bool NativePath::is_absolute() const { return str().starts_with('/'); }

bool NativePath::is_root() const { return str() == "/"; }

std::string_view NativePath::name() const { return after_last(str(), '/'); }

NativePath NativePath::parent() const {
  return NativePath(str().rfind('/') == 0 ? separator : before_last(str(), '/'));
}

NativePath NativePath::operator/(std::string_view below) const { return NativePath(joined_with(below)); }

NativePath NativePath::with_suffix(std::string_view suffix) const { return NativePath(str() + std::string(suffix)); }

NativePath NativePath::resolve(std::string_view path) const {
  Strings kept;
  for (auto& segment : split(path.starts_with('/') ? NativePath(path) : *this / path, '/')) {
    if (segment == "..") {
      if (!kept.empty()) kept.pop_back();
    } else if (!segment.empty() && segment != ".") {
      kept.push_back(std::move(segment));
    }
  }
  return NativePath(separator) / join(kept, separator);
}

bool NativePath::is_within(const NativePath& folder) const {
  std::string_view rest = str();
  return folder.empty() || (strip_prefix(rest, folder) && (rest.empty() || rest.front() == '/' || folder.is_root()));
}

RepoPath NativePath::relative_to(const NativePath& folder) const {
  std::string_view rest = str();
  strip_prefix(rest, folder);
  strip_prefix(rest, separator);
  return RepoPath(rest);
}

}  // namespace m2doctor::os
