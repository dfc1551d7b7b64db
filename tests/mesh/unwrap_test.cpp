#include "studio/bake/unwrap/unwrap.h"

#include <map>

#include "studio/model/groups.h"
#include "studio/model/polygons.h"
#include "support/shapes.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

Mesh screw() {
  return gridMesh(240, 3, [](double u, double v) -> Vector {
    return {(1 + v) * std::cos(5 * kRadiansPerTurn * u), 2 * u,
            (1 + v) * std::sin(5 * kRadiansPerTurn * u)};
  });
}

/// Two floors that meet at one end, and touch all along when seen from above.
Mesh ramp() {
  Mesh both = gridMesh(8, 2, [](double u, double v) { return Vector(4 * u, 0, v); });
  both.append(gridMesh(
      8, 2, [](double u, double v) { return Vector(4 * u, std::max(u - 0.25, 0.0), 1 + v); }));
  return both;
}

Mesh moebiusStrip() {
  return gridMesh(60, 2, [](double u, double v) -> Vector {
    const double around = kRadiansPerTurn * u;
    const double radius = 1 + (v - 0.5) * std::cos(around / 2);
    return {radius * std::cos(around), (v - 0.5) * std::sin(around / 2), radius * std::sin(around)};
  });
}

Mesh leaves() {
  Random random(3);
  Mesh soup;
  for (int n = 0; n < 400; ++n) {
    const Vector place = random.between(-Vector::Ones(), Vector::Ones());
    const auto near = [&] {
      return Corner{place + 0.1 * random.between(-Vector::Ones(), Vector::Ones())};
    };
    addPolygon(soup, std::array{near(), near(), near()});
  }
  finishSoup(soup);
  return soup;
}

/// Wound at random, with some faces twice, and cubes that share an edge and a face.
Mesh sloppy() {
  Mesh mesh = rockMesh(8);
  Random random(5);
  for (std::size_t n = mesh.triangles.size(); n-- > 0;) {
    if (random.between(0, 1) < 0.3) std::swap(mesh.triangles[n][0], mesh.triangles[n][1]);
    if (n % 17 == 0) mesh.triangles.push_back(mesh.triangles[n]);
  }
  for (const Vector& place : {Vector(4, 0, 0), Vector(6, 2, 0), Vector(4, 0, 2)}) {
    Mesh cube = unitCube();
    cube.findNormals();
    cube.transform(Eigen::Scaling(0.4) * Eigen::Translation3d(place));
    mesh.append(cube);
  }
  return mesh;
}

Mesh shapeNamed(const std::string& name) {
  if (name == "screw") return screw();
  if (name == "ramp") return ramp();
  if (name == "moebius") return moebiusStrip();
  if (name == "leaves") return leaves();
  if (name == "sloppy") return sloppy();
  if (name == "strip")
    return gridMesh(200, 1, [](double u, double v) { return Vector(200 * u, v, 0); });
  return rockMesh(40);
}

class Unwrap : public testing::TestWithParam<std::string> {
 protected:
  static constexpr int kSide = 512;

  Unwrap()
      : before(shapeNamed(GetParam())),
        part{.mesh = before},
        report(unwrap(std::array{&part}, {kSide, kSide}, "a", {})) {}

  [[nodiscard]] Eigen::Matrix3d cornersInTexels(const Triangle& triangle) const {
    Eigen::Matrix3d corners;
    for (int n = 0; n < 3; ++n)
      corners.col(n) = (kSide * part.mesh.uvs[triangle.at(n)]).homogeneous();
    return corners;
  }

  struct Texel {
    Vector position;
    std::uint32_t chart;
  };

  /// What lies at the middle of each texel. No two triangles may claim one.
  [[nodiscard]] std::map<std::pair<int, int>, Texel> texels() const {
    const Mesh& mesh = part.mesh;
    DisjointSets charts(mesh.uvs.size());
    std::map<std::pair<double, double>, std::uint32_t> byUv;
    for (const Triangle& triangle : mesh.triangles) {
      for (const std::uint32_t n : triangle) {
        charts.join(n, triangle[0]);
        charts.join(n, byUv.emplace(std::pair(std::round(1e7 * mesh.uvs[n].x()),
                                              std::round(1e7 * mesh.uvs[n].y())),
                                    n)
                           .first->second);
      }
    }
    std::map<std::pair<int, int>, Texel> found;
    for (const Triangle& triangle : mesh.triangles) {
      const Eigen::Matrix3d corners = cornersInTexels(triangle);
      const Eigen::Matrix3d toWeights = corners.inverse();
      for (auto y = static_cast<int>(corners.row(1).minCoeff()); y < corners.row(1).maxCoeff();
           ++y) {
        for (auto x = static_cast<int>(corners.row(0).minCoeff()); x < corners.row(0).maxCoeff();
             ++x) {
          const Vector w = toWeights * Vector(x + 0.5, y + 0.5, 1);
          if (!(w.array() > 1e-6).all()) continue;
          const Vector position = w[0] * mesh.positions[triangle[0]] +
                                  w[1] * mesh.positions[triangle[1]] +
                                  w[2] * mesh.positions[triangle[2]];
          EXPECT_TRUE(
              found.emplace(std::pair(x, y), Texel{position, charts.rootOf(triangle[0])}).second)
              << x << " " << y;
        }
      }
    }
    return found;
  }

