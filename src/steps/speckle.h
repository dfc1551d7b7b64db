#pragma once

#include "math/cells.h"
#include "simd/kernel.h"

namespace marble3d::steps {

/// Small balls of paint that displace nothing, each wholly inside its own cell.
struct Speckle {
  int ink = 0;
  Cells cells;
  double radius = 0;   ///< Of the largest, in cells: at most 1/2.
  double density = 1;  ///< The fraction of cells that hold one.
  double softness = 0;
  double strength = 1;
};

KernelPointer compile(const Speckle& speckle, const Target& target);

}  // namespace marble3d::steps
