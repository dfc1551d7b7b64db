#pragma once

#include "raytrace/camera.h"
#include "system/display.h"
#include "texture/color_source.h"

namespace marble3d {

/// VTK's volume rendering of a source, in its inks' colours and opacities.
Picture renderVolume(const ColorSource& source, const Camera& camera,
                     const OffscreenDisplay& display);

}  // namespace marble3d
