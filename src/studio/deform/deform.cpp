// Surfaces that are carried along with the fluid.
#include <marble3d/meshes.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/options.h"
#include "core/sampling/points.h"
#include "core/texture/texture_data.h"
#include "studio/deform/advected_surface.h"
#include "studio/model/bleed_colors.h"
#include "studio/model/formats/read_model.h"
#include "studio/model/formats/write_model.h"
#include "studio/model/placement.h"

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

/// The boundary of every drop, after all later steps, with at most this many triangles in all.
Mesh dropSurfaces(const CompiledScene& compiled, std::size_t triangles, const Job& job) {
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
  std::size_t drops = 0;
  steps::forEachNested(scene.steps, [&](const steps::Step& step) {
    drops += std::holds_alternative<steps::Drop>(step) ? 1 : 0;
  });
  if (surfaces.empty()) {
    refuse("{}: has no drops{}{}, and only those have surfaces; deform a mesh of your own",
           scene.source.name, drops > 0 ? " outside groups" : "", byThen(compiled.scene()));
  }
  if (drops > surfaces.size()) job.say("drops inside groups have no surfaces, and are left out");
  if (scene.hasMirror()) job.say("surfaces are not reflected or cut by a 'mirror'");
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

/// A mesh after all the steps, in its own coordinates and in the colours that it ends up among.
Mesh deformed(const CompiledScene& compiled, Mesh mesh, const Eigen::Affine3d& toScene,
              std::size_t triangles, const Job& job) {
  mesh.transform(toScene);
  std::vector<AdvectedSurface> surfaces;
  surfaces.emplace_back(std::move(mesh),
                        [&](std::span<const Vector> points) { return advect(compiled, points); });
  refine(surfaces, triangles, job);
  Mesh carried = surfaces.front().result();
  for (const Sample& sample : traceBackward(compiled, carried.positions)) {
    carried.colors.push_back(sample.color);
    carried.inks.push_back(sample.ink);
  }
  bleedColors(carried);
  carried.transform(toScene.inverse());
  return carried;
}

void writeAdvected(const SolidTexture& texture, const std::filesystem::path& file, const Job& job,
                   const std::function<Mesh(const CompiledScene&)>& make) {
  requireExtension(file, "a surface", {".vtp", ".ply", ".glb"});
  FilePlan files(file, job);
  files.reserve(file);
  Mesh mesh = make(TextureData::of(texture).compiled(job));
  const std::size_t triangles = mesh.triangles.size();
  writeMesh(std::move(mesh), plainMaterial(texture.scene()), files);
  files.commit();
  job.say(fmt::format("wrote {} triangles (see `triangles`)", triangles));
}

}  // namespace

void writeSurfaces(const SolidTexture& texture, const std::filesystem::path& file,
                   const SurfacesOptions& options, const Monitor& monitor) {
  requireCount("triangles", options.triangles, limits::kTriangles);
  const Job job = TextureData::of(texture).jobFor(monitor);
  writeAdvected(texture, file, job, [&](const CompiledScene& compiled) {
    return dropSurfaces(compiled, options.triangles, job);
  });
}

void writeDeformed(const SolidTexture& texture, const std::filesystem::path& mesh,
                   const std::filesystem::path& file, const DeformOptions& options,
                   const Monitor& monitor) {
  if (options.triangles) requireCount("triangles", *options.triangles, limits::kTriangles);
  Job job = TextureData::of(texture).jobFor(monitor);
  Model model = readModel(mesh, options.placement);
  for (const std::string& doubt : model.doubts) job.say(doubt);
  job.inputs.insert(job.inputs.end(), model.files.begin(), model.files.end());
  writeAdvected(texture, file, job, [&](const CompiledScene& compiled) {
    dropRest(model, job);
    const Mesh start = flattened(std::move(model));
    const std::size_t usual =
        std::min(start.triangles.size() + DeformOptions::kDefaultAdded, limits::kTriangles);
    return deformed(compiled, start, meshToScene(options.placement, start.box(), texture.bounds()),
                    options.triangles ? *options.triangles : usual, job);
  });
}

}  // namespace marble3d
