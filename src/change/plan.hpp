#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "index/catalog.hpp"
#include "os/file.hpp"

namespace m2doctor {

/// One thing to do to one file.
struct Edit {
  enum class Action {
    remove,
    rewrite,  ///< With `content`, keeping its times.
    create,   ///< With `content`, and the times and permissions of `seen`.
    link,     ///< Gives `source` a second name, or copies it where that cannot be done. `seen` is the source.
    // Only an undo has these. The first four use up the copy in the trash.
    restore,    ///< To a place that is free.
    reinstate,  ///< Over our own rewrite.
    merge,      ///< With what Maven has written since, which gives `content`.
    discard,    ///< The repository has the same bytes already.
    withdraw,   ///< A file that the change made.
  };
  Action action;
  std::string path;  ///< Relative to the root.
  os::Status seen;   ///< The file as the planner saw it. One that differs by now is not touched.
  std::string content;
  bool only_copy = false;  ///< Of a release with no recorded remote origin.
  std::string source;
  Strings added;            ///< The keys or versions that `content` gains, which an undo takes out again.
  bool moved = false;       ///< A removal whose content lives on under another path.
  bool finds_none = false;  ///< In an undo: the path is free, and `seen` is the copy in the trash.

  [[nodiscard]] bool makes_a_file() const { return action == Action::create || action == Action::link; }
  [[nodiscard]] bool has_seen(const std::optional<os::Status>& now) const;
};

/// Consecutive edits of one folder, which are made under one set of locks.
struct Batch {
  std::string folder, coordinate;
  std::span<const Edit> edits;
};

/// What a plan does to one version, for showing.
struct PlanItem {
  Entry entry;
  Amount removed;
  std::int64_t disowned = 0;  ///< Files that stay, and only lose an origin.
  bool only_copy = false;
  std::string reason;  ///< The policy or finding behind it, if any.
};

/// A change, worked out in full before anything is touched. Edits are in an order that leaves Maven working
/// wherever it stops: what is new comes first, then version lists are shortened, and a tracking file goes last.
struct Plan {
  std::vector<Edit> edits;
  std::vector<PlanItem> items;
  Strings spared;  ///< Files in the same folders that are not Maven's.
  std::vector<Diagnostic> warnings;
  std::map<std::string, std::string> coordinates;  ///< Of each edited folder, for Maven's locks.
  std::vector<std::int64_t> expiring;              ///< Earlier changes whose trash goes first.
  Amount expiring_amount;

  [[nodiscard]] bool is_empty() const { return edits.empty() && expiring.empty(); }
  [[nodiscard]] std::vector<Batch> batches() const;
  [[nodiscard]] Amount amount(Edit::Action action) const;
  /// The bytes that the removals give back: none for a file that keeps another hard link.
  [[nodiscard]] std::int64_t bytes_freed() const;
};

}  // namespace m2doctor
