#pragma once

#include "core/formulas/group.h"
#include "core/steps/where.h"

namespace marble3d::steps {

/// The shape's formula has `coverAt(points)`, which gives the fraction of each that is inside it.
template <class Shape, class N>
class Formula<Where<Shape>, N> {
 public:
  explicit Formula(const Where<Shape>& where)
      : shape_(where.shape), isInverted_(where.isInverted) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const N inside = shape_.coverAt(points);
    erase<N>(points, isInverted_ ? inside : 1 - inside);
  }

 private:
  Formula<Shape, N> shape_;
  bool isInverted_;
};

}  // namespace marble3d::steps
