#include <numeric>

#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

using Band = steps::Band;
using Shape = steps::Layers::Shape;

/// Uneven or shuffled layers have about this many bands before they repeat.
constexpr std::int64_t kVariedBands = 120;

/// How many turns through the inks to make different, given how many fit before the box repeats.
std::int64_t variedCycles(std::size_t inks, std::int64_t cyclesPerRepeat) {
  std::int64_t cycles = std::max<std::int64_t>(kVariedBands / static_cast<std::int64_t>(inks), 1);
  while (cyclesPerRepeat % cycles != 0) --cycles;
  return cycles;
}

std::vector<Band> makeBands(Keys& keys, const std::vector<int>& inks,
                            const std::vector<double>& widths, double cycle,
                            std::int64_t cyclesPerRepeat) {
  const double uneven = keys.fraction("uneven");
  const bool shuffle = keys.flag("shuffle");
  const std::int64_t cycles =
      uneven > 0 || shuffle ? variedCycles(inks.size(), cyclesPerRepeat) : 1;
  Random widthStream = keys.random("widths");
  Random inkStream = keys.random("order");
  std::vector<Band> bands;
  double total = 0;
  for (std::size_t n = 0, pick = 0; n < cycles * inks.size(); ++n) {
    // A cube makes many thin bands and a few thick ones, as in stone.
    const double draw = widthStream.unit();
    const double factor = 1 + uneven * (0.08 + 3.68 * draw * draw * draw - 1);
    bands.push_back({inks[pick], widths[pick % widths.size()] * factor});
    total += bands.back().width;
    const bool jump = shuffle && inks.size() > 1;
    pick = (pick + 1 + (jump ? inkStream.bits() % (inks.size() - 1) : 0)) % inks.size();
  }
  for (Band& band : bands) band.width *= cycle * static_cast<double>(cycles) / total;
  return bands;
}

void expandLayers(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  const std::vector<int>& inks = scene.inks(keys, "inks", true);
  const std::vector<RandomValue> thicknesses = keys.drawLengths("thickness");
  std::vector<double> widths(thicknesses.size());
  std::ranges::transform(thicknesses, widths.begin(), &RandomValue::value);
  if (widths.size() != 1 && widths.size() != inks.size()) {
    keys.refuseAt("thickness", "give one thickness, or one for each ink");
  }
  const std::size_t inksPerWidth = inks.size() / widths.size();
  double cycle =
      std::accumulate(widths.begin(), widths.end(), 0.0) * static_cast<double>(inksPerWidth);
  std::int64_t cyclesPerRepeat = 0;

  steps::Layers layers;
  layers.shape = static_cast<Shape>(keys.choice("shape", {"flat", "cylinder", "sphere", "cells"}));
  layers.center = layers.shape == Shape::cells ? Vector::Zero() : keys.point("center");
  layers.axis = Vector::UnitZ();
  if (layers.shape == Shape::flat) {
    const Vector frequency =
        tiling.frequency(keys, "axis", {"thickness", thicknesses, inksPerWidth});
    layers.axis = frequency.normalized();
    cycle = 1 / frequency.norm();
    cyclesPerRepeat = tiling.cyclesPerRepeat(frequency);
  } else if (layers.shape == Shape::cylinder) {
    layers.axis = tiling.axis(keys, "axis");
    layers.copies = tiling.ofLine(layers.axis);
  } else if (layers.shape == Shape::sphere) {
    layers.copies = tiling.ofPoint();
  } else {
    layers.cells = tiling.cells(keys, "spacing", keys.random("cells"));
  }
  layers.bands = makeBands(keys, inks, widths, cycle, cyclesPerRepeat);
  layers.blend = keys.fraction("blend");
  layers.strength = keys.fraction("strength");
  if (layers.strength == 1 && std::ranges::count(inks, Band::kGap) == 0) scene.coverAll();
  scene.spend(keys, layers.bands.size());
  scene.add(keys, std::move(layers));
}

}  // namespace

Words layerWords() {
  return {
      {"layers",
       "Bands of paint that fill all space.",
       "{shape: sphere, inks: [firebrick, gold, none], thickness: 0.08, uneven: 0.6, blend: 0.5}",
       {{"inks", Key::kRequired, "Taken in turn. `none` leaves a gap."},
        {"thickness", "0.1", "Of a band, on average; or a list with one for each ink."},
        {"shape", "flat", "`flat`, `cylinder`, `sphere`, or `cells`: spheres about many centres."},
        {"axis", "y", "The normal of flat layers, or the axis of cylinders."},
        kCenterKey,
        {"spacing", "0.7", "The distance between the centres of `cells`."},
        {"uneven", "0", "From 0 to 1: how much the thickness varies from band to band."},
        {"shuffle", "false", "Takes the inks at random."},
        {"blend", "0", "From 0 for hard edges to 1 for bands that melt together."},
        kStrengthKey},
       expandLayers},
  };
}

}  // namespace marble3d
