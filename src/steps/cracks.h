#pragma once

#include "steps/sheet.h"

namespace marble3d::steps {

/// A network of sheets: the walls between the cells of a random Voronoi diagram.
struct Cracks {
  static constexpr std::string_view kName = "cracks";

  Sheet sheet;
  Cells cells;
};

template <class N>
class Formula<Cracks, N> {
 public:
  explicit Formula(const Cracks& cracks) : cracks_(cracks) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const Vec3<N> position = points.position();
    const Sites<N> sites = nearestSites(cracks_.cells, position);
    const N toWall = (sites.second - sites.nearest) * (cellSize_ / 2);

    // Walls face every way, so take the mean spread of the neighbours.
    const N spread =
        points.variance(position.x) + points.variance(position.y) + points.variance(position.z);
    const N blur = blurFor(points, spread * (1.0 / 3));
    const SheetLook<N> look(cracks_.sheet, position);
    const SheetProfile<N> wall = look.profile(1, blur, cellSize_);
    N core = wall.coreAt(toWall, blur);
    ifAny(points.quadSide() > 0, [&] {
      // The bump whose variance is that of the sheet has this half-width, squared.
      const N sharp = square(wall.soft) + (5.0 / 3) * square(wall.half);
      core = min(core * sqrt(crowding(sharp + blur * blur) / crowding(sharp)), 1);
    });
    lay(points, cracks_.sheet.ink, look.cover(wall, toWall, core));
  }

 private:
  /// Only the nearest wall counts, so what a bump of paint spreads past half-way to the next is
  /// lost. This is one over the square of what is left, given the square of the bump's half-width.
  /// It is fitted, to about 2%, to the distances from the walls of nearestSites().
  [[nodiscard]] MARBLE3D_INLINE N crowding(const N& halfWidth2) const {
    const N cells = sqrt(halfWidth2) * (1 / cellSize_);
    return 1 + cells * (25 * cells + 4.5 * decay(6.5 * cells));
  }

  Cracks cracks_;
  double cellSize_ = cracks_.cells.size();
};

}  // namespace marble3d::steps
