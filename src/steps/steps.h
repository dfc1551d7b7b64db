#pragma once

#include <variant>

#include "steps/clouds.h"
#include "steps/cracks.h"
#include "steps/drop.h"
#include "steps/faults.h"
#include "steps/fragments.h"
#include "steps/grain.h"
#include "steps/layers.h"
#include "steps/rake.h"
#include "steps/rotation.h"
#include "steps/shift.h"
#include "steps/speckle.h"
#include "steps/spot.h"
#include "steps/tool.h"
#include "steps/veins.h"
#include "steps/waves.h"

namespace marble3d::steps {

/// The plain steps that every word of a scene expands into. Each has a Formula, and a place in this
/// list gives it to every back end.
using Step = std::variant<Drop, Tool, Rake, Waves, Rotation, Shift, Layers, Veins, Cracks, Clouds,
                          Grain, Speckle, Spot, Faults, Fragments>;

/// Some steps in a row.
struct StepRange {
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t count() const { return end - first; }
};

}  // namespace marble3d::steps
