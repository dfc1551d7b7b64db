#include <numeric>

#include "core/scene/expansion.h"
#include "core/scene/masks.h"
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
  const double uneven = keys.number("uneven");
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

constexpr std::size_t kMostLobes = 200;

/// Bulges of many sizes, spread over the wall without large gaps.
void shapeNodule(Keys& keys, Expansion& scene, steps::Layers& layers) {
  const Tiling& tiling = scene.tiling();
  layers.copies = tiling.ofPoint();
  layers.radius =
      tiling.within(keys, "radius", keys.drawLength("radius"), layers.copies.innerRadius());
  const int count = keys.count("lobes");
  Random random = keys.random("lobes");
  for (int n = 0; n < count; ++n) {
    const auto crowding = [&](const Vector& way) {
      double most = -1;
      for (const auto& lobe : layers.lobes)
        most = std::max(most, way.dot(lobe.offset.normalized()));
      return most;
    };
    const Vector first = random.direction();
    const Vector second = random.direction();
    const Vector way = crowding(first) < crowding(second) ? first : second;
    const double radius = layers.radius * random.between(0.08, 0.9) * random.between(0.3, 1);
    const double bulge = std::min(radius, layers.radius * random.between(0.08, 0.28));
    layers.lobes.push_back({(layers.radius + radius - bulge) * way, radius});
  }
  scene.spend(keys, layers.lobes.size());
}

/// The bands from a nodule's wall to its heart, and then a gap.
std::vector<Band> bandsToHeart(Keys& keys, Expansion& scene, const steps::Layers& layers) {
  const double depth =
      keys.has("depth") ? std::min(keys.length("depth"), layers.radius) : layers.radius;
  std::vector<Band> bands;
  for (double reached = 0; reached < depth;) {
    scene.spend(keys, 1);
    bands.push_back(layers.bands[bands.size() % layers.bands.size()]);
    reached += bands.back().width;
    // A sliver would make every band be filtered as if it were that thin.
    if (reached > depth) bands.back().width -= std::min(reached - depth, bands.back().width * 0.7);
  }
  bands.push_back({Band::kGap, 4 * layers.radius});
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
  layers.shape = static_cast<Shape>(keys.choice("shape"));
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
  } else if (layers.shape == Shape::nodule) {
    shapeNodule(keys, scene, layers);
  } else {
    layers.cells = tiling.cells(keys, "spacing", keys.random("cells"));
  }
  layers.bands = makeBands(keys, inks, widths, cycle, cyclesPerRepeat);
  if (layers.shape == Shape::nodule) layers.bands = bandsToHeart(keys, scene, layers);
  layers.blend = keys.number("blend");
  layers.strength = keys.number("strength");
  if (layers.strength == 1 && layers.shape != Shape::nodule &&
      std::ranges::count(inks, Band::kGap) == 0)
    scene.coverAll(keys);
  scene.spend(keys, layers.bands.size());
  scene.add(keys, std::move(layers));
}

bool hasRandomBands(const Node& keys) {
  const Node* shape = keys.find("shape");
  const Node* uneven = keys.find("uneven");
  const Node* shuffle = keys.find("shuffle");
  return (shape != nullptr &&
          (plainSpelling(shape->text) == "cells" || plainSpelling(shape->text) == "nodule")) ||
         (uneven != nullptr && uneven->number() != 0) ||
         (shuffle != nullptr && shuffle->flag() != false);
}

}  // namespace

Words layerWords() {
  using namespace key;
  return {

      {{"layers",
        "Paints bands that fill all space.",
        "{shape: sphere, inks: [firebrick, gold, none], thickness: 0.08, uneven: 0.6, blend: 0.5}",
        {inksWithGaps(
             "inks", kRequired,
             "The inks of the bands, taken in turn. `none` leaves a gap where older paint shows."),
         lengths("thickness", "0.1",
                 "The average thickness of a band, or a list with one thickness for each ink."),
         choice({"flat", "cylinder", "sphere", "cells", "nodule"}, "shape", "flat",
                "The shape of the bands. `cells` makes spheres around many random centres, as in "
                "malachite. `nodule` grows scalloped bands inward from the wall of a ball, as in "
                "agate, and paints nothing outside it."),
         onlyIf("shape", {"flat", "cylinder"},
                direction("axis", "y",
                          "The direction across flat layers, or the axis of the cylinders.")),
         onlyIf("shape", {"flat", "cylinder", "sphere", "nodule"}, center()),
         onlyIf("shape", {"cells"},
                length("spacing", "0.7", "The typical distance between the centres of the cells.")),
         onlyIf("shape", {"nodule"}, length("radius", "0.9", "The radius of the nodule.")),
         onlyIf("shape", {"nodule"},
                count(kMostLobes, "lobes", "30",
                      "The number of bulges in the nodule's wall, which scallop the bands.")),
         onlyIf("shape", {"nodule"},
                length("depth", kOptional,
                       "About how far from the wall the bands end. Older paint shows in the heart "
                       "beyond. By default the bands fill the nodule.")),
         fraction("uneven", "0",
                  "How much the thickness varies from band to band: 0 is not at all, and 1 gives "
                  "many thin bands and a few thick ones."),
         of(Kind::flag, "shuffle", "false", "Takes the inks in a random order."),
         fraction("blend", "0",
                  "How much neighbouring bands fade into each other. 0 gives hard edges."),
         strength(), whereKey()}},
       expandLayers,
       hasRandomBands},
  };
}

}  // namespace marble3d
