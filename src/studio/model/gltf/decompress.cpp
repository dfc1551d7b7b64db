#include "studio/model/gltf/decompress.h"

#include <draco/compression/decode.h>
#include <meshoptimizer.h>

#include "core/base/limits.h"

namespace marble3d::gltf {
namespace {

/// Nothing if it is damaged, or of a later version. meshoptimizer only asserts its conditions.
std::optional<std::vector<std::uint8_t>> decodeMeshopt(const Json& packed, Bytes source) {
  const auto count = packed.at("count").get<std::size_t>();
  const auto stride = packed.at("byteStride").get<std::size_t>();
  const auto mode = packed.at("mode").get<std::string>();
  const auto filter = packed.value<std::string>("filter", "NONE");
  if (stride == 0 || stride > 256 || count > limits::kMeshBytes / stride) return std::nullopt;
  std::vector<std::uint8_t> bytes(count * stride);
  const bool isIndex = stride == 2 || stride == 4;
  int (*decode)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t) = nullptr;
  if (mode == "ATTRIBUTES" && stride % 4 == 0) decode = meshopt_decodeVertexBuffer;
  if (mode == "TRIANGLES" && isIndex && count % 3 == 0) decode = meshopt_decodeIndexBuffer;
  if (mode == "INDICES" && isIndex) decode = meshopt_decodeIndexSequence;
  if (decode == nullptr || decode(bytes.data(), count, stride, source.data(), source.size()) != 0)
    return std::nullopt;
  if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
    meshopt_decodeFilterOct(bytes.data(), count, stride);
  } else if (filter == "QUATERNION" && stride == 8) {
    meshopt_decodeFilterQuat(bytes.data(), count, stride);
  } else if (filter == "EXPONENTIAL" && stride % 4 == 0) {
    meshopt_decodeFilterExp(bytes.data(), count, stride);
  } else if (filter != "NONE") {
    return std::nullopt;
  }
  return bytes;
}

void decodeView(File& file, std::size_t index, const char* extension) {
  Json& json = file.json["bufferViews"][index];
  const Json& packed = lookUp(json, "extensions", extension);
  if (packed.is_null()) return;
  const Bytes source =
      file.within(file.at(file.model.buffers, packed.at("buffer"), "buffer").data,
                  packed.value<std::size_t>("byteOffset", 0), packed.at("byteLength"));
  auto bytes = decodeMeshopt(packed, source);
  if (!bytes) {
    refuse(
        "{}: buffer view {} is damaged, or needs a newer meshoptimizer than this system's; export "
        "it uncompressed",
        file.name, index);
  }
  tinygltf::BufferView& view = file.model.bufferViews[index];
  view.buffer = static_cast<int>(file.model.buffers.size());
  view.byteOffset = 0;
  view.byteLength = bytes->size();
  file.model.buffers.emplace_back().data = std::move(*bytes);
  eraseExtension(json, extension);
}

Values dracoAttribute(const File& file, const draco::Mesh& mesh, int id, int accessor) {
  const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(id);
  const tinygltf::Accessor& stated = file.at(file.model.accessors, accessor, "accessor");
  const int width = tinygltf::GetNumComponentsInType(stated.type);
  Values values{static_cast<std::size_t>(width), static_cast<Component>(stated.componentType),
                stated.normalized};
  if (attribute == nullptr || attribute->num_components() != width || sizeOf(values.component) == 0)
    refuse("{}: its Draco data does not match accessor {}", file.name, accessor);
  if (attribute->data_type() == draco::DT_FLOAT32) values = std::move(values).asFloats();
  values.numbers.resize(mesh.num_points() * values.width);
  for (draco::PointIndex point(0); point < mesh.num_points(); ++point)
    attribute->ConvertValue(attribute->mapped_index(point),
                            &values.numbers[point.value() * values.width]);
  if (attribute->normalized() && attribute->data_type() != draco::DT_FLOAT32) {
    // Draco has divided them by the type's greatest value.
    values.component = Component::float32;
    values.isNormalized = false;
  }
  return values;
}

void decodePrimitive(File& file, tinygltf::Primitive& primitive, Json& json) {
  const Json& packed = lookUp(json, "extensions", kDraco);
  if (packed.is_null()) return;
  const Bytes source = file.view(packed.at("bufferView"));
  draco::DecoderBuffer buffer;
  buffer.Init(reinterpret_cast<const char*>(source.data()), source.size());
  auto result = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!result.ok())
    refuse("{}: its Draco data cannot be read: {}", file.name, result.status().error_msg());
  const draco::Mesh& mesh = *result.value();
  for (const auto& [semantic, id] : packed.at("attributes").items()) {
    const int accessor = json.at("attributes").at(semantic);
    file.decoded[accessor] = dracoAttribute(file, mesh, id, accessor);
  }

  // The old accessor may be shared with a primitive whose triangles Draco put in another order.
  json["indices"] = primitive.indices = static_cast<int>(file.json["accessors"].size());
  json["mode"] = primitive.mode = TINYGLTF_MODE_TRIANGLES;
  file.json["accessors"].push_back(Json::object());
  Values& indices = file.decoded[primitive.indices] = {1, Component::uint32};
  for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
    for (const draco::PointIndex& corner : mesh.face(face))
      indices.numbers.push_back(corner.value());
  }
  eraseExtension(json, kDraco);
}

}  // namespace

void decompress(File& file) {
  for (std::size_t view = 0; view < file.model.bufferViews.size(); ++view) {
    for (const char* extension : kMeshopt) decodeView(file, view, extension);
  }
  for (std::size_t mesh = 0; mesh < file.model.meshes.size(); ++mesh) {
    std::vector<tinygltf::Primitive>& primitives = file.model.meshes[mesh].primitives;
    for (std::size_t n = 0; n < primitives.size(); ++n)
      decodePrimitive(file, primitives[n], file.json["meshes"][mesh]["primitives"][n]);
  }
}

}  // namespace marble3d::gltf
