#include "scene/reach.h"

#include <fmt/core.h>

#include <array>

#include "base/limits.h"

namespace marble3d {

double readReach(Keys& keys) {
  const Node& node = keys.node("reach");
  if (!node.isMap() || node.find("between") != nullptr) return keys.length("reach");
  static constexpr std::array<Key, 3> kKeys{{
      {"speed", Key::kRequired, "The tool's speed."},
      {"size", Key::kRequired, "The tool's volume over its wetted area."},
      {"viscosity", Key::kRequired, "The fluid's kinematic viscosity."},
  }};
  Keys physics = keys.nested("reach", kKeys);
  const double size = physics.positive("size");
  const double reach = physics.positive("speed") * size * size / physics.positive("viscosity");
  return keys.checkedLength("reach", reach / keys.setting().units.halfSide);
}

void requireFewCopies(const Keys& keys, double reach, const std::function<bool(double)>& fits) {
  if (fits(reach)) return;
  while (reach > 1 / limits::kLength && !fits(reach * 1.01)) reach *= 0.98;
  keys.refuseAt("reach",
                fmt::format("this needs more than the limit of {} periodic copies; {}",
                            limits::kPeriodicCopies,
                            fits(reach) ? fmt::format("the nearest that fits is reach: {:.3g}",
                                                      reach * keys.setting().units.halfSide)
                                        : "make the step smaller or shorter"));
}

}  // namespace marble3d
