#pragma once

#include "core/texture/color_source.h"
#include "studio/render/preview/camera.h"
#include "vtk/images/image.h"

namespace marble3d {

/// Voxels on the longest side of a volume that is made only to be looked at.
constexpr int kShownSide = 256;

/// A source's voxels with light and shade already in their colours. VTK's own shading would take
/// its normals from the red channel, where it is alpha that has the shape. There are at least two
/// along each axis.
vtkSmartPointer<vtkImageData> litVoxels(const ColorSource& source, int longestSide,
                                        const Camera& camera);

}  // namespace marble3d
