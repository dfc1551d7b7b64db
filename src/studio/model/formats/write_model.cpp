#include "studio/model/formats/write_model.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "studio/model/formats/mtl_material.h"
#include "studio/model/formats/writers.h"
#include "studio/model/gltf/write_gltf.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

bool isGltf(const std::filesystem::path& file) {
  return extensionOf(file) == ".glb" || extensionOf(file) == ".gltf";
}

}  // namespace

bool keepsGltf(const Model& model, const std::filesystem::path& file) {
  return model.gltf && isGltf(file);
}

void dropRest(Model& model, const Job& job) {
  for (const Part& part : model.parts) {
    if (model.materials[part.material].hasMaps) model.alsoHas("the materials' maps");
  }
  if (!model.rest.empty()) {
    job.say(fmt::format("{}: not kept: {}. Only a bake from glTF to glTF keeps such things",
                        model.name, fmt::join(model.rest, "; ")));
  }
  detach(model);
}

void reserveModel(const MapList& maps, FilePlan& files) {
  const std::filesystem::path& file = files.output();
  files.reserve(file);
  if (extensionOf(file) == ".obj") reserveObjSideFiles(maps, files);
  if (extensionOf(file) == ".gltf") files.reserveLinked(utf8Of(file.stem()), {".bin"});
}

void writeModel(Model model, const Material& marble, FilePlan& files, const Job& job) {
  const std::filesystem::path& file = files.output();
  if (keepsGltf(model, file)) return gltf::rewrite(model, marble, files, job);
  if (isGltf(file)) return gltf::write(model, marble, files);
  if (extensionOf(file) == ".obj") {
    if (const std::string limits = describeMtlLimits(marble.maps(), files); !limits.empty())
      job.say(limits);
    return writeObj(model, marble, files);
  }
  if (extensionOf(file) == ".3mf") return write3mf(files.open(file), model, marble, job);
  for (Part& part : model.parts)
    part.mesh.colors.resize(part.mesh.positions.size(), model.materials[part.material].color);
  Mesh mesh = flattened(std::move(model));
  weld(mesh);
  writePly(files.open(file), mesh);
}

void writeMesh(Mesh mesh, const Material& material, FilePlan& files) {
  const std::filesystem::path& file = files.output();
  if (extensionOf(file) == ".ply") return writePly(files.open(file), mesh);
  if (extensionOf(file) == ".vtp") return writeVtp(files.open(file), mesh);
  Model model{.materials = {{std::string(kDefaultMaterial)}}};
  model.parts.emplace_back().mesh = std::move(mesh);
  gltf::write(model, material, files);
}

}  // namespace marble3d
