#include "project/mediation.hpp"

#include <array>

namespace m2doctor::project {
namespace {

/// Widest first. The last three are Maven 4's.
constexpr std::array<std::string_view, 7> scopes_by_width{"compile",      "runtime",   "provided",    "test",
                                                          "compile-only", "test-only", "test-runtime"};

std::string_view derive_scope(std::string_view parent, std::string_view child, const Release& release) {
  if (child == "system" || child == "test" || parent.empty() || parent == "compile") return child;
  if (parent == "system") return "provided";
  const bool is_known = contains(std::span(scopes_by_width).first(release.model_4 ? 7 : 4), parent);
  return is_known ? parent : "runtime";
}

std::string_view widest_scope(std::span<const Claim> claims) {
  std::vector<std::string_view> scopes;
  for (const auto& claim : claims) add_once(scopes, claim.scope);
  if (scopes.size() > 1) std::erase(scopes, "system");
  if (scopes.size() == 1) return scopes.front();
  const auto* widest = std::ranges::find_first_of(scopes_by_width, scopes);
  return widest == scopes_by_width.end() ? "" : *widest;
}

bool is_nearer(const Claim& claim, const Claim& other) {
  if (claim.siblings == other.siblings) return claim.node->choice->version > other.node->choice->version;
  return claim.depth < other.depth;
}

/// The nearest wins, among the versions that all ranges met so far allow. A range that rules out the leader makes
/// Resolver look again at those that were allowed in their time.
const Claim* choose_winner(std::span<const Claim> claims) {
  std::vector<const VersionRange*> ranges;
  std::vector<const Claim*> allowed;
  const Claim* winner = nullptr;
  const auto is_ruled_out = [&](const Claim* claim) {
    return std::ranges::any_of(ranges,
                               [&](const auto* range) { return !range->contains(claim->node->choice->version); });
  };
  for (const auto& claim : claims) {
    const bool is_new_range = claim.node->range != nullptr && !contains(ranges, claim.node->range);
    if (is_new_range) ranges.push_back(claim.node->range);
    const bool is_allowed = !is_ruled_out(&claim);
    if (is_allowed) allowed.push_back(&claim);
    if (is_new_range && winner != nullptr && is_ruled_out(winner)) {
      std::erase_if(allowed, is_ruled_out);
      if (allowed.empty()) return nullptr;
      winner = allowed.front();
      for (const auto* each : allowed) winner = is_nearer(*each, *winner) ? each : winner;
    } else if (is_allowed && (winner == nullptr || is_nearer(claim, *winner))) {
      winner = &claim;
    }
  }
  return winner;
}

}  // namespace

Claim claim_below(const Claim& parent, Node& node, const Release& release) {
  const Edge& edge = *node.edge;
  return {.node = &node,
          .siblings = parent.node->children,
          .depth = parent.depth + 1,
          .scope = edge.scope_is_managed ? edge.scope : derive_scope(parent.scope, edge.scope, release),
          .optional = edge.optional || (!edge.optional_is_managed && parent.optional)};
}

std::optional<Claim> mediate(std::span<const Claim> claims) {
  const Claim* nearest = choose_winner(claims);
  if (nearest == nullptr) return std::nullopt;
  Claim winner = *nearest;
  // What the project itself declares stands, even if another version wins.
  const auto direct = std::ranges::find_if(claims, [](const Claim& claim) { return claim.depth <= 1; });
  if (direct == claims.end()) {
    winner.scope = widest_scope(claims);
    winner.optional = std::ranges::all_of(claims, &Claim::optional);
  } else {
    winner.scope = direct->node->edge->scope;
    winner.optional = direct->node->edge->optional;
  }
  if (winner.node->edge->scope == "system") winner.scope = "system";
  return winner;
}

}  // namespace m2doctor::project
