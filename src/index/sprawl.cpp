#include "index/sprawl.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/digest.hpp"
#include "base/path.hpp"
#include "base/repeats.hpp"
#include "base/wording.hpp"
#include "maven/url.hpp"

namespace m2doctor {
namespace {

/// Two ids are likely one repository if they share half of the smaller one's files, or this many.
constexpr std::int64_t telling_overlap = 20;
/// The ids of one file that are all paired with each other. More are each paired with the largest of them.
constexpr std::size_t most_paired = 16;

struct TrackedFile {
  std::int64_t size = 0;
  std::vector<RepositoryKey> keys;

  [[nodiscard]] Strings remote_ids() const {
    Strings ids;
    for (const auto& key : keys) {
      if (!key.id.empty()) ids.push_back(key.id);
    }
    sort_without_repeats(ids);
    return ids;
  }
};

/// `sql` gives what identifies a file in two columns, then id, hash and size, with each file's rows together.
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

class Survey {
 public:
  Survey(Index& index, const Configuration& config)
      : database_(index.database), root_(index.root), config_(config), configured_(config.repositories.in_use()) {}

  Sprawl run() {
    constexpr const char* by_path = "SELECT file, NULL, repository, hash, size FROM t_origin ORDER BY key";
    // Under split prefixes, what two ids have in common lies in two folders.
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
    gather_addresses();
    find_declarers();
    find_shared_addresses();
    find_overlaps();
    for (auto& [id, repository] : ids_)
      (repository.amount.files > 0 ? sprawl_.repositories : sprawl_.without_files).push_back(repository);
    std::ranges::stable_sort(sprawl_.repositories, std::greater{},
                             [](const RepositoryId& each) { return each.amount.bytes; });
    return std::move(sprawl_);
  }

 private:
  RepositoryId& named(const std::string& id) { return ids_.try_emplace(id, RepositoryId{id}).first->second; }

  bool is_reachable(const RepositoryKey& key) {
    const auto [entry, is_new] = reachable_.try_emplace(to_string(key));
    if (is_new) entry->second = config_.accepts(key);
    return entry->second;
  }

  void count(const TrackedFile& file) {
    const Amount one{1, file.size};
    const bool stranded = std::ranges::none_of(file.keys, [&](const auto& key) { return is_reachable(key); });
    if (stranded) sprawl_.stranded += one;
    for (const auto& id : file.remote_ids()) {
      named(id).amount += one;
      if (stranded) named(id).stranded += one;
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

  void gather_addresses() {
    std::map<std::string, std::string> by_hash;
    const auto learn = [&](const std::string& url) {
      const std::string slashed = with_trailing_slash(url);
      by_hash[sha1(slashed)] = by_hash[sha1(slashed.substr(0, slashed.size() - 1))] = display_address(url);
    };
    const auto sight = [&](const std::string& id, const std::string& url) {
      if (url.empty() || url == unknown_central_url) return;
      add_once(named(id).addresses, display_address(url));
      learn(url);
    };
    Statement(database_, "SELECT DISTINCT repository, url FROM t_sighting").for_each_row([&](Row row) {
      sight(row.text(0), row.text(1));
    });
    Statement(database_, "SELECT DISTINCT subject FROM t_failure").for_each_row([&](Row row) { learn(row.text(0)); });
    for (const auto& dormant : config_.repositories.dormant) sight(dormant.repository.id, dormant.repository.url);
    for (const auto& repository : configured_) {
      named(repository.id).configured = true;
      sight(repository.id, repository.url);
      for (const auto& original : repository.mirrored) {
        if (ids_.contains(original.id)) sight(original.id, original.url);
      }
    }
    for (const auto& [id, hashes] : hashes_) {
      for (const auto& hash : hashes) {
        const auto known = by_hash.find(hash);
        known == by_hash.end() ? named(id).unknown_addresses.push_back(hash)
                               : add_once(named(id).addresses, known->second);
      }
    }
    for (auto& [id, repository] : ids_) std::ranges::sort(repository.addresses);
  }

  void find_declarers() {
    for (const auto& repository : configured_) {
      auto& declarers = named(repository.id).declared_by;
      const std::string& file = repository.place.file;
      if (declarers.empty() && (file.ends_with("pom.xml") || file == config_.project) && !file.empty())
        declarers.push_back({"", repository.place});
    }
    Statement(database_,
              "SELECT repository, group_id || ':' || artifact || ':' || version, d.path || '/' || name, line "
              "FROM t_declaration JOIN t_folder d ON d.id = folder JOIN t_group g ON g.path = group_path ORDER BY 2, 3")
        .for_each_row([&](Row row) {
          const auto known = ids_.find(row.text(0));
          if (known == ids_.end()) return;
          known->second.declared_by.push_back(
              {row.text(1), {join_path(root_, row.text(2)), static_cast<int>(row.integer(3))}});
        });
  }

  void find_shared_addresses() {
    std::map<std::string, Strings> users;
    for (const auto& [id, repository] : ids_) {
      for (const auto& address : repository.addresses) users[address].push_back(id);
      for (const auto& hash : repository.unknown_addresses) users["the address whose SHA-1 is " + hash].push_back(id);
    }
    for (auto& [address, ids] : users) {
      if (ids.size() < 2 || std::ranges::all_of(ids, [&](const auto& id) { return named(id).amount.files == 0; }))
        continue;
      const auto evidence = fmt::format("{} used {}", ids.size() == 2 ? "both" : "all", address);
      sprawl_.aliases.push_back({std::move(ids), Alias::Certainty::certain, evidence});
    }
  }

  void find_overlaps() {
    const std::vector<Alias> certain = sprawl_.aliases;
    for (const auto& [pair, shared] : count_pairs()) {
      const Strings ids{pair.first, pair.second};
      const auto settles = [&](const Alias& alias) {
        return std::ranges::binary_search(alias.ids, ids[0]) && std::ranges::binary_search(alias.ids, ids[1]);
      };
      const RepositoryId& smaller = named(ids[named(ids[0]).amount.files <= named(ids[1]).amount.files ? 0 : 1]);
      if (std::ranges::any_of(certain, settles) || (shared < telling_overlap && shared * 2 < smaller.amount.files))
        continue;
      sprawl_.aliases.push_back({ids, Alias::Certainty::likely,
                                 fmt::format("{} of the {} of {} came from both", format_count(shared),
                                             counted(smaller.amount.files, "file"), smaller.id)});
    }
  }

  Database& database_;
  const std::string& root_;
  const Configuration& config_;
  std::vector<RemoteRepository> configured_;
  std::map<std::string, RepositoryId> ids_;
  std::map<std::string, std::set<std::string>> hashes_;
  std::map<std::string, bool> reachable_;
  std::map<Strings, std::int64_t> files_by_ids_;  ///< Of the files that have several.
  Sprawl sprawl_;
};

}  // namespace

Sprawl find_sprawl(Index& index, const Configuration& config) { return Survey(index, config).run(); }

}  // namespace m2doctor
