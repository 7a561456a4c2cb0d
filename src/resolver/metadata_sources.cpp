#include "resolver/metadata_sources.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/path.hpp"
#include "maven/url.hpp"
#include "resolver/access.hpp"
#include "resolver/local_manager.hpp"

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

/// Maven only warns of metadata that it cannot read, and goes on without it.
void read_source(Session& session, const RemoteRepository* repository, const std::string& file,
                 MetadataSources& result) {
  MetadataSource source{repository, file};
  try {
    source.metadata = parse_metadata(session.files.read(file).value_or(""), file, session.release().xml_parser);
    if (session.release().rejects_unsafe_versions && has_unsafe_version(source.metadata)) {
      throw Error({.where = {file}, .cause = "it names a version that is unsafe in a path"});
    }
    result.sources.push_back(std::move(source));
  } catch (const Error& error) {
    const Diagnostic& fault = error.diagnostic();
    session.add({Reason::invalid_metadata,
                 source.name(),
                 "its metadata is invalid and ignored: " + fault.cause,
                 {fault.where}});
  }
}

bool is_enabled(const RemoteRepository& repository, Scope scope) {
  return (scope != Scope::snapshots && repository.releases.enabled) ||
         (scope != Scope::releases && repository.snapshots.enabled);
}

/// Decides on the request to one repository, and says whether there is one.
bool consider_asking(Session& session, const MetadataQuery& query, const RemoteRepository& repository,
                     const std::optional<std::string>& installed) {
  if (auto offline = held_offline(session, repository)) {
    session.add(std::move(*offline));
    return false;
  }
  const std::string file =
      join_path(session.config.local.roots.front(), metadata_path(session, query.folder, &repository));
  UpdateCheck check =
      check_metadata(session, repository, query.scope, file, query.install_counts_as_check ? installed : std::nullopt);
  // A release that asks blocked mirrors still gets nothing from the stock one, whose address leads nowhere.
  const bool heed_block = session.release().blocks_metadata || host_of(repository.url) == "0.0.0.0";
  if (auto obstacle = check.required ? lacks_connector(repository, heed_block) : std::nullopt)
    check = {false, std::move(*obstacle)};
  if (!check.required) {
    if (check.step.last_asked) check.step.text = "metadata not asked for: " + check.step.text;
    session.add(std::move(check.step));
    return false;
  }
  check.step.text = "asked for metadata: " + check.step.text;
  session.ask(repository, "GET", join_path(query.folder, "maven-metadata.xml"), std::move(check.step));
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
    const bool filtered = enabled || !session.release().filters_only_enabled;
    const auto requests = session.answer.requests.size();
    const bool allowed =
        !filtered || filters.allow(*repository, query.group, join_path(query.folder, "maven-metadata.xml"));
    // A filter may check its refusal with the server, whose reply can overrule it.
    result.awaits_reply = result.awaits_reply || session.answer.requests.size() > requests;
    if (!allowed) continue;
    if (!enabled) {
      session.add(disabled_for(*repository, query.scope == Scope::snapshots ? Nature::snapshots : Nature::releases));
      continue;
    }
    if (consider_asking(session, query, *repository, installed)) result.awaits_reply = true;
    if (const auto cached = find_in_roots(session, metadata_path(session, query.folder, repository))) {
      read_source(session, repository, *cached, result);
    }
  }
  return result;
}

}  // namespace m2doctor
