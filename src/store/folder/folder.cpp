#include "store/folder/folder.hpp"

#include <array>
#include <map>

#include "base/display.hpp"
#include "base/text.hpp"
#include "maven/format/layout.hpp"
#include "maven/format/metadata.hpp"
#include "maven/format/xml.hpp"

namespace m2doctor {
namespace {

/// Lock files, caches and version control live in hidden folders; Tycho keeps its own index of `p2`.
bool belongs_to_a_tool(std::string_view path) {
  constexpr std::array tycho_folders{"p2/osgi", "p2/binary", "p2/org/eclipse", "p2/org.eclipse", "p2/eclipse", "p2/p2"};
  return path.starts_with('.') || has(path, "/.") || path == "p2" || starts_with_any(path, tycho_folders);
}

/// Finds the kind and origin of each file in a folder, and the level of the folder.
class FolderReader {
 public:
  FolderReader(const os::Directory& directory, RepoPath path, const os::Listing& listing,
               std::string_view tracking_file)
      : directory_(directory), listing_(listing), tracking_file_(tracking_file), folder_{.path = std::move(path)} {
    folder_.links = listing.others;
    folder_.files.reserve(listing.files.size());
    for (const auto& entry : listing.files) folder_.files.push_back({entry.name, entry.status});
  }

  Folder read() && {
    const RepoPath& path = folder_.path;
    read_origins();
    if (path.name() == ".meta" && !belongs_to_a_tool(path.parent())) {
      classify_meta();
    } else if (belongs_to_a_tool(path)) {
      for (auto& file : folder_.files) file.kind = FileKind::tool;
    } else if (path.empty()) {
      classify_root();
    } else {
      classify();
    }
    return std::move(folder_);
  }

 private:
  /// Calls `use` with a file's bytes and path, and adds any error to the folder's problems.
  void with_content(const FolderFile& file, const auto& use) {
    const RepoPath path = folder_.path / file.name;
    try {
      if (auto bytes = directory_.read(os::Entry{file.name, file.status})) use(std::move(*bytes), path);
    } catch (const Error& error) {
      folder_.problems.push_back(error.diagnostic());
      folder_.problems.back().where.file = path.str();
    }
  }

  void read_origins() {
    const auto* tracking = folder_.find(tracking_file_);
    if (tracking == nullptr) return;
    with_content(*tracking, [&](std::string bytes, const RepoPath& path) {
      const Properties properties(std::move(bytes), path);
      for (const auto& entry : properties.entries()) {
        const auto origin = parse_origin(entry.key);
        const FolderFile* file = origin ? folder_.find(origin->file) : nullptr;
        if (!origin || file == nullptr) continue;
        folder_.files[file - folder_.files.data()].origins.push_back(parse_repository_key(origin->repository_key));
      }
    });
    for (auto& file : folder_.files)
      remove_duplicates(file.origins, [](const RepositoryKey& key) { return std::pair(key.id, key.hash); });
  }

  /// Resolver shares `.meta` with Tycho.
  void classify_meta() {
    for (auto& file : folder_.files) {
      const auto subject = main_file_of(file.name);
      const bool is_prefixes_file = subject.starts_with("prefixes-") && subject.ends_with(".txt");
      file.kind = subject == status_file ? FileKind::tracking : is_prefixes_file ? FileKind::metadata : FileKind::tool;
      if (file.kind == FileKind::tool) continue;
      if (const auto companion = parse_companion_file(file.name)) file.kind = companion->kind;
      folder_.level = Level::prefix;
    }
  }

  void classify_root() {
    for (auto& file : folder_.files) {
      if (file.name.starts_with("archetype-catalog") && file.name.ends_with(".xml")) file.kind = FileKind::metadata;
    }
  }

  void classify() {
    for (auto& file : folder_.files) classify_file(file);
    for (const auto& file : folder_.files) {
      if (file.kind == FileKind::metadata) read_metadata(file);
    }
    folder_.level = decide_level();
    for (auto& file : folder_.files) {
      const bool needs_version = file.artifact || (file.kind == FileKind::tracking && file.name != status_file);
      if (folder_.level == Level::none || (needs_version && folder_.level != Level::version)) {
        file.kind = FileKind::other;
        file.artifact.reset();
      }
    }
    assign_provenance();
    for (const auto& file : folder_.files) {
      if (file.kind == FileKind::last_updated || file.kind == FileKind::tracking) read_status_file(file);
    }
    remove_duplicates(folder_.repository_urls, [](const RepositoryUrl& each) { return std::pair(each.id, each.url); });
  }

