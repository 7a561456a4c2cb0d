#pragma once

#include <optional>

#include "resolver/session.hpp"

// What keeps Maven from reaching a repository at all. Each gives the step that says so, or nothing.
namespace m2doctor {

/// Offline mode, unless `aether.offline.hosts` or `.protocols` exempts the repository.
std::optional<Step> held_offline(const Session& session, const RemoteRepository& repository);

/// A blocked mirror, if `heed_block`; or a layout that Maven has no connector for.
std::optional<Step> lacks_connector(const RemoteRepository& repository, bool heed_block = true);

Step disabled_for(const RemoteRepository& repository, Nature nature);

}  // namespace m2doctor
