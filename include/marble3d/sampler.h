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
  /// Anti-aliasing: the number of samples along each axis of a voxel. 1 samples only the centre,
  /// and 0 anti-aliases edges adaptively.
  int samples = 0;
  /// Computes in double precision and integrates the flows to convergence, which is far slower.
  bool precise = false;
};

/// The origin, ink and colour of one point of the marble.
struct Sample {
  /// Where the point was when it was painted, or before the first step if it was never painted.
  Vector origin;
  /// An index into Scene::inks(). Where soft paints mix, this is the ink with the largest total
  /// share.
  int ink = 0;
  Color color;
};

/// A point that was carried from one time to another.
struct CarriedPoint {
  /// The carried position. If `createdBy` is set, this is where the point was when its material was
  /// added.
  Vector point;
  /// Set only when carrying backward: the step that added the material at the point, such as a
  /// drop's ink or the matrix between fragments. Such a point has no earlier position.
  std::optional<int> createdBy{};
};

/// A box of voxels within a volume: the first voxel, and the number of voxels along each axis.
struct VoxelBox {
  Size first = Size::Zero();
  Size count = Size::Zero();
};

/// A scene compiled for this processor. A Sampler is immutable, cheap to copy and safe to share
/// between threads. Work runs in parallel, in the caller's TBB arena.
class Sampler {
 public:
  explicit Sampler(const Scene& scene, const Quality& quality = {});

  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] const Quality& quality() const;

  /// Traces each point backward through the steps, to find its origin, ink and colour. Sampling is
  /// fastest when neighbours in the list are also close together in space.
  [[nodiscard]] std::vector<Sample> sample(std::span<const Vector> points) const;

  /// The colour at each point, in floating point with no rounding to 8 bits.
  [[nodiscard]] std::vector<FloatColor> floatColors(std::span<const Vector> points) const;

  /// The colours on a surface, filtered as a shader's are. The points come in fours: the centres of
  /// 2 by 2 neighbouring pixels, row by row, which are about `spacing` apart in the scene.
  [[nodiscard]] std::vector<Color> filteredColors(std::span<const Vector> points,
                                                  double spacing) const;

  /// Returns the positions to which the scene's steps move these points.
  [[nodiscard]] std::vector<Vector> forward(std::span<const Vector> points) const;

  /// For each point, the step that gave the largest share of its colour, as an index into the
  /// scene's top-level steps. The result is std::nullopt where the background gave the largest
  /// share.
  [[nodiscard]] std::vector<std::optional<int>> paintedBy(std::span<const Vector> points) const;

  /// Carries points from one time to another, forward or backward. Time n is after the first n
  /// top-level steps. Throws InputError unless both times are from 0 to Scene::stepCount().
  [[nodiscard]] std::vector<CarriedPoint> carry(std::span<const Vector> points, int fromTime,
                                                int toTime) const;

  /// Colours the voxels of a volume that fills the scene's bounds. x varies fastest, then y.
  void fill(std::span<Color> voxels, const Size& size, const Monitor& monitor = {}) const;

  /// Like fill(), but for one box of the volume. The box's voxels are exactly the same as when the
  /// whole volume is filled.
  void fillPart(std::span<Color> voxels, const Size& size, const VoxelBox& part,
                const Monitor& monitor = {}) const;

  /// Like fillPart(), but in floating point with no rounding to 8 bits.
  void fillFloat(std::span<FloatColor> voxels, const Size& size, const VoxelBox& part,
                 const Monitor& monitor = {}) const;

 private:
  friend class CompiledScene;
  std::shared_ptr<const CompiledScene> compiled_;
};

}  // namespace marble3d
