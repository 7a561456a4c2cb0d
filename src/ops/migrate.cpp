// Installed and untracked files go to the local prefix, where every build looks. A download goes to the folder of each
// repository that it came from. Metadata goes to the folder of its repository, with its `resolver-status.properties`
// entries. A file is removed from its old place only when it is in all of its new places.

#include "ops/migrate.hpp"

#include <fmt/format.h>

#include "maven/format/metadata.hpp"
#include "maven/format/url.hpp"
#include "store/planners/eviction.hpp"
#include "store/planners/repository_names.hpp"
#include "store/planners/transfer.hpp"

namespace m2doctor {
namespace {

/// The edits to one `resolver-status.properties`. They are collected first, because each edit rewrites the whole file.
struct StatusChanges {
  std::set<std::string, std::less<>> added_files;  ///< Any earlier entries of these metadata files are out of date.
  std::vector<Property> entries;

  void apply(const FolderPlan& from, const Properties& status, FolderPlan& to) {
    to.drop_keys(status_file, [&](const Property& entry) { return added_files.contains(metadata_file_in(entry.key)); });
    std::ranges::sort(entries, {}, &Property::line);
    if (!entries.empty()) transfer_entries(*from.folder().find(status_file), status, entries, to);
  }
};

/// The `resolver-status.properties` entries of each metadata file, including files that were requested but not found.
std::map<std::string, std::vector<Property>> status_by_metadata_file(const Folder& folder, const Properties& status) {
  std::map<std::string, std::vector<Property>> entries;
  for (const auto& entry : status.entries()) entries[std::string(metadata_file_in(entry.key))].push_back(entry);
  for (const auto& file : folder.files) {
    if (file.kind == FileKind::metadata) entries.try_emplace(file.name);
  }
  return entries;
}

/// Maven treats only a version's own metadata as snapshot metadata, and only if the version ends in `-SNAPSHOT`.
Nature metadata_nature(const Entry& entry) {
  return entry.version.ends_with("-SNAPSHOT") ? Nature::snapshots : Nature::releases;
}

/// What the steps of one migration share, and where files belong in the target layout.
struct MigrationContext {
  PlanBuilder& builder;
  const Selection& selection;
  const RepositoryNames& names;
  SplitLayout layout;  ///< The target.
  KeyFunction folder_key;
  MigrationSummary summary;

  [[nodiscard]] bool by_repository() const { return layout.split && layout.split_remote_repository; }

  /// Empty if the name of the repository's folder depends on a URL that is not known.
  std::vector<RepoPath> cached_prefixes(Nature nature, const RepositoryKey& origin) {
    if (!by_repository()) return {layout.cached(nature, "")};
    const Strings keys = names.keys_for(origin, folder_key);
    if (keys.empty()) summary.ids_without_url.insert(origin.id);
    return map_each(keys, [&](const std::string& key) { return layout.cached(nature, key); });
  }

  /// The same folder under another prefix. Null if it is already in that prefix, or cannot be moved there.
  FolderPlan* destination(const FolderPlan& from, const RepoPath& prefix) {
    return prefix == from.entry().prefix ? nullptr : builder.destination(from, prefix);
  }

  /// Moves each repository's metadata, of any level, to that repository's prefix.
  void move_cached_metadata(FolderPlan& from, bool keep_original) {
    const auto status = from.read_properties(status_file).value_or(Properties{});
    std::map<FolderPlan*, StatusChanges> changes;
    for (const auto& [name, entries] : status_by_metadata_file(from.folder(), status)) {
      const auto key = repository_key_of_cache(name);
      const RepositoryKey origin = parse_repository_key(key.value_or(""));
      if (!key || !selection.takes_from(origin.id)) continue;
      const auto* file = from.folder().find(name);
      const auto prefixes = cached_prefixes(metadata_nature(from.entry()), origin);
      bool stays = keep_original || prefixes.empty();
      for (const auto& prefix : prefixes) {
        FolderPlan* to = destination(from, prefix);
        stays = stays || to == nullptr;
        if (to == nullptr || (file != nullptr ? !transfer_metadata(from, *file, *to, name) : to->will_have(name)))
          continue;
        if (file != nullptr) changes[to].added_files.insert(name);
        append(changes[to].entries, entries);
      }
      if (!stays) file == nullptr ? from.forget_metadata(name) : from.remove_moved(*file);
    }
    for (auto& [to, change] : changes) change.apply(from, status, *to);
  }
};

/// Moves the files of one version folder, each according to its origin.
class VersionMover {
 public:
  VersionMover(MigrationContext& context, FolderPlan& from) : context_(context), from_(from) {}

