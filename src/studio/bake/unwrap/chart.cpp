#include "studio/bake/unwrap/chart.h"

#include "studio/model/weld.h"

namespace marble3d {
namespace {

/// Andrew's monotone chain.
std::vector<Point2> convexHull(std::vector<Point2> points) {
  std::ranges::sort(points, {},
                    [](const Point2& point) { return std::pair(point.x(), point.y()); });
  std::vector<Point2> hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t first = hull.size();
    for (const Point2& point : points) {
      while (hull.size() >= first + 2) {
        const Point2 side = hull.back() - hull[hull.size() - 2];
        if (Point2(-side.y(), side.x()).dot(point - hull.back()) > 0) break;
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Eigen::AlignedBox2d boxOf(std::span<const Point2> points, const Eigen::Matrix2d& rotation) {
  Eigen::AlignedBox2d box;
  for (const Point2& point : points) box.extend(rotation * point);
  return box;
}

/// The smallest box has a side along an edge of the hull.
Eigen::Matrix2d tightestRotation(std::span<const Point2> hull) {
  constexpr std::size_t kMostTries = 128;
  Eigen::Matrix2d best = Eigen::Matrix2d::Identity();
  double least = INFINITY;
  for (std::size_t n = 0; n < hull.size(); n += 1 + hull.size() / kMostTries) {
    const Point2 along = (hull[(n + 1) % hull.size()] - hull[n]).normalized();
    if (along.isZero()) continue;
    const Eigen::Matrix2d rotation{{along.x(), along.y()}, {-along.y(), along.x()}};
    const Point2 size = boxOf(hull, rotation).sizes();
    if (size.prod() >= least) continue;
    least = size.prod();
    best = size.x() >= size.y() ? rotation : Eigen::Matrix2d{{0, 1}, {-1, 0}} * rotation;
  }
  return best;
}

}  // namespace

Surface::Surface(const Mesh& source) : mesh(&source), adjacency(source, kSeamWidth) {
  const double leastHeight = kSeamWidth * source.box().sizes().maxCoeff();
  const std::vector<bool> isReversed = adjacency.shells().isReversed;
  for (std::uint32_t n = 0; n < source.triangles.size(); ++n) {
    const Vector facing = source.areaOf(source.triangles[n]) * (isReversed[n] ? -1 : 1);
    const double length = (cornerAt(3 * n) - cornerAt(3 * n + 1)).norm() +
                          (cornerAt(3 * n) - cornerAt(3 * n + 2)).norm();
    area += areas.emplace_back(facing.norm());
    normals.emplace_back(4 * areas.back() > leastHeight * length ? facing.normalized()
                                                                 : Vector::Zero());
  }
}

double facingOf(const Surface& surface, std::span<const std::uint32_t> triangles,
                const Vector& axis) {
  double least = 1;
  for (const std::uint32_t triangle : triangles) {
    const Vector& normal = surface.normals[triangle];
    if (!normal.isZero(0)) least = std::min(least, normal.dot(axis));
  }
  return least;
}

Chart projectPatch(const Surface& surface, Patch patch, std::vector<std::uint32_t> rim) {
  Chart chart{std::move(patch.triangles), std::move(rim), {}, {}, {}};
  Vector sum = Vector::Zero();
  for (const std::uint32_t triangle : chart.triangles) {
    sum += surface.areas[triangle] * surface.normals[triangle];
    chart.area += surface.areas[triangle];
  }
  const bool meanIsBetter =
      !sum.isZero(0) && facingOf(surface, chart.triangles, sum.normalized()) >=
                            facingOf(surface, chart.triangles, patch.axis);
  const Vector axis = meanIsBetter ? sum.normalized() : patch.axis;
  const double scale = std::sqrt(chart.area / std::max(sum.dot(axis), kLeastFacing * chart.area));

  // V points down, so this way round the front of a triangle is not a mirror image.
  Eigen::Matrix<double, 2, 3> plane;
  plane << perpendicular(axis).transpose(), perpendicular(axis).cross(axis).transpose();
  if (chart.area > 0) plane *= scale;
  const Vector& start = surface.cornerAt(3 * chart.triangles.front());
  std::vector<Point2> outline{Point2::Zero(), Point2::Zero()};
  for (const std::uint32_t side : chart.rim) {
    for (const std::uint32_t end : {side, Adjacency::next(side)})
      outline.emplace_back(plane * (surface.cornerAt(end) - start));
  }
  const std::vector<Point2> hull = convexHull(std::move(outline));
  const Eigen::Matrix2d rotation = tightestRotation(hull);
  const Eigen::AlignedBox2d box = boxOf(hull, rotation);
  chart.projection = rotation * plane;
  chart.origin = start + chart.projection.transpose() * box.min() / plane.row(0).squaredNorm();
  chart.size = box.sizes();
  return chart;
}

}  // namespace marble3d
