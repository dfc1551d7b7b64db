#pragma once

#include "raytrace/camera.h"
#include "texture/color_source.h"

namespace marble3d {

/// Voxels on the longest side of a volume that is made only to be looked at.
constexpr int kShownSide = 256;

/// A stone's voxels with light and shade already in their colours. VTK's own shading would take its
/// normals from the red channel, where it is alpha that has the shape.
vtkSmartPointer<vtkImageData> litVoxels(const Stone& stone, int longestSide, const Shot& shot);

}  // namespace marble3d
