#include "studio/model/model.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "io/files/references.h"
#include "studio/model/placement.h"
#include "studio/model/polygons.h"

namespace marble3d {
namespace {

/// A glTF file may leave normals out, and its vertices are not split at creases.
Mesh withCreases(const Mesh& mesh) {
  Mesh soup;
  for (const Triangle& triangle : mesh.triangles) {
    std::array<Corner, 3> corners;
    for (int n = 0; n < 3; ++n) {
      corners.at(n).position = mesh.positions[triangle.at(n)];
      if (!mesh.uvs.empty()) corners.at(n).uv = mesh.uvs[triangle.at(n)];
    }
    addPolygon(soup, corners);
  }
  finishSoup(soup);
  return soup;
}

}  // namespace

void requireTriangles(std::size_t count, const std::string& file) {
  if (count > limits::kTriangles)
    refuse("{}: has more than the limit of {} triangles", file, limits::kTriangles);
}

void requireModerateVertex(const Vector& position, const std::string& file) {
  if (!(position.array().abs() <= limits::kNumber).all())
    refuse("{}: has a vertex that is not a finite number of at most {:g}", file, limits::kNumber);
}

Eigen::Affine3d Model::fromFile() const {
  return Eigen::Affine3d(rotationToYUp(up.value_or(UpAxis::y)) * metersPerUnit.value_or(1));
}

Box Model::box() const {
  Box all;
  for (const Part& part : parts) {
    if (part.isShown) all.extend(part.mesh.box());
  }
  return all;
}

std::vector<Part*> Model::allParts() {
  std::vector<Part*> all;
  for (Part& part : parts) all.push_back(&part);
  return all;
}

std::vector<Part*> Model::marbleParts() {
  std::vector<Part*> chosen = allParts();
  std::erase_if(chosen, [&](const Part* part) { return !isMarble(*part); });
  return chosen;
}

void Model::refersTo(std::string_view image) {
  for (const std::filesystem::path& file : filesNamed(image, files.front())) {
    if (std::ranges::count(files, file) == 0) files.push_back(file);
  }
}

void Model::alsoHas(const std::string& feature) {
  if (std::ranges::count(rest, feature) == 0) rest.push_back(feature);
}

Mesh joinedShapes(std::span<Part* const> parts) {
  Mesh all;
  int number = 0;
  for (const Part* part : parts) {
    all.append({.triangles = part->mesh.triangles,
                .positions = part->mesh.positions,
                .uvs = part->mesh.uvs});
    all.parts.resize(all.positions.size(), number++);
  }
  if (all.uvs.size() != all.positions.size()) all.uvs.clear();
  return all;
}

void detach(Model& model) {
  model.gltf.reset();
  std::erase_if(model.parts, [](const Part& part) { return !part.isShown; });
  for (Part& part : model.parts) {
    if (!part.place.hasNormals) part.mesh = withCreases(part.mesh);
    part.place = {};
    part.origins.clear();
  }
}

Mesh flattened(Model model) {
  detach(model);
  Mesh all;
  for (Part& part : model.parts) all.append(std::exchange(part.mesh, {}));
  if (all.uvs.size() != all.positions.size()) all.uvs.clear();
  if (all.colors.size() != all.positions.size()) all.colors.clear();
  return all;
}

}  // namespace marble3d
