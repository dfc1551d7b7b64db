// What a step's file is written with.
#pragma once

#include <cstdint>
#include <string_view>

#include "math/lattice.h"
#include "math/vec3.h"

namespace marble3d::steps {

using namespace math;

enum class Direction : std::uint8_t { forward, backward };

inline double signOf(Direction direction) { return direction == Direction::forward ? 1 : -1; }

/// The mathematics of one kind of step, over a number type N (see math/number.h). It is made from
/// the step, whose `kName` a shader calls it by, and has one or both of:
///
///     Vec3<N> move(const Vec3<N>& position, Direction direction) const;
///     void paint(const auto& points) const;
///
/// Going backward, a step paints and then moves. It may also have `Box support() const`, outside
/// which it does nothing. The back end's `points` have:
///
/// - `position()` and `moveTo(position)`;
/// - `deposit(ink, fraction)`, which adds an ink under whatever newer paint is there. The ink is an
///   int, though a back end may also take an N;
/// - `cover(fraction)`, which then hides older paint by the sum of those fractions;
/// - `quadSide()`, the distance between neighbouring samples before any step, or 0 for sharp
///   points. It may be a double or an N;
/// - `variance(value)`, over those neighbours, which tells how far the steps have parted them.
///
/// Positions are relative to the centre of the scene's bounds, in units of half their longest side,
/// which keeps float accurate for any bounds.
template <class Step, class N>
class Formula;

template <class Step, class N>
concept Moves = requires {
  &Formula<Step, N>::move;
};

template <class Step, class N, class Points>
concept Paints = requires(const Formula<Step, N>& formula, const Points& points) {
  formula.paint(points);
};

/// What a step does to some points. Every back end runs its formulas through this.
template <class Step, class N, class Points>
MARBLE3D_INLINE void run(const Formula<Step, N>& formula, const Points& points,
                         Direction direction) {
  if constexpr (Paints<Step, N, Points>) {
    if (direction == Direction::backward) formula.paint(points);
  }
  if constexpr (Moves<Step, N>) points.moveTo(formula.move(points.position(), direction));
}

/// Lays one ink over a fraction of each point.
template <class N>
MARBLE3D_INLINE void lay(const auto& points, int ink, const N& fraction) {
  ifAny(fraction > 0, [&] {
    points.deposit(ink, fraction);
    points.cover(fraction);
  });
}

/// A ball of paint that is smaller than this could slip between samples so far apart. It is widened
/// to this, and paled to keep its amount.
template <class Side>
MARBLE3D_INLINE Side leastRadius(const Side& quadSide) {
  return 0.75 * quadSide;
}

/// The most blur, in sides of a quad. It is for neighbours that a drop has torn apart.
constexpr double kMostBlur = 6;

/// The distance between neighbours that have this variance across a sheet, which blur must hide.
template <class N>
MARBLE3D_INLINE N blurFor(const auto& points, const N& variance) {
  return min(2 * sqrt(variance), kMostBlur * points.quadSide());
}

}  // namespace marble3d::steps
