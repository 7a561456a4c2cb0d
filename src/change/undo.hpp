#pragma once

#include <string>

#include "change/plan.hpp"
#include "change/trash.hpp"

namespace m2doctor {

struct UndoPlan {
  Plan plan;
  Strings superseded;        ///< Stay in the trash, because Maven has written something else in their place.
  std::int64_t expired = 0;  ///< Files that the trash no longer has.
};

/// Goes by what is in the trash and the repository now, so it suits a change that stopped half-way too.
UndoPlan plan_undo(const os::Directory& root, const Change& change, std::string_view tracking_file);

}  // namespace m2doctor
