// The velocity fields of the Oseen tools, and the three ways to follow them.
//
// Everything here is in the tool's frame: lengths are in reaches, speeds in units of the tool's,
// the tool starts at the origin and moves along z, and a line tool lies along y.
#pragma once

#include <algorithm>
#include <span>

#include "core/formulas/formula.h"
#include "core/steps/tool.h"

namespace marble3d::steps {

template <class N>
constexpr double kToolCutoff = kIsPrecise<N> ? Stroke::kPreciseCutoff : Stroke::kCutoff;

template <class N>
struct Flow {
  Vec3<N> velocity;
  N distance;  ///< From the tool.
};

/// The field of one tool at the origin. For a line, y must be zero.
class OseenField {
 public:
  OseenField(const Stroke& stroke, Method method) : stroke_(stroke), method_(method) {}

  [[nodiscard]] const Stroke& stroke() const { return stroke_; }

  template <class N>
  MARBLE3D_INLINE Flow<N> operator()(const Vec3<N>& p) const {
    // GCC leaves a lambda with this many callers out of line, where it has no instruction set.
    if constexpr (WritesFunctions<N>) {
      return part<N>("oseenField", [&] { return flowAt(p); });
    } else {
      return flowAt(p);
    }
  }

  /// Whether points that start here come within the cutoff of the tool on its way.
  template <class N>
  [[nodiscard]] MARBLE3D_INLINE MaskOf<N> reaches(const Vec3<N>& start) const {
    const N beyondEnds = max(abs(start.z - stroke_.length / 2) - stroke_.length / 2, 0);
    N beside2 = start.x * start.x + start.y * start.y;
    if (stroke_.shape == ToolShape::circle) beside2 = square(sqrt(beside2) - stroke_.radius);
    return beyondEnds * beyondEnds + beside2 < kToolCutoff<N> * kToolCutoff<N>;
  }

 private:
  template <class N>
  [[nodiscard]] MARBLE3D_INLINE Flow<N> flowAt(const Vec3<N>& p) const {
    const N q2 = p.x * p.x + p.y * p.y;
    const bool isCircle = stroke_.shape == ToolShape::circle;
    const N q = isCircle ? sqrt(q2) : q2;
    const N beside = q - stroke_.radius;
    const N d2 = p.z * p.z + (isCircle ? beside * beside : q2) + kTiny;
    const N perDistance = inverseSqrt(d2);
    const N distance = d2 * perDistance;

    // Every field is e^-d · (drag - turn · arm / d, turn · z / d · q) along and across the motion.
    N drag = 1;
    N turn = stroke_.shape == ToolShape::point ? 0.5 : 1.0;
    N arm = q2;
    if (isCircle) {
      arm = q * beside;
      if (method_ == Method::exact) {
        // From the Stokes stream function q² g e^-d, so that it keeps volume.
        turn = 0.5 - radius4_ / (q2 * q2 + radius4_);
        drag = 1 + turn * (2 - 4 * turn);
      } else {
        // The paper's: the line's field, bent around the axis.
        turn = beside / max(q, 1e-15);
      }
    }
    const N strength = decay(distance);
    const N swirl = turn * perDistance;
    const N spread = strength * swirl * p.z;
    return {{spread * p.x, spread * p.y, strength * (drag - swirl * arm)}, distance};
  }

  Stroke stroke_;
  Method method_;
  double radius4_ = stroke_.radius * stroke_.radius * stroke_.radius * stroke_.radius + kTiny;
};

/// A periodic copy of a tool, and the points that it reaches. Code that is compiled for no
/// instruction set would allocate it without the alignment that a vector mask needs.
template <class N>
struct alignas(64) ToolCopy {
  Eigen::Vector3<ScalarOf<N>> shift;
  MaskOf<N> reached;
};

/// The sum of the fields of those copies of a tool that reach each point. A Copy is a ToolCopy, or
/// only its shift.
template <class N, class Copy = Vector>
struct SummedField {
  const OseenField& field;
  std::span<const Copy> copies;
  const Vec3<N>& start;

  [[nodiscard]] const Stroke& stroke() const { return field.stroke(); }

  MARBLE3D_INLINE Flow<N> operator()(const Vec3<N>& p) const {
    return subroutine<N>("summedField", [&] {
      Flow<N> sum{{0, 0, 0}, 1e9};
      for (const Copy& copy : copies) part<N>("addFieldOfCopy", [&] { add(copy, p, sum); });
      return sum;
    });
  }

