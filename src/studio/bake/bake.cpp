#include <marble3d/meshes.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "core/texture/texture_data.h"
#include "studio/bake/baking.h"
#include "studio/model/formats/read_model.h"
#include "studio/model/placement.h"

namespace marble3d {
namespace {

void checkBakeOptions(const BakeOptions& options, const std::filesystem::path& file) {
  std::vector<std::string> extensions = ImageFormat::extensions();
  if (options.bits || options.dpi)
    requireExtension(file, options.bits ? "`bits`" : "`dpi`", extensions);
  if (options.translucency) requireExtension(file, "`translucency`", extensions);
  extensions.insert(extensions.end(), {".glb", ".gltf", ".obj", ".3mf", ".ply"});
  requireExtension(file, "a bake", extensions);
  const std::string extension = extensionOf(file);
  if (options.size) pictureSizeOf(*options.size);
  if (options.edge) requirePositive("edge", *options.edge);
  if (options.uvSet && *options.uvSet < 0) refuse("`uvSet` counts from 0");

  if (options.filaments) {
    requireExtension(file, "`filaments`", {".3mf"});
    requireCount("filaments", *options.filaments, limits::kFilaments);
  }

  const char* forVertices = options.filaments      ? "filaments"
                            : options.vertexColors ? "vertexColors"
                            : options.edge         ? "edge"
                                                   : nullptr;
  const char* forTexture = options.size     ? "size"
                           : options.unwrap ? "unwrap"
                           : options.uvSet  ? "uvSet"
                           : options.engine ? "engine"
                                            : nullptr;
  if (forVertices != nullptr && ImageFormat::isImage(file))
    refuse("{}: a {} is a texture; write a .glb or .ply for `{}`", utf8Of(file), extension,
           forVertices);
  if (forTexture != nullptr && (forVertices != nullptr || extension == ".ply")) {
    refuse("`{}` is for a texture, but {} is for vertex colours; leave one out", forTexture,
           forVertices != nullptr ? fmt::format("`{}`", forVertices) : "a .ply");
  }
  if (options.unwrap && options.uvSet) refuse("`unwrap` makes new UVs, so leave out `uvSet`");
  if (options.unwrap && ImageFormat::isImage(file))
    refuse("{}: a {} cannot hold new UVs; write a .glb or .obj for `unwrap`", utf8Of(file),
           extension);
  if (extension == ".3mf" && (options.uvSet || options.engine))
    refuse("{}: a .3mf is for a printer, and gets new UVs; leave out `{}`", utf8Of(file),
           options.uvSet ? "uvSet" : "engine");
}

void chooseMaterials(Model& model, const std::vector<std::string>& chosen) {
  if (chosen.empty()) return;
  std::vector<std::string> known;
  for (const Part& part : model.parts) {
    const std::string& name = model.materials[part.material].name;
    if (std::ranges::count(known, name) == 0) known.push_back(name);
  }
  for (PartMaterial& material : model.materials)
    material.isMarble = std::ranges::count(chosen, material.name) > 0;
  for (const std::string& name : chosen) {
    if (std::ranges::count(known, name) == 0)
      refuse("{}: has no material {}; {}", model.name, excerpt(name), suggestion(name, known));
  }
}

}  // namespace

void writeBake(const SolidTexture& texture, const std::filesystem::path& mesh,
               const std::filesystem::path& file, const BakeOptions& options,
               const Monitor& monitor) {
  checkBakeOptions(options, file);
  const auto format = ImageFormat::isImage(file)
                          ? ImageFormat::of(file, "a bake", options.bits, options.dpi)
                          : ImageFormat();
  if (options.filaments && TextureData::of(texture).quality().samples > 1)
    refuse("a filament cannot be blended, so leave out `samples`");
  Job job = TextureData::of(texture).jobFor(monitor);
  Model model = readModel(mesh, options.placement, options.uvSet);
  job.inputs.insert(job.inputs.end(), model.files.begin(), model.files.end());
  for (const std::string& doubt : model.doubts) job.say(doubt);
  chooseMaterials(model, options.materials);
  const Eigen::Affine3d toScene = meshToScene(options.placement, model.box(), texture.bounds());
  Baking work{options, TextureData::of(texture).compiled(job), job, std::move(model), toScene,
              format};
  FilePlan files(file, job);
  ImageFormat::isImage(file) ? bakeImages(work, files) : bakeModel(work, files);
  files.commit();
}

}  // namespace marble3d
