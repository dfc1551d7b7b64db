#pragma once

#include <marble3d/types.h>

#include <span>
#include <variant>
#include <vector>

namespace marble3d {

/// Width and height.
using PictureSize = Eigen::Vector2i;

/// A picture's size in pixels: either the longer side, or the width and height.
using PictureSides = std::variant<int, PictureSize>;

/// An image in memory, stored row by row from the top.
template <class Pixel>
class PictureOf {
 public:
  explicit PictureOf(const PictureSize& size)
      : size_(size), pixels_(size.cast<std::size_t>().prod()) {}

  [[nodiscard]] const PictureSize& size() const { return size_; }

  [[nodiscard]] std::span<Pixel> pixels() { return pixels_; }
  [[nodiscard]] std::span<const Pixel> pixels() const { return pixels_; }

  [[nodiscard]] std::span<Pixel> row(int y) { return pixels().subspan(y * width(), width()); }
  [[nodiscard]] std::span<const Pixel> row(int y) const {
    return pixels().subspan(y * width(), width());
  }

 private:
  [[nodiscard]] std::size_t width() const { return size_.x(); }

  PictureSize size_;
  std::vector<Pixel> pixels_;
};

class Picture : public PictureOf<Color> {
 public:
  using PictureOf::PictureOf;
};

using FloatPicture = PictureOf<FloatColor>;

}  // namespace marble3d
