#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/scene/expansion.h"
#include "core/scene/masks.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

void expandGroup(Keys& keys, Expansion& scene) {
  if (keys.setting().groups == limits::kNestedGroups) {
    keys.refuseAt("seed",
                  fmt::format("groups are nested more deeply than the limit of {}; move this "
                              "group's steps into the group around it",
                              limits::kNestedGroups),
                  Diagnostic::Kind::limit);
  }
  steps::Group group{scene.expandLayer(keys), keys.number("strength")};
  for (steps::Step& mask : readMasks(keys, scene)) group.steps.push_back(std::move(mask));
  if (const Vector offset = keys.offset("offset"); !offset.isZero(0))
    group.steps.emplace_back(steps::Shift{offset});
  scene.add(keys, std::move(group), TimeSpan::instant());
}

}  // namespace

Words groupWords() {
  using namespace key;
  return {

      {{"group",
        "A layer. Its steps act on clear fluid of their own, and the result is laid over older "
        "paint, so motions inside the group move only the group's own paint.",
        "{where: {radius: 0.7, fade: 0.3}, steps: [layers: {inks: [firebrick, none]}, vortex: "
        "{angle: 300}]}",
        {of(Kind::steps, "steps", kRequired, "What happens in the layer, in order."),
         of(Kind::offset, "offset", "[0, 0, 0]",
            "Moves the finished layer, together with its mask, and keeps its shape."),
         strength(), whereKey()}},
       expandGroup,
       nullptr,
       true},
  };
}

}  // namespace marble3d
