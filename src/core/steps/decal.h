#pragma once

#include <string_view>

#include "core/math/mipmaps.h"
#include "core/steps/regions.h"

namespace marble3d::steps {

/// A picture that runs through the stone along its normal.
struct Decal {
  static constexpr std::string_view kName = "picture";

  Texels texels;
  Block frame;       ///< Its centre is the picture's.
  Vector perColumn;  ///< The dot product of this with an offset counts pixels to the right,
  Vector perRow;     ///< and of this, downward.
  int ink = 0;       ///< A picture's own colours multiply it.
  double strength = 1;

  void cutShort(double share) { strength *= share; }
};

}  // namespace marble3d::steps
