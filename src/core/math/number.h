// Formulas are templates over a number type N, which stands for one value at each of some points.
// A back end supplies N: the processor's is a pack of vector lanes, and a shader's records what is
// done to it. This file is the contract, written out for the simplest N of all, a double.
//
// Besides what is here, N converts from a double and has + - * / < <= > >=. Its comparisons give a
// mask, which has &. A formula never turns a mask into a bool: it calls select(), ifAny() or
// whileAny(). It may branch freely on its step's own parameters. A back end whose masks have no
// any() overloads ifAny(), and gives N a loop().
#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/base/geometry.h"

/// Marks a function of a formula. It must be inlined into its caller, which alone knows the back
/// end's instruction set.
#define MARBLE3D_INLINE [[gnu::always_inline]] inline
#define MARBLE3D_INLINE_LAMBDA __attribute__((always_inline))

namespace marble3d::math {

template <class N>
struct NumberTraits {
  using Scalar = typename N::Scalar;
};

template <>
struct NumberTraits<double> {
  using Scalar = double;
};

/// What N holds for one point: float or double.
template <class N>
using ScalarOf = typename NumberTraits<N>::Scalar;

/// Whether cut-offs and time steps should be good to double precision.
template <class N>
constexpr bool kIsPrecise = std::is_same_v<ScalarOf<N>, double>;

using std::abs;
using std::floor;
using std::sqrt;

inline double min(double a, double b) { return b < a ? b : a; }
inline double max(double a, double b) { return a < b ? b : a; }
inline double round(double x) { return std::nearbyint(x); }
inline double mulAdd(double a, double b, double c) { return a * b + c; }

/// e^(-x), for x ≥ 0. It is exactly 1 at 0.
inline double decay(double x) { return std::exp(-x); }
/// x^(-1/2) and x^(-1/3), for x > 0.
inline double inverseSqrt(double x) { return 1 / std::sqrt(x); }
inline double inverseCbrt(double x) { return 1 / std::cbrt(x); }
/// The sine of an angle given in whole turns.
inline double sinTurns(double turns) { return std::sin(kRadiansPerTurn * (turns - round(turns))); }

inline bool equal(double a, double b) { return a == b; }
inline double select(bool mask, double yes, double no) { return mask ? yes : no; }
inline bool any(bool mask) { return mask; }

/// table[index], for a whole index within it.
inline double lookUp(const std::vector<double>& table, double index) {
  return table[static_cast<std::size_t>(index)];
}

/// A whole number as 32 bits for hashing, which have + * ^ << >> and wrap round.
inline std::uint32_t toBits(double whole) {
  return static_cast<std::uint32_t>(static_cast<std::int64_t>(whole));
}
/// The bits as a signed number.
inline double toNumber(std::uint32_t bits) { return static_cast<std::int32_t>(bits); }

template <class N>
using MaskOf = decltype(std::declval<N>() < std::declval<N>());
template <class N>
using BitsOf = decltype(toBits(std::declval<N>()));

/// Calls a lambda, as if it too were marked MARBLE3D_INLINE.
template <class Body>
[[gnu::flatten]] MARBLE3D_INLINE auto inlined(const Body& body) {
  return body();
}

/// Runs `body` if the mask holds at any of the points, and `otherwise` if it holds at none. So that
/// no point depends on the others, both must do the same to a point where it does not hold.
template <class Mask, class Body, class Otherwise>
MARBLE3D_INLINE void ifAny(const Mask& mask, const Body& body, const Otherwise& otherwise) {
  if (any(mask)) {
    inlined(body);
  } else {
    inlined(otherwise);
  }
}

template <class Mask, class Body>
MARBLE3D_INLINE void ifAny(const Mask& mask, const Body& body) {
  if (any(mask)) inlined(body);
}

/// Repeats `body` while the mask that `goesOn` gives holds at any of the points.
template <class N, class Condition, class Body>
MARBLE3D_INLINE void whileAny(const Condition& goesOn, const Body& body) {
  if constexpr (requires { N::loop(goesOn, body); }) {
    N::loop(goesOn, body);
  } else {
    while (any(inlined(goesOn))) inlined(body);
  }
}

/// Whether the back end writes source text, in which functions have names.
template <class N>
concept WritesFunctions = N::kWritesFunctions;

/// Runs a part of a formula that is a function in a shader, and inlined on the processor. Such
/// parts in a row, which return nothing and differ only in their constants, become a loop there.
template <class N, class Body>
MARBLE3D_INLINE auto part(std::string_view name, const Body& body) {
  if constexpr (WritesFunctions<N>) {
    return N::function(name, body);
  } else {
    return inlined(body);
  }
}

/// Runs a long part of a formula, which every back end keeps as a function that its callers share.
template <class N, class Body>
MARBLE3D_INLINE auto subroutine(std::string_view name, const Body& body) {
  if constexpr (WritesFunctions<N>) {
    return N::function(name, body);
  } else if constexpr (std::is_same_v<N, double>) {
    return body();
  } else {
    return N::call(body);
  }
}

}  // namespace marble3d::math
