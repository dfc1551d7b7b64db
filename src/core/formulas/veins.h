#pragma once

#include <array>

#include "core/formulas/formula.h"
#include "core/formulas/sheet.h"
#include "core/formulas/sheet_row.h"
#include "core/steps/veins.h"

namespace marble3d::steps {

template <class N>
class Formula<Veins, N> {
 public:
  /// The blur, how far the point is past the lower sheet's whole level, and the scale and distance
  /// of each sheet.
  using Near = NearSheet<N, 6>;

  explicit Formula(const Veins& veins) : veins_(veins) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    locate(points).withCover(*this, points, [&](const N& cover) { layCover(points, cover); });
  }

  [[nodiscard]] MARBLE3D_INLINE Near locate(const auto& points) const {
    N level = dot(points.position(), veins_.frequency) + veins_.phase;
    if (veins_.wander > 0) level = level + veins_.wander * sample(points, wanderNoise_);
    const N blur = halfBumpOf(blurFor(points, points.variance(level * spacing_)));
    const Vein below = veinAt(floor(level), level);
    const Vein above = veinAt(floor(level) + 1, level);
    whenRefining(points, [&](const auto& voxels) {
      const N apart = max(min(below.distance, above.distance), veins_.sheet.width / 2);
      voxels.refineWhereBent(level * spacing_, (blur + apart) * (0.5 / veins_.sheet.strength));
    });
    const N beyond = min(below.distance - extentOf(veins_.sheet, below.scale, blur),
                         above.distance - extentOf(veins_.sheet, above.scale, blur));
    return {min(beyond, mostBlur_ - blur) < 0,
            {blur, below.levels, below.scale, below.distance, above.scale, above.distance}};
  }

  MARBLE3D_INLINE void layCover(const auto& points, const N& cover) const {
    lay(points, veins_.sheet.ink, cover);
  }

  /// Only the sheets on either side count, so each must be gone by the next one's level. Blur that
  /// would spread it further spreads all the sheets evenly.
  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points,
                                          const typename Near::Values& values) const {
    const N& blur = values[0];
    const std::array<Vein, 2> sides{Vein{values[2], values[3], values[1]},
                                    Vein{values[4], values[5], 1 - values[1]}};
    const SheetLook<N> look(veins_.sheet, noise_, points);
    const N evenness = smoothstep(blur * (1 / mostBlur_) - 1);
    N clear = 1;
    N clearOfHalos = 1;
    N meanCore = 0;
    for (const Vein& vein : sides) {
      const SheetProfile<N> sheet = look.profile(vein.scale, blur, spacing_);
      const N window = fade(vein.levels, 0.7, 1);
      const N core = sheet.coreAt(vein.distance, min(blur, mostBlur_));
      clear = clear * (1 - look.cover(sheet, vein.distance, core) * window);
      ifAny(evenness > 0, [&] {
        clearOfHalos = clearOfHalos * (1 - look.cover(sheet, vein.distance, 0) * window);
        const N share = min(sheet.half * (2 / spacing_), 1) * (1 - vein.levels);
        meanCore = meanCore + look.cover(sheet, sheet.half / 2, share) -
                   look.cover(sheet, sheet.half / 2, 0);
      });
    }
    return 1 - mix(clear, saturate(clearOfHalos - meanCore), evenness);
  }

 private:
  /// One sheet, as seen from some points.
  struct Vein {
    N scale;     ///< The factor that scales the vein's width.
    N distance;  ///< From its middle.
    N levels;    ///< From the whole level that it belongs to.
  };

  [[nodiscard]] MARBLE3D_INLINE Vein veinAt(const N& index, const N& level) const {
    const double variation = veins_.sheet.variation;
    const auto sheet = SheetInRow<N>::at(index, period_, veins_.wanderNoise.seed, variation);
    return {1 + (1.5 * variation) * (sheet.chance - 0.5), abs(level - sheet.middle) * spacing_,
            abs(level - index)};
  }

  Veins veins_;
  Period<ScalarOf<N>> period_{veins_.period};
  FractalNoise<N> wanderNoise_{veins_.wanderNoise, 3, 0.4};
  SheetNoise<N> noise_{veins_.sheet};
  double spacing_ = 1 / veins_.frequency.norm();
  double mostBlur_ = 0.3 * spacing_;
};

}  // namespace marble3d::steps
