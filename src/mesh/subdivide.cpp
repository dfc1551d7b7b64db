#include "mesh/subdivide.h"

#include <tbb/parallel_sort.h>

#include <algorithm>
#include <utility>

#include "base/fail.h"
#include "base/limits.h"

namespace marble3d {
namespace {

constexpr std::uint32_t kNotSplit = ~std::uint32_t{0};

std::uint32_t addMiddle(Mesh& mesh, std::uint32_t a, std::uint32_t b) {
  mesh.positions.emplace_back((mesh.positions[a] + mesh.positions[b]) / 2);
  if (!mesh.uvs.empty()) mesh.uvs.emplace_back((mesh.uvs[a] + mesh.uvs[b]) / 2);
  if (!mesh.normals.empty()) {
    const Vector sum = mesh.normals[a] + mesh.normals[b];
    mesh.normals.push_back(sum.isZero() ? Vector(mesh.normals[a]) : sum.normalized());
  }
  return static_cast<std::uint32_t>(mesh.positions.size() - 1);
}

/// Cuts from the middle of the edge with the highest score to the far corner, and then halves each
/// half whose outer edge is split too. Longest edge first keeps triangles from becoming slivers.
void splitTriangle(Triangle corners, Triangle middles, int first, std::vector<Triangle>& result) {
  std::rotate(corners.begin(), corners.begin() + first, corners.end());
  std::rotate(middles.begin(), middles.begin() + first, middles.end());
  const auto [a, b, c] = corners;
  const auto [ab, bc, ca] = middles;
  if (ab == kNotSplit) return result.push_back(corners);
  if (bc == kNotSplit) {
    result.push_back({ab, b, c});
  } else {
    result.insert(result.end(), {{ab, b, bc}, {ab, bc, c}});
  }
  if (ca == kNotSplit) {
    result.push_back({a, ab, c});
  } else {
    result.insert(result.end(), {{a, ab, ca}, {ca, ab, c}});
  }
}

/// Of a quadrilateral that is now cut from corner 0 to corner 2.
bool isFlatAndConvex(const Mesh& mesh, const std::array<std::uint32_t, 4>& around) {
  constexpr double kSlack = 1e-6;
  // Corner 1 in terms of the other three, from corner 0.
  const auto sidesOf = [&](const auto& places) {
    return std::array{(places[around[1]] - places[around[0]]).eval(),
                      (places[around[2]] - places[around[0]]).eval(),
                      (places[around[3]] - places[around[0]]).eval()};
  };
  const auto [beside, diagonal, other] = sidesOf(mesh.positions);
  const Vector normal = diagonal.cross(other);
  const double along = beside.cross(other).dot(normal) / normal.squaredNorm();
  const double back = -diagonal.cross(beside).dot(normal) / normal.squaredNorm();
  if (!(back > kSlack && along > kSlack && along < 1 + back - kSlack)) return false;
  const auto agrees = [&](const auto& sides) {
    return (along * sides[1] - back * sides[2]).isApprox(sides[0], kSlack);
  };
  return agrees(sidesOf(mesh.positions)) && (mesh.uvs.empty() || agrees(sidesOf(mesh.uvs)));
}

[[noreturn]] void refuseEdge(double longestEdge) {
  refuse("edges of {:g} need more than the limit of {} triangles; make `edge` longer", longestEdge,
         limits::kTriangles);
}

}  // namespace

Edges::Edges(const Mesh& mesh) : ofTriangles(mesh.triangles.size()) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> sides;  // Both ends, and the corner.
  for (const Triangle& triangle : mesh.triangles) {
    for (int corner = 0; corner < 3; ++corner) {
      const auto [low, high] = std::minmax(triangle.at(corner), triangle.at((corner + 1) % 3));
      sides.emplace_back(std::uint64_t{low} << 32U | high, sides.size());
    }
  }
  tbb::parallel_sort(sides);
  if (!std::ranges::is_sorted(sides)) throw Cancelled();  // It takes no context for runWhole().
  for (const auto& [key, side] : sides) {
    const std::array edge{static_cast<std::uint32_t>(key >> 32U), static_cast<std::uint32_t>(key)};
    if (ends.empty() || ends.back() != edge) ends.push_back(edge);
    ofTriangles[side / 3].at(side % 3) = static_cast<std::uint32_t>(ends.size() - 1);
  }
}

void splitEdges(Mesh& mesh, const Edges& edges, std::span<const double> scores, double least) {
  std::vector<std::uint32_t> middles;
  for (const auto& [a, b] : edges.ends) {
    middles.push_back(scores[middles.size()] >= least ? addMiddle(mesh, a, b) : kNotSplit);
  }
  std::vector<Triangle> triangles;
  for (std::size_t n = 0; n < mesh.triangles.size(); ++n) {
    const auto& own = edges.ofTriangles[n];
    const auto* highest =
        std::ranges::max_element(own, {}, [&](auto edge) { return scores[edge]; });
    splitTriangle(mesh.triangles[n], {middles[own[0]], middles[own[1]], middles[own[2]]},
                  static_cast<int>(highest - own.begin()), triangles);
  }
  mesh.triangles = std::move(triangles);
}

std::vector<Flip> possibleFlips(const Mesh& mesh, const Edges& edges) {
  constexpr std::uint32_t kUnseen = ~std::uint32_t{0};
  std::vector<std::uint32_t> firstSides(edges.ends.size(), kUnseen);
  std::vector<Flip> flips;
  for (std::uint32_t side = 0; side < 3 * mesh.triangles.size(); ++side) {
    const std::uint32_t edge = edges.ofTriangles[side / 3].at(side % 3);
    const std::uint32_t first = std::exchange(firstSides[edge], side);
    if (first == kUnseen) continue;
    const auto corner = [&](std::uint32_t of, int after) {
      return mesh.triangles[of / 3].at((of + after) % 3);
    };
    const std::array around{corner(first, 0), corner(side, 2), corner(first, 1), corner(first, 2)};
    if (corner(side, 0) == around[2] && isFlatAndConvex(mesh, around)) {
      flips.push_back({edge, {first / 3, side / 3}, {around[3], around[1]}});
    }
  }
  return flips;
}

void flip(Mesh& mesh, const Flip& flip) {
  for (int n = 0; n < 2; ++n) {
    Triangle& triangle = mesh.triangles[flip.triangles.at(n)];
    std::rotate(triangle.begin(), std::ranges::find(triangle, flip.otherEnds.at(n)),
                triangle.end());
    triangle[2] = flip.otherEnds.at(1 - n);
  }
}

void subdivide(Mesh& mesh, double longestEdge, const Job& job) {
  // No triangle with such edges is larger than half their square, which tells early if it is
  // hopeless.
  double squares = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    squares +=
        (mesh.positions[b] - mesh.positions[a]).cross(mesh.positions[c] - mesh.positions[a]).norm();
  }
  if (squares / (longestEdge * longestEdge) > limits::kTriangles) refuseEdge(longestEdge);

  while (true) {
    job.stopIfCancelled();
    const Edges edges(mesh);
    std::vector<double> lengths;
    for (const auto& [a, b] : edges.ends)
      lengths.push_back((mesh.positions[a] - mesh.positions[b]).norm());
    const double longest = std::ranges::max(lengths);
    if (longest < longestEdge) return;
    splitEdges(mesh, edges, lengths, std::max(longestEdge, 0.6 * longest));
    if (mesh.triangles.size() > limits::kTriangles) refuseEdge(longestEdge);
  }
}

}  // namespace marble3d
