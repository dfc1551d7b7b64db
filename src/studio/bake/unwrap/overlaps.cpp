// All the triangles of a chart face one way. So if it overlaps itself, some at its rim do.
#include "studio/bake/unwrap/overlaps.h"

namespace marble3d {
namespace {

/// In texels. Filtering reaches across a gap as narrow as the first, and it shows if the surface is
/// further apart there than the second.
constexpr double kNarrowGap = 2;
constexpr double kVisibleStep = 12;

/// A triangle at the rim, cut down to a small one on its side there. Whole ones could all meet, as
/// in a fan. The rim leads from its first corner to its second.
struct RimTriangle {
  std::uint32_t side;
  std::array<Point2, 3> corners;
  Eigen::AlignedBox2d box;
};

bool hasSeparatingSide(const RimTriangle& own, const RimTriangle& other, double slack) {
  for (int n = 0; n < 3; ++n) {
    const Point2& start = own.corners.at(n);
    const Point2 along = (own.corners.at((n + 1) % 3) - start).normalized();
    Point2 inward(-along.y(), along.x());
    const double height = inward.dot(own.corners.at((n + 2) % 3) - start);
    if (height < 0) inward = -inward;
    const auto isOutside = [&](const Point2& corner) {
      return inward.dot(corner - start) <= slack;
    };
    if (std::abs(height) <= slack || std::ranges::all_of(other.corners, isOutside)) return true;
  }
  return false;
}

/// Whether an end of one rim edge is near the other edge in the chart alone.
bool isAcrossStep(const Surface& surface, const RimTriangle& own, const RimTriangle& other,
                  double texel) {
  const Point2 along = other.corners[1] - other.corners[0];
  if (along.isZero(0)) return false;
  for (int n = 0; n < 2; ++n) {
    const Point2 offset = own.corners.at(n) - other.corners[0];
    const double share = std::clamp(offset.dot(along) / along.squaredNorm(), 0.0, 1.0);
    if ((offset - share * along).norm() > kNarrowGap * texel) continue;
    const Vector nearest = (1 - share) * surface.cornerAt(other.side) +
                           share * surface.cornerAt(Adjacency::next(other.side));
    const Vector& end = surface.cornerAt(n == 0 ? own.side : Adjacency::next(own.side));
    if ((end - nearest).norm() > kVisibleStep * texel) return true;
  }
  return false;
}

}  // namespace

std::optional<std::array<std::uint32_t, 2>> findOverlap(const Surface& surface, const Chart& chart,
                                                        double texel) {
  std::vector<RimTriangle> rim;
  for (const std::uint32_t first : chart.rim) {
    RimTriangle& added = rim.emplace_back();
    added.side = first;
    auto& [start, end, tip] = added.corners;
    start = chart.flat(surface.cornerAt(first));
    end = chart.flat(surface.cornerAt(Adjacency::next(first)));
    const Point2 middle = (start + end) / 2;
    const Point2 inward =
        chart.flat(surface.cornerAt(Adjacency::next(Adjacency::next(first)))) - middle;
    tip = middle + std::min(inward.norm(), (end - start).norm() + texel) * inward.normalized();
    for (const Point2& corner : added.corners)
      added.box.extend(corner).extend(corner + Point2::Constant(kNarrowGap * texel));
  }
  std::ranges::sort(rim, {},
                    [](const RimTriangle& one) { return std::pair(one.box.min().x(), one.side); });

  // The middle one of several is unlikely to be at an end, so that cutting there halves a screw.
  constexpr std::size_t kEnough = 63;
  const double slack = 0.01 * texel;
  std::vector<std::array<std::uint32_t, 2>> found;
  for (auto a = rim.begin(); a != rim.end() && found.size() < kEnough; ++a) {
    for (auto b = a + 1; b != rim.end() && b->box.min().x() <= a->box.max().x(); ++b) {
      if (a->side / 3 == b->side / 3 || !a->box.intersects(b->box)) continue;
      if ((!hasSeparatingSide(*a, *b, slack) && !hasSeparatingSide(*b, *a, slack)) ||
          isAcrossStep(surface, *a, *b, texel) || isAcrossStep(surface, *b, *a, texel))
        found.push_back({a->side / 3, b->side / 3});
    }
  }
  if (found.empty()) return std::nullopt;
  return found[found.size() / 2];
}

}  // namespace marble3d
