#pragma once

#include "core/formulas/formula.h"
#include "core/steps/stretch.h"

namespace marble3d::steps {

template <class N>
class Formula<Stretch, N> {
 public:
  explicit Formula(const Stretch& stretch) : step_(stretch) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    const double lengthwise = direction == Direction::forward ? step_.factor : 1 / step_.factor;
    const double sideways = 1 / sqrt(lengthwise);
    const Vec3<N> offset = position - step_.center;
    return position + (sideways - 1) * offset +
           along(step_.axis, (lengthwise - sideways) * dot(offset, step_.axis));
  }

 private:
  Stretch step_;
};

}  // namespace marble3d::steps
