#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/color.h"
#include "base/geometry.h"

namespace marble3d {

/// Anticlockwise, seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

/// Each list after the positions has one entry for each of them, or is empty.
struct Mesh {
  std::vector<Triangle> triangles{};
  std::vector<Vector> positions{};
  std::vector<Vector> normals{};
  std::vector<Eigen::Vector2d> uvs{};  ///< From the top left of a texture, as in glTF.
  std::vector<Color> colors{};
  std::vector<int> inks{};
  std::vector<int> parts{};  ///< Which drop each vertex belongs to.

  [[nodiscard]] Box box() const;

  /// Both must have the same lists.
  void append(const Mesh& other);

  /// Also turns the normals and, for a mirror image, the triangles.
  void transform(const Eigen::Affine3d& change);

  /// Gives each vertex the mean normal of its triangles.
  void findNormals();
};

/// The surface of the cube from -1 to 1, as twelve triangles on eight vertices.
Mesh unitCube();

}  // namespace marble3d
