#pragma once

#include <optional>

#include "maven/resolver/session.hpp"

// Whether Maven sends a request to a repository. Follows Resolver's DefaultUpdateCheckManager, which goes by the last
// request, and its DefaultOfflineController and DefaultRepositoryConnectorProvider.
namespace m2doctor {

struct UpdateCheck {
  bool required = false;
  Step step;
};

/// What a metadata file is about, which decides the policies that apply to it.
enum class Scope { releases, snapshots, both };

/// `file` is where the artifact would be put; its `.lastUpdated` file is next to it.
UpdateCheck check_artifact(const Session& session, const RemoteRepository& repository, Nature nature,
                           const os::NativePath& file);

/// `file` is where the metadata is cached. If `installed` is given and is recent, Maven treats the install as a check.
UpdateCheck check_metadata(const Session& session, const RemoteRepository& repository, Scope scope,
                           const os::NativePath& file, const std::optional<os::NativePath>& installed);

// Each of these returns the step that says why the repository is skipped, if it is.

/// Offline mode, unless `aether.offline.hosts` or `.protocols` exempts the repository.
std::optional<Step> skipped_offline(const Session& session, const RemoteRepository& repository);

/// A blocked mirror, if `obey_blocked`; or a layout that Maven has no connector for.
std::optional<Step> lacks_connector(const RemoteRepository& repository, bool obey_blocked = true);

Step disabled_for(const RemoteRepository& repository, Nature nature);

}  // namespace m2doctor
