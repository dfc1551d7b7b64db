#include "core/scene/across.h"
#include "core/scene/expansion.h"
#include "core/scene/random_waves.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr std::size_t kMostTurbulentOctaves = 12;
constexpr std::size_t kMostShearsPerOctave = 32;

void expandJiggle(Keys& keys, Expansion& scene) {
  const Vector frequency =
      scene.tiling().frequency(keys, "axis", {"wavelength", {keys.drawLength("wavelength")}});
  const Vector axis = frequency.normalized();
  const Vector sideways = readAcross(keys, "direction", "axis", axis);
  const double phase = keys.turns("phase") - frequency.dot(keys.point("center"));
  steps::Waves waves{{{keys.distance("amplitude") * sideways, frequency, phase}}};
  if (const double depth = keys.distance("depth"); depth != 0) {
    waves.waves.push_back({depth * axis.cross(sideways), frequency, phase + 0.25});
  }
  scene.add(keys, std::move(waves));
}

void expandTurbulence(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  Turbulence turbulence{
      .wavelength = tiling.typicalSize(keys, "wavelength", keys.drawLength("wavelength")),
      .octaves = keys.count("octaves"),
      .shears = keys.count("shears"),
      .strength = keys.number("strength"),
      .roughness = keys.number("roughness")};
  if (keys.has("axis")) turbulence.axis = tiling.squareAxis(keys, "axis");
  scene.spend(keys, static_cast<std::size_t>(turbulence.octaves) * turbulence.shears);
  scene.add(keys, turbulence.waves(tiling, keys.random("octave")));
}

void expandShift(Keys& keys, Expansion& scene) { scene.add(keys, steps::Shift{keys.offset("by")}); }

}  // namespace

Words shearWords() {
  using namespace key;
  return {

      {{"jiggle",
        "Bends the fluid into a sine wave.",
        "{axis: x, direction: y, amplitude: 0.15, wavelength: 1}",
        {direction("axis", "x", "The direction along which the wave runs."),
         direction("direction", kOptional,
                   "The direction in which the fluid moves. Only the part at right angles to "
                   "`axis` counts. By default it is x, or y if the axis is x."),
         distance("amplitude", "0.1", "How far the fluid moves to each side."),
         distance("depth", "0",
                  "How far the fluid also moves in the third direction, a quarter of a wave later. "
                  "This turns the wave into a corkscrew."),
         length("wavelength", "1", "The distance from one crest to the next."),
         angle("phase", "0",
               "Shifts the wave along its axis, from `center`. 360 is one whole wave."),
         center()}},
       expandJiggle},
      {{"turbulence",
        "Distorts the fluid irregularly, with sine waves in random directions and at many scales.",
        "{wavelength: 1.5, strength: 0.05}",
        {length("wavelength", "2", "The length of the largest waves."),
         count(kMostTurbulentOctaves, "octaves", "7",
               "The number of levels of detail. Each level is half the size of the one before."),
         count(kMostShearsPerOctave, "shears", "5",
               "The number of sine waves (shears) at each level of detail. More waves distort the "
               "fluid further, and more evenly in all directions."),
         fraction("strength", "0.035",
                  "How much the fluid is distorted: each wave's amplitude divided by its length."),
         between(0, 2, "roughness", "1",
                 "The strength of each level of detail, relative to the one before. Larger values "
                 "give more jagged lines."),
         direction(
             "axis", kOptional,
             "Moves the fluid only across this axis, and by the same amount all along it, for "
             "flat marbling. By default the fluid moves in all directions.")}},
       expandTurbulence,
       alwaysRandom},
      {{"shift",
        "Moves everything by the same amount.",
        "{by: [0.3, 0.1, 0]}",
        {of(Kind::offset, "by", kRequired, "How far to move along x, y and z.")}},
       expandShift},
  };
}

}  // namespace marble3d
