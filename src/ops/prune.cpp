#include "ops/prune.hpp"

#include <fmt/format.h>

#include <map>

#include "base/display.hpp"
#include "maven/build/build.hpp"
#include "maven/format/metadata.hpp"
#include "maven/format/version.hpp"
#include "store/change/trash_contents.hpp"
#include "store/planners/branches.hpp"
#include "store/planners/eviction.hpp"

namespace m2doctor {
namespace {

/// A cached failure is stale after this time, because the default `updatePolicy` makes Maven check again.
constexpr Duration stale_after = std::chrono::days{1};

/// The remote metadata of a snapshot; nothing if there is none, or some cannot be read.
std::optional<std::vector<Metadata>> read_remote_metadata(const FolderPlan& edits) try {
  std::vector<Metadata> all;
  for (const auto& file : edits.folder().files) {
    if (file.kind != FileKind::metadata || file.name == local_metadata_file) continue;
    all.push_back(parse_metadata(edits.read(file.name).value_or(""), file.name));
  }
  return all.empty() ? std::nullopt : std::optional(all);
} catch (const Error&) {
  return std::nullopt;
}

/// Versions with the same key are ranked together. Each branch's installs are ranked separately, but all downloads
/// together.
std::string ranking_key(const Entry& entry, const SplitLayout& layout) {
  const RepoPath prefix = layout.without_nature(entry.prefix, nature_of(entry.version));
  const bool is_download = !entry.installed && !entry.untracked;
  return fmt::format("{}:{}:{}", is_download ? prefix.first_segment() : std::string_view(prefix), entry.group,
                     entry.artifact);
}

Selection only_installs(Selection selection) {
  selection.source = Source::installed;
  return selection;
}

/// Throws unless everything that the build needs is known.
Build resolve_completely(const Environment& environment, const std::string& project, const Strings& goals) {
  const Configuration config = environment.config_in(project);
  Build build = dry_run(config, {goals}, disk(), environment.now());
  if (build.complete) return build;
  const auto* missing = find_where(build.needs, &MissingArtifact::hides_graph);
  std::string cause = build.problems.empty() ? "" : build.problems.front().message;
  if (missing != nullptr) cause = missing->subject + " is missing, so its dependencies are unknown";
  throw Error(
      {.message = "cannot tell everything that the build needs, so nothing was changed",
       .where = {config.project.str()},
       .cause = cause,
       .fix = "run the build once with the same goals; `m2doctor resolve` in the project lists what is missing"});
}

/// Each policy is a method that adds to the plan. None leaves the selection or removes an only copy.
class Pruner {
 public:
  Pruner(const Environment& environment, PlanBuilder& builder, const Catalog& catalog, const Selection& selection)
      : environment_(environment), builder_(builder), catalog_(catalog), selection_(selection) {}

  /// The result has no plan yet. `size` is the repository's size without the trash.
  PruneResult run(const PrunePolicies& policies, const std::vector<Checkout>& checkouts, std::int64_t size) && {
    if (policies.installed_snapshots) installed_snapshots();
    for (const auto& checkout : checkouts) {
      installs_under(find_deleted_branch_prefixes(checkout, catalog_, selection_.prefixes, builder_.options().layout));
    }
    for (const auto& project : policies.projects) {
      const Build build = resolve_completely(environment_, project, policies.goals);
      needed_.insert(build.files.begin(), build.files.end());
      for (const auto& plugin : build.may_fetch_more) add_once(result_.may_fetch_more, plugin);
    }
    if (!policies.projects.empty()) not_needed();
    if (policies.keep_versions) keep_versions(*policies.keep_versions, environment_.config().release->version_order);
    if (policies.unused_for) unused_for(*policies.unused_for);
    if (policies.old_builds) old_builds();
    if (policies.temporary_files) temporary_files();
    // This is the last policy, because it removes only what is still too much after the others.
    if (policies.max_size) result_.excess = max_size(*policies.max_size, size);
    orphaned_metadata();
    return std::move(result_);
  }

