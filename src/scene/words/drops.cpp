#include "base/limits.h"
#include "scene/expansion.h"
#include "scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr Key kDropAxisKey{"axis", Key::kOptional,
                           "Makes it an endless cylinder: the paper's planar drop."};

steps::Drop readDropShape(Keys& keys, const Tiling& tiling) {
  steps::Drop drop;
  drop.center = keys.point("center");
  drop.radius = keys.length("radius");
  if (keys.has("axis")) drop.axis = tiling.axis(keys, "axis");
  drop.copies = drop.axis ? tiling.ofLine(*drop.axis) : tiling.ofPoint();
  Tiling::requireRoom(keys, "radius", drop.radius, drop.copies);
  return drop;
}

void expandDrop(Keys& keys, Expansion& scene) {
  steps::Drop drop = readDropShape(keys, scene.tiling());
  drop.ink = scene.ink(keys, "ink");
  drop.rimInk = keys.has("rim") ? scene.ink(keys, "rim") : drop.ink;
  scene.add(keys, drop);
}

void expandConcentric(Keys& keys, Expansion& scene) {
  steps::Drop drop = readDropShape(keys, scene.tiling());
  const std::vector<int>& inks = scene.inks(keys, "inks");
  const int count =
      keys.has("count") ? keys.count("count", limits::kSteps) : static_cast<int>(inks.size());
  // Each drop holds what its shell will, once the later ones have pushed it outward.
  const double thickness = drop.radius / count;
  const double dimensions = drop.axis ? 2 : 3;
  for (int shell = count; shell > 0; --shell) {
    const double content = std::pow(shell, dimensions) - std::pow(shell - 1, dimensions);
    drop.radius = thickness * std::pow(content, 1 / dimensions);
    drop.ink = drop.rimInk = inks[(count - shell) % inks.size()];
    scene.add(keys, drop);
  }
}

}  // namespace

Words dropWords() {
  return {
      {"drop",
       "A ball of new ink, which pushes everything else outward.",
       "{radius: 0.5, ink: gold, rim: firebrick}",
       {kCenterKey,
        {"radius", Key::kRequired, "Its radius when it lands."},
        kInkKey,
        {"rim", Key::kOptional, "A second ink, which it shades into from centre to rim."},
        kDropAxisKey},
       expandDrop},
      {"concentric",
       "Drops in the same place, one inside another, which make shells of equal thickness.",
       "{radius: 0.6, count: 6, inks: [firebrick, gold]}",
       {kCenterKey,
        {"radius", Key::kRequired, "The radius of the outermost shell."},
        {"inks", Key::kRequired, "Taken in turn, from the outside in."},
        {"count", Key::kOptional, "The number of shells. Left out, one for each ink."},
        kDropAxisKey},
       expandConcentric},
  };
}

}  // namespace marble3d
