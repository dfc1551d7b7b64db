#include <fmt/core.h>

#include <algorithm>

#include "core/scene/expansion.h"
#include "core/scene/reach.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

using Profile = steps::Rotation::Profile;

steps::Rotation readTurn(Keys& keys, Profile profile) {
  steps::Rotation turn;
  turn.center = keys.point("center");
  turn.axis = keys.direction("axis");
  turn.turns = keys.turns("angle");
  turn.profile = profile;
  return turn;
}

/// Gives a turn the cells within which it fades out: cylinders about the copies of its axis if it
/// is the same at all heights, or else balls about those of its centre.
void findCells(const Tiling& tiling, bool isAxisRandom, steps::Rotation& turn) {
  const bool isSameAtAllHeights = !turn.height && turn.profile != Profile::twist;
  const bool hasNoCopiesAlongIt = tiling.periods().cwiseProduct(turn.axis).isZero(0);
  const bool isLine = isSameAtAllHeights && !isAxisRandom &&
                      (tiling.nearestAxis(turn.axis).value() - turn.axis).norm() < 1e-12;
  turn.cylindricalCells = hasNoCopiesAlongIt || isLine;
  turn.copies = isLine ? tiling.ofLine(turn.axis) : tiling.ofPoint();
}

/// Fits a turn to a box that repeats. It is of no use in a cell that has no room for `size`, the
/// distance from the axis at which it does its work.
void fitTurn(Keys& keys, const Tiling& tiling, double size, steps::Rotation& turn) {
  if (keys.has("height")) turn.height = keys.length("height");
  if (!tiling.tiles()) return;
  const bool isAxisRandom = keys.originOfDirection("axis") == Keys::Origin::random;
  findCells(tiling, isAxisRandom, turn);

  // About the box's shortest side, a turn can run right through it instead.
  const Vector thin = tiling.shortestPeriod().normalized();
  const bool isCramped = tiling.isThin() && turn.cellRadius() <= size;
  const bool isAboutThin = std::abs(turn.axis.dot(thin)) > 1 - 1e-12 || (isAxisRandom && isCramped);
  const bool gains = tiling.roomForBall() > (turn.cellRadius() <= size ? 1 : 4) * turn.cellRadius();
  if (isAboutThin && gains && turn.profile != Profile::twist) {
    turn.axis = thin * std::copysign(1, turn.axis.dot(thin));
    turn.cylindricalCells = true;
    turn.copies = tiling.ofPoint();
  } else if (isCramped && turn.cellRadius() < tiling.sides().maxCoeff() / 8) {
    keys.refuseAt(
        "axis",
        fmt::format("this turn cannot tile: it would have to die away within {:.4g}{}",
                    turn.cellRadius() * keys.setting().units.halfSide, tiling.thinSideAdvice()),
        Diagnostic::Kind::tiling);
  }
}

void expandStir(Keys& keys, Expansion& scene) {
  steps::Rotation turn = readTurn(keys, Profile::stir);
  const std::vector<RandomValue> rings = keys.drawLengths("radius");
  turn.scale = readReach(keys);
  fitTurn(keys, scene.tiling(), std::ranges::max(rings, {}, &RandomValue::low).low, turn);
  const double cell = turn.cellRadius();
  for (const RandomValue& ring : rings)
    turn.rings.push_back(scene.tiling().within(keys, "radius", ring, cell));
  if (const double widest = std::ranges::max(turn.rings); widest > cell / 2) {
    const double kept = math::smoothstep(2 - 2 * widest / cell);
    keys.note("radius",
              fmt::format("the outermost tine goes only {:.0f}% of its way, since a turn must die "
                          "away before it meets its copies",
                          100 * kept),
              kept > 1 - Tiling::kSlightChange);
  }
  scene.spend(keys, turn.rings.size());
  scene.remember(keys, {turn});
  scene.add(keys, std::move(turn));
}

