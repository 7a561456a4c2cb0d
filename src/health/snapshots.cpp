// The checks of a snapshot's folder. They are declared in inspect.hpp.

#include <fmt/format.h>

#include "base/path.hpp"
#include "health/content.hpp"
#include "health/inspect.hpp"
#include "maven/metadata.hpp"
#include "maven/xml_entities.hpp"

namespace m2doctor {
namespace {

using Builds = std::vector<const FolderFile*>;

/// The downloaded builds that `copy` could have been made from, newest first.
Builds builds_of(const Folder& folder, const FolderFile& copy) {
  Builds builds;
  for (const auto& file : folder.files) {
    if (file.kind == FileKind::artifact && parse_snapshot_build(file.artifact->version) &&
        file.artifact->classifier == copy.artifact->classifier &&
        file.artifact->extension == copy.artifact->extension) {
      builds.push_back(&file);
    }
  }
  std::ranges::sort(builds, std::greater{}, [](const FolderFile* file) {
    const auto build = parse_snapshot_build(file->artifact->version);
    return std::pair{build->timestamp, parse_integer(build->number)};
  });
  return builds;
}

/// Each repository has a current build of its own, and any of them may be the one that was last used.
bool is_current(const Site& site, const FolderFile& build) {
  return std::ranges::any_of(site.folder.files, [&](const FolderFile& file) {
    if (file.kind != FileKind::metadata) return false;
    try {
      const Metadata metadata = parse_metadata(site.directory.read(file.name).value_or(""), "");
      const auto named = parse_snapshot_build(build.artifact->version);
      return (metadata.snapshot && metadata.snapshot->timestamp == named->timestamp) ||
             std::ranges::count(metadata.snapshot_versions, build.artifact->version,
                                &Metadata::SnapshotVersion::version) != 0;
    } catch (const Error&) {
      return false;
    }
  });
}

const FolderFile* source_of(const Site& site, const FolderFile& copy, const Builds& builds) {
  const auto found = std::ranges::find_if(builds, [&](const FolderFile* build) {
    return build->status.size == copy.status.size && have_same_bytes(site.absolute(*build), site.absolute(copy));
  });
  return found == builds.end() ? nullptr : *found;
}

/// Whether a tool other than Maven, such as sbt, put the file here: over a download's copy, or by itself.
bool was_published_here(const Site& site, const FolderFile& file) {
  if (file.kind != FileKind::artifact || file.artifact->version != site.folder.version()) return false;
  if (file.provenance == Provenance::untracked) return site.folder.find(file.name + ".sha1") == nullptr;
  if (file.provenance != Provenance::copy) return file.provenance == Provenance::installed;
  const Builds builds = builds_of(site.folder, file);
  const auto is_older = [&](const FolderFile* build) { return build->status.modified < file.status.modified; };
  return std::ranges::all_of(builds, is_older) && source_of(site, file, builds) == nullptr &&
         !glance_at(site.absolute(file));
}

std::optional<Finding> inspect_copy(const Site& site, const FolderFile& copy) {
  const Builds builds = builds_of(site.folder, copy);
  const FolderFile* source = source_of(site, copy, builds);
  if (builds.empty() || source == builds.front() || (source != nullptr && is_current(site, *source)) ||
      was_published_here(site, copy)) {
    return std::nullopt;
  }
  Finding finding{Flaw::stale_snapshot_copy,
                  Severity::warning,
                  site.relative(copy),
                  fmt::format("it is {}, not a copy of the newest build, {}",
                              source == nullptr ? "something else" : "build " + source->artifact->version,
                              builds.front()->artifact->version),
                  {"set it aside, so that Maven copies the build again"}};
  finding.mends = {{Mend::Action::set_aside, finding.path}};
  return finding;
}

}  // namespace

std::string metadata_document(const Site& site, std::string_view version, Time updated, std::string_view versioning) {
  const auto element = [](std::string_view name, std::string_view text) {
    return text.empty() ? "" : fmt::format("  <{0}>{1}</{0}>\n", name, escape_entities(text));
  };
  std::string stamp = format_iso(updated);
  std::erase_if(stamp, [](char c) { return !is_digit(c); });
  const std::string_view folder = site.folder.path;
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<metadata>\n{}{}{}  <versioning>\n    {}\n  {}  </versioning>\n"
      "</metadata>\n",
      element("groupId", site.entry.group),
      element("artifactId", name_of(version.empty() ? folder : parent_of(folder))), element("version", version),
      versioning, element("lastUpdated", stamp));
}

std::string installed_snapshot_metadata(const Site& site) {
  std::optional<os::FileTime> published;
  for (const auto& file : site.folder.files) {
    if (was_published_here(site, file)) published = std::max(published, std::optional(file.status.modified));
  }
  if (!published || !is_snapshot(site.folder.version())) return "";
  return metadata_document(site, site.folder.version(), os::to_time(*published),
                           "<snapshot><localCopy>true</localCopy></snapshot>");
}

Findings inspect_snapshot(const Site& site) {
  Findings findings;
  if (site.folder.level != Level::version || !is_snapshot(site.folder.version())) return findings;
  for (const auto& file : site.folder.files) {
    if (file.provenance != Provenance::copy) continue;
    if (auto finding = inspect_copy(site, file)) findings.push_back(std::move(*finding));
  }
  if (site.folder.find(local_metadata_file) != nullptr) return findings;
  if (std::string metadata = installed_snapshot_metadata(site); !metadata.empty()) {
    findings.push_back(
        {Flaw::snapshot_without_metadata,
         Severity::warning,
         site.folder.path,
         "this snapshot was put here without metadata, so any repository's build wins over it",
         {"write the metadata that an install leaves"},
         {{Mend::Action::write, join_path(site.folder.path, local_metadata_file), std::move(metadata)}}});
  }
  return findings;
}

}  // namespace m2doctor
