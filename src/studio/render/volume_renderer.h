#pragma once

#include "core/texture/color_source.h"
#include "io/system/display.h"
#include "studio/render/preview/camera.h"

namespace marble3d {

/// VTK's volume rendering of a source, in its inks' colours and opacities.
Picture renderVolume(const ColorSource& source, const Camera& camera,
                     const OffscreenDisplay& display);

}  // namespace marble3d
