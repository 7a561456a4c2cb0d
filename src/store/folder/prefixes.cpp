// There are three rounds. Each handles the paths that the one before could not decide:
//  1. Metadata names its group, so the part of the path before the group is the prefix. Every install has metadata.
//  2. A group has the prefix of a decided group that starts with the same two segments. Otherwise a POM is read.
//  3. The rest is guessed from the prefixes found so far, the configuration, and Maven's usual names.

#include "store/folder/prefixes.hpp"

#include <array>
#include <set>
#include <utility>

#include "maven/format/tracking.hpp"

namespace m2doctor {
namespace {

constexpr std::array<std::string_view, 5> usual_group_roots{"org", "com", "net", "io", "javax"};

bool starts_like_a_usual_group(const RepoPath& path) { return contains(usual_group_roots, path.first_segment()); }

/// Whether it starts with a top-level domain.
bool may_start_a_group(const RepoPath& path) {
  return path.first_segment().size() == 2 || starts_like_a_usual_group(path);
}

class PrefixFinder {
 public:
  explicit PrefixFinder(const PrefixHints& hints)
      : hints_(hints), keys_(hints.repository_keys.begin(), hints.repository_keys.end()) {
    const SplitLayout usual;
    prefixes_ = {usual.local_prefix, usual.remote_prefix, hints.layout.local_prefix, hints.layout.remote_prefix};
  }

  [[nodiscard]] bool is_decided(const RepoPath& path) const { return placements_.contains(path); }
  std::map<RepoPath, Placement> take() { return std::move(placements_); }

  void decide(const RepoPath& path, const RepoPath& prefix) {
    const RepoPath group = path.relative_to(prefix);
    placements_[path] = {prefix, group_of(group), !has(group, ".")};
  }

  void decide_as_prefix(const RepoPath& path) {
    decide(path, path);
    prefixes_.insert(path);
  }

  void decide_by_declaration(const RepoPath& path, const std::string& declared, bool by_install) {
    const RepoPath group = folder_of(declared, "");
    std::string_view start = path;
    if (group.empty() || !strip_suffix(start, group) || !(start.empty() || strip_suffix(start, "/"))) return;
    const RepoPath prefix(start);
    if (!by_install && may_start_a_group(prefix) && known_prefix_of(path).empty()) {
      // Old POMs and metadata can lack the start of their group: `ant` for `org.apache.ant`.
      if (starts_like_a_usual_group(prefix)) return;
      const Strings segments = split(prefix, '/');
      const bool is_convincing =
          starts_like_a_usual_group(group) ||
          std::any_of(segments.begin() + 1, segments.end(), [&](const auto& each) { return is_layout_name(each); });
      if (!is_convincing) return void(postponed_.emplace(path, declared));
    }
    decide(path, prefix);
    prefixes_.insert(prefix);
    groups_.insert(group);
    const RepoPath root = prefix / group.first_segment();
    group_roots_.insert(root);
    if (group.depth() > 1) group_starts_.emplace(root / group.after_first_segment().first_segment(), prefix);
  }

  /// Reading POMs is the slowest part of a first scan. So none is read where it cannot help, or others have not helped.
  void decide_by_pom(const RepoPath& path, const std::function<std::string(const RepoPath&)>& group_in_a_pom) {
    if (path.depth() < 2 || (starts_like_a_usual_group(path) && known_prefix_of(path).empty())) {
      return decide_by_declaration(path, path.str(), false);
    }
    int& tries_left = pom_tries_.try_emplace(std::string(path.first_segment()), 3).first->second;
    if (tries_left == 0) return;
    const std::string declared = group_in_a_pom(path);
    if (declared.empty()) return;
    decide_by_declaration(path, declared, false);
    tries_left = is_decided(path) || postponed_.contains(path) ? std::max(tries_left, 20) : tries_left - 1;
  }

  /// Tries again the paths that seemed to start with a country code. Other groups may have shown that it is a prefix.
  void decide_postponed() {
    for (const auto& [path, declared] : std::exchange(postponed_, {})) decide_by_declaration(path, declared, false);
  }

  /// A guessed prefix that is followed by a usual group is certain enough to be used for other paths.
  void learn_from_guess(const RepoPath& path) {
    const RepoPath prefix = guess_prefix(path);
    if (!prefix.empty() && starts_like_a_usual_group(path.relative_to(prefix))) prefixes_.insert(prefix);
  }

