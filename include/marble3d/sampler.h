#pragma once

#include <marble3d/monitor.h>
#include <marble3d/scene.h>

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace marble3d {

class CompiledScene;

struct Quality {
  /// Samples along each axis of a voxel. 1 is the centre alone; 0 smooths edges adaptively.
  int samples = 0;
  /// Double precision and converged flows, in place of the fast path.
  bool precise = false;
};

/// What is at a point of the marble.
struct Sample {
  Vector origin;  ///< Where the point was when its paint was laid, or before the first step.
  int ink = 0;    ///< Index into Scene::inks(). Where soft paints mix, the largest total share.
  Color color;
};

/// A point that was carried from one time to another.
struct CarriedPoint {
  /// With `createdBy`, this is where the point was when its material was added.
  Vector point;
  /// Going backward, the step whose new material the point lies in: a drop's ink, or the matrix
  /// between fragments. Such a point has no earlier position.
  std::optional<int> createdBy{};
};

/// Some of a volume's voxels.
struct VoxelBox {
  Size first = Size::Zero();
  Size count = Size::Zero();
};

/// A scene compiled for this processor. It is immutable, cheap to copy and safe to share between
/// threads. Work runs in parallel, in the caller's TBB arena.
class Sampler {
 public:
  explicit Sampler(const Scene& scene, const Quality& quality = {});

  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] const Quality& quality() const;

  /// Maps points backward through the steps. Points that lie together are faster than scattered.
  [[nodiscard]] std::vector<Sample> sample(std::span<const Vector> points) const;

  /// The colour at each point, with nothing rounded to 8 bits.
  [[nodiscard]] std::vector<FloatColor> floatColors(std::span<const Vector> points) const;

  /// Where the steps carry these points.
  [[nodiscard]] std::vector<Vector> forward(std::span<const Vector> points) const;

  /// For each point, the step that gave the largest share of its colour, as an index into the
  /// scene's top-level steps. Nothing where the background gave the most.
  [[nodiscard]] std::vector<std::optional<int>> paintedBy(std::span<const Vector> points) const;

  /// Carries points from one time to another, forward or backward. Time n is after the first n
  /// top-level steps. Throws InputError unless both are from 0 to Scene::stepCount().
  [[nodiscard]] std::vector<CarriedPoint> carry(std::span<const Vector> points, int fromTime,
                                                int toTime) const;

  /// Colours the voxels of a volume that fills the scene's bounds. x varies fastest, then y.
  void fill(std::span<Color> voxels, const Size& size, const Monitor& monitor = {}) const;

  /// The same for a part of it. Its voxels are exactly those of the whole.
  void fillPart(std::span<Color> voxels, const Size& size, const VoxelBox& part,
                const Monitor& monitor = {}) const;

  /// fillPart() with nothing rounded to 8 bits. A clear voxel keeps the colour of its own ink.
  void fillFloat(std::span<FloatColor> voxels, const Size& size, const VoxelBox& part,
                 const Monitor& monitor = {}) const;

 private:
  friend class CompiledScene;
  std::shared_ptr<const CompiledScene> compiled_;
};

}  // namespace marble3d
