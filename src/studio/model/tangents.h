#pragma once

#include "studio/model/mesh.h"

namespace marble3d {

/// As glTF has it: a unit vector along which u grows, and then 1 or -1. That sign times normal ×
/// tangent points up the texture.
using Tangent = Eigen::Vector4d;

/// Returns a matrix whose columns are the unit tangent, bitangent and normal.
Eigen::Matrix3d tangentFrame(const Vector& normal, const Tangent& tangent);

/// For each corner of the triangles, in order. As in MikkTSpace, it is the mean by angle over the
/// faces at a vertex whose UVs are wound the same way. `vertices` gives each vertex a number that
/// its copies share, and is empty if there are no copies. With no normals, each face is flat.
std::vector<Tangent> cornerTangents(const Mesh& mesh, std::span<const Uv> uvs,
                                    std::span<const std::uint32_t> vertices = {});

}  // namespace marble3d
