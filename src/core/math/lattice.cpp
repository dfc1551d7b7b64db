#include "core/math/lattice.h"

#include <Eigen/LU>
#include <algorithm>
#include <limits>
#include <utility>

namespace marble3d::math {
namespace {

/// Adds copies of the shifts at up to `most` periods to either side.
void repeat(std::vector<Vector>& shifts, const Vector& period, int most) {
  const std::vector<Vector> row = shifts;
  for (int n = 1; n <= most; ++n) {
    for (const Vector& shift : row) {
      shifts.emplace_back(shift + n * period);
      shifts.emplace_back(shift - n * period);
    }
  }
}

double periodsWithin(const Lattice::Axis& axis, double distance) {
  return std::floor(distance * axis.dual.norm() + 0.5);
}

}  // namespace

Lattice::Lattice(const std::vector<Vector>& periods) {
  // The duals are the rows of the basis's pseudo-inverse. Ones pad the axes that are not used.
  Eigen::Matrix3d basis = Eigen::Matrix3d::Zero();
  const int rank = static_cast<int>(periods.size());
  for (int i = 0; i < rank; ++i) basis.col(i) = periods[i];
  Eigen::Matrix3d gram = basis.transpose() * basis;
  for (int i = rank; i < 3; ++i) gram(i, i) = 1;
  const Eigen::Matrix3d duals = basis * gram.inverse();
  for (int i = 0; i < rank; ++i) axes_.push_back({periods[i], duals.col(i)});
}

double Lattice::innerRadius() const { return innerRadiusAcross(Vector::Zero()); }

double Lattice::innerRadiusAcross(const Vector& axis) const {
  double radius = std::numeric_limits<double>::infinity();
  for (const auto& [period, dual] : axes_) {
    if (std::abs(period.normalized().dot(axis)) < 0.5) radius = std::min(radius, 0.5 / dual.norm());
  }
  return radius;
}

std::vector<Vector> Lattice::neighbors() const {
  std::vector<Vector> shifts{Vector::Zero()};
  for (const Axis& axis : axes_) repeat(shifts, axis.period, 1);
  return shifts;
}

std::vector<Vector> Lattice::shiftsWithin(double distance) const {
  std::vector<Vector> shifts{Vector::Zero()};
  for (const Axis& axis : axes_)
    repeat(shifts, axis.period, static_cast<int>(periodsWithin(axis, distance)));
  return shifts;
}

Lattice::Window Lattice::windowWithin(double distance) const {
  Window window{Vector::Zero(), {Vector::Zero()}};
  for (const Axis& axis : axes_) {
    const int others = static_cast<int>(2 * distance * axis.dual.norm());
    if (others % 2 == 1) window.lead += axis.period / 2;
    const std::vector<Vector> row = std::exchange(window.shifts, {});
    for (int n = -others / 2; n <= (others + 1) / 2; ++n) {
      for (const Vector& shift : row) window.shifts.emplace_back(shift + n * axis.period);
    }
  }
  return window;
}

double Lattice::countWithin(double distance) const {
  double count = 1;
  for (const Axis& axis : axes_) count *= 2 * periodsWithin(axis, distance) + 1;
  return count;
}

}  // namespace marble3d::math
