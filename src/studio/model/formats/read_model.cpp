#include "studio/model/formats/read_model.h"

#include "core/base/fail.h"
#include "core/base/text.h"
#include "studio/model/formats/readers.h"
#include "studio/model/gltf/read_gltf.h"
#include "studio/model/placement.h"

namespace marble3d {
namespace {

Model readAsItIs(const std::filesystem::path& file, std::optional<int> uvSet) {
  const std::string extension = extensionOf(file);
  if (extension == ".gltf" || extension == ".glb") return gltf::read(file, uvSet);
  if (extension == ".fbx") return readFbx(file, uvSet.value_or(0));
  if (extension == ".dae") return readCollada(file, uvSet.value_or(0));
  const auto reader = extension == ".obj"   ? readObj
                      : extension == ".ply" ? readPly
                      : extension == ".stl" ? readStl
                      : extension == ".3mf" ? read3mf
                                            : nullptr;
  if (reader == nullptr)
    refuse("{}: a mesh must be a .glb, .gltf, .obj, .fbx, .dae, .ply, .stl or .3mf file",
           utf8Of(file));
  if (uvSet > 0)
    refuse("{}: a {} file has no more than one UV set; leave out `uvSet`", utf8Of(file), extension);
  return reader(file);
}

}  // namespace

Model readModel(const std::filesystem::path& file, const Placement& placement,
                std::optional<int> uvSet) {
  Model model = readAsItIs(file, uvSet);
  model.name = utf8Of(file);
  model.uvSet = uvSet;
  for (std::string& doubt : model.doubts)
    doubt = fmt::format("{}: {}; apply the pose before export, or export it as glTF", model.name,
                        doubt);
  if (model.parts.empty()) refuse("{}: has no faces", model.name);
  if (placement.up) model.up = placement.up;
  if (placement.units) model.metersPerUnit = metersIn(*placement.units);
  const Eigen::Affine3d fromFile = model.fromFile();
  for (Part& part : model.parts) {
    part.mesh.transform(fromFile);
    for (const Vector& position : part.mesh.positions) requireModerateVertex(position, model.name);
  }
  if (model.box().isEmpty())
    refuse("{}: its faces have no area: the vertices of each are in one place, or in a line",
           model.name);
  return model;
}

}  // namespace marble3d
