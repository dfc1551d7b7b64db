#include "deform/deform.h"

#include "base/fail.h"
#include "deform/advected_surface.h"
#include "sampling/points.h"

namespace marble3d {
namespace {

/// Takes a point of the unit cube's surface to the boundary of a drop as it lands. A cylinder is
/// cut off where it leaves the ball around the bounds.
Vector onDrop(const steps::Drop& drop, const Vector& onCube, double halfDiagonal) {
  if (!drop.axis || drop.ballRadius) return drop.center + drop.radius * onCube.normalized();
  const Vector x = perpendicular(*drop.axis);
  const Eigen::Vector2d disc =
      onCube.head<2>().normalized() * onCube.head<2>().cwiseAbs().maxCoeff();
  return across(drop.center, *drop.axis) + halfDiagonal * onCube.z() * *drop.axis +
         drop.radius * (disc.x() * x + disc.y() * drop.axis->cross(x));
}

}  // namespace

Mesh dropSurfaces(const Marble& marble, std::size_t triangles, const Job& job) {
  const CompiledScene& compiled = CompiledScene::of(marble);
  const SceneData& scene = compiled.data();
  const double halfDiagonal = scene.units.toSteps(scene.bounds.max).norm();
  std::vector<AdvectedSurface> surfaces;
  std::vector<int> inks;
  for (std::size_t step = 0; step < scene.steps.size(); ++step) {
    const auto* drop = std::get_if<steps::Drop>(&scene.steps[step]);
    if (drop == nullptr) continue;
    inks.push_back(drop->rimInk);
    surfaces.emplace_back(unitCube(), [&, drop, step](std::span<const Vector> onCube) {
      std::vector<Vector> points;
      for (const Vector& point : onCube)
        points.push_back(scene.units.toScene(onDrop(*drop, point, halfDiagonal)));
      return advect(compiled, points, step + 1);
    });
  }
  if (surfaces.empty()) {
    refuse("{}: has no drops, and only drops have surfaces; 'deform' carries a mesh of your own",
           scene.source.name);
  }
  refine(surfaces, triangles, job);

  Mesh all;
  for (std::size_t n = 0; n < surfaces.size(); ++n) {
    Mesh surface = surfaces[n].result();
    surface.colors.assign(surface.positions.size(), scene.inks[inks[n]].color);
    surface.inks.assign(surface.positions.size(), inks[n]);
    surface.parts.assign(surface.positions.size(), static_cast<int>(n));
    all.append(surface);
  }
  return all;
}

Mesh deform(const Marble& marble, Mesh mesh, const Eigen::Affine3d& toScene, std::size_t triangles,
            const Job& job) {
  mesh.transform(toScene);
  std::vector<AdvectedSurface> surfaces;
  surfaces.emplace_back(std::move(mesh),
                        [&](std::span<const Vector> points) { return marble.forward(points); });
  refine(surfaces, triangles, job);
  Mesh carried = surfaces.front().result();
  for (const Sample& sample : marble.sample(carried.positions)) {
    carried.colors.push_back(sample.color);
    carried.inks.push_back(sample.ink);
  }
  carried.transform(toScene.inverse());
  return carried;
}

}  // namespace marble3d
