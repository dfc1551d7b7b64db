#include "export/surface_files.h"

#include <fmt/format.h>

#include "encoding/png.h"
#include "sampling/metallic_roughness.h"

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

Binary normalPng(const SurfaceMaps& maps, std::optional<GameEngine> engine) {
  const Eigen::Vector3f signs(1, engine == GameEngine::unreal ? -1 : 1, 1);
  std::vector<std::uint16_t> codes;
  codes.reserve(3 * maps.texels.size());
  for (const SurfaceTexel& texel : maps.texels) {
    for (const float fraction : fractionsOf(texel.normal().cwiseProduct(signs)))
      codes.push_back(codeOf<std::uint16_t>(fraction));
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

void writeRelief(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, OutputFiles& files) {
  files.create(mapBeside(file, "height")).write(heightPng(maps).bytes());
  files.create(mapBeside(file, "normal")).write(normalPng(maps, engine).bytes());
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

void writeFinish(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, OutputFiles& files) {
  std::vector<std::uint8_t> roughness;
  std::vector<std::uint8_t> metallic;
  for (const SurfaceTexel& texel : maps.texels) {
    roughness.push_back(codeOf<std::uint8_t>(texel.roughness));
    metallic.push_back(codeOf<std::uint8_t>(texel.metallic));
  }
  files.create(mapBeside(file, "roughness"))
      .write(encodePng(roughness, maps.size, 1, Transfer::linear).bytes());
  files.create(mapBeside(file, "metallic"))
      .write(encodePng(metallic, maps.size, 1, Transfer::linear).bytes());
  if (engine != GameEngine::unity) return;
  Picture packed(maps.size);
  std::ranges::transform(roughness, metallic, packed.pixels().begin(), MetallicRoughness::forUnity);
  files.create(mapBeside(file, "metallic-smoothness"))
      .write(encodePng(packed, Transfer::linear).bytes());
}

}  // namespace marble3d
