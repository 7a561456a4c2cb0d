#pragma once

#include <functional>
#include <optional>

#include "change/executor.hpp"
#include "cli/command.hpp"
#include "index/catalog.hpp"

// The course that every changing command takes: plan, show, confirm, lock, apply.
namespace m2doctor {

Options with_change_options(Options own);

/// `12 files, 3.4 MiB`
std::string describe(const Amount& amount);

class ChangeFlow {
 public:
  /// Refuses where it is unclear which repository is meant. With `--yes` it locks at once, so that the plan holds.
  explicit ChangeFlow(Context& context);

  [[nodiscard]] const os::Directory& root() const { return root_; }

  /// Takes back whatever a crash left half-done, if the user agrees to changes. Call it before planning.
  void recover();

  /// Whether to apply the plan that has just been shown: by `--yes`, or by asking on a terminal.
  bool is_approved(std::string_view question);
  /// Says why nothing was changed, and gives the exit code for that.
  [[nodiscard]] ExitCode leave_unchanged() const;

  const Lock& lock();
  Executor executor();

 private:
  enum class Consent { given, ask, dry_run, missing };

  Context& context_;
  os::Directory root_;
  Consent consent_;
  std::optional<Lock> lock_;
};

}  // namespace m2doctor
