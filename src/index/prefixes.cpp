// Three rounds, each for what the one before left open:
//  1. Metadata names its group, so what precedes the group in the path is the prefix. Every install has metadata.
//  2. A group shares the prefix of a settled one that starts with the same two segments; failing that, a POM is read.
//  3. What has neither is placed by the prefixes found so far, the configuration, and Maven's usual names.

#include "index/prefixes.hpp"

#include <array>
#include <optional>
#include <set>
#include <utility>

#include "base/path.hpp"
#include "maven/tracking.hpp"

namespace m2doctor {
namespace {

constexpr std::array<std::string_view, 5> usual_group_roots{"org", "com", "net", "io", "javax"};

std::string_view first_segment(std::string_view path) { return path.substr(0, path.find('/')); }
std::string_view after_first_segment(std::string_view path) { return relative_to(path, first_segment(path)); }

/// Whether it starts with a top-level domain.
bool may_start_a_group(std::string_view path) {
  return first_segment(path).size() == 2 || contains(usual_group_roots, first_segment(path));
}

class Discovery {
 public:
  explicit Discovery(const PrefixHints& hints)
      : hints_(hints), keys_(hints.repository_keys.begin(), hints.repository_keys.end()) {
    const SplitLayout usual;
    prefixes_ = {usual.local_prefix, usual.remote_prefix, hints.layout.local_prefix, hints.layout.remote_prefix};
  }

  [[nodiscard]] bool is_settled(const std::string& path) const { return placements_.contains(path); }
  std::map<std::string, Placement> take() { return std::move(placements_); }

  void settle(const std::string& path, std::string_view prefix) {
    const std::string_view group = relative_to(path, prefix);
    placements_[path] = {std::string(prefix), replace_all(group, "/", "."), !has(group, ".")};
  }

  void settle_as_prefix(const std::string& path) {
    settle(path, path);
    prefixes_.insert(path);
  }

  void settle_by_declaration(const std::string& path, const std::string& declared, bool by_install) {
    const std::string group = replace_all(declared, ".", "/");
    std::string_view prefix = path;
    if (group.empty() || !strip_suffix(prefix, group) || !(prefix.empty() || strip_suffix(prefix, "/"))) return;
    if (!by_install && known_prefix_of(path).empty() && may_start_a_group(prefix)) {
      // Old POMs and metadata can lack the start of their group: `ant` for `org.apache.ant`.
      if (contains(usual_group_roots, first_segment(prefix))) return;
      const Strings segments = split(prefix, '/');
      const bool telling =
          contains(usual_group_roots, first_segment(group)) ||
          std::any_of(segments.begin() + 1, segments.end(), [&](const auto& each) { return is_structural(each); });
      if (!telling) return void(doubted_.emplace(path, declared));
    }
    settle(path, prefix);
    prefixes_.emplace(prefix);
    groups_.insert(group);
    const std::string root = join_path(prefix, first_segment(group));
    group_roots_.insert(root);
    if (has(group, "/")) anchors_.emplace(join_path(root, first_segment(after_first_segment(group))), prefix);
  }

  /// Reading POMs is most of the cost of a first scan, so it stops where they cannot tell, or have not told.
  void settle_by_pom(const std::string& path, const std::function<std::string(const std::string&)>& group_in_a_pom) {
    if (!has(path, "/") || (contains(usual_group_roots, first_segment(path)) && known_prefix_of(path).empty())) {
      return settle_by_declaration(path, path, false);
    }
    int& tries_left = pom_tries_.try_emplace(std::string(first_segment(path)), 3).first->second;
    if (tries_left == 0) return;
    const std::string declared = group_in_a_pom(path);
    if (declared.empty()) return;
    settle_by_declaration(path, declared, false);
    tries_left = is_settled(path) || doubted_.contains(path) ? std::max(tries_left, 20) : tries_left - 1;
  }

  /// Other groups may have shown by now that what looked like a country is a prefix.
  void settle_doubted() {
    for (const auto& [path, declared] : std::exchange(doubted_, {})) settle_by_declaration(path, declared, false);
  }

  /// A guess that ends before a usual group is sure enough to help with the others.
  void learn_from_guess(const std::string& path) {
    const std::string prefix = guess_prefix(path);
    if (!prefix.empty() && contains(usual_group_roots, first_segment(relative_to(path, prefix))))
      prefixes_.insert(prefix);
  }

