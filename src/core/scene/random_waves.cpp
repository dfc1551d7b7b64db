#include "core/scene/random_waves.h"

namespace marble3d {

steps::Waves Turbulence::waves(const PeriodicBox& box, const Random& random) const {
  steps::Waves all;
  double longest = wavelength;
  double slope = strength;
  for (int octave = 0; octave < octaves; ++octave) {
    Random stream = random.fork(octave);
    for (int shear = 0; shear < shears; ++shear) {
      Vector way = stream.direction();
      if (axis && !variesAlongAxis) way = across(way, *axis).normalized();
      const double length = longest * stream.between(0.7, 1.3);
      const Vector frequency = box.nearestFrequency(way / length);
      const Vector other = stream.direction();
      Vector push = frequency.cross(axis.value_or(other));
      // Rounding to whole cycles may have left a wave that runs along the axis.
      if (push.isZero(0)) push = frequency.cross(other);
      all.waves.push_back({slope / frequency.norm() * push.normalized(), frequency, stream.unit()});
    }
    longest /= 2;
    slope *= roughness;
  }
  return all;
}

}  // namespace marble3d
