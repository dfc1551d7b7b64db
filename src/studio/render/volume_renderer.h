#pragma once

#include <functional>

#include "core/texture/color_source.h"
#include "studio/render/preview/camera.h"

namespace marble3d {

/// Draws a source by volume rendering, in its inks' colours and opacities.
using VolumeRenderer = std::function<Picture(const ColorSource&, const Camera&)>;

/// The renderer keeps one display for all its pictures. vtk/rendering/ defines this, or vtk/absent/
/// in a build without VTK.
VolumeRenderer makeVolumeRenderer();

}  // namespace marble3d
