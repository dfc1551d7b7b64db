#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/formulas/drop.h"
#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

steps::Drop readDropShape(Keys& keys, const Tiling& tiling) {
  steps::Drop drop;
  drop.center = keys.point("center");
  const RandomValue radius = keys.drawLength("radius");
  if (keys.has("axis")) {
    drop.axis = tiling.axis(keys, "axis", [&](const Vector& axis) {
      return radius.low <= tiling.ofLine(axis).innerRadius() * (1 - Tiling::kSlack);
    });
  }
  drop.copies = drop.axis ? tiling.ofLine(*drop.axis) : tiling.ofPoint();
  drop.radius =
      tiling.within(keys, "radius", radius, drop.axis ? drop.cellRadius() : tiling.roomForBall());
  if (!drop.axis && tiling.mergesWithCopies(drop.radius)) {
    drop.axis = tiling.shortestPeriod().normalized();
    drop.ballRadius = drop.radius;
  }
  return drop;
}

/// The radii of the drops, innermost and so newest first, that leave shells of equal thickness.
/// Each is where the outside of its shell was before the newer ones pushed it.
std::vector<double> radiiOfShells(const steps::Drop& whole, int count) {
  const double thickness = whole.radius / count;
  const double dimensions = whole.axis ? 2 : 3;
  std::vector<double> radii;
  std::vector<steps::Formula<steps::Drop, double>> newer;
  for (int shell = 1; shell <= count; ++shell) {
    if (!std::isfinite(whole.cellRadius())) {
      const double content = std::pow(shell, dimensions) - std::pow(shell - 1, dimensions);
      radii.push_back(thickness * std::pow(content, 1 / dimensions));
      continue;
    }
    // In a closed box a drop's push fades with distance.
    steps::Drop drop = whole;
    drop.radius = shell * thickness;
    for (std::size_t n = 0; n < newer.size(); ++n)
      drop.radius *= 1 + newer[n].pullIn(drop.radius * drop.radius, radii[n]);
    radii.push_back(drop.radius);
    newer.emplace_back(drop);
  }
  return radii;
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
  const std::size_t most = scene.tiling().tiles() ? limits::kTilingShells : limits::kSteps;
  const int count = keys.has("count") ? keys.count("count", most) : static_cast<int>(inks.size());
  if (static_cast<std::size_t>(count) > most) {
    keys.refuseAt("inks", fmt::format("more than the limit of {} shells; give a 'count'", most));
  }
  const double thickness = drop.radius / count;
  const std::vector<double> radii = radiiOfShells(drop, count);
  for (int shell = count; shell > 0; --shell) {
    drop.radius = radii[shell - 1];
    if (drop.ballRadius) drop.ballRadius = shell * thickness;
    drop.ink = drop.rimInk = inks[(count - shell) % inks.size()];
    scene.add(keys, drop, TimeSpan::nth(count - shell, count));
  }
}

}  // namespace

Words dropWords() {
  using namespace key;
  const KeyInfo axis = direction("axis", kOptional,
                                 "Makes each drop an endless cylinder along this direction, as in "
                                 "flat paper marbling. By default a drop is a ball.");
  return {

      {{"drop",
        "Adds a ball of new ink, which pushes everything else outward.",
        "{radius: 0.5, ink: gold, rim: firebrick}",
        {center(), length("radius", kRequired, "The radius of the drop when it lands."), ink(),
         of(Kind::ink, "rim", kOptional,
            "A second ink. The drop's colour blends into this ink from the centre to the rim."),
         axis}},
       expandDrop},
      {{"concentric",
        "Adds drops in the same place, one inside another, which make shells of equal thickness.",
        "{radius: 0.6, count: 6, inks: [firebrick, gold]}",
        {center(), length("radius", kRequired, "The radius of the outermost shell."),
         of(Kind::inks, "inks", kRequired,
            "The inks of the shells, taken in turn from the outside in."),
         count(limits::kSteps, "count", kOptional,
               "The number of shells. By default there is one for each ink."),
         axis}},
       expandConcentric},
  };
}

}  // namespace marble3d
