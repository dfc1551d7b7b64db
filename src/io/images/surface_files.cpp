#include "io/images/surface_files.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace marble3d {
namespace {

struct MapTraits {
  std::string_view name;
  int channels;
  bool isFine = false;  ///< Steps of 8 bits would show.
};

MapTraits traitsOf(MapKind kind) {
  constexpr std::array<MapTraits, 8> kTraits{{{"roughness", 1},
                                              {"metallic", 1},
                                              {"orm", 3},
                                              {"metallic-roughness", 4},
                                              {"metallic-smoothness", 4},
                                              {"height", 1, true},
                                              {"normal", 3, true},
                                              {"translucency", 1}}};
  return kTraits.at(static_cast<std::size_t>(kind));
}

float heightFractionOf(const SurfaceTexel& texel, const SurfaceMaps& maps) {
  const float range = maps.highest - maps.lowest;
  return range > 0 ? (texel.height - maps.lowest) / range : 0.5F;
}

Eigen::Array3f normalFractionsOf(const SurfaceTexel& texel, std::optional<GameEngine> engine) {
  return 0.5F + Eigen::Array3f(0.5F, engine == GameEngine::unreal ? -0.5F : 0.5F, 0.5F) *
                    texel.normal().array();
}

/// A cut face hides no light from itself, so occlusion is 1. HDRP's mask map has that in green.
Eigen::Array4f channelsOf(MapKind kind, const SurfaceTexel& texel, const SurfaceMaps& maps,
                          std::optional<GameEngine> engine) {
  switch (kind) {
    case MapKind::roughness:
      return Eigen::Array4f::Constant(texel.roughness);
    case MapKind::metallic:
      return Eigen::Array4f::Constant(texel.metallic);
    case MapKind::orm:
    case MapKind::metallicRoughness:
      return {1, texel.roughness, texel.metallic, 1};
    case MapKind::metallicSmoothness:
      return {texel.metallic, 1, 0, 1 - texel.roughness};
    case MapKind::height:
      return Eigen::Array4f::Constant(heightFractionOf(texel, maps));
    case MapKind::translucency:
      return Eigen::Array4f::Constant(texel.translucency);
    case MapKind::normal:
      break;
  }
  return normalFractionsOf(texel, engine).matrix().homogeneous();
}

}  // namespace

std::filesystem::path mapBeside(const std::filesystem::path& picture, MapKind kind) {
  std::filesystem::path image = picture;
  if (!ImageFormat::isImage(picture) || extensionOf(picture) == ".png")
    image.replace_extension(".png");
  return sideFileOfKind(image, traitsOf(kind).name);
}

void reserveMaps(const MapKinds& kinds, const std::filesystem::path& picture, FilePlan& files) {
  for (const MapKind kind : kinds) files.reserve(mapBeside(picture, kind));
}

MapFiles::MapFiles(const MapKinds& kinds, const std::filesystem::path& picture,
                   const ImageFormat& format, const PictureSize& size,
                   std::optional<GameEngine> engine, FilePlan& files)
    : engine_(engine), isDeep_(format.isDeep()) {
  for (const MapKind kind : kinds) {
    const MapTraits traits = traitsOf(kind);
    const std::filesystem::path map = mapBeside(picture, kind);
    files_.emplace_back(kind, ImageFile(files.open(map), traits.isFine ? format.deepest() : format,
                                        {size, traits.channels, Transfer::linear,
                                         sideFileMark(map, files.output())}));
  }
}

void MapFiles::add(const SurfaceMaps& rows) {
  for (auto& [kind, file] : files_) {
    file.addNumbers(rows.texels.size(), [&, own = kind](std::size_t n) {
      SurfaceTexel texel = rows.texels[n];
      // Rounded first, so that smoothness is exactly 255 less the roughness.
      if (!isDeep_)
        texel.roughness = static_cast<float>(levelOf<std::uint8_t>(texel.roughness)) / 255;
      return channelsOf(own, texel, rows, engine_);
    });
  }
}

void MapFiles::finish() {
  for (auto& [kind, file] : files_) file.finish();
}

void writeMaps(const MapKinds& kinds, const SurfaceMaps& maps, const std::filesystem::path& picture,
               const ImageFormat& format, std::optional<GameEngine> engine, FilePlan& files) {
  MapFiles all(kinds, picture, format, maps.size, engine, files);
  all.add(maps);
  all.finish();
}

Binary heightPng(const SurfaceMaps& maps) {
  std::vector<std::uint16_t> levels(maps.texels.size());
  std::ranges::transform(maps.texels, levels.begin(), [&](const SurfaceTexel& texel) {
    return levelOf<std::uint16_t>(heightFractionOf(texel, maps));
  });
  return encodePng(levels, maps.size, 1);
}

Binary normalPng(const SurfaceMaps& maps, std::optional<GameEngine> engine, Transfer transfer) {
  std::vector<std::uint16_t> levels;
  levels.reserve(3 * maps.texels.size());
  for (const SurfaceTexel& texel : maps.texels) {
    for (const float fraction : normalFractionsOf(texel, engine))
      levels.push_back(transfer == Transfer::srgb ? srgb16Of(fraction)
                                                  : levelOf<std::uint16_t>(fraction));
  }
  return encodePng(levels, maps.size, 3);
}

Picture normalPicture(const SurfaceMaps& maps) {
  Picture picture(maps.size);
  std::ranges::transform(maps.texels, picture.pixels().begin(), [](const SurfaceTexel& texel) {
    const Eigen::Array3<std::uint8_t> levels =
        normalFractionsOf(texel, std::nullopt).unaryExpr(&levelOf<std::uint8_t>);
    return Color{levels[0], levels[1], levels[2]};
  });
  return picture;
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

}  // namespace marble3d
