// The inside of the stone, as light finds it.
#pragma once

#include "core/base/buffer.h"
#include "core/base/job.h"
#include "core/base/random.h"
#include "studio/render/photo/clearance.h"
#include "studio/render/photo/matter.h"
#include "studio/render/preview/ray_mesh.h"

namespace marble3d {

/// What a walk needs to know of some matter, in few enough bytes to keep for every voxel.
struct MediumCell {
  std::array<std::uint8_t, 3> color;  ///< In sRGB.
  std::uint8_t clearance;             ///< See clearancesOf().
  Eigen::bfloat16 scattering;         ///< Collisions for each unit of length.
  Eigen::bfloat16 tinting;

  [[nodiscard]] bool holdsSameAs(const MediumCell& other) const {
    return color == other.color && scattering == other.scattering && tinting == other.tinting;
  }
};

/// The light that a path carries, and what it has met in the stone.
struct Walker {
  /// The first few collisions are what shows of the stone just under a pixel.
  static constexpr int kShallowCollisions = 6;
  static constexpr float kFaint = 0.3F;

  Eigen::Array4f weight = Eigen::Array4f::Ones();  ///< Red, green, blue and red again, for speed.
  float lastScattering = 0;  ///< The scattering of the cell where the path last collided.
  int shallowCollisions = 0;
  Rgb shallowColors = Rgb::Zero();  ///< Their sum.
  bool isShallow = true;  ///< Until it has had them all, or has left their ink through glass.
  Random random{0};

  /// Call it for each collision while isShallow.
  void noteShallow(const MediumCell& cell);
  void filter(const Rgb& color) {
    weight *= Eigen::Array4f(color[0], color[1], color[2], color[0]);
  }
  /// Filters the light by so much of a cell's glass.
  void tint(const MediumCell& cell, float length);
  /// A random number strictly between 0 and 1.
  float pick() { return (static_cast<float>(random.bits() & 0x7FFFFFU) + 0.5F) * 0x1p-23F; }
  [[nodiscard]] bool isFaint() const { return weight.maxCoeff() < kFaint; }
  /// Russian roulette: a faint path ends, or else stands in for those that do.
  [[nodiscard]] bool survives() {
    if (!isFaint()) return true;
    const float brightest = weight.maxCoeff();
    const bool isLucky = pick() * 2 * kFaint < brightest;
    weight *= isLucky ? 2 * kFaint / brightest : 0;
    return isLucky;
  }
};

/// From one collision, or from the surface, to the next.
struct Flight {
  float depthLeft;  ///< Optical.
  float travelled = 0;
  bool hasCollided = false;

  /// `pick` is a random number from 0 to 1, but neither of those.
  explicit Flight(float pick);
  /// Goes through a cell, by up to `most`.
  void cross(const MediumCell& cell, float most, Walker& walker);
};

/// The inside of a mesh. Its voxels serve once light has scattered, and so has lost their detail.
class Medium {
 public:
  /// Without `hasVoxels`, a walk ends at once.
  Medium(const MatterSampler& sampler, const RayMesh& mesh, double voxelSide, bool hasVoxels,
         const Job& job);

  /// Denser matter is thinned to a free path of one voxel, which leaves its colour as it is. In
  /// return, this share of the light that comes to it from outside is scattered right at the
  /// surface.
  [[nodiscard]] float shareAtSurface(const Matter& matter) const;
  [[nodiscard]] MediumCell cellOf(const Matter& matter) const;
  /// A flight looks at the matter this often.
  [[nodiscard]] float stride() const { return stride_; }

  /// Clear matter that is the same all around a point, so that a flight need not look at it.
  struct EvenBall {
    MediumCell cell;
    float radius;
  };
  [[nodiscard]] std::optional<EvenBall> evenBallAround(const Vector& point) const;

  /// Gives the new direction.
  Vector collide(const MediumCell& cell, Walker& walker) const;

 private:
  friend class Walks;

  static constexpr int kDirections = 1024;

  void fillVoxels(const MatterSampler& sampler, const Job& job);
  [[nodiscard]] bool isClear(const MediumCell& cell) const;
  /// The even reach of one of `cells_`. It is 0 unless the cell is clear.
  [[nodiscard]] float evenReachOf(const MediumCell& cell) const;
  /// The ratio of absorption to scattering, in the channels of a Walker's weight.
  [[nodiscard]] Eigen::Array4f absorptionIn(const MediumCell& cell) const {
    return {absorption_[cell.color[0]], absorption_[cell.color[1]], absorption_[cell.color[2]],
            absorption_[cell.color[0]]};
  }

  const RayMesh* mesh_;
  float side_;
  float stride_;
  float usualFreePath_;
  Grid grid_;
  VoxelBox all_;
  Buffer<MediumCell> cells_;
  WallSlabs slabs_;
  std::vector<std::uint8_t> evenReaches_;  ///< For each, if any is clear.
  /// The ratio of absorption to scattering, for each 8-bit sRGB level.
  std::array<float, 256> absorption_{};
  std::vector<Eigen::Array4f> directions_;  ///< Spread evenly over the sphere.
};

}  // namespace marble3d
