#pragma once

#include "math/cells.h"
#include "simd/kernel.h"

namespace marble3d::steps {

/// Crystals: each cell of a random Voronoi diagram takes its own amount of an ink.
struct Grain {
  int ink = 0;
  Cells cells;
  double strength = 1;
};

KernelPointer compile(const Grain& grain, const Target& target);

}  // namespace marble3d::steps
