#pragma once

#include "core/formulas/formula.h"
#include "core/formulas/sheet.h"
#include "core/math/voronoi.h"
#include "core/steps/cracks.h"

namespace marble3d::steps {

template <class N>
class Formula<Cracks, N> {
 public:
  using Near = NearSheet<N, 2>;

  explicit Formula(const Cracks& cracks) : cracks_(cracks) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    locate(points).withCover(*this, points, [&](const N& cover) { layCover(points, cover); });
  }

  [[nodiscard]] MARBLE3D_INLINE Near locate(const auto& points) const {
    const Sites<N> sites = sample(points, cells_);
    const N toWall = (sites.second - sites.nearest) * (cellSize_ / 2);
    const N blur = halfBumpOf(blurAround(points, points.position()) * (Sites<N>::kSlope / 2));
    return {toWall < extentOf<N>(cracks_.sheet, 1, blur), {toWall, blur}};
  }

  MARBLE3D_INLINE void layCover(const auto& points, const N& cover) const {
    lay(points, cracks_.sheet.ink, cover);
  }

  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points,
                                          const typename Near::Values& values) const {
    const N& toWall = values[0];
    const N& blur = values[1];
    const SheetLook<N> look(cracks_.sheet, noise_, points);
    const SheetProfile<N> wall = look.profile(1, blur, cellSize_);
    N core = wall.coreAt(toWall, blur);
    const auto keepAmount = [&] {
      // The bump whose variance is that of the sheet has this half-width, squared.
      const N sharp = square(wall.soft) + (5.0 / 3) * square(wall.half);
      core = min(core * sqrt(crowding(sharp + blur * blur) / crowding(sharp)), 1);
    };
    whenBlurred(points, keepAmount, [] {});
    return look.cover(wall, toWall, core);
  }

 private:
  /// Only the nearest wall counts, so what a bump of paint spreads past half-way to the next is
  /// lost. This is one over the square of what is left, given the square of the bump's half-width.
  /// It is fitted, to about 2%, to the distances from the walls of a Voronoi diagram.
  [[nodiscard]] MARBLE3D_INLINE N crowding(const N& halfWidth2) const {
    const N cells = sqrt(halfWidth2) * (1 / cellSize_);
    return 1 + cells * (25 * cells + 4.5 * decay(6.5 * cells));
  }

  Cracks cracks_;
  Voronoi<N> cells_{cracks_.cells};
  SheetNoise<N> noise_{cracks_.sheet};
  double cellSize_ = cracks_.cells.size();
};

}  // namespace marble3d::steps
