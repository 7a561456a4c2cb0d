#include "change/plan.hpp"

namespace m2doctor {

Amount Plan::amount(Edit::Action action) const {
  Amount total;
  for (const auto& edit : edits) {
    if (edit.action == action) total += {1, edit.seen.size};
  }
  return total;
}

std::int64_t Plan::bytes_freed() const {
  std::int64_t bytes = 0;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::uint32_t> names_removed;
  for (const auto& edit : edits) {
    if (edit.action != Edit::Action::remove || edit.moved) continue;
    const os::Status& file = edit.seen;
    if (file.links <= 1 || ++names_removed[{file.device, file.inode}] == file.links) bytes += file.size;
  }
  return bytes;
}

}  // namespace m2doctor
