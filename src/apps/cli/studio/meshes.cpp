// The commands `bake`, `surfaces` and `deform`.
#include <marble3d/meshes.h>

#include "apps/cli/shared_options.h"
#include "apps/cli/studio/commands.h"

namespace marble3d::cli {
namespace {

Option meshOption() {
  return required("MESH", "", "The input mesh: .glb, .gltf, .obj, .fbx, .dae, .ply, .stl or .3mf");
}
Option surfaceOutputOption() {
  return required("--output", "FILE", "The mesh to write: .vtp, .ply or .glb");
}

void runBake(const Arguments& arguments) {
  const BakeOptions options{.placement = readPlacement(arguments),
                            .size = arguments.size<PictureSize>(),
                            .vertexColors = arguments.has("--vertex-colors"),
                            .edge = arguments.number("--edge"),
                            .unwrap = arguments.has("--unwrap"),
                            .uvSet = arguments.index("--uv-set"),
                            .materials = arguments.texts("--material"),
                            .engine = arguments.choice<GameEngine>("--engine"),
                            .filaments = arguments.count("--filaments"),
                            .bits = arguments.count("--bits"),
                            .dpi = arguments.number("--dpi"),
                            .translucency = arguments.has("--translucency")};
  const Monitor monitor = consoleMonitor(arguments);
  writeBake(openTexture(arguments, monitor), arguments.path("MESH"), arguments.path("--output"),
            options, monitor);
}

void runSurfaces(const Arguments& arguments) {
  refuseSamples(arguments);
  SurfacesOptions options;
  options.triangles = arguments.count("--triangles").value_or(options.triangles);
  const Monitor monitor = consoleMonitor(arguments);
  writeSurfaces(openTexture(arguments, monitor), arguments.path("--output"), options, monitor);
}

void runDeform(const Arguments& arguments) {
  refuseSamples(arguments);
  const DeformOptions options{readPlacement(arguments), arguments.count("--triangles")};
  const Monitor monitor = consoleMonitor(arguments);
  writeDeformed(openTexture(arguments, monitor), arguments.path("MESH"), arguments.path("--output"),
                options, monitor);
}

}  // namespace

Command bakeCommand() {
  return {
      "bake",
      "Textures a mesh as if it were carved from the marble, and writes the model or only its "
      "textures",
      {"bake calacatta-gold vase.obj -o vase.glb", "bake carrara vase.obj -o vase.png --size 4096",
       "bake agate scan.stl -o scan.glb --size 2048 --up z --units mm",
       "bake agate scan.stl -o scan.3mf --filaments 4 --edge 0.5 --turn 0,30,0"},
      withSceneOptions(withPlacementOptions(joined(
          {{
               meshOption(),
               required("--output", "FILE",
                        "The file to write: a .png, .tif or .exr texture; a .glb, .gltf or .obj "
                        "model; a .3mf for 3D "
                        "printing; or a .ply with vertex colours"),
               {"--size", "N|WxH", "Texture size in pixels",
                std::to_string(BakeOptions::kDefaultSide)},
               {"--unwrap", "", "Unwraps new UVs, even if the mesh has usable UVs"},
               {"--uv-set", "N", "The UV set to bake for, counted from 0",
                "the set that the base colour uses"},
               {"--material", "NAME...",
                "Turns only the named material into marble. Repeat the option for each material",
                "all", false, "materials"},
               {"--engine", "E",
                "Packs the maps for an engine: unity gets a metallic-smoothness map, unreal gets a "
                "normal map with green down, and godot, three and blender use glTF's layout. The "
                "default is glTF's layout, and for an .obj also copies that suit Blender"},
               {"--translucency", "",
                "With a .png, .tif or .exr, also writes a mask for subsurface scattering"},
               {"--vertex-colors", "",
                "Bakes vertex colours in place of a texture, even if the mesh has UVs"},
               {"--edge", "LENGTH",
                "For vertex colours: subdivides the mesh until no edge is longer than this, in the "
                "mesh's units",
                fmt::format("down to 1/{} of the mesh's size, only where the colours need it",
                            BakeOptions::kDefaultEdgesAcross)},
               {"--filaments", "N",
                "Paints a .3mf with at most N filament colours, for multi-colour printing with "
                "PrusaSlicer or OrcaSlicer"},
           },
           imageOptions()}))),
      runBake};
}

Command surfacesCommand() {
  return {
      "surfaces",
      "Moves each drop's boundary with the fluid, and writes it as a mesh in the ink's colour",
      {"surfaces mine.yaml -o drops.vtp", "surfaces mine.yaml -o drops.ply --triangles 2000000"},
      withSceneOptions({surfaceOutputOption(),
                        {"--triangles", "N", "The triangle budget for all the drops together",
                         std::to_string(SurfacesOptions().triangles)}}),
      runSurfaces};
}

Command deformCommand() {
  return {"deform",
          "Deforms a mesh by moving it with the fluid through the scene's steps",
          {"deform mine.yaml bust.obj -o melted.ply"},
          withSceneOptions(withPlacementOptions(
              {meshOption(),
               surfaceOutputOption(),
               {"--triangles", "N", "The triangle budget for the deformed mesh",
                fmt::format("{} more than the mesh has", DeformOptions::kDefaultAdded)}})),
          runDeform};
}

}  // namespace marble3d::cli
