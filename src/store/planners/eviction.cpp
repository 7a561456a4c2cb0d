#include "store/planners/eviction.hpp"

#include <set>

namespace m2doctor {
namespace {

bool takes_artifact(const Entry& entry, const FolderFile& file, const Selection& selection) {
  if (file.is_contradicted() && !selection.names(entry)) return false;
  if (file.provenance == Provenance::installed) {
    return selection.source == Source::installed &&
           (selection.from.empty() ||
            std::ranges::any_of(selection.from, [&](const auto& id) { return file.came_from(id); }));
  }
  return file.provenance == Provenance::downloaded && selection.takes_origins_of(file);
}

void evict_by_origin(FolderPlan& edits, const Selection& selection) {
  for (const auto& file : edits.folder().files) {
    if (file.kind != FileKind::artifact) continue;
    if (takes_artifact(edits.entry(), file, selection)) {
      edits.remove(file);
    } else if (!selection.from.empty() && !(selection.source && file.provenance == Provenance::installed)) {
      for (const auto& origin : file.origins) {
        if (selection.takes_from(origin.id)) edits.remove_origin(file, origin);
      }
    }
  }
  evict_orphaned_copies(edits);
  evict_cached_metadata(edits, selection);
  const auto* metadata = edits.folder().find(local_metadata_file);
  if (metadata != nullptr && selection.takes_all_installed() &&
      std::ranges::none_of(edits.folder().files, &FolderFile::is_local_only)) {
    edits.remove(*metadata);
  }
}

}  // namespace

void evict_cached_metadata(FolderPlan& edits, const Selection& selection) {
  const Folder& folder = edits.folder();
  for (const auto& file : folder.files) {
    const auto subject = main_file_of(file.name);
    if (subject == local_metadata_file) continue;
    const auto key = repository_key_of_cache(subject);
    const bool is_cache_file =
        !file.artifact ? file.name == status_file || folder.level != Level::version : folder.find(subject) == nullptr;
    if (key ? selection.takes_from(parse_repository_key(*key).id) : is_cache_file && selection.takes_all_cached()) {
      edits.remove(file);
    }
  }
  for (const auto& id : selection.from) {
    if (selection.takes_from(id) && edits.will_have(status_file)) edits.forget_metadata(metadata_file_of(id));
  }
}

void evict_orphaned_copies(FolderPlan& edits) {
  const Folder& folder = edits.folder();
  std::set<std::pair<std::string, std::string>> with_builds;
  for (const auto& file : folder.files) {
    if (file.is_build_in(folder) && !edits.removes(file)) with_builds.insert(file.variant());
  }
  for (const auto& file : folder.files) {
    if (file.provenance == Provenance::copy && !with_builds.contains(file.variant())) edits.remove(file);
  }
}

void evict_version(FolderPlan& edits, const Selection& selection) {
  if (selection.picks_by_origin()) return evict_by_origin(edits, selection);
  for (const auto& file : edits.folder().files) edits.remove(file);
}

}  // namespace m2doctor
