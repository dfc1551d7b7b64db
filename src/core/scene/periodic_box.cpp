#include "core/scene/periodic_box.h"

#include <algorithm>
#include <numeric>

namespace marble3d {
namespace {

/// Lines and planes may step up to this many boxes along one axis for each along another.
constexpr int kSteepest = 4;

/// Every whole-number vector up to kSteepest, with the shortest first.
const std::vector<Vector>& wholeVectors() {
  static const std::vector<Vector> all = [] {
    std::vector<Vector> vectors;
    for (int x = -kSteepest; x <= kSteepest; ++x) {
      for (int y = -kSteepest; y <= kSteepest; ++y) {
        for (int z = -kSteepest; z <= kSteepest; ++z) {
          if (std::gcd(x, std::gcd(y, z)) == 1) vectors.emplace_back(x, y, z);
        }
      }
    }
    std::ranges::stable_sort(vectors, {}, [](const Vector& v) { return v.squaredNorm(); });
    return vectors;
  }();
  return all;
}

/// The accepted vector that points most nearly along a direction. Of equals, the first.
std::optional<Vector> bestAligned(std::vector<Vector> vectors, const Vector& direction,
                                  const PeriodicBox::Accepts& accepts = {}) {
  std::vector<double> alignments(vectors.size());
  std::ranges::transform(vectors, alignments.begin(),
                         [&](const Vector& vector) { return vector.normalized().dot(direction); });
  for (std::size_t tried = 0; tried < vectors.size(); ++tried) {
    const auto best = std::ranges::max_element(alignments);
    const Vector& vector = vectors[best - alignments.begin()];
    if (!accepts || accepts(vector.normalized())) return vector;
    *best = -2;
  }
  return std::nullopt;
}

std::optional<Vector> unitOrNothing(const std::optional<Vector>& vector) {
  return vector ? std::optional(vector->normalized()) : std::nullopt;
}

/// Gauss's reduction: the two shortest vectors that span the same lattice.
math::Lattice reduced(Vector first, Vector second) {
  while (true) {
    const double overlap = first.dot(second) / first.squaredNorm();
    if (std::abs(overlap) > 0.5 + 1e-9) second -= std::round(overlap) * first;
    if (second.squaredNorm() >= first.squaredNorm() * (1 - 1e-9))
      return math::Lattice({first, second});
    std::swap(first, second);
  }
}

}  // namespace

bool pointsAlong(const Vector& vector, const Vector& direction) {
  return (vector.normalized() - direction).norm() < PeriodicBox::kSlack;
}

PeriodicBox::PeriodicBox(const Vector& sides, const Axes& tiled) : sides_(sides), periods_(sides) {
  for (int axis = 0; axis < 3; ++axis) periods_[axis] *= tiled.at(axis) ? 1 : 0;
  if (!tiles()) return;
  std::ranges::copy_if(wholeVectors(), std::back_inserter(corners_),
                       [&](const Vector& whole) { return untiled(whole).isZero(0); });
}

Vector PeriodicBox::untiled(const Vector& vector) const {
  return (periods_.array() > 0).select(0, vector);
}

Vector PeriodicBox::shortestPeriod() const {
  Eigen::Index axis = 0;
  const double side = (periods_.array() > 0).select(periods_, INFINITY).minCoeff(&axis);
  return side * Vector::Unit(axis);
}

bool PeriodicBox::isThin() const {
  return tiles() && shortestPeriod().norm() < sides_.maxCoeff() / 4;
}

math::Lattice PeriodicBox::ofPoint() const {
  std::vector<Vector> shifts;
  for (int axis = 0; axis < 3; ++axis) {
    if (periods_[axis] > 0) shifts.emplace_back(periods_[axis] * Vector::Unit(axis));
  }
  return tiles() ? math::Lattice(shifts) : math::Lattice();
}

math::Lattice PeriodicBox::ofLine(const Vector& axis) const {
  // The shifts between corners, as they are seen along the axis.
  std::vector<Vector> shifts;
  for (const Vector& whole : corners_) {
    const Vector shift = across(whole.cwiseProduct(sides_), axis);
    if (shift.norm() > 1e-7 * sides_.minCoeff()) shifts.push_back(shift);
  }
  if (shifts.empty()) return {};
  const auto lengthOf = [](const Vector& shift) { return shift.squaredNorm(); };
  const Vector first = std::ranges::min(shifts, {}, lengthOf);
  std::erase_if(shifts, [&](const Vector& shift) {
    return shift.normalized().cross(first.normalized()).norm() < 1e-9;
  });
  if (shifts.empty()) return math::Lattice({first});

  // Only a pair that spans the least area is a basis.
  const auto areaOf = [&](const Vector& shift) { return shift.cross(first).norm(); };
  const double leastArea = areaOf(std::ranges::min(shifts, {}, areaOf));
  std::erase_if(shifts, [&](const Vector& shift) { return areaOf(shift) > 1.1 * leastArea; });
  return reduced(first, std::ranges::min(shifts, {}, lengthOf));
}

math::Lattice PeriodicBox::ofPlane(const Vector& normal) const {
  if ((normal - untiled(normal)).isZero(0)) return {};
  return math::Lattice({normal / bestAligned(simpleFrequencies(normal), normal).value().norm()});
}

std::optional<Vector> PeriodicBox::nearestAxis(const Vector& axis, const Accepts& accepts) const {
  const auto leavesSteeply = [&](const Vector& way) {
    return kSteepest * (1 + kSlack) * untiled(way).norm() >= (way - untiled(way)).norm();
  };
  if (!tiles() || (leavesSteeply(axis) && (!accepts || accepts(axis)))) return axis;
  const Vector unit = (periods_.array() > 0).select(periods_, sides_.maxCoeff());
  std::vector<Vector> ways;
  for (const Vector& whole : wholeVectors()) {
    const Vector way = whole.cwiseProduct(unit);
    if (untiled(way).isZero(0) || leavesSteeply(way)) ways.push_back(way);
  }
  return unitOrNothing(bestAligned(std::move(ways), axis, accepts));
}

std::vector<Vector> PeriodicBox::simpleFrequencies(const Vector& normal) const {
  const Vector slope = untiled(normal) / std::max((normal - untiled(normal)).norm(), 1e-12);
  std::vector<Vector> frequencies;
  for (const Vector& whole : corners_) {
    const Vector cycle = whole.cwiseProduct(sides_.cwiseInverse());
    frequencies.emplace_back(cycle + cycle.norm() * slope);
  }
  return frequencies;
}

std::optional<Vector> PeriodicBox::nearestNormal(const Vector& normal, const Vector& squareTo,
                                                 const Accepts& accepts) const {
  if (!tiles()) return normal;
  std::vector<Vector> normals;
  if (pointsAlong(untiled(normal), normal)) normals.push_back(untiled(normal));
  for (const Vector& cycle : simpleFrequencies(normals.empty() ? normal : Vector::Zero()))
    normals.push_back(cycle);
  for (int axis = 0; axis < 3; ++axis) {
    if (periods_[axis] == 0) normals.emplace_back(Vector::Unit(axis));
  }
  // A normal may lean as it likes along the axes that do not repeat.
  if (const Vector lean = untiled(squareTo); lean.norm() > kSlack) {
    for (Vector& each : normals) each -= each.dot(squareTo) / lean.squaredNorm() * lean;
    std::erase_if(normals, [](const Vector& each) { return each.norm() < 1e-9; });
  }
  return unitOrNothing(bestAligned(std::move(normals), normal, [&](const Vector& each) {
    return std::abs(each.dot(squareTo)) < kSlack && (!accepts || accepts(each));
  }));
}

Vector PeriodicBox::nearestSquareAxis(const Vector& axis) const {
  Eigen::Index steepest = 0;
  const double alongPeriod = (axis - untiled(axis)).cwiseAbs().maxCoeff(&steepest);
  if (untiled(axis).norm() > alongPeriod) return untiled(axis).normalized();
  return Vector::Unit(steepest) * std::copysign(1, axis[steepest]);
}

Vector PeriodicBox::roundedToWholeCycles(const Vector& frequency) const {
  return (periods_.array() > 0)
      .select(frequency.cwiseProduct(sides_).array().round() / sides_.array(), frequency);
}

Vector PeriodicBox::nearestFrequency(const Vector& frequency) const {
  if (!tiles()) return frequency;
  const Vector normal = frequency.normalized();
  if (!pointsAlong(untiled(normal), normal)) {
    const Vector simplest = bestAligned(simpleFrequencies(normal), normal).value();
    if (pointsAlong(simplest, normal)) {
      return simplest * std::max(1.0, std::round(frequency.norm() / simplest.norm()));
    }
  }
  Vector rounded = roundedToWholeCycles(frequency);
  if (rounded != untiled(rounded) || rounded.norm() > frequency.norm() / 2) return rounded;
  // Too little of the wave is left, so it gets one cycle where it had the most.
  Eigen::Index axis = 0;
  frequency.cwiseProduct(periods_).cwiseAbs().maxCoeff(&axis);
  rounded[axis] = std::copysign(1 / sides_[axis], frequency[axis]);
  return rounded;
}

std::optional<Vector> PeriodicBox::nearestFrequencyAlong(const Vector& frequency, double shortest,
                                                         double longest) const {
  const Vector normal = frequency.normalized();
  const auto fits = [&](const Vector& tried) {
    const double period = 1 / tried.norm();
    return pointsAlong(tried, normal) && period >= shortest * (1 - kSlack) &&
           period <= longest * (1 + kSlack);
  };
  if (const Vector nearest = nearestFrequency(frequency); fits(nearest)) return nearest;
  // Try more and fewer cycles along the side that has the most.
  const double cyclesPerUnit = normal.cwiseProduct(periods_).cwiseAbs().maxCoeff();
  const double start = std::round(frequency.norm() * cyclesPerUnit);
  const double farthest =
      std::max(cyclesPerUnit / shortest - start, start - cyclesPerUnit / longest);
  for (int away = 0; away <= farthest + 1; ++away) {
    for (const double cycles : {start + away, start - away}) {
      const Vector tried = roundedToWholeCycles(normal * (cycles / cyclesPerUnit));
      if (cycles > 0 && fits(tried)) return tried;
    }
  }
  return std::nullopt;
}

std::int64_t PeriodicBox::cyclesPerRepeat(const Vector& frequency) const {
  const auto whole = frequency.cwiseProduct(periods_).array().round().cast<std::int64_t>().eval();
  return std::gcd(whole.x(), std::gcd(whole.y(), whole.z()));
}

int PeriodicBox::stopsAbout(int axis) const {
  const double first = periods_[(axis + 1) % 3];
  const double second = periods_[(axis + 2) % 3];
  if (std::abs(first - second) >= 1e-12) return 2;
  return first > 0 ? 4 : 0;
}

}  // namespace marble3d
