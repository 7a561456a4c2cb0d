#pragma once

#include <atomic>

#include "change/territory.hpp"
#include "change/trash.hpp"

namespace m2doctor {

/// The executor's hands for a whole tree.
class TreeEditor {
 public:
  TreeEditor(const os::Directory& root, const Tree& tree, std::size_t threads)
      : root_(root), tree_(tree), threads_(threads) {}

  /// Renames it into the trash, and checks it once more there, where no build can write. If it is not as planned, it
  /// goes back, and this throws. False where folders cannot be renamed, as in a container image's layers.
  [[nodiscard]] bool set_aside(const Change& change) const;
  /// Removes its files for good, each checked first, and counts them in `done`.
  void remove_files(std::atomic<std::size_t>& done) const;
  /// Removes its folders, as far as they are empty.
  void remove_folders() const;

 private:
  const os::Directory& root_;
  const Tree& tree_;
  std::size_t threads_;
};

}  // namespace m2doctor
