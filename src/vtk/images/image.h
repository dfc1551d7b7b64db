// Voxels held in a vtkImageData.
#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include <span>

#include "core/texture/volume.h"

namespace marble3d {

/// Gives an image the shape of a region of a grid, and room for its colours.
std::span<Color> allocateColors(vtkImageData& image, const Grid& grid, const VoxelBox& region);

}  // namespace marble3d
