#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "core/sampling/compiled_scene.h"

namespace marble3d {

/// Where sampled cells go. Colour is mixed in float, and this encodes it: as 8-bit sRGB, or as
/// float.
class EncodedCells {
 public:
  EncodedCells(std::span<Color> cells) : bytes_(cells) {}
  /// Light above `ceiling` is clipped.
  EncodedCells(std::span<FloatColor> cells, float ceiling = 1)
      : floats_(cells), ceiling_(ceiling) {}

  /// Empty unless the cells are of that type.
  [[nodiscard]] std::span<Color> bytes() const { return bytes_; }
  [[nodiscard]] std::span<FloatColor> floats() const { return floats_; }

  [[nodiscard]] bool isFloat() const { return !floats_.empty(); }
  [[nodiscard]] float ceiling() const { return ceiling_; }

  void set(std::ptrdiff_t index, const LinearColor& color) const {
    if (isFloat()) {
      floats_[index] = toFloatColor(color, ceiling_);
    } else {
      bytes_[index] = toColor(color);
    }
  }

  /// Calls forEachRow(copy), and sets some cells in a row at each copy(first, points): each cell to
  /// the point of the batch that is listed for it.
  template <class T, class ForEachRow>
  void setFrom(const Pipeline<T>& pipeline, Batch<T>& batch, const ForEachRow& forEachRow) const {
    using Points = std::span<const std::uint16_t>;
    if (isFloat()) {
      return forEachRow([&](std::ptrdiff_t first, Points points) {
        std::ranges::transform(points, &floats_[first],
                               [&](int point) { return toFloatColor(colorAt(batch, point)); });
      });
    }
    std::array<Color, kBatchSize> encoded;
    pipeline.encode(batch, encoded);
    forEachRow([&](std::ptrdiff_t first, Points points) {
      Color* cell = &bytes_[first];
      for (const int point : points) std::memcpy(cell++, &encoded[point], sizeof(Color));
    });
  }

 private:
  std::span<Color> bytes_;
  std::span<FloatColor> floats_;
  float ceiling_ = 1;
};

}  // namespace marble3d
