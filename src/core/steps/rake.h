#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Parallel tines drawn right through the fluid: the paper's line deformation.
struct Rake {
  static constexpr std::string_view kName = "rake";

  /// Reaches from a tine beyond which its pull is dropped: e^-15 is 3e-7, and e^-26 is 5e-12.
  static constexpr double kCutoff = 15;
  static constexpr double kPreciseCutoff = 26;

  Vector direction;  ///< Unit.
  double distance = 0;
  double reach = 0;
  std::vector<Vector> tines;          ///< A point on each.
  std::optional<Vector> bladeNormal;  ///< Unit, across the direction. Makes each tine a plane.
  Lattice copies;                     ///< Across the direction; for blades, along their normal.

  void cutShort(double share) { distance *= share; }
};

}  // namespace marble3d::steps
