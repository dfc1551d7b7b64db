// Marble::write() is in formats/write_volume.cpp.
#include <marble3d/marble.h>

#include "vtk/image.h"

namespace marble3d {

vtkSmartPointer<vtkImageData> Marble::volume(const Size& size) const {
  checkVolumeSize(size);
  auto image = vtkSmartPointer<vtkImageData>::New();
  sampleInto(*image, *this, size, {Size::Zero(), size});
  return image;
}

}  // namespace marble3d
