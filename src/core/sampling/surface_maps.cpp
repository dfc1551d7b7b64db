#include "core/sampling/surface_maps.h"

#include "core/base/parallel.h"
#include "core/sampling/bricks.h"

namespace marble3d {
namespace {

using PlaneAt = std::function<const TexelPlane*(int, int)>;

void sampleBrick(const CompiledScene& compiled, const VoxelBox& brick, const PlaneAt& planeAt,
                 SurfaceMaps& maps) {
  std::vector<Texel> texels;
  for (const Size& offset : brickOrder(true)) {
    const Size cell = brick.first + offset;
    if (const TexelPlane* plane = isInBox(brick, cell) ? planeAt(cell.x(), cell.y()) : nullptr)
      texels.push_back({cell.x(), cell.y(), plane});
  }
  const int samples = compiled.quality().samples;
  const SamplePattern pattern{evenSamples(samples == 0 ? 2 : samples, true),
                              samples == 0 ? 0.5 : 0};
  sampleTexels(compiled, texels, pattern, [&](const Texel& texel, const LinearColor& mean) {
    maps.texels[static_cast<std::size_t>(texel.y) * maps.size.x() + texel.x] = {mean[0], mean[1],
                                                                                mean[2]};
  });
}

/// By differences, over those neighbours in the texture that are neighbours on the surface too.
Eigen::Vector2f slopeAt(const SurfaceMaps& maps, const PlaneAt& planeAt, const PictureSize& cell) {
  const TexelPlane* plane = planeAt(cell.x(), cell.y());
  if (plane == nullptr) return Eigen::Vector2f::Zero();
  const auto neighbor = [&](const PictureSize& step) -> PictureSize {
    const PictureSize other = (cell + step).cwiseMax(0).cwiseMin(maps.size - PictureSize::Ones());
    const TexelPlane* its = planeAt(other.x(), other.y());
    const double x = other.x() + 0.5;
    const double y = other.y() + 0.5;
    const bool adjoins = its != nullptr && (its->at(x, y) - plane->at(x, y)).norm() <
                                               (plane->perColumn + plane->perRow).norm();
    return adjoins ? other : cell;
  };
  const auto heightOf = [&](const PictureSize& at) {
    return maps.texels[static_cast<std::size_t>(at.y()) * maps.size.x() + at.x()].height;
  };
  const auto riseAlong = [&](int axis) -> double {
    const PictureSize after = neighbor(PictureSize::Unit(axis));
    const PictureSize before = neighbor(-PictureSize::Unit(axis));
    return (heightOf(after) - heightOf(before)) /
           static_cast<float>(std::max(after[axis] - before[axis], 1));
  };
  // Rows need not be square to columns on the surface, but tangent space is.
  const Vector right = plane->perColumn.normalized();
  const double rightward = riseAlong(0) / plane->perColumn.norm();
  const double upward =
      -(riseAlong(1) - rightward * plane->perRow.dot(right)) / across(plane->perRow, right).norm();
  const Eigen::Vector2f slope = Eigen::Vector2d(rightward, upward).cast<float>();
  return slope.allFinite() ? slope : Eigen::Vector2f::Zero();
}

}  // namespace

bool hasRelief(const Scene& scene) {
  return std::ranges::any_of(scene.inks(), [](const Ink& ink) { return ink.relief != 0; });
}

SurfaceMaps sampleSurface(const CompiledScene& compiled, const PictureSize& size,
                          const PlaneAt& planeAt, const Job& job) {
  SurfaceMaps maps{size, std::vector<SurfaceTexel>(size.cast<std::size_t>().prod())};
  std::vector<LinearColor> traits;
  for (const Ink& ink : compiled.scene().inks()) {
    traits.emplace_back(Eigen::Array4d(ink.relief, ink.roughness, ink.metallic, 1).cast<float>());
    maps.lowest = std::min(maps.lowest, traits.back()[0]);
    maps.highest = std::max(maps.highest, traits.back()[0]);
  }
  const CompiledScene mixing = compiled.mixing(std::move(traits));
  forEachBrick(size, job,
               [&](const VoxelBox& brick) { sampleBrick(mixing, brick, planeAt, maps); });
  parallelFor(0, size.y(), [&](int y) {
    for (int x = 0; x < size.x(); ++x)
      maps.texels[static_cast<std::size_t>(y) * size.x() + x].slope =
          slopeAt(maps, planeAt, {x, y});
  });
  return maps;
}

}  // namespace marble3d
