#include "core/scene/across.h"
#include "core/scene/expansion.h"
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
  const int octaves = keys.count("octaves", kMostTurbulentOctaves);
  const int shears = keys.count("shears", kMostShearsPerOctave);
  const double roughness = keys.within("roughness", 0, 2);
  double wavelength = scene.tiling().typicalSize(keys, "wavelength", keys.drawLength("wavelength"));
  double strength = keys.fraction("strength");
  scene.spend(keys, static_cast<std::size_t>(octaves) * shears);

  steps::Waves waves;
  for (int octave = 0; octave < octaves; ++octave) {
    Random random = keys.random("octave").fork(octave);
    for (int shear = 0; shear < shears; ++shear) {
      const Vector way = random.direction();
      const double length = wavelength * random.between(0.7, 1.3);
      const Vector frequency = scene.tiling().nearestFrequency(way / length);
      const Vector push = frequency.cross(random.direction()).normalized();
      waves.waves.push_back({strength / frequency.norm() * push, frequency, random.unit()});
    }
    wavelength /= 2;
    strength *= roughness;
  }
  scene.add(keys, std::move(waves));
}

void expandShift(Keys& keys, Expansion& scene) { scene.add(keys, steps::Shift{keys.offset("by")}); }

}  // namespace

Words shearWords() {
  return {
      {"jiggle",
       "A sine wave that runs along an axis and moves the fluid across it.",
       "{axis: x, direction: y, amplitude: 0.15, wavelength: 1}",
       {{"axis", "x", "The way that the wave runs."},
        {"direction", Key::kOptional,
         "The way that the fluid moves: its part across `axis` counts. Left out, x, or y for axis "
         "x."},
        {"amplitude", "0.1", "How far it moves."},
        {"depth", "0", "How far it moves the third way, a quarter wave later: a corkscrew."},
        {"wavelength", "1", "The length of a wave."},
        {"phase", "0", "At the centre, in degrees."},
        kCenterKey},
       expandJiggle},
      {"turbulence",
       "Sine shears in random directions, at many scales.",
       "{wavelength: 1.5, strength: 0.05}",
       {{"wavelength", "2", "Of the largest shears."},
        {"octaves", "7", "How many scales, each half the last."},
        {"shears", "5", "How many at each scale."},
        {"strength", "0.035", "From 0 to 1: a shear's amplitude over its wavelength."},
        {"roughness", "1", "From 0 to 2: the strength of each scale against the last."}},
       expandTurbulence},
      {"shift",
       "Moves everything.",
       "{by: [0.3, 0.1, 0]}",
       {{"by", Key::kRequired, "How far, along x, y and z."}},
       expandShift},
  };
}

}  // namespace marble3d
