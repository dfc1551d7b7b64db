#pragma once

#include "studio/model/mesh.h"
#include "studio/render/photo/panorama.h"
#include "studio/render/preview/camera.h"

namespace marble3d {

/// The exposure, in stops, at which white stone is just white on the best-lit faces that the camera
/// sees. Like an incident light meter, it ignores the stone's colour, so black stone stays black.
double meterLight(const Panorama& panorama, const Mesh& mesh, const Camera& camera);

}  // namespace marble3d