  void move() {
    const auto* tracking = folder_.find(tracking_file_);
    if (must_stay()) return;
    if (selection_.takes_all_installed()) move_install();
    for (const auto& file : folder_.files) {
      const bool is_download = (file.provenance == Provenance::downloaded && !file.is_contradicted()) ||
                               (file.is_build_in(folder_) && !file.came_from(""));
      const bool taken = selection_.takes_all_cached() || std::ranges::any_of(file.origins, [&](const auto& key) {
                           return selection_.takes_from(key.id);
                         });
      if (is_download && taken) move_download(file);
      if (file.kind == FileKind::last_updated && taken && folder_.find(main_file_of(file.name)) == nullptr)
        move_cached_failure(file);
    }
    for (const auto& file : folder_.files) {
      if (file.provenance == Provenance::copy) move_copy(file);
    }
    evict_orphaned_copies(from_);
    context_.move_cached_metadata(from_, false);
    move_the_rest();
    for (const auto& [to, keys] : keys_) {
      transfer_properties(from_, *tracking, *to,
                          [&, &keys = keys](const Property& entry) { return keys.contains(entry.key); });
    }
  }

 private:
  /// Without a readable tracking file, we cannot tell where the files belong. Links are never moved, so an install that
  /// includes a link stays where it is. So does a download whose POM or main artifact is a link.
  bool must_stay() {
    const bool has_install = std::ranges::any_of(folder_.files, &FolderFile::is_local_only);
    const auto* link = find_where(folder_.links, [&](const std::string& name) {
      const auto artifact =
          parse_companion_file(name) ? std::nullopt : parse_artifact_name(name, folder_.artifact(), folder_.version());
      return name == tracking_file_ || name == local_metadata_file ||
             (artifact && !artifact->may_be_backup && (has_install || artifact->classifier.empty()));
    });
    const Diagnostic* problem = folder_.problem_with(tracking_file_);
    if (problem == nullptr && link == nullptr) return false;
    builder_.warn({.message = "a folder cannot be moved",
                   .where = {from_.full_path_of("")},
                   .cause = problem != nullptr ? fmt::format("`{}` cannot be read: {}", tracking_file_, problem->cause)
                                               : fmt::format("`{}` in it is a link", *link)});
    return true;
  }

  void transfer(const FolderFile& file, FolderPlan& to, const std::vector<RepositoryKey>& origins) {
    transfer_artifact(builder_, from_, file, to);
    for (const auto& origin : origins) keys_[&to].insert(fmt::format("{}>{}", file.name, to_string(origin)));
    context_.summary.routes[{from_.entry().prefix, to.entry().prefix}] += {1, file.status.size};
    if (main_destination_ == nullptr || !file.is_local_only()) main_destination_ = &to;
  }

  bool has_conflict(const FolderFile& file, const FolderPlan& to) {
    if (preview_transfer(builder_, from_, file, to) != TransferResult::conflict) return false;
    warn_of_conflict(builder_, from_, file, to);
    return true;
  }

