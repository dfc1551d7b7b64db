// The commands `surfaces` and `deform`.
#include "deform/deform.h"

#include <fmt/core.h>

#include "base/limits.h"
#include "cli/studio/commands.h"
#include "mesh/read_mesh.h"
#include "mesh/write_mesh.h"

namespace marble3d::cli {
namespace {

constexpr Option kMeshOutputOption{"--output", "FILE", "A .vtp, .ply or .glb", true};
constexpr int kUsualBudget = 500'000;

void writeCarried(const Arguments& arguments, const std::function<Mesh(const Input&)>& carry) {
  const std::filesystem::path path = arguments.output({".vtp", ".ply", ".glb"});
  const Input input(arguments);
  OutputFiles files(input.job().inputs);
  OutputFile& file = files.create(path);
  const Mesh mesh = carry(input);
  writeMesh(file, mesh, plainMaterial(input.scene()));
  files.commit();
  input.job().say(fmt::format("wrote {} triangles (see --triangles)", mesh.triangles.size()));
}

std::size_t readBudget(const Arguments& arguments, std::size_t given) {
  const std::size_t usual = std::min(given + kUsualBudget, limits::kTriangles);
  return arguments.whole("--triangles", static_cast<int>(usual), 1, limits::kTriangles);
}

void runSurfaces(const Arguments& arguments) {
  writeCarried(arguments, [&](const Input& input) {
    return dropSurfaces(input.marbleForPoints(), readBudget(arguments, 0), input.job());
  });
}

void runDeform(const Arguments& arguments) {
  writeCarried(arguments, [&](const Input& input) {
    const Mesh mesh = readMesh(arguments.text("MESH"));
    return deform(input.marbleForPoints(), mesh,
                  readPlacement(arguments).toScene(mesh.box(), input.scene().bounds()),
                  readBudget(arguments, mesh.triangles.size()), input.job());
  });
}

}  // namespace

Command surfacesCommand() {
  return {
      "surfaces",
      "Carries each drop's boundary forward, as a mesh in its ink's colour",
      {"surfaces mine.yaml -o drops.vtp", "surfaces mine.yaml -o drops.ply --triangles 2000000"},
      withSceneOptions({kMeshOutputOption,
                        {"--triangles", "N", "The budget for all the drops together [500000]"}}),
      runSurfaces};
}

Command deformCommand() {
  return {"deform",
          "Carries a mesh forward through the scene's steps",
          {"deform mine.yaml bust.obj -o melted.ply"},
          withSceneOptions(withPlacementOptions(
              {kMeshOption,
               kMeshOutputOption,
               {"--triangles", "N", "The budget [500000 more than the mesh has]"}})),
          runDeform};
}

}  // namespace marble3d::cli
