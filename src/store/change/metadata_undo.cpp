// Undoes a change to an artifact's `maven-metadata-local.xml`, which Maven or a later change may have rewritten since.

#include "maven/format/metadata.hpp"
#include "maven/format/version.hpp"
#include "store/change/plan_builder.hpp"
#include "store/change/undo_state.hpp"

namespace m2doctor {
namespace {

class MetadataUndo {
 public:
  MetadataUndo(UndoState& state, const Journal::File& file)
      : state_(state),
        file_(file),
        folders_(
            folders_with_versions(entry_in_journal(state.change.journal, file.path.parent()), state.options.layout)),
        current_(state.bytes_of(file.path)),
        old_(state.bytes_of(state.trash_path(file.path)).value_or("")) {
    for (const auto& version : state.result.expired == 0 ? file.added : Strings{}) {
      const Folder& folder = state.current_folder(folder_of_version(version));
      const auto stays = [&](const FolderFile& each) { return state.stays_as_local_file(folder, each); };
      if (std::ranges::none_of(folder.files, stays)) to_remove_.insert(version);
    }
  }

  bool plan(UndoState::Edits& step) {
    const auto status = state_.status_of(file_.path);
    if (status && !current_) return false;
    bool is_complete = to_remove_.size() == file_.added.size();
    bool leaves_trash = !file_.is_new;
    for (const auto& version : versions_in(old_)) {
      const VersionOutcome& outcome = state_.version_at(folder_of_version(version));
      is_complete = is_complete && !outcome.is_incomplete;
      leaves_trash = leaves_trash && !outcome.needs_trash;
    }
    // If a file that we rewrote has been deleted since, the versions that it listed may have been deleted too.
    const bool needs_no_merge = leaves_trash && is_complete && (file_.written.empty() || status);
    if (needs_no_merge && state_.restore(step, file_) != UndoOutcome::not_restored) return true;
    const auto merged = merge();
    if (merged && !merged->empty()) {
      state_.add(step, Edit::Action::merge, file_.path, *merged).keeps_trash_copy = !leaves_trash;
      return true;
    }
    if (leaves_trash) state_.add(step, Edit::Action::discard, file_.path);
    if (merged) state_.add(step, Edit::Action::remove_created, file_.path);
    return true;
  }

 private:
  RepoPath folder_of_version(const std::string& version) {
    RepoPath own = folders_.front() / version;
    if (folders_.size() == 1 || !is_snapshot(version)) return own;
    return state_.change.journal.coordinates.contains(own) || state_.status_of(own) ? own : folders_.back() / version;
  }

  bool is_restored(const std::string& version) {
    const VersionOutcome& outcome = state_.version_at(folder_of_version(version));
    return outcome.is_restored && !outcome.is_overwritten;
  }

  /// The new content. Nothing if the current file is already right, and empty if the file must be removed.
  std::optional<std::string> merge() {
    const Metadata old = old_.empty() ? Metadata{} : parse_metadata(old_, file_.path.str());
    const Metadata current = current_ ? parse_metadata(*current_, file_.path.str()) : Metadata{};
    Strings versions = current.versions;
    std::erase_if(versions, [&](const auto& version) { return to_remove_.contains(version); });
    std::set<std::string> wanted(versions.begin(), versions.end());
    Strings in_old_order;
    for (const auto& version : old.versions) {
      if (is_restored(version) && wanted.insert(version).second) versions.push_back(version);
      if (wanted.contains(version)) in_old_order.push_back(version);
    }
    if (versions == current.versions) return std::nullopt;
    if (versions.empty() && current.plugins.empty()) return "";
    // We never change `lastUpdated`, so an unchanged value means that Maven has not written the file since.
    // Then it was m2doctor that lowered `release`, and it may be raised again.
    const bool is_only_ours = !current_ || current.last_updated == old.last_updated;
    if (is_only_ours && in_old_order.size() == versions.size()) {
      return in_old_order == old.versions ? old_ : with_versions(old_, file_.path.str(), in_old_order);
    }
    const bool raises = is_only_ours && is_restored(old.release) && Version(old.release) > Version(current.release);
    return with_versions(current_.value_or(old_), file_.path.str(), versions, raises ? old.release : "");
  }

  UndoState& state_;
  const Journal::File& file_;
  std::vector<RepoPath> folders_;
  std::optional<std::string> current_;
  std::string old_;                  ///< Empty if the change created the file.
  std::set<std::string> to_remove_;  ///< The versions that the change added, except those that stay installed.
};

}  // namespace

bool plan_metadata_undo(UndoState& state, UndoState::Edits& step, const Journal::File& file) try {
  return MetadataUndo(state, file).plan(step);
} catch (const os::SystemError&) {
  throw;
} catch (const Error&) {
  return false;
}

}  // namespace m2doctor
