#include "scene/tiling.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace marble3d {
namespace {

/// Lines and planes may step up to this many boxes along one axis for each along another.
constexpr int kSteepest = 4;

/// The relative error that is taken for rounding in what was written.
constexpr double kSlack = 1e-3;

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

/// The whole-number multiple of `unit`, axis by axis, that points most nearly along a direction.
Vector nearestWhole(const Vector& direction, const Vector& unit) {
  const auto alignment = [&](const Vector& whole) {
    return whole.cwiseProduct(unit).normalized().dot(direction);
  };
  return std::ranges::max(wholeVectors(), {}, alignment).cwiseProduct(unit);
}

bool pointsAlong(const Vector& vector, const Vector& direction) {
  return (vector.normalized() - direction).norm() < kSlack;
}

/// A direction as it might be typed: scaled so that its least part is 1.
std::string typed(const Vector& direction) {
  const Eigen::Array3d parts = direction.normalized().array();
  const Vector scaled = parts / (parts.abs() > 1e-9).select(parts.abs(), 1).minCoeff() + 0.0;
  return fmt::format("[{:.6g}, {:.6g}, {:.6g}]", scaled.x(), scaled.y(), scaled.z());
}

[[noreturn]] void refuseToTile(const Keys& keys, std::string_view name, std::string_view nearest) {
  keys.refuseAt(name,
                fmt::format("this '{}' cannot tile; the nearest that can is {}", name, nearest));
}

Vector fitDirection(Keys& keys, std::string_view name, const Vector& unit) {
  const Vector written = keys.direction(name);
  const Vector nearest = nearestWhole(written, unit);
  if (keys.isFixed(name) && !pointsAlong(nearest, written)) {
    refuseToTile(keys, name, fmt::format("{}: {}", name, typed(nearest)));
  }
  return nearest.normalized();
}

}  // namespace

steps::Lattice Tiling::ofPoint() const {
  if (!sides_) return {};
  return steps::Lattice({sides_->x() * Vector::UnitX(), sides_->y() * Vector::UnitY(),
                         sides_->z() * Vector::UnitZ()});
}

steps::Lattice Tiling::ofLine(const Vector& axis) const {
  if (!sides_) return {};
  // Seen along the axis, the two shortest independent shifts between corners are a basis.
  std::vector<Vector> shifts;
  for (const Vector& whole : wholeVectors()) {
    const Vector shift = across(whole.cwiseProduct(*sides_), axis);
    if (shift.norm() > 1e-9 * sides_->minCoeff()) shifts.push_back(shift);
  }
  const auto lengthOf = [](const Vector& shift) { return shift.squaredNorm(); };
  const Vector first = std::ranges::min(shifts, {}, lengthOf);
  std::erase_if(shifts, [&](const Vector& shift) {
    return shift.normalized().cross(first.normalized()).norm() < 1e-9;
  });
  return steps::Lattice({first, std::ranges::min(shifts, {}, lengthOf)});
}

steps::Lattice Tiling::ofPlane(const Vector& normal) const {
  if (!sides_) return {};
  return steps::Lattice({normal / nearestWhole(normal, sides_->cwiseInverse()).norm()});
}

Vector Tiling::axis(Keys& keys, std::string_view name) const {
  return sides_ ? fitDirection(keys, name, *sides_) : keys.direction(name);
}

Vector Tiling::normal(Keys& keys, std::string_view name) const {
  return sides_ ? fitDirection(keys, name, sides_->cwiseInverse()) : keys.direction(name);
}

Vector Tiling::nearestNormal(const Vector& normal) const {
  return sides_ ? nearestWhole(normal, sides_->cwiseInverse()).normalized() : normal;
}

bool Tiling::allowsAxis(const Vector& axis) const {
  return !sides_ || (nearestWhole(axis, *sides_).normalized() - axis).norm() < 1e-12;
}

