// What a formula is written with.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/math/vec3.h"
#include "core/steps/common.h"

namespace marble3d::steps {

/// The mathematics of one kind of step, over a number type N (see math/number.h). It is made from
/// the step of the same name in core/steps/, and has one or both of:
///
///     Vec3<N> move(const Vec3<N>& position, Direction direction) const;
///     void paint(const auto& points) const;
///
/// Going backward, a step paints and then moves. If those share much work, it has `undo(points)` in
/// place of `paint`, which does both. It may also have `Box support() const`, outside which it does
/// nothing, and `quadSideBefore(quadSide)`, which older steps get in place of the points' own. The
/// back end's `points` have:
///
/// - `position()` and `moveTo(position)`;
/// - `deposit(ink, fraction)`, which adds an ink under whatever newer paint is there. The ink is an
///   int, though a back end may also take an N;
/// - `depositTinted(ink, tint, fraction)`, which first multiplies the ink's colour by a Vec3;
/// - `texel(mipmaps, column, row)`, which gives the codes there as a Vec3, from 0 to 1;
/// - `cover(fraction)`, which then hides older paint by the sum of those fractions;
/// - `uncovered()` and `setUncovered(uncovered)`, for groups: see group.h;
/// - `quadSide()`, the distance between neighbouring samples before any step, or 0 for sharp
///   points. It may be a double or an N;
/// - `variance(value)`, over those neighbours, which tells how far the steps have parted them.
///
/// A point with neighbours stands for the cell between them, and paint gives its mean over that.
/// Where it cannot, it asks for more samples: see whenRefining().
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
  if constexpr (requires { formula.undo(points); }) {
    if (direction == Direction::backward) return formula.undo(points);
  } else if constexpr (Paints<Step, N, Points>) {
    if (direction == Direction::backward) formula.paint(points);
  }
  if constexpr (Moves<Step, N>) points.moveTo(formula.move(points.position(), direction));
}

/// The quad side for the steps that are older than this one.
template <class Step, class N, class Side>
MARBLE3D_INLINE void passQuadSide(const Formula<Step, N>& formula, Side& quadSide) {
  if constexpr (requires { formula.quadSideBefore(quadSide); })
    quadSide = formula.quadSideBefore(quadSide);
}

/// A FractalNoise or a Voronoi diagram at the points. A back end that has `points.sample()` can
/// share work among neighbours, so a formula calls this before it moves them.
MARBLE3D_INLINE auto sample(const auto& points, const auto& field, const auto&... arguments) {
  if constexpr (requires { points.sample(field, arguments...); }) {
    return points.sample(field, arguments...);
  } else {
    return field(points.position(), arguments...);
  }
}

/// Lays one ink over a fraction of each point.
template <class N>
MARBLE3D_INLINE void lay(const auto& points, int ink, const N& fraction) {
  ifAny(fraction > 0, [&] {
    points.deposit(ink, fraction);
    points.cover(fraction);
  });
}

/// Deposits several inks: `each` is given a function that takes an ink and its fraction. A back end
/// that has `points.depositMix(each)` can sum them first.
MARBLE3D_INLINE void depositMix(const auto& points, const auto& each) {
  if constexpr (requires { points.depositMix(each); }) {
    points.depositMix(each);
  } else {
    each([&](int ink, const auto& fraction) {
      ifAny(fraction > 0, [&] { points.deposit(ink, fraction); });
    });
  }
}

/// Runs `blurred` for points that have neighbours, and `sharp` for others. In a shader this is no
/// branch, so the first may take a variance.
MARBLE3D_INLINE void whenBlurred(const auto& points, const auto& blurred, const auto& sharp) {
  if constexpr (std::is_same_v<decltype(points.quadSide()), double>) {
    if (points.quadSide() == 0) return inlined(sharp);
  }
  inlined(blurred);
}

/// A ball of paint that is smaller than this could slip between samples so far apart. It is widened
/// to this, and paled to keep its amount.
template <class Side>
MARBLE3D_INLINE Side leastRadius(const Side& quadSide) {
  return 0.75 * quadSide;
}

/// How far outside its support a step may touch blurred points: a widened ball, and its blurred
/// rim.
inline double spillOf(double quadSide) { return 1.5 * leastRadius(quadSide); }

/// How much of a cell is past an edge, which fades over a width of `soft` in itself.
template <class N>
MARBLE3D_INLINE N shareBeyond(const N& beyond, const N& soft, const N& blur) {
  // A smoothstep this many cells wide has the variance of the mean over a cell: √(20/12).
  constexpr double kSmoothstepPerCell = 1.29;
  return smoothstep(
      0.5 + beyond * inverseSqrt(mulAdd(soft, soft, square(kSmoothstepPerCell * blur)) + kTiny));
}

/// The most blur, in sides of a quad. It is for neighbours that a drop has torn apart.
constexpr double kMostBlur = 30;

/// How wide a point's cell has become across a sheet, over which its quad has this variance.
template <class N>
MARBLE3D_INLINE N blurFor(const auto& points, const N& variance) {
  return min(2 * sqrt(variance), kMostBlur * points.quadSide());
}

/// How far the blur of a step that is local may spread its paint, besides spillOf().
constexpr double kLocalSpill = 0.015;

/// The widest cell for which no edge or sheet spreads further than that.
template <class Side>
MARBLE3D_INLINE Side mostLocalBlur(const Side& quadSide) {
  return 4.0 / 3 * kLocalSpill + 1.5 * quadSide;
}

/// blurFor(), for a step that is skipped wherever the points are far from it.
template <class N>
MARBLE3D_INLINE N localBlurFor(const auto& points, const N& variance) {
  return min(blurFor(points, variance), mostLocalBlur(points.quadSide()));
}

/// The blur width for sheets that may face in any direction.
template <class N>
MARBLE3D_INLINE N blurAround(const auto& points, const Vec3<N>& position) {
  const N spread =
      points.variance(position.x) + points.variance(position.y) + points.variance(position.z);
  return blurFor(points, spread * (1.0 / 3));
}

/// Calls `ask` with the points, if they are voxels that can be given more samples. They then have:
///
/// - `refineWhere(mask)`;
/// - `refineWhereBent(level, most)`, for where the second difference of `level` from voxel to voxel
///   is over `most`. Blur gives the right mean only if the level is about linear across a voxel.
MARBLE3D_INLINE void whenRefining(const auto& points, const auto& ask) {
  if constexpr (requires { points.canRefine(); }) {
    if (points.canRefine()) inlined([&] { ask(points); });
  }
}

/// Asks for more samples in the voxels that may hold a sharp edge, which is where `level` is zero.
template <class N>
MARBLE3D_INLINE void refineAtEdge(const auto& points, const N& level, const auto&... masks) {
  whenRefining(points, [&](const auto& voxels) {
    // This is as far as a voxel's corners: half of √3 sides.
    voxels.refineWhere(((square(level) <= 3 * voxels.variance(level)) & ... & masks));
  });
}

}  // namespace marble3d::steps
