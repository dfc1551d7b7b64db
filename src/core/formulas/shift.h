#pragma once

#include "core/formulas/formula.h"
#include "core/steps/shift.h"

namespace marble3d::steps {

template <class N>
class Formula<Shift, N> {
 public:
  explicit Formula(const Shift& shift) : by_(shift.by) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    return position + Vector(signOf(direction) * by_);
  }

 private:
  Vector by_;
};

}  // namespace marble3d::steps
