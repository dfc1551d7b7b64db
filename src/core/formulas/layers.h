#pragma once

#include <set>
#include <span>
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
    std::set<int> inks;
    for (const Band& band : layers.bands) inks.insert(band.ink);
    inks.erase(Band::kGap);
    inks_.assign(inks.begin(), inks.end());
  }

  /// The interval of distances that a blurred point's cell covers.
  struct Cell {
    N distance;
    N blur;
    N wide;  ///< 1 if it may hold several faces, and otherwise 0.
  };

  MARBLE3D_INLINE void paint(const auto& points) const {
    const auto blurred = [&] {
      const Cell cell = cellOf(points);
      ifAny(cell.wide < 1, [&] { paintNarrow(points, cell, placeOf(cell.distance)); });
      // A shader records even a branch that is never taken.
      if (faces_.amounts.empty()) return;
      ifAny(cell.wide > 0, [&] {
        subroutine<N>("meanOfLayers",
                      [&] { paintWide(points, cell, endOf(cell, -1), endOf(cell, 1)); });
      });
    };
    whenBlurred(points, blurred, [&] { paintSharp(points, placeOf(distanceOf(points))); });
  }

  [[nodiscard]] MARBLE3D_INLINE BandPlace<N> placeOf(const N& distance) const {
    return {faces_, distance};
  }

  MARBLE3D_INLINE void paintSharp(const auto& points, const BandPlace<N>& here) const {
    const N upper = faces_.blends
                        ? smoothstep(0.5 + here.beyond * lookUp(faces_.sharpness, here.face))
                        : select(here.beyond >= 0, 1, 0);
    paintFace(points, here, 1 - upper, upper);
  }

  [[nodiscard]] MARBLE3D_INLINE Cell cellOf(const auto& points) const {
    const N distance = distanceOf(points);
    const N blur = blurFor(points, points.variance(distance));
    whenRefining(points, [&](const auto& voxels) {
      // A bend matters less beside wide bands, and much less where many are averaged anyway.
      const N most = 0.3 * (blur + meanBand_) + square(blur) * (0.1 / meanBand_);
      voxels.refineWhereBent(distance, most * (1 / layers_.strength));
      if (faces_.amounts.empty()) voxels.refineWhere(blur > narrowBlur_);
    });
    return {distance, blur, faces_.amounts.empty() ? 0 : select(blur > narrowBlur_, 1, 0)};
  }

  /// Paints the cells that are not wide. `here` is the place of their middles.
  MARBLE3D_INLINE void paintNarrow(const auto& points, const Cell& cell,
                                   const BandPlace<N>& here) const {
    const N blend = 1 / lookUp(faces_.sharpness, here.face);
    const N upper = (1 - cell.wide) * shareBeyond(here.beyond, blend, min(cell.blur, narrowBlur_));
    paintFace(points, here, (1 - cell.wide) - upper, upper);
  }

  /// The place of a wide cell's lower end for a `side` of -1, and of its upper end for 1.
  [[nodiscard]] MARBLE3D_INLINE BandPlace<N> endOf(const Cell& cell, double side) const {
    // Far from the first band, rounding must neither close the interval nor change its total.
    const N half = max(0.5 * max(cell.blur, narrowBlur_), 1e-6 * abs(cell.distance));
    return placeOf(cell.distance + side * half);
  }

  /// Paints the wide cells with their means, from running sums of each ink.
  MARBLE3D_INLINE void paintWide(const auto& points, const Cell& cell, const BandPlace<N>& low,
                                 const BandPlace<N>& high) const {
    const N lowUpper = low.upperAmount(faces_);
    const N highUpper = high.upperAmount(faces_);
    const N scale =
        cell.wide / mulAdd(high.cycles - low.cycles, faces_.cycle, high.level - low.level);
    const auto fractionOf = [&](const auto& amounts) MARBLE3D_INLINE_LAMBDA {
      const N amount = mulAdd(high.cycles - low.cycles, amounts.inCycle,
                              high.amountOf(amounts, highUpper) - low.amountOf(amounts, lowUpper));
      return saturate(amount * scale);
    };
    const bool hasGaps = faces_.amounts.front().ink == Band::kGap;
    depositMix(points, [&](const auto& add) MARBLE3D_INLINE_LAMBDA {
      for (const auto& amounts : std::span(faces_.amounts).subspan(hasGaps ? 1 : 0))
        add(amounts.ink, layers_.strength * fractionOf(amounts));
    });
    const N gap = hasGaps ? fractionOf(faces_.amounts.front()) : N(0);
    cover(points, cell.wide - gap);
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

 private:
  /// Lays so much of the bands on either side of a face.
  MARBLE3D_INLINE void paintFace(const auto& points, const BandPlace<N>& here, const N& lower,
                                 const N& upper) const {
    if constexpr (requires { points.deposit(here.inkBelow, upper); }) {
      deposit(points, max(here.inkBelow, 0), select(here.inkBelow >= 0, lower, 0));
      deposit(points, max(here.inkAbove, 0), select(here.inkAbove >= 0, upper, 0));
    } else {
      const N below = layers_.strength * lower;
      const N above = layers_.strength * upper;
      depositMix(points, [&](const auto& add) MARBLE3D_INLINE_LAMBDA {
        for (const int ink : inks_) add(ink, here.shareOf(ink, below, above));
      });
    }
    cover(points, (lower + upper) - here.shareOf(Band::kGap, lower, upper));
  }

  MARBLE3D_INLINE void deposit(const auto& points, const auto& ink, const N& fraction) const {
    ifAny(fraction > 0, [&] { points.deposit(ink, layers_.strength * fraction); });
  }

  MARBLE3D_INLINE void cover(const auto& points, const N& fraction) const {
    points.cover(layers_.strength * fraction);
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
  std::vector<int> inks_;
  std::vector<Vector> neighbors_ = layers_.copies.neighbors();
};

}  // namespace marble3d::steps
