#include <fmt/format.h>

#include "studio/model/gltf/attributes.h"
#include "studio/model/gltf/own_maps.h"
#include "studio/model/gltf/read_gltf.h"
#include "studio/model/gltf/rest_pose.h"
#include "studio/model/gltf/tidy.h"
#include "studio/model/gltf/write_gltf.h"

namespace marble3d::gltf {
namespace {

constexpr std::array kKeptMaps{kNormalMap, kOcclusionMap};

/// three.js supports four UV sets.
constexpr int kMostUvSets = 4;

std::string uvSetName(int set) { return fmt::format("TEXCOORD_{}", set); }

/// Frees the first UV set, which is the only one that every engine takes colours from. Gives where
/// it went, or zero if there was none or there is no room for it.
int moveFirstUvSet(Json& primitive) {
  int free = 0;
  while (primitive["attributes"].contains(uvSetName(free))) ++free;
  const auto move = [&](Json& attributes) {
    if (!attributes.contains(uvSetName(0))) return;
    const Json accessor = attributes[uvSetName(0)];
    attributes.erase(uvSetName(0));
    if (free < kMostUvSets) attributes[uvSetName(free)] = accessor;
  };
  move(primitive["attributes"]);
  for (Json& target : elementsOf(primitive, "targets")) move(target);
  return free < kMostUvSets ? free : 0;
}

class Rewriter {
 public:
  Rewriter(const Model& model, const Material& marble)
      : model_(&model), marble_(&marble), file_(model.gltf.get()), document_(*file_) {}

  Document rewrite(const Job& job) && {
    findMaterialsInUse();
    std::map<std::pair<std::size_t, std::optional<std::size_t>>, std::vector<const Part*>> users;
    for (const Part& part : model_->parts) {
      if (model_->isMarble(part)) users[{part.place.node, part.place.instance}].push_back(&part);
    }
    for (const auto& [user, parts] : users) {
      job.stopIfCancelled();
      const std::size_t mesh = marbledMesh(file_->model.nodes[user.first].mesh, parts);
      const std::size_t node = user.second ? addInstance(user.first, *user.second) : user.first;
      document_.json["nodes"][node]["mesh"] = mesh;
    }
    if (!model_->fromFile().matrix().isIdentity(0)) wrapRoots();
    if (dropMapsWithoutImages(document_)) lost_.insert("maps whose images cannot be read");
    if (dropPointersInto(document_, replaced_))
      lost_.insert("animations of the materials that are now marble");
    dropUnused(document_, *file_);
    report(job);
    return std::move(document_);
  }

 private:
  /// Lines, meshes with no node and other variants keep their materials, so marble takes a copy.
  void findMaterialsInUse() {
    std::set<std::pair<std::size_t, std::size_t>> marbled;
    for (const Part& part : model_->parts) {
      if (model_->isMarble(part))
        marbled.emplace(file_->model.nodes[part.place.node].mesh, part.place.primitive);
    }
    for (std::size_t mesh = 0; mesh < file_->model.meshes.size(); ++mesh) {
      const Json& primitives = lookUp(file_->json["meshes"][mesh], "primitives");
      for (std::size_t n = 0; n < primitives.size(); ++n) {
        if (marbled.contains({mesh, n})) continue;
        if (primitives[n].contains("material"))
          taken_.insert(primitives[n]["material"].get<std::size_t>());
        for (const Json& mapping :
             lookUp(primitives[n], "extensions", "KHR_materials_variants", "mappings"))
          taken_.insert(mapping.at("material").get<std::size_t>());
      }
    }
  }

  /// The first node that uses a mesh keeps its place. Others get copies, for marble of their own.
  std::size_t marbledMesh(std::size_t index, std::span<const Part* const> parts) {
    Json mesh = file_->json["meshes"][index];
    for (const Part* part : parts)
      marblePrimitive(mesh["primitives"][part->place.primitive], *part);
    if (!rewrittenMeshes_.insert(index).second) {
      hasCopies_ = true;
      return document_.add("meshes", mesh);
    }
    document_.json["meshes"][index] = mesh;
    return index;
  }

