#include "ops/status.hpp"

#include <array>
#include <map>

#include "ops/check.hpp"

namespace m2doctor {
namespace {

void add_to_share(Share& share, const Entry& entry) {
  share.amount += entry.amount;
  share.versions += entry.level == Level::version ? 1 : 0;
  share.only_installs = share.only_installs && entry.origins.empty() && !entry.untracked;
}

std::vector<Share> largest_first(std::map<std::string, Share>& shares) {
  std::vector<Share> sorted;
  for (auto& [name, share] : shares) {
    share.name = name;
    sorted.push_back(std::move(share));
  }
  std::ranges::stable_sort(sorted, std::greater{}, [](const Share& share) { return share.amount.bytes; });
  return sorted;
}

/// The first two segments, as in `org.springframework`. Three where many projects share those: `org.apache.maven`.
std::string short_group(const std::string& group) {
  const auto second_dot = group.find('.', group.find('.') + 1);
  std::string organisation = group.substr(0, second_dot);
  constexpr std::array<std::string_view, 4> large_hosts{"org.apache", "org.eclipse", "com.github", "io.github"};
  if (!contains(large_hosts, organisation) || second_dot == std::string::npos) return organisation;
  return group.substr(0, group.find('.', second_dot + 1));
}

Overview make_overview(Index& index, const Configuration& config, Time now) {
  Overview overview{.total = total_amount(index), .blocked = find_blocked(index, config, now)};
  overview.other_files = overview.total;
  std::map<std::string, Share> origins;
  std::map<std::string, Share> groups;
  std::map<std::string, Share> prefixes;
  for_each_entry(index, [&](const Entry& entry) {
    overview.other_files += {-entry.amount.files, -entry.amount.bytes};
    add_to_share(prefixes[entry.prefix.str()], entry);
    if (entry.level == Level::version) ++overview.versions;
    if (!entry.has_artifacts()) return;
    add_to_share(origins[entry.origin_label()], entry);
    add_to_share(groups[short_group(entry.group)], entry);
    if (entry.installed && entry.origins.empty() && is_snapshot(entry.version))
      add_to_share(overview.installed_snapshots, entry);
  });
  overview.by_origin = largest_first(origins);
  overview.by_group = largest_first(groups);
  overview.by_prefix = largest_first(prefixes);
  return overview;
}

/// A prefix that has only installed files, and that this configuration does not install to.
bool is_unused_prefix(const Share& share, const Overview& overview, const SplitLayout& layout) {
  const RepoPath prefix(share.name);
  // `evict --prefix` also removes the prefixes below it, which may be in use.
  const auto is_below = [&](const Share& other) { return &other != &share && RepoPath(other.name).is_within(prefix); };
  const bool in_use = prefix.is_within(layout.local_prefix) || layout.local_prefix.is_within(prefix);
  return !in_use && share.only_installs && share.versions > 0 && std::ranges::none_of(overview.by_prefix, is_below);
}

}  // namespace

StatusResult status(const Environment& environment) {
  environment.warn_of_home();
  environment.warn_of_configuration();
  const Configuration& config = environment.config();
  StatusResult result{.configuration = summarize(config, environment.installation())};
  environment.with_index([&](Index& index) {
    result.overview = make_overview(index, config, environment.now());
    result.unreadable = read_problems(index);
    result.issues = check_suspect_folders(environment, index);
  });

  if (const Share& snapshots = result.overview.installed_snapshots; snapshots.versions > 0)
    result.savings.push_back({Saving::Kind::installed_snapshots, snapshots.amount.bytes});
  for (const auto& share : result.overview.by_prefix) {
    if (is_unused_prefix(share, result.overview, config.local.layout))
      result.savings.push_back({Saving::Kind::unused_prefix, share.amount.bytes, share.name});
  }
  const os::Directory root = environment.open_root();
  std::int64_t in_trash = 0;
  for (auto& change : read_changes(root)) {
    in_trash += files_in_trash(root, change).amount.bytes;
    if (change.is_unfinished()) result.unfinished_changes.push_back(std::move(change));
  }
  result.is_change_running = !result.unfinished_changes.empty() && RepositoryLock::is_held(root);
  if (in_trash > 0) result.savings.push_back({Saving::Kind::trash, in_trash});
  std::ranges::stable_sort(result.savings, std::greater{}, &Saving::bytes);
  return result;
}

}  // namespace m2doctor
