// Stands in for vtk/images/ in a build without VTK.
#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/inputs/open_volume.h"

namespace marble3d {

std::unique_ptr<const StoredVolume> openVolume(const std::filesystem::path& file) {
  refuse(
      "{}: this marble3d was built without VTK, which reads stored volumes; give the scene file, "
      "or build with VTK",
      utf8Of(file));
}

}  // namespace marble3d
