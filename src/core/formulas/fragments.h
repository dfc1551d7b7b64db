#pragma once

#include "core/formulas/formula.h"
#include "core/formulas/group.h"
#include "core/formulas/sheet.h"
#include "core/math/voronoi.h"
#include "core/steps/fragments.h"

namespace marble3d::steps {

template <class N>
class Formula<Fragments, N> {
 public:
  explicit Formula(const Fragments& fragments) : step_(fragments) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    return moved(position, voronoiCellAt(cells_, position), direction);
  }

  MARBLE3D_INLINE void undo(const auto& points) const {
    const Vec3<N> position = points.position();
    const VoronoiCell<N> cell = voronoiCellAt(cells_, position);
    const Vec3<N> before = moved(position, cell, Direction::backward);
    const BitsOf<N> traits = scramble(scramble(cell.hash));

    // The piece ends where its cell does, or where that did before the piece moved.
    const Sites<N> sites = nearestSites(cells_, before);
    const N fromSite = length(cell.offset + (before - position) * cells_.frequency);
    const N fromOther = sites.nearest + sites.second - min(fromSite, sites.second);
    const N worn = step_.wear * square(square(fromSite));
    const N depth = min(cell.toWall, 0.5 * (fromOther - fromSite)) - worn;
    const N ground =
        cellSize_ * select(unitOf(traits, 1) < step_.lost, 1, max(cell.toWall - depth, 0));

    paintMatrix(points, cellSize_ * cell.toWall, ground);
    const N pick = floor(min(unitOf(traits, 2), 0.999) * static_cast<double>(step_.stains.size()));
    for (std::size_t n = 0; n < step_.stains.size(); ++n) {
      if (step_.stains[n] == Band::kGap) continue;
      part<N>("stainPiece", [&] {
        lay(points, step_.stains[n], select(equal(pick, static_cast<double>(n)), step_.stain, 0));
      });
    }
    points.moveTo(before);
  }

 private:
  /// A sheet on the wall, which is wider by as much as has been ground from the piece.
  MARBLE3D_INLINE void paintMatrix(const auto& points, const N& toWall, const N& ground) const {
    const Vec3<N> position = points.position();
    const N blur = halfBumpOf(blurAround(points, position) * (Sites<N>::kSlope / 2));
    const N beyond = max(toWall - ground, 0);
    whenRefining(points,
                 [&](const auto& voxels) { voxels.refineWhere(abs(toWall - ground) < 2 * blur); });
    const MaskOf<N> near = beyond < extentOf<N>(step_.matrix, 1, blur);
    ifAny(near, [&] {
      const SheetLook<N> look(step_.matrix, noise_, position);
      const SheetProfile<N> thinnest = look.profile(1, blur, cellSize_);
      const SheetProfile<N> whole{thinnest.half + ground, thinnest.soft, 0};
      const N cover = select(near, look.cover(thinnest, beyond, whole.coreAt(toWall, blur)), 0);
      step_.matrix.ink == Band::kGap ? erase(points, cover) : lay(points, step_.matrix.ink, cover);
    });
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> moved(const Vec3<N>& position, const VoronoiCell<N>& cell,
                                              Direction direction) const {
    const Vec3<N> way = partsOf<N>(cell.hash) * Vector(freeAxes_ / kHashRange);
    const Vec3<N> axis = inverseSqrt(dot(way, way) + kTiny) * way;
    const BitsOf<N> second = scramble(cell.hash);
    const Vec3<N> shift = partsOf<N>(second) * Vector(varies_ * (2 * step_.distance / kHashRange));
    const N turns = (signOf(direction) * step_.turns) * unitOf(scramble(second), 0);
    const Vec3<N> offset = cell.offset * sides_;
    if (direction == Direction::forward)
      return turned(position, acrossAxis(offset, axis), axis, turns) + shift;
    return turned(position - shift, acrossAxis(offset - shift, axis), axis, turns);
  }

  Fragments step_;
  CellGrid<N> cells_{step_.cells};
  SheetNoise<N> noise_{step_.matrix};
  double cellSize_ = step_.cells.size();
  /// Pieces that run right through a thin box may move only across that side, and turn only about
  /// it.
  Vector varies_ = step_.cells.varyingAxes();
  Vector freeAxes_ =
      varies_.sum() == 3 ? varies_ : Vector((1 - varies_.array()) * (varies_.sum() - 1));
  Vector sides_ = step_.cells.sides();
};

}  // namespace marble3d::steps
