#include "studio/model/gltf/own_maps.h"

#include <webp/decode.h>

#include "core/base/decode_picture.h"
#include "studio/model/gltf/read_gltf.h"
#include "studio/model/gltf/rest_pose.h"

namespace marble3d::gltf {
namespace {

std::optional<Picture> decodeWebp(Bytes bytes, const std::string& name) {
  PictureSize size;
  if (WebPGetInfo(bytes.data(), bytes.size(), &size.x(), &size.y()) == 0) return std::nullopt;
  requirePixels(size.cast<std::size_t>().prod(), name);
  Picture picture(size);
  if (WebPDecodeRGBAInto(bytes.data(), bytes.size(), &picture.pixels().front().red,
                         picture.pixels().size_bytes(), size.x() * int{sizeof(Color)}) == nullptr)
    return std::nullopt;
  return picture;
}

/// Applies the wrap mode to a texel index, in a row or column of `count` texels.
int wrapped(double texel, int count, int wrap) {
  if (wrap == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE)
    return static_cast<int>(std::clamp<double>(texel, 0, count - 1));
  const int period = wrap == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? 2 * count : count;
  const int within = (static_cast<int>(std::fmod(texel, period)) + period) % period;
  return within < count ? within : period - 1 - within;
}

const tinygltf::Primitive& primitiveOf(const Part& part, const tinygltf::Model& model) {
  return model.meshes[model.nodes[part.place.node].mesh].primitives[part.place.primitive];
}

}  // namespace

Vector OwnMap::at(const Uv& uv) const {
  const PictureSize& size = picture->size();
  const Eigen::Array2d place = uv.array() * size.cast<double>().array() - 0.5;
  Vector sum = Vector::Zero();
  for (int n = 0; n < 4 && place.allFinite(); ++n) {
    const Eigen::Array2d texel = place.floor() + Eigen::Array2i(n % 2, n / 2).cast<double>();
    const Color color = picture->row(
        wrapped(texel.y(), size.y(), wraps[1]))[wrapped(texel.x(), size.x(), wraps[0])];
    sum += (1 - (place - texel).abs()).prod() * Vector(color.red, color.green, color.blue);
  }
  return sum / 255;
}

OwnMaps::OwnMaps(const File& file) : file_(&file), pose_(std::make_shared<RestPose>(file)) {}

const std::optional<Picture>& OwnMaps::pictureOf(int image) {
  const auto [found, isNew] = pictures_.try_emplace(image);
  if (!isNew) return found->second;
  const Json& stated = lookUp(file_->json, "images").at(image);
  const Bytes bytes = stated.contains("bufferView")
                          ? file_->view(stated["bufferView"])
                          : Bytes(file_->at(file_->model.images, image, "image").image);
  found->second = decodePicture(bytes, file_->name);
  if (!found->second) found->second = decodeWebp(bytes, file_->name);
  return found->second;
}

std::optional<OwnMap> OwnMaps::mapOf(const Part& part, const char* key) try {
  const Json& materials = lookUp(file_->json, "materials");
  if (part.material >= materials.size() || !materials[part.material].contains(key))
    return std::nullopt;
  const Json& info = materials[part.material][key];
  const Json& texture = lookUp(file_->json, "textures").at(info.at("index").get<std::size_t>());
  std::vector<Uv> uvs = uvsOf(*file_, primitiveOf(part, file_->model), info, part.origins);
  const Json sampler =
      texture.contains("sampler")
          ? lookUp(file_->json, "samplers").at(texture["sampler"].get<std::size_t>())
          : Json::object();
  for (const Json* source :
       {&lookUp(texture, "source"), &lookUp(texture, "extensions", "EXT_texture_webp", "source")}) {
    if (source->is_null() || uvs.empty()) continue;
    if (const std::optional<Picture>& picture = pictureOf(*source))
      return OwnMap{
          &*picture, {sampler.value("wrapS", 0), sampler.value("wrapT", 0)}, std::move(uvs)};
  }
  return std::nullopt;
} catch (const Json::exception& error) {
  refuseJson(file_->name, error);
}

ShadedPart OwnMaps::shaded(const Part& part) const {
  const tinygltf::Node& node = file_->model.nodes[part.place.node];
  const tinygltf::Primitive& primitive = primitiveOf(part, file_->model);
  Eigen::Matrix3d stretch =
      pose_->placementsOf(part.place.node).at(part.place.instance.value_or(0)).linear();
  if (stretch.determinant() < 0) stretch = -stretch;
  if (!stretch.inverse().allFinite()) stretch.setIdentity();

  Mesh mesh{.triangles = part.mesh.triangles,
            .positions = pose_->morphed(node, primitive, "POSITION", part.origins),
            .normals = pose_->morphed(node, primitive, "NORMAL", part.origins)};
  if (part.place.isMirrored) reverseWinding(mesh.triangles);
  mesh.transform(Eigen::Affine3d(stretch));
  std::vector<Tangent> tangents;
  // With no normals, glTF says to ignore the tangents.
  if (primitive.attributes.contains("TANGENT") && !mesh.normals.empty()) {
    const Values values = file_->floats(primitive.attributes.at("TANGENT"), part.origins, 4);
    for (std::size_t n = 0; n < values.count(); ++n) {
      Tangent& tangent = tangents.emplace_back(values.vectorAt<4>(n));
      tangent.head<3>() = (stretch * tangent.head<3>()).normalized();
    }
  }
  return {std::move(mesh), std::move(tangents), stretch.inverse()};
}

}  // namespace marble3d::gltf