 private:
  using Entries = std::vector<const Entry*>;

  void edit_each(const Entries& entries, PruneReason reason, const PlanBuilder::Planner& planner) {
    builder_.edit_each(entries, [&](FolderPlan& edits) {
      if (selection_.before && edits.folder().modified(builder_.options().tracking_file) >= *selection_.before) return;
      const Amount before = edits.summary().removed;
      planner(edits);
      const Amount after = edits.summary().removed;
      bytes_removed_ += after.bytes - before.bytes;
      if (after.files > before.files) edits.set_reason(reason);
    });
  }

  /// A version with an only copy is kept in full, because a jar is of little use without its POM.
  void remove_version(FolderPlan& edits, const Selection& origins) {
    if (std::ranges::any_of(edits.folder().files, &FolderFile::is_only_copy)) {
      result_.only_copies.insert(edits.entry().coordinate());
      builder_.report_contradictions(edits);
    } else {
      evict_version(edits, origins);
    }
  }

  void installed_snapshots() {
    const Selection installs = only_installs(selection_);
    const Entries entries = find_all(catalog_, [&](const Entry& entry) {
      return is_snapshot(entry.version) && entry.installed && selection_.matches(entry) &&
             selection_.source != Source::cached;
    });
    edit_each(entries, PruneReason::installed_snapshot, [&](FolderPlan& edits) { remove_version(edits, installs); });
  }

  void old_builds() {
    const Entries entries = find_all(catalog_, [&](const Entry& entry) {
      return is_snapshot(entry.version) && selection_.matches(entry) && selection_.source != Source::installed;
    });
    edit_each(entries, PruneReason::old_builds, [&](FolderPlan& edits) {
      const auto metadata = read_remote_metadata(edits);
      if (!metadata) return;
      for (const auto& file : edits.folder().files) {
        const auto is_current = [&](const Metadata& each) { return each.is_current_build(*file.artifact); };
        if (file.is_build_in(edits.folder()) && !file.came_from("") && std::ranges::none_of(*metadata, is_current) &&
            selection_.takes_origins_of(file)) {
          edits.remove(file);
        }
      }
      evict_orphaned_copies(edits);
    });
  }

  void keep_versions(std::size_t count, VersionOrder order) {
    Selection of_any_age = selection_;
    of_any_age.before.reset();
    std::map<std::string, std::vector<std::pair<Version, const Entry*>>> by_key;
    for (const auto& entry : catalog_) {
      if (!entry.has_artifacts() || !of_any_age.matches(entry) || builder_.empties(entry.path)) continue;
      by_key[ranking_key(entry, builder_.options().layout)].emplace_back(Version(entry.version, order), &entry);
    }
    Entries lower;
    for (auto& [key, versions] : by_key) {
      std::ranges::stable_sort(versions, [](const auto& a, const auto& b) { return a.first > b.first; });
      std::size_t higher = 0;
      for (std::size_t i = 0; i < versions.size(); ++i) {
        if (i > 0 && versions[i].first != versions[i - 1].first) ++higher;
        if (higher >= count) lower.push_back(versions[i].second);
      }
    }
    edit_each(lower, PruneReason::lower_version, [&](FolderPlan& edits) { remove_version(edits, selection_); });
  }

  void unused_for(Duration idle) {
    const auto times = builder_.root().access_times();
    if (times == os::AccessTimes::not_kept) {
      throw Error(
          {.message = "cannot tell which files are unused",
           .where = {builder_.root().path().str()},
           .cause = "the file system does not record access times (it may be mounted with `noatime`)",
           .fix = "remove by download time with `evict --cached --older-than DURATION`, or use `--keep-project`"});
    }
    if (times == os::AccessTimes::kept_daily && idle < std::chrono::days{1}) {
      builder_.warn(
          {.message =
               "this file system updates access times only once a day (`relatime`), so files in use may look unused"});
    }
    const Entries entries = find_all(catalog_, [&](const Entry& entry) {
      return entry.has_artifacts() && selection_.matches(entry) && entry.last_used < now_ - idle;
    });
    edit_each(entries, PruneReason::unused, [&](FolderPlan& edits) {
      if (edits.folder().last_used(builder_.options().tracking_file) < now_ - idle) remove_version(edits, selection_);
    });
  }

