#pragma once

#include <set>
#include <string>

#include "base/text.hpp"

namespace m2doctor {

/// What a git work tree says about its project.
struct Checkout {
  std::string directory;
  Strings names;                    ///< Of its folder, its remotes and its top POM.
  Strings refs;                     ///< Branches, here and on its remotes, and tags.
  std::set<std::string> artifacts;  ///< Each POM's `group:artifact`.
};

/// Asks `git`. Throws if that is no repository, or a clone that lacks branches.
Checkout read_checkout(const std::string& directory);

}  // namespace m2doctor
