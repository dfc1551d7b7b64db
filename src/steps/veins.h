#pragma once

#include "steps/sheet.h"

namespace marble3d::steps {

/// Roughly parallel sheets, one near each whole value of frequency · point + phase + wander.
struct Veins {
  static constexpr std::string_view kName = "veins";

  Sheet sheet;
  Vector frequency;
  double phase = 0;
  double period = 0;  ///< Sheets after which they repeat, or zero for never.
  double wander = 0;  ///< The strength of the noise that bends and forks them, in spacings.
  Cells wanderNoise;
};

template <class N>
class Formula<Veins, N> {
 public:
  explicit Formula(const Veins& veins) : veins_(veins) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const Vec3<N> position = points.position();
    N level = dot(position, veins_.frequency) + veins_.phase;
    if (veins_.wander > 0) {
      level = level + veins_.wander * fractalNoise(veins_.wanderNoise, 3, 0.4, position);
    }
    const N blur = blurFor(points, points.variance(level * spacing_));
    const SheetLook<N> look(veins_.sheet, position);

    // Only the sheets on either side count, so each must be gone by the next one's level. Blur that
    // would spread it further spreads all the sheets evenly.
    const double mostBlur = 0.3 * spacing_;
    const N evenness = smoothstep(blur * (1 / mostBlur) - 1);
    const double variation = veins_.sheet.variation;
    N clear = 1;
    N clearOfHalos = 1;
    N meanCore = 0;
    for (int side = 0; side < 2; ++side) {
      const N index = floor(level) + side;
      const BitsOf<N> hash =
          scramble(toBits(wrapped(index, veins_.period)) + veins_.wanderNoise.seed);
      const N middle = index + (0.7 * variation) * (unitOf(hash, 0) - 0.5);
      const N scale = 1 + (1.5 * variation) * (unitOf(hash, 1) - 0.5);
      const SheetProfile<N> sheet = look.profile(scale, blur, spacing_);
      const N distance = abs(level - middle) * spacing_;
      const N window = fade(abs(level - index), 0.7, 1);
      const N core = sheet.coreAt(distance, min(blur, mostBlur));
      clear = clear * (1 - look.cover(sheet, distance, core) * window);
      ifAny(evenness > 0, [&] {
        clearOfHalos = clearOfHalos * (1 - look.cover(sheet, distance, 0) * window);
        const N share = min(sheet.half * (2 / spacing_), 1) * (1 - abs(level - index));
        meanCore = meanCore + look.cover(sheet, sheet.half / 2, share) -
                   look.cover(sheet, sheet.half / 2, 0);
      });
    }
    lay(points, veins_.sheet.ink, 1 - mix(clear, saturate(clearOfHalos - meanCore), evenness));
  }

 private:
  Veins veins_;
  double spacing_ = 1 / veins_.frequency.norm();
};

}  // namespace marble3d::steps
