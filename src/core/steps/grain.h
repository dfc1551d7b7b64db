#pragma once

#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Crystals: each cell of a random Voronoi diagram takes its own amount of an ink.
struct Grain {
  static constexpr std::string_view kName = "grain";

  int ink = 0;
  Cells cells;
  double strength = 1;

  void cutShort(double share) { strength *= share; }
};

}  // namespace marble3d::steps
