#pragma once

#include "simd/kernel.h"

namespace marble3d::steps {

/// Moves everything by the same amount.
struct Shift {
  Vector by;
};

KernelPointer compile(const Shift& shift, const Target& target);

}  // namespace marble3d::steps
