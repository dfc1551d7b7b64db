// Marble::write() is in formats/write_volume.cpp.
#include <marble3d/marble.h>

#include "sampling/points.h"
#include "vtk/image.h"

namespace marble3d {

Marble::Marble(const Scene& scene, const Quality& quality)
    : engine_(std::make_shared<Engine>(scene, quality)) {}

const Scene& Marble::scene() const { return engine_->scene(); }

std::vector<Sample> Marble::sample(std::span<const Vector> points) const {
  return traceBackward(*engine_, points);
}

std::vector<Vector> Marble::forward(std::span<const Vector> points) const {
  return carryForward(*engine_, points);
}

vtkSmartPointer<vtkImageData> Marble::volume(const Size& size) const {
  checkVolumeSize(size);
  auto image = vtkSmartPointer<vtkImageData>::New();
  sampleInto(*image, *this, size, {Size::Zero(), size});
  return image;
}

}  // namespace marble3d
