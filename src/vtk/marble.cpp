// Marble::write() is in formats/write_volume.cpp.
#include <marble3d/marble.h>

#include "sampling/points.h"
#include "vtk/image.h"

namespace marble3d {

Marble::Marble(const Scene& scene, const Quality& quality)
    : compiled_(std::make_shared<CompiledScene>(scene, quality)) {}

const Scene& Marble::scene() const { return compiled_->scene(); }

std::vector<Sample> Marble::sample(std::span<const Vector> points) const {
  return traceBackward(*compiled_, points);
}

std::vector<Vector> Marble::forward(std::span<const Vector> points) const {
  return advect(*compiled_, points);
}

vtkSmartPointer<vtkImageData> Marble::volume(const Size& size) const {
  checkVolumeSize(size);
  auto image = vtkSmartPointer<vtkImageData>::New();
  sampleInto(*image, *this, size, {Size::Zero(), size});
  return image;
}

}  // namespace marble3d
