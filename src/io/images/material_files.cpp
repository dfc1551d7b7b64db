#include "io/images/material_files.h"

#include "core/base/text.h"
#include "core/base/version.h"
#include "core/shader/template.h"

namespace marble3d {
namespace {

/// The text for an XML attribute. Line breaks and tabs would otherwise be read as spaces.
std::string xmlAttribute(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool isPlain = std::string_view("&<>\"\t\r\n").find(letter) == std::string_view::npos;
    escaped += isPlain ? std::string(1, letter) : fmt::format("&#{};", int{letter});
  }
  return escaped;
}

nlohmann::json fieldsOf(const SlabMaterial& slab, std::string (*quoted)(std::string_view)) {
  const auto nameOf = [&](MapKind kind) {
    return quoted(utf8Of(mapBeside(slab.albedo, kind).filename()));
  };
  return {{"version", kVersion},
          {"albedo", quoted(utf8Of(slab.albedo.filename()))},
          {"roughness", nameOf(MapKind::roughness)},
          {"metallic", nameOf(MapKind::metallic)},
          {"orm", nameOf(MapKind::orm)},
          {"height", nameOf(MapKind::height)},
          {"normal", nameOf(MapKind::normal)},
          {"translucent", !slab.isOpaque},
          {"relief", slab.reliefRange > 0}};
}

}  // namespace

std::string godotMaterial(const SlabMaterial& slab) {
  nlohmann::json fields = fieldsOf(slab, jsonString);
  fields["heightScale"] =
      fmt::format("{:.5f}", 100 * slab.reliefRange);  // In hundredths of the UVs.
  return shader::fillTemplate("godot_slab", fields);
}

std::string materialxDocument(const SlabMaterial& slab) {
  nlohmann::json fields = fieldsOf(slab, xmlAttribute);
  const bool isLinear = extensionOf(slab.albedo) == ".exr";
  fields["colorSpace"] = isLinear ? "lin_rec709" : "srgb_texture";
  fields["premultiplied"] = isLinear;
  // A name may have only ASCII letters, digits and underscores.
  std::string name = utf8Of(slab.albedo.stem());
  std::ranges::replace_if(
      name, [](unsigned char byte) { return byte > 127 || std::isalnum(byte) == 0; }, '_');
  fields["name"] = name.insert(0, "marble_");
  return shader::fillTemplate("materialx_slab", fields);
}

}  // namespace marble3d
