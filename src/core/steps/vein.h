#pragma once

#include <string_view>

#include "core/steps/curves.h"
#include "core/steps/sheet.h"
#include "core/steps/waves.h"

namespace marble3d::steps {

/// One sheet of paint and its branches. They were laid along some curves, and then bent by waves.
struct Vein {
  static constexpr std::string_view kName = "vein";

  /// The noise that swells and pinches it is cut off here, at about two standard deviations.
  static constexpr double kMostSwell = 0.7;

  Sheet sheet;  ///< Its width is the greatest of the curves'.
  Curves curves;
  Waves wander;
  /// Points on the curves, near which the vein has its written width and strength.
  std::vector<Vector> knots;
  double knotRadius = 0;
  Lattice copies;       ///< Of the knots.
  double haloSide = 0;  ///< 1 for the left of each curve, -1 for the right, or 0 for both.

  void cutShort(double share) { sheet.strength *= share; }
};

}  // namespace marble3d::steps
