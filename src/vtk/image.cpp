#include "vtk/image.h"

#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include "base/buffer.h"
#include "system/memory.h"

namespace marble3d {

std::array<int, 6> extentOf(const Region& region) {
  const Size last = region.end() - Size::Ones();
  return {region.first.x(), last.x(), region.first.y(), last.y(), region.first.z(), last.z()};
}

std::span<Color> allocateColors(vtkImageData& image, const Grid& grid, const Region& region) {
  const std::size_t bytes = region.count() * sizeof(Color);
  const vtkNew<vtkUnsignedCharArray> colors;
  colors->SetName(kColorArray);
  colors->SetNumberOfComponents(sizeof(Color));
  if (!colors->SetNumberOfValues(static_cast<vtkIdType>(bytes))) throw std::bad_alloc();
  std::uint8_t* memory = colors->GetPointer(0);
  adviseHugePages({memory, bytes});
  image.SetExtent(extentOf(region).data());
  image.SetOrigin(grid.origin.data());
  image.SetSpacing(grid.steps(0, 0), grid.steps(1, 1), grid.steps(2, 2));
  image.GetPointData()->SetScalars(colors);
  return viewAs<Color>({memory, bytes});
}

void sampleInto(vtkImageData& image, const Marble& marble, const Size& size, const Region& region) {
  const Grid grid = Grid::filling(marble.scene().bounds(), size);
  marble.fill(allocateColors(image, grid, region), size, region.first, region.size);
}

Voxels::Voxels(vtkSmartPointer<vtkImageData> image)
    : image_(std::move(image)),
      all_{Size::Zero(), Size(image_->GetDimensions())},
      spacing_(image_->GetSpacing()),
      colors_(static_cast<const Color*>(image_->GetScalarPointer()), all_.count()) {
  bounds_.min = Vector(image_->GetOrigin()) - spacing_ / 2;
  bounds_.max = bounds_.min + spacing_.cwiseProduct(size().cast<double>());
}

void Voxels::copy(const Region& region, std::span<Color> colors) const {
  for (std::size_t first = 0; first < region.count(); first += region.size.x()) {
    std::copy_n(&colors_[all_.indexOf(region.cellAt(first))], region.size.x(), &colors[first]);
  }
}

Vector Voxels::inVoxels(const Vector& point) const {
  const Vector place = (point - bounds_.min).cwiseQuotient(spacing_).array() - 0.5;
  return place.cwiseMax(0).cwiseMin((size() - Size::Ones()).cast<double>());
}

Color Voxels::nearest(const Vector& point) const {
  // The slack sends every point on a face between two voxels to the same side.
  return colors_[all_.indexOf((inVoxels(point).array() + (0.5 + 1e-9)).cast<int>())];
}

LinearColor Voxels::blended(const Vector& point) const {
  const Vector place = inVoxels(point);
  const Size below = place.cast<int>();
  const Eigen::Array3f upper = (place - below.cast<double>()).cast<float>();
  LinearColor sum = LinearColor::Zero();
  for (int corner = 0; corner < 8; ++corner) {
    const Size step(corner & 1, corner >> 1 & 1, corner >> 2);
    const float weight = (step.array() == 1).select(upper, 1 - upper).prod();
    if (weight > 0) sum += weight * toLinear(colors_[all_.indexOf(below + step)]);
  }
  return sum;
}

}  // namespace marble3d
