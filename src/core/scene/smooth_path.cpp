#include "core/scene/smooth_path.h"

#include <algorithm>
#include <cmath>

namespace marble3d {
namespace {

constexpr double kMostPiecesPerSpan = 64;

/// The velocity at `at`, when each span takes the square root of its length in time.
Vector velocityAt(const Vector& before, const Vector& at, const Vector& after) {
  const double timeIn = std::sqrt((at - before).norm());
  const double timeOut = std::sqrt((after - at).norm());
  return (at - before) / timeIn - (after - before) / (timeIn + timeOut) + (after - at) / timeOut;
}

}  // namespace

std::vector<Vector> smoothPath(std::vector<Vector> points, double tolerance) {
  const auto coincide = [&](const Vector& a, const Vector& b) {
    return (a - b).norm() < 1e-6 * tolerance;
  };
  points.erase(std::unique(points.begin(), points.end(), coincide), points.end());
  const std::size_t count = points.size();
  if (count < 3) return points;

  const bool closed = points.front() == points.back();
  const Vector before = closed ? points[count - 2] : Vector(2 * points[0] - points[1]);
  const Vector after = closed ? points[1] : Vector(2 * points[count - 1] - points[count - 2]);
  points.insert(points.begin(), before);
  points.push_back(after);

  std::vector<Vector> path{points[1]};
  for (std::size_t i = 1; i < count; ++i) {
    // The span is start + t·chord + t(1 - t)·((1 - t)·leave - t·arrive), for t from 0 to 1.
    const Vector& start = points[i];
    const Vector chord = points[i + 1] - start;
    const double time = std::sqrt(chord.norm());
    const Vector leave = time * velocityAt(points[i - 1], start, points[i + 1]) - chord;
    const Vector arrive = time * velocityAt(start, points[i + 1], points[i + 2]) - chord;

    // A chord of a curve strays by at most an eighth of the second derivative.
    const double bend = 2 * std::max((2 * leave + arrive).norm(), (leave + 2 * arrive).norm());
    const int pieces = static_cast<int>(
        std::clamp(std::ceil(std::sqrt(bend / (8 * tolerance))), 1.0, kMostPiecesPerSpan));
    for (int piece = 1; piece <= pieces; ++piece) {
      const double t = static_cast<double>(piece) / pieces;
      path.emplace_back(start + t * chord + t * (1 - t) * ((1 - t) * leave - t * arrive));
    }
  }
  return path;
}

}  // namespace marble3d
