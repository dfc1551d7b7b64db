#pragma once

#include <marble3d/types.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace marble3d {

using Box = Eigen::AlignedBox3d;

constexpr double kRadiansPerTurn = 2 * std::numbers::pi;
constexpr double kDegreesPerTurn = 360;

inline double radians(double degrees) { return degrees / kDegreesPerTurn * kRadiansPerTurn; }

/// The part of a vector that lies across a unit axis.
inline Vector across(const Vector& vector, const Vector& axis) {
  return vector - axis.dot(vector) * axis;
}

/// A vector's mirror image in a plane with this unit normal.
inline Vector mirroredIn(const Vector& normal, const Vector& vector) {
  return vector - 2 * vector.dot(normal) * normal;
}

/// A unit vector at right angles to a unit axis. The axes z, x and y give x, y and x.
inline Vector perpendicular(const Vector& axis) {
  return across(std::abs(axis.x()) < 0.9 ? Vector::UnitX() : Vector::UnitY(), axis).normalized();
}

inline Box grown(const Box& box, double margin) {
  return {box.min().array() - margin, box.max().array() + margin};
}

/// All the space that a float can reach.
inline Box everywhere() { return grown(Box(Vector::Zero()), std::numeric_limits<float>::max()); }

inline Box toBox(const Bounds& bounds) { return {bounds.min, bounds.max}; }

enum class Contact : std::uint8_t { misses, touches, cuts };

/// How the plane through a point meets a box. It touches at a corner, an edge or a face.
inline Contact contactOf(const Box& box, const Vector& point, const Vector& normal) {
  const double halfDepth = box.sizes().dot(normal.cwiseAbs()) / 2;
  const double fromCenter = std::abs((point - box.center()).dot(normal));
  if (fromCenter < halfDepth * (1 - 1e-6)) return Contact::cuts;
  return fromCenter <= halfDepth * (1 + 1e-9) ? Contact::touches : Contact::misses;
}

/// The whole numbers nearest to the proportions of `shape`, the greatest of which is `longestSide`.
inline Size scaledTo(const Vector& shape, int longestSide) {
  return (shape / shape.maxCoeff() * longestSide).array().round().max(1).cast<int>();
}

}  // namespace marble3d
