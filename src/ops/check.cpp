#include "ops/check.hpp"

#include <atomic>

#include "base/parallel_for.hpp"
#include "maven/format/version.hpp"
#include "maven/resolver/resolver.hpp"
#include "ops/checks/comparisons.hpp"
#include "ops/checks/inspect.hpp"

namespace m2doctor {
namespace {

bool is_selected(const Selection& selection, const Entry& entry) {
  return entry.level == Level::version ? selection.matches(entry)
                                       : selection.covers(entry) && !selection.picks_by_origin();
}

Issues inspect_all(const InspectedFolder& inspected, const CheckRequest& request) {
  Issues issues = inspect_bookkeeping(inspected);
  for (const auto& file : inspected.folder.files) {
    if (file.kind != FileKind::artifact || (request.reads && !request.reads(file))) continue;
    if (auto issue = inspect_artifact(inspected, file)) issues.push_back(std::move(*issue));
  }
  for (auto& issue : inspect_snapshot(inspected)) {
    // A corrupt copy always differs from its build, so that is not reported as well.
    const auto is_same_file = [&](const Issue& other) { return other.source.file == issue.source.file; };
    if (std::ranges::none_of(issues, is_same_file)) issues.push_back(std::move(issue));
  }
  append(issues, inspect_names_and_permissions(inspected));
  return issues;
}

/// Also fills in `summary`.
Issues inspect_entry(const Environment& environment, const os::Directory& root, const CheckRequest& request,
                     FolderSummary& summary) try {
  const Entry& entry = *summary.entry;
  const auto inspected = InspectedFolder::open(root, entry, environment.config().local, environment.now());
  if (!inspected) return {};
  summary = summarize_folder(entry, inspected->folder, environment.config());
  return inspect_all(*inspected, request);
} catch (const Error& error) {
  return {unreadable(root.path() / summary.entry->path, error.diagnostic())};
}

/// A folder that the scan could not list is not in the catalog, so no selection can name it.
Issues unlisted_folders(const std::vector<Diagnostic>& problems) {
  Issues issues;
  for (const auto& problem : problems) {
    const os::NativePath path(problem.where.file);
    if (!os::is_directory(path)) continue;
    issues.push_back(unreadable(path, problem));
    issues.back().severity = Severity::warning;  // It may not be Maven's, like `lost+found`.
  }
  return issues;
}

void sort_issues(Issues& issues) {
  std::ranges::stable_sort(issues, {},
                           [](const Issue& each) { return std::tie(each.severity, each.code, each.source.file); });
}

}  // namespace

CheckResult check(const Environment& environment, const CheckRequest& request) {
  // These are copied out of the index, so that it is not locked while the files are read.
  Catalog catalog;
  std::vector<Diagnostic> problems;
  std::vector<Answer> blocked;
  environment.with_index([&](Index& index) {
    catalog = read_catalog(index);
    problems = read_problems(index);
    blocked = find_blocked(index, environment.config(), environment.now());
  });

  CheckResult result;
  FolderSummaries folders;
  for (const auto& entry : catalog) {
    if (!is_selected(request.selection, entry)) continue;
    folders.push_back({&entry});
    result.checked += entry.amount;
  }
  // Largest first, so that one thread is not left reading a large archive at the end.
  std::ranges::sort(folders, std::greater{}, [](const FolderSummary& each) { return each.entry->amount.bytes; });

  const os::Directory root = environment.open_root();
  std::vector<Issues> found(folders.size());
  std::atomic<std::int64_t> bytes_done = 0;
  const auto inspect = [&](std::size_t i) {
    found[i] = inspect_entry(environment, root, request, folders[i]);
    for (auto& issue : found[i]) issue.coordinate = folders[i].entry->coordinate();
    bytes_done += folders[i].entry->amount.bytes;
  };
  parallel_for(folders.size(), environment.threads(), inspect, [&] {
    environment.report({Progress::Stage::checking, bytes_done, result.checked.bytes});
  });
  environment.report({Progress::Stage::finished});

  for (auto& issues : found) append(result.issues, std::move(issues));
  std::ranges::sort(folders, {}, [](const FolderSummary& each) { return std::string_view(each.entry->path); });
  append(result.issues, find_conflicting_copies(root, folders));
  append(result.issues, find_hidden_content(folders, environment.config()));
  append(result.issues, report_blocked(root.path(), blocked, folders, environment.now()));
  if (request.selection.is_empty()) append(result.issues, unlisted_folders(problems));
  sort_issues(result.issues);
  if (result.checked.files == 0 && !request.selection.is_empty())
    result.no_match = explain_no_match(request.selection, catalog);
  return result;
}

std::vector<Answer> find_blocked(Index& index, const Configuration& config, Time now) {
  std::vector<Answer> blocked;
  Statement(index.database,
            "SELECT DISTINCT group_id, artifact, coalesce(build, version), extension, classifier FROM t_failure x "
            "CROSS JOIN t_file f ON f.key = x.file JOIN t_folder d ON d.id = x.folder JOIN t_group g ON g.path = "
            "d.group_path "
            "WHERE absent AND classifier NOT IN ('sources', 'javadoc') ORDER BY 1, 2, 3, 4, 5")
      .for_each_row([&](Row row) {
        const Artifact artifact{row.text(0), row.text(1), row.text(2), row.text(3), row.text(4)};
        if (is_range(artifact.version)) return;
        Answer answer = resolve(artifact, config.repositories.for_dependencies, config, disk(), now);
        if (answer.reason == Reason::not_found_cached || answer.reason == Reason::transfer_error_cached)
          blocked.push_back(std::move(answer));
      });
  return blocked;
}

Issues check_suspect_folders(const Environment& environment, Index& index) {
  const os::Directory root = environment.open_root();
  const CheckRequest only_empty_files{.reads = [](const FolderFile& file) { return file.status.size == 0; }};
  Issues issues;
  Statement(index.database,
            "SELECT d.path, group_id FROM t_folder d JOIN t_group g ON g.path = d.group_path WHERE suspect")
      .for_each_row([&](Row row) {
        const Entry entry{.path = RepoPath(row.text(0)), .group = row.text(1)};
        FolderSummary summary{&entry};
        append(issues, inspect_entry(environment, root, only_empty_files, summary));
      });
  sort_issues(issues);
  return issues;
}

}  // namespace m2doctor
