#pragma once

#include "core/formulas/formula.h"
#include "core/steps/mirror.h"

namespace marble3d::steps {

template <class N>
class Formula<Mirror, N> {
 public:
  explicit Formula(const Mirror& mirror) : mirror_(mirror) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    if (direction == Direction::forward) return position;
    // Both faces of a tile are then mirrors too, so neighbours across a face stay neighbours.
    Vec3<N> folded = position - mirror_.copies.nearestShift(position - mirror_.center);
    for (const Vector& normal : mirror_.normals) {
      part<N>("reflect", [&] {
        const N ahead = dot(folded - mirror_.center, normal) + mirror_.lag;
        folded = folded - along(normal, 2 * min(ahead, 0));
      });
    }
    return folded;
  }

 private:
  Mirror mirror_;
};

}  // namespace marble3d::steps
