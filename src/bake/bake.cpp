#include <marble3d/meshes.h>

#include "bake/surface_colors.h"
#include "base/fail.h"
#include "base/options.h"
#include "base/text.h"
#include "encoding/png.h"
#include "mesh/placement.h"
#include "mesh/subdivide.h"
#include "models/read_model.h"
#include "models/write_model.h"
#include "system/memory.h"
#include "texture/texture_data.h"

namespace marble3d {
namespace {

/// One mesh on its way to being carved.
struct Baking {
  const BakeOptions& options;
  CompiledScene compiled;
  Job job;
  std::string name;
  Mesh mesh = readMesh(name);
  Eigen::Affine3d toScene = meshToScene(options.placement, mesh.box(), compiled.scene().bounds());
};

constexpr std::string_view kNoUvs = "has no UVs, or a part of it has none";

Material bakeForUvs(const Baking& work) {
  constexpr std::size_t kBytesPerTexel = 24;
  if (work.options.edge) refuse("`edge` is for vertex colours; add `vertexColors`, or use `size`");
  const PictureSize size = pictureSizeOf(work.options.size.value_or(BakeOptions::kDefaultSide));
  requireMemory("the texture", kBytesPerTexel * size.cast<std::size_t>().prod());
  Mesh placed = work.mesh;
  placed.transform(work.toScene);
  return bakeTextures(work.compiled, UvLayout(placed, size, work.name, work.job), work.job);
}

void bakeForVertices(Baking& work) {
  Mesh& mesh = work.mesh;
  const bool hadUvs = !mesh.uvs.empty();
  if (work.options.size) {
    refuse("`size` is for a texture, but {}; use `edge` for vertex colours",
           hadUvs ? "none is written" : fmt::format("the mesh {}", kNoUvs));
  }
  if (work.options.edge) requirePositive("edge", *work.options.edge);
  const double edge =
      work.options.edge.value_or(mesh.box().sizes().maxCoeff() / BakeOptions::kDefaultEdgesAcross);
  subdivide(mesh, edge, work.job);
  bakeVertexColors(work.compiled, mesh, work.toScene, edge, work.job);
  work.job.say(fmt::format(
      "{}writing vertex colours on {} triangles, with no edge longer than {:.4g} (see `edge`)",
      hadUvs ? "" : fmt::format("the mesh {}: ", kNoUvs), mesh.triangles.size(), edge));
}

void writeMaps(OutputFiles& files, OutputFile& file, const Material& material, const Job& job) {
  file.write(encodePng(material.colors.value()).bytes());
  const auto second =
      std::filesystem::path(file.path()).replace_extension(".metallic-roughness.png");
  if (!material.finishes) return warnOfLeftOver(second, job);
  files.create(second).write(encodePng(*material.finishes, Transfer::linear).bytes());
  job.say(fmt::format("{} has roughness in green and metalness in blue; it is not sRGB",
                      second.string()));
}

}  // namespace

void writeBake(const SolidTexture& texture, const std::filesystem::path& mesh,
               const std::filesystem::path& file, const BakeOptions& options,
               const Monitor& monitor) {
  requireExtension(file, "a bake", {".png", ".glb", ".ply"});
  const std::string extension = extensionOf(file);
  Job job = TextureData::of(texture).jobFor(monitor);
  job.inputs.push_back(mesh);
  OutputFiles files(job);
  OutputFile& output = files.create(file);
  Baking work{options, TextureData::of(texture).compiled(job), job, mesh.string()};

  if (extension == ".png" && work.mesh.uvs.empty()) {
    refuse(
        "{}: it {}, so it cannot take a texture; write a .glb or .ply for vertex colours, or "
        "unwrap it first",
        work.name, kNoUvs);
  }
  if (extension == ".png" && options.vertexColors)
    refuse("{}: a .png is a texture; write a .glb or .ply for `vertexColors`", file.string());

  if (extension == ".png") {
    writeMaps(files, output, bakeForUvs(work), job);
  } else if (extension == ".ply" || options.vertexColors || work.mesh.uvs.empty()) {
    bakeForVertices(work);
    writeMesh(output, work.mesh, plainMaterial(texture.scene()));
  } else {
    writeMesh(output, work.mesh, bakeForUvs(work));
  }
  files.commit();
}

}  // namespace marble3d
