#pragma once

#include <span>
#include <vector>

#include "core/base/binary.h"
#include "core/base/geometry.h"

namespace marble3d::gltf {

/// By their numbers in OpenGL.
enum class Component : std::uint16_t {
  int8 = 5120,
  uint8 = 5121,
  int16 = 5122,
  uint16 = 5123,
  uint32 = 5125,
  float32 = 5126,
};

/// Zero for a number that names no type.
std::size_t sizeOf(Component component);

double readComponent(const std::uint8_t* bytes, Component component);

/// The elements of an accessor, or some of them.
struct Values {
  std::size_t width = 1;
  Component component = Component::float32;
  bool isNormalized = false;
  bool isSparse = false;
  std::vector<double> numbers{};  ///< As they are stored, so not yet normalized.

  [[nodiscard]] std::size_t count() const { return numbers.size() / width; }

  [[nodiscard]] std::span<const double> row(std::size_t index) const {
    return std::span(numbers).subspan(index * width, width);
  }

  /// Converts integers to the floats that they represent.
  [[nodiscard]] Values asFloats() &&;

  /// Each element takes a whole number of `alignment` bytes.
  [[nodiscard]] Binary encode(std::size_t alignment) const;

  template <int kSize>
  [[nodiscard]] Eigen::Vector<double, kSize> vectorAt(std::size_t index) const {
    return Eigen::Vector<double, kSize>(row(index).data());
  }

  template <int kSize>
  static Values of(const std::vector<Eigen::Vector<double, kSize>>& vectors) {
    Values values{kSize};
    for (const auto& vector : vectors)
      values.numbers.insert(values.numbers.end(), vector.begin(), vector.end());
    return values;
  }
};

}  // namespace marble3d::gltf
