#include "maven/resolver/metadata_sources.hpp"

#include "base/encoding.hpp"
#include "maven/format/url.hpp"
#include "maven/resolver/local_manager.hpp"

namespace m2doctor {
namespace {

bool has_unsafe_version(const Metadata& metadata) {
  Strings versions = metadata.versions;
  versions.push_back(metadata.latest);
  versions.push_back(metadata.release);
  for (const auto& each : metadata.snapshot_versions) versions.push_back(each.version);
  if (metadata.snapshot) versions.push_back(metadata.snapshot->timestamp.value_or(""));
  return std::ranges::any_of(versions, [](const std::string& version) {
    return version == ".." || std::ranges::any_of(utf8_to_utf16(version), [](char16_t c) {
             return c < ' ' || (c >= 0x7F && c < 0xA0) || c == '/' || c == '\\' || c == ':';
           });
  });
}

/// Maven only warns about metadata that it cannot read, and continues without it.
void read_source(Session& session, const RemoteRepository* repository, const os::NativePath& file,
                 MetadataSources& result) {
  MetadataSource source{repository, file};
  try {
    source.metadata = parse_metadata(session.files.read(file).value_or(""), file, session.release().xml_parser);
    if (session.release().rejects_unsafe_versions && has_unsafe_version(source.metadata)) {
      throw Error({.where = {file.str()}, .cause = "it names a version that is unsafe in a path"});
    }
    result.sources.push_back(std::move(source));
  } catch (const Error& error) {
    const Diagnostic& fault = error.diagnostic();
    session.add(Reason::invalid_metadata, source.name(), "its metadata is invalid and ignored: " + fault.cause,
                {fault.where});
  }
}

bool is_enabled(const RemoteRepository& repository, Scope scope) {
  return (scope != Scope::snapshots && repository.releases.enabled) ||
         (scope != Scope::releases && repository.snapshots.enabled);
}

/// Returns whether Maven sends a request to this repository.
bool consider_request(Session& session, const MetadataQuery& query, const RemoteRepository& repository,
                      const std::optional<os::NativePath>& installed) {
  if (auto offline = skipped_offline(session, repository)) {
    session.add(std::move(*offline));
    return false;
  }
  const os::NativePath file = session.config.local.roots.front() / metadata_path(session, query.folder, &repository);
  UpdateCheck check =
      check_metadata(session, repository, query.scope, file, query.install_counts_as_check ? installed : std::nullopt);
  // Some Maven versions send requests to blocked mirrors. The default blocker's URL, 0.0.0.0, still never answers.
  const bool obey_blocked = session.release().blocks_metadata || host_of(repository.url) == "0.0.0.0";
  if (auto obstacle = check.required ? lacks_connector(repository, obey_blocked) : std::nullopt)
    check = {false, std::move(*obstacle)};
  if (!check.required) {
    if (check.step.last_checked) check.step.text = "metadata is not requested: " + check.step.text;
    session.add(std::move(check.step));
    return false;
  }
  check.step.text = "Maven requests its metadata: " + check.step.text;
  session.request(repository, "GET", query.folder / "maven-metadata.xml", std::move(check.step));
  return true;
}

}  // namespace

MetadataSources gather_metadata(Session& session, Filters& filters, const MetadataQuery& query,
                                const RemoteList& repositories) {
  MetadataSources result;
  const auto installed = find_in_roots(session, metadata_path(session, query.folder, nullptr));
  if (installed) read_source(session, nullptr, *installed, result);
  for (const auto* repository : repositories) {
    const bool enabled = is_enabled(*repository, query.scope);
    const bool filters_apply = enabled || !session.release().filters_only_enabled;
    const auto requests = session.answer.requests.size();
    const bool allowed = !filters_apply || filters.allow(*repository, query.group, query.folder / "maven-metadata.xml");
    // A filter may verify its refusal with the server, and the reply can overrule it.
    result.awaits_reply = result.awaits_reply || session.answer.requests.size() > requests;
    if (!allowed) continue;
    if (!enabled) {
      session.add(disabled_for(*repository, query.scope == Scope::snapshots ? Nature::snapshots : Nature::releases));
      continue;
    }
    if (consider_request(session, query, *repository, installed)) result.awaits_reply = true;
    if (const auto cached = find_in_roots(session, metadata_path(session, query.folder, repository))) {
      read_source(session, repository, *cached, result);
    }
  }
  return result;
}

}  // namespace m2doctor
