#include "core/texture/recipe.h"

#include <nlohmann/json.hpp>

#include "core/base/base64.h"
#include "core/base/choices.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/version.h"

namespace marble3d {
namespace {

constexpr int kPlainVersion = 1;
/// Adds "until", which a release that knows only the first would pass over in silence.
constexpr int kStoppedVersion = 2;

nlohmann::ordered_json toHexList(const std::vector<Color>& colors) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (const Color color : colors) list.push_back(toHex(color));
  return list;
}

std::vector<Color> fromHexList(const nlohmann::ordered_json& list) {
  std::vector<Color> colors;
  for (const auto& hex : list) colors.push_back(parseColor(hex.get<std::string>()).value());
  return colors;
}

PictureFiles picturesIn(const nlohmann::ordered_json& settings) {
  PictureFiles pictures;
  pictures.isComplete = true;
  if (!settings.contains("pictures")) return pictures;
  for (const auto& [name, text] : settings.at("pictures").items()) {
    std::optional<std::string> bytes = fromBase64(text.get_ref<const std::string&>());
    if (!bytes) refuse("its picture {} is damaged", excerpt(name));
    pictures.bytes[name] = std::make_shared<const std::string>(std::move(*bytes));
  }
  return pictures;
}

}  // namespace

Recipe recipeOf(const Scene& scene, const Quality& quality, const Size& size) {
  const SceneData& data = SceneData::of(scene);
  const SceneOptions& options = data.source.options;
  nlohmann::ordered_json settings{
      {"version", options.until ? kStoppedVersion : kPlainVersion},
      {"marble3d", kVersion},
      {"size", {size.x(), size.y(), size.z()}},
      {"seed", data.seed},
      {"step_count", data.stepCount},
      {"samples", quality.samples},
      {"precise", quality.precise},
      {"palette", toHexList(options.palette)},
      {"scene_palette", toHexList(data.source.ownPalette.value_or(std::vector<Color>()))}};
  if (options.method) settings["method"] = wordFor(*options.method);
  if (options.until) settings["until"] = *options.until;
  // This needs no new version: a release that would pass over it refuses the scene's pictures.
  for (const auto& [name, bytes] : data.source.pictures.bytes)
    settings["pictures"][name] = toBase64(bytesOf(*bytes));
  return {data.source.text, settings.dump()};
}

ParsedRecipe parseRecipe(const Recipe& recipe, const std::string& volumeName) {
  ParsedRecipe parsed{{recipe.scene, volumeName + " (its scene)"}, {}, Size::Ones()};
  try {
    constexpr std::size_t kMostSettings = limits::kSceneBytes + limits::kScenePicturesBytes / 3 * 4;
    if (recipe.scene.size() > limits::kSceneBytes || recipe.settings.size() > kMostSettings)
      refuse("it is larger than the limit of {} and its pictures",
             describeBytes(limits::kSceneBytes));
    const auto limitDepth = [](int depth, auto /*event*/, const auto& /*value*/) {
      if (depth > limits::kNesting) refuse("it is nested too deeply");
      return true;
    };
    const auto settings = nlohmann::ordered_json::parse(recipe.settings, limitDepth);
    const bool isStopped = settings.at("version") == kStoppedVersion;
    if (!isStopped && settings.at("version") != kPlainVersion) refuse("it needs a newer marble3d");
    parsed.quality = {settings.at("samples").get<int>(), settings.at("precise").get<bool>()};
    parsed.size = Size(settings.at("size").get<std::array<int, 3>>().data());
    parsed.source.ownPalette = fromHexList(settings.at("scene_palette"));
    parsed.source.pictures = picturesIn(settings);
    SceneOptions& options = parsed.source.options;
    options.seed = settings.at("seed").get<std::uint64_t>();
    options.palette = fromHexList(settings.at("palette"));
    if (isStopped) options.until = settings.at("until").get<double>();
    if (settings.contains("method"))
      options.method =
          valueFor<Method>(settings.at("method").get<std::string>(), "there is no method");
  } catch (const std::exception& error) {
    refuse("{}: its recipe cannot be read: {}", volumeName, error.what());
  }
  return parsed;
}

}  // namespace marble3d
