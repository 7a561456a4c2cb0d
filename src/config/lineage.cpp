#include "config/lineage.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "maven/version_range.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

std::optional<Pom> read_pom(const std::string& file, const XmlRules& rules) {
  const auto bytes = os::read_file(file);
  return bytes ? std::optional(parse_pom(*bytes, file, PomRole::project, rules)) : std::nullopt;
}

/// Maven 4 lets a parent's coordinates be left out, and CI-friendly versions are only settled later.
bool is_wanted(const Artifact& found, const Artifact& wanted) {
  const auto agrees = [](const std::string& ours, const std::string& theirs) {
    return theirs.empty() || ours == theirs || has(ours + theirs, "${") || is_range(theirs);
  };
  return agrees(found.group, wanted.group) && agrees(found.id, wanted.id) && agrees(found.version, wanted.version);
}

std::optional<Pom> find_parent(const Pom::Parent& parent, const Strings& stores, XmlParser parser) {
  if (!parent.relative_path.empty()) {
    auto beside = read_pom(pom_at(parent_of(parent.place.file), parent.relative_path), {parser});
    if (beside && is_wanted(beside->own, parent.artifact)) return beside;
  }
  const std::string path = path_of(parent.artifact);
  for (const auto& store : stores) {
    if (auto stored = stays_below(path) ? read_pom(join_path(store, path), {parser}) : std::nullopt) return stored;
  }
  return std::nullopt;
}

}  // namespace

Lineage read_lineage(const std::string& pom, const Strings& stores, XmlParser parser) {
  Lineage lineage;
  for (auto read = read_pom(pom, {.parser = parser, .strict = true}); read;) {
    if (std::ranges::any_of(lineage.poms, [&](const Pom& each) { return each.place.file == read->place.file; })) {
      throw Error({.message = "the project's parents form a cycle", .where = lineage.poms.back().parent->place});
    }
    const auto parent = read->parent;
    lineage.poms.push_back(std::move(*read));
    read = parent ? find_parent(*parent, stores, parser) : std::nullopt;
    if (parent && !read) {
      lineage.notes.push_back(
          {.message =
               fmt::format("the parent `{}` is not on this machine, so any repositories that it declares are left out",
                           to_string(parent->artifact)),
           .where = parent->place});
    }
  }
  return lineage;
}

}  // namespace m2doctor
