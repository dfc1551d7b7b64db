#include "core/scene/swept_path.h"

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/scene/smooth_path.h"

namespace marble3d {
namespace {

using steps::Curves;
using steps::PlanePoint;

/// How far the straight pieces may stray from the smooth curve, in half-sides of the bounds.
constexpr double kSweptTolerance = 3e-4;
constexpr std::size_t kPiecesPerRun = 6;

Curves::Run runOf(std::span<const Curves::Vertex> vertices) {
  Curves::Run run{{vertices.begin(), vertices.end()}};
  for (const auto& [place, halfWidth] : vertices) {
    run.sag = std::max(run.sag, run.distanceFromChord(place - run.middle()));
    run.widest = std::max(run.widest, halfWidth);
  }
  return run;
}

/// Adds the span that starts at a line's end. Its width changes smoothly, to `lastHalf`.
void addSpan(Polyline& line, Polyline span, double lastHalf) {
  constexpr double kPiecesForChange = 6;
  const double firstHalf = line.back().half;
  const double length = lengthOf(span);
  if (firstHalf != lastHalf) span = subdivided(span, length / kPiecesForChange);
  double covered = 0;
  for (std::size_t n = 1; n < span.size(); ++n) {
    covered += (span[n].place - span[n - 1].place).norm();
    line.push_back({span[n].place, std::lerp(firstHalf, lastHalf, math::ease(covered / length))});
  }
}

}  // namespace

SweptPath::SweptPath(Keys& keys, Expansion& scene)
    : keys_(&keys),
      scene_(&scene),
      points_(keys.points("path")),
      axis_(scene.tiling().squareAxis(keys, "axis")) {
  if (points_.size() < 2 || points_.size() > limits::kPathPoints) {
    keys.refuseAt("path", fmt::format("'path' needs from 2 to the limit of {} points, not {}",
                                      limits::kPathPoints, points_.size()));
  }
  const Vector right = perpendicular(axis_);
  const Vector up = axis_.cross(right);
  const Vector& periods = scene.tiling().periods();
  plane_ = {
      points_.front(), right, up, {periods.dot(right.cwiseAbs()), periods.dot(up.cwiseAbs())}};
  period_ = (plane_.periods.array() > 0).select(plane_.periods, INFINITY).minCoeff();
  const auto isAtStart = [&](const Vector& point) {
    return plane_.inPlane(point).norm() < 1 / limits::kLength;
  };
  if (keys.originOfDirection("axis") != Keys::Origin::random &&
      std::ranges::all_of(points_, isAtStart)) {
    keys.refuseAt("path",
                  "the points of 'path' are all in one place when seen along 'axis'; move "
                  "them apart, or set an 'axis' across the path");
  }
}

double SweptPath::fitted(std::string_view key, const RandomValue& length) const {
  return scene_->tiling().within(*keys_, key, length, period_ / 6);
}

Polyline SweptPath::through(const std::vector<Vector>& points, const std::vector<double>& halves,
                            double slack) const {
  const double tolerance = kSweptTolerance + slack;
  Polyline knots;
  std::vector<Vector> flat;
  for (std::size_t n = 0; n < points.size(); ++n) {
    const PlanePoint place = plane_.inPlane(points[n]);
    if (n > 0 && (place - knots.back().place).norm() < 1e-5 * tolerance) continue;
    knots.push_back({place, halves[n]});
    flat.emplace_back(place.x(), place.y(), 0);
  }
  const std::vector<Vector> smooth = smoothPath(flat, tolerance);
  Polyline line{knots.front()};
  auto point = smooth.begin() + 1;
  for (auto knot = knots.begin() + 1; knot != knots.end(); ++knot) {
    Polyline span{line.back()};
    const double rounding = 1e-12 * (1 + knot->place.norm() + line.back().place.norm());
    while (point != smooth.end() && (span.back().place - knot->place).norm() > rounding)
      span.push_back({(point++)->head<2>(), knot->half});
    addSpan(line, span, knot->half);
  }
  if (line.size() == 1) line.push_back(line.front());
  return line;
}

Curves SweptPath::curvesOf(const std::vector<Polyline>& lines) const {
  // Each run is measured from its nearest periodic copy, so it must be short beside the period.
  const double longest = period_ / (4 * kPiecesPerRun);
  Curves curves = plane_;
  for (const Polyline& whole : lines) {
    scene_->spend(
        *keys_, whole.size() + static_cast<std::size_t>(std::min(lengthOf(whole) / longest, 1e9)));
    const Polyline line = subdivided(whole, longest);
    const std::size_t pieces = line.size() - 1;
    const std::size_t runs = (pieces + kPiecesPerRun - 1) / kPiecesPerRun;
    for (std::size_t n = 0; n < runs; ++n) {
      const std::size_t first = n * pieces / runs;
      curves.runs.push_back(
          runOf(std::span(line).subspan(first, (n + 1) * pieces / runs - first + 1)));
    }
  }
  return curves;
}

double lengthOf(const Polyline& line) {
  double sum = 0;
  for (std::size_t n = 1; n < line.size(); ++n) sum += (line[n].place - line[n - 1].place).norm();
  return sum;
}

Polyline subdivided(const Polyline& line, double longest) {
  Polyline fine{line.front()};
  for (std::size_t n = 1; n < line.size(); ++n) {
    const auto& [from, fromHalf] = line[n - 1];
    const PlanePoint chord = line[n].place - from;
    const int parts =
        chord.norm() > longest ? static_cast<int>(std::ceil(chord.norm() / longest)) : 1;
    for (int part = 1; part <= parts; ++part) {
      const double share = static_cast<double>(part) / parts;
      fine.push_back({from + share * chord, std::lerp(fromHalf, line[n].half, share)});
    }
  }
  return fine;
}

}  // namespace marble3d
