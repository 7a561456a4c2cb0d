#include "project/unfollowed.hpp"

#include <fmt/format.h>

#include <array>

namespace m2doctor::project {
namespace {

struct Unfollowed {
  std::string_view key;
  std::string_view usual;  ///< The values that change nothing, separated by spaces.
  bool Release::*is_known;
  Affects subject = Affects::any_graph;
};

constexpr std::array unfollowed_properties{
    Unfollowed{"maven.session.versionFilter", "", &Release::resolver_2_keys, Affects::ranges},
    Unfollowed{"maven.relocations.entries", "", &Release::resolver_2_keys},
    Unfollowed{"maven.maven3Personality", "false", &Release::model_4},
    Unfollowed{"aether.conflictResolver.impl", "auto classic", &Release::resolver_2_keys},
    Unfollowed{"aether.conflictResolver.versionSelector.selectionStrategy", "nearest", &Release::resolver_2_keys},
    Unfollowed{"aether.dependencyCollector.bf.skipper", "true versionless", &Release::has_two_collectors},
};

}  // namespace

void note_unfollowed(Ledger& ledger, Affects subject) {
  for (const auto& each : unfollowed_properties) {
    if (each.subject != subject || !(ledger.release().*each.is_known)) continue;
    const Setting* setting = ledger.config().properties.find(each.key);
    if (setting == nullptr || setting->value.empty() || contains(words(each.usual), setting->value)) continue;
    ledger.give_up({.message = fmt::format("`{}` is not followed, so Maven's graph may be another", each.key),
                    .where = setting->place});
  }
}

}  // namespace m2doctor::project
