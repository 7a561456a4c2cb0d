#include "config/lineage.hpp"

#include <fmt/core.h>

#include "base/path.hpp"
#include "maven/version_range.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

struct Parent {
  Artifact artifact;
  std::string relative_path;
  Place place;
};

struct ReadPom {
  Lineage::Pom pom;
  Artifact own;
  std::optional<Parent> parent;
};

std::optional<ReadPom> read_pom(const std::string& file) {
  const auto bytes = os::read_file(file);
  if (!bytes) return std::nullopt;
  const XmlDocument document(*bytes, file);
  const auto root = document.root();
  const auto parent = root["parent"];
  const auto inherited = [&](std::string_view name) { return root[name].value().value_or(parent[name].text()); };
  const DeclarationReader reader;
  ReadPom read{.pom = {file, reader.declarations(root), reader.profiles(root)},
               .own = {inherited("groupId"), root["artifactId"].text(), inherited("version")}};
  if (parent) {
    read.parent = {{parent["groupId"].text(), parent["artifactId"].text(), parent["version"].text(), "pom"},
                   parent["relativePath"].value().value_or("../pom.xml"),
                   parent.place()};
  }
  return read;
}

/// Maven 4 lets a parent's coordinates be left out, and CI-friendly versions are only settled later.
bool is_wanted(const Artifact& found, const Artifact& wanted) {
  const auto agrees = [](const std::string& ours, const std::string& theirs) {
    return theirs.empty() || ours == theirs || has(ours + theirs, "${") || is_range(theirs);
  };
  return agrees(found.group, wanted.group) && agrees(found.id, wanted.id) && agrees(found.version, wanted.version);
}

std::optional<ReadPom> find_parent(const Parent& parent, const Strings& stores) {
  if (!parent.relative_path.empty()) {
    const auto path = absolute_path(parent_of(parent.place.file), replace_all(parent.relative_path, "\\", "/"));
    auto beside = read_pom(os::is_directory(path) ? join_path(path, "pom.xml") : path);
    if (beside && is_wanted(beside->own, parent.artifact)) return beside;
  }
  const std::string path = path_of(parent.artifact);
  for (const auto& store : stores) {
    if (auto stored = stays_below(path) ? read_pom(join_path(store, path)) : std::nullopt) return stored;
  }
  return std::nullopt;
}

}  // namespace

Lineage read_lineage(const std::string& pom, const Strings& stores) {
  Lineage lineage;
  for (auto read = read_pom(pom); read;) {
    if (std::ranges::count(lineage.poms, read->pom.file, &Lineage::Pom::file) != 0) {
      throw Error({.message = "the project's parents form a cycle", .where = {read->pom.file}});
    }
    lineage.poms.push_back(std::move(read->pom));
    const auto parent = std::move(read->parent);
    read = parent ? find_parent(*parent, stores) : std::nullopt;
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
