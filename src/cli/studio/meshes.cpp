#include "base/fail.h"
#include "base/text.h"
#include "cli/studio/commands.h"
#include "encoding/png.h"
#include "mesh/read_mesh.h"
#include "mesh/subdivide.h"
#include "mesh/write_mesh.h"
#include "system/memory.h"

namespace marble3d::cli {
namespace {

Material bakeForUvs(const Arguments& arguments, const Input& input, Mesh mesh,
                    const Eigen::Affine3d& toScene) {
  constexpr std::size_t kBytesPerTexel = 24;
  if (arguments.has("--edge"))
    refuse("--edge is for vertex colours; add --vertex-colors, or use --size");
  const std::vector<int> sides = arguments.sides(2048, 2);
  const PictureSize size(sides.front(), sides.back());
  requireMemory("the texture", kBytesPerTexel * size.cast<std::size_t>().prod());
  mesh.transform(toScene);
  return bakeTextures(input.marble(), UvLayout(mesh, size, arguments.text("MESH"), input.job()),
                      input.job());
}

void bakeForVertices(const Arguments& arguments, const Input& input, Mesh& mesh,
                     const Eigen::Affine3d& toScene) {
  constexpr double kEdgesAcross = 200;
  if (arguments.has("--size")) {
    refuse("--size is for a texture, but {}; use --edge for vertex colours",
           mesh.uvs.empty() ? "the mesh has no UVs, or a part of it has none" : "none is written");
  }
  const double edge = arguments.positive("--edge", mesh.box().sizes().maxCoeff() / kEdgesAcross);
  const bool hadUvs = !mesh.uvs.empty();
  subdivide(mesh, edge);
  bakeVertexColors(input.marble(), mesh, toScene, edge);
  input.job().say(fmt::format(
      "{}writing vertex colours on {} triangles, with no edge longer than {:.4g} (see --edge)",
      hadUvs ? "" : "the mesh has no UVs, or a part of it has none: ", mesh.triangles.size(),
      edge));
}

void runBake(const Arguments& arguments) {
  const std::filesystem::path path = arguments.output({".png", ".glb", ".ply"});
  const std::string extension = extensionOf(path);
  const Input input(arguments);
  OutputFiles files(input.job().inputs);
  OutputFile& file = files.create(path);
  Mesh mesh = readMesh(arguments.text("MESH"));
  const Eigen::Affine3d toScene =
      readPlacement(arguments).toScene(mesh.box(), input.scene().bounds());

  if (mesh.uvs.empty() || arguments.has("--vertex-colors") || extension == ".ply") {
    if (extension == ".png") {
      refuse("{}: {}; write a .glb or .ply for vertex colours{}", arguments.text("MESH"),
             mesh.uvs.empty()
                 ? "it has no UVs, or a part of it has none, so it cannot take a texture"
                 : "a .png is a texture",
             mesh.uvs.empty() ? ", or unwrap it first" : "");
    }
    bakeForVertices(arguments, input, mesh, toScene);
    writeMesh(file, mesh, plainMaterial(input.scene()));
  } else if (const Material material = bakeForUvs(arguments, input, mesh, toScene);
             extension == ".glb") {
    writeMesh(file, mesh, material);
  } else {
    file.write(encodePng(material.colors.value()).bytes());
    const auto second = std::filesystem::path(path).replace_extension(".metallic-roughness.png");
    if (!material.finishes) {
      warnOfLeftOver(second, input.job());
    } else {
      files.create(second).write(encodePng(*material.finishes, Transfer::linear).bytes());
      input.job().say(fmt::format("{} has roughness in green and metalness in blue; it is not sRGB",
                                  second.string()));
    }
  }
  files.commit();
}

}  // namespace

Command bakeCommand() {
  return {
      "bake",
      "Carves a mesh from the marble: a texture for its UVs, or the finished model",
      {"bake calacatta-gold vase.obj -o vase.glb", "bake carrara vase.obj -o vase.png --size 4096",
       "bake agate scan.stl -o scan.ply --edge 0.5 --turn 0,30,0"},
      withSceneOptions(withPlacementOptions({
          kMeshOption,
          {"--output", "FILE", "A .png texture, a .glb model, or a .ply with vertex colours", true},
          {"--size", "N|WxH", "Of the texture [2048]"},
          {"--vertex-colors", "", "Colours the vertices even if the mesh has UVs"},
          {"--edge", "LENGTH",
           "The longest edge for vertex colours, in the mesh's units [1/200 of it]"},
      })),
      runBake};
}

}  // namespace marble3d::cli
