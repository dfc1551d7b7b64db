#pragma once

#include "steps/kernel.h"
#include "steps/lattice.h"

namespace marble3d::steps {

/// An ellipsoid of paint that displaces nothing: a ball, a lens or a thread.
struct Spot {
  int ink = 0;
  Vector center;
  Vector axis;            ///< Unit.
  double radius = 0;      ///< Across the axis.
  double halfLength = 0;  ///< Along it.
  double softness = 0;
  double strength = 1;
  Lattice copies;  ///< Its inner radius exceeds the spot's.
};

KernelPointer compile(const Spot& spot, const Target& target);

}  // namespace marble3d::steps
