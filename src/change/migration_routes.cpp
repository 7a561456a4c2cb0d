#include "change/migration_routes.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "change/transfer.hpp"

namespace m2doctor {

MigrationRoutes::MigrationRoutes(Draft& draft, const Selection& selection, const Migration& job,
                                 const RepositoryNames& names, Migrated& result)
    : draft_(draft),
      selection_(selection),
      names_(names),
      layout_(job.split_side),
      folder_key_(job.folder_key),
      result_(result) {
  layout_.split = job.to_split;
}

bool MigrationRoutes::by_repository() const { return layout_.split && layout_.split_remote_repository; }

Nature MigrationRoutes::metadata_nature(const Entry& entry) {
  return entry.version.ends_with("-SNAPSHOT") ? Nature::snapshots : Nature::releases;
}

Strings MigrationRoutes::cached_prefixes(Nature nature, const RepositoryKey& origin) {
  if (!by_repository()) return {layout_.cached(nature, "")};
  Strings prefixes;
  for (const auto& key : names_.spell(origin, folder_key_)) prefixes.push_back(layout_.cached(nature, key));
  if (prefixes.empty()) result_.unplaced_ids.insert(origin.id);
  return prefixes;
}

FolderEdits* MigrationRoutes::twin(const FolderEdits& from, const std::string& prefix) {
  if (prefix == from.entry().prefix) return nullptr;
  const Entry entry = with_prefix(from.entry(), prefix);
  FolderEdits* to = draft_.target(entry);
  if (to == nullptr) {
    draft_.warn({.message = "a folder stays where it is",
                 .where = {join_path(draft_.root().path(), from.entry().path)},
                 .cause = fmt::format("`{}` is in the way, or is no place in the repository", entry.path)});
  }
  return to;
}

void MigrationRoutes::move_cached_metadata(FolderEdits& from, bool keep_original) {
  std::set<std::string> names;
  for (const auto& file : from.folder().files) {
    if (file.kind == FileKind::metadata) names.insert(file.name);
  }
  const auto status = from.read_record(status_file).value_or(Properties{});
  for (const auto& entry : status.entries()) names.emplace(metadata_file_in(entry.key));
  for (const auto& name : names) {
    const auto key = repository_key_of_cache(name);
    const RepositoryKey origin = parse_repository_key(key.value_or(""));
    if (!key || !selection_.takes_from(origin.id)) continue;
    const Strings prefixes = cached_prefixes(metadata_nature(from.entry()), origin);
    const auto placed =
        std::ranges::count_if(prefixes, [&](const auto& prefix) { return copy_metadata(from, name, prefix); });
    if (keep_original || prefixes.empty() || placed < std::ssize(prefixes)) continue;
    const auto* file = from.folder().find(name);
    file == nullptr ? from.forget_metadata(name) : from.remove_moved(*file);
  }
}

/// Of a file that was asked for in vain, there is only the record.
bool MigrationRoutes::copy_metadata(FolderEdits& from, const std::string& name, const std::string& prefix) {
  FolderEdits* to = twin(from, prefix);
  if (to == nullptr) return false;
  if (const auto* file = from.folder().find(name)) {
    bring_metadata(from, *file, *to, name);
  } else if (!to->will_have(name)) {
    bring_record(from, *from.folder().find(status_file), *to,
                 [&](const Property& entry) { return is_status_key_of(entry.key, name); });
  }
  return true;
}

}  // namespace m2doctor
