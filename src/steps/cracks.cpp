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
    points.paint(cracks_.sheet.ink, SheetLook<T>(cracks_.sheet, position).at(toWall, 1, blur));
  }

 private:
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
