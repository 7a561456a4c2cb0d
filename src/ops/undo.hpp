#pragma once

#include "ops/change_session.hpp"

namespace m2doctor {

struct UndoRequest {
  /// As the user wrote it. By default: the newest unfinished change, or else the newest that is not undone.
  std::optional<std::string> id;
  std::optional<Selection> selection;  ///< To restore only part of the change.
  ChangeOptions change;
};

struct UndoResult {
  std::optional<Change> change;  ///< Nothing if there is none to undo.
  bool is_running = false;       ///< Another m2doctor is still working on it.
  UndoPlan undo;
  Amount restored;
  std::optional<Strings> no_match;  ///< Set if the selection matches nothing, with hints why.
  bool applied = false;
  bool is_still_in_trash = false;  ///< Part of the change remains after the undo.

  /// The versions that get files back.
  [[nodiscard]] Catalog versions() const;
};

/// Undoes a change, or part of it. Throws a UsageError if the trash has no change with that id.
UndoResult undo_change(const Environment& environment, const UndoRequest& request, const Confirm<UndoResult>& confirm);

}  // namespace m2doctor
