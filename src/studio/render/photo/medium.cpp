#include "studio/render/photo/medium.h"

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/sampling/bricks.h"
#include "studio/render/photo/clearance.h"
#include "studio/render/photo/optics.h"
#include "studio/render/preview/interior.h"

namespace marble3d {
namespace {

using Eigen::Array4f;

constexpr int kDirections = 1024;

/// Far from the surface a walk is diffusion, in which one flight of s times the length does what s²
/// true ones do. So flights are lengthened, until about so many would reach the surface.
constexpr float kFlightsToSurface = 3;

Array4f padded(const Vector& vector) {
  return Eigen::Array4d(vector.x(), vector.y(), vector.z(), 0).cast<float>();
}
Vector unpadded(const Array4f& array) { return array.head<3>().cast<double>(); }

Rgb colorOf(const MediumCell& cell) {
  return toLinear({cell.color[0], cell.color[1], cell.color[2]}).head<3>();
}

}  // namespace

bool Walker::survives() {
  constexpr float kFaint = 0.25F;
  const float brightest = weight.maxCoeff();
  if (brightest >= kFaint) return true;
  const bool isLucky = pick() * 2 * kFaint < brightest;
  weight *= isLucky ? 2 * kFaint / brightest : 0;
  return isLucky;
}

Flight::Flight(float pick, float scaled) : depthLeft(-scaled * std::log(pick)), scale(scaled) {}

float Flight::reachIn(const MediumCell& cell, float most) const {
  return std::min(depthLeft / static_cast<float>(cell.scattering), most);
}

void Flight::cross(const MediumCell& cell, float most, Walker& walker) {
  const float reach = reachIn(cell, most);
  hasCollided = reach < most;
  travelled += reach;
  depthLeft = std::max(depthLeft - reach * static_cast<float>(cell.scattering), 0.0F);
  if (const float tinting = cell.tinting; tinting > 0) {
    walker.filter((reach * scale * tinting * (colorOf(cell) - 1)).exp());
    walker.isShallow &= walker.shallowCollisions == 0;
  }
}

Ray Walk::ray() const { return {unpadded(from), unpadded(direction)}; }

Medium::Medium(const MatterSampler& sampler, const RayMesh& mesh, double voxelSide, bool hasVoxels,
               const Job& job)
    : mesh_(&mesh),
      side_(static_cast<float>(voxelSide)),
      stride_(std::max(side_, std::min(sampler.shortestFreePath() / 4, 4 * side_))),
      scalePerClearance_(side_ / (kFlightsToSurface * std::max(sampler.usualFreePath(), side_))) {
  const Box box = grown(mesh.mesh().box(), voxelSide);
  all_.count = (box.sizes() / voxelSide).array().ceil().cast<int>();
  grid_ = {box.min().array() + voxelSide / 2, Vector::Constant(voxelSide).asDiagonal()};
  corner_ = padded(box.min());
  std::ranges::transform(optics::collisionAlbedos(), absorption_.begin(),
                         [](float albedo) { return 1 / std::max(albedo, 1e-9F) - 1; });
  // This is Lambert's equal-area map of a disc to half of the sphere.
  for (const Eigen::Vector2d& seed : sunflower(kDirections / 2)) {
    const Eigen::Vector2d level = seed * std::sqrt(2 - seed.squaredNorm());
    const Array4f upper = padded({level.x(), level.y(), 1 - seed.squaredNorm()});
    directions_.insert(directions_.end(), {upper, -upper});
  }
  if (hasVoxels) fillVoxels(sampler, job);
}

void Medium::fillVoxels(const MatterSampler& sampler, const Job& job) {
  requireMemory("the inside of the stone", cellCount(all_) * (sizeof(MediumCell) + 3));
  const std::vector<std::uint8_t> clearances = clearancesOf(mesh_->mesh(), grid_, all_);
  cells_ = largeBuffer<MediumCell>(cellCount(all_));
  counts_ = padded(all_.count.cast<double>()) + Array4f(0, 0, 0, 1);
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
  const MediumCell* cell = evenReaches_.empty() ? nullptr : mediumAt(padded(point));
  const float radius = cell == nullptr ? 0 : evenReachOf(*cell);
  return radius > 0 ? std::optional(EvenBall{*cell, radius}) : std::nullopt;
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

const MediumCell* Medium::mediumAt(const Array4f& point) const {
  const Array4f inVoxels = (point - corner_) * (1 / side_);
  if (!(inVoxels.min(counts_ - 1e-3F - inVoxels).minCoeff() >= 0)) return nullptr;
  const Eigen::Array4i voxel = inVoxels.cast<int>();
  return &cells_[(voxel.z() * all_.count.y() + voxel.y()) * all_.count.x() + voxel.x()];
}

const Array4f& Medium::scatter(const MediumCell& cell, float scale, Walker& walker) const {
  const Array4f absorbed(absorption_[cell.color[0]], absorption_[cell.color[1]],
                         absorption_[cell.color[2]], absorption_[cell.color[0]]);
  walker.weight /= 1 + scale * scale * absorbed;
  walker.lastScattering = cell.scattering;
  if (walker.isShallow) {
    walker.shallowColors += colorOf(cell);
    walker.isShallow = ++walker.shallowCollisions < Walker::kShallowCollisions;
  }
  return directions_[walker.random.bits() % kDirections];
}

Vector Medium::collide(const MediumCell& cell, Walker& walker) const {
  return unpadded(scatter(cell, 1, walker));
}

Walk Medium::startWalk(const Ray& ray, Walker& walker) const {
  return {padded(ray.from), padded(ray.direction), mediumAt(padded(ray.from)),
          Flight(walker.pick())};
}

[[gnu::flatten]] bool Medium::advance(Walk& walk, Walker& walker) const {
  Flight& flight = walk.flight;
  if (walk.cell == nullptr) return false;
  const MediumCell cell = *walk.cell;
  const auto clearance = static_cast<float>(cell.clearance);
  if (flight.hasCollided) {
    walk.from += flight.travelled * walk.direction;
    walk.direction = scatter(cell, flight.scale, walker);
    walk.wall.reset();
    walk.clear = 0;
    if (!walker.survives()) return false;
    flight = Flight(walker.pick(), std::max(clearance * scalePerClearance_, 1.0F));
  }
  // It meets a new ink half a stride late, so longer strides would hold light in dense inks.
  const float stride = std::max(flight.scale * side_, evenReachOf(*walk.cell));
  walk.clear = std::max(walk.clear, flight.travelled + side_ * clearance);
  if (!walk.wall && flight.travelled + flight.reachIn(cell, stride) > walk.clear) {
    walk.clear = flight.travelled + flight.reachIn(cell, 2) + side_;
    walk.wall = mesh_->firstHit(walk.ray(), walk.clear);
  }
  const float toWall =
      walk.wall ? static_cast<float>(walk.wall->distance) - flight.travelled : INFINITY;
  flight.cross(cell, std::min(stride, toWall), walker);
  if (!flight.hasCollided && toWall <= stride) return false;
  walk.cell = mediumAt(walk.from + flight.travelled * walk.direction);
  __builtin_prefetch(walk.cell);
  return true;
}

}  // namespace marble3d
