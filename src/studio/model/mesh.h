#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/base/color.h"
#include "core/base/geometry.h"

namespace marble3d {

/// Anticlockwise, seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

inline void reverseWinding(std::span<Triangle> triangles) {
  for (Triangle& triangle : triangles) std::swap(triangle[1], triangle[2]);
}

/// From the top left of a texture, as in glTF.
using Uv = Eigen::Vector2d;

/// To or from the UVs of other formats, which start at the bottom left.
inline Uv flipped(const Uv& uv) { return {uv.x(), 1 - uv.y()}; }

constexpr std::uint32_t kNoIndex = ~std::uint32_t{0};

/// Each list after the positions has one entry for each of them, or is empty.
struct Mesh {
  std::vector<Triangle> triangles{};
  std::vector<Vector> positions{};
  std::vector<Vector> normals{};
  std::vector<Uv> uvs{};
  std::vector<Color> colors{};
  std::vector<int> inks{};
  std::vector<int> parts{};  ///< Which drop, or which part of a model, each vertex belongs to.

  /// The bounding box of the triangles with non-zero area. The box is empty if there are none.
  [[nodiscard]] Box box() const;

  /// The triangle's normal, as long as its area is large.
  [[nodiscard]] Vector areaOf(const Triangle& triangle) const {
    const auto& [a, b, c] = triangle;
    return (positions[b] - positions[a]).cross(positions[c] - positions[a]) / 2;
  }
  [[nodiscard]] double area() const;

  [[nodiscard]] Vector centroidOf(const Triangle& triangle) const {
    return (positions[triangle[0]] + positions[triangle[1]] + positions[triangle[2]]) / 3;
  }

  /// Leaves copies of these vertices, in this order. The triangles are for the caller to renumber.
  void pickVertices(std::span<const std::uint32_t> vertices);

  /// Both must have the same lists.
  void append(const Mesh& other);

  /// Also turns the normals and, for a mirror image, the triangles.
  void transform(const Eigen::Affine3d& change);

  /// Gives each vertex the mean normal of its triangles.
  void findNormals();
};

/// Whether floats are too coarse for a mesh so far from the origin, as survey coordinates are.
bool isFarFromOrigin(const Box& box);

/// The surface of the cube from -1 to 1, as twelve triangles on eight vertices.
Mesh unitCube();

}  // namespace marble3d