  /// An install moves completely or not at all, so that no jar ends up next to the POM of another build.
  void move_install() {
    const bool is_cache = context_.layout.split && from_.entry().prefix.is_within(context_.layout.remote_prefix);
    const auto files = find_all(folder_.files, [&](const FolderFile& file) {
      return file.is_local_only() && !file.is_build_in(folder_) &&
             (file.provenance != Provenance::untracked || !is_cache);
    });
    if (!files.empty()) {
      FolderPlan* to = context_.destination(from_, context_.layout.installed(nature_of(folder_.version())));
      if (to == nullptr || std::ranges::any_of(files, [&](auto* file) { return has_conflict(*file, *to); })) return;
      for (const auto* file : files) {
        transfer(*file, *to, file->origins);
        from_.remove_moved(*file, to);
      }
    }
    const auto* metadata = folder_.find(local_metadata_file);
    if (metadata == nullptr) return;
    FolderPlan* to = context_.destination(from_, context_.layout.installed(metadata_nature(from_.entry())));
    if (to == nullptr) return;
    transfer_metadata(from_, *metadata, *to, metadata->name);
    from_.remove_moved(*metadata);
  }

  /// An untracked snapshot build is assumed to be from the repositories whose metadata is in its folder.
  [[nodiscard]] std::vector<RepositoryKey> presumed_origins(const FolderFile& file) const {
    if (!file.origins.empty()) return file.origins;
    if (!context_.by_repository()) return {RepositoryKey{}};
    std::vector<RepositoryKey> origins;
    for (const auto& each : folder_.files) {
      if (const auto key = repository_key_of_cache(each.name)) origins.push_back(parse_repository_key(*key));
    }
    return origins;
  }

  void move_download(const FolderFile& file) {
    std::map<RepoPath, std::vector<RepositoryKey>> origins_by_prefix;
    for (const auto& origin : presumed_origins(file)) {
      const auto prefixes = context_.cached_prefixes(nature_of(from_.entry().version), origin);
      for (const auto& prefix : prefixes.empty() ? std::vector{from_.entry().prefix} : prefixes) {
        origins_by_prefix[prefix].push_back(origin);
      }
    }
    bool stays = origins_by_prefix.empty();
    const FolderPlan* moved_to = nullptr;
    for (const auto& [prefix, origins] : origins_by_prefix) {
      FolderPlan* to = context_.destination(from_, prefix);
      if (to == nullptr || has_conflict(file, *to)) {
        stays = true;
        continue;
      }
      transfer(file, *to, file.origins.empty() ? file.origins : origins);
      build_destinations_[{file.variant(), file.status.size}].insert(to);
      moved_to = to;
    }
    if (!stays) from_.remove_moved(file, moved_to);
  }

  /// Maven recreates a `-SNAPSHOT` copy whenever it differs from the build, so a conflicting copy is just skipped.
  void move_copy(const FolderFile& file) {
    for (FolderPlan* to : build_destinations_[{file.variant(), file.status.size}]) {
      if (preview_transfer(builder_, from_, file, *to) == TransferResult::linked) transfer(file, *to, {});
    }
  }

  /// The prefixes of the repositories that a `.lastUpdated` file names.
  std::vector<RepoPath> prefixes_named_in(const FolderFile& last_updated) {
    const Nature nature = nature_of(from_.entry().version);
    if (!context_.by_repository()) return context_.cached_prefixes(nature, {});
    std::vector<RepoPath> prefixes;
    const auto properties = from_.read_properties(last_updated.name).value_or(Properties{});
    for (const auto& repository : context_.names.all_configured()) {
      if (properties.find(with_trailing_slash(repository.url) + ".error") == nullptr) continue;
      for (const auto& prefix : context_.cached_prefixes(nature, {repository.id})) add_once(prefixes, prefix);
    }
    return prefixes;
  }

  void move_cached_failure(const FolderFile& last_updated) {
    const auto prefixes = prefixes_named_in(last_updated);
    for (const auto& prefix : prefixes) {
      if (FolderPlan* to = context_.destination(from_, prefix)) transfer_properties(from_, last_updated, *to);
    }
    if (!prefixes.empty() && !contains(prefixes, from_.entry().prefix)) from_.remove_moved(last_updated);
  }

