// Stands in for vtk/rendering/ and vtk/viewer/ in a build without VTK.
#include <marble3d/render.h>

#include "core/base/fail.h"
#include "studio/render/volume_renderer.h"

namespace marble3d {

VolumeRenderer makeVolumeRenderer() {
  refuse(
      "this marble3d was built without VTK, which `mode` volume needs; use surface or photo, or "
      "build with VTK");
}

void view(const SolidTexture& /*texture*/, const ViewOptions& /*options*/,
          const Monitor& /*monitor*/) {
  refuse(
      "this marble3d was built without VTK, which the viewer needs; render a picture, or build "
      "with VTK");
}

}  // namespace marble3d
