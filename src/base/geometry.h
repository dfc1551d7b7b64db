#pragma once

#include <marble3d/types.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace marble3d {

using Box = Eigen::AlignedBox3d;

constexpr double kRadiansPerTurn = 2 * std::numbers::pi;
constexpr double kDegreesPerTurn = 360;

inline double radians(double degrees) { return degrees / kDegreesPerTurn * kRadiansPerTurn; }

/// Rises from 0 to 1, with level ends, as x does.
inline double smoothstep(double x) {
  const double t = std::clamp(x, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

/// The part of a vector that lies across a unit axis.
inline Vector across(const Vector& vector, const Vector& axis) {
  return vector - axis.dot(vector) * axis;
}

/// A unit vector at right angles to a unit axis. The axes z, x and y give x, y and x.
inline Vector perpendicular(const Vector& axis) {
  return across(std::abs(axis.x()) < 0.9 ? Vector::UnitX() : Vector::UnitY(), axis).normalized();
}

inline Box grown(const Box& box, double margin) {
  return {box.min().array() - margin, box.max().array() + margin};
}

inline Box toBox(const Bounds& bounds) { return {bounds.min, bounds.max}; }

/// The whole numbers nearest to the proportions of `shape`, the greatest of which is `longestSide`.
inline Size scaledTo(const Vector& shape, int longestSide) {
  return (shape / shape.maxCoeff() * longestSide).array().round().max(1).cast<int>();
}

}  // namespace marble3d
