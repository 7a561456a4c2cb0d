// Artifacts are hard-linked, which takes no space. Files that Maven rewrites in place are copied instead, because
// Maven's next write would otherwise change the original too.

#include "store/planners/transfer.hpp"

#include <fmt/format.h>

#include "maven/format/layout.hpp"

namespace m2doctor {
namespace {

/// The checksums, signatures and other files in `folder` that belong to the file `name`, whether or not it exists.
std::vector<const FolderFile*> companions_of(const Folder& folder, const std::string& name) {
  std::vector<const FolderFile*> companions;
  for (auto file = std::ranges::upper_bound(folder.files, name, {}, &FolderFile::name);
       file != folder.files.end() && file->name.starts_with(name); ++file) {
    if (main_file_of(file->name) == name) companions.push_back(&*file);
  }
  return companions;
}

void transfer_checksums_and_signatures(FolderPlan& from, const FolderFile& file, FolderPlan& to,
                                       const std::string& name) {
  for (const auto* companion : companions_of(from.folder(), file.name)) {
    // The checksum of a replaced download does not match it.
    if (companion->kind == FileKind::checksum && file.is_contradicted()) continue;
    const std::string new_name = name + companion->name.substr(file.name.size());
    if (to.will_have(new_name) || to.folder().find(new_name) != nullptr || contains(to.folder().links, new_name))
      continue;
    if (companion->kind == FileKind::last_updated) transfer_properties(from, *companion, to);
    if (companion->kind == FileKind::checksum || companion->kind == FileKind::signature) {
      to.link(new_name, from.path_of(companion->name), companion->status);
    }
  }
}

/// A file that was deleted by hand leaves its checksums behind. They must not apply to the new file of that name.
void replace_stale_checksums(const FolderPlan& from, const FolderFile& file, FolderPlan& to) {
  for (const auto* stale : companions_of(to.folder(), file.name)) {
    if (stale->kind != FileKind::checksum) continue;
    const auto ours = file.is_contradicted() ? std::nullopt : from.read(stale->name);
    if (ours != to.read(stale->name)) ours ? to.rewrite(*stale, *ours) : to.remove(*stale);
  }
}

}  // namespace

TransferResult preview_transfer(PlanBuilder& builder, const FolderPlan& from, const FolderFile& file,
                                const FolderPlan& to) try {
  if (contains(to.folder().links, file.name)) return TransferResult::conflict;
  if (!to.will_have(file.name))
    return to.folder().find(file.name) == nullptr ? TransferResult::linked : TransferResult::conflict;
  return os::have_same_bytes(builder.root(), from.path_of(file.name), to.source_of(file.name))
             ? TransferResult::already_present
             : TransferResult::conflict;
} catch (const os::SystemError& error) {
  builder.warn(error.diagnostic());
  return TransferResult::conflict;
}

void warn_of_conflict(PlanBuilder& builder, const FolderPlan& from, const FolderFile& file, const FolderPlan& to) {
  builder.warn({.message = "a file cannot be moved",
                .where = {from.full_path_of(file.name)},
                .cause = fmt::format("{} has a different file with that name", to.entry().path)});
}

TransferResult transfer_artifact(PlanBuilder& builder, FolderPlan& from, const FolderFile& file, FolderPlan& to) {
  const TransferResult result = preview_transfer(builder, from, file, to);
  if (result == TransferResult::conflict) {
    warn_of_conflict(builder, from, file, to);
    return result;
  }
  const std::string& tracking_file = builder.options().tracking_file;
  const FolderFile* tracking = from.folder().find(tracking_file);
  const FolderFile* existing = to.folder().find(file.name);
  to.prepare_for_artifact(tracking == nullptr ? os::FileTime{} : tracking->status.modified);
  builder.require_unchanged(to, tracking_file);
  if (existing != nullptr) builder.require_unchanged(to, file.name);
  if (file.is_only_copy() || (existing != nullptr && existing->is_only_copy())) to.remove_remote_origins(file.name);
  if (result == TransferResult::linked) {
    to.link(file.name, from.path_of(file.name), file.status);
    replace_stale_checksums(from, file, to);
  }
  transfer_checksums_and_signatures(from, file, to, file.name);
  return result;
}

bool transfer_metadata(FolderPlan& from, const FolderFile& file, FolderPlan& to, const std::string& name) {
  const auto bytes = to.will_have(name) || contains(to.folder().links, name) ? std::nullopt : from.read(file.name);
  if (!bytes) return false;
  to.write(name, *bytes, file.status);
  transfer_checksums_and_signatures(from, file, to, name);
  return true;
}

void transfer_properties(FolderPlan& from, const FolderFile& file, FolderPlan& to, const Properties::Filter& take) {
  const auto properties = from.read_properties(file.name);
  if (!properties) return;
  transfer_entries(file, *properties, take ? copy_where(properties->entries(), take) : properties->entries(), to);
}

void transfer_entries(const FolderFile& file, const Properties& properties, const std::vector<Property>& entries,
                      FolderPlan& to) {
  if (entries.empty() || to.will_have(file.name)) return void(to.add_keys(file.name, entries, file.status));
  to.write(file.name, properties.only(entries), file.status, map_each(entries, &Property::key));
}

}  // namespace m2doctor
