// Stands in for vtk/images/ in a build without VTK.
#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/inputs/open_volume.h"
#include "io/volumes/read_vti.h"

namespace marble3d {

std::unique_ptr<const StoredVolume> openVolume(const std::filesystem::path& file) {
  if (auto volume = openOwnVti(file)) return volume;
  refuse(
      "{}: this marble3d was built without VTK, so it reads only a .vti as marble3d wrote it; give "
      "the scene file, "
      "or use a build with VTK",
      utf8Of(file));
}

}  // namespace marble3d
