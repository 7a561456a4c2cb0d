#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maven/format/layout.hpp"
#include "store/index/catalog.hpp"

namespace m2doctor {

/// `group[:artifact[:version]]`, with `*` in any part.
struct Pattern {
  std::string group, artifact = "*", version = "*";
};
/// Throws a UsageError; an empty part is one, since it may be an unset shell variable.
Pattern parse_pattern(std::string_view text);
/// Throws a UsageError for an empty value or segment.
RepoPath parse_prefix(std::string_view text);

enum class Source { installed, cached };

/// The versions that a command works on. A version must match one of the patterns, one of the prefixes, one of the ids,
/// and so on, for each kind that is given.
struct Selection {
  std::vector<Pattern> patterns, excluded;
  std::vector<RepoPath> prefixes;
  Strings from;
  std::optional<Source> source;
  std::optional<Nature> nature;
  std::optional<Time> before;

  /// True if nothing is given, or only exclusions are.
  [[nodiscard]] bool is_empty() const;
  [[nodiscard]] bool picks_by_origin() const { return source || !from.empty(); }

  [[nodiscard]] bool takes_all_installed() const { return source != Source::cached && from.empty(); }
  [[nodiscard]] bool takes_all_cached() const { return source != Source::installed && from.empty(); }
  [[nodiscard]] bool takes_from(const std::string& id) const {
    return takes_all_cached() || (source != Source::installed && contains(from, id));
  }
  /// Whether every repository that the file came from is selected.
  [[nodiscard]] bool takes_origins_of(const FolderFile& file) const {
    return std::ranges::all_of(file.origins, [&](const RepositoryKey& origin) { return takes_from(origin.id); });
  }
  /// Whether a folder that cannot be read might contain something selected, judging only by its path.
  [[nodiscard]] bool may_match_below(const RepoPath& path) const;

  /// Whether a folder is selected, ignoring origins. A folder above the versions is selected only if all below it is.
  [[nodiscard]] bool covers(const Entry& entry) const;
  /// Whether a pattern names exactly this version, with no `*`.
  [[nodiscard]] bool names(const Entry& entry) const;
  /// Whether a version is selected.
  [[nodiscard]] bool matches(const Entry& entry) const;
};

/// For a selection that matches nothing: which part has no match, and what may have been meant.
Strings explain_no_match(const Selection& selection, const Catalog& catalog);

}  // namespace m2doctor
