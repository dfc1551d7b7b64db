#include <fmt/core.h>

#include <algorithm>

#include "core/scene/expansion.h"
#include "core/scene/reach.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

using Profile = steps::Rotation::Profile;

constexpr Key kTurnAxisKey{"axis", "z", "What it turns about, anticlockwise as seen from the tip."};
constexpr Key kHeightKey{"height", Key::kOptional,
                         "How far along the axis it is felt. Left out, without end."};
constexpr Key kFadeRadiusKey{"radius", Key::kOptional,
                             "How far from the axis it is felt. Left out, without end."};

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
                    turn.cellRadius() * keys.setting().units.halfSide, tiling.thinSideAdvice()));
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
      scene.keepTilingOnlyAlong(axis);
      keys.note("angle", "part way through this turn, the scene does not tile across its axis");
    }
  }
  scene.add(keys, std::move(turn));
}

}  // namespace

Words turnWords() {
  return {
      {"stir",
       "Draws tines round in circles.",
       "{radius: [0.25, 0.55], angle: 70, reach: 0.06}",
       {kCenterKey,
        kTurnAxisKey,
        {"radius", Key::kRequired, "Of the circle, or a list for several tines."},
        {"angle", Key::kRequired, "How far a tine goes, in degrees."},
        kReachKey,
        kHeightKey},
       expandStir},
      {"vortex",
       "A whirl that dies away with distance: Jaffer's decaying vortex.",
       "{angle: 600, radius: 0.2}",
       {kCenterKey,
        kTurnAxisKey,
        {"angle", Key::kRequired, "The turn at the axis, in degrees: Γ / 4ν."},
        {"radius", "0.2", "Of the core: √(2νt / π)."},
        kHeightKey},
       expandVortex},
      {"wriggle",
       "Turns the fluid to and fro, in ripples that spread from an axis.",
       "{angle: 12, wavelength: 0.3}",
       {kCenterKey,
        kTurnAxisKey,
        {"angle", Key::kRequired, "The greatest turn, in degrees."},
        {"wavelength", "0.3", "From one ripple to the next."},
        {"phase", "0", "At the axis, in degrees."},
        kFadeRadiusKey,
        kHeightKey},
       expandWriggle},
      {"twist",
       "Wrings the fluid: the turn grows along the axis.",
       "{axis: x, angle: 200}",
       {kCenterKey,
        kTurnAxisKey,
        {"angle", Key::kRequired, "Degrees for each `length` along the axis."},
        {"length", "1", "See `angle`."},
        kFadeRadiusKey,
        kHeightKey},
       expandTwist},
      {"turn",
       "Rotates everything.",
       "{axis: z, angle: 90}",
       {kCenterKey, kTurnAxisKey, {"angle", Key::kRequired, "In degrees."}},
       expandTurn},
  };
}

}  // namespace marble3d
