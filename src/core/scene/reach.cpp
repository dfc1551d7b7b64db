#include "core/scene/reach.h"

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/scene/key_types.h"

namespace marble3d {

KeyInfo reachKey() {
  using namespace key;
  KeyInfo reach = length("reach", kRequired,
                         "How far from the tool the fluid is dragged. Larger values move a wider "
                         "band. (L in Jaffer's article.) To derive it from physics, write `{speed: "
                         "S, size: D, viscosity: V}`, which gives S · D² / V.");
  reach.kind = Kind::reach;
  reach.keys = {positive("speed", kRequired, "The tool's speed."),
                positive("size", kRequired, "The tool's volume divided by its wetted area."),
                positive("viscosity", kRequired, "The fluid's kinematic viscosity.")};
  return reach;
}

RandomValue drawReach(Keys& keys) {
  const Node& node = keys.node("reach");
  if (!node.isMap() || node.find("between") != nullptr) return keys.drawLength("reach");
  Keys physics = keys.nested("reach");
  const RandomValue size = physics.drawPositive("size");
  const RandomValue speed = physics.drawPositive("speed");
  const RandomValue viscosity = physics.drawPositive("viscosity");
  const auto reachOf = [](double v, double d, double nu) { return v * d * d / nu; };
  const RandomValue reach{reachOf(speed.value, size.value, viscosity.value),
                          reachOf(speed.low, size.low, viscosity.high),
                          std::min(reachOf(speed.high, size.high, viscosity.low), 1e300)};
  return keys.checkedLength("reach", reach.over(keys.setting().units.halfSide));
}

bool hasFewCopies(const math::Lattice& copies, double cutoff, double reach) {
  return copies.countWithin(cutoff * reach) <= limits::kPeriodicCopies;
}

bool staysApart(const Tiling& tiling, const Vector& axis, double reach) {
  for (int n = 0; n < 3; ++n) {
    const double period = tiling.periods()[n];
    if (period > 0 && period < reach && std::abs(axis[n]) < 1 - 1e-9) return false;
  }
  return true;
}

double fitReach(const Keys& keys, const Tiling& tiling, const RandomValue& reach,
                const std::function<bool(double)>& fits) {
  if (fits(reach.high)) return reach.value;
  double most = 0;
  double tooMuch = reach.high;
  for (int halvings = 0; halvings < 60; ++halvings) {
    const double middle = (most + tooMuch) / 2;
    (fits(middle) ? most : tooMuch) = middle;
  }
  const double unit = keys.setting().units.halfSide;
  if (const auto part = keys.narrowed("reach", reach, 0, most, unit)) return part->value;
  const std::string nearest = fmt::format("{:.3g}", 0.99 * most * unit);
  keys.setting().tree->refuse(keys.findingAt(
      "reach", Diagnostic::Kind::tiling,
      fmt::format("this 'reach' takes in too many periodic copies: the limit is {}, and none "
                  "within the reach itself; the nearest that fits is reach: {}{}",
                  limits::kPeriodicCopies, nearest, tiling.thinSideAdvice()),
      {{"reach", nearest}}));
}

}  // namespace marble3d
