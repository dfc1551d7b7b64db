#pragma once

#include <Eigen/Core>
#include <array>
#include <cstdint>
#include <string>

namespace marble3d {

/// A point or a direction in the scene's right-handed space.
using Vector = Eigen::Vector3d;

/// Voxels along x, y and z.
using Size = Eigen::Vector3i;

/// A yes or no for each of x, y and z.
using Axes = std::array<bool, 3>;

/// The box that a volume fills.
struct Bounds {
  Vector min{-1, -1, -1};
  Vector max{1, 1, 1};
};

/// 8-bit sRGB with straight alpha.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 255;

  bool operator==(const Color&) const = default;
};

/// Linear light with straight alpha, each from 0 to 1.
struct FloatColor {
  float red = 0;
  float green = 0;
  float blue = 0;
  float alpha = 1;

  bool operator==(const FloatColor&) const = default;
};

struct Ink {
  static constexpr double kPolished = 0.15;

  std::string name;
  Color color;
  double roughness = kPolished;  ///< 0 is a mirror, 1 is matt.
  double metallic = 0;           ///< 0 is stone, 1 is metal.
  /// The mean length that light travels in it before it scatters, in the scene's units. 0 is
  /// opaque.
  double translucency = 0;
  double relief =
      0;  ///< How far it stands out of a cut face, in the scene's units. A pit is below 0.
};

/// How an Oseen tool moves the fluid.
enum class Method {
  exact,      ///< The true flow: it keeps volume, and the reverse stroke undoes it.
  euler,      ///< The paper's segmented map.
  symmetric,  ///< The paper's "reversible" map.
};

}  // namespace marble3d
