#pragma once

#include <string_view>
#include <vector>

#include "core/steps/band.h"
#include "core/steps/common.h"
#include "core/steps/sheet.h"

namespace marble3d::steps {

/// Breaks everything along the walls of a Voronoi diagram, and gives each piece a rigid motion of
/// its own. What leaves its cell is ground away, and new paint fills the room that is left.
struct Fragments {
  static constexpr std::string_view kName = "fragments";

  Sheet matrix;  ///< Where it is thinnest. In a group, the ink Band::kGap erases.
  Cells cells;
  double turns = 0;           ///< The most that a piece turns.
  double distance = 0;        ///< The most that it moves along each axis.
  double wear = 0;            ///< From 0 to 1: how much its corners are rounded.
  double lost = 0;            ///< The share of the pieces that are ground away whole.
  std::vector<int> stains{};  ///< Each piece takes one of these inks, or Band::kGap.
  double stain = 0;

  void cutShort(double share) {
    for (double* amount : {&matrix.width, &matrix.halo, &turns, &distance, &wear, &lost, &stain})
      *amount *= share;
  }
};

}  // namespace marble3d::steps
