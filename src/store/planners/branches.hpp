#pragma once

#include <set>
#include <string>

#include "maven/format/layout.hpp"
#include "store/index/catalog.hpp"

namespace m2doctor {

/// What a git working tree says about its project.
struct Checkout {
  os::NativePath directory;
  Strings names;                    ///< The names of its folder, its remotes and its root POM.
  Strings refs;                     ///< Local branches, remote branches and tags.
  std::set<std::string> artifacts;  ///< Each POM's `group:artifact`.
};

/// Runs `git`. Throws if the directory is not a git repository, or is a clone that lacks some branches.
Checkout read_checkout(const os::NativePath& directory);

/// Finds the install prefixes that are named after deleted branches of the project. Throws if it cannot tell whether
/// such a prefix belongs to the project. `named` are the values of `--prefix`, with which the user says that it does.
std::vector<RepoPath> find_deleted_branch_prefixes(const Checkout& checkout, const Catalog& catalog,
                                                   const std::vector<RepoPath>& named, const SplitLayout& layout);

}  // namespace m2doctor