  void classify_file(FolderFile& file) {
    const std::string_view subject = main_file_of(file.name);
    auto kind = subject == tracking_file_ ? FileKind::tracking : bookkeeping_kind(subject);
    // Alpha versions of Maven 2 named a snapshot's latest build in these.
    if (folder_.path.str().ends_with("SNAPSHOT") && (subject == "version.txt" || subject.ends_with(".version.txt")))
      kind = FileKind::tracking;
    if (!kind && folder_.path.depth() >= 3) {
      auto name = parse_artifact_name(subject, folder_.path.parent_name(), folder_.path.name());
      const auto* original = name && name->may_be_backup ? folder_.find(subject) : nullptr;
      if (!name || (name->may_be_backup && (original == nullptr || original->origins.empty()))) return;
      file.artifact = std::move(name);
      kind = FileKind::artifact;
    }
    if (!kind) return;
    const auto companion = parse_companion_file(file.name);
    file.kind = companion ? companion->kind : *kind;
  }

  void read_metadata(const FolderFile& file) {
    with_content(file, [&](const std::string& bytes, const RepoPath& path) {
      const Metadata metadata = parse_metadata(bytes, path);
      const RepoPath& here = folder_.path;
      const bool names_this = equal_ignoring_case(here.name(), metadata.artifact);
      const bool names_parent = equal_ignoring_case(here.parent_name(), metadata.artifact);
      const bool of_version = here.depth() >= 3 && names_parent && metadata.version == here.name();
      if (!of_version && !names_this) {
        if (!metadata.plugins.empty()) declared_level_ = std::max(declared_level_, Level::group);
        misplaced_metadata_ = misplaced_metadata_ || (!metadata.artifact.empty() && !names_parent);
        return;
      }
      declared_level_ = std::max(declared_level_, of_version ? Level::version : Level::artifact);
      const std::string group_path = "/" + (of_version ? here.parent() : here).parent().str();
      const bool matches_path =
          !metadata.group.empty() && group_path.ends_with("/" + replace_all(metadata.group, ".", "/"));
      if (!matches_path || folder_.declared_by_install) return;
      folder_.declared_group = metadata.group;
      folder_.declared_by_install = file.name == local_metadata_file;
    });
  }

  [[nodiscard]] Level decide_level() const {
    const auto any = [&](const auto& test) { return std::ranges::any_of(folder_.files, test); };
    const std::size_t depth = folder_.path.depth();
    if (any([](const FolderFile& file) { return file.artifact.has_value(); })) return Level::version;
    if (declared_level_ != Level::none) return depth < 2 ? Level::group : declared_level_;
    // If the metadata or the other files do not match the folder's name, this is someone's renamed copy of a folder.
    if (misplaced_metadata_ || !any([](const FolderFile& file) { return belongs_to_maven(file.kind); }))
      return Level::none;
    const bool tracks_files =
        any([](const FolderFile& file) { return file.kind == FileKind::tracking && file.name != status_file; });
    if (tracks_files || folder_.path.str().ends_with("SNAPSHOT")) {
      const bool has_other_files = any([](const FolderFile& file) { return file.kind == FileKind::other; });
      return depth >= 3 && !has_other_files ? Level::version : Level::none;
    }
    const bool holds_versions =
        std::ranges::any_of(listing_.folders, [](const auto& name) { return is_digit(name.front()); });
    return depth >= 2 && (holds_versions || listing_.folders.empty()) ? Level::artifact : Level::group;
  }

  void assign_provenance() {
    std::map<std::pair<std::string, std::string>, std::vector<const os::Status*>> builds;
    for (const auto& file : folder_.files) {
      if (file.is_build_in(folder_)) builds[file.variant()].push_back(&file.status);
    }
    for (auto& file : folder_.files) {
      if (file.kind != FileKind::artifact) continue;
      if (file.came_from("")) {
        file.provenance = Provenance::installed;
      } else if (!file.is_build_in(folder_) && is_snapshot(folder_.version())) {
        file.provenance = provenance_of_base(file, builds[file.variant()]);
      } else {
        file.provenance = file.origins.empty() ? Provenance::untracked : Provenance::downloaded;
      }
    }
  }

  /// Maven gives the `-SNAPSHOT` copy its build's time. Gradle and the simple manager install without tracking.
  [[nodiscard]] Provenance provenance_of_base(const FolderFile& file,
                                              const std::vector<const os::Status*>& builds) const {
    const bool has_install = file.origins.empty() && folder_.find(local_metadata_file) != nullptr;
    const auto is_original = [&](const os::Status* build) {
      const bool same_time = std::chrono::abs(build->modified - file.status.modified) < std::chrono::seconds{1};
      return !has_install || (build->size == file.status.size && same_time);
    };
    if (std::ranges::any_of(builds, is_original)) return Provenance::copy;
    if (has_install) return Provenance::installed;
    return file.origins.empty() ? Provenance::untracked : Provenance::downloaded;
  }

