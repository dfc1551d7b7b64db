#pragma once

#include <string_view>

#include "core/steps/common.h"
#include "core/steps/waves.h"

namespace marble3d::steps {

/// Gives all of each cell of a random Voronoi diagram the older paint at that cell's site. The
/// fluid does not move.
struct Crystals {
  static constexpr std::string_view kName = "crystals";

  Cells cells;
  Waves sutures;        ///< They bend the walls, so that the cells interlock.
  double distance = 0;  ///< How far from its site a cell's paint may be taken, along each axis.
  int ink = 0;
  double strength = 0;  ///< Each cell also takes its own amount of the ink, up to this.
  double grown = 1;     ///< The share of the way to its site from which a point takes its paint.

  void cutShort(double share) {
    grown *= share;
    strength *= share;
  }
};

}  // namespace marble3d::steps
