#include "studio/model/adjacency.h"

#include "core/base/parallel.h"
#include "studio/model/groups.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

/// Each triangle at an edge is compared with at most this many other triangles.
constexpr std::size_t kMostCandidates = 32;

/// The direction from a side into its triangle.
Vector inwards(const Mesh& mesh, std::uint32_t side) {
  const Triangle& triangle = mesh.triangles[side / 3];
  const Vector& start = mesh.positions[triangle[side % 3]];
  return across(mesh.positions[triangle[(side + 2) % 3]] - start,
                (mesh.positions[triangle[(side + 1) % 3]] - start).normalized());
}

/// The angle from one triangle to another through the solid. The back of a sheet is a whole turn
/// from its front, and another part more than that.
double costOfPairing(const Mesh& mesh, std::uint32_t side, std::uint32_t other) {
  constexpr double kLeastAngle = 1e-4;
  const Triangle& triangle = mesh.triangles[side / 3];
  const Vector way = inwards(mesh, other);
  const double angle = std::atan2(-mesh.areaOf(triangle).normalized().dot(way),
                                  inwards(mesh, side).normalized().dot(way));
  const bool isForeign =
      !mesh.parts.empty() && mesh.parts[triangle[0]] != mesh.parts[mesh.triangles[other / 3][0]];
  return angle + (angle < kLeastAngle ? kRadiansPerTurn : 0) + (isForeign ? kRadiansPerTurn : 0);
}

void pairSidesOfEdge(const Mesh& mesh, std::span<const std::uint32_t> sides, Adjacency& adjacency) {
  std::vector<std::uint32_t>& twins = adjacency.twins;
  if (sides.size() == 2) {
    twins[sides[0]] = sides[1];
    twins[sides[1]] = sides[0];
    return;
  }
  for (std::size_t n = 0; n < sides.size(); ++n) {
    const std::uint32_t side = sides[n];
    if (twins[side] != kNoIndex) continue;
    double least = INFINITY;
    for (std::size_t m = n + 1; m < std::min(sides.size(), n + kMostCandidates); ++m) {
      if (twins[sides[m]] != kNoIndex || adjacency.startOf(sides[m]) != adjacency.endOf(side))
        continue;
      const double cost = costOfPairing(mesh, side, sides[m]);
      if (cost >= least) continue;
      least = cost;
      twins[side] = sides[m];
    }
    if (twins[side] != kNoIndex) twins[twins[side]] = side;
  }
}

}  // namespace

Adjacency::Adjacency(const Mesh& mesh, double tolerance)
    : welded(renumbered(mesh.triangles, firstAtSamePlace(mesh, tolerance))),
      twins(3 * mesh.triangles.size(), kNoIndex) {
  const auto nowhere = static_cast<std::uint32_t>(mesh.positions.size());
  std::vector<std::uint32_t> lowerEnds(twins.size());
  for (std::uint32_t side = 0; side < twins.size(); ++side)
    lowerEnds[side] =
        isCollapsed(welded[side / 3]) ? nowhere : std::min(startOf(side), endOf(side));
  const Groups byLowerEnd(lowerEnds, nowhere + 1);
  const auto higherEnd = [&](std::uint32_t side) { return std::max(startOf(side), endOf(side)); };
  parallelRuns(nowhere, [&](std::size_t firstVertex, std::size_t endVertex) {
    std::vector<std::uint32_t> sides;
    for (std::size_t vertex = firstVertex; vertex < endVertex; ++vertex) {
      sides.assign(byLowerEnd[vertex].begin(), byLowerEnd[vertex].end());
      std::ranges::sort(sides, {}, [&](auto side) { return std::pair(higherEnd(side), side); });
      for (auto first = sides.begin(); first != sides.end();) {
        const auto end =
            std::ranges::upper_bound(first, sides.end(), higherEnd(*first), {}, higherEnd);
        pairSidesOfEdge(mesh, {first, end}, *this);
        first = end;
      }
    }
  });
}

Adjacency::Shells Adjacency::shells() const {
  Shells found{std::vector(welded.size(), kNoIndex), std::vector(welded.size(), false)};
  std::vector<std::uint32_t> shell;
  for (std::uint32_t seed = 0; seed < welded.size(); ++seed) {
    if (found.ofTriangles[seed] != kNoIndex) continue;
    shell = {seed};
    found.ofTriangles[seed] = found.count;
    std::size_t reversed = 0;
    for (std::size_t n = 0; n < shell.size(); ++n) {
      const std::uint32_t triangle = shell[n];
      if (found.isReversed[triangle]) ++reversed;
      for (std::uint32_t side = 3 * triangle; side < 3 * triangle + 3; ++side) {
        const std::uint32_t twin = twins[side];
        if (twin == kNoIndex || found.ofTriangles[twin / 3] != kNoIndex) continue;
        found.ofTriangles[twin / 3] = found.count;
        found.isReversed[twin / 3] = found.isReversed[triangle] != (startOf(side) == startOf(twin));
        shell.push_back(twin / 3);
      }
    }
    if (2 * reversed > shell.size()) {
      for (const std::uint32_t triangle : shell) found.isReversed[triangle].flip();
    }
    ++found.count;
  }
  return found;
}

}  // namespace marble3d
