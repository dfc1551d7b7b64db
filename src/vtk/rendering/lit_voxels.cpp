#include "vtk/rendering/lit_voxels.h"

#include <vtkImageGaussianSmooth.h>
#include <vtkNew.h>

#include "core/base/parallel.h"
#include "studio/render/preview/lights.h"

namespace marble3d {
namespace {

/// A volume's alpha, smoothed. Outside it there is nothing.
class Density {
 public:
  Density(std::span<const Color> colors, const VoxelBox& all) : all_(all) {
    const vtkNew<vtkImageData> alpha;
    alpha->SetDimensions(all.count.data());
    alpha->AllocateScalars(VTK_FLOAT, 1);
    std::ranges::transform(colors, static_cast<float*>(alpha->GetScalarPointer()),
                           [](Color color) { return static_cast<float>(color.alpha) / 255; });
    smoother_->SetInputData(alpha);
    smoother_->SetStandardDeviation(1.3);
    smoother_->SetRadiusFactor(2.5);
    smoother_->Update();
    values_ = static_cast<const float*>(smoother_->GetOutput()->GetScalarPointer());
  }

  [[nodiscard]] double at(const Size& cell) const {
    return isInBox(all_, cell) ? values_[indexIn(all_, cell)] : 0;
  }

  /// The way that it falls, over the few voxels of a surface.
  [[nodiscard]] Vector fallAt(const Size& cell) const {
    Vector fall;
    for (int axis = 0; axis < 3; ++axis)
      fall[axis] = at(cell - 2 * Size::Unit(axis)) - at(cell + 2 * Size::Unit(axis));
    return fall;
  }

 private:
  VoxelBox all_;
  vtkNew<vtkImageGaussianSmooth> smoother_;
  const float* values_;
};

/// The mapper blends colours without heeding alpha, so a clear voxel takes a neighbour's colour.
void spreadColors(std::span<Color> colors, const VoxelBox& all, const Density& density) {
  parallelFor(std::size_t{0}, cellCount(all), [&](std::size_t n) {
    if (colors[n].alpha > 0) return;
    const Size cell = cellAt(all, n);
    const VoxelBox around{cell - Size::Ones(), Size::Constant(density.at(cell) > 0 ? 3 : 0)};
    for (std::size_t i = 0; i < cellCount(around); ++i) {
      if (!isInBox(all, cellAt(around, i))) continue;
      const Color& next = colors[indexIn(all, cellAt(around, i))];
      if (next.alpha > 0) std::copy_n(&next.red, 3, &colors[n].red);
    }
  });
}

}  // namespace

vtkSmartPointer<vtkImageData> litVoxels(const ColorSource& source, int longestSide,
                                        const Camera& camera) {
  const VoxelBox all{Size::Zero(), source.sizeUpTo(longestSide).cwiseMax(2)};
  auto image = vtkSmartPointer<vtkImageData>::New();
  const std::span colors = allocateColors(*image, Grid::filling(source.bounds(), all.count), all);
  source.fillVoxels(all.count, colors);
  const Density density(colors, all);
  spreadColors(colors, all, density);

  const Lights lights(camera);
  parallelFor(std::size_t{0}, cellCount(all), [&](std::size_t n) {
    const Size cell = cellAt(all, n);
    const Vector fall = density.fallAt(cell);
    if (fall.norm() < 0.01) return;
    const Vector normal = fall.normalized();
    double open = 1;
    for (const double voxels : {6, 12, 24})
      open *= 1 - 0.35 * density.at(cell + (voxels * normal).cast<int>());
    const Rgb light =
        0.9F * lights.diffuse(normal, {static_cast<float>(open), static_cast<float>(open)});
    LinearColor color = toLinear(Color{colors[n].red, colors[n].green, colors[n].blue});
    color.head<3>() *= 1 + static_cast<float>(std::min(8 * fall.norm(), 1.0)) * (light - 1);
    const Color lit = toColor(color);
    colors[n] = {lit.red, lit.green, lit.blue, colors[n].alpha};
  });
  return image;
}

}  // namespace marble3d
