#pragma once

#include <string_view>
#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Moves each point by amplitude · sin(frequency · point + phase), with angles in turns.
struct Wave {
  Vector amplitude;  ///< At right angles to the frequency, so that it is a shear.
  Vector frequency;
  double phase = 0;
};

/// Sine shears, one after another.
struct Waves {
  static constexpr std::string_view kName = "waves";

  std::vector<Wave> waves;

  void cutShort(double share) {
    for (Wave& wave : waves) wave.amplitude *= share;
  }
};

}  // namespace marble3d::steps
