#include "maven/resolver/local_manager.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "maven/format/tracking.hpp"

namespace m2doctor {
namespace {

/// The prefixes under which Maven looks, in order. A timestamped snapshot is never an installed file.
std::vector<RepoPath> prefixes_to_try(const Session& session, const Artifact& artifact,
                                      const RemoteList& repositories) {
  const LocalOptions& options = session.config.local;
  const Nature nature = nature_of(artifact.version);
  std::vector<RepoPath> prefixes;
  if (!parse_snapshot_build(artifact.version) || !session.release().splits)
    prefixes.push_back(options.layout.installed(nature));
  for (const auto* repository : repositories) add_once(prefixes, options.cached_prefix(nature, *repository));
  return prefixes;
}

bool ends_with(os::NativePath file, RepoPath end) {
  for (; !end.empty() && file.name() == end.name(); end = end.parent()) file = file.parent();
  return end.empty();
}

Step local_step(Reason reason, std::string text, Evidence evidence = {}) {
  return {reason, std::string(local_name), std::move(text), std::move(evidence)};
}

LocalArtifact usable(const os::NativePath& file, Reason reason, std::string_view because, Evidence evidence) {
  return {file, true, local_step(reason, fmt::format("{} {}", file.name(), because), std::move(evidence))};
}

LocalArtifact of_other_repository(const os::NativePath& file, Strings origins, Evidence evidence,
                                  const RemoteList& repositories) {
  Strings ids = map_each(origins, [](const std::string& origin) { return parse_repository_key(origin).id; });
  remove_duplicates(ids, [](const std::string& id) { return id; });
  const bool only_the_key_differs =
      std::ranges::any_of(repositories, [&](const auto* each) { return contains(ids, each->id); });
  const auto text = fmt::format("{} came from {}, {}", file.name(), listed(ids),
                                only_the_key_differs ? "but that is recorded in a form that this Maven does not accept"
                                                     : "which this build does not use for it");
  Step step = local_step(Reason::other_repository, text, std::move(evidence));
  step.origins = std::move(origins);
  return {file, false, std::move(step)};
}

/// The enhanced manager's rule for a file that exists.
LocalArtifact check_origin(const Session& session, const os::NativePath& file, const RemoteList& repositories) {
  const os::NativePath tracking_file = file.parent() / session.config.local.tracking_file;
  const Properties tracking = session.read_properties(tracking_file);
  const auto evidence = [&](const Property& entry) { return Evidence{{tracking_file.str(), entry.line}, entry.key}; };
  if (const auto* install = tracking.find(fmt::format("{}>", file.name()))) {
    return usable(file, Reason::installed, "was installed here", evidence(*install));
  }
  Strings origins;
  Evidence first;
  for (const auto& entry : tracking.entries()) {
    const auto origin = parse_origin(entry.key);
    if (!origin || origin->file != file.name()) continue;
    for (const auto* repository : repositories) {
      if (!session.config.local.accepts_key(origin->repository_key, *repository)) continue;
      return usable(file, Reason::downloaded, fmt::format("came from {}, which this build uses", repository->id),
                    evidence(entry));
    }
    if (origins.empty()) first = evidence(entry);
    origins.emplace_back(origin->repository_key);
  }
  if (origins.empty())
    return usable(file, Reason::untracked, "has no recorded origin, so any build may use it", {{file.str()}});
  return of_other_repository(file, std::move(origins), std::move(first), repositories);
}

LocalArtifact find_in_root(const Session& session, const os::NativePath& root, const Artifact& artifact,
                           const RemoteList& repositories) {
  const LocalOptions& options = session.config.local;
  const RepoPath path = path_of(artifact);
  Strings folders;
  std::optional<LocalArtifact> last_seen;
  for (const auto& prefix : prefixes_to_try(session, artifact, repositories)) {
    const os::NativePath file = root / prefix / path;
    folders.push_back((prefix / path.parent()).str());
    if (!session.files.exists(file)) continue;
    if (options.simple)
      return usable(file, Reason::simple_manager, "exists, which is enough for the simple local repository manager",
                    {{file.str()}});
    if (options.verifies_real_path && !ends_with(session.files.real_path(file), path)) {
      const auto text = fmt::format("Maven ignores {}, because its real path is spelled differently", file.name());
      if (!last_seen) last_seen = {.step = local_step(Reason::other_spelling, text, {{file.str()}})};
      continue;
    }
    last_seen = check_origin(session, file, repositories);
    if (last_seen->available) break;
  }
  const auto text = fmt::format("no {}{}{}", path.name(), folders.empty() ? "" : " in ", join(folders, " or "));
  return last_seen.value_or(LocalArtifact{.step = local_step(Reason::absent, text)});
}

}  // namespace

LocalArtifact find_artifact(const Session& session, const Artifact& artifact, const RemoteList& repositories) {
  const LocalOptions& options = session.config.local;
  LocalArtifact head = find_in_root(session, options.roots.front(), artifact, repositories);
  if (head.available || options.roots.size() == 1) return head;
  for (auto root = options.roots.begin() + 1; root != options.roots.end(); ++root) {
    const LocalArtifact tail = find_in_root(session, *root, artifact, repositories);
    if (tail.file && (tail.available || options.tail_ignores_origins)) {
      return usable(*tail.file, Reason::in_tail, "is in a chained local repository", {{tail.file->str()}});
    }
  }
  head.file.reset();  // The chained manager does not report a file that it may not use, so Maven downloads it.
  return head;
}

os::NativePath download_path(const Session& session, const Artifact& artifact, const RemoteRepository& repository) {
  const LocalOptions& options = session.config.local;
  return options.roots.front() / options.cached_prefix(nature_of(artifact.version), repository) / path_of(artifact);
}

RepoPath metadata_path(const Session& session, const RepoPath& folder, const RemoteRepository* repository) {
  const LocalOptions& options = session.config.local;
  // Only the metadata in a version's folder can belong to a snapshot, and only if `SNAPSHOT` follows a dash.
  const Nature nature = folder.name().ends_with("-SNAPSHOT") ? Nature::snapshots : Nature::releases;
  if (repository == nullptr) return options.layout.installed(nature) / folder / local_metadata_file;
  return options.cached_prefix(nature, *repository) / folder /
         metadata_file_of(repository_key(*repository, options.metadata_key));
}

std::optional<os::NativePath> find_in_roots(const Session& session, const RepoPath& relative) {
  for (const auto& root : session.config.local.roots) {
    if (auto path = root / relative; session.files.exists(path)) return path;
  }
  return std::nullopt;
}

void look_in_other_layouts(Session& session, const Artifact& artifact, const RemoteList& repositories) {
  const Nature nature = nature_of(artifact.version);
  std::vector<RepoPath> prefixes{RepoPath()};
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
  const auto tried = prefixes_to_try(session, artifact, repositories);
  for (const auto& prefix : prefixes) {
    const os::NativePath file = session.config.local.roots.front() / prefix / path_of(artifact);
    if (contains(tried, prefix) || !session.files.exists(file)) continue;
    const auto where = prefix.empty() ? "in the flat layout" : fmt::format("under the prefix {}", prefix);
    session.answer.hidden_prefix = prefix;
    return session.add(Reason::other_layout, local_name,
                       fmt::format("there is a copy {}, where Maven does not look", where), {{file.str()}});
  }
}

}  // namespace m2doctor
