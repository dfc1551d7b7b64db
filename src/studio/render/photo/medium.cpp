#include "studio/render/photo/medium.h"

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/sampling/bricks.h"
#include "studio/render/photo/optics.h"
#include "studio/render/preview/interior.h"

namespace marble3d {
namespace {

using Eigen::Array4f;

Rgb colorOf(const MediumCell& cell) {
  return toLinear(Color{cell.color[0], cell.color[1], cell.color[2]}).head<3>();
}

}  // namespace

void Walker::noteShallow(const MediumCell& cell) {
  shallowColors += colorOf(cell);
  isShallow = ++shallowCollisions < kShallowCollisions;
}

void Walker::tint(const MediumCell& cell, float length) {
  if (const float tinting = cell.tinting; tinting > 0) {
    filter((length * tinting * (colorOf(cell) - 1)).exp());
    isShallow &= shallowCollisions == 0;
  }
}

Flight::Flight(float pick) : depthLeft(-std::log(pick)) {}

void Flight::cross(const MediumCell& cell, float most, Walker& walker) {
  const float scattering = cell.scattering;
  const float reach = std::min(depthLeft / scattering, most);
  hasCollided = reach < most;
  travelled += reach;
  depthLeft = std::max(depthLeft - reach * scattering, 0.0F);
  walker.tint(cell, reach);
}

Medium::Medium(const MatterSampler& sampler, const RayMesh& mesh, double voxelSide, bool hasVoxels,
               const Job& job)
    : mesh_(&mesh),
      side_(static_cast<float>(voxelSide)),
      stride_(std::max(side_, std::min(sampler.shortestFreePath() / 4, 4 * side_))),
      usualFreePath_(std::max(sampler.usualFreePath(), side_)) {
  const Box box = grown(mesh.mesh().box(), voxelSide);
  all_.count = (box.sizes() / voxelSide).array().ceil().cast<int>();
  grid_ = {box.min().array() + voxelSide / 2, Vector::Constant(voxelSide).asDiagonal()};
  std::ranges::transform(optics::collisionAlbedos(), absorption_.begin(),
                         [](float albedo) { return 1 / std::max(albedo, 1e-9F) - 1; });
  // This is Lambert's equal-area map of a disc to half of the sphere.
  for (const Eigen::Vector2d& seed : sunflower(kDirections / 2)) {
    const Eigen::Vector2d level = seed * std::sqrt(2 - seed.squaredNorm());
    const Array4f upper =
        Eigen::Array4d(level.x(), level.y(), 1 - seed.squaredNorm(), 0).cast<float>();
    directions_.insert(directions_.end(), {upper, -upper});
  }
  if (hasVoxels) fillVoxels(sampler, job);
}

void Medium::fillVoxels(const MatterSampler& sampler, const Job& job) {
  requireMemory("the inside of the stone", cellCount(all_) * (sizeof(MediumCell) + 3));
  const std::vector<std::uint8_t> clearances = clearancesOf(mesh_->mesh(), grid_, all_);
  slabs_ = WallSlabs(mesh_->mesh(), grid_, all_);
  cells_ = largeBuffer<MediumCell>(cellCount(all_));
  const VoxelBox bricks = blocksOf(all_, brickSize(false));
  for (int z = 0; z < bricks.count.z(); ++z) {
    const VoxelBox layer{{0, 0, z}, {bricks.count.x(), bricks.count.y(), 1}};
    parallelFor(std::size_t{0}, cellCount(layer), [&](std::size_t which) {
      const Size first = blockOf(all_, cellAt(layer, which), brickSize(false)).first;
      const auto order = brickOrder(false);
      std::vector<Vector> centers(order.size());
      std::ranges::transform(order, centers.begin(),
                             [&](const Size& offset) { return grid_.centerOf(first + offset); });
      const std::vector<Matter> found =
          sampler.at(std::move(centers), MatterSampler::Place::inside, side_);
      for (std::size_t n = 0; n < order.size(); ++n) {
        if (!isInBox(all_, first + order[n])) continue;
        const std::ptrdiff_t index = indexIn(all_, first + order[n]);
        cells_[index] = cellOf(found[n]);
        cells_[index].clearance = clearances[index];
      }
    });
    job.progress((z + 1.0) / bricks.count.z());
  }
  if (std::ranges::none_of(cells_, [&](const MediumCell& cell) { return isClear(cell); })) return;
  evenReaches_ = evenReachesOf(
      all_, [&](std::size_t a, std::size_t b) { return cells_[a].holdsSameAs(cells_[b]); });
}

bool Medium::isClear(const MediumCell& cell) const {
  constexpr float kVoxelsInFreePath = 8;
  return static_cast<float>(cell.scattering) * kVoxelsInFreePath * side_ < 1;
}

float Medium::evenReachOf(const MediumCell& cell) const {
  return isClear(cell) ? side_ * static_cast<float>(evenReaches_[&cell - cells_.data()]) : 0;
}

std::optional<Medium::EvenBall> Medium::evenBallAround(const Vector& point) const {
  if (evenReaches_.empty()) return std::nullopt;
  const Size voxel = ((point - grid_.origin).array() / side_ + 0.5).floor().cast<int>();
  if (!isInBox(all_, voxel)) return std::nullopt;
  const MediumCell& cell = cells_[indexIn(all_, voxel)];
  const float radius = evenReachOf(cell);
  return radius > 0 ? std::optional(EvenBall{cell, radius}) : std::nullopt;
}

float Medium::shareAtSurface(const Matter& matter) const {
  return std::max(1 - matter.freePath / side_, 0.0F);
}

MediumCell Medium::cellOf(const Matter& matter) const {
  const Color color = toColor({matter.color[0], matter.color[1], matter.color[2], 1});
  const float collisions = 1 / std::max(matter.freePath, side_);
  const auto clear =
      static_cast<float>(math::fade<double>(matter.opacity, 0.5 * kGlassy, 1.5 * kGlassy));
  return {{color.red, color.green, color.blue},
          0,
          Eigen::bfloat16(std::max(collisions * (1 - clear), 1e-20F)),
          Eigen::bfloat16(collisions * clear)};
}

Vector Medium::collide(const MediumCell& cell, Walker& walker) const {
  walker.weight /= 1 + absorptionIn(cell);
  walker.lastScattering = cell.scattering;
  if (walker.isShallow) walker.noteShallow(cell);
  return directions_[walker.random.bits() % kDirections].head<3>().cast<double>();
}

}  // namespace marble3d
