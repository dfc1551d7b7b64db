#pragma once

#include <cstdint>

#include "core/formulas/formula.h"
#include "core/math/noise.h"

namespace marble3d::steps {

/// Where one of a row of sheets lies, and its size beside the others.
template <class N>
struct SheetInRow {
  N middle;  ///< As a level.
  N chance;  ///< From 0 to 1.

  MARBLE3D_INLINE static SheetInRow at(const N& index, const Period<ScalarOf<N>>& period,
                                       std::uint32_t seed, double variation) {
    const BitsOf<N> hash = scramble(toBits(period.wrap(index)) + seed);
    return {index + (0.7 * variation) * (unitOf(hash, 0) - 0.5), unitOf(hash, 1)};
  }
};

}  // namespace marble3d::steps