  void read_status_file(const FolderFile& file) {
    if (file.kind == FileKind::tracking && file.name != status_file && file.name != m2e_file) return;
    with_content(file, [&](std::string bytes, const RepoPath& path) {
      const Properties properties(std::move(bytes), path);
      auto urls = file.name == m2e_file ? m2e_repository_urls_in(properties) : repository_urls_in(properties);
      const auto* subject =
          folder_.find(std::string_view(file.name).substr(0, file.name.size() - last_updated_suffix.size()));
      if (file.kind == FileKind::last_updated && subject != nullptr && subject->origins.size() == 1 &&
          !subject->came_from("")) {
        // The file came from one URL and from one id, so these belong together.
        if (const auto sources = download_urls_in(properties); sources.size() == 1)
          urls.push_back({subject->origins[0].id, sources[0]});
      }
      for (const auto& [id, url] : urls) folder_.repository_urls.push_back({id, mask_passwords(url)});
      for (auto& failure : failures_in(properties)) {
        const bool absent = (file.kind == FileKind::last_updated ? subject : folder_.find(failure.subject)) == nullptr;
        folder_.failures.push_back(
            {file.name, {mask_passwords(failure.subject), mask_passwords(failure.error), failure.time}, absent});
      }
    });
  }

  const os::Directory& directory_;
  const os::Listing& listing_;
  std::string_view tracking_file_;
  Folder folder_;
  Level declared_level_ = Level::none;
  bool misplaced_metadata_ = false;
};

}  // namespace

std::string_view to_string(Provenance provenance) {
  constexpr std::array names{"", "installed", "downloaded", "copy", "untracked"};
  return names.at(static_cast<std::size_t>(provenance));
}

std::string_view to_string(Contradiction contradiction) {
  constexpr std::array names{"", "listed-as-installed", "newer-than-download", "replaced-after-download"};
  return names.at(static_cast<std::size_t>(contradiction));
}

bool FolderFile::came_from(std::string_view id) const { return contains_by(origins, &RepositoryKey::id, id); }

bool FolderFile::is_abandoned(Time now) const {
  return kind == FileKind::temporary && os::to_time(status.modified) < now - std::chrono::hours{1};
}

bool FolderFile::is_build_in(const Folder& folder) const {
  return kind == FileKind::artifact && artifact->version != folder.version();
}

bool FolderFile::is_only_copy() const { return is_local_only() && !is_snapshot(artifact->version); }

const FolderFile* Folder::find(std::string_view name) const {
  const auto found = std::ranges::lower_bound(files, name, {}, &FolderFile::name);
  return found != files.end() && found->name == name ? &*found : nullptr;
}

const Diagnostic* Folder::problem_with(std::string_view name) const {
  return find_where(problems, [&](const Diagnostic& each) { return after_last(each.where.file, '/') == name; });
}

RepoPath Folder::group_path() const {
  if (level == Level::none) return {};
  return level == Level::group ? path : level == Level::version ? path.parent().parent() : path.parent();
}

std::string_view Folder::artifact() const {
  return level == Level::artifact ? path.name() : level == Level::version ? path.parent_name() : "";
}

std::string_view Folder::version() const { return level == Level::version ? path.name() : ""; }

Time Folder::modified(std::string_view tracking_file) const {
  std::optional<os::FileTime> content;
  os::FileTime anything;
  for (const auto& file : files) {
    if (belongs_to_maven(file.kind)) anything = std::max(anything, file.status.modified);
    if (file.kind == FileKind::artifact || file.name == tracking_file || file.name == local_metadata_file) {
      content = std::max(content, std::optional(file.status.modified));
    }
  }
  return os::to_time(content.value_or(anything));
}

Time Folder::last_used(std::string_view tracking_file) const {
  std::optional<os::FileTime> latest;
  for (const auto& file : files) {
    if (file.kind != FileKind::artifact) continue;
    // A new file gets a new access time. But older Maven versions overwrite the old file, which only sets `modified`.
    latest = std::max(latest, std::optional(std::max(file.status.accessed,
                                                     file.is_local_only() ? file.status.modified : os::FileTime{})));
  }
  return latest ? os::to_time(*latest) : modified(tracking_file);
}

Folder read_folder(const os::Directory& directory, RepoPath path, const os::Listing& listing,
                   std::string_view tracking_file) {
  return FolderReader(directory, std::move(path), listing, tracking_file).read();
}

std::optional<Folder> read_folder_below(const os::Directory& root, const RepoPath& path,
                                        std::string_view tracking_file) {
  const auto directory = root.below(path);
  if (!directory) return std::nullopt;
  return read_folder(*directory, path, directory->list(), tracking_file);
}

std::string group_in_pom(const os::Directory& root, const RepoPath& path) try {
  const XmlDocument pom(root.read_below(path).value_or(""), "");
  return pom.root()["groupId"].value().value_or(pom.root()["parent"]["groupId"].text());
} catch (const Error&) {
  return "";
}

}  // namespace m2doctor
