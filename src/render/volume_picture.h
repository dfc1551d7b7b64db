#pragma once

#include "render/display.h"
#include "render/shot.h"
#include "render/stone.h"

namespace marble3d {

/// VTK's volume rendering of a stone, in its inks' colours and opacities.
Picture renderVolume(const Stone& stone, const Shot& shot, const OffscreenDisplay& display);

}  // namespace marble3d
