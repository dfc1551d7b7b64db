// Where a step's random numbers come from. Each step has an identity of 64 bits, which forks the
// generator of its scene or of its pattern's copy. Stored scenes depend on every detail.
#pragma once

#include <cstdint>
#include <vector>

#include "core/document/yaml_tree.h"

namespace marble3d {

/// For each step at the top level or in a group. Without an `id`, the identity comes from what the
/// step says and not from where it stands, so adding, removing or editing one step leaves the
/// others alone. Identical steps are told apart by their order.
std::vector<std::uint64_t> identitiesInScene(const Node& list);

/// For the value of a pattern's `steps`. Without an `id`, the identity is the step's index.
std::vector<std::uint64_t> identitiesInPattern(const Node& steps);

struct UnpinnedStep {
  ScenePath keys;  ///< To the map of the step's keys.
  const Node* step;
  std::string id;  ///< That keeps its present random numbers.
};

/// The random steps that have neither an `id` nor a `seed`. A pattern comes after its own steps.
std::vector<UnpinnedStep> findUnpinnedSteps(const Node& scene);

}  // namespace marble3d
