#pragma once

#include <optional>
#include <string>

#include "resolver/session.hpp"

// Whether Maven asks a repository, going by when it last did and what came of it.
namespace m2doctor {

struct UpdateCheck {
  bool required = false;
  Step step;
};

/// What a metadata file is about, which decides the policies that apply to it.
enum class Scope { releases, snapshots, both };

/// `file` is where the artifact would be put; its marker lies beside it.
UpdateCheck check_artifact(const Session& session, const RemoteRepository& repository, Nature nature,
                           const std::string& file);

/// `file` is the cached copy's place. A fresh `installed` file, where one is given, holds the repository off.
UpdateCheck check_metadata(const Session& session, const RemoteRepository& repository, Scope scope,
                           const std::string& file, const std::optional<std::string>& installed);

}  // namespace m2doctor
