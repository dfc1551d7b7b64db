#include "studio/model/formats/model_builder.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {

ModelBuilder::ModelBuilder(const std::filesystem::path& file)
    : model{.name = utf8Of(file), .files = {file}} {}

void ModelBuilder::setObject(std::string_view name, const ObjectPlace& place) {
  place_ = place;
  object_ = name;
  current_ = {};
}

PartMaterial& ModelBuilder::setMaterial(std::string_view name) {
  const auto [found, isNew] =
      materials_.emplace(name.empty() ? kDefaultMaterial : name, materials_.size());
  if (isNew) model.materials.push_back({found->first});
  if (std::exchange(material_, found->second) != found->second) current_ = {};
  return model.materials[found->second];
}

void ModelBuilder::add(std::span<const Corner> polygon) {
  if (polygon.size() < 3) return model.alsoHas("lines and points");
  requireTriangles(triangles_ += polygon.size() - 2, model.name);
  for (const Corner& corner : polygon) requireModerateVertex(corner.position, model.name);
  if (!material_) setMaterial("");
  std::optional<std::size_t>& part = current_.at(hasUvs(polygon) ? 1 : 0);
  if (!part) {
    const auto [found, isNew] = parts_.emplace(
        std::tuple(object_, place_.number, *material_, hasUvs(polygon)), model.parts.size());
    if (isNew) model.parts.push_back({.name = object_, .material = *material_, .object = place_});
    part = found->second;
  }
  addPolygon(model.parts[*part].mesh, polygon);
}

Model ModelBuilder::finish() && {
  for (Part& part : model.parts) finishSoup(part.mesh);
  return std::move(model);
}

}  // namespace marble3d
