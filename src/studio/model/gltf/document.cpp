#include "studio/model/gltf/document.h"

#include "core/base/text.h"
#include "core/base/version.h"
#include "io/encoding/png.h"
#include "io/images/surface_files.h"
#include "studio/model/gltf/container.h"

namespace marble3d::gltf {
namespace {

/// By what the file starts with, so that a URI cannot pull just any file into the output.
std::string_view mediaTypeOf(Bytes bytes) {
  const std::string_view start(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  if (start.size() < 12) return "";
  if (start.starts_with("\x89PNG")) return "image/png";
  if (start.starts_with("\xFF\xD8\xFF")) return "image/jpeg";
  if (start.starts_with("\xABKTX 20")) return "image/ktx2";
  if (start.starts_with("DDS ")) return "image/vnd-ms.dds";
  if (start.substr(8).starts_with("WEBP")) return "image/webp";
  return start.substr(4).starts_with("ftypavi") ? "image/avif" : "";
}

/// As they will be read back.
Json extremesOf(const Values& values, double sign) {
  Json extremes = Json::array();
  for (std::size_t part = 0; part < values.width; ++part) {
    double most = -std::numeric_limits<double>::max();
    for (std::size_t n = part; n < values.numbers.size(); n += values.width)
      most = std::max(most, sign * values.numbers[n]);
    extremes.push_back(values.component == Component::float32
                           ? Json(static_cast<float>(sign * most))
                           : Json(std::llround(sign * most)));
  }
  return extremes;
}

}  // namespace

Document::Document()
    : json{{"asset", {{"version", "2.0"}, {"generator", fmt::format("marble3d {}", kVersion)}}}} {}

Document::Document(const File& file) : json(file.json) {
  json.erase("buffers");
  for (int view = 0; view < std::ssize(file.model.bufferViews); ++view)
    views_.emplace_back(file.view(view).begin(), file.view(view).end());
  for (const auto& [index, values] : file.decoded) {
    const Json accessor = accessorFor(values, index < std::ssize(file.model.accessors));
    json["accessors"][index] = accessor;
  }
  for (std::size_t n = 0; n < file.model.images.size(); ++n) {
    Json image = json["images"][n];
    if (image.erase("uri") == 0) continue;
    const Bytes bytes = file.model.images[n].image;
    image["mimeType"] = mediaTypeOf(bytes);
    if (!mediaTypeOf(bytes).empty()) image["bufferView"] = addView(bytes);
    json["images"][n] = image.contains("bufferView") ? image : Json::object();
  }
}

std::size_t Document::add(const char* list, Json entry) {
  json[list].push_back(std::move(entry));
  return json[list].size() - 1;
}

std::size_t Document::addView(Bytes bytes, Json view) {
  views_.emplace_back(bytes.begin(), bytes.end());
  return add("bufferViews", std::move(view));
}

Json Document::sparsePartOf(const Values& values) {
  Values indices{1, Component::uint32};
  Values given{values.width, values.component};
  for (std::size_t n = 0; n < values.count(); ++n) {
    if (n > 0 && std::ranges::all_of(values.row(n), [](double number) { return number == 0; }))
      continue;
    indices.numbers.push_back(static_cast<double>(n));
    given.numbers.insert(given.numbers.end(), values.row(n).begin(), values.row(n).end());
  }
  return {
      {"count", indices.count()},
      {"indices",
       {{"bufferView", addView(indices.encode(1).bytes())}, {"componentType", indices.component}}},
      {"values", {{"bufferView", addView(given.encode(1).bytes())}}}};
}

Json Document::accessorFor(const Values& values, bool isAttribute) {
  Json accessor{{"componentType", values.component},
                {"type", values.width == 1  ? "SCALAR"
                         : values.width > 4 ? fmt::format("MAT{:.0f}", std::sqrt(values.width))
                                            : fmt::format("VEC{}", values.width)},
                {"count", values.count()}};
  if (values.isNormalized) accessor["normalized"] = true;
  if (values.width == 3)
    accessor.update({{"min", extremesOf(values, -1)}, {"max", extremesOf(values, 1)}});
  if (values.isSparse) {
    accessor["sparse"] = sparsePartOf(values);
    return accessor;
  }
  const Binary bytes = values.encode(isAttribute ? 4 : 1);
  Json view{{"target",
             isAttribute ? TINYGLTF_TARGET_ARRAY_BUFFER : TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER}};
  if (bytes.size() != values.numbers.size() * sizeOf(values.component))
    view["byteStride"] = bytes.size() / values.count();
  accessor["bufferView"] = addView(bytes.bytes(), view);
  return accessor;
}

std::size_t Document::addIndices(std::span<const Triangle> triangles) {
  Values indices{1, Component::uint32};
  for (const Triangle& triangle : triangles)
    indices.numbers.insert(indices.numbers.end(), triangle.begin(), triangle.end());
  return add("accessors", accessorFor(indices, false));
}

/// Vertex colours are linear in glTF, where eight bits would band in the darks.
std::size_t Document::addColors(std::span<const Color> colors) {
  Values values{4, Component::uint16, true};
  for (const auto [red, green, blue, alpha] : colors) {
    for (const float straight : {linearFromSrgb(red), linearFromSrgb(green), linearFromSrgb(blue),
                                 static_cast<float>(alpha) / 255})
      values.numbers.push_back(std::round(straight * 65535));
  }
  return addAttribute(values);
}

std::size_t Document::addTexture(const Binary& png, bool repeats) {
  const int wrap = repeats ? TINYGLTF_TEXTURE_WRAP_REPEAT : TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
  const std::size_t sampler =
      add("samplers", {{"magFilter", TINYGLTF_TEXTURE_FILTER_LINEAR},
                       {"minFilter", TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR},
                       {"wrapS", wrap},
                       {"wrapT", wrap}});
  const std::size_t image =
      add("images", {{"bufferView", addView(png.bytes())}, {"mimeType", "image/png"}});
  return add("textures", {{"sampler", sampler}, {"source", image}});
}

Json Document::describeMarble(const Material& marble, const Json& uvs, bool withRelief) {
  if (marbleTextures_.empty() && marble.colors) {
    marbleTextures_.push_back(addTexture(encodePng(*marble.colors), marble.repeats));
    if (marble.finishes)
      marbleTextures_.push_back(
          addTexture(encodePng(*marble.finishes, Transfer::linear), marble.repeats));
  }
  Json pbr = Json::object();
  for (std::size_t n = 0; n < marbleTextures_.size(); ++n)
    (pbr[n == 0 ? "baseColorTexture" : "metallicRoughnessTexture"] = uvs)["index"] =
        marbleTextures_[n];
  if (!marble.finishes) {
    pbr["roughnessFactor"] = marble.finish[MetallicRoughness::kRoughness];
    pbr["metallicFactor"] = marble.finish[MetallicRoughness::kMetallic];
  }
  Json material{{"pbrMetallicRoughness", pbr},
                {"alphaMode", marble.translucent ? "BLEND" : "OPAQUE"}};
  if (marble.relief && withRelief) {
    if (!reliefTexture_)
      reliefTexture_ =
          addTexture(encodePng(normalPicture(*marble.relief), Transfer::linear), marble.repeats);
    (material["normalTexture"] = uvs)["index"] = *reliefTexture_;
  }
  return material;
}

void Document::keepOnly(const char* list, const std::vector<Json*>& references) {
  if (!json.contains(list)) return;
  std::map<std::size_t, std::size_t> numbers;
  for (const Json* reference : references) numbers.emplace(reference->get<std::size_t>(), 0);
  Json kept = Json::array();
  std::vector<std::string> keptViews;
  for (auto& [old, number] : numbers) {
    number = kept.size();
    kept.push_back(json[list].at(old));
    if (std::string_view(list) == "bufferViews") keptViews.push_back(std::move(views_[old]));
  }
  for (Json* reference : references) *reference = numbers[*reference];
  if (std::string_view(list) == "bufferViews") views_ = std::move(keptViews);
  json[list] = std::move(kept);
  if (numbers.empty()) json.erase(list);
}

void Document::write(FilePlan& files) {
  OutputFile& file = files.open(files.output());
  std::size_t size = 0;
  for (std::size_t n = 0; n < views_.size(); ++n) {
    json["bufferViews"][n].update(
        {{"buffer", 0}, {"byteOffset", size}, {"byteLength", views_[n].size()}});
    views_[n].resize((views_[n].size() + 3) / 4 * 4);
    size += views_[n].size();
  }
  add("buffers", {{"byteLength", size}});
  const auto text = [&](int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
  };
  OutputFile* data = &file;
  if (extensionOf(file.path()) == ".glb") {
    file.write(glbStart(text(-1), size, utf8Of(file.path())).bytes());
  } else {
    data = &files.open(files.linked(".bin"));
    json["buffers"][0]["uri"] = percentEncoded(utf8Of(data->path().filename()));
    file.write(text(2) + "\n");
  }
  for (const std::string& view : views_) data->write(view);
}

}  // namespace marble3d::gltf
