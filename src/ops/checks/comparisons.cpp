#include "ops/checks/comparisons.hpp"

#include <fmt/format.h>

#include <map>

#include "base/display.hpp"
#include "ops/checks/content.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

bool is_looked_in(const Entry& entry, const Configuration& config) {
  const Nature nature = nature_of(entry.version);
  const auto caches_there = [&](const RemoteRepository& each) {
    return entry.prefix == config.local.cached_prefix(nature, each);
  };
  return entry.prefix == config.local.layout.installed(nature) || config.repositories.any_in_use(caches_there);
}

std::string describe_prefix(const RepoPath& prefix) {
  return prefix.empty() ? "in the flat layout" : "under " + prefix.str();
}

/// The versions that are hidden for one reason.
struct HiddenVersions {
  RepoPath first_path;
  std::int64_t versions = 0, bytes = 0;

  void add(const Entry& entry) {
    if (versions++ == 0) first_path = entry.path;
    bytes += entry.amount.bytes;
  }
  [[nodiscard]] std::string words() const {
    return fmt::format("{} ({})", counted(versions, "version"), format_size(bytes));
  }
};

Issue hidden_prefix(const RepoPath& prefix, const HiddenVersions& hidden, const Configuration& config) {
  const bool split = config.local.layout.split;
  const Fix migrate{fix::Migrate{split}, "if no build uses that layout any more"};
  const Fix evict{fix::Evict{fix::Evict::What::prefix, prefix.str()}, "if no build uses that prefix any more"};
  return {IssueCode::hidden_by_layout,
          fmt::format("with this configuration, Maven does not see {} {}", hidden.words(), describe_prefix(prefix)),
          {prefix.empty() == split ? migrate : evict},
          Severity::note,
          {(config.local.roots.front() / (prefix.empty() ? hidden.first_path : prefix)).str()}};
}

Issue hidden_origin(const std::string& origin, const HiddenVersions& hidden, const Configuration& config) {
  const std::string id = parse_repository_key(origin).id;
  const bool in_use = config.repositories.any_in_use([&](const RemoteRepository& each) { return each.id == id; });
  return {IssueCode::hidden_by_id,
          fmt::format("{} came from {}, {}", hidden.words(), id,
                      in_use ? "but that is recorded in a form that this Maven does not accept"
                             : "which is not in this configuration; a POM may still declare it"),
          {in_use ? run_maven(fix::RunMaven::To::write_plain_keys) : Fix{fix::Examine{fix::Examine::With::repos}}},
          Severity::note,
          {(config.local.roots.front() / hidden.first_path).str()}};
}

}  // namespace

FolderSummary summarize_folder(const Entry& entry, const Folder& folder, const Configuration& config) {
  FolderSummary summary{&entry};
  const auto is_accepted = [&](const RepositoryKey& key) { return config.accepts(key); };
  for (const auto& file : folder.files) {
    if (file.kind != FileKind::artifact) continue;
    // An installed snapshot is expected to differ between the prefixes of two branches.
    if (!file.artifact->version.ends_with("SNAPSHOT")) summary.immutable_files.push_back(file.name);
    if (!file.origins.empty() && std::ranges::none_of(file.origins, is_accepted))
      add_once(summary.foreign_origins, to_string(file.origins.front()));
  }
  return summary;
}

Issues find_conflicting_copies(const os::Directory& root, const FolderSummaries& folders) {
  std::map<std::string, std::vector<const FolderSummary*>> by_coordinate;
  Issues issues;
  for (const auto& summary : folders) {
    const Entry& entry = *summary.entry;
    auto& earlier = by_coordinate[entry.coordinate()];
    for (const auto& name : summary.immutable_files) {
      const auto other =
          std::ranges::find_if(earlier, [&](const auto* each) { return contains(each->immutable_files, name); });
      if (other == earlier.end() || compare_bytes(root, entry.path / name, (*other)->entry->path / name).value_or(true))
        continue;
      issues.push_back({.code = IssueCode::conflicting_copies,
                        .text = "it differs from the copy " + describe_prefix((*other)->entry->prefix),
                        .fixes = {advice("evict the wrong copy; the layout of a build decides which one it gets")},
                        .severity = Severity::warning,
                        .source = {(root.path() / entry.path / name).str()},
                        .coordinate = entry.coordinate()});
    }
    earlier.push_back(&summary);
  }
  return issues;
}

Issues find_hidden_content(const FolderSummaries& folders, const Configuration& config) {
  std::map<RepoPath, HiddenVersions> prefixes;
  std::map<std::string, HiddenVersions> origins;
  for (const auto& summary : folders) {
    const Entry& entry = *summary.entry;
    if (entry.level != Level::version || !entry.has_artifacts()) continue;
    if (!is_looked_in(entry, config)) {
      prefixes[entry.prefix].add(entry);
      continue;
    }
    for (const auto& key : summary.foreign_origins) origins[key].add(entry);
  }
  Issues issues;
  for (const auto& [prefix, hidden] : prefixes) issues.push_back(hidden_prefix(prefix, hidden, config));
  for (const auto& [origin, hidden] : origins) issues.push_back(hidden_origin(origin, hidden, config));
  return issues;
}

Issues report_blocked(const os::NativePath& root, const std::vector<Answer>& blocked, const FolderSummaries& folders,
                      Time now) {
  std::map<std::string_view, const Entry*> entries;
  for (const auto& summary : folders) entries.emplace(summary.entry->path, summary.entry);
  Issues issues;
  for (const auto& answer : blocked) {
    const Step* step = answer.step(answer.reason);
    const os::NativePath file(step == nullptr ? "" : step->evidence.location.file);
    if (!file.is_within(root)) continue;
    const RepoPath path = file.relative_to(root);
    const auto entry = entries.find(path.parent());
    if (entry == entries.end() || has(path, "${")) continue;
    const auto next = answer.next_check();
    issues.push_back({.code = IssueCode::cached_failure,
                      .text = fmt::format("Maven will {} request {} from {} again{}", next ? "not" : "never",
                                          to_string(answer.artifact), step->repository,
                                          next ? " until " + os::format_when(*next, now) : ""),
                      .fixes = {automatic(fix::Forget{.folders = {path.parent()}})},
                      .severity = Severity::warning,
                      .source = step->evidence.location,
                      .coordinate = entry->second->coordinate()});
  }
  return issues;
}

}  // namespace m2doctor
