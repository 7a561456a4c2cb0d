#include "change/removal.hpp"

#include <fmt/core.h>

#include "base/path.hpp"
#include "maven/layout.hpp"

namespace m2doctor {
namespace {

/// An install over a download counts too: its bytes are no longer the repository's.
bool is_only_copy(const FolderFile& file) {
  const bool unrecorded = file.provenance == Provenance::installed || file.provenance == Provenance::untracked;
  return unrecorded && file.artifact && !is_snapshot(file.artifact->version);
}

int turn_of(const FolderFile& file) {
  return file.kind == FileKind::metadata ? 0 : file.kind == FileKind::tracking ? 2 : 1;
}

}  // namespace

void Removal::remove(const FolderFile& file) {
  if (!is_mavens(file.kind)) return;
  removed_.insert(file.name);
  if (file.kind == FileKind::metadata) forgotten_.insert(file.name);
}

void Removal::rewrite(const FolderFile& file, std::string content) { rewritten_[file.name] = std::move(content); }

void Removal::disown(const FolderFile& file, const RepositoryKey& origin) {
  disowned_keys_.insert(fmt::format("{}>{}", file.name, to_string(origin)));
  disowned_files_.insert(file.name);
}

void Removal::take_side_files() {
  for (const auto& file : folder_.files) {
    const auto subject = subject_of(file.name);
    // A rewritten file's checksum would be wrong.
    if (subject != file.name && (removed_.contains(subject) || rewritten_.contains(subject))) remove(file);
  }
}

bool Removal::leaves_no_content() const {
  return std::ranges::none_of(folder_.files, [&](const FolderFile& file) {
    return (file.kind == FileKind::artifact || file.kind == FileKind::metadata) && !removes(file);
  });
}

void Removal::drop_keys(std::string_view name, const Properties::Filter& drop, Plan& plan) {
  const auto* file = folder_.find(name);
  if (file == nullptr || removes(*file) || !is_mavens(file->kind)) return;
  try {
    const Properties properties(directory_.read(file->name).value_or(""), join_path(directory_.path(), name));
    const auto dropped = std::ranges::count_if(properties.entries(), drop);
    if (dropped == 0) return;
    dropped == std::ssize(properties.entries()) ? remove(*file) : rewrite(*file, properties.without(drop));
  } catch (const Error& error) {
    plan.warnings.push_back(error.diagnostic());
  }
}

PlanItem Removal::finish(Plan& plan) {
  take_side_files();
  if (folder_.level == Level::version && !removed_.empty() && leaves_no_content()) {
    for (const auto& file : folder_.files) remove(file);
  }
  const auto names_what_goes = [&](const Property& entry) {
    const auto origin = parse_origin(entry.key);
    return origin && (removed_.contains(origin->file) || disowned_keys_.contains(entry.key));
  };
  if (!removed_.empty() || !disowned_keys_.empty()) {
    drop_keys(tracking_file_, names_what_goes, plan);
    drop_keys(legacy_tracking_file, names_what_goes, plan);
  }
  if (!forgotten_.empty()) {
    drop_keys(
        status_file,
        [&](const Property& entry) {
          return std::ranges::any_of(forgotten_, [&](const auto& name) { return is_status_key_of(entry.key, name); });
        },
        plan);
  }

  PlanItem item{.disowned = std::ssize(disowned_files_)};
  for (int turn = 0; turn <= 2; ++turn) {
    for (const auto& file : folder_.files) {
      if (turn_of(file) != turn) continue;
      const std::string path = join_path(folder_.path, file.name);
      if (removes(file)) {
        plan.edits.push_back({Edit::Action::remove, path, file.status, "", is_only_copy(file)});
        item.removed += {1, file.status.size};
        item.only_copy = item.only_copy || is_only_copy(file);
      } else if (const auto content = rewritten_.find(file.name); content != rewritten_.end()) {
        plan.edits.push_back({Edit::Action::rewrite, path, file.status, content->second});
      } else if (!is_mavens(file.kind) && !removed_.empty()) {
        plan.spared.push_back(path);
      }
    }
  }
  return item;
}

}  // namespace m2doctor
