#include "core/sampling/velocity.h"

#include <numbers>

#include "core/base/fail.h"
#include "core/formulas/rake.h"
#include "core/formulas/rotation.h"
#include "core/formulas/tool.h"
#include "core/formulas/waves.h"
#include "core/sampling/points.h"

namespace marble3d {
namespace {

/// How far its tines go.
double travelOf(const steps::Rake& rake) { return std::abs(rake.distance); }

/// How far a stir's outermost tine goes, or a point at a vortex's radius would if it kept up with
/// the centre.
double travelOf(const steps::Rotation& turn) {
  const double radius = turn.rings.empty() ? turn.scale : std::ranges::max(turn.rings);
  return 2 * std::numbers::pi * std::abs(turn.turns) * (radius > 0 ? radius : turn.scale);
}

/// By central differences over a very short part of the motion, so that its formula stands once.
template <class Motion>
VelocityField fieldOf(Motion motion, const steps::Waves& sway, const Units& units) {
  constexpr double kTravel = 1e-6;
  if (travelOf(motion) == 0) return {};
  motion.cutShort(kTravel / travelOf(motion));
  return [moment = steps::Formula<Motion, double>(motion),
          bend = steps::Formula<steps::Waves, double>(sway), units](const Vector& point) -> Vector {
    using enum steps::Direction;
    const auto straight = bend.move(toBatch(units, point), backward);
    const auto [x, y, z] = bend.move(moment.move(straight, forward), forward) -
                           bend.move(moment.move(straight, backward), forward);
    return Vector(x, y, z) / (2 * kTravel);
  };
}

}  // namespace

VelocityField velocityFieldOf(const steps::Tool& tool, const Units& units) {
  if (tool.from == tool.to) return {};
  return [halfway = steps::ToolFrame<double>(tool, (tool.from + tool.to) / 2, tool.to),
          field = steps::OseenField(tool.stroke(), tool.method), reach = tool.reach,
          units](const Vector& point) -> Vector {
    const auto [x, y, z] =
        halfway.displace({0, 0, 0}, field(halfway.toTool(toBatch(units, point))).velocity);
    return Vector(x, y, z) / reach;
  };
}

VelocityField velocityFieldOf(const Scene& scene, int tool) {
  const SceneData& data = SceneData::of(scene);
  const auto strokes = std::ssize(data.tools);
  if (tool < 1 || tool > strokes + std::ssize(data.steadyFlows)) {
    refuse(
        "{}: there is no tool {}; the scene has {} of the straight strokes, lines and circles, "
        "which come first, and {} of the combs, rakes, stirs and vortices{}",
        data.source.name, tool, strokes, data.steadyFlows.size(), byThen(scene));
  }
  VelocityField field;
  if (tool <= strokes) {
    field = velocityFieldOf(data.tools[tool - 1], data.units);
  } else {
    const steps::SteadyFlow& flow = data.steadyFlows[tool - 1 - strokes];
    field = std::visit([&](const auto& motion) { return fieldOf(motion, flow.sway, data.units); },
                       flow.motion);
  }
  if (!field) refuse("{}: tool {} does not move, so it has no velocity", data.source.name, tool);
  return field;
}

}  // namespace marble3d
