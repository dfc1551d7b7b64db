#include <fmt/core.h>

#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr std::size_t kMostCloudOctaves = 10;

void expandClouds(Keys& keys, Expansion& scene) {
  scene.add(keys, steps::Clouds{
                      .ink = scene.ink(keys, "ink"),
                      .cells = scene.tiling().cells(keys, "size", keys.random("cells")),
                      .octaves = keys.count("octaves", kMostCloudOctaves),
                      .roughness = keys.fraction("roughness"),
                      .cover = keys.fraction("cover"),
                      .softness = keys.fraction("softness"),
                      .strength = keys.fraction("strength"),
                  });
}

void expandGrain(Keys& keys, Expansion& scene) {
  scene.add(keys, steps::Grain{
                      .ink = scene.ink(keys, "ink"),
                      .cells = scene.tiling().cells(keys, "size", keys.random("cells")),
                      .strength = keys.fraction("strength"),
                  });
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
                      .density = keys.fraction("density"),
                      .softness = keys.fraction("softness"),
                      .strength = keys.fraction("strength"),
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
      .softness = keys.fraction("softness"),
      .strength = keys.fraction("strength"),
      .copies = tiling.ofPoint(),
  };
  if (tiling.mergesWithCopies(std::max(radius, length / 2))) spot.column = tiling.shortestPeriod();
  scene.add(keys, spot);
}

}  // namespace

Words mottleWords() {
  constexpr Key kEdgeKey{"softness", "0", "From 0 to 1: how much of the radius fades out."};
  return {
      {"clouds",
       "Soft patches at many scales.",
       "{ink: firebrick, size: 0.7, cover: 0.35}",
       {kInkKey,
        {"size", "0.5", "Of the largest patches."},
        {"cover", "0.5", "From 0 to 1: about how much of the space they take."},
        {"softness", "0.6", "From 0 for hard edges to 1 for haze."},
        {"octaves", "5", "How many scales, each half the last."},
        {"roughness", "0.6", "From 0 to 1: the strength of each scale against the last."},
        kStrengthKey},
       expandClouds},
      {"grain",
       "Crystals, each with its own amount of an ink.",
       "{ink: firebrick, size: 0.15, strength: 0.9}",
       {kInkKey,
        {"size", "0.02", "Of a crystal."},
        {"strength", "0.1", "From 0 to 1: how much the strongest hides of older paint."}},
       expandGrain},
      {"speckle",
       "Specks of paint throughout, which displace nothing.",
       "{ink: firebrick, radius: 0.07, spacing: 0.16, density: 0.8}",
       {kInkKey,
        {"radius", "0.01", "Of the largest speck. The least has a third of it."},
        {"spacing", Key::kOptional, "Between the places for specks. Left out, four radii."},
        {"density", "0.5", "From 0 to 1: the fraction of places that have one."},
        kEdgeKey,
        kStrengthKey},
       expandSpeckle},
      {"spot",
       "One ball, lens or thread of paint, which displaces nothing.",
       "{radius: 0.7, length: 0.5, axis: [1, 1, 0], ink: firebrick, softness: 0.3}",
       {kCenterKey,
        {"radius", Key::kRequired, "Across its axis."},
        {"length", Key::kOptional, "Along its axis. Left out, it is a ball."},
        {"axis", "z", "Its axis."},
        kInkKey,
        kEdgeKey,
        kStrengthKey},
       expandSpot},
  };
}

}  // namespace marble3d