Vector Tiling::nearestFrequency(const Vector& frequency) const {
  if (!sides_) return frequency;
  const Vector simplest = nearestWhole(frequency.normalized(), sides_->cwiseInverse());
  Vector rounded = frequency.cwiseProduct(*sides_).array().round() / sides_->array();
  if (pointsAlong(simplest, frequency.normalized())) {
    return simplest * std::max(1.0, std::round(frequency.norm() / simplest.norm()));
  }
  if (!rounded.isZero()) return rounded;
  Eigen::Index axis = 0;
  frequency.cwiseProduct(*sides_).cwiseAbs().maxCoeff(&axis);
  return Vector::Unit(axis) * std::copysign(1 / (*sides_)[axis], frequency[axis]);
}

Vector Tiling::frequency(const Keys& keys, std::string_view normalKey, const Vector& normal,
                         std::string_view periodKey, std::span<const double> parts,
                         std::size_t partsPerValue) const {
  const double period =
      std::accumulate(parts.begin(), parts.end(), 0.0) * static_cast<double>(partsPerValue);
  Vector nearest = nearestFrequency(normal / period);
  const double scale = 1 / (nearest.norm() * period);
  const bool turned = !pointsAlong(nearest, normal);
  const bool refuseNormal = turned && keys.isFixed(normalKey);
  const bool refusePeriod = !turned && keys.isFixed(periodKey) && std::abs(scale - 1) > kSlack;
  if (!refuseNormal && !refusePeriod) return nearest;
  std::vector<double> values;
  for (const double part : parts) values.push_back(part * scale * keys.setting().units.halfSide);
  std::string mend = fmt::format("{:.6g}", fmt::join(values, ", "));
  mend = fmt::format("{}: {}", periodKey, values.size() > 1 ? "[" + mend + "]" : mend);
  if (turned) mend = fmt::format("{}: {}, {}", normalKey, typed(nearest), mend);
  refuseToTile(keys, refuseNormal ? normalKey : periodKey, mend);
}

std::int64_t Tiling::cyclesPerRepeat(const Vector& frequency) const {
  if (!sides_) return 0;
  const auto whole = frequency.cwiseProduct(*sides_).array().round().cast<std::int64_t>().eval();
  return std::gcd(whole.x(), std::gcd(whole.y(), whole.z()));
}

void Tiling::requireRoom(const Keys& keys, std::string_view name, double extent,
                         const steps::Lattice& copies, double valuePerExtent) {
  if (extent < copies.innerRadius() * (1 - kSlack)) return;
  const double most = copies.innerRadius() * valuePerExtent * keys.setting().units.halfSide;
  refuseToTile(keys, name, fmt::format("{}: {:.4g}, just clear of its copies", name, 0.99 * most));
}

void Tiling::fitRotation(const Keys& keys, Vector& axis, double& turns) const {
  if (!sides_) return;
  Eigen::Index along = 0;
  axis.cwiseAbs().maxCoeff(&along);
  const Vector nearestAxis = Vector::Unit(along) * std::copysign(1, axis[along]);
  const bool isSquare = std::abs((*sides_)[(along + 1) % 3] - (*sides_)[(along + 2) % 3]) < 1e-12;
  const double stops = isSquare ? 4 : 2;
  const double nearestTurns = std::round(turns * stops) / stops;
  const bool refuseAxis = keys.isFixed("axis") && !pointsAlong(nearestAxis, axis);
  if (refuseAxis || (keys.isFixed("angle") && std::abs(nearestTurns - turns) > 1e-9)) {
    refuseToTile(
        keys, refuseAxis ? "axis" : "angle",
        fmt::format("axis: {}, angle: {:g}", typed(nearestAxis), nearestTurns * kDegreesPerTurn));
  }
  axis = nearestAxis;
  turns = nearestTurns;
}

steps::Cells Tiling::cells(double size, Random random) const {
  steps::Cells cells;
  cells.frequency = Vector::Constant(1 / size);
  cells.phase = random.between(Vector::Zero(), Vector::Ones());
  cells.seed = static_cast<std::uint32_t>(random.bits());
  if (sides_) {
    cells.period = (*sides_ / size).array().round().max(1);
    cells.frequency = cells.period.cwiseQuotient(*sides_);
  }
  return cells;
}

}  // namespace marble3d
