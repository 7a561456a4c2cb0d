// The checks of a snapshot's folder. They are declared in inspect.hpp.

#include <fmt/format.h>

#include "maven/format/xml_source.hpp"
#include "ops/checks/content.hpp"
#include "ops/checks/inspect.hpp"

namespace m2doctor {
namespace {

using Builds = std::vector<const FolderFile*>;

/// The downloaded builds that `copy` could have been made from, newest first.
Builds builds_of(const Folder& folder, const FolderFile& copy) {
  Builds builds = find_all(folder.files, [&](const FolderFile& file) {
    return file.kind == FileKind::artifact && parse_snapshot_build(file.artifact->version) &&
           file.variant() == copy.variant();
  });
  std::ranges::sort(builds, std::greater{}, [](const FolderFile* file) {
    const auto build = parse_snapshot_build(file->artifact->version);
    return std::pair{build->timestamp, parse_integer(build->number)};
  });
  return builds;
}

/// Each repository has a current build of its own, and any of them may be the one that was last used.
bool is_current(const InspectedFolder& inspected, const FolderFile& build) {
  return std::ranges::any_of(inspected.valid_metadata(),
                             [&](const Metadata& each) { return each.is_current_build(*build.artifact); });
}

const FolderFile* source_of(const InspectedFolder& inspected, const FolderFile& copy, const Builds& builds) {
  const auto* found = find_where(builds, [&](const FolderFile* build) {
    return build->status.size == copy.status.size &&
           compare_bytes(inspected.root, inspected.relative(*build), inspected.relative(copy)).value_or(false);
  });
  return found == nullptr ? nullptr : *found;
}

/// Whether the file was installed here. A tool such as sbt leaves no entry in `_remote.repositories`, and may
/// overwrite the copy of a downloaded build.
bool was_installed(const InspectedFolder& inspected, const FolderFile& file) {
  if (file.kind != FileKind::artifact || file.artifact->version != inspected.folder.version()) return false;
  if (file.provenance == Provenance::untracked) return inspected.folder.find(file.name + ".sha1") == nullptr;
  if (file.provenance != Provenance::copy) return file.provenance == Provenance::installed;
  const Builds builds = builds_of(inspected.folder, file);
  const auto is_older = [&](const FolderFile* build) { return build->status.modified < file.status.modified; };
  return std::ranges::all_of(builds, is_older) && source_of(inspected, file, builds) == nullptr &&
         !quick_check(inspected.absolute(file));
}

std::optional<Issue> inspect_copy(const InspectedFolder& inspected, const FolderFile& copy) {
  const Builds builds = builds_of(inspected.folder, copy);
  const FolderFile* source = source_of(inspected, copy, builds);
  if (builds.empty() || source == builds.front() || (source != nullptr && is_current(inspected, *source)) ||
      was_installed(inspected, copy)) {
    return std::nullopt;
  }
  return inspected.issue(IssueCode::stale_snapshot_copy, Severity::warning, copy.name,
                         fmt::format("it is {}not a copy of the newest build, {}",
                                     source == nullptr ? "" : fmt::format("build {}, ", source->artifact->version),
                                     builds.front()->artifact->version),
                         automatic(fix::Trash{inspected.relative(copy), fix::Trash::Afterwards::copied_again}));
}

}  // namespace

std::string metadata_document(const InspectedFolder& inspected, std::string_view version, Time updated,
                              std::string_view versioning) {
  const auto element = [](std::string_view name, std::string_view text) {
    return text.empty() ? "" : fmt::format("  <{0}>{1}</{0}>\n", name, escape_entities(text));
  };
  std::string timestamp = format_iso(updated);
  std::erase_if(timestamp, [](char c) { return !is_digit(c); });
  const RepoPath& folder = inspected.folder.path;
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<metadata>\n{}{}{}  <versioning>\n    {}\n  {}  </versioning>\n"
      "</metadata>\n",
      element("groupId", inspected.entry.group),
      element("artifactId", version.empty() ? folder.name() : folder.parent_name()), element("version", version),
      versioning, element("lastUpdated", timestamp));
}

std::string installed_snapshot_metadata(const InspectedFolder& inspected) {
  std::optional<os::FileTime> installed;
  for (const auto& file : inspected.folder.files) {
    if (was_installed(inspected, file)) installed = std::max(installed, std::optional(file.status.modified));
  }
  if (!installed || !is_snapshot(inspected.folder.version())) return "";
  return metadata_document(inspected, inspected.folder.version(), os::to_time(*installed),
                           "<snapshot><localCopy>true</localCopy></snapshot>");
}

Issues inspect_snapshot(const InspectedFolder& inspected) {
  Issues issues;
  if (inspected.folder.level != Level::version || !is_snapshot(inspected.folder.version())) return issues;
  for (const auto& file : inspected.folder.files) {
    if (file.provenance != Provenance::copy) continue;
    if (auto issue = inspect_copy(inspected, file)) issues.push_back(std::move(*issue));
  }
  if (inspected.folder.find(local_metadata_file) != nullptr) return issues;
  if (std::string metadata = installed_snapshot_metadata(inspected); !metadata.empty()) {
    issues.push_back(inspected.issue(
        IssueCode::snapshot_without_metadata, Severity::warning, "",
        "this snapshot was installed without metadata, so Maven prefers any build from a remote repository",
        automatic(fix::Rewrite{inspected.folder.path / local_metadata_file, std::move(metadata),
                               fix::Rewrite::Purpose::describe_installs})));
  }
  return issues;
}

}  // namespace m2doctor
