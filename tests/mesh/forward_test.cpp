#include <vtkFeatureEdges.h>

#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataReader.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

class Forward : public InSandbox {
 protected:
  Forward() {
    box.write("stirred.yaml", R"(steps:
  - drop: {center: [0.1, 0, 0], radius: 0.4, ink: red}
  - stroke: {from: [-0.7, 0.05, 0], to: [0.6, 0.1, 0], reach: 0.15}
  - line: {from: [0, -0.6, 0], to: [0, 0.4, 0], axis: z, reach: 0.1}
  - circle: {from: [0, 0, -0.5], to: [0, 0, 0.3], radius: 0.3, reach: 0.08}
)");
  }

  [[nodiscard]] vtkSmartPointer<vtkPolyData> readSurface() const {
    const vtkNew<vtkXMLPolyDataReader> reader;
    reader->SetFileName((box / "a.vtp").c_str());
    reader->Update();
    return reader->GetOutput();
  }

  /// 1 inside and 0 outside, by the triangles above each point. The points are in order of x.
  static std::vector<int> windingsAround(vtkPolyData& surface, const Points& points) {
    const auto xOf = [](const Vector& point) { return point.x(); };
    std::vector<int> windings(points.size());
    for (vtkIdType cell = 0; cell < surface.GetNumberOfCells(); ++cell) {
      const auto* xyz =
          static_cast<const double*>(surface.GetCell(cell)->GetPoints()->GetVoidPointer(0));
      const auto [left, right] = std::minmax({xyz[0], xyz[3], xyz[6]});
      const auto [front, back] = std::minmax({xyz[1], xyz[4], xyz[7]});
      for (auto p = std::ranges::lower_bound(points, left, {}, xOf);
           p != points.end() && p->x() <= right; ++p) {
        if (p->y() < front || p->y() > back) continue;
        const Vector a = Vector(xyz) - *p;
        const Vector b = Vector(xyz + 3) - *p;
        const Vector c = Vector(xyz + 6) - *p;
        const Vector turns(a.cross(b).z(), b.cross(c).z(), c.cross(a).z());
        const int side = a.dot(b.cross(c)) > 0 ? 1 : -1;
        if ((side * turns).minCoeff() > 0) windings[p - points.begin()] += side;
      }
    }
    return windings;
  }

  static double volumeInside(vtkPolyData& surface) {
    double sum = 0;
    for (vtkIdType cell = 0; cell < surface.GetNumberOfCells(); ++cell) {
      const auto* corners =
          static_cast<const double*>(surface.GetCell(cell)->GetPoints()->GetVoidPointer(0));
      sum += Vector(corners).dot(Vector(corners + 3).cross(Vector(corners + 6))) / 6;
    }
    return sum;
  }
};

TEST_F(Forward, ADropKeepsItsVolumeAndAgreesWithTheVoxels) {
  box.run({"surfaces", "stirred.yaml", "-o", "a.vtp", "--triangles", "120000"});
  const auto surface = readSurface();
  EXPECT_THAT(surface->GetNumberOfCells(), AllOf(testing::Le(120000), testing::Gt(119000)));
  const double first = 2 * kRadiansPerTurn / 3 * std::pow(0.4, 3);
  EXPECT_NEAR(volumeInside(*surface), first, 0.01 * first);

  const vtkNew<vtkFeatureEdges> openEdges;
  openEdges->SetInputData(surface);
  openEdges->FeatureEdgesOff();
  openEdges->Update();
  EXPECT_EQ(openEdges->GetOutput()->GetNumberOfCells(), 0);

  const Marble marble(Scene::load(box / "stirred.yaml"), kFast);
  Points points = randomPoints(3000, 0.6);
  std::ranges::sort(points, {}, [](const Vector& point) { return point.x(); });
  const std::vector<int> windings = windingsAround(*surface, points);
  const std::vector<Sample> samples = marble.sample(points);
  int disagreements = 0;
  for (std::size_t n = 0; n < points.size(); ++n)
    disagreements += windings[n] != samples[n].ink ? 1 : 0;
  EXPECT_GT(std::ranges::count(samples, 1, &Sample::ink), 300);
  EXPECT_LE(disagreements, 9);
  const auto redVoxels =
      std::ranges::count(colorsOf(marble.volume({199, 199, 199})), Color{255, 0, 0});
  EXPECT_NEAR(static_cast<double>(redVoxels) * std::pow(2.0 / 199, 3), volumeInside(*surface),
              0.01 * first);
  EXPECT_EQ(surface->GetPointData()->GetScalars()->GetComponent(0, 0), 255);
}

TEST_F(Forward, ASurfaceKeepsItsUvsAndNamesItsDrop) {
  box.write("two.yaml",
            "steps: [{drop: {radius: 0.2, ink: red}}, {drop: {radius: 0.3, ink: red}}]");
  box.run({"surfaces", "two.yaml", "-o", "a.vtp", "--triangles", "200"});
  const auto drops = readSurface();
  EXPECT_EQ(drops->GetPointData()->GetArray("drop")->GetRange()[0], 0);
  EXPECT_EQ(drops->GetPointData()->GetArray("drop")->GetRange()[1], 1);

  box.write("none.yaml", "steps: []");
  box.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
  box.run({"deform", "none.yaml", "a.obj", "-o", "a.vtp", "--triangles", "1"});
  const auto card = readSurface();
  for (vtkIdType n = 0; n < 3; ++n)
    EXPECT_NEAR(card->GetPointData()->GetTCoords()->GetComponent(n, 1), card->GetPoint(n)[1], 1e-6);
}

TEST_F(Forward, AMeshKeepsItsVolumeInItsOwnUnits) {
  box.write("ball.obj", ballObj(24, {100, 0, 0}, 10));
  box.write("none.yaml", "steps: []");
  box.run({"deform", "none.yaml", "ball.obj", "-o", "a.vtp", "--triangles", "3000"});
  const auto before = readSurface();
  box.run({"deform", "stirred.yaml", "ball.obj", "-o", "a.vtp", "--triangles", "40000", "--scale",
           "2"});
  // The drop lands inside it, and is 20 times as large in the mesh's units.
  const double expected = volumeInside(*before) + 2 * kRadiansPerTurn / 3 * std::pow(8, 3);
  EXPECT_NEAR(volumeInside(*readSurface()), expected, 0.01 * expected);
  EXPECT_THAT(box.attempt({"deform", "none.yaml", "ball.obj", "-o", "a.vtp", "--triangles", "10"}),
              Fails(2, "--triangles"));
  EXPECT_THAT(box.attempt({"surfaces", "none.yaml", "-o", "a.vtp"}), Fails(2, "no drops"));
}

}  // namespace
}  // namespace marble3d::test
