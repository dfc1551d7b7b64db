// Light's random walk inside the stone.
#pragma once

#include "base/buffer.h"
#include "base/job.h"
#include "base/random.h"
#include "photo/matter.h"

namespace marble3d {

/// What a walk needs to know of some matter, in few enough bytes to keep for every voxel.
struct MediumCell {
  std::array<std::uint8_t, 3> color;  ///< In sRGB.
  std::uint8_t clearance;             ///< See clearancesOf().
  Eigen::bfloat16 scattering;         ///< Collisions for each unit of length.
  Eigen::bfloat16 tinting;
};

/// The light that a path carries, and what it has met in the stone.
struct Walker {
  /// The first few collisions are what shows of the stone just under a pixel.
  static constexpr int kShallowCollisions = 6;

  Eigen::Array4f weight = Eigen::Array4f::Ones();  ///< Red, green, blue and red again, for speed.
  int collisions = 0;
  Rgb shallowColors = Rgb::Zero();  ///< The sum over those collisions.
  Random random{0};

  void filter(const Rgb& color) {
    weight *= Eigen::Array4f(color[0], color[1], color[2], color[0]);
  }
  /// Russian roulette: a faint path ends, or else stands in for those that do.
  [[nodiscard]] bool survives();
};

/// From one collision, or from the surface, to the next.
struct Flight {
  float depthLeft;  ///< Optical.
  float travelled = 0;
  bool hasCollided = false;

  explicit Flight(Random& random);
  /// How far it goes through a cell, up to `most`.
  [[nodiscard]] float reachIn(const MediumCell& cell, float most) const;
  /// Goes that far.
  void cross(const MediumCell& cell, float most, Walker& walker);
};

/// The inside of a mesh. Its voxels serve once light has scattered, and so has lost their detail.
class Medium {
 public:
  /// Without `hasVoxels`, walk() must not be called.
  Medium(const MatterSampler& sampler, const RayMesh& mesh, double voxelSide, bool hasVoxels,
         const Job& job);

  /// Denser matter is thinned to a free path of one voxel, which leaves its colour as it is. In
  /// return, this share of the light that comes to it from outside is scattered right at the
  /// surface.
  [[nodiscard]] float shareAtSurface(const Matter& matter) const;
  [[nodiscard]] MediumCell cellOf(const Matter& matter) const;
  /// A flight looks at the matter this often.
  [[nodiscard]] float stride() const { return stride_; }

  /// Gives the new direction.
  Vector collide(const MediumCell& cell, Walker& walker) const;

  /// Flies and collides until the ray meets the mesh, and gives that hit. It gives nothing if the
  /// light is absorbed, which leaves it no weight, or strays out through a hole.
  std::optional<RayMesh::Hit> walk(Ray& ray, Walker& walker) const;

 private:
  void fillVoxels(const MatterSampler& sampler, const Job& job);
  [[nodiscard]] const MediumCell* cellAt(const Eigen::Array4f& point) const;
  Eigen::Array4f scatter(const MediumCell& cell, Walker& walker) const;

  const RayMesh* mesh_;
  float side_;
  float stride_;
  Grid grid_;
  Region all_;
  Eigen::Array4f corner_;
  Eigen::Array4f counts_;
  Buffer<MediumCell> cells_;
  const std::array<float, 256>* albedos_;
  std::array<Eigen::Array2f, 256> headings_;  ///< The cosines and sines of a turn.
};

}  // namespace marble3d
