#pragma once

#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Soft patches: paint wherever fractal noise is high.
struct Clouds {
  static constexpr std::string_view kName = "clouds";

  int ink = 0;
  Cells cells;
  int octaves = 1;
  double roughness = 0;
  double cover = 0;     ///< From 0 for none of the space to 1 for all of it.
  double softness = 0;  ///< From 0 for hard edges to 1.
  double strength = 1;

  void cutShort(double share) { strength *= share; }
};

}  // namespace marble3d::steps
