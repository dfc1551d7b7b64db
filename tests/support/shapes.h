// Meshes that are made by formula.
#pragma once

#include <functional>

#include "core/base/random.h"
#include "studio/model/model.h"

namespace marble3d::test {

/// A sheet of 2 x `columns` x `rows` triangles. `place` takes two numbers from 0 to 1.
inline Mesh gridMesh(std::uint32_t columns, std::uint32_t rows,
                     const std::function<Vector(double, double)>& place) {
  Mesh mesh;
  for (std::uint32_t row = 0; row <= rows; ++row) {
    for (std::uint32_t column = 0; column <= columns; ++column) {
      const std::uint32_t here = row * (columns + 1) + column;
      const std::uint32_t above = here + columns + 1;
      mesh.positions.push_back(place(1.0 * column / columns, 1.0 * row / rows));
      if (row < rows && column < columns)
        mesh.triangles.insert(mesh.triangles.end(),
                              {{here, here + 1, above + 1}, {here, above + 1, above}});
    }
  }
  mesh.findNormals();
  return mesh;
}

/// A closed ball with dents at every scale and noise at the finest, like a scan of a rock. It has
/// 4 x `rows`² triangles.
inline Mesh rockMesh(std::uint32_t rows) {
  return gridMesh(2 * rows, rows, [&](double u, double v) -> Vector {
    const double around = kRadiansPerTurn * u;
    const double up = kRadiansPerTurn * (v - 0.5) / 2;
    const Vector way(std::cos(up) * std::sin(around), std::sin(up),
                     std::cos(up) * std::cos(around));
    double radius = 1;
    Random random(7);
    for (int waves = 2; waves < 2 * static_cast<int>(rows); waves += 1 + waves / 2)
      radius +=
          0.25 / waves *
          std::sin(waves * way.dot(random.between(-Vector::Ones(), Vector::Ones()).normalized()) +
                   waves);
    return radius * way;
  });
}

}  // namespace marble3d::test