  /// Once all artifacts have moved, the files that current Maven versions do not read follow them.
  void move_the_rest() {
    const auto stays = [&](const FolderFile& file) { return file.kind == FileKind::artifact && !from_.removes(file); };
    if (main_destination_ == nullptr || std::ranges::any_of(folder_.files, stays)) return;
    for (const auto& file : folder_.files) {
      const bool is_orphan = folder_.find(main_file_of(file.name)) == nullptr || file.kind == FileKind::temporary;
      const bool is_legacy_tracking =
          file.kind == FileKind::tracking && file.name != status_file && file.name != tracking_file_;
      if (!belongs_to_maven(file.kind) || from_.removes(file) || !(is_orphan || is_legacy_tracking)) continue;
      if (!main_destination_->will_have(file.name)) {
        const std::string bytes =
            is_legacy_tracking || file.kind == FileKind::last_updated ? from_.read(file.name).value_or("") : "";
        bytes.empty() ? main_destination_->link(file.name, from_.path_of(file.name), file.status)
                      : main_destination_->write(file.name, bytes, file.status);
      }
      from_.remove_moved(file);
    }
  }

  MigrationContext& context_;
  FolderPlan& from_;
  const Folder& folder_ = from_.folder();
  PlanBuilder& builder_ = context_.builder;
  const Selection& selection_ = context_.selection;
  const std::string& tracking_file_ = builder_.options().tracking_file;
  FolderPlan* main_destination_ = nullptr;             ///< Where the downloads went, or else the install.
  std::map<FolderPlan*, std::set<std::string>> keys_;  ///< The tracking entries to copy, by destination.
  /// Where the timestamped builds went, by classifier, extension and size.
  std::map<std::pair<std::pair<std::string, std::string>, std::int64_t>, std::set<FolderPlan*>> build_destinations_;
};

/// Moves the selected versions, and then the metadata of their artifacts and groups.
class Migrator {
 public:
  explicit Migrator(MigrationContext context) : context_(std::move(context)) {}

  MigrationSummary run(const Catalog& catalog) && {
    std::vector<const Entry*> sources;
    for (const auto& entry : catalog) {
      if (is_source(entry.prefix)) {
        sources.push_back(&entry);
      } else if (entry.has_artifacts() && selection_.matches(entry)) {
        context_.summary.other_prefixes.insert(entry.prefix);
      }
    }
    // Installs first: if an install and a download have the same name, Maven uses the install.
    std::ranges::stable_partition(sources, [](const Entry* entry) { return entry->installed || entry->untracked; });
    for (const auto* entry : sources) {
      const bool selected = selection_.matches(*entry) || (selection_.covers(*entry) && !entry->has_artifacts());
      if (entry->level == Level::version && selected) builder_.edit(*entry, [&](auto& edits) { move_version(edits); });
    }
    for (const auto* entry : sources) {
      const bool involved = selection_.covers(*entry) || touched_artifacts_.contains(entry->coordinate());
      if (entry->level != Level::version && involved) builder_.edit(*entry, [&](auto& edits) { move_metadata(edits); });
    }
    return std::move(context_.summary);
  }

 private:
  [[nodiscard]] bool is_source(const RepoPath& prefix) const {
    const SplitLayout& split = context_.layout;
    const auto nature = prefix.parent() == split.local_prefix ? prefix.name() : "";
    return !selection_.prefixes.empty() || prefix.empty() || prefix == split.local_prefix ||
           nature == split.releases_prefix || nature == split.snapshots_prefix || prefix.is_within(split.remote_prefix);
  }

  void move_version(FolderPlan& from) {
    VersionMover(context_, from).move();
    if (from.is_empty()) return;
    touched_artifacts_.insert(artifact_above(from.entry()).coordinate());
    if (builder_.empties(from.entry().path) || from.uninstalls()) unlisted_.insert(from.entry().path);
  }

