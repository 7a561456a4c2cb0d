#include "change/evict.hpp"

#include <map>
#include <set>

#include "base/path.hpp"
#include "change/removal.hpp"
#include "maven/metadata.hpp"

namespace m2doctor {
namespace {

class EvictionPlanner {
 public:
  EvictionPlanner(const os::Directory& root, const Selection& selection, const LocalOptions& options)
      : root_(root), selection_(selection), options_(options) {}

  Plan plan(const Catalog& catalog) && {
    std::vector<const Entry*> entries;
    for (const auto& entry : catalog) entries.push_back(&entry);
    std::ranges::sort(entries, {}, &Entry::path);
    for (const auto* entry : entries) {
      if (entry->level == Level::version && is_worth_reading(*entry))
        with_folder(*entry, &EvictionPlanner::plan_version);
    }
    auto of_versions = std::exchange(plan_.edits, {});
    for (const auto* entry : entries) {
      const bool involved = selection_.covers(*entry) || dropped_.contains(entry->path);
      if (entry->level != Level::version && involved) with_folder(*entry, &EvictionPlanner::plan_lists);
    }
    std::ranges::move(of_versions, std::back_inserter(plan_.edits));
    return std::move(plan_);
  }

 private:
  using Step = void (EvictionPlanner::*)(const Entry&, const os::Directory&, const Folder&);

  /// A snapshot's folder can hold a repository's metadata and none of its files.
  [[nodiscard]] bool is_worth_reading(const Entry& entry) const {
    return selection_.matches(entry) ||
           (selection_.covers(entry) && (is_snapshot(entry.version) || takes_all_cached()));
  }

  void with_folder(const Entry& entry, Step step) {
    const auto directory = root_.below(entry.path);
    if (!directory) return;
    const Folder folder = read_folder(*directory, entry.path, directory->list(), options_.tracking_file);
    if (folder.level == entry.level) (this->*step)(entry, *directory, folder);
  }

  [[nodiscard]] bool takes_all_installed() const {
    return selection_.source != Source::cached && selection_.from.empty();
  }
  [[nodiscard]] bool takes_all_cached() const {
    return selection_.source != Source::installed && selection_.from.empty();
  }
  [[nodiscard]] bool takes_from(const std::string& id) const {
    return takes_all_cached() || (selection_.source != Source::installed && contains(selection_.from, id));
  }

  [[nodiscard]] bool takes_artifact(const FolderFile& file) const {
    if (!selection_.picks_by_origin()) return true;
    if (file.provenance == Provenance::installed) {
      return selection_.source == Source::installed &&
             (selection_.from.empty() ||
              std::ranges::any_of(selection_.from, [&](const auto& id) { return file.came_from(id); }));
    }
    return file.provenance == Provenance::downloaded &&
           std::ranges::all_of(file.origins, [&](const auto& origin) { return takes_from(origin.id); });
  }

  /// What the repositories left beside the artifacts: their metadata, and the record of asking them.
  void take_cached_records(const Folder& folder, Removal& removal) const {
    for (const auto& file : folder.files) {
      const auto subject = subject_of(file.name);
      if (subject == local_metadata_file) continue;
      const auto key = repository_key_of_metadata(subject);
      const bool is_record =
          !file.artifact ? file.name == status_file || folder.level != Level::version : folder.find(subject) == nullptr;
      if (key ? takes_from(parse_repository_key(*key).id) : is_record && takes_all_cached()) removal.remove(file);
    }
    for (const auto& id : selection_.from) {
      if (takes_from(id)) removal.forget_metadata(metadata_file_of(id));
    }
  }

  void take_artifacts(const Folder& folder, Removal& removal) const {
    std::set<std::pair<std::string, std::string>> builds_that_stay;
    for (const auto& file : folder.files) {
      if (file.kind != FileKind::artifact || !file.artifact) continue;
      if (takes_artifact(file)) {
        removal.remove(file);
      } else if (file.artifact->version != folder.version()) {
        builds_that_stay.emplace(file.artifact->classifier, file.artifact->extension);
      }
    }
    for (const auto& file : folder.files) {
      if (file.kind != FileKind::artifact || !file.artifact || removal.removes(file)) continue;
      if (file.provenance == Provenance::copy &&
          !builds_that_stay.contains({file.artifact->classifier, file.artifact->extension})) {
        removal.remove(file);
      } else if (!selection_.from.empty() && !(selection_.source && file.provenance == Provenance::installed)) {
        for (const auto& origin : file.origins) {
          if (takes_from(origin.id)) removal.disown(file, origin);
        }
      }
    }
  }

