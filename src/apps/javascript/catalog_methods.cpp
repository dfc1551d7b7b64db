// The built-in scenes, and the description of every key.
#include "apps/javascript/call.h"

namespace marble3d::javascript {
namespace {

Json keysJson(const std::vector<KeyInfo>& keys);

const char* nameOf(KeyInfo::Kind kind) {
  constexpr std::array kNames{"number", "numbers", "count",   "counts", "seed",   "flag",
                              "choice", "text",    "point",   "points", "offset", "direction",
                              "reach",  "color",   "ink",     "inks",   "steps",  "map",
                              "inkMap", "axes",    "palette", "maps",   "picture"};
  static_assert(kNames.size() == static_cast<std::size_t>(KeyInfo::Kind::picture) + 1);
  return kNames.at(static_cast<std::size_t>(kind));
}

Json keyJson(const KeyInfo& key) {
  constexpr std::array kUnits{"none", "length", "degrees"};
  constexpr std::array kTests{"isWritten", "isNotWritten", "isOneOf"};
  Json json{{"name", key.name},
            {"kind", nameOf(key.kind)},
            {"help", key.help},
            {"unit", kUnits.at(static_cast<std::size_t>(key.unit))},
            {"isRequired", key.isRequired},
            {"defaultValue", key.defaultValue},
            {"isPositive", key.isPositive},
            {"choices", key.choices},
            {"keys", keysJson(key.keys)}};
  if (key.min) json["min"] = *key.min;
  if (key.max) json["max"] = *key.max;
  if (const auto& condition = key.appliesIf) {
    json["appliesIf"] = {{"key", condition->key},
                         {"test", kTests.at(static_cast<std::size_t>(condition->test))},
                         {"values", condition->values}};
  }
  return json;
}

Json keysJson(const std::vector<KeyInfo>& keys) {
  Json all = Json::array();
  for (const KeyInfo& key : keys) all.push_back(keyJson(key));
  return all;
}

Json entriesJson(const std::vector<CatalogEntry>& entries) {
  Json all = Json::array();
  for (const auto& [name, summary, text] : entries)
    all.push_back({{"name", name}, {"summary", summary}, {"text", text}});
  return all;
}

Json catalog(Call& /*call*/) {
  Json steps = Json::array();
  for (const auto& [name, summary, example, keys] : stepInfos())
    steps.push_back(
        {{"name", name}, {"summary", summary}, {"example", example}, {"keys", keysJson(keys)}});
  return {{"version", MARBLE3D_VERSION},
          {"scenes", entriesJson(builtInScenes())},
          {"palettes", entriesJson(builtInPalettes())},
          {"sceneKeys", keysJson(sceneKeys())},
          {"steps", steps}};
}

}  // namespace

Methods catalogMethods() { return {{"catalog", catalog}}; }

}  // namespace marble3d::javascript
