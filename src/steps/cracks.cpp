#include "steps/cracks.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/cracks.cpp"
#include <hwy/foreach_target.h>

#include "steps/sheet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class CracksKernel : public PaintKernel<CracksKernel> {
 public:
  explicit CracksKernel(const Cracks& cracks) : cracks_(cracks), cellSize_(cracks.cells.size()) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    const Pack3<T> position = points.position();
    const Sites<T> sites = nearestSites(cracks_.cells, position);
    const Pack<T> toWall = (sites.second - sites.nearest) * (cellSize_ / 2);

    // Walls face every way, so take the mean spread of the quad.
    const Pack<T> spread = varianceInQuads(points, position.x) +
                           varianceInQuads(points, position.y) +
                           varianceInQuads(points, position.z);
    const Pack<T> blur = blurFor(points, spread * (1.0 / 3));
    const SheetLook<T> look(cracks_.sheet, position);
    const SheetProfile<T> wall = look.profile(1, blur, cellSize_);
    Pack<T> core = wall.coreAt(toWall, blur);
    if (points.batch().quadSide > 0) {
      // The bump whose variance is that of the sheet has this half-width, squared.
      const Pack<T> sharp = square(wall.soft) + (5.0 / 3) * square(wall.half);
      core = min(core * sqrt(crowding(sharp + blur * blur) / crowding(sharp)), 1);
    }
    points.paint(cracks_.sheet.ink, look.cover(wall, toWall, core));
  }

 private:
  /// Only the nearest wall counts, so what a bump of paint spreads past half-way to the next is
  /// lost. This is one over the square of what is left, given the square of the bump's half-width.
  /// It is fitted, to about 2%, to the distances from the walls of nearestSites().
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> crowding(const Pack<T>& halfWidth2) const {
    const Pack<T> cells = sqrt(halfWidth2) * (1 / cellSize_);
    return 1 + cells * (25 * cells + 4.5 * decay(6.5 * cells));
  }

  Cracks cracks_;
  double cellSize_;
};

KernelPointer compileCracks(const Cracks& cracks) { return std::make_unique<CracksKernel>(cracks); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileCracks);

KernelPointer compile(const Cracks& cracks, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileCracks)(cracks);
}

}  // namespace marble3d::steps
#endif
