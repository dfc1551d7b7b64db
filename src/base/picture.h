#pragma once

#include <marble3d/types.h>

#include <span>

#include "base/buffer.h"

namespace marble3d {

/// Width and height.
using PictureSize = Eigen::Vector2i;

/// Pixels, from the top row down. They start out uncleared.
class Picture {
 public:
  explicit Picture(const PictureSize& size)
      : size_(size), pixels_(size.cast<std::size_t>().prod()) {}

  [[nodiscard]] const PictureSize& size() const { return size_; }
  [[nodiscard]] std::span<Color> pixels() const { return pixels_; }
  [[nodiscard]] std::span<Color> row(int y) const {
    return pixels().subspan(static_cast<std::size_t>(y) * size_.x(), size_.x());
  }

 private:
  PictureSize size_;
  Buffer<Color> pixels_;
};

}  // namespace marble3d
