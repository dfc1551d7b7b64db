#pragma once

#include <cstdint>

#include "base/geometry.h"

namespace marble3d::steps {

/// A grid whose cells each hold their own random numbers. Noise, cracks and specks grow on one.
struct Cells {
  Vector frequency = Vector::Ones();  ///< Cells per unit of length.
  Vector phase = Vector::Zero();      ///< In cells.
  Vector period = Vector::Zero();     ///< Whole cells after which it repeats, or zero for never.
  std::uint32_t seed = 0;

  /// The side of a cell, if it were a cube.
  [[nodiscard]] double size() const { return 1 / std::cbrt(frequency.prod()); }

  /// An unrelated grid with twice the frequency.
  [[nodiscard]] Cells finer() const {
    return {2 * frequency, 2 * phase + Vector(0.37, 0.61, 0.83), 2 * period, seed + 0x9E3779B9};
  }
};

}  // namespace marble3d::steps
