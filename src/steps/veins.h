#pragma once

#include "simd/kernel.h"
#include "steps/sheet.h"

namespace marble3d::steps {

/// Roughly parallel sheets, one near each whole value of frequency · point + phase + wander.
struct Veins {
  Sheet sheet;
  Vector frequency;
  double phase = 0;
  double period = 0;  ///< Sheets after which they repeat, or zero for never.
  double wander = 0;  ///< The strength of the noise that bends and forks them, in spacings.
  Cells wanderNoise;
};

KernelPointer compile(const Veins& veins, const Target& target);

}  // namespace marble3d::steps
