#include "io/images/surface_files.h"

#include <fmt/format.h>

#include "core/sampling/metallic_roughness.h"
#include "io/encoding/png.h"

namespace marble3d {
namespace {

template <class Code>
Code codeOf(float fraction) {
  return static_cast<Code>(
      std::lround(std::clamp(fraction, 0.0F, 1.0F) * std::numeric_limits<Code>::max()));
}

Eigen::Array3f fractionsOf(const Eigen::Vector3f& normal) { return 0.5F + 0.5F * normal.array(); }

}  // namespace

Binary heightPng(const SurfaceMaps& maps) {
  const float range = maps.highest - maps.lowest;
  std::vector<std::uint16_t> codes(maps.texels.size());
  std::ranges::transform(maps.texels, codes.begin(), [&](const SurfaceTexel& texel) {
    return codeOf<std::uint16_t>(range > 0 ? (texel.height - maps.lowest) / range : 0.5F);
  });
  return encodePng(std::move(codes), maps.size, 1);
}

Binary normalPng(const SurfaceMaps& maps, std::optional<GameEngine> engine, Transfer transfer) {
  const Eigen::Vector3f signs(1, engine == GameEngine::unreal ? -1 : 1, 1);
  std::vector<std::uint16_t> codes;
  codes.reserve(3 * maps.texels.size());
  for (const SurfaceTexel& texel : maps.texels) {
    for (const float fraction : fractionsOf(texel.normal().cwiseProduct(signs)))
      codes.push_back(codeOf<std::uint16_t>(
          transfer == Transfer::srgb ? static_cast<float>(encodeSrgb(fraction)) : fraction));
  }
  return encodePng(std::move(codes), maps.size, 3);
}

Picture normalPicture(const SurfaceMaps& maps) {
  Picture picture(maps.size);
  std::ranges::transform(maps.texels, picture.pixels().begin(), [](const SurfaceTexel& texel) {
    const Eigen::Array3<std::uint8_t> codes =
        fractionsOf(texel.normal()).unaryExpr(&codeOf<std::uint8_t>);
    return Color{codes[0], codes[1], codes[2]};
  });
  return picture;
}

void reserveMaps(const MapKinds& kinds, const std::filesystem::path& picture, FilePlan& files) {
  for (const std::string_view kind : kinds) files.reserve(mapBeside(picture, kind));
}

void writeSidePicture(const Binary& png, const std::filesystem::path& file, FilePlan& files) {
  OutputFile& picture = files.open(file);
  picture.write(markedAsSideFile(png, file, files.output()).bytes());
  picture.close();
}

void writeRelief(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, FilePlan& files) {
  writeSidePicture(heightPng(maps), mapBeside(file, "height"), files);
  writeSidePicture(normalPng(maps, engine), mapBeside(file, "normal"), files);
}

std::string describeRelief(const SurfaceMaps& maps, std::optional<GameEngine> engine, double unit,
                           std::string_view unitName) {
  if (maps.lowest == maps.highest)
    return "no ink has a 'relief', so the maps of height and normals are flat";
  return fmt::format(
      "the height map runs from {:.4g} to {:.4g} {}, and the normal map has green {}; neither is "
      "sRGB",
      maps.lowest / unit, maps.highest / unit, unitName,
      engine == GameEngine::unreal ? "down" : "up");
}

MapKinds finishMaps(std::optional<GameEngine> engine) {
  if (engine == GameEngine::unity) return {"roughness", "metallic", kUnityFinishMap};
  return {"roughness", "metallic"};
}

void writeFinish(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, FilePlan& files) {
  std::vector<std::uint8_t> roughness;
  std::vector<std::uint8_t> metallic;
  for (const SurfaceTexel& texel : maps.texels) {
    roughness.push_back(codeOf<std::uint8_t>(texel.roughness));
    metallic.push_back(codeOf<std::uint8_t>(texel.metallic));
  }
  writeSidePicture(encodePng(roughness, maps.size, 1, Transfer::linear),
                   mapBeside(file, "roughness"), files);
  writeSidePicture(encodePng(metallic, maps.size, 1, Transfer::linear), mapBeside(file, "metallic"),
                   files);
  if (engine != GameEngine::unity) return;
  Picture packed(maps.size);
  std::ranges::transform(roughness, metallic, packed.pixels().begin(), MetallicRoughness::forUnity);
  writeSidePicture(encodePng(packed, Transfer::linear), mapBeside(file, kUnityFinishMap), files);
}

}  // namespace marble3d
