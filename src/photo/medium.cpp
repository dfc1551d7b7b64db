#include "photo/medium.h"

#include "base/parallel.h"
#include "photo/clearance.h"
#include "photo/optics.h"
#include "sampling/bricks.h"
#include "system/memory.h"

namespace marble3d {
namespace {

using Eigen::Array4f;

Array4f padded(const Vector& vector) {
  return Eigen::Array4d(vector.x(), vector.y(), vector.z(), 0).cast<float>();
}
Vector unpadded(const Array4f& array) { return array.head<3>().cast<double>(); }

Rgb colorOf(const MediumCell& cell) {
  return {linearFromSrgb(cell.color[0]), linearFromSrgb(cell.color[1]),
          linearFromSrgb(cell.color[2])};
}

/// From some of a number's low bits, and never 0 or 1.
float unitOf(std::uint64_t bits) {
  return (static_cast<float>(bits & 0x7FFFFFU) + 0.5F) * 0x1p-23F;
}

}  // namespace

bool Walker::survives() {
  constexpr float kFaint = 0.25F;
  const float brightest = weight.maxCoeff();
  if (brightest >= kFaint) return true;
  const bool isLucky = unitOf(random.bits()) * 2 * kFaint < brightest;
  weight *= isLucky ? 2 * kFaint / brightest : 0;
  return isLucky;
}

Flight::Flight(Random& random) : depthLeft(-std::log(unitOf(random.bits()))) {}

float Flight::reachIn(const MediumCell& cell, float most) const {
  return std::min(depthLeft / static_cast<float>(cell.scattering), most);
}

void Flight::cross(const MediumCell& cell, float most, Walker& walker) {
  const float reach = reachIn(cell, most);
  hasCollided = reach < most;
  travelled += reach;
  depthLeft = std::max(depthLeft - reach * static_cast<float>(cell.scattering), 0.0F);
  if (const float tinting = cell.tinting; tinting > 0)
    walker.filter((reach * tinting * (colorOf(cell) - 1)).exp());
}

Medium::Medium(const MatterSampler& sampler, const RayMesh& mesh, double voxelSide, bool hasVoxels,
               const Job& job)
    : mesh_(&mesh),
      side_(static_cast<float>(voxelSide)),
      stride_(std::max(side_, std::min(sampler.shortestFreePath() / 4, 4 * side_))),
      albedos_(&optics::collisionAlbedos()) {
  const Box box = grown(mesh.mesh().box(), voxelSide);
  all_.size = (box.sizes() / voxelSide).array().ceil().cast<int>();
  grid_ = {box.min().array() + voxelSide / 2, Vector::Constant(voxelSide).asDiagonal()};
  corner_ = padded(box.min());
  counts_ = padded(all_.size.cast<double>()) + Array4f(0, 0, 0, 1);
  for (std::size_t n = 0; n < headings_.size(); ++n) {
    const double angle =
        kRadiansPerTurn * static_cast<double>(n) / static_cast<double>(headings_.size());
    headings_.at(n) = Eigen::Array2d(std::cos(angle), std::sin(angle)).cast<float>();
  }
  if (hasVoxels) fillVoxels(sampler, job);
}

void Medium::fillVoxels(const MatterSampler& sampler, const Job& job) {
  requireMemory("the inside of the stone", all_.count() * (sizeof(MediumCell) + 2));
  const std::vector<std::uint8_t> clearances = clearancesOf(mesh_->mesh(), grid_, all_);
  cells_ = largeBuffer<MediumCell>(all_.count());
  const Region bricks = all_.blocksOf(brickSize(false));
  for (int z = 0; z < bricks.size.z(); ++z) {
    const Region layer{{0, 0, z}, {bricks.size.x(), bricks.size.y(), 1}};
    parallelFor(std::size_t{0}, layer.count(), [&](std::size_t which) {
      const Size first = all_.block(layer.cellAt(which), brickSize(false)).first;
      const auto order = brickOrder(false);
      std::vector<Vector> centers(order.size());
      std::ranges::transform(order, centers.begin(),
                             [&](const Size& offset) { return grid_.centerOf(first + offset); });
      const std::vector<Matter> found =
          sampler.at(std::move(centers), MatterSampler::Place::inside, side_);
      for (std::size_t n = 0; n < order.size(); ++n) {
        if (!all_.contains(first + order[n])) continue;
        const std::ptrdiff_t index = all_.indexOf(first + order[n]);
        cells_[index] = cellOf(found[n]);
        cells_[index].clearance = clearances[index];
      }
    });
    job.progress((z + 1.0) / bricks.size.z());
  }
}

float Medium::shareAtSurface(const Matter& matter) const {
  return matter.opacity * std::max(1 - matter.freePath / side_, 0.0F);
}

MediumCell Medium::cellOf(const Matter& matter) const {
  const Color color = toColor({matter.color[0], matter.color[1], matter.color[2], 1});
  const float collisions = 1 / std::max(matter.freePath, side_);
  const float clear = matter.opacity < 0.999F ? 1 - matter.opacity : 0;
  return {{color.red, color.green, color.blue},
          0,
          Eigen::bfloat16(collisions * (1 - clear)),
          Eigen::bfloat16(collisions * clear)};
}

const MediumCell* Medium::cellAt(const Array4f& point) const {
  const Array4f inVoxels = (point - corner_) * (1 / side_);
  if (!(inVoxels.min(counts_ - 1e-3F - inVoxels).minCoeff() >= 0)) return nullptr;
  const Eigen::Array4i voxel = inVoxels.cast<int>();
  return &cells_[(voxel.z() * all_.size.y() + voxel.y()) * all_.size.x() + voxel.x()];
}

Array4f Medium::scatter(const MediumCell& cell, Walker& walker) const {
  const auto& albedos = *albedos_;
  walker.filter({albedos[cell.color[0]], albedos[cell.color[1]], albedos[cell.color[2]]});
  if (walker.collisions++ < Walker::kShallowCollisions) walker.shallowColors += colorOf(cell);
  const std::uint64_t bits = walker.random.bits();
  const float z = 1 - 2 * unitOf(bits);
  const Eigen::Array2f level = std::sqrt(1 - z * z) * headings_[bits >> 56U];
  return {level.x(), level.y(), z, 0};
}

Vector Medium::collide(const MediumCell& cell, Walker& walker) const {
  return unpadded(scatter(cell, walker));
}

[[gnu::flatten]] std::optional<RayMesh::Hit> Medium::walk(Ray& ray, Walker& walker) const {
  Array4f from = padded(ray.from);
  Array4f direction = padded(ray.direction);
  const MediumCell* cell = cellAt(from);
  while (cell != nullptr) {
    Flight flight(walker.random);
    std::optional<RayMesh::Hit> wall;
    float clear = 0;  // The flight meets no wall before this, so it need cast no ray.
    while (cell != nullptr && !flight.hasCollided) {
      if (!wall)
        clear = std::max(clear, flight.travelled + side_ * static_cast<float>(cell->clearance));
      if (!wall && flight.travelled + flight.reachIn(*cell, stride_) > clear) {
        clear = flight.travelled + stride_ + flight.reachIn(*cell, 2);
        ray = {unpadded(from), unpadded(direction)};
        wall = mesh_->firstHit(ray, clear);
      }
      const float toWall = wall ? static_cast<float>(wall->distance) - flight.travelled : INFINITY;
      flight.cross(*cell, std::min(stride_, toWall), walker);
      if (!flight.hasCollided && toWall <= stride_) return wall;
      cell = cellAt(from + flight.travelled * direction);
    }
    from += flight.travelled * direction;
    if (cell == nullptr) break;
    direction = scatter(*cell, walker);
    if (!walker.survives()) break;
  }
  ray = {unpadded(from), unpadded(direction)};
  return std::nullopt;
}

}  // namespace marble3d
