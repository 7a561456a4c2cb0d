#pragma once

#include <map>

#include "project/descriptors.hpp"

namespace m2doctor::project {

/// What the parts of one dry run share.
struct BuildSession {
  BuildSession(Configuration configuration, const Files& files, Time now)
      : config(std::move(configuration)),
        ledger(config, files, now),
        lists(config),
        stored_poms(files, {config.release->xml_parser}),
        models(ledger, lists, stored_poms),
        descriptors(ledger, lists, models) {}

  Configuration config;  ///< A copy, since an extension may define properties.
  Ledger ledger;
  RemoteLists lists;
  StoredPoms stored_poms;
  ModelBuilder models;
  Descriptors descriptors;

  /// The last phase of the default lifecycle that each module has been through; see `phase_rank`.
  std::map<const Model*, int> progress;
  std::vector<ResolvedGraph> plugins;

  [[nodiscard]] const Release& release() const { return *config.release; }
};

}  // namespace m2doctor::project
