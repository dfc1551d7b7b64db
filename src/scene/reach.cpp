#include "scene/reach.h"

#include <fmt/core.h>

#include <array>

#include "base/limits.h"

namespace marble3d {

Draw drawReach(Keys& keys) {
  const Node& node = keys.node("reach");
  if (!node.isMap() || node.find("between") != nullptr) return keys.drawLength("reach");
  static constexpr std::array<Key, 3> kKeys{{
      {"speed", Key::kRequired, "The tool's speed."},
      {"size", Key::kRequired, "The tool's volume over its wetted area."},
      {"viscosity", Key::kRequired, "The fluid's kinematic viscosity."},
  }};
  Keys physics = keys.nested("reach", kKeys);
  const Draw size = physics.drawPositive("size");
  const Draw speed = physics.drawPositive("speed");
  const Draw viscosity = physics.drawPositive("viscosity");
  const auto reachOf = [](double v, double d, double nu) { return v * d * d / nu; };
  const Draw reach{reachOf(speed.value, size.value, viscosity.value),
                   reachOf(speed.low, size.low, viscosity.high),
                   std::min(reachOf(speed.high, size.high, viscosity.low), 1e300)};
  return keys.checkedLength("reach", reach.over(keys.setting().units.halfSide));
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
