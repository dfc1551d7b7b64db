#include "core/scene/tiling.h"

#include <fmt/format.h>

#include <algorithm>

namespace marble3d {
namespace {

using Origin = Keys::Origin;

void noteRounding(const Keys& keys, std::string_view name, double scale, std::string_view where) {
  if (std::abs(scale - 1) <= PeriodicBox::kSlack) return;
  keys.note(name,
            fmt::format("'{}' is made {:.2g}% {} {}, so that it tiles", name,
                        100 * std::abs(scale - 1), scale > 1 ? "larger" : "smaller", where),
            std::abs(scale - 1) < Tiling::kSlightChange);
}

RandomValue sumOf(const Tiling::Period& period) {
  RandomValue sum;
  for (const RandomValue& part : period.parts)
    sum = {sum.value + part.value, sum.low + part.low, sum.high + part.high};
  const auto repeats = static_cast<double>(period.repeats);
  return {sum.value * repeats, sum.low * repeats, sum.high * repeats};
}

/// The nearest of so many stops in a turn, within the range of the turns. Zero stops take any.
std::optional<double> nearestStop(const RandomValue& turns, double stops) {
  if (stops == 0) return turns.value;
  const double first = std::ceil((turns.low - 1e-9) * stops);
  const double last = std::floor((turns.high + 1e-9) * stops);
  if (first > last) return std::nullopt;
  return std::clamp(std::round(turns.value * stops), first, last) / stops;
}

}  // namespace

std::string asTyped(const Vector& direction) {
  const Eigen::Array3d parts = direction.normalized().array();
  const auto counts = parts.abs() > 1e-9;
  const Vector scaled = counts.select(parts / counts.select(parts.abs(), 1).minCoeff(), 0);
  return fmt::format("[{:.6g}, {:.6g}, {:.6g}]", scaled.x(), scaled.y(), scaled.z());
}

std::string Tiling::thinSideAdvice() const {
  if (!isThin()) return "";
  Axes others{};
  for (int axis = 0; axis < 3; ++axis) others.at(axis) = periods()[axis] >= sides().maxCoeff() / 4;
  return fmt::format(". If the thin side need not repeat, write 'tile: {}'",
                     describeTiling(others));
}

void Tiling::reject(const Keys& keys, std::string_view name,
                    const std::vector<Keys::Assignment>& nearest, std::string_view remark) const {
  std::string values;
  for (const auto& [key, value] : nearest)
    values += fmt::format("{}{}: {}", values.empty() ? "" : ", ", key, value);
  const bool isTurned = !keys.setting().frame.rotation.isIdentity();
  Finding finding =
      keys.findingAt(name, Diagnostic::Kind::tiling,
                     fmt::format("this '{}' cannot tile{}; the nearest that can is {}{}{}", name,
                                 isTurned ? " once its pattern has turned it" : "", values, remark,
                                 thinSideAdvice()),
                     nearest);
  // The values are those of one copy, after its rotation.
  if (isTurned) finding.fix.clear();
  keys.setting().report->error(finding);
}

Vector Tiling::axis(Keys& keys, std::string_view name, const Accepts& prefers) const {
  const Vector written = keys.direction(name);
  if (keys.originOfDirection(name) != Origin::fixed && prefers) {
    if (const std::optional<Vector> preferred = nearestAxis(written, prefers)) return *preferred;
  }
  Vector nearest = nearestAxis(written).value();
  if (keys.originOfDirection(name) == Origin::fixed && !pointsAlong(nearest, written)) {
    reject(keys, name, {{name, asTyped(nearest)}});
  }
  return nearest;
}

Vector Tiling::squareAxis(Keys& keys, std::string_view name) const {
  const Vector written = keys.direction(name);
  Vector nearest = nearestSquareAxis(written);
  if (keys.originOfDirection(name) == Origin::fixed && !pointsAlong(nearest, written))
    reject(keys, name, {{name, asTyped(nearest)}});
  return nearest;
}

Vector Tiling::frequency(Keys& keys, std::string_view normalKey, const Period& period) const {
  return frequency(keys, normalKey, keys.direction(normalKey), keys.originOfDirection(normalKey),
                   period);
}

Vector Tiling::frequency(const Keys& keys, std::string_view normalKey, const Vector& normal,
                         Origin origin, const Period& period) const {
  const RandomValue cycle = sumOf(period);
  Vector nearest = nearestFrequency(normal / cycle.value);
  if (!tiles()) return nearest;
  const double scale = 1 / (nearest.norm() * cycle.value);
  const bool turned = !pointsAlong(nearest, normal);
  if (origin == Origin::random || (origin == Origin::fallback && turned)) {
    noteRounding(keys, period.key, scale, "in the direction that it takes");
    return nearest;
  }
  if (!keys.has(period.key) && !turned) return nearest;
  if (keys.has(period.key)) {
    if (const auto found = nearestFrequencyAlong(normal / cycle.value, cycle.low, cycle.high))
      return *found;
  }
  std::vector<double> values;
  for (const RandomValue& part : period.parts)
    values.push_back(part.value * scale * keys.setting().units.halfSide);
  const std::string listed = fmt::format("{:.6g}", fmt::join(values, ", "));
  std::vector<Keys::Assignment> fix;
  if (turned) fix.emplace_back(normalKey, asTyped(nearest));
  fix.emplace_back(period.key, values.size() > 1 ? fmt::format("[{}]", listed) : listed);
  reject(keys, turned ? normalKey : period.key, fix);
  return nearest;
}

double Tiling::within(const Keys& keys, std::string_view name, const RandomValue& length,
                      double room) const {
  const double unit = keys.setting().units.halfSide;
  const std::optional<RandomValue> part = keys.narrowed(name, length, 0, room * (1 - kSlack), unit);
  if (part) return part->value;
  reject(keys, name, {{name, fmt::format("{:.4g}", 0.99 * room * unit)}},
         ", just clear of its copies");
  return 0.99 * room;
}

double Tiling::roomForBall() const {
  return tiles() ? ofPoint().innerRadiusAcross(shortestPeriod().normalized()) : INFINITY;
}

bool Tiling::mergesWithCopies(double radius) const {
  return tiles() && radius > shortestPeriod().norm() / 2 * (1 - kSlack);
}

bool Tiling::fitBlock(steps::Block& block) const {
  block.copies = ofPoint();
  for (int axis = 0; axis < 3; ++axis) {
    const double period = periods()[axis];
    if (period == 0) continue;
    std::erase_if(block.slabs, [&](const steps::Block::Slab& slab) {
      return std::abs(slab.normal[axis]) > 1 - 1e-12 &&
             slab.high - slab.low >= period * (1 - kSlack);
    });
    double extent = 0;
    for (const auto& [normal, low, high] : block.slabs)
      extent += std::abs(normal[axis]) * (high - low);
    if (extent > period * (1 + 3 * kSlack)) return false;
  }
  return true;
}

void Tiling::readRotation(Keys& keys, Vector& axis, double& turns) const {
  const RandomValue angle = keys.draw("angle").over(kDegreesPerTurn);
  axis = keys.direction("axis");
  turns = angle.value;
  if (!tiles()) return;
  std::array order{0, 1, 2};
  std::ranges::stable_sort(order, std::greater(), [&](int n) { return std::abs(axis[n]); });
  const auto unitAlong = [&](int n) -> Vector {
    return Vector::Unit(n) * std::copysign(1, axis[n]);
  };
  const bool isAligned = pointsAlong(unitAlong(order[0]), axis);
  const Origin origin = keys.originOfDirection("axis");
  const bool mayMove = origin == Origin::random || (origin == Origin::fallback && !isAligned);
  for (int n = 0; n < (mayMove ? 3 : isAligned ? 1 : 0); ++n) {
    if (const std::optional<double> stop = nearestStop(angle, stopsAbout(order.at(n)))) {
      axis = unitAlong(order.at(n));
      turns = *stop;
      return;
    }
  }
  const double nearest = nearestStop({turns, turns - 1, turns + 1}, stopsAbout(order[0])).value();
  axis = unitAlong(order[0]);
  turns = nearest;
  std::vector<Keys::Assignment> fix{
      {"angle", fmt::format("{:g}", nearest * kDegreesPerTurn + 0.0)}};
  if (!isAligned) fix.insert(fix.begin(), {"axis", asTyped(axis)});
  reject(keys, mayMove || isAligned ? "angle" : "axis", fix,
         nearest == 0 ? ", which is no rotation at all" : "");
}

double Tiling::typicalSize(const Keys& keys, std::string_view name, const RandomValue& size) const {
  const double longest = sides().maxCoeff();
  if (periods().maxCoeff() < longest) return size.value;
  const double unit = keys.setting().units.halfSide;
  const std::optional<RandomValue> part = keys.narrowed(name, size, 0, 2 * longest, unit);
  if (part) return part->value;
  // A size between one side and two is accepted, but is then rounded to one side.
  reject(keys, name, {{name, fmt::format("{:.6g}", longest * unit)}});
  return longest;
}

math::Cells Tiling::cells(Keys& keys, std::string_view name, Random random) const {
  const double size = typicalSize(keys, name, keys.drawLength(name));
  math::Cells grid = cells(size, 1, random);
  noteCells(keys, name, size, grid);
  return grid;
}

math::Cells Tiling::cells(double size, double multiple, Random random) const {
  math::Cells cells;
  cells.frequency = Vector::Constant(1 / (size * multiple));
  cells.phase = random.between(Vector::Zero(), Vector::Ones());
  cells.seed = static_cast<std::uint32_t>(random.bits());
  for (int axis = 0; axis < 3; ++axis) {
    const double side = periods()[axis];
    if (side == 0) continue;
    const bool isTooThin = side < size / 2 && side < sides().maxCoeff();
    cells.thinSides[axis] = isTooThin ? side : 0;
    cells.period[axis] = isTooThin ? 0 : std::max(std::round(side / (size * multiple)), 1.0);
    cells.frequency[axis] = cells.period[axis] / side;
  }
  return cells;
}

void Tiling::noteCells(const Keys& keys, std::string_view name, double size,
                       const math::Cells& cells) {
  const auto varies = cells.frequency.array() > 0;
  const Eigen::Array3d scales = varies.select((size * cells.frequency.array()).inverse(), 1);
  Eigen::Index worst = 0;
  (scales - 1).abs().maxCoeff(&worst);
  const bool isEven = scales.maxCoeff() - scales.minCoeff() < kSlack;
  noteRounding(keys, name, scales[worst],
               isEven ? "along every side" : fmt::format("along {}", "xyz"[worst]));
}

}  // namespace marble3d
