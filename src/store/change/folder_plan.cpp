#include "store/change/folder_plan.hpp"

#include <fmt/format.h>

#include "maven/format/layout.hpp"

namespace m2doctor {

using Action = Edit::Action;

FolderPlan::FolderPlan(const os::Directory& root, Entry entry, Folder folder, std::string_view tracking_file)
    : root_(root), entry_(std::move(entry)), folder_(std::move(folder)), tracking_file_(tracking_file) {}

bool FolderPlan::will_have(std::string_view name) const {
  const Edit* edit = edit_of(name);
  return edit != nullptr ? edit->action != Action::remove : folder_.find(name) != nullptr;
}

RepoPath FolderPlan::source_of(std::string_view name) const {
  if (const Edit* edit = edit_of(name)) return edit->source;
  return will_have(name) ? path_of(name) : RepoPath{};
}

std::optional<std::string> FolderPlan::read(std::string_view name) const {
  if (!will_have(name)) return std::nullopt;
  const RepoPath source = source_of(name);
  if (source.empty()) return edit_of(name)->content;
  return root_.read_below(source);
}

std::optional<Properties> FolderPlan::read_properties(std::string_view name) try {
  return Properties(read(name).value_or(""), full_path_of(name));
} catch (const Error& error) {
  const auto is_same = [&](const Diagnostic& each) { return each.where.file == error.diagnostic().where.file; };
  if (std::ranges::none_of(warnings_, is_same)) warnings_.push_back(error.diagnostic());
  return std::nullopt;
}

void FolderPlan::remove(const FolderFile& file) {
  if (!belongs_to_maven(file.kind) || removes(file)) return;
  edits_.insert_or_assign(file.name, Edit{Action::remove, path_of(file.name), file.status, "", file.is_only_copy()});
  if (file.kind == FileKind::metadata) forgotten_.insert(file.name);
}

void FolderPlan::remove_moved(const FolderFile& file, const FolderPlan* destination) {
  remove(file);
  if (!removes(file)) return;
  Edit& edit = edits_.at(file.name);
  edit.moved = true;
  if (destination != nullptr) edit.moved_to = destination->path_of(file.name);
}

void FolderPlan::remove_damaged(const FolderFile& file) {
  remove(file);
  // An undo may restore the tracking entries only if the file will still look replaced. The trash keeps a file's
  // modification time, but not its change time.
  if (removes(file)) edits_.at(file.name).damaged = file.contradiction == Contradiction::newer;
}

bool FolderPlan::is_stale_key(const Property& entry) const {
  const auto origin = parse_origin(entry.key);
  return origin && folder_.find(origin->file) == nullptr && !contains(folder_.links, origin->file);
}

void FolderPlan::prepare_for_artifact(os::FileTime tracked_at) {
  if (!newest_tracked_at_) drop_keys(tracking_file_, [&](const Property& entry) { return is_stale_key(entry); });
  newest_tracked_at_ = std::max(newest_tracked_at_, std::optional(tracked_at));
}

void FolderPlan::remove_origin(const FolderFile& file, const RepositoryKey& origin) {
  removed_keys_.insert(fmt::format("{}>{}", file.name, to_string(origin)));
  files_losing_origin_.insert(file.name);
}

void FolderPlan::write(const std::string& name, std::string content, const os::Status& like, const Strings& added) {
  const FolderFile* file = folder_.find(name);
  Edit& edit = edits_[name];
  Strings all_added = std::move(edit.added);
  append(all_added, added);
  edit = {.action = file != nullptr ? Action::rewrite : Action::create,
          .path = path_of(name),
          .seen = file != nullptr ? file->status : like,
          .content = std::move(content),
          .added = std::move(all_added)};
  if (file == nullptr) edit.seen.size = std::ssize(edit.content);
}

void FolderPlan::link(const std::string& name, RepoPath source, const os::Status& status) {
  edits_.emplace(name,
                 Edit{.action = Action::link, .path = path_of(name), .seen = status, .source = std::move(source)});
}

void FolderPlan::drop_keys(std::string_view name, const Properties::Filter& drop) {
  const FolderFile* file = folder_.find(name);
  if (!will_have(name) || (file != nullptr && !belongs_to_maven(file->kind))) return;
  const auto properties = read_properties(name);
  const auto dropped = properties ? std::ranges::count_if(properties->entries(), drop) : 0;
  if (dropped == 0) return;
  if (dropped < std::ssize(properties->entries())) {
    write(std::string(name), properties->without(drop),
          os::Status(file != nullptr ? file->status : edit_of(name)->seen));
  } else if (file != nullptr) {
    remove(*file);
  } else {
    edits_.erase(std::string(name));
  }
}

std::int64_t FolderPlan::add_keys(std::string_view name, const std::vector<Property>& entries, const os::Status& like) {
  const auto properties = entries.empty() ? std::nullopt : read_properties(name);
  if (!properties) return 0;
  std::set<std::string_view> known;
  for (const auto& entry : properties->entries()) known.insert(entry.key);
  Strings added;
  for (const auto& entry : entries) {
    if (known.insert(entry.key).second) added.push_back(entry.key);
  }
  if (!added.empty()) write(std::string(name), properties->with(entries), like, added);
  return std::ssize(added);
}

bool FolderPlan::removes_all() const {
  return std::ranges::all_of(folder_.files,
                             [&](const auto& file) { return !belongs_to_maven(file.kind) || removes(file); });
}

bool FolderPlan::uninstalls() const {
  const auto stays = [&](const FolderFile& file) { return file.is_local_only() && !removes(file); };
  if (folder_.level != Level::version || std::ranges::any_of(folder_.files, stays)) return false;
  // The metadata can list a version whose installed files are gone. That matters once its downloads are removed too.
  return std::ranges::any_of(folder_.files, &FolderFile::is_local_only) || (removes_all() && !edits_.empty());
}

bool FolderPlan::leaves_no_content() const {
  const auto& files = folder_.files;
  return std::ranges::any_of(files, [&](const auto& file) { return file.is_content() && removes(file); }) &&
         std::ranges::none_of(files, [&](const auto& file) { return file.is_content() && !removes(file); }) &&
         std::ranges::none_of(edits_, [](const auto& each) { return each.second.makes_a_file(); });
}

void FolderPlan::untrack_contradicted_files() {
  for (const auto& file : folder_.files) {
    if (!file.is_contradicted() || removes(file)) continue;
    remove_remote_origins(file.name);
    has_untracked_files_ = true;
  }
}

void FolderPlan::update_tracking_file() {
  // A download must not be newer than its tracking file, so the tracking file may need a later modification time.
  const FolderFile* tracking = folder_.find(tracking_file_);
  const bool time_advances =
      newest_tracked_at_ && (tracking == nullptr || tracking->status.modified < *newest_tracked_at_);
  // A later time, or a removed checksum, can hide that a download was replaced.
  const auto is_lost_checksum = [&](const FolderFile& file) {
    return file.kind == FileKind::checksum && removes(file);
  };
  if (time_advances || std::ranges::any_of(folder_.files, is_lost_checksum)) untrack_contradicted_files();
  const auto is_removed = [&](const Property& entry) {
    const auto origin = parse_origin(entry.key);
    if (!origin) return false;
    const FolderFile* file = folder_.find(origin->file);
    return (file != nullptr && removes(*file)) || removed_keys_.contains(entry.key) ||
           (!origin->repository_key.empty() && not_downloads_.contains(origin->file));
  };
  drop_keys(tracking_file_, is_removed);
  drop_keys(legacy_tracking_file, is_removed);
  Edit* edit = find_value(edits_, tracking_file_);
  if (edit == nullptr || !(newest_tracked_at_ || has_untracked_files_)) return;
  edit->runs_first = true;
  if (time_advances) edit->modified = newest_tracked_at_;
}

void FolderPlan::add_dependent_edits() {
  if (const auto* metadata = folder_.find(local_metadata_file); metadata != nullptr && uninstalls()) remove(*metadata);
  for (const auto& file : folder_.files) {
    // A rewritten file's checksum would be wrong.
    const Edit* subject = main_file_of(file.name) == file.name ? nullptr : edit_of(main_file_of(file.name));
    if (subject != nullptr && !subject->makes_a_file()) subject->moved ? remove_moved(file) : remove(file);
  }
  if (folder_.level == Level::version && leaves_no_content()) {
    for (const auto& file : folder_.files) remove(file);
  }
  update_tracking_file();
  if (forgotten_.empty()) return;
  drop_keys(status_file, [&](const Property& entry) { return forgotten_.contains(metadata_file_in(entry.key)); });
}

PlanItem FolderPlan::summary() const {
  PlanItem item{.entry = entry_, .files_losing_origin = std::ssize(files_losing_origin_), .reason = reason_};
  for (const auto& [name, edit] : edits_) {
    if (edit.action == Action::remove) item.removed += {1, edit.seen.size};
    item.only_copy = item.only_copy || (edit.only_copy && !edit.moved);
  }
  return item;
}

}  // namespace m2doctor
