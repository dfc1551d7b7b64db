#include <fmt/core.h>

#include "core/scene/cloud_keys.h"
#include "core/scene/expansion.h"
#include "core/scene/masks.h"
#include "core/scene/random_waves.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

void expandClouds(Keys& keys, Expansion& scene) {
  const int ink = scene.ink(keys, "ink");
  steps::Clouds clouds = readClouds(keys, scene.tiling());
  clouds.ink = ink;
  clouds.strength = keys.number("strength");
  scene.add(keys, clouds);
}

void expandGrain(Keys& keys, Expansion& scene) {
  scene.add(keys, steps::Grain{
                      .ink = scene.ink(keys, "ink"),
                      .cells = scene.tiling().cells(keys, "size", keys.random("cells")),
                      .strength = keys.number("strength"),
                  });
}

void expandCrystals(Keys& keys, Expansion& scene) {
  steps::Crystals crystals{scene.tiling().cells(keys, "size", keys.random("cells")), {}};
  // Long waves make the crystals differ in shape, and short ones make their walls interlock.
  const Turbulence sutures{.wavelength = 2.6 * crystals.cells.size(),
                           .octaves = 3,
                           .shears = 3,
                           .strength = 0.085,
                           .roughness = 0.9};
  crystals.sutures = sutures.waves(scene.tiling(), keys.random("sutures"));
  crystals.distance = keys.distance("distance");
  if (keys.has("ink")) {
    crystals.ink = scene.ink(keys, "ink");
    crystals.strength = keys.number("strength");
  }
  scene.add(keys, std::move(crystals));
}

void expandSpeckle(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  RandomValue radius = keys.drawLength("radius");
  RandomValue spacing{4 * radius.value};
  if (keys.has("spacing")) {
    const double unit = keys.setting().units.halfSide;
    spacing = keys.drawLength("spacing");
    const std::optional<RandomValue> small =
        keys.narrowed("radius", radius, 0, spacing.high / 2, unit);
    if (!small) keys.refuseAt("spacing", "'spacing' must be at least twice 'radius'");
    radius = *small;
    spacing = keys.narrowed("spacing", spacing, 2 * radius.value, INFINITY, unit).value_or(spacing);
  }
  const double size =
      keys.has("spacing") ? tiling.typicalSize(keys, "spacing", spacing) : spacing.value;
  const math::Cells cells = tiling.cells(size, 1, keys.random("cells"));
  Tiling::noteCells(keys, "spacing", size, cells);
  if (radius.value > cells.size() / 2 * (1 + Tiling::kSlack)) {
    keys.note("radius", fmt::format("'radius' is cut to {:.4g}, so that the specks tile",
                                    cells.size() / 2 * keys.setting().units.halfSide));
  }
  scene.add(keys, steps::Speckle{
                      .ink = scene.ink(keys, "ink"),
                      .cells = cells,
                      .radius = std::min(radius.value / cells.size(), 0.5),
                      .density = keys.number("density"),
                      .softness = keys.number("softness"),
                      .strength = keys.number("strength"),
                  });
}

void expandSpot(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  const double room = tiling.roomForBall();
  const double radius = tiling.within(keys, "radius", keys.drawLength("radius"), room);
  const double length = keys.has("length")
                            ? tiling.within(keys, "length", keys.drawLength("length"), 2 * room)
                            : 2 * radius;
  steps::Spot spot{
      .ink = scene.ink(keys, "ink"),
      .center = keys.point("center"),
      .axis = keys.direction("axis"),
      .radius = radius,
      .halfLength = length / 2,
      .softness = keys.number("softness"),
      .strength = keys.number("strength"),
      .copies = tiling.ofPoint(),
  };
  if (tiling.mergesWithCopies(std::max(radius, length / 2))) spot.column = tiling.shortestPeriod();
  scene.add(keys, spot);
}

}  // namespace

Words mottleWords() {
  using namespace key;
  const KeyInfo softness =
      fraction("softness", "0", "The share of the radius that fades out. 0 gives a hard edge.");
  return {

      {{"clouds", "Paints soft patches at many scales, from fractal noise.",
        "{ink: firebrick, size: 0.7, cover: 0.35}",
        joined({{ink()}, cloudKeys(), {strength(), whereKey()}})},
       expandClouds,
       alwaysRandom},
      {{"grain",
        "Paints crystals, each tinted by its own amount of an ink.",
        "{ink: firebrick, size: 0.15, strength: 0.9}",
        {ink(), length("size", "0.02", "The typical size of a crystal."),
         fraction("strength", "0.1", "How strongly the most tinted crystal covers older paint."),
         whereKey()}},
       expandGrain,
       alwaysRandom},
      {{"crystals",
        "Recrystallises the stone: each of many interlocking crystals takes the older paint from "
        "one point of its own, so that the edges of veins follow the grain.",
        "{size: 0.1}",
        {length("size", "0.01", "The typical size of a crystal."),
         distance(
             "distance", "0",
             "The greatest distance, along each axis, from a crystal to the point whose paint it "
             "takes. A few times `size` breaks soft stains into scattered grains."),
         of(Kind::ink, "ink", kOptional,
            "Also tints each crystal by its own amount of this ink, as `grain` does."),
         onlyWith("ink", fraction("strength", "0.1",
                                  "How strongly the most tinted crystal covers older paint."))}},
       expandCrystals,
       alwaysRandom},
      {{"speckle",
        "Paints small specks throughout the stone, without moving anything.",
        "{ink: firebrick, radius: 0.07, spacing: 0.16, density: 0.8}",
        {ink(),
         length("radius", "0.01",
                "The radius of the largest speck. The smallest has about a third of this radius."),
         length("spacing", kOptional,
                "The distance between the places where a speck may lie. By default it is four "
                "times `radius`."),
         fraction("density", "0.5", "The share of the possible places that have a speck."),
         softness, strength(), whereKey()}},
       expandSpeckle,
       alwaysRandom},
      {{"spot",
        "Paints one ball, lens or thread, without moving anything.",
        "{radius: 0.7, length: 0.5, axis: [1, 1, 0], ink: firebrick, softness: 0.3}",
        {center(), length("radius", kRequired, "The spot's radius, measured across `axis`."),
         length("length", kOptional,
                "The spot's whole length along `axis`: short for a lens, or long for a thread. By "
                "default the spot is a ball."),
         direction("axis", "z", "The direction in which `length` is measured."), ink(), softness,
         strength(), whereKey()}},
       expandSpot},
  };
}

}  // namespace marble3d
