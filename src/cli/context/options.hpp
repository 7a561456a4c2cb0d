#pragma once

#include <string_view>
#include <vector>

// The table of our flags, for parsing, help and completion. Maven's flags are in maven/launcher/maven_flags.cpp.
namespace m2doctor {

/// What a flag's value or an operand is. This decides what the shell completes.
enum class ValueKind { none, text, choice, file, folder, maven, repository_id, prefix, coordinate, goal, change_id };

struct Option {
  std::string_view name;  ///< Without the dashes.
  std::string_view help;
  ValueKind kind = ValueKind::none;
  std::string_view value = {};  ///< The value's name in help. For a choice: the choices, the default first.
  char letter = 0;
};
using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
  append(first, second);
  return first;
}

// clang-format off
namespace flag {
using enum ValueKind;

// Every command
constexpr Option repo{"repo", "the local repository; by default, the one that Maven would use", folder, "DIR"};
constexpr Option maven_version{"maven", "answer for this Maven; by default, the one that would run here", maven, "VERSION|HOME"};
constexpr Option embedded{"embedded", "answer for Maven inside an IDE, which also caches transfer errors"};
constexpr Option index{"index", "keep the index in this file", file, "FILE"};
constexpr Option no_refresh{"no-refresh", "use the index without updating it first"};
constexpr Option json{"json", "print one JSON object"};
constexpr Option color{"color", "when to use colour", choice, "auto|always|never"};
constexpr Option help{"help", "show help", none, "", 'h'};
constexpr Option version{"version", "show the version", none, "", 'v'};
// For a command that does not list it, `--threads` is Maven's `-T`.
constexpr Option threads{"threads", "read and remove files with this many threads", text, "N"};

// Selection
constexpr Option split_prefix{"prefix", "only what is under this prefix of a split repository", prefix, "PREFIX"};
constexpr Option from{"from", "only what was downloaded from this repository id", repository_id, "ID"};
constexpr Option installed{"installed", "only what was installed by mvn install"};
constexpr Option cached{"cached", "only what was downloaded"};
constexpr Option snapshots{"snapshots", "only snapshots"};
constexpr Option releases{"releases", "only releases"};
constexpr Option older_than{"older-than", "only what was downloaded or installed longer ago than this, such as 30d", text, "DURATION"};
constexpr Option exclude{"exclude", "leave out what matches this pattern", coordinate, "PATTERN"};

// Changes
constexpr Option yes{"yes", "apply the plan without asking", none, "", 'y'};
constexpr Option dry_run{"dry-run", "only show the plan"};
constexpr Option wait{"wait", "how long to wait for running builds and locks; 1m by default", text, "DURATION"};
constexpr Option force{"force", "continue even if a build is running or Maven's locks cannot be taken"};
constexpr Option redis{"redis", "take Redisson's locks on this Redis server", text, "URL"};
constexpr Option no_trash{"no-trash", "delete files at once; this cannot be undone"};

// The policies of `prune`
constexpr Option installed_snapshots{"installed-snapshots", "snapshots that were installed by mvn install"};
constexpr Option old_builds{"old-builds", "timestamped snapshots that the metadata no longer names"};
constexpr Option keep_versions{"keep-versions", "all but the N highest versions of each artifact", text, "N"};
constexpr Option unused_for{"unused-for", "versions that have not been read for this long", text, "DURATION"};
constexpr Option max_size{"max-size", "the least recently used versions, permanently, until the repository fits", text, "SIZE"};
constexpr Option dead_branches{"dead-branches", "what was installed for branches that the git repository in DIR no longer has", folder, "DIR"};
constexpr Option keep_project{"keep-project", "downloads that the build in DIR does not need; repeat it for more projects", folder, "DIR"};
constexpr Option goals{"goals", "the phases and goals for --keep-project; verify by default", text, "LIST"};
constexpr Option leftovers{"leftovers", "partial downloads, temporary files, and folders with only old .lastUpdated files"};

// Other commands
constexpr Option all{"all", "list everything, not just the first few of each kind"};
constexpr Option sort{"sort", "by name, largest first, or oldest first", choice, "name|size|age"};
constexpr Option limit{"limit", "show only the first N", text, "N"};
constexpr Option plugin{"plugin", "resolve it as a plugin, from the plugin repositories"};
constexpr Option fix{"fix", "apply the fixes, as one change that can be undone"};
constexpr Option tree{"tree", "show the dependency tree of each module and plugin"};
constexpr Option files{"files", "list the files in the local repository that the build reads"};
constexpr Option library{"library", "resolve this artifact instead of the project, even if it looks like a goal", coordinate, "COORDINATE"};
constexpr Option drop_old{"drop-old", "also remove the old id"};
constexpr Option to{"to", "the layout to move to", choice, "split|flat"};
constexpr Option empty{"empty", "delete the files in the trash permanently"};

inline const Options for_every_command{repo, maven_version, embedded, index, no_refresh, json, color, help, version};
inline const Options for_selection{split_prefix, from, installed, cached, snapshots, releases, older_than, exclude};
inline const Options for_changes{yes, dry_run, wait, force, redis};

}  // namespace flag
// clang-format on

}  // namespace m2doctor
