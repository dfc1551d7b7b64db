#include "models/write_model.h"

#include <fmt/format.h>

#include "base/text.h"
#include "gltf/write_gltf.h"
#include "mesh/weld.h"
#include "models/writers.h"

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

void writeModel(OutputFile& file, OutputFiles& files, Model model, const Material& marble,
                const Job& job) {
  if (keepsGltf(model, file.path())) return gltf::rewrite(file, files, model, marble, job);
  if (isGltf(file.path())) return gltf::write(file, files, model, marble);
  if (extensionOf(file.path()) == ".obj") return writeObj(file, files, model, marble);
  if (extensionOf(file.path()) == ".3mf") return write3mf(file, model, marble);
  for (Part& part : model.parts)
    part.mesh.colors.resize(part.mesh.positions.size(), model.materials[part.material].color);
  Mesh mesh = flattened(std::move(model));
  weld(mesh);
  writePly(file, mesh);
}

void writeMesh(OutputFile& file, OutputFiles& files, Mesh mesh, const Material& material) {
  if (extensionOf(file.path()) == ".ply") return writePly(file, mesh);
  if (extensionOf(file.path()) == ".vtp") return writeVtp(file, mesh);
  Model model{.materials = {{std::string(kDefaultMaterial)}}};
  model.parts.emplace_back().mesh = std::move(mesh);
  gltf::write(file, files, model, material);
}

}  // namespace marble3d
