#include "texture/slice.h"

#include <tbb/parallel_for.h>

#include "base/fail.h"
#include "sampling/bricks.h"

namespace marble3d {
namespace {

/// The box around the places where a plane meets the edges of a box, measured along right and up.
Eigen::AlignedBox2d outlineOf(const Box& box, const Vector& point, const Vector& right,
                              const Vector& up) {
  const Vector normal = right.cross(up);
  Eigen::AlignedBox2d outline;
  for (int corner = 0; corner < 8; ++corner) {
    for (int axis = 0; axis < 3; ++axis) {
      if ((corner >> axis & 1) != 0 || normal[axis] == 0) continue;
      Vector offset = box.corner(static_cast<Box::CornerType>(corner)) - point;
      const double along = -offset.dot(normal) / normal[axis];
      if (along < 0 || along > box.sizes()[axis]) continue;
      offset[axis] += along;
      outline.extend(Eigen::Vector2d(offset.dot(right), offset.dot(up)));
    }
  }
  return outline;
}

Grid pixelsOf(const SlicePlane& plane, const PictureSize& size) {
  Grid grid;
  grid.steps << plane.right / size.x(), -plane.up / size.y(), Vector::Zero();
  grid.origin = plane.corner + plane.up + grid.steps.rowwise().sum() / 2;
  return grid;
}

void clearOutside(const Bounds& bounds, const Grid& grid, Picture& picture) {
  const Box box = toBox(bounds);
  tbb::parallel_for(0, picture.size().y(), [&](int y) {
    for (int x = 0; x < picture.size().x(); ++x) {
      if (!box.contains(grid.centerOf({x, y, 0}))) picture.row(y)[x].alpha = 0;
    }
  });
}

using BandPainter = std::function<void(const Grid&, const Region&, std::span<Color>)>;

Picture drawInBands(const Bounds& bounds, const SlicePlane& plane, const PictureSize& size,
                    const Job& job, const BandPainter& paint) {
  constexpr int kMostBands = 16;
  constexpr int kLeastRows = 256;
  Picture picture(size);
  const Grid grid = pixelsOf(plane, size);
  const Region all{Size::Zero(), {size.x(), size.y(), 1}};
  const Size bandSize(size.x(), std::max(size.y() / kMostBands, kLeastRows), 1);
  const int bands = all.blocksOf(bandSize).size.y();
  for (int n = 0; n < bands; ++n) {
    const Region band = all.block({0, n, 0}, bandSize);
    paint(grid, band, picture.pixels().subspan(all.indexOf(band.first), band.count()));
    job.progress((n + 1.0) / bands);
  }
  if (plane.slanting) clearOutside(bounds, grid, picture);
  return picture;
}

}  // namespace

SlicePlane SlicePlane::through(const Bounds& bounds, const Vector& point, const Vector& normal) {
  const Vector sides = toBox(bounds).sizes();
  if ((normal.array() != 0).count() == 1) {
    Eigen::Index axis = 0;
    normal.cwiseAbs().maxCoeff(&axis);
    const int right = axis == 0 ? 1 : 0;
    const int up = axis == 2 ? 1 : 2;
    Vector corner = bounds.min;
    corner[axis] = point[axis];
    return {corner, sides[right] * Vector::Unit(right), sides[up] * Vector::Unit(up)};
  }
  const Vector right = Vector::UnitY().cross(normal).stableNormalized();
  const Vector up = normal.stableNormalized().cross(right);
  const Eigen::AlignedBox2d outline = outlineOf(toBox(bounds), point, right, up);
  if (outline.isEmpty() || outline.sizes().minCoeff() < 1e-9 * sides.minCoeff()) {
    refuse("the plane misses the bounds; give a point inside them");
  }
  return {point + outline.min().x() * right + outline.min().y() * up, outline.sizes().x() * right,
          outline.sizes().y() * up, true};
}

PictureSize SlicePlane::sizeFor(int longerSide) const {
  const Eigen::Array2d sides(right.norm(), up.norm());
  return (sides / sides.maxCoeff() * longerSide).round().max(1).cast<int>();
}

Picture slice(const Marble& marble, const SlicePlane& plane, const PictureSize& size,
              const Job& job) {
  return drawInBands(marble.scene().bounds(), plane, size, job,
                     [&](const Grid& grid, const Region& band, std::span<Color> pixels) {
                       sampleGrid(CompiledScene::of(marble), grid, band, pixels);
                     });
}

Picture slice(const Voxels& voxels, const SlicePlane& plane, const PictureSize& size,
              const Job& job) {
  return drawInBands(voxels.bounds(), plane, size, job,
                     [&](const Grid& grid, const Region& band, std::span<Color> pixels) {
                       tbb::parallel_for(std::size_t{0}, band.count(), [&](std::size_t n) {
                         const Vector center = grid.centerOf(band.cellAt(n));
                         pixels[n] = plane.slanting ? toColor(voxels.blended(center))
                                                    : voxels.nearest(center);
                       });
                     });
}

}  // namespace marble3d
