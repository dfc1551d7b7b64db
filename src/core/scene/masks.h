// The key `where`.
#pragma once

#include "core/scene/keys.h"

namespace marble3d {

class Expansion;

const KeyInfo& whereKey();

/// One Where step for each mask in a step's `where`.
std::vector<steps::Step> readMasks(Keys& keys, Expansion& scene);

/// Whether the value of a `where` has clouds or directions that take their step's random numbers.
bool hasRandomMask(const Node& where);

}  // namespace marble3d
