#include "studio/model/gltf/read_gltf.h"

#include <numeric>

#include "core/base/text.h"
#include "studio/model/gltf/rest_pose.h"
#include "studio/model/weld.h"

namespace marble3d::gltf {
namespace {

std::vector<Triangle> trianglesOf(const File& file, const tinygltf::Primitive& primitive) {
  std::vector<std::uint32_t> indices;
  if (primitive.indices >= 0) {
    for (const double index : file.values(primitive.indices).numbers)
      indices.push_back(static_cast<std::uint32_t>(index));
  } else {
    indices.resize(file.countOf(primitive.attributes.at("POSITION")));
    std::iota(indices.begin(), indices.end(), 0);
  }
  const bool isList = primitive.mode == TINYGLTF_MODE_TRIANGLES;
  std::vector<Triangle> triangles;
  for (std::size_t n = 0; n + 2 < indices.size(); n += isList ? 3 : 1) {
    Triangle& added = triangles.emplace_back(Triangle{indices[n], indices[n + 1], indices[n + 2]});
    if (primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN) added = {added[1], added[2], indices[0]};
    if (primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP && n % 2 == 1) std::swap(added[1], added[2]);
  }
  return triangles;
}

class Reader {
 public:
  Reader(const std::filesystem::path& path, std::optional<int> uvSet)
      : file_(std::make_shared<File>(path)), pose_(*file_), uvSet_(uvSet) {}

  Model read() && {
    for (Json material : lookUp(file_->json, "materials")) {
      const Json& factor = lookUp(material, "pbrMetallicRoughness", "baseColorFactor");
      const auto [red, green, blue, alpha] =
          factor.is_null() ? std::array{1.F, 1.F, 1.F, 1.F} : factor.get<std::array<float, 4>>();
      model_.materials.push_back({nameOfMaterial(material, model_.materials.size()),
                                  toColor(LinearColor(red, green, blue, 1).min(1).max(0)),
                                  !mapsOf(material).empty()});
    }
    model_.materials.push_back({std::string(kDefaultMaterial)});
    for (std::size_t node = 0; node < file_->model.nodes.size(); ++node) {
      if (file_->model.nodes[node].mesh >= 0) addNode(node);
    }
    if (std::ranges::none_of(model_.parts, &Part::isShown)) {
      for (Part& part : model_.parts) part.isShown = true;
    }
    if (!std::ranges::all_of(model_.parts, &Part::isShown)) model_.alsoHas("hidden parts");
    for (const char* list : {"skins", "animations", "cameras"}) {
      if (!lookUp(file_->json, list).empty()) model_.alsoHas(list);
    }
    if (lookUp(file_->json, "extensions").contains("KHR_lights_punctual")) model_.alsoHas("lights");
    if (file_->model.nodes.size() > 1) model_.alsoHas("node hierarchy");
    if (!file_->model.asset.copyright.empty()) model_.alsoHas("copyright line");
    model_.up = UpAxis::y;
    model_.metersPerUnit = 1;
    model_.files = file_->files;
    for (const Json& image : lookUp(file_->json, "images")) model_.refersTo(image.value("uri", ""));
    model_.gltf = file_;
    return std::move(model_);
  }

 private:
  void addNode(std::size_t node) {
    const tinygltf::Node& own = file_->model.nodes[node];
    const std::vector<Eigen::Affine3d> placements = pose_.placementsOf(node);
    const bool isInstanced = !instancesOf(*file_, node).empty();
    const tinygltf::Mesh& mesh = file_->model.meshes[own.mesh];
    for (std::size_t n = 0; n < mesh.primitives.size(); ++n) {
      const tinygltf::Primitive& primitive = mesh.primitives[n];
      if (primitive.attributes.contains("COLOR_0")) model_.alsoHas("vertex colours");
      if (!primitive.targets.empty()) model_.alsoHas("morph targets");
      if (primitive.mode < TINYGLTF_MODE_TRIANGLES) model_.alsoHas("lines and points");
      if (primitive.mode < TINYGLTF_MODE_TRIANGLES || !primitive.attributes.contains("POSITION"))
        continue;
      Part part = partOf(node, primitive);
      part.name = own.name.empty() ? mesh.name : own.name;
      for (std::size_t instance = 0; instance < placements.size() && !part.origins.empty();
           ++instance) {
        requireTriangles(triangles_ += part.mesh.triangles.size(), file_->name);
        Part& added = model_.parts.emplace_back(part);
        added.object.number = instance * file_->model.nodes.size() + node;
        added.mesh.transform(placements[instance]);
        const bool isMirrored =
            isInstanced ? placements[instance].linear().determinant() < 0 : pose_.mirrors(node);
        if (isMirrored && placements[instance].linear().determinant() > 0)
          reverseWinding(added.mesh.triangles);
        added.place = {node, n, isInstanced ? std::optional(instance) : std::nullopt, isMirrored,
                       primitive.attributes.contains("NORMAL")};
      }
    }
  }