  void installs_under(const std::vector<RepoPath>& prefixes) {
    if (selection_.source == Source::cached) return;
    const Entries entries = find_all(
        catalog_, [&](const Entry& entry) { return contains(prefixes, entry.prefix) && selection_.matches(entry); });
    edit_each(entries, PruneReason::deleted_branch,
              [&](FolderPlan& edits) { remove_version(edits, only_installs(selection_)); });
  }

  void not_needed() {
    const auto is_download = [&](const FolderFile& file) {
      const auto key = repository_key_of_cache(file.name);
      if (file.kind == FileKind::metadata) return key && selection_.takes_from(parse_repository_key(*key).id);
      return file.provenance == Provenance::downloaded && selection_.takes_origins_of(file);
    };
    const Entries entries = find_all(
        catalog_, [&](const Entry& entry) { return entry.level != Level::prefix && selection_.covers(entry); });
    edit_each(entries, PruneReason::not_needed, [&](FolderPlan& edits) {
      if (std::ranges::any_of(edits.folder().files, &FolderFile::is_only_copy))
        return builder_.report_contradictions(edits);
      const os::NativePath folder = builder_.root().path() / edits.entry().path;
      for (const auto& file : edits.folder().files) {
        if (is_download(file) && !needed_.contains(folder / file.name)) edits.remove(file);
      }
      evict_orphaned_copies(edits);
    });
  }

  void temporary_files() {
    const auto is_needed = [&](const FolderFile& file) {
      if (file.kind == FileKind::temporary) return !file.is_abandoned(now_);
      return file.is_content() ||
             (belongs_to_maven(file.kind) && os::to_time(file.status.modified) >= now_ - stale_after);
    };
    const Entries entries = find_all(catalog_, [&](const Entry& entry) {
      return entry.has_temporary_files &&
             (selection_.matches(entry) || (selection_.covers(entry) && selection_.takes_all_cached()));
    });
    edit_each(entries, PruneReason::temporary_files, [&](FolderPlan& edits) {
      const bool all_stale = std::ranges::none_of(edits.folder().files, is_needed);
      for (const auto& file : edits.folder().files) {
        if (all_stale || file.is_abandoned(now_)) edits.remove(file);
      }
    });
  }

  /// Expires the oldest changes until the limit is met. Returns the excess that is left.
  std::int64_t expire_oldest_changes(std::int64_t excess_without_trash) {
    const auto changes = read_changes(builder_.root());
    std::int64_t excess = excess_without_trash + size_of_trash(builder_.root());
    for (const auto& change : changes) {
      const Amount amount =
          excess > 0 ? expirable_part(builder_.root(), change, builder_.options().tracking_file) : Amount{};
      if (amount.files == 0) continue;
      builder_.expire(change.identity(), amount);
      excess -= amount.bytes;
    }
    return excess;
  }

