#pragma once

#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Small balls of paint that displace nothing, each wholly inside its own cell.
struct Speckle {
  static constexpr std::string_view kName = "speckle";

  int ink = 0;
  Cells cells;
  double radius = 0;   ///< The radius of the largest speck, in cells: at most 1/2.
  double density = 1;  ///< The fraction of cells that hold one.
  double softness = 0;
  double strength = 1;

  void cutShort(double share) { strength *= share; }
};

}  // namespace marble3d::steps
