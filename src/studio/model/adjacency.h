#pragma once

#include "studio/model/mesh.h"

namespace marble3d {

/// Which triangles meet, by their places alone, so across seams of normals and UVs too. Side
/// 3t + n leads from corner n of triangle t.
struct Adjacency {
  /// The triangles, with one index for all the vertices at the same position. A collapsed triangle
  /// has no neighbours.
  std::vector<Triangle> welded;
  std::vector<std::uint32_t> twins;  ///< For each side, the one that it lies against, or kNoIndex.

  /// Where more than two triangles meet, each is paired with the next through the solid, and
  /// within its own part if it can be.
  Adjacency(const Mesh& mesh, double tolerance);

  [[nodiscard]] static std::uint32_t next(std::uint32_t side) {
    return side - side % 3 + (side + 1) % 3;
  }
  [[nodiscard]] std::uint32_t startOf(std::uint32_t side) const {
    return welded[side / 3][side % 3];
  }
  [[nodiscard]] std::uint32_t endOf(std::uint32_t side) const { return startOf(next(side)); }

  struct Shells {
    std::vector<std::uint32_t> ofTriangles;  ///< Connected triangles have one number, from 0.
    std::vector<bool> isReversed;            ///< Wound against most of its shell.
    std::uint32_t count = 0;
  };
  [[nodiscard]] Shells shells() const;
};

}  // namespace marble3d