  /// `size` excludes the trash. Returns how far the repository will still exceed `limit`.
  std::int64_t max_size(std::int64_t limit, std::int64_t size) {
    const std::int64_t to_remove = expire_oldest_changes(size - bytes_removed_ - limit) + bytes_removed_;
    Entries by_use = find_all(catalog_, [&](const Entry& entry) { return selection_.matches(entry); });
    if (to_remove > bytes_removed_ && builder_.root().access_times() == os::AccessTimes::not_kept) {
      builder_.warn(
          {.message = "this file system does not record access times, so the oldest downloads are removed first"});
    }
    std::ranges::stable_sort(by_use, {}, &Entry::last_used);
    // Each round reads just enough folders to meet the limit. If some must be kept, another round follows.
    for (auto next = by_use.begin(); next != by_use.end() && bytes_removed_ < to_remove;) {
      Entries round;
      for (auto bytes = bytes_removed_; next != by_use.end() && bytes < to_remove;
           bytes += round.back()->amount.bytes) {
        round.push_back(*next++);
      }
      edit_each(round, PruneReason::least_recently_used, [&](FolderPlan& edits) {
        if (bytes_removed_ < to_remove) remove_version(edits, selection_);
      });
    }
    return std::max<std::int64_t>(to_remove - bytes_removed_, 0);
  }

  /// Removes the cached metadata of each artifact that loses its last version.
  void orphaned_metadata() {
    std::map<std::string, bool> is_gone;
    for (const auto& entry : catalog_) {
      if (!entry.has_artifacts()) continue;
      bool& gone = is_gone.try_emplace(artifact_above(entry).coordinate(), true).first->second;
      gone = gone && builder_.empties(entry.path);
    }
    for (const auto& entry : catalog_) {
      const auto found = entry.level == Level::artifact ? is_gone.find(entry.coordinate()) : is_gone.end();
      if (found == is_gone.end() || !found->second) continue;
      const auto folder = (builder_.root().path() / entry.path).with_suffix(os::NativePath::separator);
      if (const auto next = needed_.lower_bound(folder); next != needed_.end() && next->str().starts_with(folder))
        continue;
      builder_.edit(entry, [&](FolderPlan& edits) { evict_cached_metadata(edits, selection_); });
    }
  }

  const Environment& environment_;
  PlanBuilder& builder_;
  const Catalog& catalog_;
  const Selection& selection_;
  Time now_ = environment_.now();
  std::set<os::NativePath> needed_;  ///< The files that the projects' builds read.
  std::int64_t bytes_removed_ = 0;
  PruneResult result_;
};

}  // namespace

PruneResult prune(const Environment& environment, const PruneRequest& request, const Confirm<PruneResult>& confirm) {
  const auto checkouts = map_each(request.policies.git_repositories, read_checkout);
  ChangeOptions options = request.change;
  if (request.policies.max_size) options.use_trash = UseTrash::no;
  ChangeSession session(environment, std::move(options));
  PruneResult result;
  std::int64_t size = 0;
  const auto planner = [&](PlanBuilder& builder, const Catalog& catalog) {
    result = Pruner(environment, builder, catalog, request.selection).run(request.policies, checkouts, size);
    result.hints = explain_no_match(request.selection, catalog);
  };
  result.plan = session.plan(request.selection, planner, [&](Index& index) { size = total_amount(index).bytes; });
  if (result.excess > 0) {
    environment.warn({.message = fmt::format("the repository will still be {} too large", format_size(result.excess)),
                      .cause = "the remaining files are not selected, are not Maven's, or cannot be downloaded again"});
  }
  session.confirm_and_apply(result, confirm);
  return result;
}

std::vector<PruneEstimate> estimate_pruning(const Environment& environment, const Selection& selection,
                                            const std::vector<PrunePolicies>& alternatives) {
  environment.warn_of_home();
  const os::Directory root = environment.open_root();
  Catalog catalog;
  environment.with_index([&](Index& index) { catalog = read_catalog(index); });
  return map_each(alternatives, [&](const PrunePolicies& policies) -> PruneEstimate {
    try {
      PlanBuilder builder(root, environment.config().local, environment.threads());
      Pruner(environment, builder, catalog, selection).run(policies, {}, 0);
      const Plan plan = std::move(builder).finish();
      return {Amount{plan.amount(Edit::Action::remove).files, plan.bytes_freed()}};
    } catch (const Error& error) {
      return {std::nullopt, error.diagnostic().cause};
    }
  });
}

}  // namespace m2doctor
