// Binary glTF 2.0: one mesh with one PBR material.
#include <nlohmann/json.hpp>

#include "base/fail.h"
#include "base/version.h"
#include "encoding/png.h"
#include "models/write_model.h"
#include "sampling/metallic_roughness.h"

namespace marble3d {
namespace {

using Json = nlohmann::ordered_json;

enum GlConstant : std::uint16_t {
  UNSIGNED_SHORT = 5123,
  UNSIGNED_INT = 5125,
  FLOAT = 5126,
  LINEAR = 9729,
  LINEAR_MIPMAP_LINEAR = 9987,
  ARRAY_BUFFER = 34962,
  ELEMENT_ARRAY_BUFFER = 34963,
};

class Model {
 public:
  Json json{{"asset", {{"version", "2.0"}, {"generator", fmt::format("marble3d {}", kVersion)}}},
            {"scene", 0},
            {"scenes", {{{"nodes", {0}}}}},
            {"nodes", {{{"mesh", 0}}}}};

  /// Adds an entry to one of the model's lists, and gives its index.
  std::size_t add(const char* list, const Json& entry) {
    json[list].push_back(entry);
    return json[list].size() - 1;
  }

  std::size_t addAccessor(Bytes bytes, GlConstant target, Json accessor) {
    accessor["bufferView"] = addView(bytes);
    json["bufferViews"].back()["target"] = target;
    return add("accessors", accessor);
  }

  template <int kSize>
  std::size_t addFloats(const std::vector<Eigen::Matrix<double, kSize, 1>>& values) {
    std::vector<Eigen::Matrix<float, kSize, 1>> floats;
    Eigen::AlignedBox<float, kSize> box;
    for (const auto& value : values) box.extend(floats.emplace_back(value.template cast<float>()));
    return addAccessor(bytesOf(floats), ARRAY_BUFFER,
                       {{"componentType", FLOAT},
                        {"type", fmt::format("VEC{}", kSize)},
                        {"count", values.size()},
                        {"min", std::vector<float>(box.min().begin(), box.min().end())},
                        {"max", std::vector<float>(box.max().begin(), box.max().end())}});
  }

  /// Vertex colours are linear in glTF, where eight bits would band in the darks.
  std::size_t addColors(const std::vector<Color>& colors) {
    std::vector<Eigen::Array<std::uint16_t, 4, 1>> values;
    for (const Color color : colors) {
      const Eigen::Array4f straight(linearFromSrgb(color.red), linearFromSrgb(color.green),
                                    linearFromSrgb(color.blue),
                                    static_cast<float>(color.alpha) / 255);
      values.emplace_back((straight * 65535 + 0.5F).cast<std::uint16_t>());
    }
    return addAccessor(bytesOf(values), ARRAY_BUFFER,
                       {{"componentType", UNSIGNED_SHORT},
                        {"normalized", true},
                        {"type", "VEC4"},
                        {"count", colors.size()}});
  }

  Json addTexture(const Binary& png) {
    if (!json.contains("samplers"))
      add("samplers", {{"magFilter", LINEAR}, {"minFilter", LINEAR_MIPMAP_LINEAR}});
    const std::size_t image =
        add("images", {{"bufferView", addView(png.bytes())}, {"mimeType", "image/png"}});
    return {{"index", add("textures", {{"sampler", 0}, {"source", image}})}};
  }

  void write(OutputFile& file) {
    add("buffers", {{"byteLength", buffer_.size()}});
    Binary text;
    text.text(json.dump()).padTo(4, ' ');
    const std::size_t length = 12 + 8 + text.size() + 8 + buffer_.size();
    if (length > std::numeric_limits<std::uint32_t>::max()) {
      refuse("{}: a .glb cannot hold more than 4 GiB; use a smaller size", file.path().string());
    }
    Binary start;
    start.text("glTF").words(2, length);
    start.words(text.size()).text("JSON").add(text.bytes());
    file.write(start.words(buffer_.size()).text({"BIN\0", 4}).bytes());
    file.write(buffer_.bytes());
  }

 private:
  std::size_t addView(Bytes bytes) {
    const std::size_t offset = buffer_.size();
    buffer_.add(bytes).padTo(4);
    return add("bufferViews",
               {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
  }

  Binary buffer_;
};

Json describeMaterial(Model& model, const Material& material) {
  Json pbr = Json::object();
  if (material.colors) pbr["baseColorTexture"] = model.addTexture(encodePng(*material.colors));
  if (material.finishes) {
    pbr["metallicRoughnessTexture"] =
        model.addTexture(encodePng(*material.finishes, Transfer::linear));
  } else {
    pbr["roughnessFactor"] = material.finish[MetallicRoughness::kRoughness];
    pbr["metallicFactor"] = material.finish[MetallicRoughness::kMetallic];
  }
  return {{"name", "marble"},
          {"pbrMetallicRoughness", pbr},
          {"alphaMode", material.translucent ? "BLEND" : "OPAQUE"}};
}

}  // namespace

void writeGlb(OutputFile& file, const Mesh& mesh, const Material& material) {
  Model model;
  Json attributes{{"POSITION", model.addFloats(mesh.positions)},
                  {"NORMAL", model.addFloats(mesh.normals)}};
  if (!mesh.uvs.empty()) attributes["TEXCOORD_0"] = model.addFloats(mesh.uvs);
  if (!mesh.colors.empty()) attributes["COLOR_0"] = model.addColors(mesh.colors);
  const std::size_t indices = model.addAccessor(
      bytesOf(mesh.triangles), ELEMENT_ARRAY_BUFFER,
      {{"componentType", UNSIGNED_INT}, {"type", "SCALAR"}, {"count", 3 * mesh.triangles.size()}});
  const std::size_t paint = model.add("materials", describeMaterial(model, material));
  const Json primitive{{"attributes", attributes}, {"indices", indices}, {"material", paint}};
  model.add("meshes", {{"primitives", Json::array({primitive})}});
  model.write(file);
}

}  // namespace marble3d
