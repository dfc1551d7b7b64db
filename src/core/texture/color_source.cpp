#include "core/texture/color_source.h"

#include "core/base/parallel.h"
#include "core/sampling/bricks.h"
#include "core/sampling/metallic_roughness.h"
#include "core/sampling/points.h"
#include "core/texture/resample.h"

namespace marble3d {

const Bounds& ColorSource::bounds() const {
  return compiled() != nullptr ? compiled()->scene().bounds() : std::get<Voxels>(source_).bounds();
}

bool ColorSource::isOpaque() const {
  if (compiled() != nullptr) return areOpaque(compiled()->scene().inks());
  const auto hides = [](Color color) { return color.alpha == 255; };
  return std::ranges::all_of(std::get<Voxels>(source_).colors(), hides);
}

std::vector<LinearColor> ColorSource::colorsAt(std::span<const Vector> points,
                                               double quadSide) const {
  if (compiled() != nullptr) return shade(*compiled(), points, quadSide);
  std::vector<LinearColor> colors;
  for (const Vector& point : points) colors.push_back(std::get<Voxels>(source_).blended(point));
  return colors;
}

std::vector<LinearColor> ColorSource::finishesAt(std::span<const Vector> points,
                                                 double quadSide) const {
  const MetallicRoughness finish(compiled() != nullptr ? compiled()->scene().inks()
                                                       : std::vector<Ink>(1));
  if (finish.varies()) return shade(compiled()->mixing(finish.ofInks), points, quadSide);
  return {points.size(), finish.ofInks.front()};
}

void ColorSource::fillPixels(const Grid& grid, const VoxelBox& region, bool blended,
                             EncodedCells pixels) const {
  if (compiled() != nullptr) return sampleGrid(*compiled(), grid, region, pixels);
  const auto& voxels = std::get<Voxels>(source_);
  parallelFor(std::size_t{0}, cellCount(region), [&](std::size_t n) {
    const Vector center = grid.centerOf(cellAt(region, n));
    if (blended) {
      pixels.set(static_cast<std::ptrdiff_t>(n), voxels.blended(center));
    } else if (pixels.isFloat()) {
      pixels.floats()[n] = toFloatColor(voxels.nearest(center));
    } else {
      pixels.bytes()[n] = voxels.nearest(center);
    }
  });
}

Size ColorSource::sizeUpTo(int longestSide) const {
  if (compiled() != nullptr) return compiled()->scene().sizeFor(longestSide);
  const Size& stored = std::get<Voxels>(source_).size();
  return scaledTo(stored.cast<double>(), std::min(longestSide, stored.maxCoeff()));
}

void ColorSource::fillVoxels(const Size& size, std::span<Color> voxels) const {
  const VoxelArray array = compiled() != nullptr ? colorArray(*compiled(), size)
                                                 : resampledArray(std::get<Voxels>(source_), size);
  readWhole(array, {Size::Zero(), size}, {}, {&voxels.front().red, voxels.size_bytes()});
}

}  // namespace marble3d
