#include "studio/render/preview/floor_shadow.h"

#include "core/base/parallel.h"

namespace marble3d {
namespace {

constexpr int kSquareSide = 4;
constexpr int kRaysPerCell = 20;
constexpr int kCellsAcross = 400;

}  // namespace

FloorShadow::FloorShadow(const RenderSet& set, const Job& job)
    : pixelsPerCell_(1 + set.camera().size.minCoeff() / kCellsAcross) {
  const PictureSize count = set.camera().size.array() / pixelsPerCell_ + 2 * kSquareSide + 2;
  cells_ = {{-kSquareSide, -kSquareSide, 0}, {count.x(), count.y(), 1}};
  shadow_.resize(cellCount(cells_));
  constexpr int kTurns = kSquareSide * kSquareSide;
  const std::vector<Eigen::Vector2d> disc = sunflower(kTurns * kRaysPerCell);
  parallelFor(0, count.y(), [&](int y) {
    job.stopIfCancelled();
    for (int x = 0; x < count.x(); ++x) {
      const Size cell = cells_.first + Size(x, y, 0);
      const RayHit floor = set.floorOn(set.rayThrough((cell * pixelsPerCell_).cast<double>()));
      if (floor.kind == RayHit::Kind::nothing) continue;
      std::array<Eigen::Vector2d, kRaysPerCell> own;
      for (int ray = 0; ray < kRaysPerCell; ++ray)
        own.at(ray) = disc[ray * kTurns + x % kSquareSide + y % kSquareSide * kSquareSide];
      const Visibility visible =
          set.lights().visibilityAlong(set.mesh(), floor.point, floor.normal, own);
      shadow_[indexIn(cells_, cell)] = Lights::shadowOnFloor(visible);
    }
  });
  averageSquares(kSquareSide / 2);
  averageSquares(kSquareSide / 2 - 1);
}

void FloorShadow::averageSquares(int lead) {
  const std::vector<float> before = shadow_;
  for (std::size_t n = 0; n < before.size(); ++n) {
    const VoxelBox square =
        overlapOf(cells_, {cellAt(cells_, n) - Size(lead, lead, 0), {kSquareSide, kSquareSide, 1}});
    float sum = 0;
    forEachRow(square, [&](const Size& row) {
      for (int x = 0; x < square.count.x(); ++x) sum += before[indexIn(cells_, row) + x];
    });
    shadow_[n] = sum / static_cast<float>(cellCount(square));
  }
}

float FloorShadow::at(const Size& pixel) const {
  const Size cell = pixel / pixelsPerCell_;
  const Eigen::Vector3f past =
      (pixel - cell * pixelsPerCell_).cast<float>() / static_cast<float>(pixelsPerCell_);
  const auto row = [&](int down) {
    const float* pair = &shadow_[indexIn(cells_, cell + Size(0, down, 0))];
    return std::lerp(pair[0], pair[1], past.x());
  };
  return std::lerp(row(0), row(1), past.y());
}

}  // namespace marble3d
