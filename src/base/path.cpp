#include "base/path.hpp"

#include "base/text.hpp"

namespace m2doctor {

std::string join_path(std::string_view folder, std::string_view name) {
  std::string path;
  path.reserve(folder.size() + name.size() + 1);
  path = folder;
  if (!path.empty() && !name.empty() && path.back() != '/') path += '/';
  return path.append(name);
}

std::string_view parent_of(std::string_view path) {
  const auto slash = path.rfind('/');
  return slash == std::string_view::npos ? std::string_view{} : path.substr(0, slash == 0 ? 1 : slash);
}

std::string_view name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string absolute_path(std::string_view base, std::string_view path) {
  Strings kept;
  for (auto& segment : split(path.starts_with('/') ? std::string(path) : join_path(base, path), '/')) {
    if (segment == "..") {
      if (!kept.empty()) kept.pop_back();
    } else if (!segment.empty() && segment != ".") {
      kept.push_back(std::move(segment));
    }
  }
  return join_path("/", join(kept, "/"));
}

bool is_within(std::string_view path, std::string_view folder) {
  return folder.empty() || (strip_prefix(path, folder) && (path.empty() || path.front() == '/' || folder == "/"));
}

std::string_view relative_to(std::string_view path, std::string_view folder) {
  strip_prefix(path, folder);
  strip_prefix(path, "/");
  return path;
}

bool stays_below(std::string_view path) {
  const auto is_plain = [](std::string_view segment) { return !segment.empty() && segment != "." && segment != ".."; };
  if (has(path, {"\0", 1})) return false;
  for (auto slash = path.find('/'); slash != std::string_view::npos; slash = path.find('/')) {
    if (!is_plain(path.substr(0, slash))) return false;
    path.remove_prefix(slash + 1);
  }
  return is_plain(path);
}

}  // namespace m2doctor
