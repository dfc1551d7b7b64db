// What every step's data is written with. A step has a `kName`, which a shader calls it by, and a
// `cutShort(share)`, which leaves what the step has done after that share of its time.
//
// Positions are relative to the centre of the scene's bounds, in units of half their longest side,
// which keeps float accurate for any bounds.
#pragma once

#include <cstdint>

#include "core/math/cells.h"
#include "core/math/lattice.h"

namespace marble3d::steps {

using namespace math;

enum class Direction : std::uint8_t { forward, backward };

inline double signOf(Direction direction) { return direction == Direction::forward ? 1 : -1; }

/// The fractions of each point that no newer paint has covered.
template <class N>
struct Uncovered {
  N open;    ///< The next older step paints on this.
  N erased;  ///< The present group is clear here, so this is for the paint under the group.
};

}  // namespace marble3d::steps
