#pragma once

#include <string_view>
#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Mirrors that all pass through one point. Going backward, each in turn reflects the points that
/// are behind it. Going forward nothing moves: what was behind a mirror is lost.
struct Mirror {
  static constexpr std::string_view kName = "mirror";

  Vector center;
  std::vector<Vector> normals;  ///< Unit, towards the side that is kept.
  Lattice copies;               ///< The periods that the mirrors reflect.
  double approach = 0;          ///< From this far behind their places, the mirrors reflect nothing.
  double lag = 0;               ///< How far behind their places they still are.

  void cutShort(double share) { lag = (1 - share) * approach; }
};

}  // namespace marble3d::steps
