#include "core/base/fail.h"
#include "core/base/text.h"
#include "studio/model/formats/model_builder.h"
#include "studio/model/formats/ply_elements.h"
#include "studio/model/formats/readers.h"

namespace marble3d {
namespace {

class PlyReader {
 public:
  PlyReader(const std::filesystem::path& file, PlyFile ply)
      : elements_(std::move(ply.elements)), builder_(file) {
    for (const std::string& texture : ply.textures) builder_.model.refersTo(texture);
    const auto vertices = std::ranges::find(elements_, "vertex", &PlyElement::name);
    if (vertices != elements_.end()) {
      count_ = vertices->count;
      if (vertices->find({"red"}) != nullptr) builder_.model.alsoHas("vertex colours");
      positions_ = {vertices->find({"x"}), vertices->find({"y"}), vertices->find({"z"})};
      normals_ = {vertices->find({"nx"}), vertices->find({"ny"}), vertices->find({"nz"})};
      uvs_ = {vertices->find({"s", "u", "texture_u", "texture_s"}),
              vertices->find({"t", "v", "texture_v", "texture_t"})};
    }
    if (!areAll(positions_)) refuse("{}: has no vertices with x, y and z", utf8Of(file));
  }

  Model read() && {
    for (const PlyElement& element : elements_) {
      if (element.name == "edge" && element.count > 0) builder_.add({});
      if ((element.name != "face" && element.name != "tristrips") || element.count == 0) continue;
      const PlyProperty* indices = element.find({"vertex_indices", "vertex_index"}, true);
      if (indices == nullptr)
        refuse("{}: its faces have no list of vertex_indices", builder_.model.name);
      for (std::size_t row = 0; row < element.count; ++row)
        element.name == "face" ? addFace(element, indices->list(row), row)
                               : addStrips(indices->list(row));
    }
    return std::move(builder_).finish();
  }

 private:
  static bool areAll(std::span<const PlyProperty* const> properties) {
    return std::ranges::count(properties, nullptr) == 0;
  }

  [[nodiscard]] Corner cornerAt(double index) const {
    if (!(index >= 0 && index < static_cast<double>(count_)))
      refuse("{}: a face has vertex {}, of only {} vertices", builder_.model.name, index, count_);
    const auto of = [row = static_cast<std::size_t>(index)](const PlyProperty* property) {
      return property->numbers[row];
    };
    Corner corner{{of(positions_[0]), of(positions_[1]), of(positions_[2])}};
    if (areAll(normals_)) corner.normal = {of(normals_[0]), of(normals_[1]), of(normals_[2])};
    if (areAll(uvs_)) corner.uv = flipped({of(uvs_[0]), of(uvs_[1])});
    return corner;
  }

  /// MeshLab gives a face UVs for its own corners, and the number of their texture.
  void addFace(const PlyElement& faces, std::span<const double> indices, std::size_t row) {
    const PlyProperty* ownUvs = faces.find({"texcoord"}, true);
    const std::span<const double> uvs =
        ownUvs != nullptr ? ownUvs->list(row) : std::span<const double>();
    if (const PlyProperty* texture = faces.find({"texnumber"}))
      builder_.setMaterial(fmt::format("{}", texture->numbers[row]));
    polygon_.clear();
    for (const double index : indices) {
      const std::size_t n = polygon_.size();
      polygon_.push_back(cornerAt(index));
      if (uvs.size() == 2 * indices.size())
        polygon_.back().uv = flipped({uvs[2 * n], uvs[2 * n + 1]});
    }
    builder_.add(polygon_);
  }

  /// A strip ends at -1. Triangles with a vertex twice only stitch strips together.
  void addStrips(std::span<const double> indices) {
    std::size_t first = 0;
    for (std::size_t n = 0; n < indices.size(); ++n) {
      if (indices[n] == -1) first = n + 1;
      if (n < first + 2) continue;
      const std::size_t odd = (n - first) % 2;
      const auto [a, b, c] = std::array{indices[n - 2 + odd], indices[n - 1 - odd], indices[n]};
      if (a != b && b != c && c != a)
        builder_.add(std::array{cornerAt(a), cornerAt(b), cornerAt(c)});
    }
  }

  std::vector<PlyElement> elements_;
  ModelBuilder builder_;
  std::size_t count_ = 0;
  std::array<const PlyProperty*, 3> positions_{};
  std::array<const PlyProperty*, 3> normals_{};
  std::array<const PlyProperty*, 2> uvs_{};
  std::vector<Corner> polygon_;
};

}  // namespace

Model readPly(const std::filesystem::path& file) {
  return PlyReader(file, readPlyElements(file)).read();
}

}  // namespace marble3d
