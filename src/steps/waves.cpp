#include "steps/waves.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/waves.cpp"
#include <hwy/foreach_target.h>

#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class WavesKernel : public FlowKernel<WavesKernel> {
 public:
  explicit WavesKernel(const Waves& waves)
      : forward_(waves.waves), backward_(forward_.rbegin(), forward_.rend()) {
    for (Wave& wave : backward_) wave.amplitude = -wave.amplitude;
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    Pack3<T> position = points.position();
    for (const Wave& wave : direction == Direction::forward ? forward_ : backward_) {
      const Pack<T> swing = sinTurns(dot(position, wave.frequency) + wave.phase);
      position = position + along(wave.amplitude, swing);
    }
    points.moveTo(position);
  }

 private:
  std::vector<Wave> forward_;
  std::vector<Wave> backward_;
};

KernelPointer compileWaves(const Waves& waves) { return std::make_unique<WavesKernel>(waves); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileWaves);

KernelPointer compile(const Waves& waves, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileWaves)(waves);
}

}  // namespace marble3d::steps
#endif