  void move_listed_versions(FolderPlan& from, const FolderFile& file, FolderPlan& to) {
    const std::string bytes = from.read(file.name).value_or("");
    const std::string path = from.full_path_of(file.name);
    const Strings listed = parse_metadata(bytes, path).versions;
    const auto folders = folders_with_versions(from.entry(), builder_.options().layout);
    const Strings moving = copy_where(listed, [&](const std::string& version) {
      const auto leaves = [&](const auto& folder) { return unlisted_.contains(folder / version); };
      return std::ranges::any_of(folders, leaves) ||
             (selection_.covers(from.entry()) && !builder_.has_version(from.entry(), version));
    });
    if (moving.empty()) return;
    const auto theirs = to.read(file.name);
    Strings versions = theirs ? parse_metadata(*theirs, to.full_path_of(file.name)).versions : Strings{};
    const std::set<std::string> known(versions.begin(), versions.end());
    const Strings added = copy_where(moving, [&](const auto& version) { return !known.contains(version); });
    append(versions, added);
    if (!added.empty()) {
      to.write(file.name, !theirs && versions == listed ? bytes : with_versions(theirs.value_or(bytes), path, versions),
               file.status, added);
    }
    for (const auto& version : moving) builder_.remove_from_metadata(from.entry(), version);
  }

  void move_metadata(FolderPlan& from) try {
    context_.move_cached_metadata(from, !selection_.covers(from.entry()));
    const auto* file = selection_.takes_all_installed() ? from.folder().find(local_metadata_file) : nullptr;
    FolderPlan* to =
        file == nullptr ? nullptr : context_.destination(from, context_.layout.installed(Nature::releases));
    if (to == nullptr || contains(to->folder().links, file->name)) return;
    builder_.require_unchanged(*to, file->name);
    if (from.entry().level == Level::artifact) return move_listed_versions(from, *file, *to);
    const bool arrived =
        transfer_metadata(from, *file, *to, file->name) || from.read(file->name) == to->read(file->name);
    arrived ? from.remove_moved(*file) : warn_of_conflict(builder_, from, *file, *to);
  } catch (const Error& error) {
    builder_.warn(error.diagnostic());
  }

  MigrationContext context_;
  PlanBuilder& builder_ = context_.builder;
  const Selection& selection_ = context_.selection;
  std::set<std::string> touched_artifacts_;  ///< As `group:artifact`.
  std::set<RepoPath> unlisted_;              ///< The folders of the versions that are removed from their metadata.
};

/// The configured options, with `layout.split` set as requested.
LocalOptions target_options(const Environment& environment, bool to_split) {
  // A Maven version without the split layout ignores the properties that configure it.
  LocalOptions options = environment.config().release->splits ? environment.config().local
                                                              : environment.config_for(default_release()).local;
  SplitLayout& layout = options.layout;
  for (const auto& prefix :
       {layout.local_prefix.str(), layout.remote_prefix.str(), layout.releases_prefix, layout.snapshots_prefix}) {
    if (parse_prefix(prefix).str().starts_with('.') || has(prefix, "/.")) {
      throw UsageError({.message = fmt::format("cannot migrate with the prefix `{}`", prefix),
                        .cause = "folders whose names start with a dot are reserved for tools"});
    }
  }
  layout.split = to_split;
  return options;
}

}  // namespace

MigrateResult migrate(const Environment& environment, const MigrateRequest& request,
                      const Confirm<MigrateResult>& confirm) {
  const LocalOptions target = target_options(environment, request.to_split);
  ChangeSession session(environment, request.change);
  MigrateResult result;
  result.layout = target.layout;
  std::optional<RepositoryNames> names;
  const auto planner = [&](PlanBuilder& builder, const Catalog& catalog) {
    result.summary = Migrator({builder, request.selection, *names, target.layout, target.tracking_key}).run(catalog);
    result.hints = explain_no_match(request.selection, catalog);
  };
  result.plan = session.plan(request.selection, planner,
                             [&](Index& index) { names.emplace(environment.config(), read_repository_keys(index)); });
  session.confirm_and_apply(result, confirm);
  return result;
}

}  // namespace m2doctor
