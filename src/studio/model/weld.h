// Which vertices are in one place, whatever their normals and UVs.
#pragma once

#include "studio/model/mesh.h"

namespace marble3d {

/// Seams that were computed twice, or rounded to floats, differ by less than this share of a mesh.
constexpr double kSeamWidth = 1e-6;

/// For each vertex, the first that is within a distance of it, given as a share of the mesh's size.
std::vector<std::uint32_t> firstAtSamePlace(const Mesh& mesh, double tolerance);

std::vector<Triangle> renumbered(std::vector<Triangle> triangles,
                                 std::span<const std::uint32_t> numbers);

inline bool isCollapsed(const Triangle& triangle) {
  return triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0];
}

/// Numbers the vertices that the triangles use from zero, in their order. Gives the old numbers.
std::vector<std::uint32_t> renumberUsed(std::vector<Triangle>& triangles, std::size_t vertices);

/// Like renumberUsed(), for triangles that may use only a short stretch of a long vertex list.
std::vector<std::uint32_t> takeUsedVertices(std::vector<Triangle>& triangles);

inline void dropUnusedVertices(Mesh& mesh) {
  mesh.pickVertices(renumberUsed(mesh.triangles, mesh.positions.size()));
}

/// Joins the vertices that are in one place. Each has the mean normal of those that it replaces.
void weld(Mesh& mesh);

}  // namespace marble3d
