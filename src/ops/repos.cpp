#include "ops/repos.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/digest.hpp"
#include "base/display.hpp"
#include "base/text.hpp"
#include "maven/format/url.hpp"

namespace m2doctor {
namespace {

/// Two ids are likely one repository if they share half of the smaller one's files, or this many.
constexpr std::int64_t convincing_overlap = 20;
/// If a file has more ids than this, each is compared only with the largest of them, and not with all others.
constexpr std::size_t most_paired = 16;

struct TrackedFile {
  std::int64_t size = 0;
  std::vector<RepositoryKey> keys;

  [[nodiscard]] Strings remote_ids() const {
    Strings ids;
    for (const auto& key : keys) {
      if (!key.id.empty()) ids.push_back(key.id);
    }
    sort_unique(ids);
    return ids;
  }
};

/// `sql` returns two columns that identify a file, then the id, hash and size. The rows of a file must be adjacent.
void for_each_file(Database& database, const char* sql, const std::function<void(const TrackedFile&)>& use) {
  std::pair<std::string, std::string> current;
  TrackedFile file;
  Statement(database, sql).for_each_row([&](Row row) {
    if (row.view(0) != current.first || row.view(1) != current.second) {
      if (!file.keys.empty()) use(file);
      file.keys.clear();
      current = {row.text(0), row.text(1)};
    }
    file.keys.push_back({row.text(2), row.text(3)});
    file.size = row.integer(4);
  });
  if (!file.keys.empty()) use(file);
}

class RepositoryIdFinder {
 public:
  RepositoryIdFinder(Index& index, const Configuration& config)
      : database_(index.database), root_(index.root), config_(config), configured_(config.repositories.in_use()) {}

  ReposResult run() {
    constexpr const char* by_path = "SELECT file, NULL, repository, hash, size FROM t_origin ORDER BY key";
    // Under split prefixes, a file that two ids have in common is in two folders.
    constexpr const char* by_coordinate =
        "SELECT coalesce(group_id, d.path), name || o.size, repository, hash, o.size FROM t_origin o "
        "JOIN t_file f ON f.key = file JOIN t_folder d ON d.id = file >> 24 "
        "LEFT JOIN t_group g ON g.path = group_path ORDER BY 1, 2";
    const bool is_split = database_.integer("SELECT EXISTS (SELECT 1 FROM t_group WHERE prefix != '')") != 0;
    for_each_file(database_, by_path, [&](const TrackedFile& file) {
      count(file);
      if (!is_split) count_overlap(file);
    });
    if (is_split) for_each_file(database_, by_coordinate, [&](const TrackedFile& file) { count_overlap(file); });
    collect_urls();
    find_declaring_poms();
    find_shared_urls();
    find_overlaps();
    for (auto& alias : result_.aliases) alias.fixes = fixes_for(alias);
    for (auto& [id, repository] : ids_) {
      if (repository.configured && repository.unreachable.files > 0) repository.fix = {fix::Relabel{id, id}};
      (repository.amount.files > 0 ? result_.repositories : result_.without_files).push_back(repository);
    }
    std::ranges::stable_sort(result_.repositories, std::greater{},
                             [](const RepositoryId& each) { return each.amount.bytes; });
    return std::move(result_);
  }

 private:
  RepositoryId& named(const std::string& id) {
    return find_or_compute(ids_, id, [&] { return RepositoryId{id}; });
  }

  bool is_reachable(const RepositoryKey& key) {
    return find_or_compute(reachable_, to_string(key), [&] { return config_.accepts(key); });
  }

  void count(const TrackedFile& file) {
    const Amount one{1, file.size};
    const bool unreachable = std::ranges::none_of(file.keys, [&](const auto& key) { return is_reachable(key); });
    if (unreachable) result_.unreachable += one;
    for (const auto& id : file.remote_ids()) {
      named(id).amount += one;
      if (unreachable) named(id).unreachable += one;
    }
    for (const auto& key : file.keys) {
      if (!key.hash.empty()) hashes_[key.id].insert(key.hash);
    }
  }

  void count_overlap(const TrackedFile& file) {
    if (file.keys.size() > 1) ++files_by_ids_[file.remote_ids()];
  }

  /// How many files each pair of ids has in common.
  std::map<std::pair<std::string, std::string>, std::int64_t> count_pairs() {
    std::map<std::pair<std::string, std::string>, std::int64_t> pairs;
    for (const auto& [ids, files] : files_by_ids_) {
      const auto largest = std::ranges::max_element(ids, {}, [&](const auto& id) { return named(id).amount.files; });
      for (const auto& one : ids.size() > most_paired ? Strings{*largest} : ids) {
        for (const auto& other : ids) {
          if (one != other) pairs.try_emplace(std::minmax(one, other));
        }
      }
    }
    for (const auto& [ids, files] : files_by_ids_) {
      for (const auto& id : ids) {
        for (auto pair = pairs.lower_bound({id, ""}); pair != pairs.end() && pair->first.first == id; ++pair) {
          if (std::ranges::binary_search(ids, pair->first.second)) pair->second += files;
        }
      }
    }
    return pairs;
  }

