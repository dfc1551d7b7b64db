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
  /// The distance to the wall, how much has been ground from the piece, and the blur.
  using Near = NearSheet<N, 3>;

  /// The piece that a point is in.
  struct Piece {
    VoronoiCell<N> cell;
    Vec3<N> before;  ///< Where the point was before its piece moved.
    BitsOf<N> traits;
  };

  explicit Formula(const Fragments& fragments) : step_(fragments) {
    for (int n = 0; n < std::ssize(step_.stains); ++n) {
      if (step_.stains[n] != Band::kGap) stained_.push_back(n);
    }
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    return moved(position, voronoiCellAt(pieces_.cells, position, pieces_(position)), direction);
  }

  MARBLE3D_INLINE void undo(const auto& points) const {
    const Piece piece = pieceAt(points);
    locate(points, piece, [&]() MARBLE3D_INLINE_LAMBDA {
      return walls_(piece.before);
    }).withCover(*this, points, [&](const N& cover) { layCover(points, cover); });
    stainAndMove(points, piece);
  }

  [[nodiscard]] const Voronoi<N>& walls() const { return walls_; }

  [[nodiscard]] MARBLE3D_INLINE Piece pieceAt(const auto& points) const {
    const Vec3<N> position = points.position();
    const VoronoiCell<N> cell = voronoiCellAt(pieces_.cells, position, sample(points, pieces_));
    return {cell, moved(position, cell, Direction::backward), scramble(scramble(cell.hash))};
  }

  /// The piece ends where its cell does, or where that did before the piece moved. `sitesBefore`
  /// gives the sites of walls() at the place that the point had then.
  [[nodiscard]] MARBLE3D_INLINE Near locate(const auto& points, const Piece& piece,
                                            const auto& sitesBefore) const {
    const Vec3<N> position = points.position();
    const VoronoiCell<N>& cell = piece.cell;
    const N fromSite = length(cell.offset + (piece.before - position) * pieces_.cells.frequency);
    N depth = cell.toWall;
    if (piecesMove()) {
      const Sites<N> sites = sitesBefore();
      const N fromOther = sites.nearest + sites.second - min(fromSite, sites.second);
      depth = min(depth, 0.5 * (fromOther - fromSite));
    }
    depth = depth - step_.wear * square(square(fromSite));
    const N ground =
        cellSize_ * select(unitOf(piece.traits, 1) < step_.lost, 1, max(cell.toWall - depth, 0));
    const N toWall = cellSize_ * cell.toWall;
    const N blur = halfBumpOf(blurAround(points, position) * (Sites<N>::kSlope / 2));
    whenRefining(points,
                 [&](const auto& voxels) { voxels.refineWhere(abs(toWall - ground) < 2 * blur); });
    return {max(toWall - ground, 0) < extentOf<N>(step_.matrix, 1, blur), {toWall, ground, blur}};
  }

  /// The matrix is a sheet on the wall, which is wider by as much as has been ground from the
  /// piece.
  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points,
                                          const typename Near::Values& values) const {
    const auto& [toWall, ground, blur] = values;
    const SheetLook<N> look(step_.matrix, noise_, points);
    const SheetProfile<N> thinnest = look.profile(1, blur, cellSize_);
    const SheetProfile<N> whole{thinnest.half + ground, thinnest.soft, 0};
    return look.cover(thinnest, max(toWall - ground, 0), whole.coreAt(toWall, blur));
  }

  MARBLE3D_INLINE void layCover(const auto& points, const N& cover) const {
    step_.matrix.ink == Band::kGap ? erase(points, cover) : lay(points, step_.matrix.ink, cover);
  }

  MARBLE3D_INLINE void stainAndMove(const auto& points, const Piece& piece) const {
    if (!stained_.empty()) {
      const auto count = static_cast<double>(step_.stains.size());
      const N pick = floor(min(unitOf(piece.traits, 2), 0.999) * count);
      const auto fractionOf = [&](int stain) MARBLE3D_INLINE_LAMBDA {
        return select(equal(pick, stain), step_.stain, 0);
      };
      depositMix(points, [&](const auto& add) MARBLE3D_INLINE_LAMBDA {
        for (const int stain : stained_)
          part<N>("stainPiece", [&] { add(step_.stains[stain], fractionOf(stain)); });
      });
      N covered = 0;
      for (const int stain : stained_)
        part<N>("coverPiece", [&] { covered = covered + fractionOf(stain); });
      points.cover(covered);
    }
    points.moveTo(piece.before);
  }

 private:
  [[nodiscard]] bool piecesMove() const { return step_.turns != 0 || step_.distance != 0; }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> moved(const Vec3<N>& position, const VoronoiCell<N>& cell,
                                              Direction direction) const {
    if (!piecesMove()) return position;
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
  Voronoi<N, SiteLabels::place> pieces_{step_.cells};
  Voronoi<N> walls_{step_.cells};
  SheetNoise<N> noise_{step_.matrix};
  double cellSize_ = step_.cells.size();
  /// Pieces that run right through a thin box may move only across that side, and turn only about
  /// it.
  Vector varies_ = step_.cells.varyingAxes();
  Vector freeAxes_ =
      varies_.sum() == 3 ? varies_ : Vector((1 - varies_.array()) * (varies_.sum() - 1));
  std::vector<int> stained_;  ///< The places in `stains` that are not gaps.
  Vector sides_ = step_.cells.sides();
};

}  // namespace marble3d::steps
