#pragma once

#include <string>
#include <vector>

#include "change/draft.hpp"
#include "change/repository_names.hpp"
#include "index/selection.hpp"

namespace m2doctor {

/// What Maven no longer remembers of one folder.
struct Forgotten {
  Entry entry;
  std::int64_t failures = 0, check_times = 0;
};

struct Forgetting {
  const RepositoryNames& names;
  bool check_times = true;  ///< Otherwise only failures go.
  Strings ids;              ///< Only these repositories' records; everybody's if empty.
  Strings addresses;        ///< Theirs, since markers know no ids.
};

/// A failure goes together with its time, which by itself would pass for a successful check. Cached metadata stays.
Forgotten forget_in(FolderEdits& edits, const Forgetting& what);

/// With an empty selection, every failure. `sightings` tell the addresses of the selection's ids.
std::vector<Forgotten> plan_forgetting(Draft& draft, const Catalog& catalog, const Selection& selection,
                                       const RepositoryNames& names, const std::vector<Sighting>& sightings);

}  // namespace m2doctor
