#include "studio/bake/resample_maps.h"

#include "core/base/parallel.h"
#include "core/sampling/bleeding.h"
#include "studio/model/gltf/own_maps.h"

namespace marble3d {
namespace {

/// One value for each corner of a triangle, as columns.
template <int kSize>
using AtCorners = Eigen::Matrix<double, kSize, 3>;

template <int kSize>
AtCorners<kSize> atCorners(const std::vector<Eigen::Vector<double, kSize>>& values,
                           const Triangle& corners) {
  AtCorners<kSize> columns;
  columns << values[corners[0]], values[corners[1]], values[corners[2]];
  return columns;
}

/// Re-expresses a part's normals from the tangent frames of its old UVs in those of its new ones.
class TangentChange {
 public:
  /// Gives the part its new tangents.
  TangentChange(gltf::ShadedPart shaded, const gltf::OwnMap& map, Part& part)
      : mesh_(std::move(shaded.mesh)),
        old_(std::move(shaded.tangents)),
        new_(cornerTangents(mesh_, part.mesh.uvs)),
        isOldByVertex_(!old_.empty()) {
    if (!isOldByVertex_) old_ = cornerTangents(mesh_, map.uvs, part.origins);
    // Readers make their own tangents for flat faces. On a mirrored node three.js takes given ones
    // the wrong way round, so one that had none gets none.
    if (mesh_.normals.empty() || (part.place.isMirrored && !isOldByVertex_)) return;
    part.resampled.tangents.assign(mesh_.positions.size(), Tangent(1, 0, 0, 1));
    for (std::size_t corner = 0; corner < new_.size(); ++corner) {
      part.resampled.tangents[mesh_.triangles[corner / 3].at(corner % 3)]
          << (shaded.toFile * new_[corner].head<3>()).normalized(),
          new_[corner].w();
    }
  }

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }

  [[nodiscard]] Eigen::Matrix3d at(std::uint32_t triangle, const Vector& weights) const {
    const Triangle& vertices = mesh_.triangles[triangle];
    const Triangle corners{3 * triangle, 3 * triangle + 1, 3 * triangle + 2};
    const Vector normal = mesh_.normals.empty() ? mesh_.areaOf(vertices)
                                                : atCorners(mesh_.normals, vertices) * weights;
    const Eigen::Matrix3d change =
        tangentFrame(normal, atCorners(new_, corners) * weights).inverse() *
        tangentFrame(normal, atCorners(old_, isOldByVertex_ ? vertices : corners) * weights);
    return change.allFinite() ? change : Eigen::Matrix3d::Identity();
  }

 private:
  Mesh mesh_;
  std::vector<Tangent> old_;
  std::vector<Tangent> new_;  ///< For each corner.
  bool isOldByVertex_;
};

/// One map of one part.
struct MapSource {
  const Part* part;
  gltf::OwnMap map;
  std::optional<TangentChange> change{};  ///< For a normal map.

  /// The mean of the map over a texel of a new texture of this size.
  [[nodiscard]] Color over(const Uv& texel, std::uint32_t triangle, const Uv& size) const {
    constexpr int kMostSamples = 8;  // Along each side.
    const Triangle& corners = (change ? change->mesh() : part->mesh).triangles[triangle];
    const Eigen::Matrix3d toWeights = (size.asDiagonal() * atCorners(part->mesh.uvs, corners))
                                          .colwise()
                                          .homogeneous()
                                          .eval()
                                          .inverse();
    // Beyond its triangle, the old map may hold anything.
    const auto weightsAt = [&](const Uv& within) -> Vector {
      const Vector weights = (toWeights * (texel + within).homogeneous()).cwiseMax(0);
      return weights / weights.sum();
    };
    const AtCorners<2> old = atCorners(map.uvs, corners);
    const Eigen::Matrix2d footprint =
        map.picture->size().cast<double>().asDiagonal() * old * toWeights.leftCols<2>();
    const auto samples = static_cast<int>(std::clamp<double>(
        std::fmax(std::ceil(footprint.colwise().norm().maxCoeff() - 0.2), 1), 1, kMostSamples));
    Vector mean = Vector::Zero();
    for (int n = 0; n < samples * samples; ++n) {
      const Uv within = (Eigen::Array2i(n % samples, n / samples).cast<double>() + 0.5) / samples;
      mean += map.at(old * weightsAt(within)) / (samples * samples);
    }
    if (change) {
      const Vector normal =
          change->at(triangle, weightsAt({0.5, 0.5})) * (2 * mean - Vector::Ones());
      mean = (normal.normalized() + Vector::Ones()) / 2;
    }
    const auto codes = (255 * mean).array().round().cast<std::uint8_t>().eval();
    return {codes[0], codes[1], codes[2]};
  }
};

/// Nothing if no part has a map under this key.
std::optional<Picture> resampled(Model& model, const UvLayout& layout, const char* key,
                                 const Job& job) {
  const bool isOfNormals = std::string_view(key) == gltf::kNormalMap;
  gltf::OwnMaps maps(*model.gltf);
  std::vector<MapSource> sources;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ofTriangles;  // A source, and a place in it.
  for (Part* part : model.marbleParts()) {
    std::optional<gltf::OwnMap> map = maps.mapOf(*part, key);
    const std::uint32_t source = map ? static_cast<std::uint32_t>(sources.size()) : kNoIndex;
    for (std::uint32_t n = 0; n < part->mesh.triangles.size(); ++n)
      ofTriangles.emplace_back(source, n);
    if (!map) continue;
    (isOfNormals ? part->resampled.normals : part->resampled.occlusion) = true;
    MapSource& added = sources.emplace_back(MapSource{part, std::move(*map)});
    if (isOfNormals) added.change.emplace(maps.shaded(*part), added.map, *part);
  }
  if (sources.empty()) return std::nullopt;

  const auto isMapped = [&](int x, int y) {
    return layout.planeAt(x, y) != nullptr &&
           ofTriangles[layout.triangleAt(x, y)].first != kNoIndex;
  };
  Picture picture(layout.size());
  parallelFor(0, layout.size().y(), [&](int y) {
    for (int x = 0; x < layout.size().x(); ++x) {
      if (!isMapped(x, y)) continue;
      const auto [source, triangle] = ofTriangles[layout.triangleAt(x, y)];
      picture.row(y)[x] = sources[source].over(Uv(x, y), triangle, layout.size().cast<double>());
    }
  });
  job.stopIfCancelled();
  fillFromMipmaps(picture, isMapped);
  return picture;
}

}  // namespace

void resampleOwnMaps(Model& model, const UvLayout& layout, Material& marble, const Job& job) {
  marble.ownNormals = resampled(model, layout, gltf::kNormalMap, job);
  marble.ownOcclusion = resampled(model, layout, gltf::kOcclusionMap, job);
}

}  // namespace marble3d
