#include "ops/log/paths.hpp"

#include "maven/format/file_name.hpp"
#include "maven/format/layout.hpp"
#include "ops/log/pattern.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

constexpr std::size_t longest_path = 1000;

std::string relative_at(View text) {
  text = text.substr(0, longest_path);
  text = text.substr(0, text.find_first_of(" \t\n;:,'\"()[]!<>"));
  return std::string(text.substr(0, text.find_last_not_of('.') + 1));
}

/// The absolute path that ends where `text` ends; empty if there is none.
View path_at_end(View text) {
  text.remove_prefix(text.size() - std::min(text.size(), longest_path));
  // A Windows user's name may hold a space, so the drive is looked for first.
  if (const auto drive = text.rfind(":\\"); text.ends_with("\\repository") && drive != View::npos && drive > 0)
    return text.substr(drive - 1);
  text.remove_prefix(text.find_last_of(" \t\n;:,='\"([<") + 1);
  while (text.starts_with("//")) text.remove_prefix(1);
  return text.starts_with('/') ? text : View{};
}

}  // namespace

std::vector<RepositoryPath> repository_paths_in(View text, const Strings& roots) {
  std::vector<RepositoryPath> paths;
  for (const auto& root : roots) {
    for (auto at = text.find(root); at != View::npos; at = text.find(root, at + 1)) {
      const View rest = text.substr(at + root.size());
      // In `/home/ci/root/.m2/repository`, our `/root/.m2/repository` is only the end of another path.
      const bool starts_here = at == 0 || !(is_letter(text[at - 1]) || is_digit(text[at - 1]));
      if (starts_here && rest.starts_with('/')) paths.push_back({root, relative_at(rest.substr(1))});
    }
  }
  constexpr std::size_t length = View(".m2/repository").size();
  for (auto at = text.find(".m2"); at != View::npos; at = text.find(".m2", at + 1)) {
    const View mark = text.substr(at, length + 1);
    if (mark != ".m2/repository/" && mark != ".m2\\repository\\") continue;
    const View root = path_at_end(text.substr(0, at + length));
    const auto ends_in_it = [&](const std::string& ours) { return ours.ends_with(root); };
    if (!root.empty() && std::ranges::none_of(roots, ends_in_it))
      paths.push_back({std::string(root), relative_at(text.substr(at + mark.size()))});
  }
  return paths;
}

std::string bare_path(View capture) {
  const std::string text = as_text(capture);
  View path = text;
  if (strip_prefix(path, "'")) path = path.substr(0, path.find('\''));
  for (const View next : {" -> ", " (Perm", " (Access", " (No such", ": ", " @ "})
    path = path.substr(0, path.find(next));
  return std::string(path);
}

bool looks_like_repository_file(View path) {
  const RepoPath file(replace_all(path, "\\", "/"));
  return bookkeeping_kind(main_file_of(file.name())) || parse_artifact_path(file);
}

}  // namespace m2doctor
