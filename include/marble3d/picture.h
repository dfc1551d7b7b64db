#pragma once

#include <marble3d/types.h>

#include <span>
#include <variant>
#include <vector>

namespace marble3d {

/// Width and height.
using PictureSize = Eigen::Vector2i;

/// Pixels on the longer side, or on each.
using PictureSides = std::variant<int, PictureSize>;

/// Pixels, from the top row down.
class Picture {
 public:
  explicit Picture(const PictureSize& size)
      : size_(size), pixels_(size.cast<std::size_t>().prod()) {}

  [[nodiscard]] const PictureSize& size() const { return size_; }

  [[nodiscard]] std::span<Color> pixels() { return pixels_; }
  [[nodiscard]] std::span<const Color> pixels() const { return pixels_; }

  [[nodiscard]] std::span<Color> row(int y) { return pixels().subspan(y * width(), width()); }
  [[nodiscard]] std::span<const Color> row(int y) const {
    return pixels().subspan(y * width(), width());
  }

 private:
  [[nodiscard]] std::size_t width() const { return size_.x(); }

  PictureSize size_;
  std::vector<Color> pixels_;
};

}  // namespace marble3d
