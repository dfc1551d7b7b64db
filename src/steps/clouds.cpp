#include "steps/clouds.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/clouds.cpp"
#include <hwy/foreach_target.h>

#include "steps/kernel-inl.h"
#include "steps/noise-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class CloudsKernel : public PaintKernel<CloudsKernel> {
 public:
  explicit CloudsKernel(const Clouds& clouds)
      : clouds_(clouds),
        // The noise is nearly logistic, so this level has about the asked fraction above it.
        level_(0.23 * std::log((1 - clouds.cover + kTiny) / (clouds.cover + kTiny))),
        edge_(std::max(2 * clouds.softness, 1e-6)) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    const Pack<T> density =
        fractalNoise(clouds_.cells, clouds_.octaves, clouds_.roughness, points.position());
    points.paint(clouds_.ink,
                 clouds_.strength * smoothstep(0.5 + (density - level_) * (1 / edge_)));
  }

 private:
  Clouds clouds_;
  double level_;
  double edge_;
};

KernelPointer compileClouds(const Clouds& clouds) { return std::make_unique<CloudsKernel>(clouds); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileClouds);

KernelPointer compile(const Clouds& clouds, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileClouds)(clouds);
}

}  // namespace marble3d::steps
#endif