  void collect_urls() {
    std::map<std::string, std::string> by_hash;
    const auto remember_hash = [&](const std::string& url) {
      const std::string slashed = with_trailing_slash(url);
      by_hash[sha1(slashed)] = by_hash[sha1(slashed.substr(0, slashed.size() - 1))] = display_url(url);
    };
    const auto add_url = [&](const std::string& id, const std::string& url) {
      if (url.empty() || url == unknown_central_url) return;
      add_once(named(id).urls, display_url(url));
      remember_hash(url);
    };
    Statement(database_, "SELECT DISTINCT repository, url FROM t_repository_url").for_each_row([&](Row row) {
      add_url(row.text(0), row.text(1));
    });
    Statement(database_, "SELECT DISTINCT subject FROM t_failure").for_each_row([&](Row row) {
      remember_hash(row.text(0));
    });
    for (const auto& inactive : config_.repositories.inactive) add_url(inactive.repository.id, inactive.repository.url);
    for (const auto& repository : configured_) {
      named(repository.id).configured = true;
      add_url(repository.id, repository.url);
      for (const auto& original : repository.mirrored) {
        if (ids_.contains(original.id)) add_url(original.id, original.url);
      }
    }
    for (const auto& [id, hashes] : hashes_) {
      for (const auto& hash : hashes) {
        const std::string* url = find_value(by_hash, hash);
        url == nullptr ? named(id).unknown_url_hashes.push_back(hash) : add_once(named(id).urls, *url);
      }
    }
    for (auto& [id, repository] : ids_) std::ranges::sort(repository.urls);
  }

  void find_declaring_poms() {
    for (const auto& repository : configured_) {
      auto& poms = named(repository.id).declared_by;
      const std::string& file = repository.location.file;
      if (poms.empty() && (file.ends_with("pom.xml") || file == config_.project.str()) && !file.empty())
        poms.push_back({"", repository.location});
    }
    Statement(database_,
              "SELECT repository, group_id || ':' || artifact || ':' || version, d.path || '/' || name, line "
              "FROM t_declaration JOIN t_folder d ON d.id = folder JOIN t_group g ON g.path = group_path ORDER BY 2, 3")
        .for_each_row([&](Row row) {
          const auto known = ids_.find(row.text(0));
          if (known == ids_.end()) return;
          known->second.declared_by.push_back(
              {row.text(1), {(root_ / row.view(2)).str(), static_cast<int>(row.integer(3))}});
        });
  }

  void find_shared_urls() {
    std::map<std::string, Strings> users;
    for (const auto& [id, repository] : ids_) {
      for (const auto& url : repository.urls) users[url].push_back(id);
      for (const auto& hash : repository.unknown_url_hashes) users["the URL whose SHA-1 is " + hash].push_back(id);
    }
    for (auto& [url, ids] : users) {
      if (ids.size() < 2 || std::ranges::all_of(ids, [&](const auto& id) { return named(id).amount.files == 0; }))
        continue;
      const auto evidence = fmt::format("{} used {}", ids.size() == 2 ? "both" : "all", url);
      result_.aliases.push_back({std::move(ids), Alias::Certainty::certain, evidence});
    }
  }

  void find_overlaps() {
    const std::vector<Alias> certain = result_.aliases;
    for (const auto& [pair, shared] : count_pairs()) {
      const Strings ids{pair.first, pair.second};
      const auto includes_both = [&](const Alias& alias) {
        return std::ranges::binary_search(alias.ids, ids[0]) && std::ranges::binary_search(alias.ids, ids[1]);
      };
      const RepositoryId& smaller = named(ids[named(ids[0]).amount.files <= named(ids[1]).amount.files ? 0 : 1]);
      if (std::ranges::any_of(certain, includes_both) ||
          (shared < convincing_overlap && shared * 2 < smaller.amount.files))
        continue;
      result_.aliases.push_back({ids, Alias::Certainty::likely,
                                 fmt::format("{} of the {} from {} came from both ids", format_count(shared),
                                             counted(smaller.amount.files, "file"), smaller.id)});
    }
  }

  /// Each id that has files is relabelled to the configured id, or else to the largest one.
  Fixes fixes_for(const Alias& alias) {
    auto ids = map_each(alias.ids, [&](const std::string& id) { return &named(id); });
    std::ranges::stable_sort(ids, std::greater{}, [](const RepositoryId* each) {
      return std::tuple(each->configured, each->amount.files > 0, each->amount.bytes);
    });
    const RepositoryId* target = ids.front();
    Fixes fixes;
    for (const auto* each : ids) {
      const bool is_usable_already = target->configured && each->unreachable.files == 0;
      if (each != target && each->amount.files > 0 && !is_usable_already)
        fixes.push_back({fix::Relabel{each->id, target->id}});
    }
    return fixes;
  }

  Database& database_;
  const os::NativePath& root_;
  const Configuration& config_;
  std::vector<RemoteRepository> configured_;
  std::map<std::string, RepositoryId> ids_;
  std::map<std::string, std::set<std::string>> hashes_;
  std::map<std::string, bool> reachable_;
  std::map<Strings, std::int64_t> files_by_ids_;  ///< Counts only files that have several ids.
  ReposResult result_;
};

}  // namespace

ReposResult find_repository_ids(Index& index, const Configuration& config) {
  return RepositoryIdFinder(index, config).run();
}

ReposResult list_repositories(const Environment& environment) {
  environment.warn_of_home();
  environment.warn_of_configuration();
  ReposResult result;
  const auto read = [&](Index& index) {
    result = find_repository_ids(index, environment.config());
    result.problems = read_problems(index);
  };
  environment.with_index(read, ReadPoms::yes);
  return result;
}

}  // namespace m2doctor
