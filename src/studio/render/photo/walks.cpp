#include "studio/render/photo/walks.h"

namespace marble3d {
namespace {

/// Far from the surface a walk is diffusion, in which one flight of s times the length does what s²
/// true ones do. So flights are lengthened, until about so many would reach the surface.
constexpr float kFlightsToSurface = 3;

constexpr int kDepths = 1024;

/// The optical depths of flights. Each is the mean of -log(x) over its share of the unit interval.
const std::array<float, kDepths>& flightDepths() {
  static const auto depths = [] {
    const auto integral = [](double x) { return x > 0 ? x * (1 - std::log(x)) : 0; };
    std::array<float, kDepths> means{};
    for (int n = 0; n < kDepths; ++n)
      means[n] = static_cast<float>(kDepths *
                                    (integral((n + 1.0) / kDepths) - integral(1.0 * n / kDepths)));
    return means;
  }();
  return depths;
}

}  // namespace

Walks::Walks(const Medium& medium) : medium_(&medium) {}

void Walks::add(std::size_t name, const Ray& ray, Walker& walker) {
  const std::size_t n = count_++;
  names_.at(n) = name;
  walkers_[n] = &walker;
  for (int axis = 0; axis < 3; ++axis) {
    at_[axis][n] = static_cast<float>(ray.from[axis]);
    direction_[axis][n] = static_cast<float>(ray.direction[axis]);
  }
  depthLeft_[n] = flightDepths()[walker.random.bits() % kDepths];
  scale_[n] = 1;
  collided_[n] = 0;
  lastScattering_[n] = walker.lastScattering;
}

void Walks::remove(std::size_t n) {
  walkers_[n]->lastScattering = lastScattering_[n];
  --count_;
  const auto takeLast = [&](auto&... columns) { ((columns[n] = columns[count_]), ...); };
  takeLast(names_, walkers_, depthLeft_, scale_, collided_, lastScattering_);
  for (int axis = 0; axis < 3; ++axis) takeLast(at_[axis], direction_[axis]);
}

Ray Walks::rayOf(std::size_t n) const {
  return {{at_[0][n], at_[1][n], at_[2][n]},
          {direction_[0][n], direction_[1][n], direction_[2][n]}};
}

std::span<const Walks::End> Walks::advance() {
  ended_.clear();
  if (medium_->cells_.size() == 0) {
    for (; count_ > 0; --count_)
      ended_.push_back({names_[count_ - 1], rayOf(count_ - 1), std::nullopt});
    return ended_;
  }
  findVoxels();
  readVoxels();
  planStrides();
  Column<std::size_t> lanes;
  std::size_t unusual = 0;
  for (std::size_t n = 0; n < count_; ++n) {
    lanes[unusual] = n;
    unusual += isUnusual_[n] | isAstray_[n] | mayHitWall_[n];
  }
  std::size_t ended = 0;
  for (const std::size_t n : std::span(lanes).first(unusual)) {
    if (!checkStride(n)) lanes[ended++] = n;
  }
  move();
  while (ended > 0) remove(lanes[--ended]);
  return ended_;
}

void Walks::findVoxels() {
  const Eigen::Array3f corner = (medium_->grid_.origin.array() - medium_->side_ / 2).cast<float>();
  const Eigen::Array3f top = medium_->all_.count.cast<float>().array() - 1e-3F;
  const float perSide = 1 / medium_->side_;
  const Size voxels = medium_->all_.count;
  const Size blocks = medium_->slabs_.blocks.count;
  for (std::size_t n = 0; n < count_; ++n) {
    int voxel = 0;
    int block = 0;
    int isAstray = 0;
    for (int axis = 2; axis >= 0; --axis) {
      const float place = (at_[axis][n] - corner[axis]) * perSide;
      const int isInside = static_cast<int>(place >= 0) & static_cast<int>(place <= top[axis]);
      const int index = static_cast<int>(place) & -isInside;
      isAstray |= 1 - isInside;
      voxel = voxel * voxels[axis] + index;
      block = block * blocks[axis] + index / WallSlabs::kBlock;
    }
    voxel_[n] = voxel;
    block_[n] = block;
    isAstray_[n] = isAstray;
  }
}

/// The random numbers are drawn while the voxels come from memory.
void Walks::readVoxels() {
  const Medium& medium = *medium_;
  const std::array<float, kDepths>& depths = flightDepths();
  for (std::size_t n = 0; n < count_; ++n) {
    __builtin_prefetch(&medium.cells_[voxel_[n]]);
    const std::uint64_t bits = walkers_[n]->random.bits();
    Eigen::Array4f::Map(newDirection_[n].data()) = medium.directions_[bits % Medium::kDirections];
    newDepth_[n] = depths[bits / Medium::kDirections % kDepths];
    Eigen::Array4f::Map(slab_[n].data()) = medium.slabs_.planes[block_[n]];
  }
  for (std::size_t n = 0; n < count_; ++n) {
    const MediumCell& cell = medium.cells_[voxel_[n]];
    Walker& walker = *walkers_[n];
    scattering_[n] = cell.scattering;
    clearance_[n] = cell.clearance;
    walker.weight /= 1 + collided_[n] * scale_[n] * scale_[n] * medium.absorptionIn(cell);
    isUnusual_[n] = static_cast<int>(walker.isFaint()) | static_cast<int>(walker.isShallow) |
                    static_cast<int>(static_cast<float>(cell.tinting) > 0);
  }
  if (medium.evenReaches_.empty()) return;
  for (std::size_t n = 0; n < count_; ++n)
    evenReach_[n] = medium.evenReachOf(medium.cells_[voxel_[n]]);
}

void Walks::planStrides() {
  const float side = medium_->side_;
  const float scalePerClearance = side / (kFlightsToSurface * medium_->usualFreePath_);
  for (std::size_t n = 0; n < count_; ++n) {
    const auto ifCollided = [&](float& value, float other) {
      value += collided_[n] * (other - value);
    };
    for (int axis = 0; axis < 3; ++axis) ifCollided(direction_[axis][n], newDirection_[n][axis]);
    ifCollided(lastScattering_[n], scattering_[n]);
    ifCollided(scale_[n], std::max(clearance_[n] * scalePerClearance, 1.0F));
    ifCollided(depthLeft_[n], scale_[n] * newDepth_[n]);
    // It meets a new ink half a stride late, so longer strides would hold light in dense inks.
    stride_[n] = std::max(scale_[n] * side, evenReach_[n]);
    reach_[n] = std::min(depthLeft_[n] / scattering_[n], stride_[n]);
  }
  for (std::size_t n = 0; n < count_; ++n) {
    float height = slab_[n][3];
    float rise = 0;
    for (int axis = 0; axis < 3; ++axis) {
      height += slab_[n][axis] * at_[axis][n];
      rise += slab_[n][axis] * direction_[axis][n];
    }
    rise *= reach_[n];
    // The end that is nearer to the middle of the slab is past its face, and on the same side.
    const bool missesSlab = std::abs(2 * height + rise) - std::abs(rise) > 1;
    const float clear = std::max(clearance_[n], missesSlab ? WallSlabs::kLongestStep : 0);
    mayHitWall_[n] = reach_[n] > side * clear ? 1 : 0;
  }
}

/// False if the walk ends.
bool Walks::checkStride(std::size_t n) {
  Walker& walker = *walkers_[n];
  const MediumCell& cell = medium_->cells_[voxel_[n]];
  std::optional<RayMesh::Hit> wall;
  if (isAstray_[n] == 0 && walker.survives()) {
    if (walker.isShallow && collided_[n] > 0) walker.noteShallow(cell);
    constexpr float kRounding = 1e-5F;
    if (mayHitWall_[n] != 0) wall = medium_->mesh_->firstHit(rayOf(n), reach_[n] + kRounding);
    walker.tint(cell, scale_[n] * (wall ? static_cast<float>(wall->distance) : reach_[n]));
    if (!wall) return true;
  }
  ended_.push_back({names_[n], rayOf(n), wall});
  return false;
}

void Walks::move() {
  for (std::size_t n = 0; n < count_; ++n) {
    for (int axis = 0; axis < 3; ++axis) at_[axis][n] += reach_[n] * direction_[axis][n];
    depthLeft_[n] = std::max(depthLeft_[n] - reach_[n] * scattering_[n], 0.0F);
    collided_[n] = reach_[n] < stride_[n] ? 1 : 0;
  }
}

}  // namespace marble3d
