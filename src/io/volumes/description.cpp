#include "io/volumes/description.h"

namespace marble3d {

std::string describeAsJson(const Export& work, const nlohmann::ordered_json& layout) {
  using Json = nlohmann::ordered_json;
  const auto triple = [](const auto& v) { return Json{v.x(), v.y(), v.z()}; };
  const Volume& volume = work.volume;
  const VoxelArray& array = volume.arrays.front();
  const std::string channels("rgba", array.components);
  Json json{{"size", triple(volume.size)},
            {"bounds", {{"min", triple(volume.bounds.min)}, {"max", triple(volume.bounds.max)}}},
            {"order", "xyz"},
            {"format", channels + (array.isFloat() ? "32f" : "8")},
            {"content", array.name},
            {"color_space", array.isColor() && !array.isFloat() ? "srgb" : "linear"},
            {"tile", volume.tiledAxes == Axes{true, true, true}},
            {"tiled_axes", volume.tiledAxes}};
  if (array.components == 4) json["alpha"] = "straight";
  if (work.engine != nullptr) json["engine"] = wordFor(work.engine->engine);
  json.update(layout);
  for (const Ink& ink : volume.inks) {
    json["inks"].push_back({{"name", ink.name}, {"color", toHex(ink.color)}});
  }
  if (volume.recipe) {
    json["scene"] = volume.recipe->scene;
    json["settings"] = Json::parse(volume.recipe->settings);
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace marble3d
