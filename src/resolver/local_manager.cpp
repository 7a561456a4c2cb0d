#include "resolver/local_manager.hpp"

#include <fmt/format.h>

#include <set>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "maven/tracking.hpp"

namespace m2doctor {
namespace {

/// The prefixes under which Maven looks, in order. A snapshot's build is never an install.
Strings prefixes_to_try(const Session& session, const Artifact& artifact, const RemoteList& repositories) {
  const LocalOptions& options = session.config.local;
  const Nature nature = nature_of(artifact.version);
  Strings prefixes;
  if (!parse_snapshot_build(artifact.version) || !session.release().splits)
    prefixes.push_back(options.layout.installed(nature));
  for (const auto* repository : repositories) add_once(prefixes, options.cached_prefix(nature, *repository));
  return prefixes;
}

LocalArtifact usable(const std::string& file, Reason reason, std::string_view because, Evidence evidence) {
  return {
      file, true, {reason, std::string(local_name), fmt::format("{} {}", name_of(file), because), std::move(evidence)}};
}

LocalArtifact of_other_repository(const std::string& file, Strings origins, Evidence evidence,
                                  const RemoteList& repositories) {
  Strings ids;
  std::set<std::string> seen;
  bool only_the_key_differs = false;
  for (const auto& origin : origins) {
    const std::string id = parse_repository_key(origin).id;
    if (seen.insert(id).second) ids.push_back(id);
    only_the_key_differs = only_the_key_differs || std::ranges::count(repositories, id, &RemoteRepository::id) != 0;
  }
  const auto text = fmt::format("{} came from {}, {}", name_of(file), listed(ids),
                                only_the_key_differs ? "but under a key that this Maven does not take for that id"
                                                     : "which this build does not use for it");
  return {file,
          false,
          {Reason::other_repository, std::string(local_name), text, std::move(evidence), {}, std::move(origins)}};
}

/// The enhanced manager's rule for a file that exists.
LocalArtifact judge_by_origin(const Session& session, const std::string& file, const RemoteList& repositories) {
  const std::string tracking_file = join_path(parent_of(file), session.config.local.tracking_file);
  const Properties tracking = session.read_properties(tracking_file);
  const auto evidence = [&](const Property& entry) { return Evidence{{tracking_file, entry.line}, entry.key}; };
  if (const auto* install = tracking.find(fmt::format("{}>", name_of(file)))) {
    return usable(file, Reason::installed, "was installed here", evidence(*install));
  }
  Strings origins;
  Evidence first;
  for (const auto& entry : tracking.entries()) {
    const auto origin = parse_origin(entry.key);
    if (!origin || origin->file != name_of(file)) continue;
    for (const auto* repository : repositories) {
      if (!session.config.local.credits(origin->repository_key, *repository)) continue;
      return usable(file, Reason::downloaded, fmt::format("came from {}, which this build uses", repository->id),
                    evidence(entry));
    }
    if (origins.empty()) first = evidence(entry);
    origins.emplace_back(origin->repository_key);
  }
  if (origins.empty())
    return usable(file, Reason::untracked, "has no recorded origin, so any build may use it", {{file}});
  return of_other_repository(file, std::move(origins), std::move(first), repositories);
}

LocalArtifact find_in_root(const Session& session, const std::string& root, const Artifact& artifact,
                           const RemoteList& repositories) {
  const LocalOptions& options = session.config.local;
  const std::string path = path_of(artifact);
  Strings folders;
  std::optional<LocalArtifact> last_seen;
  for (const auto& prefix : prefixes_to_try(session, artifact, repositories)) {
    const std::string file = join_path(join_path(root, prefix), path);
    folders.push_back(join_path(prefix, parent_of(path)));
    if (!session.files.exists(file)) continue;
    if (options.simple)
      return usable(file, Reason::simple_manager, "exists, which is all that the simple manager asks", {{file}});
    if (options.verifies_real_path && !session.files.real_path(file).ends_with("/" + path)) {
      const auto text = fmt::format("{} counts as absent, because its real path is spelled otherwise", name_of(file));
      if (!last_seen) last_seen = {.step = {Reason::other_spelling, std::string(local_name), text, {{file}}}};
      continue;
    }
    last_seen = judge_by_origin(session, file, repositories);
    if (last_seen->available) break;
  }
  const auto text = fmt::format("no {}{}{}", name_of(path), folders.empty() ? "" : " in ", join(folders, " or "));
  return last_seen.value_or(LocalArtifact{.step = {Reason::absent, std::string(local_name), text}});
}

}  // namespace

LocalArtifact find_artifact(const Session& session, const Artifact& artifact, const RemoteList& repositories) {
  const LocalOptions& options = session.config.local;
  LocalArtifact head = find_in_root(session, options.roots.front(), artifact, repositories);
  if (head.available || options.roots.size() == 1) return head;
  for (auto root = options.roots.begin() + 1; root != options.roots.end(); ++root) {
    const LocalArtifact tail = find_in_root(session, *root, artifact, repositories);
    if (tail.file && (tail.available || options.tail_ignores_origins)) {
      return usable(*tail.file, Reason::in_tail, "is in a chained local repository", {{*tail.file}});
    }
  }
  head.file.reset();  // A chain forgets a file that it may not use, so Maven downloads it afresh.
  return head;
}

std::string download_path(const Session& session, const Artifact& artifact, const RemoteRepository& repository) {
  const LocalOptions& options = session.config.local;
  const std::string prefix = options.cached_prefix(nature_of(artifact.version), repository);
  return join_path(join_path(options.roots.front(), prefix), path_of(artifact));
}

std::string metadata_path(const Session& session, std::string_view folder, const RemoteRepository* repository) {
  const LocalOptions& options = session.config.local;
  // Only a version's own metadata can count as a snapshot's, and only with the dash.
  const Nature nature = folder.ends_with("-SNAPSHOT") ? Nature::snapshots : Nature::releases;
  if (repository == nullptr) return join_path(join_path(options.layout.installed(nature), folder), local_metadata_file);
  return join_path(join_path(options.cached_prefix(nature, *repository), folder),
                   metadata_file_of(repository_key(*repository, options.metadata_key)));
}

std::optional<std::string> find_in_roots(const Session& session, std::string_view relative) {
  for (const auto& root : session.config.local.roots) {
    if (auto path = join_path(root, relative); session.files.exists(path)) return path;
  }
  return std::nullopt;
}

std::optional<Step> find_in_other_layout(const Session& session, const Artifact& artifact,
                                         const RemoteList& repositories) {
  const Nature nature = nature_of(artifact.version);
  Strings prefixes{""};
  for (const bool by_nature : {false, true}) {
    SplitLayout usual{.split = true, .split_local = by_nature, .split_remote = by_nature};
    prefixes.push_back(usual.installed(nature));
    prefixes.push_back(usual.cached(nature, ""));
    usual.split_remote_repository = true;
    for (const auto* repository : repositories) {
      prefixes.push_back(usual.cached(nature, repository->id));
      prefixes.push_back(usual.cached(nature, repository_key(*repository, KeyFunction::nid_hurl)));
    }
  }
  const Strings tried = prefixes_to_try(session, artifact, repositories);
  for (const auto& prefix : prefixes) {
    const std::string file = join_path(join_path(session.config.local.roots.front(), prefix), path_of(artifact));
    if (contains(tried, prefix) || !session.files.exists(file)) continue;
    const auto where = prefix.empty() ? "in the flat layout" : fmt::format("under the prefix {}", prefix);
    return Step{Reason::other_layout,
                std::string(local_name),
                fmt::format("a copy lies {}, where Maven does not look for it", where),
                {{file}}};
  }
  return std::nullopt;
}

}  // namespace m2doctor
