#pragma once

#include <cstdint>
#include <utility>

#include "core/base/geometry.h"

namespace marble3d::math {

/// A grid whose cells each hold their own random numbers. Noise, cracks and specks grow on one.
struct Cells {
  Vector frequency = Vector::Ones();  ///< Cells per unit of length.
  Vector phase = Vector::Zero();      ///< In cells.
  Vector period = Vector::Zero();     ///< Whole cells after which it repeats, or zero for never.
  std::uint32_t seed = 0;
  /// The sides of a tiling box that are too thin for a cell, or zero. Along those the frequency is
  /// zero: one cut through the cells runs right through the box.
  Vector thinSides = Vector::Zero();

  /// The side of a cell, if it were a cube.
  [[nodiscard]] double size() const {
    const auto varies = frequency.array() > 0;
    const double product = varies.select(frequency, 1).prod();
    if (varies.all()) return 1 / std::cbrt(product);
    return 1 / (varies.count() == 2 ? std::sqrt(product) : product);
  }

  /// 1 along the axes that have cells, and 0 along the thin sides.
  [[nodiscard]] Vector varyingAxes() const { return (frequency.array() > 0).cast<double>(); }

  /// The sides of a cell, and 0 along the thin sides.
  [[nodiscard]] Vector sides() const {
    return (frequency.array() > 0).select(frequency.cwiseInverse(), 0);
  }

  /// An unrelated grid with twice the frequency.
  [[nodiscard]] Cells finer() const {
    Cells next{2 * frequency, 2 * phase + Vector(0.37, 0.61, 0.83), 2 * period, seed + 0x9E3779B9,
               thinSides};
    for (int axis = 0; axis < 3; ++axis) {
      if (thinSides[axis] == 0 || thinSides[axis] < next.size() / 2) continue;
      next.period[axis] = 1;
      next.frequency[axis] = 1 / std::exchange(next.thinSides[axis], 0);
    }
    return next;
  }
};

}  // namespace marble3d::math
