#include "studio/model/gltf/write_gltf.h"

#include "studio/model/gltf/document.h"

namespace marble3d::gltf {
namespace {

Json describeMaterial(const PartMaterial& material, const Material& marble, Document& document) {
  Json described{{"name", material.nameInOutput()}};
  if (material.isMarble) {
    described.update(document.describeMarble(marble, Json::object()));
  } else {
    const LinearColor color = toLinear(material.color);
    described["pbrMetallicRoughness"] = {{"baseColorFactor", {color[0], color[1], color[2], 1}},
                                         {"metallicFactor", 0}};
  }
  return described;
}

Json describePrimitive(const Mesh& mesh, const Vector& origin, Document& document) {
  std::vector<Vector> positions = mesh.positions;
  for (Vector& position : positions) position -= origin;
  Json attributes{{"POSITION", document.addAttribute(Values::of(positions))},
                  {"NORMAL", document.addAttribute(Values::of(mesh.normals))}};
  if (!mesh.uvs.empty()) attributes["TEXCOORD_0"] = document.addAttribute(Values::of(mesh.uvs));
  if (!mesh.colors.empty()) attributes["COLOR_0"] = document.addColors(mesh.colors);
  return {{"attributes", attributes}, {"indices", document.addIndices(mesh.triangles)}};
}

}  // namespace

void write(const Model& model, const Material& marble, FilePlan& files) {
  // A node's translation is text, so it can be more exact than a float.
  const Vector origin = isFarFromOrigin(model.box()) ? model.box().center().eval() : Vector::Zero();
  Document document;
  Json roots;
  std::map<std::string, std::size_t> meshes;
  std::map<std::size_t, std::size_t> materials;
  for (const Part& part : model.parts) {
    if (meshes.emplace(part.name, meshes.size()).second) {
      const Json named = part.name.empty() ? Json::object() : Json{{"name", part.name}};
      Json node = named;
      node["mesh"] = document.add("meshes", named);
      if (!origin.isZero(0)) node["translation"] = {origin.x(), origin.y(), origin.z()};
      roots.push_back(document.add("nodes", node));
    }
    Json primitive = describePrimitive(part.mesh, origin, document);
    if (materials.emplace(part.material, materials.size()).second)
      document.add("materials", describeMaterial(model.materials[part.material], marble, document));
    primitive["material"] = materials[part.material];
    document.json["meshes"][meshes[part.name]]["primitives"].push_back(primitive);
  }
  document.json["scene"] = document.add("scenes", {{"nodes", roots}});
  document.write(files);
}

}  // namespace marble3d::gltf