  void decide_by_similar_group(const RepoPath& path) {
    for (RepoPath above = path; !above.empty(); above = above.parent()) {
      const auto similar = group_starts_.find(above);
      if (similar == group_starts_.end()) continue;
      if (similar->second.depth() >= known_prefix_of(path).depth()) decide(path, similar->second);
      return;
    }
  }

  [[nodiscard]] RepoPath guess_prefix(const RepoPath& path) const {
    RepoPath prefix = known_prefix_of(path);
    if (prefix.empty()) prefix = unknown_prefix_of(path);
    // A prefix may continue with a repository id and `releases` or `snapshots`, in either order.
    for (int extra = 0; extra < 2 && !prefix.empty(); ++extra) {
      const RepoPath rest = path.relative_to(prefix);
      const RepoPath longer = prefix / rest.first_segment();
      const bool is_before_a_group =
          !starts_like_a_usual_group(rest) && starts_like_a_usual_group(rest.after_first_segment());
      if (rest.depth() < 2 || group_roots_.contains(longer)) break;
      if (!is_layout_name(rest.first_segment()) && !is_before_a_group) break;
      prefix = longer;
    }
    return prefix;
  }

 private:
  [[nodiscard]] RepoPath known_prefix_of(const RepoPath& path) const {
    RepoPath above = path.parent();
    while (!above.empty() && !prefixes_.contains(above)) above = above.parent();
    return above;
  }

  /// Whether the split layout may have added this segment: `releases`, `snapshots` or a repository key.
  [[nodiscard]] bool is_layout_name(std::string_view segment) const {
    return segment == hints_.layout.releases_prefix || segment == hints_.layout.snapshots_prefix ||
           keys_.contains(segment) || !parse_repository_key(segment).hash.empty();
  }

  /// A path that does not start like a group has a prefix if it continues with a known group, or with layout names and
  /// then a group.
  [[nodiscard]] RepoPath unknown_prefix_of(const RepoPath& path) const {
    RepoPath prefix(path.first_segment());
    if (starts_like_a_usual_group(path) || group_roots_.contains(prefix)) return {};
    for (RepoPath rest = path.after_first_segment(); rest.depth() > 1; rest = rest.after_first_segment()) {
      RepoPath group = rest;
      while (group.depth() > 1 && is_layout_name(group.first_segment())) group = group.after_first_segment();
      const bool follows_layout_names = group != rest && (starts_like_a_usual_group(group) ||
                                                          !parse_repository_key(rest.first_segment()).hash.empty());
      if (follows_layout_names || (groups_.contains(group) && !may_start_a_group(path))) return prefix;
      prefix = prefix / rest.first_segment();
    }
    return {};
  }

  const PrefixHints& hints_;
  std::set<std::string, std::less<>> keys_;
  std::set<RepoPath> prefixes_;
  std::set<RepoPath> groups_;                  ///< Without their prefix.
  std::set<RepoPath> group_roots_;             ///< A prefix and the first segment of a group below it.
  std::map<RepoPath, RepoPath> group_starts_;  ///< The same with two segments, mapped to the prefix.
  std::map<RepoPath, std::string> postponed_;  ///< Paths, mapped to the groups that they declare.
  std::map<std::string, int> pom_tries_;       ///< By first segment: how many more POMs may fail to help.
  std::map<RepoPath, Placement> placements_;
};

}  // namespace

std::map<RepoPath, Placement> discover_prefixes(const std::map<RepoPath, GroupEvidence>& groups,
                                                const PrefixHints& hints,
                                                const std::function<std::string(const RepoPath&)>& group_in_a_pom) {
  PrefixFinder finder(hints);
  for (const auto& [path, evidence] : groups) {
    if (evidence.is_prefix) finder.decide_as_prefix(path);
    finder.decide_by_declaration(path, evidence.declared, evidence.declared_by_install);
  }
  for (const auto& [path, evidence] : groups) {
    if (!finder.is_decided(path)) finder.decide_by_similar_group(path);
    if (!finder.is_decided(path)) finder.decide_by_pom(path, group_in_a_pom);
  }
  finder.decide_postponed();
  for (const auto& [path, evidence] : groups) {
    if (!finder.is_decided(path)) finder.learn_from_guess(path);
  }
  for (const auto& [path, evidence] : groups) {
    if (!finder.is_decided(path)) finder.decide_by_similar_group(path);
    if (!finder.is_decided(path)) finder.decide(path, finder.guess_prefix(path));
  }
  return finder.take();
}

}  // namespace m2doctor
