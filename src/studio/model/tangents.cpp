#include "studio/model/tangents.h"

#include <algorithm>

namespace marble3d {

Eigen::Matrix3d tangentFrame(const Vector& normal, const Tangent& tangent) {
  Eigen::Matrix3d frame;
  frame << tangent.head<3>().normalized(),
      std::copysign(1.0, tangent.w()) * normal.cross(tangent.head<3>()).normalized(),
      normal.normalized();
  return frame;
}

std::vector<Tangent> cornerTangents(const Mesh& mesh, std::span<const Uv> uvs,
                                    std::span<const std::uint32_t> vertices) {
  const std::size_t corners = 3 * mesh.triangles.size();
  const auto normalAt = [&](std::size_t corner) -> Vector {
    const Triangle& triangle = mesh.triangles[corner / 3];
    const Vector normal =
        mesh.normals.empty() ? mesh.areaOf(triangle) : mesh.normals[triangle.at(corner % 3)];
    return normal.allFinite() && !normal.isZero(0) ? normal.stableNormalized() : Vector::UnitZ();
  };
  // Each vertex has two sums: the even one for a sign of 1, and the odd one for -1.
  std::vector<std::size_t> sumOfCorners(corners);
  std::vector<Vector> sums;
  for (std::size_t corner = 0; corner < corners; ++corner) {
    const Triangle& triangle = mesh.triangles[corner / 3];
    const auto [a, b, c] = std::array{triangle.at(corner % 3), triangle.at((corner + 1) % 3),
                                      triangle.at((corner + 2) % 3)};
    const Vector toB = mesh.positions[b] - mesh.positions[a];
    const Vector toC = mesh.positions[c] - mesh.positions[a];
    const Uv uvToB = uvs[b] - uvs[a];
    const Uv uvToC = uvs[c] - uvs[a];
    const double uvArea = uvToB.x() * uvToC.y() - uvToB.y() * uvToC.x();
    const Vector right = uvArea * (uvToC.y() * toB - uvToB.y() * toC);
    const Vector up = uvArea * (uvToC.x() * toB - uvToB.x() * toC);
    const Vector normal = normalAt(corner);
    const std::size_t vertex = mesh.normals.empty() ? corner : vertices.empty() ? a : vertices[a];
    const std::size_t sum = 2 * vertex + (normal.cross(right).dot(up) < 0 ? 1 : 0);
    sums.resize(std::max(sums.size(), sum + 1), Vector::Zero());
    const double angle = std::atan2(toB.cross(toC).norm(), toB.dot(toC));
    sums[sum] += angle * across(right, normal).stableNormalized();
    sumOfCorners[corner] = sum;
  }
  std::vector<Tangent> tangents(corners);
  for (std::size_t corner = 0; corner < corners; ++corner) {
    const Vector& sum = sums[sumOfCorners[corner]];
    tangents[corner] << (sum.norm() > 1e-12 ? sum.normalized() : perpendicular(normalAt(corner))),
        sumOfCorners[corner] % 2 == 0 ? 1 : -1;
  }
  return tangents;
}

}  // namespace marble3d
