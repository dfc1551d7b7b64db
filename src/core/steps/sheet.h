#pragma once

#include "core/steps/common.h"

namespace marble3d::steps {

/// The paint of a vein or a crack.
struct Sheet {
  int ink = 0;
  double width = 0;
  double softness = 0;   ///< The blur of its faces, as a fraction of half its width.
  double strength = 1;   ///< The most that it covers.
  double variation = 0;  ///< From 0 to 1: how much width and strength change along it.
  double halo = 0;       ///< The strength of the stain beside it.
  double haloWidth = 1;
  Cells widthNoise;
  Cells strengthNoise;
};

}  // namespace marble3d::steps
