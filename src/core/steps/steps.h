#pragma once

#include <variant>
#include <vector>

#include "core/steps/clouds.h"
#include "core/steps/cracks.h"
#include "core/steps/crystals.h"
#include "core/steps/decal.h"
#include "core/steps/drop.h"
#include "core/steps/faults.h"
#include "core/steps/fold.h"
#include "core/steps/fragments.h"
#include "core/steps/grain.h"
#include "core/steps/layers.h"
#include "core/steps/mirror.h"
#include "core/steps/rake.h"
#include "core/steps/regions.h"
#include "core/steps/rotation.h"
#include "core/steps/shift.h"
#include "core/steps/speckle.h"
#include "core/steps/spot.h"
#include "core/steps/stretch.h"
#include "core/steps/tool.h"
#include "core/steps/vein.h"
#include "core/steps/veins.h"
#include "core/steps/waves.h"
#include "core/steps/where.h"

namespace marble3d::steps {

struct Group;

/// The plain steps that every word of a scene expands into. Each has a Formula, and a place in this
/// list gives it to every back end.
using Step = std::variant<Drop, Tool, Rake, Waves, Rotation, Shift, Layers, Veins, Cracks, Clouds,
                          Grain, Speckle, Spot, Faults, Fragments, Stretch, Fold, Mirror, Crystals,
                          Group, Where<Ball>, Where<Block>, Where<Clouds>, Where<Ribbon>,
                          Where<Decal>, Vein, Decal>;

/// A layer. Its steps act on clear fluid of their own, which is then laid over the older paint.
/// Nothing outside it moves.
struct Group {
  static constexpr std::string_view kName = "group";

  std::vector<Step> steps;  ///< They have been cut short already.
  double strength = 1;

  void cutShort(double /*share*/) {}
};

/// Whether a step is a Where, of any shape.
inline bool isMask(const Step& step) {
  return std::visit([]<class Own>(const Own&) { return Own::kName == Where<Ball>::kName; }, step);
}

/// Calls `visit` with each step, and with each step inside a group.
template <class Steps, class Visit>
void forEachNested(const Steps& steps, const Visit& visit) {
  for (const Step& step : steps) {
    visit(step);
    if (const Group* group = std::get_if<Group>(&step)) forEachNested(group->steps, visit);
  }
}

/// Some steps in a row.
struct StepRange {
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t count() const { return end - first; }
};

}  // namespace marble3d::steps
