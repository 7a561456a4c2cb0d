// The checks of Maven's properties files and metadata. They are declared in inspect.hpp.

#include <fmt/format.h>

#include <set>

#include "base/display.hpp"
#include "maven/format/metadata.hpp"
#include "ops/checks/content.hpp"
#include "ops/checks/inspect.hpp"
#include "store/change/plan_builder.hpp"

namespace m2doctor {
namespace {

bool has_nul(const Property& entry) { return has(entry.key, {"\0", 1}); }

/// The lines of `_remote.repositories` that are valid when each is read by itself.
std::string valid_lines_of(std::string_view bytes) {
  std::string kept;
  for (const auto& line : lines(bytes)) {
    try {
      const Properties one(line, "");
      const auto is_valid = [](const Property& entry) { return parse_origin(entry.key) && !has_nul(entry); };
      if (!line.ends_with('\\') && !has(line, {"\0", 1}) && std::ranges::all_of(one.entries(), is_valid))
        kept += line + "\n";
    } catch (const Error&) {
      continue;
    }
  }
  return kept;
}

/// Maven reads a `.lastUpdated` file only if the artifact is missing. It never reads m2e's file or
/// `_maven.repositories`.
bool maven_reads(const InspectedFolder& inspected, const FolderFile& file) {
  if (file.kind == FileKind::last_updated)
    return inspected.folder.find(parse_companion_file(file.name)->subject) == nullptr;
  return file.name == inspected.options.tracking_file || file.name == status_file;
}

std::optional<Issue> inspect_properties(const InspectedFolder& inspected, const FolderFile& file,
                                        const std::string& bytes) {
  const auto report = [&](Severity severity, std::string text, int line) {
    const RepoPath path = inspected.relative(file);
    return inspected.issue(
        IssueCode::unreadable_tracking_file, severity, file.name, std::move(text),
        file.name == inspected.options.tracking_file
            ? automatic(fix::Rewrite{path, valid_lines_of(bytes), fix::Rewrite::Purpose::drop_corrupt_lines})
            : automatic(fix::Trash{path, fix::Trash::Afterwards::written_again}),
        line);
  };
  try {
    const Properties properties(bytes, "");
    const auto* with_nul = find_where(properties.entries(), has_nul);
    if (with_nul == nullptr) return std::nullopt;
    return report(Severity::warning, "it contains NUL bytes, probably because two builds wrote it at once",
                  with_nul->line);
  } catch (const Error& error) {
    return report(maven_reads(inspected, file) ? Severity::error : Severity::warning,
                  R"(Java cannot read it: "Malformed \uxxxx encoding")", error.diagnostic().where.line);
  }
}

/// The artifact's folders that hold its versions. With `splitLocal`, releases and snapshots each have one.
std::vector<os::NativePath> version_parents(const InspectedFolder& inspected) {
  return map_each(folders_with_versions(inspected.entry, inspected.options.layout),
                  [&](const RepoPath& folder) { return inspected.root.path() / folder; });
}

std::optional<Issue> inspect_version_list(const InspectedFolder& inspected, const FolderFile& file,
                                          const std::string& bytes) {
  const Strings gone = missing_versions(inspected);
  if (gone.empty()) return std::nullopt;
  Metadata metadata = parse_metadata(bytes, "");
  const std::set<std::string_view> missing(gone.begin(), gone.end());
  std::erase_if(metadata.versions, [&](const std::string& version) { return missing.contains(version); });
  const RepoPath path = inspected.relative(file);
  return inspected.issue(
      IssueCode::stale_version_list, Severity::warning, file.name,
      fmt::format("it lists {}, which {} gone; a build fails if a range or RELEASE picks a missing version",
                  listed(gone), gone.size() == 1 ? "is" : "are"),
      metadata.lists_nothing() ? automatic(fix::Trash{path})
                               : automatic(fix::Rewrite{path, with_versions(bytes, "", metadata.versions),
                                                        fix::Rewrite::Purpose::drop_missing_versions}));
}

/// Two installs at the same time can leave one whole document, followed by the end of a longer one.
std::string first_document_in(std::string_view bytes) try {
  constexpr std::string_view end = "</metadata>";
  if (!has(bytes, end)) return "";
  std::string document = fmt::format("{}\n", bytes.substr(0, bytes.find(end) + end.size()));
  parse_metadata(document, "");
  return document;
} catch (const Error&) {
  return "";
}

/// Also true if the folder or its tracking file cannot be read.
bool holds_an_install(const InspectedFolder& inspected, const os::NativePath& path) try {
  const auto directory = os::Directory::open(path);
  if (!directory) return false;
  const Folder folder = read_folder(*directory, path.relative_to(inspected.root.path()), directory->list(),
                                    inspected.options.tracking_file);
  return contains_by(folder.files, &FolderFile::provenance, Provenance::installed) ||
         (folder.problem_with(inspected.options.tracking_file) != nullptr && holds_artifacts(path));
} catch (const Error&) {
  return true;
}

/// The metadata that the installed versions of this artifact would have written. Empty if there are none.
std::string rebuilt_version_list(const InspectedFolder& inspected) {
  std::vector<std::pair<os::FileTime, std::string>> installs;
  for (const auto& parent : version_parents(inspected)) {
    const auto directory = os::Directory::open(parent);
    for (const auto& version : directory ? directory->list().folders : Strings{}) {
      const os::NativePath path = parent / version;
      const auto tracking = os::status(path / inspected.options.tracking_file);
      if (holds_an_install(inspected, path)) installs.emplace_back(tracking.value_or(os::Status{}).modified, version);
    }
  }
  if (installs.empty()) return "";
  std::ranges::sort(installs);
  const std::string empty = metadata_document(inspected, "", os::to_time(installs.back().first), "<versions/>");
  return with_versions(empty, "", map_each(installs, [](const auto& install) { return install.second; }));
}

Fix fix_for_invalid_metadata(const InspectedFolder& inspected, const FolderFile& file, const std::string& bytes) {
  const RepoPath path = inspected.relative(file);
  if (file.name != local_metadata_file) return automatic(fix::Trash{path, fix::Trash::Afterwards::downloaded_again});
  const bool is_version = inspected.folder.level == Level::version;
  std::string rebuilt = is_version ? installed_snapshot_metadata(inspected) : rebuilt_version_list(inspected);
  if (rebuilt.empty() && !is_version) rebuilt = first_document_in(bytes);
  return rebuilt.empty() ? automatic(fix::Trash{path, fix::Trash::Afterwards::written_again})
                         : automatic(fix::Rewrite{path, std::move(rebuilt), fix::Rewrite::Purpose::describe_installs});
}

std::optional<Issue> inspect_metadata(const InspectedFolder& inspected, const FolderFile& file,
                                      const std::string& bytes) {
  const auto report = [&](IssueCode code, std::string text, int line) {
    return inspected.issue(code, Severity::error, file.name, std::move(text),
                           fix_for_invalid_metadata(inspected, file, bytes), line);
  };
  if (is_web_page(bytes)) return report(IssueCode::web_page, "it is a web page, not metadata", 0);
  try {
    parse_metadata(bytes, "");
  } catch (const Error& error) {
    if (error.diagnostic().code == ErrorCode::over_limit) throw;
    return report(IssueCode::invalid_metadata, error.diagnostic().cause, error.diagnostic().where.line);
  }
  const bool lists_installs = file.name == local_metadata_file && inspected.folder.level == Level::artifact;
  return lists_installs ? inspect_version_list(inspected, file, bytes) : std::nullopt;
}

}  // namespace

bool holds_artifacts(const os::NativePath& path) try {
  const auto directory = os::Directory::open(path);
  if (!directory) return false;
  const os::Listing listing = directory->list();
  return !listing.others.empty() || std::ranges::any_of(listing.files, [&](const os::Entry& file) {
    return !parse_companion_file(file.name) && parse_artifact_name(file.name, path.parent().name(), path.name());
  });
} catch (const Error&) {
  return true;
}

Strings missing_versions(const InspectedFolder& inspected) try {
  const auto parents = version_parents(inspected);
  return copy_where(versions_in(inspected.directory.read(std::string(local_metadata_file))), [&](const auto& version) {
    return !RepoPath(version).stays_below() ||
           std::ranges::none_of(parents, [&](const auto& parent) { return holds_artifacts(parent / version); });
  });
} catch (const Error&) {
  return {};
}

Issues inspect_bookkeeping(const InspectedFolder& inspected) {
  Issues issues;
  for (const auto& file : inspected.folder.files) {
    const bool is_metadata = file.kind == FileKind::metadata && repository_key_of_metadata(file.name);
    const bool is_properties =
        (file.kind == FileKind::tracking || file.kind == FileKind::last_updated) && !file.name.ends_with(".txt");
    if (!is_metadata && !is_properties) continue;
    try {
      const auto bytes = inspected.directory.read(os::Entry{file.name, file.status});
      if (!bytes) continue;
      auto issue =
          is_metadata ? inspect_metadata(inspected, file, *bytes) : inspect_properties(inspected, file, *bytes);
      if (issue) issues.push_back(std::move(*issue));
    } catch (const Error& error) {
      issues.push_back(unreadable(inspected.absolute(file), error.diagnostic()));
    }
  }
  return issues;
}

}  // namespace m2doctor
