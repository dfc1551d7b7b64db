// The commands `bake`, `surfaces` and `deform`.
#include <marble3d/meshes.h>

#include "apps/cli/studio/commands.h"

namespace marble3d::cli {
namespace {

Option meshOption() {
  return required("MESH", "", "A .glb, .gltf, .obj, .fbx, .dae, .ply, .stl or .3mf");
}
Option surfaceOutputOption() { return required("--output", "FILE", "A .vtp, .ply or .glb"); }

void runBake(const Arguments& arguments) {
  const BakeOptions options{.placement = readPlacement(arguments),
                            .size = arguments.size<PictureSize>(),
                            .vertexColors = arguments.has("--vertex-colors"),
                            .edge = arguments.number("--edge"),
                            .unwrap = arguments.has("--unwrap"),
                            .uvSet = arguments.index("--uv-set"),
                            .materials = arguments.texts("--material"),
                            .engine = arguments.choice<GameEngine>("--engine"),
                            .filaments = arguments.count("--filaments")};
  const Monitor monitor = consoleMonitor(arguments);
  writeBake(openTexture(arguments, monitor), arguments.text("MESH"), arguments.text("--output"),
            options, monitor);
}

void runSurfaces(const Arguments& arguments) {
  refuseSamples(arguments);
  SurfacesOptions options;
  options.triangles = arguments.count("--triangles").value_or(options.triangles);
  const Monitor monitor = consoleMonitor(arguments);
  writeSurfaces(openTexture(arguments, monitor), arguments.text("--output"), options, monitor);
}

void runDeform(const Arguments& arguments) {
  refuseSamples(arguments);
  const DeformOptions options{readPlacement(arguments), arguments.count("--triangles")};
  const Monitor monitor = consoleMonitor(arguments);
  writeDeformed(openTexture(arguments, monitor), arguments.text("MESH"), arguments.text("--output"),
                options, monitor);
}

}  // namespace

Command bakeCommand() {
  return {
      "bake",
      "Carves a mesh from the marble: a texture for its UVs, or the finished model",
      {"bake calacatta-gold vase.obj -o vase.glb", "bake carrara vase.obj -o vase.png --size 4096",
       "bake agate scan.stl -o scan.glb --size 2048 --up z --units mm",
       "bake agate scan.stl -o scan.3mf --filaments 4 --edge 0.5 --turn 0,30,0"},
      withSceneOptions(withPlacementOptions({
          meshOption(),
          required("--output", "FILE",
                   "A .png texture; a .glb, .gltf or .obj model; a .3mf to print; or a .ply with "
                   "vertex colours"),
          {"--size", "N|WxH", "Of the texture", std::to_string(BakeOptions::kDefaultSide)},
          {"--unwrap", "", "Makes new UVs, whatever the mesh has"},
          {"--uv-set", "N", "The UV set to bake for, from 0", "that of its colours"},
          {"--material", "NAME...", "A material that becomes marble; the others stay as they are",
           "all", false, "materials"},
          {"--engine", "E",
           "unity gets a map of metalness and smoothness, and unreal normals with green down; "
           "godot, three and blender take glTF's. An .obj's maps suit blender unless another is "
           "given"},
          {"--vertex-colors", "", "Colours the vertices even if the mesh has UVs"},
          {"--edge", "LENGTH", "The longest edge for vertex colours, in the mesh's units",
           fmt::format("1/{} of it, where the colours need that",
                       BakeOptions::kDefaultEdgesAcross)},
          {"--filaments", "N",
           "Paints a .3mf with so many filaments, for PrusaSlicer and OrcaSlicer"},
      })),
      runBake};
}

Command surfacesCommand() {
  return {
      "surfaces",
      "Carries each drop's boundary forward, as a mesh in its ink's colour",
      {"surfaces mine.yaml -o drops.vtp", "surfaces mine.yaml -o drops.ply --triangles 2000000"},
      withSceneOptions({surfaceOutputOption(),
                        {"--triangles", "N", "The budget for all the drops together",
                         std::to_string(SurfacesOptions().triangles)}}),
      runSurfaces};
}

Command deformCommand() {
  return {"deform",
          "Carries a mesh forward through the scene's steps",
          {"deform mine.yaml bust.obj -o melted.ply"},
          withSceneOptions(withPlacementOptions(
              {meshOption(),
               surfaceOutputOption(),
               {"--triangles", "N", "The budget",
                fmt::format("{} more than the mesh has", DeformOptions::kDefaultAdded)}})),
          runDeform};
}

}  // namespace marble3d::cli
