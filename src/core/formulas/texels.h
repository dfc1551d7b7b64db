// Filtering a picture.
#pragma once

#include <array>

#include "core/formulas/formula.h"
#include "core/math/mipmaps.h"
#include "core/math/tables.h"

namespace marble3d::steps {

/// A colour in linear light, times the coverage.
template <class N>
struct Filtered {
  Vec3<N> color;
  N coverage;
};

/// Places are in pixels from the top left corner, and `cell` is the width of a sample in pixels.
template <class N>
class TexelFilter {
 public:
  explicit TexelFilter(const Texels& texels) : texels_(texels) {
    double pixels = 1;
    for (const auto& [corner, size] : texels.levels()) {
      starts_.push_back(static_cast<T>(pixels == 1 ? 0 : pixels * kEndOfBlend / 2));
      scale_.push_back(static_cast<T>(1 / pixels));
      for (int axis = 0; axis < 2; ++axis) {
        first_.at(axis).push_back(static_cast<T>(corner[axis]));
        last_.at(axis).push_back(static_cast<T>(size[axis] - 1));
      }
      pixels *= 2;
    }
    padStarts<N>(starts_);
    for (std::vector<T>* column :
         {&scale_, &first_.front(), &first_.back(), &last_.front(), &last_.back()})
      padColumn<N>(*column);
  }

  /// Trilinear filtering, in which each level is read alone over a part of its range.
  [[nodiscard]] MARBLE3D_INLINE Filtered<N> mean(const auto& points, const N& x, const N& y,
                                                 const N& cell) const {
    const Read fine = bilinear(points, x, y, cell);
    Vec3<N> color = fine.value.color;
    N coverage = fine.value.coverage;
    const N share =
        smoothstep((cell * fine.scale - kStartOfBlend) * (1 / (kEndOfBlend - kStartOfBlend)));
    ifAny(share > 0, [&] {
      const Read coarse = bilinear(points, x, y, 2 * cell);
      color = color + share * (coarse.value.color - color);
      coverage = mix(coverage, coarse.value.coverage, share);
    });
    return {color, coverage};
  }

  /// The coverage as a quadratic B-spline. Its level 1/2 is a smooth outline, on the right side of
  /// every pixel's centre.
  [[nodiscard]] MARBLE3D_INLINE N spline(const auto& points, const N& x, const N& y) const {
    const PictureSize& size = texels_.levels().front().size;
    const std::array<N, 3> across = splineWeights(x - floor(x));
    const std::array<N, 3> down = splineWeights(y - floor(y));
    N sum = 0;
    for (int j = 0; j < 3; ++j) {
      const N row = clamped(floor(y) + (j - 1), size.y() - 1);
      for (int i = 0; i < 3; ++i) {
        const N column = clamped(floor(x) + (i - 1), size.x() - 1);
        sum = sum + across[i] * down[j] * points.texel(*texels_.coverage, column, row).x;
      }
    }
    return sum;
  }

 private:
  using T = ScalarOf<N>;

  /// A level fades into the next while a cell grows between these many of its texels.
  static constexpr double kStartOfBlend = 1.2;
  static constexpr double kEndOfBlend = 1.8;

  struct Read {
    Filtered<N> value;
    N scale;  ///< Texels of the level that was read, for each pixel.
  };

  MARBLE3D_INLINE static N clamped(const N& index, const N& last) {
    return min(max(index, 0), last);
  }

  MARBLE3D_INLINE static std::array<N, 3> splineWeights(const N& within) {
    return {0.5 * square(1 - within), 0.75 - square(within - 0.5), 0.5 * square(within)};
  }

  /// Good to a twentieth of an 8-bit level.
  MARBLE3D_INLINE static N linearOf(const N& code) {
    return part<N>("decodeSrgb", [&] {
      const N curve =
          polynomial(code, 0.00095428, 0.0317864, 0.526218, 0.64795, -0.285626, 0.0787173);
      return select(code < 0.04045, code * (1 / 12.92), curve);
    });
  }

  MARBLE3D_INLINE void addTexel(const auto& points, const N& column, const N& row, const N& weight,
                                Filtered<N>& sum) const {
    part<N>("addTexel", [&] {
      const N covered =
          texels_.coverage ? weight * points.texel(*texels_.coverage, column, row).x : weight;
      sum.coverage = sum.coverage + covered;
      if (!texels_.colors) return;
      const Vec3<N> codes = points.texel(*texels_.colors, column, row);
      sum.color =
          sum.color + covered * Vec3<N>(linearOf(codes.x), linearOf(codes.y), linearOf(codes.z));
    });
  }

  [[nodiscard]] MARBLE3D_INLINE Read bilinear(const auto& points, const N& x, const N& y,
                                              const N& cell) const {
    return subroutine<N>("readLevel", [&]() -> Read {
      const RowOf<N> level = findRow(starts_, cell);
      const N scale = lookUp(scale_, level);
      const N across = x * scale - 0.5;
      const N down = y * scale - 0.5;
      const auto indexOf = [&](int axis, const N& index) -> N {
        return lookUp(first_[axis], level) + clamped(index, lookUp(last_[axis], level));
      };
      const std::array<N, 2> columns{indexOf(0, floor(across)), indexOf(0, floor(across) + 1)};
      const std::array<N, 2> rows{indexOf(1, floor(down)), indexOf(1, floor(down) + 1)};
      const std::array<N, 2> shareOfColumn{1 - (across - floor(across)), across - floor(across)};
      const std::array<N, 2> shareOfRow{1 - (down - floor(down)), down - floor(down)};
      Filtered<N> sum{Vec3<N>(0, 0, 0), 0};
      for (int n = 0; n < 4; ++n)
        addTexel(points, columns[n % 2], rows[n / 2], shareOfColumn[n % 2] * shareOfRow[n / 2],
                 sum);
      return {sum, scale};
    });
  }

  Texels texels_;
  // A row for each level.
  std::vector<T> starts_;  ///< The least cell for which it is read.
  std::vector<T> scale_;
  std::array<std::vector<T>, 2> first_;  ///< Its corner among the mipmaps.
  std::array<std::vector<T>, 2> last_;   ///< Its last column and row, from that corner.
};

}  // namespace marble3d::steps
