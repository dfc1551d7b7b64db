#include "steps/veins.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/veins.cpp"
#include <hwy/foreach_target.h>

#include "steps/sheet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

class VeinsKernel : public PaintKernel<VeinsKernel> {
 public:
  explicit VeinsKernel(const Veins& veins) : veins_(veins), spacing_(1 / veins.frequency.norm()) {}

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    const Pack3<T> position = points.position();
    Pack<T> level = dot(position, veins_.frequency) + veins_.phase;
    if (veins_.wander > 0) {
      level = level + veins_.wander * fractalNoise(veins_.wanderNoise, 3, 0.4, position);
    }
    const Pack<T> blur = blurFor(points, varianceInQuads(points, level * spacing_));
    const SheetLook<T> look(veins_.sheet, position);

    // Only the sheets on either side count, so each must be gone by the next one's level. Blur that
    // would spread it further spreads all the sheets evenly.
    const double mostBlur = 0.3 * spacing_;
    const Pack<T> evenness = smoothstep(blur * (1 / mostBlur) - 1);
    const bool spreads = any(evenness > 0);
    const double variation = veins_.sheet.variation;
    Pack<T> clear = 1;
    Pack<T> clearOfHalos = 1;
    Pack<T> meanCore = 0;
    for (int side = 0; side < 2; ++side) {
      const Pack<T> index = floor(level) + side;
      const Bits<T> hash =
          scramble(Bits<T>::from(wrapped(index, veins_.period)) + veins_.wanderNoise.seed);
      const Pack<T> middle = index + (0.7 * variation) * (unitOf(hash, 0) - 0.5);
      const Pack<T> scale = 1 + (1.5 * variation) * (unitOf(hash, 1) - 0.5);
      const SheetProfile<T> sheet = look.profile(scale, blur, spacing_);
      const Pack<T> distance = abs(level - middle) * spacing_;
      const Pack<T> window = fade(abs(level - index), 0.7, 1);
      const Pack<T> core = sheet.coreAt(distance, min(blur, mostBlur));
      clear = clear * (1 - look.cover(sheet, distance, core) * window);
      if (!spreads) continue;
      clearOfHalos = clearOfHalos * (1 - look.cover(sheet, distance, 0) * window);
      const Pack<T> share = min(sheet.half * (2 / spacing_), 1) * (1 - abs(level - index));
      meanCore = meanCore + look.cover(sheet, sheet.half / 2, share) -
                 look.cover(sheet, sheet.half / 2, 0);
    }
    if (spreads) clear = mix(clear, saturate(clearOfHalos - meanCore), evenness);
    points.paint(veins_.sheet.ink, 1 - clear);
  }

 private:
  Veins veins_;
  double spacing_;
};

KernelPointer compileVeins(const Veins& veins) { return std::make_unique<VeinsKernel>(veins); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileVeins);

KernelPointer compile(const Veins& veins, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileVeins)(veins);
}

}  // namespace marble3d::steps
#endif
