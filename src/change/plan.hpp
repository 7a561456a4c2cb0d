#pragma once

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
    // Only an undo has these, each of which uses up the copy in the trash.
    restore,    ///< To a place that is free.
    reinstate,  ///< Over our own rewrite.
    merge,      ///< With what Maven has written since, which gives `content`.
    discard,    ///< The repository has the same bytes already.
  };
  Action action;
  std::string path;  ///< Relative to the root.
  os::Status seen;   ///< The file as the planner saw it. One that differs by now is not touched.
  std::string content;
  bool only_copy = false;  ///< Of a release with no recorded remote origin.
};

/// What a plan does to one version, for showing.
struct PlanItem {
  Entry entry;
  Amount removed;
  std::int64_t disowned = 0;  ///< Files that stay, and only lose an origin.
  bool only_copy = false;
};

/// A change, worked out in full before anything is touched. Edits are in an order that leaves Maven working
/// wherever it stops: version lists go first, and a folder's tracking file last.
struct Plan {
  std::vector<Edit> edits;
  std::vector<PlanItem> items;
  Strings spared;  ///< Files in the same folders that are not Maven's.
  std::vector<Diagnostic> warnings;

  [[nodiscard]] Amount amount(Edit::Action action) const {
    Amount total;
    for (const auto& edit : edits) {
      if (edit.action == action) total += {1, edit.seen.size};
    }
    return total;
  }
};

}  // namespace m2doctor
