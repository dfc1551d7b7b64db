#pragma once

#include "core/steps/formula.h"

namespace marble3d::steps {

/// Moves everything by the same amount.
struct Shift {
  static constexpr std::string_view kName = "shift";

  Vector by;

  void cutShort(double share) { by *= share; }
};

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
