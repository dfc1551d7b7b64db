#include "raytrace/shapes.h"

namespace marble3d {
namespace {

constexpr double kBevel = 0.022;  // Of the shortest side.

/// Every point at `radius` from the box `core`, with so many facets to each eighth of a turn.
Mesh roundedBox(const Box& core, double radius, int facets) {
  // Along each side of a face: the way out from the core, and the end of the core to go from.
  std::vector<std::pair<double, int>> stops;
  for (const int end : {0, 1}) {
    for (int n = 0; n <= facets; ++n) {
      stops.emplace_back(std::tan(kRadiansPerTurn / 8 * (n - (1 - end) * facets) / facets), end);
    }
  }
  const auto side = static_cast<std::uint32_t>(stops.size());
  Mesh mesh;
  for (int face = 0; face < 6; ++face) {
    const int end = face % 2;
    const Size axes(face / 2, (face / 2 + 2 - end) % 3, (face / 2 + 1 + end) % 3);
    for (std::uint32_t n = 0; n < side * side; ++n) {
      const std::array stop{std::pair(2.0 * end - 1, end), stops[n % side], stops[n / side]};
      Vector normal;
      Vector start;
      for (int i = 0; i < 3; ++i) {
        normal[axes[i]] = stop.at(i).first;
        start[axes[i]] = (stop.at(i).second == 0 ? core.min() : core.max())[axes[i]];
      }
      const auto here = static_cast<std::uint32_t>(mesh.positions.size());
      mesh.normals.push_back(normal.normalized());
      mesh.positions.emplace_back(start + radius * mesh.normals.back());
      if (n % side == side - 1 || n / side == side - 1) continue;
      mesh.triangles.insert(mesh.triangles.end(), {{here, here + 1, here + side + 1},
                                                   {here, here + side + 1, here + side}});
    }
  }
  return mesh;
}

Mesh bevelled(const Box& box, const Bounds& bounds) {
  const double radius = kBevel * toBox(bounds).sizes().minCoeff();
  return roundedBox(grown(box, -radius), radius, 4);
}

}  // namespace

Mesh cubeShape(const Bounds& bounds) { return bevelled(toBox(bounds), bounds); }

Mesh sphereShape(const Bounds& bounds) {
  const Box box = toBox(bounds);
  return roundedBox(Box(box.center()), box.sizes().minCoeff() / 2, 40);
}

Mesh cutawayShape(const Bounds& bounds, const Vector& towards) {
  // Three halves of the block, which overlap.
  Mesh mesh;
  for (int axis = 0; axis < 3; ++axis) {
    Box half = toBox(bounds);
    const double middle = half.center()[axis];
    (towards[axis] >= 0 ? half.max() : half.min())[axis] = middle;
    mesh.append(bevelled(half, bounds));
  }
  return mesh;
}

}  // namespace marble3d
