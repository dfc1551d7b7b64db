// The elementary functions of math/number.h, for packs. In float they are minimax polynomials or
// Newton steps good to about 2e-7, at a fraction of the cost of Highway's.
#if defined(MARBLE3D_FUNCTIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_FUNCTIONS_INL
#undef MARBLE3D_FUNCTIONS_INL
#else
#define MARBLE3D_FUNCTIONS_INL
#endif

#include "core/cpu/batch.h"
#include "core/cpu/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

template <class T>
MARBLE3D_OP Pack<T> decay(const Pack<T>& x) {
  if constexpr (kIsFloat<T>) {
    // 2^(whole + fraction), stopping well short of the slow subnormal numbers.
    const Pack<T> power = max(x * -std::numbers::log2e, -60);
    const Pack<T> whole = round(power);
    const Pack<T> mantissa = polynomial(power - whole, 1, 0.693146978, 0.240222421, 0.0555073375,
                                        0.00967151272, 0.0013264726);
    return (Bits<T>::patternOf(mantissa) + (toBits(whole) << 23)).asFloat();
  } else {
    return library::exp(-min(x, 100));
  }
}

/// One step of Newton's method, which doubles the bits of an estimate of x^(-1/2).
MARBLE3D_OP Pack<float> betterInverseSqrt(const Pack<float>& x, const Pack<float>& estimate) {
  return estimate * (1.5 - (x * estimate) * (0.5 * estimate));
}

/// x^(-1/2) to 12 bits or more. ARM's own estimate has about 8.
MARBLE3D_OP Pack<float> fairInverseSqrt(const Pack<float>& x) {
  const Pack<float> estimate = library::roughInverseSqrt(x);
  return HWY_TARGET <= HWY_SSE4 || HWY_TARGET == HWY_WASM ? estimate
                                                          : betterInverseSqrt(x, estimate);
}

template <class T>
MARBLE3D_OP Pack<T> inverseSqrt(const Pack<T>& x) {
  // WebAssembly has no estimate, and divides.
  if constexpr (kIsFloat<T> && HWY_TARGET != HWY_WASM) {
    return betterInverseSqrt(x, fairInverseSqrt(x));
  } else {
    return 1 / sqrt(x);
  }
}

template <class T>
MARBLE3D_OP Pack<T> inverseCbrt(const Pack<T>& x) {
  if constexpr (kIsFloat<T>) {
    // A float's bits are roughly its logarithm, which gives an estimate within 4%.
    const Pack<T> logarithm = toNumber(Bits<T>::patternOf(x));
    Pack<T> y = toBits(0x54A2FA8C - logarithm * (1.0 / 3)).asFloat();
    y = y * polynomial(1 - (x * y) * (y * y), 1, 1.0 / 3, 2.0 / 9, 14.0 / 81);
    return y * polynomial(1 - (x * y) * (y * y), 1, 1.0 / 3);
  } else {
    return library::exp(library::log(x) * (-1.0 / 3));
  }
}

template <class T>
MARBLE3D_OP Pack<T> sinTurns(const Pack<T>& turns) {
  const Pack<T> x = lessNearestWhole(turns);
  if constexpr (kIsFloat<T>) {
    return sinNearZero(x);
  } else {
    return library::sin(x * kRadiansPerTurn);
  }
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