  [[nodiscard]] Part partOf(std::size_t node, const tinygltf::Primitive& primitive) const {
    std::vector<Triangle> triangles = trianglesOf(*file_, primitive);
    if (triangles.empty()) return {};
    const std::size_t vertices = file_->countOf(primitive.attributes.at("POSITION"));
    for (const Triangle& triangle : triangles) {
      if (std::ranges::max(triangle) >= vertices)
        refuse("{}: a triangle of node {} has vertex {}, of only {} vertices", file_->name, node,
               std::ranges::max(triangle), vertices);
    }
    const std::size_t materials = model_.materials.size() - 1;
    if (primitive.material >= static_cast<int>(materials))
      refuse("{}: refers to material {}, but has only {}", file_->name, primitive.material,
             materials);
    const bool hasMaterial = primitive.material >= 0;
    Part part;
    part.material = hasMaterial ? primitive.material : materials;
    part.isShown = pose_.isShown(node);
    part.origins = takeUsedVertices(triangles);
    part.mesh = pose_.vertices(node, primitive, part.origins);
    part.mesh.triangles = std::move(triangles);
    part.mesh.uvs =
        uvsOf(*file_, primitive,
              uvsForMarble(hasMaterial ? file_->json["materials"][part.material] : Json(), uvSet_),
              part.origins);
    const auto isSound = [](const Vector& normal) {
      return normal.allFinite() && !normal.isZero(0);
    };
    if (part.mesh.normals.empty() || !std::ranges::all_of(part.mesh.normals, isSound))
      part.mesh.findNormals();
    return part;
  }

  std::shared_ptr<const File> file_;
  RestPose pose_;
  std::optional<int> uvSet_;
  Model model_;
  std::size_t triangles_ = 0;
};

void findMaps(Json& json, std::vector<Json*>& maps) {
  for (const auto& [key, value] : json.items()) {
    if (!value.is_object() || key == "extras") continue;
    key.ends_with("Texture") && value.contains("index") ? maps.push_back(&value)
                                                        : findMaps(value, maps);
  }
}

}  // namespace

Model read(const std::filesystem::path& file, std::optional<int> uvSet) try {
  return Reader(file, uvSet).read();
} catch (const Json::exception& error) {
  refuseJson(utf8Of(file), error);
}

std::vector<Uv> uvsOf(const File& file, const tinygltf::Primitive& primitive,
                      const Json& textureInfo, std::span<const std::uint32_t> rows) {
  const auto accessor = primitive.attributes.find(fmt::format("TEXCOORD_{}", uvSetOf(textureInfo)));
  if (accessor == primitive.attributes.end()) return {};
  Eigen::Affine2d change = Eigen::Affine2d::Identity();
  if (const Json& stated = lookUp(textureInfo, "extensions", kTextureTransform);
      stated.is_object()) {
    change.translate(Uv(stated.value("offset", std::array{0.0, 0.0}).data()))
        .rotate(-stated.value("rotation", 0.0))
        .scale(Uv(stated.value("scale", std::array{1.0, 1.0}).data()));
  }
  const Values values = file.floats(accessor->second, rows, 2);
  std::vector<Uv> uvs;
  for (std::size_t n = 0; n < rows.size(); ++n) {
    if (!uvs.emplace_back(change * values.vectorAt<2>(n)).allFinite()) return {};
  }
  return uvs;
}

int uvSetOf(const Json& textureInfo) {
  for (const Json* set : {&lookUp(textureInfo, "extensions", kTextureTransform, "texCoord"),
                          &lookUp(textureInfo, "texCoord")}) {
    if (!set->is_null()) return *set;
  }
  return 0;
}

Json uvsForMarble(const Json& material, std::optional<int> uvSet) {
  const Json& base = lookUp(material, "pbrMetallicRoughness", "baseColorTexture");
  const int set = uvSet.value_or(uvSetOf(base));
  Json info = Json::object();
  if (set != 0) info["texCoord"] = set;
  if (const Json& change = lookUp(base, "extensions", kTextureTransform);
      change.is_object() && set == uvSetOf(base))
    info["extensions"][kTextureTransform] = change;
  return info;
}

std::string nameOfMaterial(const Json& material, std::size_t index) {
  const auto name = material.value<std::string>("name", "");
  return name.empty() ? std::to_string(index) : name;
}

std::vector<Json*> mapsOf(Json& material) {
  std::vector<Json*> maps;
  findMaps(material, maps);
  return maps;
}

}  // namespace marble3d::gltf