 private:
  MARBLE3D_INLINE void add(const Vector& shift, const Vec3<N>& p, Flow<N>& sum) const {
    add(field.reaches(start - shift), p - shift, sum);
  }
  MARBLE3D_INLINE void add(const ToolCopy<N>& copy, const Vec3<N>& p, Flow<N>& sum) const {
    add(copy.reached, p - copy.shift, sum);
  }
  MARBLE3D_INLINE void add(const MaskOf<N>& reached, const Vec3<N>& fromCopy, Flow<N>& sum) const {
    const Flow<N> flow = field(fromCopy);
    sum.velocity = selectVector(reached, sum.velocity + flow.velocity, sum.velocity);
    sum.distance = select(reached, min(sum.distance, flow.distance), sum.distance);
  }
};

/// Where a point is in relation to the tool, once the point has moved and the tool has travelled.
template <class N>
MARBLE3D_INLINE Vec3<N> fromTool(const Vec3<N>& start, const Vec3<N>& moved, const N& travelled) {
  return {start.x + moved.x, start.y + moved.y, start.z + (moved.z - travelled)};
}

/// How far the tool may travel in one Runge-Kutta step, for a point at this distance from it.
template <class N>
MARBLE3D_INLINE N stepLength(const Stroke& stroke, const N& distance) {
  const double nearTool = kIsPrecise<N> ? 1.0 / 32 : stroke.shape == ToolShape::point ? 0.3 : 0.2;
  // The field dies away, so steps can grow, but never so much as to jump past the tool.
  N step = min(nearTool * (1 + 0.1 * distance * distance), nearTool + 0.5 * distance);
  if (stroke.shape != ToolShape::circle || stroke.radius > 2) return step;
  // Close to a small ring, the field varies on the scale of the ring.
  return step * min(0.5 * max(distance, max(stroke.radius, 0.01)), 1);
}

/// The displacement of the `wanted` points by the true flow: classical Runge-Kutta, in which each
/// point takes its own steps.
template <class N, class Field>
MARBLE3D_INLINE Vec3<N> followExactly(const Field& field, const Vec3<N>& start,
                                      const MaskOf<N>& wanted) {
  return subroutine<N>("followExactly", [&] {
    const N end = select(wanted, field.stroke().length, 0);
    Vec3<N> moved(0, 0, 0);
    N travelled = 0;
    const auto takeStep = [&] {
      const Flow<N> first = field(fromTool(start, moved, travelled));
      const N next = min(travelled + stepLength(field.stroke(), first.distance), end);
      const N step = next - travelled;
      Vec3<N> slope = first.velocity;
      Vec3<N> sum = slope;
      for (int stage = 1; stage < 4; ++stage) {
        const N ahead = step * (stage < 3 ? 0.5 : 1);
        slope = field(fromTool(start, moved + ahead * slope, travelled + ahead)).velocity;
        sum = sum + (stage < 3 ? 2 : 1) * slope;
      }
      moved = moved + step * ((1.0 / 6) * sum);
      travelled = next;
    };
    whileAny<N>([&] { return travelled < end; }, takeStep);
    return selectVector(wanted, moved, Vec3<N>(0, 0, 0));
  });
}

/// The displacement by the paper's segmented map, or by its "reversible" one.
template <class N, class Field>
MARBLE3D_INLINE Vec3<N> followInSegments(const Field& field, const Vec3<N>& start, Method method) {
  return subroutine<N>("followInSegments", [&] {
    // The slack keeps rounding from adding a segment to a length of whole reaches.
    const int segments = std::max(1, static_cast<int>(std::ceil(field.stroke().length - 1e-11)));
    const double step = field.stroke().length / segments;
    const int ends = method == Method::symmetric ? 2 : 1;
    Vec3<N> moved(0, 0, 0);
    for (int segment = 0; segment < segments; ++segment) {
      part<N>("segment", [&] {
        Vec3<N> sum(0, 0, 0);
        for (int end = 0; end < ends; ++end) {
          sum = sum + field(fromTool<N>(start, moved, (segment + end) * step)).velocity;
        }
        moved = moved + (step / ends) * sum;
      });
    }
    return moved;
  });
}

}  // namespace marble3d::steps
