#include "ops/diagnosis/typos.hpp"

#include "base/spelling.hpp"
#include "maven/format/layout.hpp"
#include "ops/checks/inspect.hpp"

namespace m2doctor {
namespace {

/// The name in lower case, and that with each letter removed. Two names that differ by a typo share one of these.
Strings lookup_keys(std::string_view name) {
  Strings keys{lower(name)};
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (is_letter(name[i])) keys.push_back(lower(name).erase(i, 1));
  }
  return keys;
}

}  // namespace

Strings versions_with_files(const os::NativePath& base, const Artifact& artifact) {
  const os::NativePath folder = base / folder_of(artifact.group, artifact.id);
  return copy_where(os::list_if_possible(folder).folders,
                    [&](const auto& name) { return holds_artifacts(folder / name); });
}

Strings TypoFinder::folders_like(const os::NativePath& parent, const std::string& typed) {
  const auto [folders, is_new] = folders_by_key_.try_emplace(parent);
  for (const auto& name : is_new ? os::list_if_possible(parent).folders : Strings{}) {
    for (auto& key : lookup_keys(name)) folders->second.emplace(std::move(key), name);
  }
  Strings names;
  for (const auto& key : lookup_keys(typed)) {
    for (auto [each, end] = folders->second.equal_range(key); each != end; ++each) {
      if (is_typo(typed, each->second)) names.push_back(each->second);
    }
  }
  sort_unique(names);
  return names;
}

std::optional<Artifact> TypoFinder::find_what_was_meant(const os::NativePath& base, const Artifact& typed) {
  if (!versions_with_files(base, typed).empty()) return std::nullopt;
  const Strings segments = split(folder_of(typed.group, typed.id), '/');
  os::NativePath above = base;
  for (std::size_t i = 0; i < segments.size(); above = above / segments[i++]) {
    for (const auto& name : folders_like(above, segments[i])) {
      Strings other = segments;
      other[i] = name;
      Artifact meant = typed;
      meant.id = other.back();
      other.pop_back();
      meant.group = join(other, ".");
      if (!versions_with_files(base, meant).empty()) return meant;
    }
  }
  return std::nullopt;
}

}  // namespace m2doctor
