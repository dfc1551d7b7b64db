#include "core/cpu/motion_traits.h"

#include <numbers>

#include "core/cpu/cell_fit.h"
#include "core/formulas/formula.h"

namespace marble3d::simd {
namespace {

/// Between these gaps, enough samples share a cell, and the steps between cells are too small to
/// see.
constexpr double kNarrowestQuad = 5e-5;
constexpr double kWidestQuad = 1.0 / 50;

constexpr double kSceneVolume = 8;

/// A cell is rough within about this distance of a crease.
constexpr double kNear = 0.17;

double shareNearPoint(double distance) {
  return 4 * std::numbers::pi / 3 * cube(distance) / kSceneVolume;
}

double shareNearLine(double distance, double length = 2) {
  return std::numbers::pi * square(distance) * length / kSceneVolume;
}

constexpr double kShareNearPlane = kNear;

std::optional<MotionTraits> traits(const auto& /*paint*/) { return std::nullopt; }

std::optional<MotionTraits> traits(const Shift& /*shift*/) { return MotionTraits{.cost = 6}; }

std::optional<MotionTraits> traits(const Stretch& /*stretch*/) { return MotionTraits{.cost = 15}; }

std::optional<MotionTraits> traits(const Drop& drop) {
  const double near = drop.radius + kNear;
  return MotionTraits{.cost = drop.isLoneBall() ? 25.0 : 70.0,
                      .rough = drop.axis ? shareNearLine(near) : shareNearPoint(near)};
}

std::optional<MotionTraits> traits(const Tool& tool) {
  const double length = (tool.to - tool.from).norm();
  const double felt = Stroke::kCutoff * tool.reach + tool.radius;
  const bool isPoint = tool.shape == ToolShape::point;
  const double reached = tool.shape == ToolShape::line
                             ? felt * (felt + length / 2)
                             : shareNearPoint(felt) + shareNearLine(felt, length);
  const double once = tool.isLoneExactStroke() ? 150 : 150 * (1 + tool.stroke().length);
  return MotionTraits{.cost = once * (tool.copies.repeats() ? std::max(reached, 1.0) : 1),
                      .reached = std::min(reached, 1.0),
                      .rough = isPoint ? shareNearLine(kNear, length) : kShareNearPlane * length};
}

std::optional<MotionTraits> traits(const Rake& rake) {
  const double tines = static_cast<double>(rake.tines.size()) * rake.copies.countWithin(1);
  return MotionTraits{.cost = 35 * static_cast<double>(rake.tines.size()),
                      .rough = tines * (rake.bladeNormal ? kShareNearPlane : shareNearLine(kNear))};
}

std::optional<MotionTraits> traits(const Rotation& rotation) {
  const auto rings = static_cast<double>(rotation.rings.size());
  return MotionTraits{.cost = 110 + 15 * rings,
                      .rough = shareNearLine(kNear) + rings * kShareNearPlane};
}

double shortestWave(const Waves& waves) {
  double highest = kTiny;
  for (const Wave& wave : waves.waves) highest = std::max(highest, wave.frequency.norm());
  return 1 / highest;
}

std::optional<MotionTraits> traits(const Waves& waves) {
  return MotionTraits{.cost = 17 * static_cast<double>(waves.waves.size()),
                      .rough = shortestWave(waves) < 0.8 ? 1.0 : 0.0};
}

/// The least length over which a step's motion changes much.
double detailOf(const auto& /*step*/) { return std::numeric_limits<double>::infinity(); }
double detailOf(const Tool& tool) { return tool.reach; }
double detailOf(const Rake& rake) { return rake.reach; }
double detailOf(const Waves& waves) { return shortestWave(waves) / kRadiansPerTurn; }

double detailOf(const Rotation& rotation) {
  using enum Rotation::Profile;
  double detail = rotation.cellRadius() / 2;
  if (rotation.profile != rigid && rotation.profile != twist)
    detail = std::min(detail, rotation.scale);
  return std::min({detail, rotation.height.value_or(detail), rotation.radius.value_or(detail)});
}

Vector offsetFromNearest(const Drop& drop, const Vector& point) {
  const auto [x, y, z] = drop.copies.offsetFrom<double>(drop.center, point);
  return drop.axis ? across({x, y, z}, *drop.axis) : Vector(x, y, z);
}

bool mayPaint(const Drop& drop, const Box& box) {
  const double radius = drop.radius + leastRadius(kWidestQuad);
  if (drop.isLoneBall()) return box.squaredExteriorDistance(drop.center) < square(radius);
  const Vector half = box.sizes() / 2;
  const Vector offset = offsetFromNearest(drop, box.center());
  if (!drop.axis) return (offset.cwiseAbs() - half).cwiseMax(0).norm() < radius;
  // In a slanting lattice the copy that rounding finds may not be the nearest.
  return std::ranges::any_of(drop.copies.neighbors(), [&](const Vector& shift) {
    return across(offset - shift, *drop.axis).norm() < radius + half.norm();
  });
}

/// What the cuts and strays of a rough step cost the points near it, all told.
constexpr double kCostOfRough = 1200;

/// What it costs to sort points into cells, and take them through one polynomial.
constexpr double kCostOfRun = 400;

/// Some steps in a row, and what interpolating them would save.
struct Candidate {
  StepRange steps;
  double saving = 0;
  double rough = 0;
};

/// The best run that starts at a step. It has that step at least.
Candidate bestRunFrom(std::span<const Step> all, std::size_t first) {
  // Each rough step stretches a cell, so points are sorted into cells afresh after so many.
  constexpr double kRoughPerRun = 5;
  Candidate best{{first, first + 1}};
  for (Candidate run{{first, first}}; run.steps.end < all.size() && run.rough < kRoughPerRun;) {
    const std::optional<MotionTraits> step = traitsOf(all[run.steps.end++]);
    if (!step) break;
    run.saving += step->cost * step->reached - kCostOfRough * step->rough;
    run.rough += step->rough;
    if (run.saving <= std::max(0.0, best.saving - kCostOfRun)) break;
    if (run.saving > best.saving) best = run;
  }
  return best;
}

}  // namespace

std::optional<MotionTraits> traitsOf(const Step& step) {
  return std::visit([](const auto& own) { return traits(own); }, step);
}

double costOfDegree(int degree) { return 30 + 3 * termsOfDegree(degree); }

InterpolatedRuns runsToInterpolate(std::span<const Step> all) {
  std::vector<StepRange> runs;
  double rough = 0;
  for (std::size_t next = 0; next < all.size();) {
    const Candidate run = bestRunFrom(all, next);
    next = run.steps.end;
    if (run.saving <= kCostOfRun) continue;
    runs.push_back(run.steps);
    rough += run.rough;
  }
  // Each rough step brings another polynomial, and their errors add like random steps.
  return {runs, 1e-5 / std::sqrt(std::max(1.0, rough / 8))};
}

bool isWorthInterpolating(double quadSide) {
  return quadSide == 0 || (quadSide >= kNarrowestQuad && quadSide <= kWidestQuad);
}

bool mayMissSamples(const Step& step, const Box& box) {
  if (const Drop* drop = std::get_if<Drop>(&step)) return mayPaint(*drop, box);
  // No point of a cell is further from a node than 0.14 of its diagonal.
  const double gap = 0.14 * box.diagonal().norm();
  return gap > 2 * std::visit([](const auto& own) { return detailOf(own); }, step);
}

std::optional<Box> boxAfter(const Step& step, const Box& box) {
  const Drop* drop = std::get_if<Drop>(&step);
  if (drop == nullptr || !drop->isLoneBall()) return std::nullopt;
  // It pulls a point at r in by r·(1 - ∛(1 - a³/r³)), which is at most a³/r².
  return grown(box, cube(drop->radius) / box.squaredExteriorDistance(drop->center));
}

Vector focusOf(const Step& step, const Vector& caught) {
  const Drop* drop = std::get_if<Drop>(&step);
  return drop == nullptr ? caught : Vector(caught - offsetFromNearest(*drop, caught));
}

}  // namespace marble3d::simd
