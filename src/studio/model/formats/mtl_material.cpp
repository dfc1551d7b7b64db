// An MTL cannot say that a map holds plain numbers, and Blender's importer decodes every map as
// sRGB. So for Blender the .mtl names copies that are encoded that way.
#include "studio/model/formats/mtl_material.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "io/encoding/png.h"
#include "io/images/surface_files.h"

namespace marble3d {
namespace {

bool isForBlender(const MapList& maps) {
  return maps.engine.value_or(GameEngine::blender) == GameEngine::blender;
}

/// Most readers take the opacity from the grey, and Blender takes it from the alpha.
Binary opacityPng(const Material& marble) {
  Picture opacity = marble.colors.value();
  for (Color& pixel : opacity.pixels())
    pixel = {pixel.alpha, pixel.alpha, pixel.alpha, pixel.alpha};
  return encodePng(opacity, Transfer::linear);
}

template <std::uint8_t Color::*kChannel, Transfer kTransfer>
Binary finishPng(const Material& marble) {
  const Picture& finishes = marble.finishes.value();
  std::array<std::uint8_t, 256> codes{};
  for (int code = 0; code < std::ssize(codes); ++code) {
    codes.at(code) = static_cast<std::uint8_t>(
        kTransfer == Transfer::srgb ? std::lround(255 * encodeSrgb(code / 255.0)) : code);
  }
  std::vector<std::uint8_t> values;
  for (const Color color : finishes.pixels()) values.push_back(codes.at(color.*kChannel));
  return encodePng(values, finishes.size(), 1, kTransfer);
}

template <Transfer kTransfer>
Binary normalsPng(const Material& marble) {
  return normalPng(marble.relief.value(), marble.engine, kTransfer);
}

Binary albedoPng(const Material& marble) { return encodePng(marble.colors.value()); }
Binary heightsPng(const Material& marble) { return heightPng(marble.relief.value()); }

/// A texture of the material.
struct MtlMap {
  std::string ending;             ///< The ending of the texture's file name.
  std::vector<std::string> keys;  ///< Each starts a line of the .mtl that names it.
  Binary (*encode)(const Material&);
};

std::vector<MtlMap> mtlMapsFor(const MapList& wanted) {
  const std::string comment(kLinearMapComment);
  std::vector<MtlMap> maps;
  const auto add = [&](const std::string& kind, const std::string& key, auto* linear, auto* srgb) {
    maps.push_back({"." + kind + ".png", {isForBlender(wanted) ? comment : key}, linear});
    if (isForBlender(wanted)) maps.push_back({"." + kind + "-srgb.png", {key}, srgb});
  };
  if (wanted.colors) maps.push_back({".albedo.png", {"map_Kd"}, albedoPng});
  if (wanted.opacity) maps.push_back({".opacity.png", {"map_d"}, opacityPng});
  if (wanted.relief) {
    const std::size_t first = maps.size();
    // Without a strength, Blender gives a normal map none.
    add("normal", "map_Bump -bm 1", normalsPng<Transfer::linear>, normalsPng<Transfer::srgb>);
    maps[first].keys.emplace_back("norm");  // Where readers other than Blender look for it.
    maps.push_back({".height.png", {comment}, heightsPng});
  }
  if (wanted.finishes) {
    add("roughness", "map_Pr", finishPng<&Color::green, Transfer::linear>,
        finishPng<&Color::green, Transfer::srgb>);
    add("metallic", "map_Pm", finishPng<&Color::blue, Transfer::linear>,
        finishPng<&Color::blue, Transfer::srgb>);
  }
  return maps;
}

}  // namespace

std::vector<std::string> mtlEndings(const MapList& maps) {
  std::vector<std::string> endings{".mtl"};
  for (const MtlMap& map : mtlMapsFor(maps)) endings.push_back(map.ending);
  return endings;
}

/// Pr and Pm are the usual extension for PBR. Ns is how older versions of Blender read a roughness.
std::string writeMarbleMaterial(const Material& marble, FilePlan& files) {
  const float roughness = marble.finish[MetallicRoughness::kRoughness];
  std::string lines = fmt::format("Kd 1 1 1\nKs 0.5 0.5 0.5\nNs {:.0f}\nillum 2\nPr {}\nPm {}\n",
                                  1000 * std::pow(1 - roughness, 2), roughness,
                                  marble.finish[MetallicRoughness::kMetallic]);
  for (const MtlMap& map : mtlMapsFor(marble.maps())) {
    const std::filesystem::path image = files.linked(map.ending);
    files.open(image).write(map.encode(marble).bytes());
    for (const std::string& key : map.keys)
      lines += fmt::format("{} {}\n", key, utf8Of(image.filename()));
  }
  return lines;
}

std::string describeMtlLimits(const MapList& maps, const FilePlan& files) {
  std::vector<std::string> limits;
  if (maps.relief || maps.finishes) {
    limits.emplace_back(isForBlender(maps) ? "a map's colour space, so it names the copies that "
                                             "end in -srgb.png, which suit Blender "
                                             "(for other programs give `engine`)"
                                           : "a map's colour space, so import its normals, "
                                             "roughness and metalness as linear data");
  }
  if (maps.opacity)
    limits.emplace_back(
        "how to blend, so a program that applies both map_d and the albedo's alpha shows it too "
        "clear");
  if (limits.empty()) return "";
  return fmt::format("{} cannot hold {}. A .glb can", utf8Of(files.linked(".mtl")),
                     fmt::join(limits, "; or "));
}

}  // namespace marble3d
