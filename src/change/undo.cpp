#include "change/undo.hpp"

#include <set>

#include "base/digest.hpp"
#include "base/path.hpp"
#include "maven/layout.hpp"
#include "maven/metadata.hpp"

namespace m2doctor {
namespace {

using Action = Edit::Action;

class UndoPlanner {
 public:
  UndoPlanner(const os::Directory& root, const Change& change, std::string_view tracking_file)
      : root_(root), change_(change), tracking_file_(tracking_file), held_(holdings_of(root, change).files) {}

  /// Content is decided first, since whatever describes it depends on what comes back.
  UndoPlan plan() && {
    for (const auto& file : change_.journal.files) {
      if (is_content(file)) plan_content(file);
    }
    auto content = std::exchange(result_.plan.edits, {});
    for (const auto& file : change_.journal.files) {
      if (!is_content(file) && held_.contains(file.path)) plan_description(file);
    }
    // In the reverse order of a removal: tracking files, content, and then the metadata that points to it.
    auto& edits = result_.plan.edits;
    const auto metadata =
        std::ranges::stable_partition(edits, [&](const Edit& edit) { return name_of(edit.path) == tracking_file_; });
    edits.insert(metadata.begin(), content.begin(), content.end());
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_content(const Journal::File& file) const {
    const auto name = name_of(file.path);
    return name != tracking_file_ && name != local_metadata_file && !parse_side_file(name);
  }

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

  [[nodiscard]] std::optional<std::string> held_bytes(const Journal::File& file) const {
    return bytes_of(join_path(change_.files_folder(), file.path));
  }

  void add(Action action, const Journal::File& file, const std::optional<os::Status>& present,
           std::string content = {}) {
    result_.plan.edits.push_back({action, file.path, present.value_or(held_.at(file.path)), std::move(content)});
  }

  /// Plans the file's return, unless something else has taken its place.
  bool bring_back(const Journal::File& file) {
    const auto present = status_of(file.path);
    if (!present) {
      add(Action::restore, file, present);
      return true;
    }
    const bool may_match = !file.rewritten_to.empty() || present->size == held_.at(file.path).size;
    const auto bytes = may_match ? bytes_of(file.path) : std::nullopt;
    if (!bytes || (sha1(*bytes) != file.rewritten_to && bytes != held_bytes(file))) return false;
    add(bytes == held_bytes(file) ? Action::discard : Action::reinstate, file, present);
    return true;
  }

  void lose(const Journal::File& file) {
    lost_.insert(file.path);
    if (!bookkeeping_kind(name_of(file.path))) incomplete_folders_.emplace(parent_of(file.path));
  }

  void plan_content(const Journal::File& file) {
    const bool is_held = held_.contains(file.path);
    if (is_held ? bring_back(file) : status_of(file.path).has_value()) {
      returning_.insert(file.path);
      const auto folder = parent_of(file.path);
      returning_versions_.emplace(join_path(name_of(parent_of(folder)), name_of(folder)));
      return;
    }
    lose(file);
    is_held ? result_.superseded.push_back(file.path) : void(++result_.expired);
  }

  void plan_description(const Journal::File& file) {
    const auto name = name_of(file.path);
    const auto folder = parent_of(file.path);
    bool done = false;
    if (name == tracking_file_) {
      done =
          (!incomplete_folders_.contains(folder) && is_as_we_left_it(file) && bring_back(file)) || merge_tracking(file);
    } else if (name == local_metadata_file && is_version_list(file)) {
      done = (result_.expired == 0 && is_as_we_left_it(file) && bring_back(file)) || merge_version_list(file);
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

  /// A file that we rewrote, and that has gone since, may describe much that has gone with it.
  [[nodiscard]] bool is_as_we_left_it(const Journal::File& file) const {
    return file.rewritten_to.empty() || status_of(file.path);
  }

  [[nodiscard]] bool is_version_list(const Journal::File& file) const try {
    return !parse_metadata(held_bytes(file).value_or(""), file.path).versions.empty();
  } catch (const Error&) {
    return false;
  }

  bool merge_tracking(const Journal::File& file) try {
    const auto present = status_of(file.path);
    const auto bytes = present ? bytes_of(file.path) : "";
    if (!bytes) return false;
    const Properties old(held_bytes(file).value_or(""), file.path);
    std::string merged = Properties(*bytes, file.path).with_entries_of(old, [&](const Property& entry) {
      const auto origin = parse_origin(entry.key);
      const std::string path = origin ? join_path(parent_of(file.path), origin->file) : "";
      return origin && !has(origin->file, "/") &&
             (returning_.contains(path) || (!lost_.contains(path) && status_of(path)));
    });
    const Action action = merged == *bytes ? Action::discard : Action::merge;
    add(action, file, present, std::move(merged));
    return true;
  } catch (const Error&) {
    return false;
  }

  bool merge_version_list(const Journal::File& file) try {
    const auto present = status_of(file.path);
    const std::string old = held_bytes(file).value_or("");
    const std::string base = present ? bytes_of(file.path).value_or("") : old;
    const Strings current = present ? parse_metadata(base, file.path).versions : Strings{};
    Strings versions = current;
    for (const auto& version : parse_metadata(old, file.path).versions) {
      if (returning_versions_.contains(join_path(name_of(parent_of(file.path)), version))) add_once(versions, version);
    }
    add(versions == current ? Action::discard : Action::merge, file, present, with_versions(base, file.path, versions));
    return true;
  } catch (const Error&) {
    return false;
  }

  using Paths = std::set<std::string, std::less<>>;
  const os::Directory& root_;
  const Change& change_;
  std::string_view tracking_file_;
  std::map<std::string, os::Status> held_;
  Paths returning_, lost_, incomplete_folders_;
  Paths returning_versions_;  ///< As `artifact/version`, since a list can lie under another prefix than its versions.
  UndoPlan result_;
};

}  // namespace

UndoPlan plan_undo(const os::Directory& root, const Change& change, std::string_view tracking_file) {
  return UndoPlanner(root, change, tracking_file).plan();
}

}  // namespace m2doctor
