#include "studio/model/gltf/tidy.h"

#include "core/base/text.h"
#include "studio/model/gltf/read_gltf.h"

namespace marble3d::gltf {
namespace {

using References = std::vector<Json*>;

/// Adds what lies at the end of a path of keys, in which "*" is every element or member.
void collect(Json& json, std::span<const std::string_view> path, References& found) {
  if (path.empty()) return found.push_back(&json);
  if (path.front() == "*" && json.is_structured()) {
    for (Json& element : json) collect(element, path.subspan(1), found);
  } else if (const std::string key(path.front()); json.contains(key)) {
    collect(json[key], path.subspan(1), found);
  }
}

References collect(Json& json, std::initializer_list<std::string_view> paths) {
  References found;
  for (const std::string_view path : paths) collect(json, split(path, '/'), found);
  return found;
}

References sourcesOf(Json& texture) { return collect(texture, {"source", "extensions/*/source"}); }

/// Collects the names of the extensions that any object in `json` uses.
void findExtensions(const Json& json, std::set<std::string>& names) {
  for (const auto& extension : lookUp(json, "extensions").items()) names.insert(extension.key());
  for (const Json& inner : json) {
    if (inner.is_structured()) findExtensions(inner, names);
  }
}

void dropExtensionNames(Json& json, const Json& original) {
  std::set<std::string> gone{kDraco, kMeshopt[0], kMeshopt[1]};
  findExtensions(original, gone);
  std::set<std::string> left;
  findExtensions(json, left);
  for (const char* list : {"extensionsUsed", "extensionsRequired"}) {
    Json kept = Json::array();
    for (const Json& name : lookUp(json, list)) {
      if (left.contains(name) || !gone.contains(name)) kept.push_back(name);
    }
    json[list] = kept;
    if (kept.empty()) json.erase(list);
  }
}

bool eraseMaps(Json& json, const std::set<std::size_t>& textures) {
  std::vector<std::string> keys;
  bool any = false;
  for (const auto& [key, value] : json.items()) {
    if (!value.is_object()) continue;
    if (key.ends_with("Texture") && value.contains("index") && textures.contains(value["index"]))
      keys.push_back(key);
    any = eraseMaps(value, textures) || any;
  }
  for (const std::string& key : keys) json.erase(key);
  return any || !keys.empty();
}

bool pointsIntoMarble(const Json& json, const Json& channel,
                      const std::set<std::size_t>& materials) {
  const Json& pointer = lookUp(channel, "target", "extensions", "KHR_animation_pointer", "pointer");
  if (!pointer.is_string()) return false;
  const std::vector<std::string_view> keys = wordsOf(pointer.get_ref<const std::string&>(), "/");
  if (keys.size() < 3 || keys[0] != "materials") return false;
  const auto material = static_cast<std::size_t>(std::max(parseNumber(keys[1]).value_or(0), 0.0));
  if (!materials.contains(material)) return false;
  const Json& map = lookUp(json["materials"][material], std::string(keys[2]).c_str());
  const bool isIntoExtension = keys.size() > 3 && keys[3] == "extensions";
  return !keys[2].ends_with("Texture") || map.is_null() ||
         (isIntoExtension && !map.contains("extensions"));
}

}  // namespace

bool dropMapsWithoutImages(Document& document) {
  Json& json = document.json;
  std::set<std::size_t> broken;
  for (std::size_t n = 0; n < lookUp(json, "textures").size(); ++n) {
    for (const Json* source : sourcesOf(json["textures"][n])) {
      if (json.at("images").at(source->get<std::size_t>()).empty()) broken.insert(n);
    }
  }
  bool any = false;
  for (Json& material : elementsOf(json, "materials")) any = eraseMaps(material, broken) || any;
  return any;
}

bool dropPointersInto(Document& document, const std::set<std::size_t>& materials) {
  Json& json = document.json;
  Json animations = Json::array();
  bool any = false;
  for (Json animation : lookUp(json, "animations")) {
    Json channels = Json::array();
    for (const Json& channel : animation.at("channels")) {
      if (!pointsIntoMarble(json, channel, materials)) channels.push_back(channel);
    }
    any = any || channels.size() < animation["channels"].size();
    animation["channels"] = channels;
    if (!channels.empty()) animations.push_back(animation);
  }
  json["animations"] = animations;
  if (animations.empty()) json.erase("animations");
  return any;
}

void dropUnused(Document& document, const File& source) {
  Json& json = document.json;
  const Json& used = lookUp(source.json, "extensionsUsed");
  if (std::all_of(used.begin(), used.end(),
                  [](const Json& name) { return isUnderstood(name.get<std::string>()); })) {
    References textures;
    for (Json& material : elementsOf(json, "materials")) {
      for (Json* map : mapsOf(material)) textures.push_back(&(*map)["index"]);
    }
    document.keepOnly("textures", textures);
    document.keepOnly("samplers", collect(json, {"textures/*/sampler"}));
    document.keepOnly("images",
                      collect(json, {"textures/*/source", "textures/*/extensions/*/source"}));
    document.keepOnly(
        "accessors",
        collect(json, {"meshes/*/primitives/*/attributes/*", "meshes/*/primitives/*/indices",
                       "meshes/*/primitives/*/targets/*/*", "skins/*/inverseBindMatrices",
                       "animations/*/samplers/*/input", "animations/*/samplers/*/output",
                       "nodes/*/extensions/EXT_mesh_gpu_instancing/attributes/*"}));
    document.keepOnly("bufferViews",
                      collect(json, {"accessors/*/bufferView", "accessors/*/sparse/*/bufferView",
                                     "images/*/bufferView"}));
  }
  for (Json& image : elementsOf(json, "images")) {
    if (image.empty()) image["uri"] = "missing.png";
  }
  dropExtensionNames(json, source.json);
}

}  // namespace marble3d::gltf
