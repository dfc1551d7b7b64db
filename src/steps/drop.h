#pragma once

#include <optional>

#include "steps/kernel.h"
#include "steps/lattice.h"

namespace marble3d::steps {

/// A ball or an endless cylinder of new ink, which pushes everything else outward.
struct Drop {
  Vector center;
  double radius = 0;
  std::optional<Vector> axis;  ///< Unit. Makes it a cylinder.
  int ink = 0;
  int rimInk = 0;  ///< The ink blends into this one towards the rim.
  Lattice copies;  ///< Its inner radius exceeds the drop's.
};

KernelPointer compile(const Drop& drop, const Target& target);

}  // namespace marble3d::steps
