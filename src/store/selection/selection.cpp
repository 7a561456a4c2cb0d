#include "store/selection/selection.hpp"

#include <fmt/format.h>

#include <set>

#include "base/display.hpp"
#include "base/spelling.hpp"

namespace m2doctor {
namespace {

/// Whether everything in the folder matches the pattern.
bool matches_all_of(const Pattern& pattern, const Entry& entry) {
  const auto is_match = [](const std::string& part, const std::string& value) {
    return value.empty() ? part == "*" : matches_wildcard(part, value);
  };
  return is_match(pattern.group, entry.group) && is_match(pattern.artifact, entry.artifact) &&
         is_match(pattern.version, entry.version);
}

/// Whether anything in or below the folder might match the pattern.
bool may_match_part_of(const Pattern& pattern, const Entry& entry) {
  const auto is_match = [](const std::string& part, const std::string& value) {
    return value.empty() || matches_wildcard(part, value);
  };
  return is_match(pattern.group, entry.group) && is_match(pattern.artifact, entry.artifact) &&
         is_match(pattern.version, entry.version);
}

std::string to_string(const Pattern& pattern) {
  if (pattern.version != "*") return fmt::format("{}:{}:{}", pattern.group, pattern.artifact, pattern.version);
  return pattern.artifact == "*" ? pattern.group : fmt::format("{}:{}", pattern.group, pattern.artifact);
}

/// The message and what was typed, with similar names, or else with a few of the names that exist.
std::string describe_no_match(std::string_view message, const std::string& typed, const std::set<std::string>& known,
                              bool list_all) {
  const Strings candidates(known.begin(), known.end());
  const Strings close = similar_names(replace_all(typed, "*", ""), candidates);
  if (!close.empty()) return fmt::format("{} `{}`; similar names: {}", message, typed, join(close, ", "));
  if (!list_all) return fmt::format("{} `{}`", message, typed);
  return fmt::format("{} `{}`; {}", message, typed,
                     candidates.empty() ? "this repository has none" : "this repository has: " + listed(candidates, 8));
}

std::string describe_unmatched_pattern(const Pattern& pattern, const Catalog& catalog) {
  std::set<std::string> known;
  std::set<std::string> versions;
  for (const auto& entry : catalog) {
    if (entry.level != Level::version) continue;
    if (matches_all_of({pattern.group, pattern.artifact}, entry)) versions.insert(entry.version);
    if (pattern.artifact == "*") known.insert(entry.group);
    // A bare word is often an artifact's name.
    if (pattern.artifact != "*" || entry.artifact == pattern.group)
      known.insert(fmt::format("{}:{}", entry.group, entry.artifact));
  }
  if (!versions.empty()) {
    return fmt::format("nothing is named `{}`; its versions are: {}", to_string(pattern),
                       listed({versions.begin(), versions.end()}, 8));
  }
  return describe_no_match("nothing is named", to_string({pattern.group, pattern.artifact}), known, false);
}

}  // namespace

Pattern parse_pattern(std::string_view text) {
  const Strings parts = split(trim(text), ':');
  const auto reject = [&](std::string cause) {
    return UsageError({.message = fmt::format("`{}` is not a pattern", text),
                       .cause = std::move(cause),
                       .fix = "write group[:artifact[:version]], with `*` for anything"});
  };
  if (contains(parts, "")) throw reject(parts.size() == 1 ? "it is empty" : "one of its parts is empty");
  if (parts.size() > 3) throw reject("a pattern selects whole versions, so it has no extension or classifier");
  if (has(text, "/")) throw reject("it has a slash; a split prefix is selected with `--prefix`");
  return {parts[0], parts.size() > 1 ? parts[1] : "*", parts.size() > 2 ? parts[2] : "*"};
}

RepoPath parse_prefix(std::string_view text) {
  if (RepoPath(text).stays_below()) return RepoPath(text);
  throw UsageError({.message = fmt::format("`{}` is not a prefix", text),
                    .cause = "it is empty, or has an empty, `.` or `..` segment; a shell variable may be unset",
                    .fix = "write whole segments, such as `shop/fix/cart`"});
}

bool Selection::is_empty() const {
  return patterns.empty() && prefixes.empty() && !picks_by_origin() && !nature && !before;
}

bool Selection::covers(const Entry& entry) const {
  if (entry.level != Level::version && (nature || before)) return false;
  return (prefixes.empty() ||
          std::ranges::any_of(prefixes, [&](const auto& each) { return entry.prefix.is_within(each); })) &&
         (patterns.empty() ||
          std::ranges::any_of(patterns, [&](const auto& each) { return matches_all_of(each, entry); })) &&
         std::ranges::none_of(excluded, [&](const auto& each) { return may_match_part_of(each, entry); }) &&
         (!nature || nature == nature_of(entry.version)) && (!before || entry.modified < *before);
}

bool Selection::may_match_below(const RepoPath& path) const {
  const auto overlaps = [](const RepoPath& a, const RepoPath& b) { return a.is_within(b) || b.is_within(a); };
  const auto is_match = [&](const Pattern& pattern) {
    RepoPath fixed = folder_of(pattern.group, pattern.artifact, pattern.version);
    while (has(fixed, "*")) fixed = fixed.parent();
    // Any number of leading segments may be a split prefix.
    for (RepoPath rest = path; !rest.empty(); rest = rest.after_first_segment()) {
      if (overlaps(rest, fixed)) return true;
    }
    return false;
  };
  return (prefixes.empty() || std::ranges::any_of(prefixes, [&](const auto& each) { return overlaps(path, each); })) &&
         (patterns.empty() || std::ranges::any_of(patterns, is_match));
}

bool Selection::names(const Entry& entry) const {
  return std::ranges::any_of(patterns, [&](const Pattern& each) {
    return each.group == entry.group && each.artifact == entry.artifact && each.version == entry.version;
  });
}

bool Selection::matches(const Entry& entry) const {
  return entry.level == Level::version && covers(entry) &&
         (!source || (source == Source::installed ? entry.installed : !entry.origins.empty())) &&
         (from.empty() || std::ranges::any_of(from, [&](const auto& id) { return contains(entry.origins, id); }));
}

Strings explain_no_match(const Selection& selection, const Catalog& catalog) {
  std::set<std::string> prefixes;
  std::set<std::string> ids;
  for (const auto& entry : catalog) {
    if (!entry.prefix.empty()) prefixes.insert(entry.prefix.str());
    ids.insert(entry.origins.begin(), entry.origins.end());
  }
  Strings hints;
  for (const auto& prefix : selection.prefixes) {
    if (std::ranges::none_of(prefixes, [&](const auto& each) { return RepoPath(each).is_within(prefix); })) {
      hints.push_back(describe_no_match("no split prefix starts with", prefix.str(), prefixes, true));
    }
  }
  for (const auto& id : selection.from) {
    if (!ids.contains(id)) hints.push_back(describe_no_match("no file came from the repository", id, ids, true));
  }
  for (const auto& pattern : selection.patterns) {
    const auto is_match = [&](const Entry& each) {
      return each.level == Level::version && matches_all_of(pattern, each);
    };
    if (std::ranges::none_of(catalog, is_match)) hints.push_back(describe_unmatched_pattern(pattern, catalog));
  }
  return hints;
}

}  // namespace m2doctor