  void marblePrimitive(Json& primitive, const Part& part) {
    // The first would tint the marble, and the others cannot be there without it.
    for (int set = 0; primitive["attributes"].erase(fmt::format("COLOR_{}", set)) > 0; ++set) {
      lost_.insert("vertex colours");
      for (Json& target : elementsOf(primitive, "targets"))
        target.erase(fmt::format("COLOR_{}", set));
    }
    for (const auto& extension : lookUp(primitive, "extensions").items())
      lost_.insert(extension.key());
    primitive.erase("extensions");

    if (part.resampled.normals || (marble_->relief && !hasOwnNormalMap(part.material))) {
      // They may be for other UVs. A reader makes its own for the relief.
      primitive["attributes"].erase("TANGENT");
      for (Json& target : elementsOf(primitive, "targets")) target.erase("TANGENT");
    }
    if (model_->isUnwrapped || !part.mesh.colors.empty())
      rebuildVertices(primitive, part, *file_, document_);
    fillEmptyTargets(primitive);
    int movedTo = 0;
    if (model_->isUnwrapped) {
      const bool hadUvs = primitive["attributes"].contains(uvSetName(0));
      movedTo = moveFirstUvSet(primitive);
      if (movedTo > 0) movedSets_.insert(uvSetName(movedTo));
      if (hadUvs && movedTo == 0) lost_.insert("the old TEXCOORD_0, since all four sets are taken");
      primitive["attributes"][uvSetName(0)] = document_.addAttribute(Values::of(part.mesh.uvs));
    }
    if (!part.resampled.tangents.empty())
      primitive["attributes"]["TANGENT"] =
          document_.addAttribute(Values::of(part.resampled.tangents));
    if (!part.mesh.colors.empty())
      primitive["attributes"]["COLOR_0"] = document_.addColors(part.mesh.colors);
    const auto [material, isNew] = materials_.emplace(
        std::tuple(part.material, movedTo, part.resampled.normals, part.resampled.occlusion), 0);
    if (isNew) material->second = marbledMaterial(part, movedTo);
    primitive["material"] = material->second;
  }

  /// A morph target that only changed colours must still hold something, so it moves nothing.
  void fillEmptyTargets(Json& primitive) {
    const std::size_t positions = primitive["attributes"]["POSITION"];
    const std::size_t count = document_.json["accessors"][positions]["count"];
    for (Json& target : elementsOf(primitive, "targets")) {
      if (!target.empty()) continue;
      target["POSITION"] = document_.addAttribute(
          {.width = 3, .isSparse = true, .numbers = std::vector<double>(3 * count)});
    }
  }

  [[nodiscard]] bool hasOwnNormalMap(std::size_t material) const {
    const Json& materials = lookUp(file_->json, "materials");
    return material < materials.size() && materials[material].contains(kNormalMap);
  }

  /// Points a map that a material had before it was unwrapped at the resampled texture. If there
  /// is none for this part, the map follows the old UVs.
  void carryMapOver(Json& material, const char* key, const Part& part, int movedTo) {
    const bool isOfNormals = key == kKeptMaps[0];
    Json& map = material[key];
    if (isOfNormals ? part.resampled.normals : part.resampled.occlusion) {
      const auto [texture, isNew] = resampledTextures_.emplace(key, 0);
      if (isNew) {
        texture->second = document_.addDataTexture(
            (isOfNormals ? marble_->ownNormals : marble_->ownOcclusion).value());
      }
      map["index"] = texture->second;
      map.erase("texCoord");
      eraseExtension(map, kTextureTransform);
      return;
    }
    const int set = uvSetOf(map) == 0 ? movedTo : uvSetOf(map);
    if (set == 0 || set >= kMostUvSets) {
      material.erase(key);
      lost_.insert("maps that could not be resampled, and have no UVs");
      return;
    }
    map["texCoord"] = set;
    if (lookUp(map, "extensions").contains(kTextureTransform))
      map["extensions"][kTextureTransform].erase("texCoord");
    hasMapsOnOldUvs_ = true;
  }

  std::size_t marbledMaterial(const Part& part, int movedTo) {
    const std::size_t index = part.material;
    const bool exists = index < lookUp(file_->json, "materials").size();
    const Json old = exists ? file_->json["materials"][index]
                            : Json{{"name", model_->materials[index].nameInOutput()}};
    Json material = document_.describeMarble(
        *marble_, model_->isUnwrapped ? Json::object() : uvsForMarble(old, model_->uvSet),
        !hasOwnNormalMap(index));
    if (marble_->relief && hasOwnNormalMap(index))
      lost_.insert("the inks' relief, where there is a normal map already");
    for (const char* key : {"name", "doubleSided", "extras", kKeptMaps[0], kKeptMaps[1]}) {
      if (old.contains(key)) material[key] = old[key];
    }
    for (const char* key : kKeptMaps) {
      if (model_->isUnwrapped && old.contains(key)) carryMapOver(material, key, part, movedTo);
    }
    if (old.value("emissiveFactor", std::array{0.0, 0.0, 0.0}) != std::array{0.0, 0.0, 0.0})
      lost_.insert("glow");
    if (old.value("alphaMode", "OPAQUE") != "OPAQUE") lost_.insert("cut-outs and transparency");
    for (const auto& extension : lookUp(old, "extensions").items()) lost_.insert(extension.key());

    if (!exists || !taken_.insert(index).second) return document_.add("materials", material);
    replaced_.insert(index);
    document_.json["materials"][index] = material;
    return index;
  }