/// Adds a turn whose scale is the value of a key.
void addScaledTurn(Keys& keys, Expansion& scene, std::string_view scaleKey, steps::Rotation turn) {
  const RandomValue scale = keys.drawLength(scaleKey);
  turn.scale = scale.value;
  double size = scale.low;
  if (scaleKey != "radius" && keys.has("radius")) {
    const RandomValue radius = keys.drawLength("radius");
    turn.radius = radius.value;
    size = std::min(size, radius.low);
  }
  fitTurn(keys, scene.tiling(), size, turn);
  if (turn.profile == Profile::vortex) scene.remember(keys, {turn});
  scene.add(keys, std::move(turn));
}

void expandVortex(Keys& keys, Expansion& scene) {
  addScaledTurn(keys, scene, "radius", readTurn(keys, Profile::vortex));
}

void expandWriggle(Keys& keys, Expansion& scene) {
  steps::Rotation turn = readTurn(keys, Profile::wriggle);
  turn.phase = keys.turns("phase");
  addScaledTurn(keys, scene, "wavelength", std::move(turn));
}

void expandTwist(Keys& keys, Expansion& scene) {
  addScaledTurn(keys, scene, "length", readTurn(keys, Profile::twist));
}

void expandTurn(Keys& keys, Expansion& scene) {
  steps::Rotation turn;
  turn.center = keys.point("center");
  scene.tiling().readRotation(keys, turn.axis, turn.turns);
  if (const double done = keys.setting().done; done < 1 && scene.tiling().tiles()) {
    int axis = 0;
    turn.axis.cwiseAbs().maxCoeff(&axis);
    const double stops = done * turn.turns * scene.tiling().stopsAbout(axis);
    if (std::abs(stops - std::round(stops)) > 1e-9) {
      for (const int next : {1, 2}) scene.stopTilingAlong((axis + next) % 3);
      keys.note("angle", "part way through this turn, the scene does not tile across its axis");
    }
  }
  scene.add(keys, std::move(turn));
}

}  // namespace

Words turnWords() {
  using namespace key;
  const KeyInfo axis = direction(
      "axis", "z",
      "The axis of rotation. A positive angle is anticlockwise when the axis points at you.");
  const KeyInfo height = length("height", kOptional,
                                "Fades the rotation out over this distance along the axis. By "
                                "default the rotation does not fade along the axis.");
  const KeyInfo radius = length("radius", kOptional,
                                "Fades the rotation out over this distance from the axis. By "
                                "default the rotation does not fade with distance.");
  return {

      {{"stir",
        "Draws tines around in circles.",
        "{radius: [0.25, 0.55], angle: 70, reach: 0.06}",
        {center(), axis,
         lengths("radius", kRequired,
                 "The radius of the tine's circle, or a list of radii for several tines."),
         angle("angle", kRequired, "How far each tine goes around its circle."), reachKey(),
         height}},
       expandStir},
      {{"vortex",
        "Makes a whirl that fades with distance: Jaffer's decaying vortex.",
        "{angle: 600, radius: 0.2}",
        {center(), axis,
         angle("angle", kRequired,
               "How far the fluid rotates at the axis. (Γ / 4ν in Jaffer's article.)"),
         length("radius", "0.2",
                "The radius of the vortex's core. Larger values whirl a wider region. (√(2νt / π) "
                "in Jaffer's article.)"),
         height}},
       expandVortex},
      {{"wriggle",
        "Rotates the fluid to and fro, in ripples that spread out from an axis.",
        "{angle: 12, wavelength: 0.3}",
        {center(), axis, angle("angle", kRequired, "The greatest rotation in each direction."),
         length("wavelength", "0.3", "The distance from one ripple to the next."),
         angle("phase", "0", "Shifts the ripples towards the axis. 360 is one whole ripple."),
         radius, height}},
       expandWriggle},
      {{"twist",
        "Wrings the fluid like a cloth: the rotation grows along the axis.",
        "{axis: x, angle: 200}",
        {center(), axis,
         angle("angle", kRequired,
               "How much the rotation grows over each `length` along the axis."),
         length("length", "1",
                "The distance along the axis over which the rotation grows by `angle`."),
         radius, height}},
       expandTwist},
      {{"turn",
        "Rotates everything by the same angle.",
        "{axis: z, angle: 90}",
        {center(), axis, angle("angle", kRequired, "How far everything rotates.")}},
       expandTurn},
  };
}

}  // namespace marble3d
