#pragma once

#include <variant>

#include "core/steps/clouds.h"
#include "core/steps/cracks.h"
#include "core/steps/crystals.h"
#include "core/steps/drop.h"
#include "core/steps/faults.h"
#include "core/steps/fold.h"
#include "core/steps/fragments.h"
#include "core/steps/grain.h"
#include "core/steps/layers.h"
#include "core/steps/mirror.h"
#include "core/steps/rake.h"
#include "core/steps/rotation.h"
#include "core/steps/shift.h"
#include "core/steps/speckle.h"
#include "core/steps/spot.h"
#include "core/steps/stretch.h"
#include "core/steps/tool.h"
#include "core/steps/veins.h"
#include "core/steps/waves.h"

namespace marble3d::steps {

/// The plain steps that every word of a scene expands into. Each has a Formula, and a place in this
/// list gives it to every back end.
using Step = std::variant<Drop, Tool, Rake, Waves, Rotation, Shift, Layers, Veins, Cracks, Clouds,
                          Grain, Speckle, Spot, Faults, Fragments, Stretch, Fold, Mirror, Crystals>;

/// Some steps in a row.
struct StepRange {
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t count() const { return end - first; }
};

}  // namespace marble3d::steps