  /// A child of the node, for one of its instances. They come in order.
  std::size_t addInstance(std::size_t node, std::size_t instance) {
    if (instance == 0) instances_ = instancesOf(*file_, node);
    Json child = instances_[instance];
    if (!file_->model.nodes[node].weights.empty())
      child["weights"] = file_->model.nodes[node].weights;
    const std::size_t index = document_.add("nodes", child);
    Json& parent = document_.json["nodes"][node];
    parent["children"].push_back(index);
    parent.erase("mesh");
    parent.erase("weights");
    eraseExtension(parent, kInstancing);
    lost_.insert(kInstancing);
    for (Json& animation : elementsOf(document_.json, "animations")) {
      for (std::size_t n = 0; n < animation.at("channels").size(); ++n) {
        Json channel = animation["channels"][n];
        const std::size_t former = instance == 0 ? node : index - 1;
        if (lookUp(channel, "target", "path") != "weights" ||
            lookUp(channel, "target", "node") != former)
          continue;
        channel["target"]["node"] = index;
        animation["channels"][instance == 0 ? n : animation["channels"].size()] = channel;
      }
    }
    return index;
  }

  /// Puts each root under a node that turns it upright and scales it to metres.
  void wrapRoots() {
    const Eigen::Matrix4d matrix = model_->fromFile().matrix();
    std::map<int, std::size_t> wrappers;
    if (file_->model.scenes.empty())
      refuse("{}: has no scene for `up` and `units` to rotate and scale", file_->name);
    for (std::size_t scene = 0; scene < file_->model.scenes.size(); ++scene) {
      const std::vector<int>& roots = file_->model.scenes[scene].nodes;
      for (std::size_t n = 0; n < roots.size(); ++n) {
        const auto [wrapper, isNew] = wrappers.emplace(roots[n], 0);
        if (isNew) {
          wrapper->second = document_.add(
              "nodes", {{"matrix", std::vector(matrix.data(), matrix.data() + matrix.size())},
                        {"children", {roots[n]}}});
        }
        document_.json["scenes"][scene]["nodes"][n] = wrapper->second;
      }
    }
  }

  void report(const Job& job) {
    for (const Json& name : lookUp(file_->json, "extensionsUsed")) {
      if (name == kDraco || name == kMeshopt[0] || name == kMeshopt[1])
        lost_.insert(name.get<std::string>());
    }
    if (!lost_.empty())
      job.say(fmt::format("{}: not kept: {}", file_->name, fmt::join(lost_, "; ")));
    if (!movedSets_.empty()) {
      job.say(fmt::format("{}: the marble is on TEXCOORD_0. The old TEXCOORD_0 is now {}",
                          file_->name, fmt::join(movedSets_, " or ")));
    }
    if (!resampledTextures_.empty()) {
      job.say(
          fmt::format("{}: its own normal or occlusion maps are resampled into the new UVs, at the "
                      "marble's `size`",
                      file_->name));
    }
    if (hasMapsOnOldUvs_) {
      job.say(
          fmt::format("{}: a normal or occlusion map is not a readable PNG, JPEG or WebP, so it "
                      "stays on its old UVs, where Godot misplaces it",
                      file_->name));
    }
    if (hasCopies_)
      job.say(
          fmt::format("{}: nodes that shared a mesh now have one each, since each node is cut from "
                      "a different part of the marble",
                      file_->name));
  }

  const Model* model_;
  const Material* marble_;
  const File* file_;
  Document document_;
  std::set<std::size_t> rewrittenMeshes_;
  std::set<std::size_t> taken_;     ///< Materials that cannot be replaced where they are.
  std::set<std::size_t> replaced_;  ///< Materials that were replaced in place.
  /// By the old one, its moved UVs, and which of its maps are resampled.
  std::map<std::tuple<std::size_t, int, bool, bool>, std::size_t> materials_;
  std::map<std::string_view, std::size_t> resampledTextures_;
  std::vector<Json> instances_;
  std::set<std::string> lost_;
  std::set<std::string> movedSets_;
  bool hasCopies_ = false;
  bool hasMapsOnOldUvs_ = false;
};

}  // namespace

void rewrite(const Model& model, const Material& marble, FilePlan& files, const Job& job) try {
  Rewriter(model, marble).rewrite(job).write(files);
} catch (const Json::exception& error) {
  refuseJson(model.name, error);
}

}  // namespace marble3d::gltf
