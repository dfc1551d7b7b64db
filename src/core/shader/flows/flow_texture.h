#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "core/base/buffer.h"
#include "core/steps/steps.h"

namespace marble3d::shader {

using steps::StepRange;

/// The backward displacement by a run of tools, on a grid. Lengths are in the steps' units.
struct FlowTexture {
  using Texel = std::array<Eigen::half, 4>;

  StepRange tools;
  Vector center;
  math::Lattice copies;  ///< The shader wraps points itself, so every sampler clamps.
  Vector spacing;
  Size size;
  bool isCubic = false;  ///< The texels are then those of a B-spline, which takes eight reads.
  /// Where the flow is too fine for the grid, alpha is under kHole, and the formulas take over.
  bool hasHoles = false;
  std::vector<Texel> texels{};

  static constexpr double kHole = 0.5;

  [[nodiscard]] Bytes bytes() const { return bytesOf(texels); }

  /// The middle of a texel.
  [[nodiscard]] Vector placeOf(const Size& texel) const {
    return center + (texel.cast<double>() - middle()).cwiseProduct(spacing);
  }

  /// In texels, from the middle of the first.
  template <class N>
  [[nodiscard]] math::Vec3<N> inTexels(const math::Vec3<N>& position) const {
    return copies.offsetFrom(center, position) * Vector(spacing.cwiseInverse()) + middle();
  }

  /// From texels to a sampler's coordinates, which run from 0 to 1.
  template <class N>
  [[nodiscard]] math::Vec3<N> toSampler(const math::Vec3<N>& at) const {
    const Vector perTexel = size.cast<double>().cwiseInverse();
    return at * perTexel + Vector(perTexel / 2);
  }

  /// Where the tools took a point from. `read` is a sampler that filters linearly.
  template <class N, class Read>
  [[nodiscard]] math::Vec3<N> undo(const math::Vec3<N>& position, const Read& read) const {
    using Vec3 = math::Vec3<N>;
    const Vec3 at = inTexels(position);
    const auto readAt = [&](const Vec3& place) { return read(toSampler(place)); };
    if (!isCubic) return position + readAt(at);

    const std::array<CubicReads<N>, 3> reads{cubicReads(at.x), cubicReads(at.y), cubicReads(at.z)};
    const auto between = [&](int axis, const auto& valueAt) {
      const Vec3 low = valueAt(reads[axis].low);
      return low + reads[axis].shareOfHigh * (valueAt(reads[axis].high) - low);
    };
    return position + between(2, [&](const N& z) {
             return between(1, [&](const N& y) {
               return between(0, [&](const N& x) { return readAt({x, y, z}); });
             });
           });
  }

  // The same, on this processor.
  [[nodiscard]] Vector undo(const Vector& position) const;
  [[nodiscard]] bool hasHoleAt(const Vector& position) const;

  /// Sets the texels so that filtering them comes nearest to these displacements at their middles.
  void store(std::vector<Vector> displacements);

 private:
  /// Two linear reads along one axis, which weigh four texels as a cubic B-spline does.
  template <class N>
  struct CubicReads {
    N low, high, shareOfHigh;
  };

  template <class N>
  static CubicReads<N> cubicReads(const N& at) {
    return math::part<N>("cubicReads", [&] {
      using math::floor;
      const N texel = floor(at);
      const N f = at - texel;
      const N second = 2.0 / 3 + f * f * (0.5 * f - 1);
      const N fourth = math::cube(f) * (1.0 / 6);
      const N shareOfLow = math::cube<N>(1 - f) * (1.0 / 6) + second;
      return CubicReads<N>{texel - 1 + second / shareOfLow, texel + 1 + fourth / (1 - shareOfLow),
                           1 - shareOfLow};
    });
  }

  /// What a sampler gives.
  [[nodiscard]] Eigen::Vector4d filtered(const math::Vec3<double>& coordinates) const;

  [[nodiscard]] Vector middle() const { return (size - Size::Ones()).cast<double>() / 2; }
};

}  // namespace marble3d::shader
