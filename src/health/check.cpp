#include "health/check.hpp"

#include <atomic>
#include <map>

#include "base/parallel.hpp"
#include "base/path.hpp"
#include "health/inspect.hpp"
#include "health/survey.hpp"
#include "index/overview.hpp"

namespace m2doctor {
namespace {

using Entries = std::vector<const Entry*>;

struct Inspected {
  Findings findings;
  Holding holding;
};

bool is_selected(const Selection& selection, const Entry& entry) {
  return entry.level == Level::version ? selection.matches(entry)
                                       : selection.covers(entry) && !selection.picks_by_origin();
}

void append(Findings& findings, Findings more) { std::ranges::move(more, std::back_inserter(findings)); }

Findings inspect_all(const Site& site, const CheckOptions& options) {
  Findings findings = inspect_records(site);
  for (const auto& file : site.folder.files) {
    if (file.kind != FileKind::artifact || (options.reads && !options.reads(file.name))) continue;
    if (auto finding = inspect_artifact(site, file)) findings.push_back(std::move(*finding));
  }
  for (auto& finding : inspect_snapshot(site)) {
    // A copy that is damaged differs from its build as a matter of course.
    if (std::ranges::count(findings, finding.path, &Finding::path) == 0) findings.push_back(std::move(finding));
  }
  append(findings, inspect_housekeeping(site));
  return findings;
}

Inspected inspect_entry(const os::Directory& root, const Entry& entry, const Configuration& config,
                        const CheckOptions& options, Time now) {
  Inspected result{.holding = {&entry}};
  try {
    if (const auto site = Site::open(root, entry, config.local, now)) {
      result = {inspect_all(*site, options), holding_of(entry, site->folder, config)};
    }
  } catch (const Error& error) {
    result.findings.push_back(unreadable(entry.path, error.diagnostic()));
  }
  for (auto& finding : result.findings) finding.coordinate = entry.coordinate();
  return result;
}

/// A folder that the scan could not list has no entry, so no selection can name it.
Findings unlisted_folders(const os::Directory& root, const Inventory& inventory) {
  Findings findings;
  for (const auto& problem : inventory.problems) {
    if (!os::is_directory(problem.where.file)) continue;
    findings.push_back(unreadable(std::string(relative_to(problem.where.file, root.path())), problem));
    findings.back().severity = Severity::warning;  // It need not be Maven's: `lost+found` is not.
  }
  return findings;
}

void put_in_order(Findings& findings) {
  std::ranges::stable_sort(findings, {},
                           [](const Finding& each) { return std::tie(each.severity, each.flaw, each.path); });
}

}  // namespace

Inventory take_inventory(Index& index, const Configuration& config, Time now) {
  return {read_catalog(index), read_problems(index), find_blocked(index, config, now)};
}

CheckReport check_repository(const os::Directory& root, const Inventory& inventory, const Configuration& config,
                             const CheckOptions& options, Time now) {
  CheckReport report;
  Entries entries;
  for (const auto& entry : inventory.catalog) {
    if (!is_selected(options.selection, entry)) continue;
    entries.push_back(&entry);
    report.checked += entry.amount;
  }
  // Largest first, so that no core is left alone with a large archive at the end.
  std::ranges::sort(entries, std::greater{}, [](const Entry* entry) { return entry->amount.bytes; });
  std::vector<Inspected> results(entries.size());
  std::atomic<std::int64_t> bytes_done = 0;
  const auto inspect = [&](std::size_t i) {
    results[i] = inspect_entry(root, *entries[i], config, options, now);
    bytes_done += entries[i]->amount.bytes;
  };
  side_by_side(entries.size(), options.threads, inspect, [&] {
    if (options.progress) options.progress(bytes_done, report.checked.bytes);
  });
  std::vector<Holding> holdings;
  for (auto& result : results) {
    append(report.findings, std::move(result.findings));
    holdings.push_back(std::move(result.holding));
  }
  std::ranges::sort(holdings, {}, [](const Holding& each) { return std::string_view(each.entry->path); });
  append(report.findings, find_conflicting_copies(root.path(), holdings));
  append(report.findings, find_hidden_content(holdings, config));
  append(report.findings, report_blocked(root.path(), inventory.blocked, holdings, now));
  if (options.selection.is_empty()) append(report.findings, unlisted_folders(root, inventory));
  put_in_order(report.findings);
  return report;
}

Findings cheap_findings(Index& index, const os::Directory& root, const Configuration& config, Time now) {
  std::map<std::string, std::string> suspects;
  Statement(index.database,
            "SELECT d.path, group_id FROM t_folder d JOIN t_group g ON g.path = d.group_path WHERE suspect")
      .for_each_row([&](Row row) { suspects.emplace(row.text(0), row.text(1)); });
  Findings findings;
  for (const auto& [path, group] : suspects) {
    try {
      const auto site = Site::open(root, {.path = path, .group = group}, config.local, now);
      if (!site) continue;
      const auto is_empty = [&](std::string_view name) { return site->folder.find(name)->status.size == 0; };
      append(findings, inspect_all(*site, {.reads = is_empty}));
    } catch (const Error& error) {
      findings.push_back(unreadable(path, error.diagnostic()));
    }
  }
  put_in_order(findings);
  return findings;
}

}  // namespace m2doctor
