#pragma once

#include "core/math/functions.h"

namespace marble3d::math {

/// A vector for each point.
template <class N>
struct Vec3 {
  N x, y, z;

  Vec3() = default;
  MARBLE3D_INLINE Vec3(const N& a, const N& b, const N& c) : x(a), y(b), z(c) {}
  template <class Scalar>
  MARBLE3D_INLINE Vec3(const Eigen::Vector3<Scalar>& v) : x(v[0]), y(v[1]), z(v[2]) {}

  MARBLE3D_INLINE friend Vec3 operator+(const Vec3& a, const Vec3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  MARBLE3D_INLINE friend Vec3 operator-(const Vec3& a, const Vec3& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  MARBLE3D_INLINE friend Vec3 operator*(const Vec3& a, const Vec3& b) {
    return {a.x * b.x, a.y * b.y, a.z * b.z};
  }
  MARBLE3D_INLINE friend Vec3 operator*(const N& scale, const Vec3& a) {
    return {scale * a.x, scale * a.y, scale * a.z};
  }
  MARBLE3D_INLINE friend Vec3 mulAdd(const Vec3& a, const Vec3& b, const Vec3& c) {
    return {mulAdd(a.x, b.x, c.x), mulAdd(a.y, b.y, c.y), mulAdd(a.z, b.z, c.z)};
  }
  MARBLE3D_INLINE friend Vec3 mulAdd(const N& scale, const Vec3& a, const Vec3& b) {
    return mulAdd(Vec3(scale, scale, scale), a, b);
  }
  MARBLE3D_INLINE friend N dot(const Vec3& a, const Vec3& b) {
    return mulAdd(a.z, b.z, mulAdd(a.y, b.y, a.x * b.x));
  }
  /// dot(a, b) + c, in one instruction fewer.
  MARBLE3D_INLINE friend N dotPlus(const Vec3& a, const Vec3& b, const N& c) {
    return mulAdd(a.z, b.z, mulAdd(a.y, b.y, mulAdd(a.x, b.x, c)));
  }
  MARBLE3D_INLINE friend Vec3 cross(const Vec3& a, const Vec3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  MARBLE3D_INLINE friend N length(const Vec3& a) { return sqrt(dot(a, a)); }

  /// The part that lies across a unit axis.
  MARBLE3D_INLINE friend Vec3 acrossAxis(const Vec3& a, const Vec3& axis) {
    return a - dot(a, axis) * axis;
  }
};

template <class N>
MARBLE3D_INLINE Vec3<N> floor(const Vec3<N>& a) {
  return {floor(a.x), floor(a.y), floor(a.z)};
}

template <class N>
MARBLE3D_INLINE Vec3<N> selectVector(const MaskOf<N>& mask, const Vec3<N>& yes, const Vec3<N>& no) {
  return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
}

/// A point after a turn about a unit axis, from which it has the offset `radial`.
template <class N>
MARBLE3D_INLINE Vec3<N> turned(const Vec3<N>& position, const Vec3<N>& radial, const Vec3<N>& axis,
                               const N& turns) {
  // cos - 1 is taken from the half angle, so that no turn is exactly no change.
  const N cosineLessOne = -2 * square(sinTurns(0.5 * turns));
  return position + cosineLessOne * radial + sinTurns(turns) * cross(axis, radial);
}

/// A fixed vector times a number for each point.
template <class N, class Scalar>
MARBLE3D_INLINE Vec3<N> along(const Eigen::Vector3<Scalar>& vector, const N& amount) {
  return amount * Vec3<N>(vector);
}

}  // namespace marble3d::math
