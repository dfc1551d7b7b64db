#pragma once

#include "math/cells.h"
#include "simd/kernel.h"

namespace marble3d::steps {

/// Soft patches: paint wherever fractal noise is high.
struct Clouds {
  int ink = 0;
  Cells cells;
  int octaves = 1;
  double roughness = 0;
  double cover = 0;     ///< From 0 for none of the space to 1 for all of it.
  double softness = 0;  ///< From 0 for hard edges to 1.
  double strength = 1;
};

KernelPointer compile(const Clouds& clouds, const Target& target);

}  // namespace marble3d::steps
