#include "change/undo.hpp"

#include <set>

#include "base/digest.hpp"
#include "base/path.hpp"
#include "change/merge.hpp"
#include "maven/layout.hpp"

namespace m2doctor {
namespace {

class UndoPlanner {
 public:
  UndoPlanner(const os::Directory& root, const Change& change, std::string_view tracking_file)
      : root_(root), change_(change), tracking_file_(tracking_file), held_(holdings_of(root, change).files) {}

  /// Content is decided first, since whatever describes it depends on what comes back.
  UndoPlan plan() && {
    const auto& files = change_.journal.files;
    for (const auto& file : files) {
      if (!file.is_new && is_content(file)) plan_content(file);
    }
    auto content = std::exchange(result_.plan.edits, {});
    for (const auto& file : files) {
      if (!file.source.empty() && !parse_side_file(name_of(file.path)) && !is_redundant(file)) keep_link(file);
    }
    for (const auto& file : files) {
      if (!file.is_new && !is_content(file) && held_.contains(file.path)) plan_description(file);
    }
    // In the reverse order of a removal: tracking files, content, and then the metadata that points to it.
    auto& edits = result_.plan.edits;
    const auto metadata =
        std::ranges::stable_partition(edits, [&](const Edit& edit) { return name_of(edit.path) == tracking_file_; });
    edits.insert(metadata.begin(), content.begin(), content.end());
    for (auto file = files.rbegin(); file != files.rend() && result_.expired == 0; ++file) {
      if (file->is_new) plan_withdrawal(*file);
    }
    result_.plan.coordinates = change_.journal.coordinates;
    return std::move(result_);
  }

 private:
  using Action = Edit::Action;

  [[nodiscard]] bool is_content(const Journal::File& file) const {
    const auto name = name_of(file.path);
    return name != tracking_file_ && name != local_metadata_file && !parse_side_file(name);
  }

  [[nodiscard]] std::string in_trash(std::string_view path) const { return join_path(change_.files_folder(), path); }

  [[nodiscard]] std::optional<os::Status> status_of(std::string_view path) const {
    const auto folder = root_.below(parent_of(path));
    return folder ? folder->status(std::string(name_of(path))) : std::nullopt;
  }

  /// Nothing if it is missing, too large, or no regular file.
  [[nodiscard]] std::optional<std::string> bytes_of(std::string_view path) const try {
    const auto folder = root_.below(parent_of(path));
    return folder ? folder->read(std::string(name_of(path))) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }

  [[nodiscard]] bool are_alike(std::string_view path, std::string_view other) const {
    const auto ours = status_of(path);
    const auto theirs = status_of(other);
    if (!ours || !theirs || ours->type != os::FileType::regular || ours->size != theirs->size) return false;
    return ours->is_same_file(*theirs) ||
           root_.below(parent_of(path))
               ->has_same_bytes(std::string(name_of(path)), *root_.below(parent_of(other)),
                                std::string(name_of(other)));
  }

  [[nodiscard]] bool is_as_we_wrote_it(const Journal::File& file) const {
    const auto bytes = file.written.empty() ? std::nullopt : bytes_of(file.path);
    return bytes && sha1(*bytes) == file.written;
  }

  void add(Action action, const Journal::File& file, const std::optional<os::Status>& present,
           std::string content = {}) {
    Edit edit{action, file.path, present ? *present : held_.at(file.path), std::move(content)};
    edit.finds_none = !present;
    result_.plan.edits.push_back(std::move(edit));
  }

  /// Plans the file's return, unless something else has taken its place.
  bool bring_back(const Journal::File& file) {
    const auto present = status_of(file.path);
    if (!present) {
      add(Action::restore, file, present);
    } else if (are_alike(file.path, in_trash(file.path))) {
      add(Action::discard, file, present);
    } else if (is_as_we_wrote_it(file)) {
      add(Action::reinstate, file, present);
    } else {
      return false;
    }
    return true;
  }

  void plan_content(const Journal::File& file) {
    const bool is_held = held_.contains(file.path);
    if (is_held ? bring_back(file) : status_of(file.path).has_value()) {
      returning_.insert(file.path);
      returning_versions_.insert(version_key(parent_of(file.path)));
      return;
    }
    lost_.insert(file.path);
    const bool is_bookkeeping = bookkeeping_kind(name_of(file.path)).has_value();
    if (!is_bookkeeping) incomplete_folders_.emplace(parent_of(file.path));
    if (is_held) result_.superseded.push_back(file.path);
    // A change that was interrupted has not got to a file that Maven may have removed since.
    if (!is_held && !change_.is_unfinished()) ++result_.expired;
  }

