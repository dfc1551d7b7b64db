#include "studio/model/weld.h"

#include <bit>
#include <utility>

namespace marble3d {
namespace {

/// Vertices, filed by the cell of a grid that they lie in.
class SpatialHash {
 public:
  SpatialHash(const Mesh& mesh, double tolerance)
      : positions_(mesh.positions),
        firsts_(std::bit_ceil(mesh.positions.size()), kNoIndex),
        nexts_(mesh.positions.size()) {
    Box box;
    for (const Vector& position : positions_) box.extend(position);
    constexpr double kLeastSize = 1e-100;  // For a single point, whose cells must not overflow.
    const double size = std::max(box.sizes().maxCoeff(), kLeastSize);
    reach_ = tolerance * size;
    cellsPerUnit_ = 1 / (std::max(32 * tolerance, 1e-9) * size);
    origin_ = box.min().array() - 0.37 / cellsPerUnit_;  // Round numbers are then inside cells.
  }

  /// A vertex that was filed near this one, or else this one, which is then filed.
  std::uint32_t findOrAdd(std::uint32_t vertex) {
    const Vector& position = positions_[vertex];
    const Size low = cellOf(position.array() - reach_);
    const Size high = cellOf(position.array() + reach_);
    for (int z = low.z(); z <= high.z(); ++z) {
      for (int y = low.y(); y <= high.y(); ++y) {
        for (int x = low.x(); x <= high.x(); ++x) {
          for (std::uint32_t n = firstIn({x, y, z}); n != kNoIndex; n = nexts_[n]) {
            if ((positions_[n] - position).lpNorm<Eigen::Infinity>() <= reach_) return n;
          }
        }
      }
    }
    nexts_[vertex] = std::exchange(firstIn(cellOf(position)), vertex);
    return vertex;
  }

 private:
  [[nodiscard]] Size cellOf(const Vector& position) const {
    return ((position - origin_) * cellsPerUnit_).cast<int>();
  }

  std::uint32_t& firstIn(const Size& cell) {
    std::uint64_t hash = 0;
    for (const int coordinate : cell) {
      hash = (hash + static_cast<std::uint32_t>(coordinate)) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    return firsts_[hash & (firsts_.size() - 1)];
  }

  std::span<const Vector> positions_;
  std::vector<std::uint32_t> firsts_;
  std::vector<std::uint32_t> nexts_;
  Vector origin_;
  double reach_;
  double cellsPerUnit_;
};

}  // namespace

std::vector<std::uint32_t> firstAtSamePlace(const Mesh& mesh, double tolerance) {
  SpatialHash hash(mesh, tolerance);
  std::vector<std::uint32_t> firsts(mesh.positions.size());
  for (std::uint32_t n = 0; n < firsts.size(); ++n) firsts[n] = hash.findOrAdd(n);
  return firsts;
}

std::vector<Triangle> renumbered(std::vector<Triangle> triangles,
                                 std::span<const std::uint32_t> numbers) {
  for (Triangle& triangle : triangles) {
    for (std::uint32_t& corner : triangle) corner = numbers[corner];
  }
  return triangles;
}

std::vector<std::uint32_t> renumberUsed(std::vector<Triangle>& triangles, std::size_t vertices) {
  std::vector<std::uint32_t> numbers(vertices, kNoIndex);
  for (const Triangle& triangle : triangles) {
    for (const std::uint32_t corner : triangle) numbers[corner] = 0;
  }
  std::vector<std::uint32_t> kept;
  for (std::uint32_t n = 0; n < numbers.size(); ++n) {
    if (numbers[n] == kNoIndex) continue;
    numbers[n] = static_cast<std::uint32_t>(kept.size());
    kept.push_back(n);
  }
  triangles = renumbered(std::move(triangles), numbers);
  return kept;
}

std::vector<std::uint32_t> takeUsedVertices(std::vector<Triangle>& triangles) {
  std::uint32_t first = kNoIndex;
  std::uint32_t last = 0;
  for (const Triangle& triangle : triangles) {
    first = std::min(first, std::ranges::min(triangle));
    last = std::max(last, std::ranges::max(triangle));
  }
  for (Triangle& triangle : triangles) {
    for (std::uint32_t& corner : triangle) corner -= first;
  }
  std::vector<std::uint32_t> used = renumberUsed(triangles, last - first + 1);
  for (std::uint32_t& vertex : used) vertex += first;
  return used;
}

void weld(Mesh& mesh) {
  const std::vector<std::uint32_t> firsts = firstAtSamePlace(mesh, 0);
  for (std::size_t n = 0; n < mesh.normals.size(); ++n) {
    if (firsts[n] != n) mesh.normals[firsts[n]] += mesh.normals[n];
  }
  for (Vector& normal : mesh.normals)
    normal = normal.isZero(0) ? Vector::UnitY() : normal.stableNormalized();
  mesh.triangles = renumbered(std::move(mesh.triangles), firsts);
  dropUnusedVertices(mesh);
}

}  // namespace marble3d
