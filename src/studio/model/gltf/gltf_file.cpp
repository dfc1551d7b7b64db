#include "studio/model/gltf/gltf_file.h"

#include <numeric>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/host/input_file.h"
#include "io/system/paths.h"
#include "studio/model/gltf/container.h"
#include "studio/model/gltf/decompress.h"
#include "studio/model/model.h"

namespace marble3d::gltf {
namespace {

constexpr std::string_view kDataUri = "data:application/octet-stream;base64,";

std::string oneByteUri() { return fmt::format("{}AA==", kDataUri); }

/// Respells a URI for tinygltf, which knows few media types and reads a plus as a space. Gives the
/// file that it names, if it names one.
std::optional<std::filesystem::path> respell(Json& object, const std::filesystem::path& folder) {
  if (!object.contains("uri")) return std::nullopt;
  const auto uri = object["uri"].get<std::string>();
  if (uri.starts_with("data:")) {
    object["uri"] = fmt::format("{}{}", kDataUri, std::string_view(uri).substr(uri.find(',') + 1));
    return std::nullopt;
  }
  const std::string file = percentDecoded(uri);
  object["uri"] = percentEncoded(file);
  return folder / pathFromUtf8(file);
}

bool keepImageBytes(tinygltf::Image* image, int /*index*/, std::string* /*error*/,
                    std::string* /*warning*/, int /*width*/, int /*height*/,
                    const unsigned char* bytes, int size, void* /*user*/) {
  image->image.assign(bytes, bytes + size);
  return true;
}

}  // namespace

bool isUnderstood(std::string_view extension) {
  constexpr std::array<std::string_view, 17> kStarts{kDraco,
                                                     kMeshopt[0],
                                                     kMeshopt[1],
                                                     kInstancing,
                                                     kTextureTransform,
                                                     "KHR_materials_",
                                                     "KHR_mesh_quantization",
                                                     "KHR_lights_punctual",
                                                     "KHR_animation_pointer",
                                                     "KHR_node_",
                                                     "KHR_xmp",
                                                     "KHR_texture_basisu",
                                                     "EXT_texture_webp",
                                                     "EXT_texture_avif",
                                                     "EXT_materials_bump",
                                                     "MSFT_texture_dds",
                                                     "MSFT_lod"};
  return std::ranges::any_of(kStarts, [&](auto start) { return extension.starts_with(start); });
}

File::File(const std::filesystem::path& file) : name(utf8Of(file)), files{file} {
  const std::string bytes = readBytes(file, limits::kMeshBytes);
  const Chunks chunks = chunksOf(bytes, name);
  json =
      Json::parse(decodeText(chunks.json.substr(0, chunks.json.find_last_not_of('\0') + 1), name));
  const Json& version = lookUp(json, "asset", "version");
  if (!version.is_string() || !version.get<std::string>().starts_with("2."))
    refuse("{}: is not glTF 2; convert it", name);
  for (const Json& extension : lookUp(json, "extensionsRequired")) {
    if (!isUnderstood(extension.get<std::string>()))
      refuse(
          "{}: needs the extension {}, which marble3d cannot read; export it without that "
          "extension",
          name, extension.dump());
  }
  load(chunks.binary);
  decompress(*this);
}

void File::prepareBuffer(Json& buffer) {
  const auto isStandIn = [&](const char* extension) {
    return lookUp(buffer, "extensions", extension, "fallback") == true;
  };
  if (std::ranges::any_of(kMeshopt, isStandIn)) buffer = {{"byteLength", 1}, {"uri", oneByteUri()}};
  const auto file = respell(buffer, files.front().parent_path());
  if (!file) return;
  openInput(*file).close();  // tinygltf would look for it in the current folder too.
  const std::size_t size = std::filesystem::file_size(*file);
  if (size > limits::kMeshBytes)
    refuse("{}: is larger than the limit of {}", utf8Of(*file), describeBytes(limits::kMeshBytes));
  if (size < buffer.at("byteLength").get<std::size_t>())
    refuse("{}: is cut short; {} needs {} bytes of it", utf8Of(*file), name,
           buffer["byteLength"].dump());
  buffer["byteLength"] = size;
  files.push_back(*file);
}

void File::prepareImage(Json& image) {
  const auto file = respell(image, files.front().parent_path());
  std::error_code error;
  const bool isReadable = !file || std::filesystem::file_size(*file, error) <= limits::kMeshBytes;
  if (!isReadable || image.contains("bufferView")) image = {{"uri", oneByteUri()}};
}

void File::load(std::string_view binary) {
  Json plain = Json::object();
  for (const char* key : {"asset", "scene", "scenes", "nodes", "skins", "meshes", "accessors",
                          "bufferViews", "buffers", "images"}) {
    if (json.contains(key)) plain[key] = json[key];
  }
  for (Json& buffer : elementsOf(plain, "buffers")) prepareBuffer(buffer);
  for (Json& image : elementsOf(plain, "images")) prepareImage(image);
  for (Json& mesh : elementsOf(plain, "meshes")) {
    for (Json& primitive : elementsOf(mesh, "primitives"))
      primitive.erase("indices");  // Draco's have no view.
  }

  Binary glb = glbStart(plain.dump(), (binary.size() + 3) / 4 * 4, name);
  glb.text(binary).padTo(4);
  tinygltf::TinyGLTF loader;
  loader.SetImageLoader(keepImageBytes, nullptr);
  std::string error;
  std::string warning;
  if (!loader.LoadBinaryFromMemory(&model, &error, &warning, glb.bytes().data(),
                                   static_cast<unsigned>(glb.size()),
                                   utf8Of(fullPathOf(files.front()).parent_path())))
    refuse("{}: is not valid glTF: {}", name,
           error.substr(0, std::min<std::size_t>(error.find('\n'), 200)));

  for (std::size_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
    const Json& stated = lookUp(json["meshes"][mesh], "primitives");
    std::vector<tinygltf::Primitive>& read = model.meshes[mesh].primitives;
    if (read.size() != stated.size())
      refuse("{}: only {} of the {} primitives of mesh {} can be read", name, read.size(),
             stated.size(), mesh);
    for (std::size_t n = 0; n < read.size(); ++n) read[n].indices = stated[n].value("indices", -1);
  }
}

Bytes File::within(Bytes bytes, std::size_t offset, std::size_t size) const {
  if (offset > bytes.size() || size > bytes.size() - offset)
    refuse("{}: asks for {} bytes from byte {} of data that has {}", name, size, offset,
           bytes.size());
  return bytes.subspan(offset, size);
}

Bytes File::view(int index) const {
  const tinygltf::BufferView& own = at(model.bufferViews, index, "buffer view");
  return within(at(model.buffers, own.buffer, "buffer").data, own.byteOffset, own.byteLength);
}

std::size_t File::countOf(int accessor) const {
  const auto found = decoded.find(accessor);
  const std::size_t count = found != decoded.end()
                                ? found->second.count()
                                : at(model.accessors, accessor, "accessor").count;
  requireTriangles(count / 3, name);
  return count;
}

Values File::values(int accessor) const {
  std::vector<std::uint32_t> rows(countOf(accessor));
  std::iota(rows.begin(), rows.end(), 0);
  return values(accessor, rows);
}

Values File::values(int accessor, std::span<const std::uint32_t> rows) const {
  if (rows.empty()) return {};
  const std::size_t last = std::ranges::max(rows);
  if (last >= countOf(accessor))
    refuse("{}: refers to element {} of accessor {}, which has only {}", name, last, accessor,
           countOf(accessor));
  if (const auto found = decoded.find(accessor); found != decoded.end()) {
    const Values& all = found->second;
    Values some{all.width, all.component, all.isNormalized};
    for (const std::uint32_t row : rows)
      some.numbers.insert(some.numbers.end(), all.row(row).begin(), all.row(row).end());
    return some;
  }

  const tinygltf::Accessor& own = model.accessors[accessor];
  Values some{static_cast<std::size_t>(tinygltf::GetNumComponentsInType(own.type)),
              static_cast<Component>(own.componentType), own.normalized, own.sparse.isSparse};
  const std::size_t size = sizeOf(some.component);
  if (size == 0)
    refuse("{}: accessor {} has the unknown type {}", name, accessor, own.componentType);
  some.numbers.resize(rows.size() * some.width);
  if (own.bufferView >= 0) {
    const Bytes whole = view(own.bufferView);
    const std::size_t stride =
        std::max(model.bufferViews[own.bufferView].byteStride, some.width * size);
    const Bytes bytes = within(whole, own.byteOffset, last * stride + some.width * size);
    for (std::size_t n = 0; n < some.numbers.size(); ++n)
      some.numbers[n] = readComponent(&bytes[rows[n / some.width] * stride + n % some.width * size],
                                      some.component);
  }
  if (some.isSparse) readSparse(own, rows, some);
  return some;
}

void File::readSparse(const tinygltf::Accessor& accessor, std::span<const std::uint32_t> rows,
                      Values& values) const {
  const auto& sparse = accessor.sparse;
  const auto count = static_cast<std::uint32_t>(sparse.count);
  const auto indexType = static_cast<Component>(sparse.indices.componentType);
  const std::size_t size = sizeOf(values.component);
  const Bytes indices =
      within(view(sparse.indices.bufferView), sparse.indices.byteOffset, count * sizeOf(indexType));
  const Bytes bytes =
      within(view(sparse.values.bufferView), sparse.values.byteOffset, count * values.width * size);
  std::unordered_map<double, std::size_t> places;
  for (std::size_t n = 0; n < count; ++n)
    places[readComponent(indices.data() + n * sizeOf(indexType), indexType)] = n;
  for (std::size_t n = 0; n < rows.size(); ++n) {
    const auto place = places.find(rows[n]);
    for (std::size_t part = 0; place != places.end() && part < values.width; ++part)
      values.numbers[n * values.width + part] =
          readComponent(&bytes[(place->second * values.width + part) * size], values.component);
  }
}

Values File::floats(int accessor, std::span<const std::uint32_t> rows, std::size_t width) const {
  Values some = values(accessor, rows).asFloats();
  if (some.width != width && !rows.empty())
    refuse("{}: accessor {} has {} numbers in each element, where {} are needed", name, accessor,
           some.width, width);
  return some;
}

}  // namespace marble3d::gltf
