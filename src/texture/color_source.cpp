#include "texture/color_source.h"

#include "sampling/metallic_roughness.h"
#include "sampling/points.h"
#include "volume/resample.h"

namespace marble3d {

const Bounds& ColorSource::bounds() const {
  return marble() != nullptr ? marble()->scene().bounds() : std::get<Voxels>(source_).bounds();
}

std::vector<LinearColor> ColorSource::colorsAt(std::span<const Vector> points,
                                               double quadSide) const {
  if (marble() != nullptr) return shade(CompiledScene::of(*marble()), points, quadSide);
  std::vector<LinearColor> colors;
  for (const Vector& point : points) colors.push_back(std::get<Voxels>(source_).blended(point));
  return colors;
}

std::vector<LinearColor> ColorSource::finishesAt(std::span<const Vector> points,
                                                 double quadSide) const {
  const MetallicRoughness finish(marble() != nullptr ? marble()->scene().inks()
                                                     : std::vector<Ink>(1));
  if (finish.varies())
    return shade(CompiledScene::of(*marble()).mixing(finish.ofInks), points, quadSide);
  return {points.size(), finish.ofInks.front()};
}

Picture ColorSource::cut(const SlicePlane& plane, int longerSide) const {
  return std::visit(
      [&](const auto& source) { return slice(source, plane, plane.sizeFor(longerSide)); }, source_);
}

vtkSmartPointer<vtkImageData> ColorSource::volume(int longestSide) const {
  if (marble() != nullptr)
    return marble()->volume(marble()->scene().sizeFor(longestSide).cwiseMax(2));
  const auto& voxels = std::get<Voxels>(source_);
  const Region all{Size::Zero(), scaledTo(voxels.size().cast<double>(),
                                          std::min(longestSide, voxels.size().maxCoeff()))
                                     .cwiseMax(2)};
  auto image = vtkSmartPointer<vtkImageData>::New();
  const std::span<Color> colors = allocateColors(*image, Grid::filling(bounds(), all.size), all);
  resampledArray(voxels, all.size).read(all, {&colors.front().red, colors.size_bytes()});
  return image;
}

}  // namespace marble3d
