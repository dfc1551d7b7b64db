#include "studio/render/preview/shapes.h"

#include "core/sampling/grid.h"

namespace marble3d {
namespace {

constexpr double kBevel = 0.022;  // Of the shortest side.

/// Every point at `radius` from the box `core`, with `facets` facets for each eighth of a turn.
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

/// Three rounded halves of a block, as one closed surface, since light inside must meet no other.
/// It is the faces of a grid's solid cells, drawn in to the bevels.
class Cutaway {
 public:
  Cutaway(const Vector& half, double radius) : half_(half), radius_(radius) {
    for (int axis = 0; axis < 3; ++axis) {
      for (const double start : {-half[axis], -radius, half[axis] - radius}) {
        for (int n = 0; n <= kFacets; ++n) stops_.at(axis).push_back(start + radius * n / kFacets);
      }
    }
  }

  [[nodiscard]] Mesh surface() const {
    Mesh mesh;
    for (std::size_t n = 0; n < cellCount(cells_); ++n) {
      const Size cell = cellAt(cells_, n);
      for (int face = 0; face < 6 && isSolid(cell); ++face) {
        const int end = face % 2;
        if (isSolid(cell + Size::Unit(face / 2) * (2 * end - 1))) continue;
        const Size first = cell + Size::Unit(face / 2) * end;
        const Size right = Size::Unit((face / 2 + 2 - end) % 3);
        const Size up = Size::Unit((face / 2 + 1 + end) % 3);
        addQuad({first, first + right, first + right + up, first + up}, mesh);
      }
    }
    return mesh;
  }

 private:
  static constexpr int kFacets = 4;

  [[nodiscard]] bool isSolid(const Size& cell) const {
    return isInBox(cells_, cell) && cell.minCoeff() <= 2 * kFacets;
  }

  [[nodiscard]] Vector pointAt(const Size& corner) const {
    return {stops_[0][corner.x()], stops_[1][corner.y()], stops_[2][corner.z()]};
  }

  /// The inner box, of the three, that is nearest to a point.
  [[nodiscard]] Box coreNear(const Vector& point) const {
    std::array<Box, 3> cores;
    for (int axis = 0; axis < 3; ++axis) {
      cores.at(axis) = grown({-half_, half_}, -radius_);
      cores.at(axis).max()[axis] = -radius_;
    }
    return std::ranges::min(cores, {},
                            [&](const Box& core) { return core.squaredExteriorDistance(point); });
  }

  void addQuad(const std::array<Size, 4>& corners, Mesh& mesh) const {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    const Box own = coreNear((pointAt(corners[0]) + pointAt(corners[2])) / 2);
    for (const Size& corner : corners) {
      const Vector point = pointAt(corner);
      const auto outOf = [&](const Box& core) -> Vector {
        return point - point.cwiseMax(core.min()).cwiseMin(core.max());
      };
      const Vector out = outOf(coreNear(point));
      mesh.positions.emplace_back(point - out + radius_ * out.normalized());
      mesh.normals.push_back(outOf(own).normalized());
    }
    mesh.triangles.insert(mesh.triangles.end(),
                          {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
  }

  Vector half_;
  double radius_;
  std::array<std::vector<double>, 3> stops_;
  VoxelBox cells_{Size::Zero(), Size::Constant(3 * kFacets + 2)};
};

}  // namespace

Mesh cubeShape(const Bounds& bounds) {
  const double radius = kBevel * toBox(bounds).sizes().minCoeff();
  return roundedBox(grown(toBox(bounds), -radius), radius, 4);
}

Mesh sphereShape(const Bounds& bounds) {
  const Box box = toBox(bounds);
  return roundedBox(Box(box.center()), box.sizes().minCoeff() / 2, 40);
}

Mesh slabShape(const Bounds& bounds) {
  Box box = toBox(bounds);
  const double trimmed = std::max(box.sizes().z() - box.sizes().head<2>().maxCoeff() / 20, 0.0) / 2;
  box.min().z() += trimmed;
  box.max().z() -= trimmed;
  return roundedBox(grown(box, -0.1 * box.sizes().minCoeff()), 0.1 * box.sizes().minCoeff(), 4);
}

Mesh cutawayShape(const Bounds& bounds, const Vector& towards) {
  // It is made about the origin, without the eighth on the positive side.
  const Vector half = toBox(bounds).sizes() / 2;
  const Cutaway cutaway(half, kBevel * 2 * half.minCoeff());
  Mesh mesh = cutaway.surface();
  const Vector signs = (towards.array() >= 0).select(Vector::Ones(), -1);
  mesh.transform(Eigen::Translation3d(toBox(bounds).center()) * Eigen::Scaling(signs));
  return mesh;
}

}  // namespace marble3d
