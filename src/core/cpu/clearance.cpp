#include "core/cpu/clearance.h"

#include "core/formulas/vein.h"

namespace marble3d::simd {
namespace {

using namespace steps;

constexpr double kUnknown = -std::numeric_limits<double>::infinity();

Vector fromNearestCopy(const Lattice& copies, const Vector& center, const Vector& point) {
  const auto [x, y, z] = copies.offsetFrom<double>(center, point);
  return {x, y, z};
}

double gapTo(const auto& /*shape*/, const Vector& /*point*/) { return kUnknown; }

double gapTo(const Ball& ball, const Vector& point) {
  return fromNearestCopy(ball.copies, ball.center, point).norm() - ball.radius - ball.fade / 2 -
         kLocalSpill;
}

double gapTo(const Block& block, const Vector& point) {
  const Vector offset = fromNearestCopy(block.copies, block.center, point);
  double gap = kUnknown;
  for (const auto& [normal, low, high] : block.slabs) {
    // Past a slanting face, the copy with the nearest centre may not be the nearest.
    const bool isSquare =
        std::ranges::all_of(block.copies.axes(), [&, &normal = normal](const Lattice::Axis& axis) {
          return normal.dot(axis.period) == 0 || normal.cross(axis.period).isZero(0);
        });
    if (isSquare) gap = std::max({gap, low - offset.dot(normal), offset.dot(normal) - high});
  }
  return gap - block.fade / 2 - kLocalSpill;
}

double gapTo(const Decal& decal, const Vector& point) { return gapTo(decal.frame, point); }

double gapTo(const Spot& spot, const Vector& point) {
  return fromNearestCopy(spot.copies, spot.center, point).norm() - spot.extent();
}

double mostMovement(const Waves& waves) {
  double sum = 0;
  for (const Wave& wave : waves.waves) sum += wave.amplitude.norm();
  return sum;
}

/// `reachOf(half)` is how far there is paint from a curve of that half-width.
double gapTo(const Curves& curves, const Vector& point, const auto& reachOf) {
  const PlanePoint place = curves.inPlane(point);
  const auto repeats = curves.periods.array() > 0;
  const PlanePoint perPeriod = repeats.select(curves.periods.cwiseInverse(), 0);
  const double room = repeats.select(curves.periods, INFINITY).minCoeff() / 2;
  double gap = -kUnknown;
  for (const Curves::Run& run : curves.runs) {
    PlanePoint offset = place - run.middle();
    for (int axis = 0; axis < 2; ++axis)
      offset[axis] -= curves.periods[axis] * math::round(offset[axis] * perPeriod[axis]);
    // Every copy but the nearest has its middle at least `room` away.
    const double distance = std::min(run.distanceFromChord(offset), room - run.halfChord().norm());
    gap = std::min(gap, distance - run.sag - reachOf(run.widest));
  }
  return gap - kLocalSpill;
}

double gapTo(const Ribbon& ribbon, const Vector& point) {
  return gapTo(ribbon.curves, point, [&](double half) { return half + ribbon.fade / 2; });
}

double gapTo(const Vein& vein, const Vector& point) {
  return clearanceOfCurves(vein, point) - mostMovement(vein.wander);
}

/// Follows a point back through a group's steps, as far as their movement can be bounded.
class GroupClearance {
 public:
  explicit GroupClearance(const Vector& point) : point_(point) {}

  double of(const Group& group) {
    for (std::size_t n = group.steps.size(); n-- > 0 && nearest_ > masked_;)
      std::visit([&](const auto& own) { undo(own, group.steps[n]); }, group.steps[n]);
    return nearest_;
  }

 private:
  void undo(const Shift& shift, const Step& /*step*/) { point_ -= shift.by; }
  void undo(const Waves& waves, const Step& /*step*/) { drift_ += mostMovement(waves); }

  template <class Shape>
  void undo(const Where<Shape>& where, const Step& /*step*/) {
    if (!where.isInverted) masked_ = std::max(masked_, gapTo(where.shape, point_) - drift_);
  }

  void undo(const auto& /*paint*/, const Step& step) {
    nearest_ = std::min(nearest_, std::max(masked_, clearanceOf(step, point_) - drift_));
  }

  Vector point_;
  double drift_ = 0;          ///< How far the point may really be from that.
  double masked_ = kUnknown;  ///< Within this distance, all older paint is erased.
  double nearest_ = -kUnknown;
};

double gapTo(const Group& group, const Vector& point) { return GroupClearance(point).of(group); }

}  // namespace

bool isLocal(const Step& step) {
  return std::holds_alternative<Group>(step) || std::holds_alternative<Vein>(step) ||
         std::holds_alternative<Decal>(step);
}

double clearanceOfCurves(const Vein& vein, const Vector& point) {
  return gapTo(vein.curves, point, [&](double half) { return reachOf(vein.sheet, half); });
}

double roomFor(const Box& box, double quadSide) {
  return box.diagonal().norm() / 2 + spillOf(quadSide);
}

double clearanceOf(const Step& step, const Vector& point) {
  return std::visit([&](const auto& own) { return gapTo(own, point); }, step);
}

}  // namespace marble3d::simd
