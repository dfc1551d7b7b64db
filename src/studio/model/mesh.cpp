#include "studio/model/mesh.h"

namespace marble3d {

Box Mesh::box() const {
  Box box;
  for (const Triangle& triangle : triangles) {
    if (areaOf(triangle).isZero(0)) continue;
    for (const std::uint32_t corner : triangle) box.extend(positions[corner]);
  }
  return box;
}

double Mesh::area() const {
  double sum = 0;
  for (const Triangle& triangle : triangles) sum += areaOf(triangle).norm();
  return sum;
}

void Mesh::pickVertices(std::span<const std::uint32_t> vertices) {
  const auto pick = [&]<class List>(List& list) {
    if (list.empty()) return;
    List picked;
    picked.reserve(vertices.size());
    for (const std::uint32_t vertex : vertices) picked.push_back(list[vertex]);
    list = std::move(picked);
  };
  pick(positions);
  pick(normals);
  pick(uvs);
  pick(colors);
  pick(inks);
  pick(parts);
}

void Mesh::append(const Mesh& other) {
  const auto first = static_cast<std::uint32_t>(positions.size());
  for (const auto& [a, b, c] : other.triangles)
    triangles.push_back({first + a, first + b, first + c});
  const auto extend = [](auto& list, const auto& more) {
    list.insert(list.end(), more.begin(), more.end());
  };
  extend(positions, other.positions);
  extend(normals, other.normals);
  extend(uvs, other.uvs);
  extend(colors, other.colors);
  extend(inks, other.inks);
  extend(parts, other.parts);
}

void Mesh::transform(const Eigen::Affine3d& change) {
  // Cofactors, unlike the inverse, exist for a change that flattens.
  const Eigen::Matrix3d linear = change.linear();
  const bool mirrors = linear.determinant() < 0;
  Eigen::Matrix3d ofNormals;
  for (int n = 0; n < 3; ++n)
    ofNormals.col(n) = linear.col((n + 1) % 3).cross(linear.col((n + 2) % 3)) * (mirrors ? -1 : 1);
  for (Vector& position : positions) position = change * position;
  for (Vector& normal : normals) normal = (ofNormals * normal).normalized();
  if (mirrors) reverseWinding(triangles);
}

void Mesh::findNormals() {
  normals.assign(positions.size(), Vector::Zero());
  for (const Triangle& triangle : triangles) {
    const Vector area = areaOf(triangle);
    for (const std::uint32_t corner : triangle) normals[corner] += area;
  }
  for (Vector& normal : normals)
    normal = normal.isZero(0) ? Vector::UnitY() : normal.stableNormalized();
}

bool isFarFromOrigin(const Box& box) { return box.center().norm() > 64 * box.diagonal().norm(); }

Mesh unitCube() {
  Mesh cube;
  const Box box(-Vector::Ones(), Vector::Ones());
  for (int corner = 0; corner < 8; ++corner) {
    cube.positions.push_back(box.corner(static_cast<Box::CornerType>(corner)));
  }
  // A corner's number has a bit for each axis.
  for (unsigned axis = 0; axis < 3; ++axis) {
    const unsigned out = 1U << axis;
    const unsigned u = 1U << (axis + 1) % 3;
    const unsigned v = 1U << (axis + 2) % 3;
    cube.triangles.insert(
        cube.triangles.end(),
        {{0, v, u + v}, {0, u + v, u}, {out, out + u, out + u + v}, {out, out + u + v, out + v}});
  }
  return cube;
}

}  // namespace marble3d