  void plan_version(const Entry& entry, const os::Directory& directory, const Folder& folder) {
    if (selection_.before && folder.modified(options_.tracking_file) >= *selection_.before) return;
    Removal removal(directory, folder, options_.tracking_file);
    take_artifacts(folder, removal);
    take_cached_records(folder, removal);
    const auto is_own = [](const FolderFile& file) {
      return file.provenance == Provenance::installed || file.provenance == Provenance::untracked;
    };
    const bool own_stay =
        std::ranges::any_of(folder.files, [&](const auto& file) { return is_own(file) && !removal.removes(file); });
    const bool own_go =
        std::ranges::any_of(folder.files, [&](const auto& file) { return is_own(file) && removal.removes(file); });
    const bool uninstalls = !own_stay && (own_go || takes_all_installed());
    for (const auto& file : folder.files) {
      if (!selection_.picks_by_origin() || (uninstalls && file.name == local_metadata_file)) removal.remove(file);
    }
    PlanItem item = removal.finish(plan_);
    if (item.removed.files + item.disowned == 0) return;
    if (uninstalls) {
      dropped_[std::string(parent_of(entry.path))].insert(entry.version);
      if (const auto sibling = under_sibling_prefix(entry, Nature::releases)) dropped_[*sibling].insert(entry.version);
    }
    item.entry = entry;
    plan_.items.push_back(std::move(item));
  }

  /// With `splitLocal`, the list under `releases` also names the versions under `snapshots`.
  [[nodiscard]] std::optional<std::string> under_sibling_prefix(const Entry& entry, Nature wanted) const {
    for (const auto& names : {options_.layout, SplitLayout{}}) {
      const bool to_releases = wanted == Nature::releases;
      if (name_of(entry.prefix) != (to_releases ? names.snapshots_prefix : names.releases_prefix)) continue;
      const auto prefix =
          join_path(parent_of(entry.prefix), to_releases ? names.releases_prefix : names.snapshots_prefix);
      return join_path(prefix, folder_of(entry.group, entry.artifact));
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_folder(const Entry& entry, const std::string& version) const {
    const auto sibling = under_sibling_prefix(entry, Nature::snapshots);
    return root_.below(join_path(entry.path, version)) || (sibling && root_.below(join_path(*sibling, version)));
  }

  /// An artifact that is selected as a whole also loses the versions that were gone before.
  void shorten_version_list(const Entry& entry, const os::Directory& directory, const FolderFile& file,
                            Removal& removal) {
    const bool whole = selection_.covers(entry) && takes_all_installed();
    const std::string path = join_path(directory.path(), file.name);
    try {
      const std::string bytes = directory.read(file.name).value_or("");
      Strings versions = parse_metadata(bytes, path).versions;
      const auto& dropped = dropped_[entry.path];
      const auto lost = std::erase_if(versions, [&](const auto& version) {
        return dropped.contains(version) || (whole && !has_folder(entry, version));
      });
      if (versions.empty() && (whole || lost > 0)) return removal.remove(file);
      if (lost > 0) removal.rewrite(file, with_versions(bytes, path, versions));
    } catch (const Error& error) {
      whole ? removal.remove(file) : plan_.warnings.push_back(error.diagnostic());
    }
  }

  void plan_lists(const Entry& entry, const os::Directory& directory, const Folder& folder) {
    Removal removal(directory, folder, options_.tracking_file);
    if (selection_.covers(entry)) take_cached_records(folder, removal);
    if (const auto* installed = folder.find(local_metadata_file)) {
      if (entry.level == Level::artifact) {
        shorten_version_list(entry, directory, *installed, removal);
      } else if (selection_.covers(entry) && takes_all_installed()) {
        removal.remove(*installed);
      }
    }
    removal.finish(plan_);
  }

  const os::Directory& root_;
  const Selection& selection_;
  const LocalOptions& options_;
  std::map<std::string, std::set<std::string>> dropped_;  ///< The versions that each artifact's folder no longer has.
  Plan plan_;
};

}  // namespace

Plan plan_eviction(const os::Directory& root, const Catalog& catalog, const Selection& selection,
                   const LocalOptions& options) {
  return EvictionPlanner(root, selection, options).plan(catalog);
}

}  // namespace m2doctor
