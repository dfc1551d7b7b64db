// Small functions of any number type.
#pragma once

#include "core/math/number.h"

namespace marble3d::math {

/// Keeps divisions and roots finite at a tool, an axis or a centre, and changes nothing else.
constexpr double kTiny = 1e-30;

/// c0 + c1 x + c2 x² + ...
template <class N, class... Higher>
MARBLE3D_INLINE N polynomial(const N& x, double c0, Higher... higher) {
  if constexpr (sizeof...(higher) == 0) {
    return c0;
  } else {
    return c0 + x * polynomial(x, higher...);
  }
}

/// sinTurns() within half a turn of zero, good to about 2e-7.
template <class N>
MARBLE3D_INLINE N sinNearZero(const N& x) {
  return x * (0.25 - x * x) *
         polynomial(x * x, 25.1327304, -64.8346811, 67.0438981, -38.1231971, 12.233302);
}

template <class N>
MARBLE3D_INLINE N square(const N& x) {
  return x * x;
}

template <class N>
MARBLE3D_INLINE N cube(const N& x) {
  return x * x * x;
}

template <class N>
MARBLE3D_INLINE N cubeRoot(const N& x) {
  return x * square(inverseCbrt(max(x, kTiny)));
}

template <class N>
MARBLE3D_INLINE N saturate(const N& x) {
  return min(max(x, 0), 1);
}

/// Goes from a to b as `amount` goes from 0 to 1. It is exactly a at 0.
template <class N>
MARBLE3D_INLINE N mix(const N& a, const N& b, const N& amount) {
  return mulAdd(amount, b - a, a);
}

/// Rises from 0 to 1, with level ends, as t does between those.
template <class N>
MARBLE3D_INLINE N ease(const N& t) {
  return t * t * (3 - 2 * t);
}

/// Smoothstep for any x, including values outside 0 to 1.
template <class N>
MARBLE3D_INLINE N smoothstep(const N& x) {
  return ease(saturate(x));
}

/// Falls smoothly from 1 to 0 as x goes from `start` to `end`.
template <class N>
MARBLE3D_INLINE N fade(const N& x, double start, double end) {
  return smoothstep((end - x) * (1 / (end - start)));
}

/// 1 inside the unit ball and 0 outside it. The outer `softness` of its radius fades.
template <class N>
MARBLE3D_INLINE N softBall(const N& distance, double softness) {
  return fade(distance, 1 - max(softness, 1e-6), 1);
}

}  // namespace marble3d::math
