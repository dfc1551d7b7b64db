// Functions of packs, and packs of vectors. In float the functions are minimax polynomials or
// Newton steps good to about 2e-7, at a fraction of the cost of Highway's.
#if defined(MARBLE3D_MATH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_MATH_INL
#undef MARBLE3D_MATH_INL
#else
#define MARBLE3D_MATH_INL
#endif

#include "base/geometry.h"
#include "simd/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// Keeps divisions and roots finite at a tool, an axis or a centre, and changes nothing else.
constexpr double kTiny = 1e-30;

/// c0 + c1 x + c2 x² + ...
template <class T, class... Higher>
MARBLE3D_OP Pack<T> polynomial(const Pack<T>& x, double c0, Higher... higher) {
  if constexpr (sizeof...(higher) == 0) {
    return c0;
  } else {
    return c0 + x * polynomial(x, higher...);
  }
}

template <class T>
MARBLE3D_OP Pack<T> square(const Pack<T>& x) {
  return x * x;
}

template <class T>
MARBLE3D_OP Pack<T> saturate(const Pack<T>& x) {
  return min(max(x, 0), 1);
}

/// Goes from a to b as `amount` goes from 0 to 1. It is exactly a at 0.
template <class T>
MARBLE3D_OP Pack<T> mix(const Pack<T>& a, const Pack<T>& b, const Pack<T>& amount) {
  return mulAdd(amount, b - a, a);
}

template <class T>
MARBLE3D_OP Pack<T> cube(const Pack<T>& x) {
  return x * x * x;
}

/// Rises from 0 to 1, with level ends, as x does.
template <class T>
MARBLE3D_OP Pack<T> smoothstep(const Pack<T>& x) {
  const Pack<T> t = saturate(x);
  return t * t * (3 - 2 * t);
}

/// Falls smoothly from 1 to 0 as x goes from `start` to `end`.
template <class T>
MARBLE3D_OP Pack<T> fade(const Pack<T>& x, double start, double end) {
  return smoothstep((end - x) * (1 / (end - start)));
}

/// 1 inside the unit ball and 0 outside it. The outer `softness` of its radius fades.
template <class T>
MARBLE3D_OP Pack<T> softBall(const Pack<T>& distance, double softness) {
  return fade(distance, 1 - std::max(softness, 1e-6), 1);
}

/// e^(-x), for x ≥ 0. It is exactly 1 at 0.
template <class T>
MARBLE3D_OP Pack<T> decay(const Pack<T>& x) {
  if constexpr (kIsFloat<T>) {
    // 2^(whole + fraction), stopping well short of the slow subnormal numbers.
    const Pack<T> power = max(x * -std::numbers::log2e, -60);
    const Pack<T> whole = round(power);
    const Pack<T> mantissa = polynomial(power - whole, 1, 0.693146978, 0.240222421, 0.0555073375,
                                        0.00967151272, 0.0013264726);
    return (Bits<T>::patternOf(mantissa) + (Bits<T>::from(whole) << 23)).asFloat();
  } else {
    return library::exp(-min(x, 100));
  }
}

/// x^(-1/2), for x > 0.
template <class T>
MARBLE3D_OP Pack<T> inverseSqrt(const Pack<T>& x) {
  if constexpr (kIsFloat<T>) {
    // The estimate of x86 has 12 bits or more; the others have about 8.
    constexpr int kNewtonSteps = HWY_TARGET <= HWY_SSE4 ? 1 : 2;
    Pack<T> y = library::roughInverseSqrt(x);
    for (int step = 0; step < kNewtonSteps; ++step) y = y * (1.5 - (x * y) * (0.5 * y));
    return y;
  } else {
    return 1 / sqrt(x);
  }
}

/// x^(-1/3), for x > 0.
template <class T>
MARBLE3D_OP Pack<T> inverseCbrt(const Pack<T>& x) {
  if constexpr (kIsFloat<T>) {
    // A float's bits are roughly its logarithm, which gives an estimate within 4%.
    const Pack<T> logarithm = Bits<T>::patternOf(x).toNumber();
    Pack<T> y = Bits<T>::from(0x54A2FA8C - logarithm * (1.0 / 3)).asFloat();
    y = y * polynomial(1 - (x * y) * (y * y), 1, 1.0 / 3, 2.0 / 9, 14.0 / 81);
    return y * polynomial(1 - (x * y) * (y * y), 1, 1.0 / 3);
  } else {
    return library::exp(library::log(x) * (-1.0 / 3));
  }
}

template <class T>
MARBLE3D_OP Pack<T> cbrt(const Pack<T>& x) {
  return x * square(inverseCbrt(max(x, kTiny)));
}

/// The sine of an angle given in whole turns.
template <class T>
MARBLE3D_OP Pack<T> sinTurns(const Pack<T>& turns) {
  const Pack<T> x = turns - round(turns);
  if constexpr (kIsFloat<T>) {
    return x * (0.25 - x * x) *
           polynomial(x * x, 25.1327304, -64.8346811, 67.0438981, -38.1231971, 12.233302);
  } else {
    return library::sin(x * kRadiansPerTurn);
  }
}

/// A vector for each point.
template <class T>
struct Pack3 {
  Pack<T> x, y, z;

  Pack3() = default;
  MARBLE3D_OP Pack3(const Pack<T>& a, const Pack<T>& b, const Pack<T>& c) : x(a), y(b), z(c) {}
  template <class Number>
  MARBLE3D_OP Pack3(const Eigen::Matrix<Number, 3, 1>& v) : x(v[0]), y(v[1]), z(v[2]) {}

  friend MARBLE3D_OP Pack3 operator+(const Pack3& a, const Pack3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend MARBLE3D_OP Pack3 operator-(const Pack3& a, const Pack3& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend MARBLE3D_OP Pack3 operator*(const Pack3& a, const Pack3& b) {
    return {a.x * b.x, a.y * b.y, a.z * b.z};
  }
  friend MARBLE3D_OP Pack3 operator*(const Pack<T>& scale, const Pack3& a) {
    return {scale * a.x, scale * a.y, scale * a.z};
  }
  friend MARBLE3D_OP Pack<T> dot(const Pack3& a, const Pack3& b) {
    return mulAdd(a.z, b.z, mulAdd(a.y, b.y, a.x * b.x));
  }
  friend MARBLE3D_OP Pack3 cross(const Pack3& a, const Pack3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend MARBLE3D_OP Pack<T> length(const Pack3& a) { return sqrt(dot(a, a)); }

  /// The part that lies across a unit axis.
  friend MARBLE3D_OP Pack3 acrossAxis(const Pack3& a, const Pack3& axis) {
    return a - dot(a, axis) * axis;
  }
};

template <class T>
MARBLE3D_OP Pack3<T> selectVector(const Mask<T>& mask, const Pack3<T>& yes, const Pack3<T>& no) {
  return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
}

/// A fixed vector times a number for each point.
template <class T, class Number>
MARBLE3D_OP Pack3<T> along(const Eigen::Matrix<Number, 3, 1>& vector, const Pack<T>& amount) {
  return amount * Pack3<T>(vector);
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
