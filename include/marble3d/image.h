#pragma once

#include <marble3d/volume.h>
#include <vtkImageData.h>
#include <vtkSmartPointer.h>

namespace marble3d {

/// The arrays that a .vti would hold, in memory: point data at voxel centres, with RGBA scalars
/// named "color". Options that apply only to files are refused.
vtkSmartPointer<vtkImageData> makeImage(const SolidTexture& texture,
                                        const VolumeOptions& options = {},
                                        const Monitor& monitor = {});

}  // namespace marble3d
