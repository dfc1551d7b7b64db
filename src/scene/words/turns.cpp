#include "scene/expansion.h"
#include "scene/reach.h"
#include "scene/vocabulary.h"

namespace marble3d {
namespace {

using Profile = steps::Turn::Profile;

constexpr Key kTurnAxisKey{"axis", "z", "What it turns about, anticlockwise as seen from the tip."};
constexpr Key kHeightKey{"height", Key::kOptional,
                         "How far along the axis it is felt. Left out, without end."};
constexpr Key kFadeRadiusKey{"radius", Key::kOptional,
                             "How far from the axis it is felt. Left out, without end."};

steps::Turn readTurn(Keys& keys, Profile profile) {
  steps::Turn turn;
  turn.center = keys.point("center");
  turn.axis = keys.direction("axis");
  turn.turns = keys.turns("angle");
  turn.profile = profile;
  return turn;
}

/// Adds a turn that fades out before it meets its periodic copies.
void addLocalTurn(Keys& keys, Expansion& scene, steps::Turn turn) {
  const Tiling& tiling = scene.tiling();
  if (keys.has("height")) turn.height = keys.length("height");
  const bool sameAtAllHeights = !turn.height && turn.profile != Profile::twist;
  turn.copies = sameAtAllHeights && tiling.allowsAxis(turn.axis) ? tiling.ofLine(turn.axis)
                                                                 : tiling.ofPoint();
  scene.add(keys, std::move(turn));
}

void expandStir(Keys& keys, Expansion& scene) {
  steps::Turn turn = readTurn(keys, Profile::stir);
  for (const Draw& ring : keys.drawLengths("radius")) turn.rings.push_back(ring.value);
  turn.scale = readReach(keys);
  scene.spend(keys, turn.rings.size());
  addLocalTurn(keys, scene, std::move(turn));
}

void expandVortex(Keys& keys, Expansion& scene) {
  steps::Turn turn = readTurn(keys, Profile::vortex);
  turn.scale = keys.length("radius");
  addLocalTurn(keys, scene, std::move(turn));
}

void expandWriggle(Keys& keys, Expansion& scene) {
  steps::Turn turn = readTurn(keys, Profile::wriggle);
  turn.scale = keys.length("wavelength");
  turn.phase = keys.turns("phase");
  if (keys.has("radius")) turn.radius = keys.length("radius");
  addLocalTurn(keys, scene, std::move(turn));
}

void expandTwist(Keys& keys, Expansion& scene) {
  steps::Turn turn = readTurn(keys, Profile::twist);
  turn.scale = keys.length("length");
  if (keys.has("radius")) turn.radius = keys.length("radius");
  addLocalTurn(keys, scene, std::move(turn));
}

void expandTurn(Keys& keys, Expansion& scene) {
  steps::Turn turn = readTurn(keys, Profile::rigid);
  scene.tiling().fitRotation(keys, turn.axis, turn.turns);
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
