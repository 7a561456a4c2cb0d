#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/text.hpp"
#include "os/native_path.hpp"

// What can be done about an issue. cli/render/fix.cpp turns a fix into a sentence and a command line, and
// ops/repair.cpp turns the automatic ones into a plan. A `pattern` is `group[:artifact[:version]]`.
namespace m2doctor {
namespace fix {

/// Something that only the user can do.
struct Advice {
  std::string text;
};

/// Remove cached failures and check times.
struct Forget {
  Strings patterns;               ///< For the command. Without any, the fix can only be automatic.
  std::vector<RepoPath> folders;  ///< For an automatic fix.
};

/// Make Maven accept the files from one repository id for another.
struct Relabel {
  std::string old_id, new_id;
};

/// Move a file to the trash, with its checksums and its entries in `_remote.repositories`.
struct Trash {
  enum class Afterwards { nothing, downloaded_again, written_again, copied_again };
  RepoPath file;
  Afterwards afterwards = Afterwards::nothing;
};

/// Write a file, which need not exist yet.
struct Rewrite {
  enum class Purpose { drop_corrupt_lines, drop_missing_versions, describe_installs };
  RepoPath file;
  std::string content;
  Purpose purpose;
};

struct Evict {
  enum class What { installed, downloaded, prefix };
  What what;
  std::string pattern;  ///< Or the prefix.
};

struct Migrate {
  bool to_split;
};

/// Run a command of ours that examines the repository.
struct Examine {
  enum class With { check, repair, repos };
  With with;
  std::string pattern;
};

struct RunMaven {
  enum class To {
    update,            ///< `value` is the flag that `-U` has to replace, if there is one.
    activate_profile,  ///< `value` is the profile's id.
    use_split_layout,
    use_flat_layout,
    write_plain_keys,
    ignore_origins,
    install,
    show_errors,
    update_and_show_errors,
    debug,
    use_other_local_repository,
    skip_prefixes_filter,
    wait_longer_for_locks,
    stop_daemon,
  };
  To to;
  std::string value;
};

/// Make the user the owner of the local repository.
struct TakeOwnership {
  os::NativePath root;
};

using Action = std::variant<Advice, Forget, Relabel, Trash, Rewrite, Evict, Migrate, Examine, RunMaven, TakeOwnership>;

}  // namespace fix

struct Fix {
  fix::Action action;
  std::string condition;   ///< When or why it helps, as the start of a sentence: `once it has been published`.
  bool automatic = false;  ///< `repair` and `diagnose --fix` apply it.
  /// If set, the command to show is `repair` with this pattern, which may be empty.
  std::optional<std::string> repair_pattern;
};
using Fixes = std::vector<Fix>;

inline Fix advice(std::string text) { return {fix::Advice{std::move(text)}}; }
inline Fix automatic(fix::Action action) { return {.action = std::move(action), .automatic = true}; }
inline Fix run_maven(fix::RunMaven::To to, std::string condition = {}) {
  return {fix::RunMaven{to}, std::move(condition)};
}

}  // namespace m2doctor
