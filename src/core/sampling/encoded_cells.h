#pragma once

#include <array>
#include <span>

#include "core/sampling/compiled_scene.h"

namespace marble3d {

/// Where sampled cells go. Colour is mixed in float, and this encodes it: as 8-bit sRGB, or as
/// float.
class EncodedCells {
 public:
  EncodedCells(std::span<Color> cells) : bytes_(cells) {}
  EncodedCells(std::span<FloatColor> cells) : floats_(cells) {}

  /// Empty unless the cells are of that type.
  [[nodiscard]] std::span<Color> bytes() const { return bytes_; }
  [[nodiscard]] std::span<FloatColor> floats() const { return floats_; }

  [[nodiscard]] bool isFloat() const { return !floats_.empty(); }

  void set(std::ptrdiff_t index, const LinearColor& color) const {
    if (isFloat()) {
      floats_[index] = toFloatColor(color);
    } else {
      bytes_[index] = toColor(color);
    }
  }

  /// Sets cell `start + strides[n]` to point n of the batch, wherever `isKept(n)`.
  template <class T, class IsKept>
  void setFrom(const Pipeline<T>& pipeline, Batch<T>& batch, std::ptrdiff_t start,
               const std::array<std::ptrdiff_t, kBatchSize>& strides, const IsKept& isKept) const {
    if (isFloat()) {
      for (int n = 0; n < kBatchSize; ++n) {
        if (isKept(n)) floats_[start + strides[n]] = toFloatColor(colorAt(batch, n));
      }
      return;
    }
    std::array<Color, kBatchSize> encoded;
    pipeline.encode(batch, encoded);
    const std::span<Color> cells = bytes_;
    for (int n = 0; n < kBatchSize; ++n) {
      if (isKept(n)) cells[start + strides[n]] = encoded[n];
    }
  }

 private:
  std::span<Color> bytes_;
  std::span<FloatColor> floats_;
};

}  // namespace marble3d
