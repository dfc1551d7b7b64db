#include <charconv>
#include <cstring>

#include "base/fail.h"
#include "base/input_file.h"
#include "base/limits.h"
#include "mesh/placement.h"
#include "models/assimp_scene.h"
#include "models/readers.h"

namespace marble3d {
namespace {

/// The lengths of the file's lists of corners. Each stands just after the list's name.
std::size_t statedCorners(std::string_view bytes) {
  const bool isBinary = bytes.starts_with("Kaydara FBX Binary");
  const std::string_view key = isBinary ? "\x12PolygonVertexIndexi" : "PolygonVertexIndex: *";
  std::size_t sum = 0;
  for (std::size_t at = bytes.find(key); at != std::string_view::npos;
       at = bytes.find(key, at + 1)) {
    const std::string_view after = bytes.substr(at + key.size());
    std::uint32_t length = 0;
    if (!isBinary) std::from_chars(after.begin(), after.end(), length);
    if (isBinary && after.size() >= sizeof length)
      std::memcpy(&length, after.data(), sizeof length);
    sum += length;
  }
  return sum;
}

/// From the file's axes to those with x to the right, y up and z to the front.
Eigen::Matrix3d axesOf(const AssimpScene& scene) {
  Eigen::Matrix3d axes = Eigen::Matrix3d::Zero();
  int row = 0;
  for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
    const double axis = std::clamp<double>(scene.setting(name.c_str()).value_or(row), 0, 2);
    axes(row++, static_cast<int>(axis)) =
        scene.setting((name + "Sign").c_str()).value_or(1) < 0 ? -1 : 1;
  }
  return axes.determinant() == 0 ? Eigen::Matrix3d::Identity() : axes;
}

}  // namespace

Model readFbx(const std::filesystem::path& file, int uvSet) {
  const std::string bytes = readBytes(file, limits::kMeshBytes);
  const std::size_t stated = statedCorners(bytes);
  const AssimpScene scene(file, bytes);
  if (scene.cornerCount() < stated) {
    refuse("{}: its faces have {} corners, but Assimp read only {}; export it as glTF",
           file.string(), stated, scene.cornerCount());
  }
  Model model = scene.toModel(uvSet);
  const double centimeters = scene.setting("UnitScaleFactor").value_or(1);
  model.metersPerUnit = (centimeters > 0 ? centimeters : 1) * metersIn(LengthUnit::centimeters);

  // The model is left with the file's up axis. Only what the file says of its front is done here.
  const Eigen::Matrix3d axes = axesOf(scene);
  int up = 0;
  axes.row(1).cwiseAbs().maxCoeff(&up);
  model.up = static_cast<UpAxis>(up);
  const Eigen::Affine3d facing(rotationToYUp(*model.up).transpose() * axes);
  for (Part& part : model.parts) part.mesh.transform(facing);
  return model;
}

}  // namespace marble3d
