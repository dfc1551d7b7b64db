// The velocity fields of the Oseen tools, and the three ways to follow them.
//
// Everything here is in the tool's frame: lengths are in reaches, speeds in units of the tool's,
// the tool starts at the origin and moves along z, and a line tool lies along y.
#if defined(MARBLE3D_OSEEN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_OSEEN_INL
#undef MARBLE3D_OSEEN_INL
#else
#define MARBLE3D_OSEEN_INL
#endif

#include <span>

#include "simd/math-inl.h"
#include "steps/tool.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

template <class T>
constexpr double kToolCutoff = kIsFloat<T> ? Stroke::kCutoff : Stroke::kPreciseCutoff;

template <class T>
struct Flow {
  Pack3<T> velocity;
  Pack<T> distance;  ///< From the tool.
};

/// The field of one tool at the origin. For a line, y must be zero.
class OseenField {
 public:
  OseenField(const Stroke& stroke, Method method) : stroke_(stroke), method_(method) {}

  [[nodiscard]] const Stroke& stroke() const { return stroke_; }

  template <class T>
  MARBLE3D_OP Flow<T> operator()(const Pack3<T>& p) const {
    const Pack<T> q2 = p.x * p.x + p.y * p.y;
    const bool isCircle = stroke_.shape == ToolShape::circle;
    const Pack<T> q = isCircle ? sqrt(q2) : q2;
    const Pack<T> beside = q - stroke_.radius;
    const Pack<T> d2 = p.z * p.z + (isCircle ? beside * beside : q2) + kTiny;
    const Pack<T> perDistance = inverseSqrt(d2);
    const Pack<T> distance = d2 * perDistance;

    // Every field is e^-d · (drag - turn · arm / d, turn · z / d · q) along and across the motion.
    Pack<T> drag = 1;
    Pack<T> turn = stroke_.shape == ToolShape::point ? 0.5 : 1.0;
    Pack<T> arm = q2;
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
    const Pack<T> strength = decay(distance);
    const Pack<T> swirl = turn * perDistance;
    const Pack<T> spread = strength * swirl * p.z;
    return {{spread * p.x, spread * p.y, strength * (drag - swirl * arm)}, distance};
  }

  /// Whether points that start here come within the cutoff of the tool on its way.
  template <class T>
  [[nodiscard]] MARBLE3D_OP Mask<T> reaches(const Pack3<T>& start) const {
    const Pack<T> beyondEnds = max(abs(start.z - stroke_.length / 2) - stroke_.length / 2, 0);
    Pack<T> beside2 = start.x * start.x + start.y * start.y;
    if (stroke_.shape == ToolShape::circle) beside2 = square(sqrt(beside2) - stroke_.radius);
    return beyondEnds * beyondEnds + beside2 < kToolCutoff<T> * kToolCutoff<T>;
  }

 private:
  Stroke stroke_;
  Method method_;
  double radius4_ = stroke_.radius * stroke_.radius * stroke_.radius * stroke_.radius + kTiny;
};

/// The sum of the fields of those copies of a tool that reach each point.
template <class T>
class SummedField {
 public:
  MARBLE3D_OP SummedField(const OseenField& field, std::span<const Vector> shifts,
                          const Pack3<T>& start)
      : field_(&field), shifts_(shifts), start_(start) {}

  [[nodiscard]] const Stroke& stroke() const { return field_->stroke(); }

  HWY_NOINLINE Flow<T> operator()(const Pack3<T>& p) const {
    Flow<T> sum{{0, 0, 0}, 1e9};
    for (const Vector& shift : shifts_) {
      const Mask<T> reached = field_->reaches(start_ - shift);
      const Flow<T> flow = (*field_)(p - shift);
      sum.velocity = selectVector(reached, sum.velocity + flow.velocity, sum.velocity);
      sum.distance = select(reached, min(sum.distance, flow.distance), sum.distance);
    }
    return sum;
  }

 private:
  const OseenField* field_;
  std::span<const Vector> shifts_;
  Pack3<T> start_;
};

/// Where a point is in relation to the tool, once the point has moved and the tool has travelled.
template <class T>
MARBLE3D_OP Pack3<T> fromTool(const Pack3<T>& start, const Pack3<T>& moved,
                              const Pack<T>& travelled) {
  return {start.x + moved.x, start.y + moved.y, start.z + (moved.z - travelled)};
}

/// How far the tool may travel in one Runge-Kutta step, for a point at this distance from it.
template <class T>
MARBLE3D_OP Pack<T> stepLength(const Stroke& stroke, const Pack<T>& distance) {
  const double nearTool = !kIsFloat<T> ? 1.0 / 32 : stroke.shape == ToolShape::point ? 0.3 : 0.2;
  // The field dies away, so steps can grow, but never so much as to jump past the tool.
  const Pack<T> step = min(nearTool * (1 + 0.1 * distance * distance), nearTool + 0.5 * distance);
  if (stroke.shape != ToolShape::circle || stroke.radius > 2) return step;
  // Close to a small ring, the field varies on the scale of the ring.
  return step * min(0.5 * max(distance, std::max(stroke.radius, 0.01)), 1);
}

/// The displacement of the `wanted` points by the true flow: classical Runge-Kutta, in which each
/// point takes its own steps.
template <class T, class Field>
HWY_NOINLINE Pack3<T> followExactly(const Field& field, const Pack3<T>& start,
                                    const Mask<T>& wanted) {
  const Stroke& stroke = field.stroke();
  const Pack<T> end = select(wanted, stroke.length, 0);
  Pack3<T> moved(0, 0, 0);
  Pack<T> travelled = 0;
  while (any(travelled < end)) {
    const Flow<T> first = field(fromTool(start, moved, travelled));
    const Pack<T> next = min(travelled + stepLength(stroke, first.distance), end);
    const Pack<T> step = next - travelled;
    Pack3<T> slope = first.velocity;
    Pack3<T> sum = slope;
    for (int stage = 1; stage < 4; ++stage) {
      const Pack<T> part = step * (stage < 3 ? 0.5 : 1);
      slope = field(fromTool(start, moved + part * slope, travelled + part)).velocity;
      sum = sum + (stage < 3 ? 2 : 1) * slope;
    }
    moved = moved + step * ((1.0 / 6) * sum);
    travelled = next;
  }
  return selectVector(wanted, moved, Pack3<T>(0, 0, 0));
}

/// The displacement by the paper's segmented map, or by its "reversible" one.
template <class T, class Field>
HWY_NOINLINE Pack3<T> followInSegments(const Field& field, const Pack3<T>& start, Method method) {
  // The slack keeps rounding from adding a segment to a length of whole reaches.
  const int segments = std::max(1, static_cast<int>(std::ceil(field.stroke().length - 1e-11)));
  const double step = field.stroke().length / segments;
  const int ends = method == Method::symmetric ? 2 : 1;
  Pack3<T> moved(0, 0, 0);
  for (int segment = 0; segment < segments; ++segment) {
    Pack3<T> sum(0, 0, 0);
    for (int end = 0; end < ends; ++end) {
      sum = sum + field(fromTool<T>(start, moved, (segment + end) * step)).velocity;
    }
    moved = moved + (step / ends) * sum;
  }
  return moved;
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
