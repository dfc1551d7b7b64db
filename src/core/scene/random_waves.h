#pragma once

#include <optional>

#include "core/base/random.h"
#include "core/scene/periodic_box.h"
#include "core/steps/waves.h"

namespace marble3d {

/// Sine shears in random directions, over several octaves.
struct Turbulence {
  double wavelength = 1;  ///< Of the first octave.
  int octaves = 1;
  int shears = 1;        ///< In each octave.
  double strength = 0;   ///< A wave's amplitude over its length, in the first octave.
  double roughness = 1;  ///< The strength of an octave over that of the one before.
  /// The fluid moves only across this unit vector, which must be square to the box's periods.
  std::optional<Vector> axis{};
  bool variesAlongAxis = false;

  /// Waves that repeat with the box.
  [[nodiscard]] steps::Waves waves(const PeriodicBox& box, const Random& random) const;
};

}  // namespace marble3d