  Mesh before;
  Part part;
  UnwrapReport report;
};

TEST_P(Unwrap, KeepsTheTrianglesAndGivesThemEvenDensity) {
  ASSERT_EQ(part.mesh.triangles.size(), before.triangles.size());
  const double texelsPerArea = report.usedShare * kSide * kSide / before.area();
  double used = 0;
  for (std::size_t n = 0; n < before.triangles.size(); ++n) {
    for (int corner = 0; corner < 3; ++corner) {
      const std::uint32_t vertex = part.mesh.triangles[n].at(corner);
      ASSERT_EQ(part.mesh.positions[vertex], before.positions[before.triangles[n].at(corner)]);
      ASSERT_EQ(part.mesh.normals[vertex], before.normals[before.triangles[n].at(corner)]);
      ASSERT_TRUE(Eigen::AlignedBox2d(Uv::Zero(), Uv::Ones()).contains(part.mesh.uvs[vertex]));
    }
    const double texels = std::abs(cornersInTexels(part.mesh.triangles[n]).determinant()) / 2;
    const double area = before.areaOf(before.triangles[n]).norm();
    used += texels / (kSide * kSide);
    if (area > 1e-9) {
      ASSERT_THAT(texels / area / texelsPerArea, AllOf(testing::Ge(0.549), testing::Le(1.6))) << n;
    }
  }
  EXPECT_NEAR(used, report.usedShare, 1e-6);
  EXPECT_GT(used, 0.4);
}

TEST_P(Unwrap, LeavesNoOverlapAndNoFilterBlendsDistantPlaces) {
  const auto all = texels();
  EXPECT_NEAR(static_cast<double>(all.size()) / (kSide * kSide), report.usedShare, 0.04);
  const double texel = std::sqrt(before.area() / report.usedShare) / kSide;
  EXPECT_GE(report.gutter, 2);
  for (const auto& [cell, own] : all) {
    for (const auto& [dx, dy] : {std::pair(1, 0), {0, 1}, {1, 1}, {1, -1}}) {
      const auto next = all.find({cell.first + dx, cell.second + dy});
      const auto far =
          all.find({cell.first + report.gutter * dx, cell.second + report.gutter * dy});
      ASSERT_TRUE(next == all.end() || (next->second.position - own.position).norm() < 16 * texel);
      ASSERT_TRUE(far == all.end() || far->second.chart == own.chart);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Unwrap,
                         testing::Values("rock", "screw", "ramp", "moebius", "leaves", "sloppy",
                                         "strip"),
                         nameAfter);

TEST(Unwrapping, FillsAnOblongTextureWithSquareTexels) {
  Part part{.mesh = unitCube()};
  EXPECT_GT(unwrap(std::array{&part}, {600, 400}, "a", {}).usedShare, 0.9);
  for (const auto& [a, b, c] : part.mesh.triangles) {
    const auto density = [&](std::uint32_t from, std::uint32_t to) {
      return (part.mesh.uvs[from] - part.mesh.uvs[to]).cwiseProduct(Uv(600, 400)).norm() /
             (part.mesh.positions[from] - part.mesh.positions[to]).norm();
    };
    EXPECT_NEAR(density(a, b), density(a, c), 1e-6);
  }
}

TEST(Unwrapping, RefusesATextureThatIsTooSmallForTheCharts) {
  Part part{.mesh = leaves()};
  EXPECT_THAT(refusalOf([&] {
                unwrap(std::array{&part}, {32, 32}, "a", {});
              }),
              HasSubstr("400 charts, which do not fit"));
}

TEST(SparseCharts, GetANoteWithASizeThatIsSharpEnough) {
  const Sandbox box;
  std::string crumbs;
  for (int n = 0; n < 400; ++n)
    crumbs +=
        fmt::format("v {0} {1} 0\nv {0}.5 {1} 0\nv {0} {1}.5 0\nf -3 -2 -1\n", n % 20, n / 20);
  box.write("crumbs.obj", crumbs);
  const auto notesFor = [&](const std::string& size) {
    return box.run({"bake", "agate", "crumbs.obj", "-o", "a.glb", "--size", size}).err;
  };
  EXPECT_THAT(notesFor("128"),
              HasSubstr("cover little of the texture, so use a --size of 256x256"));
  box.write("ball.obj", ballObj(8));
  EXPECT_THAT(
      box.run({"bake", "agate", "ball.obj", "-o", "a.glb", "--unwrap", "--size", "256"}).err,
      Not(HasSubstr("--size")));
}

}  // namespace
}  // namespace marble3d::test
