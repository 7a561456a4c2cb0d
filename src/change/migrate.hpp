#pragma once

#include <map>
#include <set>

#include "change/draft.hpp"
#include "change/repository_names.hpp"
#include "index/selection.hpp"

namespace m2doctor {

struct Migration {
  SplitLayout split_side;
  bool to_split = true;
  KeyFunction folder_key = KeyFunction::raw;  ///< What names a repository's folder.
};

struct Migrated {
  std::map<std::pair<std::string, std::string>, Amount> routes;  ///< The artifacts that go from one prefix to another.
  std::set<std::string> other_prefixes;                          ///< Those of no layout in question, which stay.
  std::set<std::string> unplaced_ids;                            ///< Their folder's name takes an unknown address.
};

/// Moves content to where the other layout has it, by its recorded origin. What clashes stays where it is.
Migrated plan_migration(Draft& draft, const Catalog& catalog, const Selection& selection, const Migration& migration,
                        const RepositoryNames& names);

}  // namespace m2doctor
