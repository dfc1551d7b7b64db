// What interpolation must know of each step, beyond its formula.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/steps/steps.h"

namespace marble3d::simd {

using namespace steps;

/// Rough figures, which steer only speed.
struct MotionTraits {
  double cost = 0;     ///< In vector operations, for a point that it moves.
  double reached = 1;  ///< The share of the scene that it moves.
  double rough = 0;    ///< The share in which no polynomial is likely to fit it.
};

/// Nothing for a step that is never interpolated.
std::optional<MotionTraits> traitsOf(const Step& step);

/// What it costs to evaluate a polynomial map, in the same units.
double costOfDegree(int degree);

struct InterpolatedRuns {
  std::vector<StepRange> runs;  ///< In order.
  double tolerance = 0;  ///< For the RMS error of each polynomial, in half-sides of the scene.
};

/// The runs of steps that are expensive enough, and smooth enough, to be worth interpolating.
InterpolatedRuns runsToInterpolate(std::span<const Step> all);

/// True for sharp points, so that a point's colour depends on the point alone. A blurred one's
/// depends on the gap to its neighbours anyway, so that may be too wide or too narrow.
bool isWorthInterpolating(double quadSide);

/// Whether a step could paint in a box, or do something there that slips between a cell's nodes.
bool mayMissSamples(const Step& step, const Box& box);

/// A box that holds the points of another once a step is undone, if one is quickly found. The step
/// must not elude the first box.
std::optional<Box> boxAfter(const Step& step, const Box& box);

/// Where a step sends the points that just miss being caught by it, near one that was caught.
Vector focusOf(const Step& step, const Vector& caught);

}  // namespace marble3d::simd
