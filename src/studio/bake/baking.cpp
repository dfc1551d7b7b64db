#include "studio/bake/baking.h"

#include "core/base/memory.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "studio/bake/surface_colors.h"

namespace marble3d {
namespace {

SurfaceTexel finishOf(Color finish) {
  return {0, static_cast<float>(finish.green) / 255, static_cast<float>(finish.blue) / 255};
}
SurfaceTexel finishOf(const FloatColor& finish) { return {0, finish.green, finish.blue}; }

SurfaceTexel translucencyOf(const FloatColor& share) { return {.translucency = share.red}; }

/// Writes maps whose texels `texelOf` makes from the pixels of an image.
template <class Image, class TexelOf>
void writeMapsFrom(const Image& image, const TexelOf& texelOf, const MapKinds& kinds,
                   const Baking& work, const std::filesystem::path& file, FilePlan& files) {
  constexpr int kRowsAtOnce = 256;
  const PictureSize& size = image.size();
  MapFiles map(kinds, file, work.format, size, work.options.engine, files);
  for (int first = 0; first < size.y(); first += kRowsAtOnce) {
    SurfaceMaps band{{size.x(), std::min(kRowsAtOnce, size.y() - first)}, {}};
    for (int y = first; y < first + band.size.y(); ++y) {
      for (const auto& pixel : image.row(y)) band.texels.push_back(texelOf(pixel));
    }
    map.add(band);
  }
  map.finish();
}

/// A small map of the one finish that all the inks have.
FloatPicture evenFinish(const Scene& scene) {
  FloatPicture map({4, 4});
  std::ranges::fill(map.pixels(), toFloatColor(plainMaterial(scene).finish));
  return map;
}

}  // namespace

PictureSize Baking::textureSize() const {
  const std::size_t bytesPerTexel =
      (hasRelief(compiled.scene()) ? 72 : 24) + (format.isDeep() || options.translucency ? 32 : 0);
  PictureSize size = pictureSizeOf(options.size.value_or(BakeOptions::kDefaultSide));
  requireMemory("the texture", bytesPerTexel * size.cast<std::size_t>().prod());
  return size;
}

double Baking::sceneUnitsPerMeshUnit() const {
  return toScene.linear().col(0).norm() * model.metersPerUnit.value_or(1);
}

void Baking::sayRelief(const SurfaceMaps& relief) const {
  job.say(describeRelief(relief, options.engine, sceneUnitsPerMeshUnit(), "in the mesh's units"));
}

std::string Baking::missingUvs() {
  const std::vector<Part*> parts = model.marbleParts();
  const auto lacksUvs = [](const Part* part) { return part->mesh.uvs.empty(); };
  const auto bare = std::ranges::find_if(parts, lacksUvs);
  if (bare == parts.end()) return "";
  if (std::ranges::all_of(parts, lacksUvs)) return "it has no UVs";
  return fmt::format("it has no UVs on faces of the material {}",
                     excerpt(model.materials[(*bare)->material].name));
}

Mesh Baking::inScene(std::span<Part* const> parts) const {
  Mesh placed = joinedShapes(parts);
  placed.transform(toScene);
  return placed;
}

MapKinds bakedFinishMaps(const Baking& work) {
  if (work.options.engine == GameEngine::unity) return {MapKind::metallicSmoothness};
  return mapsOf(work.compiled.scene()).finishes ? MapKinds{MapKind::metallicRoughness} : MapKinds{};
}

template <class Image>
void writeFinishMap(const Baking& work, const std::optional<Image>& finishes,
                    const std::filesystem::path& file, FilePlan& files) {
  const MapKinds kinds = bakedFinishMaps(work);
  if (kinds.empty()) return;
  const auto texelOf = [](const auto& pixel) { return finishOf(pixel); };
  finishes ? writeMapsFrom(*finishes, texelOf, kinds, work, file, files)
           : writeMapsFrom(evenFinish(work.compiled.scene()), texelOf, kinds, work, file, files);
  const std::string map = utf8Of(mapBeside(file, kinds.front()));
  work.job.say(
      work.options.engine == GameEngine::unity
          ? fmt::format(
                "in Unity, untick sRGB for {}, use it as the Metallic Map (in HDRP, the Mask "
                "Map), and set Smoothness to 1",
                map)
          : fmt::format("{} has roughness in green and metalness in blue, as an ORM map does; it "
                        "is not sRGB",
                        map));
}

template void writeFinishMap(const Baking&, const std::optional<Picture>&,
                             const std::filesystem::path&, FilePlan&);
template void writeFinishMap(const Baking&, const std::optional<FloatPicture>&,
                             const std::filesystem::path&, FilePlan&);

void writeTranslucencyMap(const Baking& work, const FloatPicture& shares,
                          const std::filesystem::path& file, FilePlan& files) {
  writeMapsFrom(shares, translucencyOf, {MapKind::translucency}, work, file, files);
  work.job.say(
      fmt::format("in {}, white is a mean free path of {:.4g} in the mesh's units; it is not sRGB",
                  utf8Of(mapBeside(file, MapKind::translucency)),
                  greatestTranslucency(work.compiled.scene()) / work.sceneUnitsPerMeshUnit()));
}

}  // namespace marble3d
