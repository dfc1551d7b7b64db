#include "studio/bake/baking.h"

#include "core/base/memory.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "io/encoding/png.h"

namespace marble3d {
namespace {

constexpr std::string_view kGltfFinishMap = "metallic-roughness";

Picture finishesForUnity(const Material& marble) {
  const auto code = [&](int channel) {
    return static_cast<std::uint8_t>(std::lround(255 * marble.finish[channel]));
  };
  const Color everywhere{255, code(MetallicRoughness::kRoughness),
                         code(MetallicRoughness::kMetallic)};
  Picture map(marble.finishes ? marble.finishes->size() : PictureSize(4, 4));
  for (std::size_t n = 0; n < map.pixels().size(); ++n) {
    const Color finish = marble.finishes ? marble.finishes->pixels()[n] : everywhere;
    map.pixels()[n] = MetallicRoughness::forUnity(finish.green, finish.blue);
  }
  return map;
}

}  // namespace

PictureSize Baking::textureSize() const {
  const std::size_t bytesPerTexel = hasRelief(compiled.scene()) ? 64 : 24;
  PictureSize size = pictureSizeOf(options.size.value_or(BakeOptions::kDefaultSide));
  requireMemory("the texture", bytesPerTexel * size.cast<std::size_t>().prod());
  return size;
}

void Baking::sayRelief(const SurfaceMaps& relief) const {
  const double unit = toScene.linear().col(0).norm() * model.metersPerUnit.value_or(1);
  job.say(describeRelief(relief, options.engine, unit, "in the mesh's units"));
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
  if (work.options.engine == GameEngine::unity) return {kUnityFinishMap};
  return mapsOf(work.compiled.scene()).finishes ? MapKinds{kGltfFinishMap} : MapKinds{};
}

void writeFinishMap(const Baking& work, const Material& marble, const std::filesystem::path& file,
                    FilePlan& files) {
  if (work.options.engine == GameEngine::unity) {
    const auto map = mapBeside(file, kUnityFinishMap);
    writeSidePicture(encodePng(finishesForUnity(marble), Transfer::linear), map, files);
    return work.job.say(
        fmt::format("in Unity, untick sRGB for {}, use it as the Metallic Map (in HDRP, the Mask "
                    "Map), and set Smoothness to 1",
                    utf8Of(map)));
  }
  if (!marble.finishes) return;
  const auto map = mapBeside(file, kGltfFinishMap);
  writeSidePicture(encodePng(*marble.finishes, Transfer::linear), map, files);
  work.job.say(
      fmt::format("{} has roughness in green and metalness in blue; it is not sRGB", utf8Of(map)));
}

}  // namespace marble3d
