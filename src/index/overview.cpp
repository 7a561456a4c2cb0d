#include "index/overview.hpp"

#include <map>

#include "maven/version_range.hpp"
#include "resolver/resolver.hpp"

namespace m2doctor {
namespace {

void add(Share& share, const Entry& entry) {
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

/// The organisation: `org.springframework`; or the project, where the organisation is a foundation or a host.
std::string family_of(const std::string& group) {
  const auto second_dot = group.find('.', group.find('.') + 1);
  const std::string organisation = group.substr(0, second_dot);
  constexpr std::array<std::string_view, 4> umbrellas{"org.apache", "org.eclipse", "com.github", "io.github"};
  const bool is_umbrella = contains(umbrellas, organisation);
  return is_umbrella && second_dot != std::string::npos ? group.substr(0, group.find('.', second_dot + 1))
                                                        : organisation;
}

}  // namespace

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

Overview make_overview(Index& index, const Configuration& config, Time now) {
  Overview overview{.total = total_amount(index), .blocked = find_blocked(index, config, now)};
  overview.not_mavens = overview.total;
  std::map<std::string, Share> origins;
  std::map<std::string, Share> groups;
  std::map<std::string, Share> prefixes;
  for_each_entry(index, [&](const Entry& entry) {
    overview.not_mavens += {-entry.amount.files, -entry.amount.bytes};
    add(prefixes[entry.prefix], entry);
    const std::string origin = entry.origin_label();
    if (entry.level == Level::version) ++overview.versions;
    if (!entry.has_artifacts()) return;
    add(origins[origin], entry);
    add(groups[family_of(entry.group)], entry);
    if (origin == "installed" && is_snapshot(entry.version)) add(overview.installed_snapshots, entry);
  });
  overview.by_origin = largest_first(origins);
  overview.by_group = largest_first(groups);
  overview.by_prefix = largest_first(prefixes);
  return overview;
}

}  // namespace m2doctor
