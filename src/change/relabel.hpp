#pragma once

#include "change/draft.hpp"
#include "change/repository_names.hpp"
#include "index/selection.hpp"

namespace m2doctor {

struct Relabelling {
  std::string old_id, new_id;  ///< They may be the same, which adds the plain key beside one that Maven 3.10 wrote.
  bool drop_old = false;
};

/// What now counts for the new id, and did not before.
struct Relabelled {
  Amount artifacts;
  std::int64_t metadata_files = 0;
};

/// Lets what came from one id count for another, in the key form that each Maven release reads.
Relabelled plan_relabel(Draft& draft, const Catalog& catalog, const Selection& selection,
                        const Relabelling& relabelling, const RepositoryNames& names);

}  // namespace m2doctor
