#pragma once

#include <variant>

#include "core/steps/rake.h"
#include "core/steps/rotation.h"
#include "core/steps/waves.h"

namespace marble3d::steps {

/// The motion of a comb, rake, stir or vortex, whose velocity does not change while it runs.
struct SteadyFlow {
  std::variant<Rake, Rotation> motion;
  Waves sway{};  ///< Bends the straight tracks of a comb's tines.
};

}  // namespace marble3d::steps
