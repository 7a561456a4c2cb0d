#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "project/node.hpp"

// Maven's rules for one conflict: which version wins, and with what scope.
namespace m2doctor::project {

/// One way in which the graph asks for an artifact.
struct Claim {
  Node* node = nullptr;
  const Children* siblings = nullptr;
  int depth = 0;
  std::string_view scope;  ///< As derived along the way.
  bool optional = false;
  const Claim* above = nullptr;  ///< Only where all that lies above it has won.
  std::size_t position = 0;      ///< Among its siblings.
};

/// The claim of `node`, given the settled or derived scope and optionality of its parent.
Claim claim_below(const Claim& parent, Node& node, const Release& release);

/// The winner with its final scope and optionality, from claims in the order of a walk through the graph. Nothing if
/// no version lies in all the ranges.
std::optional<Claim> mediate(std::span<const Claim> claims);

}  // namespace m2doctor::project
