#pragma once

#include <vector>

#include "simd/kernel.h"

namespace marble3d::steps {

/// Moves each point by amplitude · sin(frequency · point + phase), with angles in turns.
struct Wave {
  Vector amplitude;  ///< At right angles to the frequency, so that it is a shear.
  Vector frequency;
  double phase = 0;
};

/// Sine shears, one after another.
struct Waves {
  std::vector<Wave> waves;
};

KernelPointer compile(const Waves& waves, const Target& target);

}  // namespace marble3d::steps
