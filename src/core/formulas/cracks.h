#pragma once

#include "core/formulas/formula.h"
#include "core/formulas/sheet.h"
#include "core/math/voronoi.h"
#include "core/steps/cracks.h"

namespace marble3d::steps {

template <class N>
class Formula<Cracks, N> {
 public:
  explicit Formula(const Cracks& cracks) : cracks_(cracks) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const Vec3<N> position = points.position();
    const Sites<N> sites = nearestSites(cells_, position);
    const N toWall = (sites.second - sites.nearest) * (cellSize_ / 2);

    const N blur = halfBumpOf(blurAround(points, position) * (Sites<N>::kSlope / 2));
    const MaskOf<N> near = toWall < extentOf<N>(cracks_.sheet, 1, blur);
    ifAny(near,
          [&] { lay(points, cracks_.sheet.ink, select(near, coverAt(points, toWall, blur), 0)); });
  }

 private:
  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points, const N& toWall,
                                          const N& blur) const {
    const SheetLook<N> look(cracks_.sheet, noise_, points.position());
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

  /// Only the nearest wall counts, so what a bump of paint spreads past half-way to the next is
  /// lost. This is one over the square of what is left, given the square of the bump's half-width.
  /// It is fitted, to about 2%, to the distances from the walls of nearestSites().
  [[nodiscard]] MARBLE3D_INLINE N crowding(const N& halfWidth2) const {
    const N cells = sqrt(halfWidth2) * (1 / cellSize_);
    return 1 + cells * (25 * cells + 4.5 * decay(6.5 * cells));
  }

  Cracks cracks_;
  CellGrid<N> cells_{cracks_.cells};
  SheetNoise<N> noise_{cracks_.sheet};
  double cellSize_ = cracks_.cells.size();
};

}  // namespace marble3d::steps
