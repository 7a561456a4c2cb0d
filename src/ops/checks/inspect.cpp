#include "ops/checks/inspect.hpp"

#include <fmt/format.h>

#include "ops/checks/content.hpp"
#include "store/folder/downloads.hpp"
#include "store/index/locate.hpp"

namespace m2doctor {
namespace {

Fix download_again(const InspectedFolder& inspected, std::string condition) {
  return {fix::Evict{fix::Evict::What::downloaded, inspected.entry.coordinate()}, std::move(condition)};
}

/// Only a file that can be downloaded again is moved to the trash.
Fix fix_for_corrupt(const InspectedFolder& inspected, const FolderFile& file) {
  if (file.provenance == Provenance::installed) return run_maven(fix::RunMaven::To::install);
  if (file.provenance == Provenance::untracked)
    return advice("replace it by hand: its origin is not recorded, so it may not be possible to download it again");
  return automatic(fix::Trash{inspected.relative(file), fix::Trash::Afterwards::downloaded_again});
}

Issue report_content(const InspectedFolder& inspected, const FolderFile& file, Issue issue, bool matches_checksum) {
  issue.source.file = inspected.absolute(file).str();
  if (issue.code == IssueCode::over_limit) return issue;
  issue.fixes = {fix_for_corrupt(inspected, file)};
  if (!matches_checksum) return issue;
  issue.text += "; it matches its checksum, so the repository served it like this";
  // Central has POMs that are not well-formed. Maven warns about them, and another download would change nothing.
  if (issue.code == IssueCode::invalid_xml) {
    issue.severity = Severity::warning;
    issue.fixes = {download_again(inspected, "use another version; or, once the repository has a valid copy")};
  }
  return issue;
}

/// Maven installs a POM as it is written, and a project that depends on it has no value for its `${revision}`.
std::optional<Issue> inspect_installed_pom(const InspectedFolder& inspected, const FolderFile& file) {
  const auto parent = parent_in_pom(inspected.absolute(file));
  if (!parent || !has(parent->version, "${")) return std::nullopt;
  return inspected.issue(IssueCode::unresolved_property, Severity::warning, file.name,
                         fmt::format("its parent's version is the literal text {}", parent->version),
                         advice("add flatten-maven-plugin to its project, and install it again"));
}

std::optional<Issue> find_unwritable(const InspectedFolder& inspected) {
  const auto* read_only = find_where(inspected.folder.files, [&](const FolderFile& file) {
    const bool is_rewritten =
        file.kind == FileKind::tracking || file.kind == FileKind::last_updated || file.name == local_metadata_file;
    return is_rewritten && !os::is_writable(inspected.absolute(file));
  });
  const bool folder_is_read_only = !os::is_writable(inspected.directory.path());
  // If the whole repository is read-only, that is intended.
  if ((!folder_is_read_only && read_only == nullptr) || !os::is_writable(inspected.root.path())) return std::nullopt;
  return inspected.issue(IssueCode::not_writable, Severity::warning, folder_is_read_only ? "" : read_only->name,
                         "you have no write permission, so Maven cannot record anything here",
                         {fix::TakeOwnership{inspected.root.path()}});
}

}  // namespace

std::optional<InspectedFolder> InspectedFolder::open(const os::Directory& root, Entry entry,
                                                     const LocalOptions& options, Time now) {
  auto directory = root.below(entry.path);
  if (!directory) return std::nullopt;
  Folder folder = read_folder(*directory, entry.path, directory->list(), options.tracking_file);
  return InspectedFolder{root, std::move(*directory), std::move(folder), std::move(entry), options, now};
}

std::optional<InspectedFolder> InspectedFolder::locate(const os::Directory& root, const RepoPath& path,
                                                       const Configuration& config, Time now) {
  auto inspected = open(root, {path}, config.local, now);
  if (!inspected || inspected->folder.level == Level::none) return inspected;
  const Folder& folder = inspected->folder;
  if (const Placement placement = locate_folder(&root, folder, config); placement.belongs_to_maven) {
    inspected->entry = {path,
                        folder.level,
                        placement.prefix,
                        placement.group,
                        std::string(folder.artifact()),
                        std::string(folder.version())};
  }
  return inspected;
}

std::vector<Metadata> InspectedFolder::valid_metadata() const {
  std::vector<Metadata> all;
  for (const auto& file : folder.files) {
    try {
      if (file.kind == FileKind::metadata) all.push_back(parse_metadata(directory.read(file.name).value_or(""), ""));
    } catch (const Error&) {
      continue;  // `inspect_bookkeeping` reports it.
    }
  }
  return all;
}

Issue InspectedFolder::issue(IssueCode code, Severity severity, std::string_view name, std::string text, Fix fix,
                             int line) const {
  return {code, std::move(text), {std::move(fix)}, severity, {(directory.path() / name).str(), line}};
}

Issue unreadable(const os::NativePath& path, const Diagnostic& error) {
  Issue issue{
      IssueCode::unreadable_file, "it cannot be read: " + error.cause, {advice("correct its owner or permissions")}};
  if (error.code == ErrorCode::over_limit) issue = too_large_to_check(error.cause);
  issue.source = {path.str()};
  return issue;
}

std::optional<Issue> inspect_artifact(const InspectedFolder& inspected, const FolderFile& file) try {
  os::LargeFile bytes(inspected.absolute(file));
  const auto issue = full_check(bytes, file.artifact->extension);
  if (issue && issue->code == IssueCode::over_limit) return report_content(inspected, file, *issue, false);

  // Installing over a download leaves the download's checksum file behind.
  const bool installed = file.provenance == Provenance::installed;
  const auto checksum = installed ? std::nullopt : compare_checksum(inspected.directory, inspected.folder, file, bytes);
  const bool matches = checksum && checksum->matches;
  // A file that is neither an archive nor a POM may be empty on purpose.
  if (issue && issue->severity != Severity::error && (installed || matches)) return std::nullopt;
  if (issue) return report_content(inspected, file, *issue, matches);
  if (installed && file.artifact->extension == "pom") return inspect_installed_pom(inspected, file);
  if (!checksum || matches) return std::nullopt;
  return inspected.issue(IssueCode::checksum_mismatch, Severity::warning, file.name,
                         fmt::format("it looks intact, but does not match {}", checksum->checksum->name),
                         file.provenance == Provenance::downloaded
                             ? download_again(inspected, "unless you changed it on purpose")
                             : advice("compare it with the original"));
} catch (const Error& error) {
  if (!os::status(inspected.absolute(file))) return std::nullopt;  // A build has just removed it.
  return unreadable(inspected.absolute(file), error.diagnostic());
}

Issues inspect_names_and_permissions(const InspectedFolder& inspected) {
  Issues issues;
  for (const auto& file : inspected.folder.files) {
    const bool has_property = has(inspected.folder.path, "${") || has(file.name, "${");
    const auto remove = [&] { return automatic(fix::Trash{inspected.relative(file)}); };
    if (file.is_abandoned(inspected.now)) {
      issues.push_back(inspected.issue(IssueCode::leftover, Severity::note, file.name,
                                       "it is a temporary file from an interrupted download or write", remove()));
    } else if (file.kind == FileKind::last_updated && has_property) {
      issues.push_back(inspected.issue(
          IssueCode::unresolved_property, Severity::note, file.name,
          "a build requested this file with an undefined property; define the property in that build", remove()));
    } else if (file.kind == FileKind::artifact && has_property) {
      issues.push_back(inspected.issue(IssueCode::unresolved_property, Severity::warning, file.name,
                                       "its coordinate contains an undefined property",
                                       advice("define the property in its project, and install it again")));
    }
  }
  if (auto issue = find_unwritable(inspected)) issues.push_back(std::move(*issue));
  return issues;
}

}  // namespace m2doctor
