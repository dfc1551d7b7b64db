// A group is undone in three parts: enter(), then its own steps as the back end runs any others,
// and then leave().
#pragma once

#include "core/formulas/formula.h"

namespace marble3d::steps {

struct Group;

/// Makes the present group clear over a fraction of each point, whatever its older steps paint.
template <class N>
MARBLE3D_INLINE void erase(const auto& points, const N& fraction) {
  const Uncovered<N> before = points.uncovered();
  points.setUncovered({before.open * (1 - fraction), mulAdd(before.open, fraction, before.erased)});
}

template <class N>
class Formula<Group, N> {
 public:
  /// What the points come back to.
  struct Outside {
    Vec3<N> position;
    Uncovered<N> uncovered;
  };

  MARBLE3D_INLINE static Outside enter(const auto& points, double strength) {
    Outside outside{points.position(), points.uncovered()};
    const N& open = outside.uncovered.open;
    points.setUncovered({strength * open, (1 - strength) * open});
    return outside;
  }

  MARBLE3D_INLINE static void leave(const auto& points, const Outside& outside) {
    // Where the group has no paint, rounding must leave no trace of whether it was run.
    constexpr double kUnpainted = 1 - 1e-5;
    const Uncovered<N> inside = points.uncovered();
    const N open = inside.open + inside.erased;
    const Uncovered<N>& before = outside.uncovered;
    points.moveTo(outside.position);
    points.setUncovered(
        {select(open > kUnpainted * before.open, before.open, open), before.erased});
  }
};

}  // namespace marble3d::steps
