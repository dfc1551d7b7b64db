// Reading our files with VTK, which the Windows build of the tests lacks.
#pragma once

#include <marble3d/marble3d.h>
#include <vtkDataArray.h>

#include <filesystem>
#include <vector>

namespace marble3d::test {

std::vector<Color> colorsOf(vtkImageData* image);

/// By VTK's own readers, for .vti, .pvti, .mhd and .png. A picture's first row is its top one.
vtkSmartPointer<vtkImageData> readImage(const std::filesystem::path& file);

}  // namespace marble3d::test