  void plan_description(const Journal::File& file) {
    const auto name = name_of(file.path);
    const auto folder = parent_of(file.path);
    // A file that we rewrote, and that has gone since, may describe much that has gone with it.
    const bool as_before =
        (file.written.empty() || status_of(file.path)) && retracted(file).size() == file.added.size();
    bool done = false;
    if (name == tracking_file_) {
      done = (as_before && !incomplete_folders_.contains(folder) && bring_back(file)) || merge(file);
    } else if (name == local_metadata_file && is_version_list(bytes_of(in_trash(file.path)).value_or(""))) {
      done = (as_before && result_.expired == 0 && bring_back(file)) || merge(file);
    } else {
      // An old checksum must not end up beside a new file, nor an install's metadata beside another build.
      const bool orphaned = lost_.contains(join_path(folder, subject_of(name))) ||
                            (name == local_metadata_file && incomplete_folders_.contains(folder));
      done = !orphaned && bring_back(file);
    }
    if (done) return;
    lost_.insert(file.path);
    result_.superseded.push_back(file.path);
  }

  /// As `artifact/version`, since a list can lie under another prefix than its versions.
  static std::string version_key(std::string_view folder) {
    return join_path(name_of(parent_of(folder)), name_of(folder));
  }

  /// Whether the name that we gave a file can go, because the same bytes will be under the old one.
  [[nodiscard]] bool is_redundant(const Journal::File& link) const {
    if (result_.expired > 0 || lost_.contains(link.source)) return false;
    return are_alike(link.path, held_.contains(link.source) ? in_trash(link.source) : link.source);
  }

  void keep_link(const Journal::File& link) {
    if (!status_of(link.path)) return;
    kept_.insert(link.path);
    kept_.emplace(parent_of(link.path));
    kept_.insert(version_key(parent_of(link.path)));
  }

  /// The keys or versions that we added, less those of files that have to stay.
  [[nodiscard]] Entries retracted(const Journal::File& file) const {
    Entries entries;
    const auto folder = parent_of(file.path);
    for (const auto& entry : file.added) {
      const auto origin = parse_origin(entry);
      if (!kept_.contains(origin ? join_path(folder, origin->file) : version_key(join_path(folder, entry)))) {
        entries.insert(entry);
      }
    }
    return entries;
  }

  bool merge(const Journal::File& file) try {
    const auto folder = parent_of(file.path);
    const auto present = status_of(file.path);
    const Merge sides{file.path, present ? bytes_of(file.path) : std::nullopt,
                      bytes_of(in_trash(file.path)).value_or(""), retracted(file)};
    if (present && !sides.present) return false;
    const auto is_there = [&](std::string_view name) {
      const std::string path = join_path(folder, name);
      return !has(name, "/") && (returning_.contains(path) || (!lost_.contains(path) && status_of(path)));
    };
    const auto returns = [&](std::string_view version) {
      return returning_versions_.contains(version_key(join_path(folder, version)));
    };
    const auto merged =
        name_of(file.path) == local_metadata_file ? merge_version_list(sides, returns) : merge_record(sides, is_there);
    if (merged || !file.is_new) add(merged ? Action::merge : Action::discard, file, present, merged.value_or(""));
    return true;
  } catch (const Error&) {
    return false;
  }

  void plan_withdrawal(const Journal::File& file) {
    const auto present = status_of(file.path);
    if (!present) return;
    const auto folder = parent_of(file.path);
    if (!file.source.empty()) {
      const bool needed = kept_.contains(join_path(folder, subject_of(name_of(file.path))));
      if (!needed && is_redundant(file)) add(Action::withdraw, file, present);
    } else if (is_as_we_wrote_it(file) && !kept_.contains(folder) && retracted(file).size() == file.added.size()) {
      add(Action::withdraw, file, present);
    } else if (!file.added.empty()) {
      merge(file);
    }
  }

  const os::Directory& root_;
  const Change& change_;
  std::string_view tracking_file_;
  std::map<std::string, os::Status> held_;
  Entries returning_, returning_versions_, lost_, incomplete_folders_;
  Entries kept_;  ///< The new names that cannot be withdrawn, with their folders and version keys.
  UndoPlan result_;
};

}  // namespace

UndoPlan plan_undo(const os::Directory& root, const Change& change, std::string_view tracking_file) {
  return UndoPlanner(root, change, tracking_file).plan();
}

}  // namespace m2doctor
