#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "os/file.hpp"

namespace m2doctor::os {

/// A search does not go deeper than this.
constexpr int max_folder_depth = 256;

struct Entry {
  std::string name;
  Status status;
};

/// The contents of a folder. Each list is sorted by name.
struct Listing {
  std::vector<Entry> files;
  Strings folders;
  Strings others;  ///< Links, pipes and devices.
};

/// Whether reading a file updates its access time.
enum class AccessTimes { kept, kept_daily, not_kept };

enum class LockResult { taken, busy, unsupported };

/// An open folder. Everything is done relative to it, and no symbolic link below it is followed, so no operation can
/// reach a file outside it. Methods throw a SystemError, except where they say otherwise.
class Directory {
 public:
  /// Follows links in `path` itself. Nothing if there is no such folder.
  static std::optional<Directory> open(const NativePath& path);

  /// A folder any number of levels down. Nothing if it is missing, or a link is on the way.
  [[nodiscard]] std::optional<Directory> below(const RepoPath& relative) const;
  /// The same without checking the parents, for a walk that has just seen that none of them is a link.
  [[nodiscard]] std::optional<Directory> below_unchecked(const RepoPath& relative) const;
  /// Creates each missing folder of the path, as `make_folder` does.
  [[nodiscard]] Directory make_below(const RepoPath& relative) const;
  /// False if the name exists. When run as root, gives the new folder the owner and permissions of this one.
  bool make_folder(const std::string& name) const;  // NOLINT(modernize-use-nodiscard)
  /// Whether `make_below` can be expected to work: no link or file is in the way.
  [[nodiscard]] bool can_make_below(const RepoPath& relative) const;

  [[nodiscard]] const NativePath& path() const { return path_; }
  [[nodiscard]] Listing list() const;
  [[nodiscard]] bool is_writable() const;
  /// Uses the mount options, and a test on a temporary file that has no name.
  [[nodiscard]] AccessTimes access_times() const;
  /// The status of the entry itself, even if it is a link. `.` means this folder. Nothing if there is no such entry.
  [[nodiscard]] std::optional<Status> status(const std::string& name) const;
  /// The same for an entry any number of levels down. Nothing if a link is on the way.
  [[nodiscard]] std::optional<Status> status_below(const RepoPath& relative) const;
  /// As `os::read_file`, but nothing for a link.
  [[nodiscard]] std::optional<std::string> read(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> read(const Entry& file, std::int64_t limit = max_file_size) const;
  /// The same for a file any number of levels down. Nothing if a link is on the way.
  [[nodiscard]] std::optional<std::string> read_below(const RepoPath& relative) const;

  /// Writes a new file and flushes it to disk. Throws if the name exists.
  void create(const std::string& name, std::string_view bytes) const;
  /// Writes in place, which works on a full disk. False if the file has another hard link, which would change too.
  [[nodiscard]] bool overwrite(const std::string& name, std::string_view bytes) const;
  void set_times(const std::string& name, const Status& like) const;
  /// Sets permissions, and the owner where that is permitted.
  void set_access(const std::string& name, const Status& like) const;

  /// Never overwrites: false if `target` already has that name.
  [[nodiscard]] bool move(const std::string& name, const Directory& target, const std::string& new_name) const;
  /// Overwrites in one step.
  void move_over(const std::string& name, const Directory& target, const std::string& new_name) const;
  /// Creates a hard link. False where that cannot be done.
  [[nodiscard]] bool link(const std::string& name, const Directory& target, const std::string& new_name) const;
  /// Copies a file of any size and flushes the copy to disk. Throws if the new name exists.
  void copy(const std::string& name, const Directory& target, const std::string& new_name) const;

  /// Does nothing if the file is gone already.
  void remove_file(const std::string& name) const;
  /// False, and no error, if the folder is not empty or cannot be removed.
  bool remove_if_empty(const std::string& name) const;  // NOLINT(modernize-use-nodiscard)
  /// Removes a folder any number of levels down if it is empty, and then each parent that has become empty.
  void remove_empty_folders(const RepoPath& relative) const;
  /// Flushes the folder's entries to disk.
  void sync() const;

  /// Takes an exclusive advisory lock, held until this object is destroyed. Some network mounts cannot lock a folder.
  [[nodiscard]] LockResult try_lock() const;

 private:
  friend class FileLock;
  Directory(Descriptor descriptor, NativePath path) : descriptor_(std::move(descriptor)), path_(std::move(path)) {}
  [[nodiscard]] SystemError failure(std::string_view attempt, std::string_view name) const;

  Descriptor descriptor_;
  NativePath path_;
};

/// Calls `test` for `folder` and for the folders up to `levels` below it, each with its path from `folder`. Stops when
/// it returns true.
bool any_folder_in(const Directory& folder, const std::function<bool(const RepoPath&, const Listing&)>& test,
                   int levels = max_folder_depth, const RepoPath& path = {});

/// Whether two paths below `root` are regular files with the same bytes. Throws if either cannot be read.
bool have_same_bytes(const Directory& root, const RepoPath& first, const RepoPath& second);

/// Follows links in `path`. Empty if there is no such folder, or it cannot be read.
Listing list_if_possible(const NativePath& path);

}  // namespace m2doctor::os
