#include "store/change/plan.hpp"

namespace m2doctor {

bool is_unchanged(const std::optional<os::Status>& seen, const std::optional<os::Status>& now) {
  if (!seen || !now) return !seen && !now;
  return now->type == os::FileType::regular && now->inode == seen->inode && now->size == seen->size &&
         now->modified == seen->modified;
}

std::vector<Batch> Plan::batches() const {
  std::vector<Batch> all;
  for (auto first = edits.begin(); first != edits.end();) {
    const RepoPath folder(first->path.parent());
    const auto last = std::find_if(first, edits.end(), [&, depth = first->path.depth()](const Edit& edit) {
      return edit.path.depth() != depth || !edit.path.is_within(folder);
    });
    const auto known = coordinates.find(folder);
    all.push_back({folder, known == coordinates.end() ? "" : known->second, {first, last}});
    first = last;
  }
  return all;
}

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
