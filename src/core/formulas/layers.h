#pragma once

#include <set>
#include <vector>

#include "core/formulas/bands.h"
#include "core/formulas/formula.h"
#include "core/math/voronoi.h"
#include "core/steps/layers.h"

namespace marble3d::steps {

template <class N>
class Formula<Layers, N> {
 public:
  explicit Formula(const Layers& layers) : layers_(layers) {
    for (const Band& band : layers.bands) inks_.insert(band.ink);
    inks_.erase(Band::kGap);
  }

  MARBLE3D_INLINE void paint(const auto& points) const {
    const N distance = distanceOf(points);
    whenBlurred(
        points, [&] { paintBlurred(points, distance); }, [&] { paintSharp(points, distance); });
  }

 private:
  MARBLE3D_INLINE void paintSharp(const auto& points, const N& distance) const {
    const BandPlace<N> here(faces_, distance);
    const N upper = faces_.blends
                        ? smoothstep(0.5 + here.beyond * lookUp(faces_.sharpness, here.face))
                        : select(here.beyond >= 0, 1, 0);
    paintFace(points, here, 1 - upper, upper);
  }

  MARBLE3D_INLINE void paintBlurred(const auto& points, const N& distance) const {
    const N blur = blurFor(points, points.variance(distance));
    whenRefining(points, [&](const auto& voxels) {
      // A bend matters less beside wide bands, and much less where many are averaged anyway.
      const N most = 0.3 * (blur + meanBand_) + square(blur) * (0.1 / meanBand_);
      voxels.refineWhereBent(distance, most * (1 / layers_.strength));
      if (faces_.amounts.empty()) voxels.refineWhere(blur > narrowBlur_);
    });
    const N wide = faces_.amounts.empty() ? 0 : select(blur > narrowBlur_, 1, 0);
    ifAny(wide < 1, [&] {
      const BandPlace<N> here(faces_, distance);
      const N blend = 1 / lookUp(faces_.sharpness, here.face);
      const N upper = (1 - wide) * shareBeyond(here.beyond, blend, min(blur, narrowBlur_));
      paintFace(points, here, (1 - wide) - upper, upper);
    });
    ifAny(wide > 0, [&] {
      subroutine<N>("meanOfLayers",
                    [&] { paintMean(points, distance, max(blur, narrowBlur_), wide); });
    });
  }

  /// Lays so much of the bands on either side of a face.
  MARBLE3D_INLINE void paintFace(const auto& points, const BandPlace<N>& here, const N& lower,
                                 const N& upper) const {
    if constexpr (requires { points.deposit(here.inkBelow, upper); }) {
      deposit(points, max(here.inkBelow, 0), select(here.inkBelow >= 0, lower, 0));
      deposit(points, max(here.inkAbove, 0), select(here.inkAbove >= 0, upper, 0));
    } else {
      for (const int ink : inks_) deposit(points, ink, here.shareOf(ink, lower, upper));
    }
    cover(points, (lower + upper) - here.shareOf(Band::kGap, lower, upper));
  }

  /// The mean over any width, from running sums of each ink.
  MARBLE3D_INLINE void paintMean(const auto& points, const N& distance, const N& width,
                                 const N& share) const {
    // Far from the first band, rounding must neither close the interval nor change its total.
    const N half = max(0.5 * width, 1e-6 * abs(distance));
    const BandPlace<N> low(faces_, distance - half);
    const BandPlace<N> high(faces_, distance + half);
    const N lowUpper = low.upperAmount(faces_);
    const N highUpper = high.upperAmount(faces_);
    const N scale = share / mulAdd(high.cycles - low.cycles, faces_.cycle, high.level - low.level);
    N gap = 0;
    for (const auto& [ink, amounts] : faces_.amounts) {
      const N amount = mulAdd(high.cycles - low.cycles, amounts.inCycle,
                              high.amountOf(ink, amounts.belowFace, highUpper) -
                                  low.amountOf(ink, amounts.belowFace, lowUpper));
      const N fraction = saturate(amount * scale);
      if (ink == Band::kGap) {
        gap = fraction;
      } else {
        deposit(points, ink, fraction);
      }
    }
    cover(points, share - gap);
  }

  MARBLE3D_INLINE void deposit(const auto& points, const auto& ink, const N& fraction) const {
    ifAny(fraction > 0, [&] { points.deposit(ink, layers_.strength * fraction); });
  }

  MARBLE3D_INLINE void cover(const auto& points, const N& fraction) const {
    points.cover(layers_.strength * fraction);
  }

  [[nodiscard]] MARBLE3D_INLINE N distanceOf(const auto& points) const {
    if (layers_.shape == Layers::Shape::cells) return sample(points, cells_).nearest * cellSize_;
    const Vec3<N> offset = layers_.copies.offsetFrom(layers_.center, points.position());
    if (layers_.shape == Layers::Shape::flat) return dot(offset, layers_.axis);
    if (layers_.shape == Layers::Shape::sphere) return length(offset);
    if (layers_.shape == Layers::Shape::nodule) return depthInNodule(offset);

    // In a slanting lattice the copy that rounding finds may not be the nearest.
    const Vec3<N> radial = acrossAxis(offset, layers_.axis);
    N least = dot(radial, radial);
    for (const Vector& shift : neighbors_)
      part<N>("nearerAxis", [&] { least = min(least, dot(radial - shift, radial - shift)); });
    return sqrt(least);
  }

  /// Bands that grow at one rate from the wall bulge inward, and meet in cusps that point outward.
  [[nodiscard]] MARBLE3D_INLINE N depthInNodule(const Vec3<N>& offset) const {
    N depth = layers_.radius - length(offset);
    for (const Layers::Lobe& lobe : layers_.lobes)
      part<N>("nearerLobe",
              [&] { depth = min(depth, length(offset - lobe.offset) - lobe.radius); });
    // The last band is a gap, which serves for the heart and for all that is outside.
    return max(depth, -layers_.radius);
  }

  Layers layers_;
  Voronoi<N> cells_{layers_.cells};
  BandFaces<N> faces_{layers_.bands, layers_.blend};
  double cellSize_ = layers_.cells.size();
  /// Blur up to this reaches only the nearest face. Running sums would lose digits there.
  double narrowBlur_ =
      max(std::ranges::min(layers_.bands, {}, &Band::width).width / 2, 1e-4 * faces_.cycle);
  double meanBand_ = faces_.cycle / static_cast<double>(layers_.bands.size());
  std::set<int> inks_;
  std::vector<Vector> neighbors_ = layers_.copies.neighbors();
};

}  // namespace marble3d::steps
