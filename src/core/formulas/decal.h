#pragma once

#include "core/formulas/regions.h"
#include "core/formulas/texels.h"
#include "core/steps/decal.h"

namespace marble3d::steps {

template <class N>
class Formula<Decal, N> {
 public:
  explicit Formula(const Decal& decal)
      : decal_(decal), frame_(decal.frame), filter_(decal.texels) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const Filtered<N> seen = filteredAt(points);
    const N fraction = decal_.strength * min(seen.coverage, 1);
    if (!decal_.texels.colors) return lay(points, decal_.ink, fraction);
    ifAny(fraction > 0, [&] {
      points.depositTinted(decal_.ink, (1 / max(seen.coverage, kTiny)) * seen.color, fraction);
      points.cover(fraction);
    });
  }

  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points) const {
    return min(filteredAt(points).coverage, 1);
  }

 private:
  [[nodiscard]] MARBLE3D_INLINE Filtered<N> filteredAt(const auto& points) const {
    const Vec3<N> position = points.position();
    const N spread = max(points.variance(dot(position, decal_.perColumn)),
                         points.variance(dot(position, decal_.perRow)));
    const N cell = pixelsPerUnit_ * blurFor(points, spread * (1 / square(pixelsPerUnit_)));
    const N framed = frame_.coverAt(points);
    Vec3<N> color(0, 0, 0);
    N coverage = 0;
    ifAny(framed > 0, [&] {
      const Vec3<N> offset = decal_.frame.copies.offsetFrom(decal_.frame.center, position);
      const N x = dot(offset, decal_.perColumn) + middle_.x();
      const N y = dot(offset, decal_.perRow) + middle_.y();
      if (fadeDeviation_ > 0) {
        coverage = framed * fadedAt(points, x, y, cell);
      } else if (decal_.texels.isTwoTone) {
        coverage = framed * twoToneAt(points, x, y, cell);
      } else {
        const Filtered<N> mean = filter_.mean(points, x, y, cell);
        color = framed * mean.color;
        coverage = framed * mean.coverage;
      }
    });
    return {color, coverage};
  }

  /// A binomial blur of 4 by 4 reads. One read of a coarser mipmap would show its square texels.
  [[nodiscard]] MARBLE3D_INLINE N fadedAt(const auto& points, const N& x, const N& y,
                                          const N& cell) const {
    constexpr std::array kWeights{0.125, 0.375, 0.375, 0.125};
    const N widened = max(cell, fadeDeviation_);
    N sum = 0;
    for (int n = 0; n < 16; ++n) {
      const int column = n % 4;
      const int row = n / 4;
      part<N>("addBlurRead", [&] {
        const Filtered<N> read = filter_.mean(points, x + (column - 1.5) * fadeDeviation_,
                                              y + (row - 1.5) * fadeDeviation_, widened);
        sum = sum + kWeights.at(column) * kWeights.at(row) * read.coverage;
      });
    }
    return sum;
  }

  /// An outline while a pixel is larger than a sample, and the mean of the pixels once it is not.
  [[nodiscard]] MARBLE3D_INLINE N twoToneAt(const auto& points, const N& x, const N& y,
                                            const N& cell) const {
    constexpr double kPixelsPerLevel = 1.15;  // One over the spline's usual slope at an edge.
    const N shareOfMean = smoothstep(2 * cell - 1);
    N coverage = 0;
    ifAny(shareOfMean < 1, [&] {
      const N inside = kPixelsPerLevel * (filter_.spline(points, x, y) - 0.5);
      coverage = (1 - shareOfMean) * shareBeyond<N>(inside, 0, min(cell, 0.85));
    });
    ifAny(shareOfMean > 0,
          [&] { coverage = coverage + shareOfMean * filter_.mean(points, x, y, cell).coverage; });
    return coverage;
  }

  Decal decal_;
  Formula<Block, N> frame_;
  TexelFilter<N> filter_;
  double pixelsPerUnit_ = decal_.perColumn.norm();
  /// A mask's fade blurs the picture. This is the standard deviation of a smoothstep, in pixels.
  double fadeDeviation_ = std::sqrt(0.05) * decal_.frame.fade * pixelsPerUnit_;
  Eigen::Vector2d middle_ = decal_.texels.levels().front().size.template cast<double>() / 2;
};

}  // namespace marble3d::steps
