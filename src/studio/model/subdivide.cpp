#include "studio/model/subdivide.h"

#include <tbb/parallel_sort.h>

#include <algorithm>
#include <utility>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

constexpr std::uint32_t kNotSplit = kNoIndex;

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

/// Tests a quadrilateral whose current diagonal runs from corner 0 to corner 2.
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

/// Splits some parts in step with a welded copy of them all, whose edges decide.
class Subdivider {
 public:
  Subdivider(std::span<Part* const> parts, double longestEdge)
      : parts_(parts), longestEdge_(longestEdge), welded_(joinedShapes(parts)) {
    welded_.uvs.clear();
    welded_.parts.clear();
    welded_.triangles = renumbered(welded_.triangles, firstAtSamePlace(welded_, kSeamWidth));
    finest_ = 4 * welded_.area() / (longestEdge * longestEdge);
    verdicts_.assign(welded_.triangles.size(), Verdict::unknown);
    // No triangle with such edges is larger than half their square, which tells early if it is
    // hopeless.
    if (2 * welded_.area() / (longestEdge * longestEdge) > limits::kTriangles)
      refuseEdge(longestEdge);
  }

  /// Roughly, if it has to be split everywhere.
  [[nodiscard]] double progress() const {
    return std::min(static_cast<double>(verdicts_.size()) / (finest_ + 1), 0.9);
  }

  /// False if there was nothing left to split.
  bool splitLongest(const KeepCoarse& keepCoarse) {
    const Edges edges(welded_);
    std::vector<double> lengths;
    for (const auto& [a, b] : edges.ends)
      lengths.push_back((welded_.positions[a] - welded_.positions[b]).norm());
    judge(edges, lengths, keepCoarse);

    std::vector<double> scores(lengths.size());
    for (std::size_t n = 0; n < verdicts_.size(); ++n) {
      if (verdicts_[n] != Verdict::coarse) continue;
      for (const std::uint32_t edge : edges.ofTriangles[n]) scores[edge] = lengths[edge];
    }
    const double longest = std::ranges::max(scores);
    if (longest < longestEdge_) return false;
    split(edges, scores, std::max(longestEdge_, 0.6 * longest));
    if (welded_.triangles.size() > limits::kTriangles) refuseEdge(longestEdge_);
    return true;
  }

 private:
  enum class Verdict : std::uint8_t { unknown, coarse, fine };

  void judge(const Edges& edges, std::span<const double> lengths, const KeepCoarse& keepCoarse) {
    const auto isLong = [&](std::uint32_t edge) { return lengths[edge] >= longestEdge_; };
    std::size_t first = 0;
    for (Part* part : parts_) {
      std::vector<std::uint32_t> triangles;
      for (std::uint32_t n = 0; n < part->mesh.triangles.size(); ++n) {
        if (verdicts_[first + n] != Verdict::unknown) continue;
        verdicts_[first + n] = Verdict::fine;
        if (std::ranges::any_of(edges.ofTriangles[first + n], isLong)) triangles.push_back(n);
      }
      keepCoarse(*part, triangles);
      for (const std::uint32_t n : triangles) verdicts_[first + n] = Verdict::coarse;
      first += part->mesh.triangles.size();
    }
  }

  void split(const Edges& edges, std::span<const double> scores, double least) {
    std::size_t first = 0;
    for (Part* part : parts_) {
      const Edges own(part->mesh);
      std::vector<double> ownScores(own.ends.size());
      for (const auto& sides : own.ofTriangles) {
        for (int n = 0; n < 3; ++n) ownScores[sides.at(n)] = scores[edges.ofTriangles[first].at(n)];
        ++first;
      }
      for (std::size_t edge = 0; edge < ownScores.size(); ++edge) {
        if (ownScores[edge] >= least) part->middles.push_back(own.ends[edge]);
      }
      splitEdges(part->mesh, own, ownScores, least);
    }

    std::vector<Verdict> verdicts;
    for (std::size_t n = 0; n < verdicts_.size(); ++n) {
      const auto cuts = std::ranges::count_if(edges.ofTriangles[n],
                                              [&](auto edge) { return scores[edge] >= least; });
      const bool isSettled = cuts == 0 || verdicts_[n] == Verdict::fine;
      verdicts.insert(verdicts.end(), cuts + 1, isSettled ? verdicts_[n] : Verdict::unknown);
    }
    verdicts_ = std::move(verdicts);
    splitEdges(welded_, edges, scores, least);
  }

  std::span<Part* const> parts_;
  double longestEdge_;
  Mesh welded_;
  double finest_;  ///< About how many triangles that makes.
  std::vector<Verdict> verdicts_;
};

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
  std::vector<std::uint32_t> firstSides(edges.ends.size(), kNoIndex);
  std::vector<Flip> flips;
  for (std::uint32_t side = 0; side < 3 * mesh.triangles.size(); ++side) {
    const std::uint32_t edge = edges.ofTriangles[side / 3].at(side % 3);
    const std::uint32_t first = std::exchange(firstSides[edge], side);
    if (first == kNoIndex) continue;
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

void subdivide(std::span<Part* const> parts, double longestEdge, const KeepCoarse& keepCoarse,
               const Job& job) {
  Subdivider subdivider(parts, longestEdge);
  while (subdivider.splitLongest(keepCoarse)) job.progress(subdivider.progress());
}

}  // namespace marble3d