  void settle_by_neighbour(const std::string& path) {
    for (std::string_view above = path; !above.empty(); above = parent_of(above)) {
      const auto anchor = anchors_.find(above);
      if (anchor == anchors_.end()) continue;
      if (anchor->second.size() >= known_prefix_of(path).size()) settle(path, anchor->second);
      return;
    }
  }

  [[nodiscard]] std::string guess_prefix(const std::string& path) const {
    std::string prefix(known_prefix_of(path));
    if (prefix.empty()) prefix = unknown_prefix_of(path);
    // A prefix goes on with an id and `releases` or `snapshots`, in either order.
    for (int extra = 0; extra < 2 && !prefix.empty(); ++extra) {
      const auto rest = relative_to(path, prefix);
      const std::string longer = join_path(prefix, first_segment(rest));
      const bool before_a_group = !contains(usual_group_roots, first_segment(rest)) &&
                                  contains(usual_group_roots, first_segment(after_first_segment(rest)));
      if (!has(rest, "/") || group_roots_.contains(longer) || !(is_structural(first_segment(rest)) || before_a_group))
        break;
      prefix = longer;
    }
    return prefix;
  }

 private:
  [[nodiscard]] std::string_view known_prefix_of(std::string_view path) const {
    std::string_view above = parent_of(path);
    while (!above.empty() && !prefixes_.contains(above)) above = parent_of(above);
    return above;
  }

  [[nodiscard]] bool is_structural(std::string_view segment) const {
    return segment == hints_.layout.releases_prefix || segment == hints_.layout.snapshots_prefix ||
           keys_.contains(segment) || !parse_repository_key(segment).hash.empty();
  }

  /// A path that starts like no group has a prefix if a known group follows, or an id or a nature and then a group.
  [[nodiscard]] std::string unknown_prefix_of(std::string_view path) const {
    const auto first = first_segment(path);
    if (contains(usual_group_roots, first) || group_roots_.contains(first)) return "";
    for (auto rest = after_first_segment(path); has(rest, "/"); rest = after_first_segment(rest)) {
      auto group = rest;
      while (has(group, "/") && is_structural(first_segment(group))) group = after_first_segment(group);
      const bool after_structure = group != rest && (contains(usual_group_roots, first_segment(group)) ||
                                                     !parse_repository_key(first_segment(rest)).hash.empty());
      if (after_structure || (groups_.contains(group) && !may_start_a_group(first))) {
        return std::string(path.substr(0, path.size() - rest.size() - 1));
      }
    }
    return "";
  }

  using Paths = std::set<std::string, std::less<>>;
  const PrefixHints& hints_;
  Paths keys_, prefixes_;
  Paths groups_;                                             ///< As paths, without a prefix.
  Paths group_roots_;                                        ///< A prefix and the first segment of a group under it.
  std::map<std::string, std::string, std::less<>> anchors_;  ///< The same with two segments, to the prefix.
  std::map<std::string, std::string> doubted_;               ///< Paths, to the groups that they declare.
  std::map<std::string, int> pom_tries_;                     ///< By first segment: how many more may fail to fit.
  std::map<std::string, Placement> placements_;
};

}  // namespace

std::map<std::string, Placement> discover_prefixes(
    const std::map<std::string, GroupEvidence>& groups, const PrefixHints& hints,
    const std::function<std::string(const std::string&)>& group_in_a_pom) {
  Discovery discovery(hints);
  for (const auto& [path, evidence] : groups) {
    if (evidence.is_prefix) discovery.settle_as_prefix(path);
    discovery.settle_by_declaration(path, evidence.declared, evidence.declared_by_install);
  }
  for (const auto& [path, evidence] : groups) {
    if (!discovery.is_settled(path)) discovery.settle_by_neighbour(path);
    if (!discovery.is_settled(path)) discovery.settle_by_pom(path, group_in_a_pom);
  }
  discovery.settle_doubted();
  for (const auto& [path, evidence] : groups) {
    if (!discovery.is_settled(path)) discovery.learn_from_guess(path);
  }
  for (const auto& [path, evidence] : groups) {
    if (!discovery.is_settled(path)) discovery.settle_by_neighbour(path);
    if (!discovery.is_settled(path)) discovery.settle(path, discovery.guess_prefix(path));
  }
  return discovery.take();
}

}  // namespace m2doctor
