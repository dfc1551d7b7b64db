#pragma once

#include "core/formulas/formula.h"
#include "core/formulas/sheet_row.h"
#include "core/steps/faults.h"

namespace marble3d::steps {

template <class N>
class Formula<Faults, N> {
 public:
  explicit Formula(const Faults& faults) : faults_(faults) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    const N level = levelOf(position);
    return slipped(position, level, faultAt(round(level)), direction);
  }

  MARBLE3D_INLINE void undo(const auto& points) const {
    const N level = levelOf(points.position());
    const SheetInRow<N> nearest = faultAt(round(level));
    refineAtEdge(points, level - nearest.middle);
    points.moveTo(slipped(points.position(), level, nearest, Direction::backward));
  }

 private:
  [[nodiscard]] MARBLE3D_INLINE N levelOf(const Vec3<N>& position) const {
    return dot(position, faults_.frequency) + faults_.phase;
  }

  [[nodiscard]] MARBLE3D_INLINE SheetInRow<N> faultAt(const N& index) const {
    return SheetInRow<N>::at(index, period_, faults_.seed, faults_.variation);
  }

  [[nodiscard]] MARBLE3D_INLINE N shareOfSlip(const SheetInRow<N>& fault) const {
    return 1 - faults_.variation * (1 - fault.chance);
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> slipped(const Vec3<N>& position, const N& level,
                                                const SheetInRow<N>& nearest,
                                                Direction direction) const {
    const N side = select(level < nearest.middle, -1, 1);
    const SheetInRow<N> next = faultAt(round(level) + side);
    const N between = (level - nearest.middle) / (next.middle - nearest.middle);
    const N share = side * mix(shareOfSlip(nearest), 0 - shareOfSlip(next), between);
    return position + along(faults_.slip, (0.5 * signOf(direction)) * share);
  }

  Faults faults_;
  Period<ScalarOf<N>> period_{faults_.period};
};

}  // namespace marble3d::steps
