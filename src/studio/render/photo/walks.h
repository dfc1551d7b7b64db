// Light's random walk among the voxels of a Medium.
#pragma once

#include "studio/render/photo/medium.h"

namespace marble3d {

/// Some walks that take their strides together, with a column for each quantity.
///
/// One stride is a long chain of steps that each wait for the last, and whether it ends in a
/// collision cannot be predicted. So the usual stride has no branch, and runs in SIMD.
class Walks {
 public:
  static constexpr std::size_t kMost = 64;

  /// A walk that is absorbed, or has strayed out through a hole, has no wall.
  struct End {
    std::size_t name;
    Ray ray;
    std::optional<RayMesh::Hit> wall;
  };

  explicit Walks(const Medium& medium);

  [[nodiscard]] std::size_t count() const { return count_; }

  /// The walker must stay where it is until the walk ends.
  void add(std::size_t name, const Ray& ray, Walker& walker);

  /// Takes each walk on by one stride, and gives those that have ended. No walk depends on the
  /// others.
  std::span<const End> advance();

 private:
  template <class T>
  using Column = std::array<T, kMost>;

  void findVoxels();
  void readVoxels();
  void planStrides();
  [[nodiscard]] bool checkStride(std::size_t n);
  void move();
  void remove(std::size_t n);
  [[nodiscard]] Ray rayOf(std::size_t n) const;

  const Medium* medium_;
  std::size_t count_ = 0;
  std::vector<End> ended_;

  // These last from one stride to the next.
  Column<std::size_t> names_{};
  Column<Walker*> walkers_{};
  std::array<Column<float>, 3> at_{};
  std::array<Column<float>, 3> direction_{};
  Column<float> depthLeft_{};  ///< Optical.
  Column<float> scale_{};      ///< The flight's free paths are this many times their true length.
  Column<float> collided_{};   ///< 1 if the last stride ended in a collision, and otherwise 0.
  Column<float> lastScattering_{};

  // These are for the present stride.
  Column<int> voxel_{};
  Column<int> block_{};
  Column<int> isUnusual_{};  ///< Whether checkStride() is needed.
  Column<int> isAstray_{};
  Column<int> mayHitWall_{};
  Column<float> scattering_{};
  Column<float> clearance_{};
  Column<float> evenReach_{};
  Column<float> newDepth_{};
  Column<std::array<float, 4>> newDirection_{};
  Column<std::array<float, 4>> slab_{};
  Column<float> stride_{};
  Column<float> reach_{};  ///< Less than the stride, if it ends in a collision.
};

}  // namespace marble3d
