#pragma once

#include <Eigen/Core>
#include <array>
#include <cstdint>
#include <string>

namespace marble3d {

/// A point or a direction in the scene's right-handed space.
using Vector = Eigen::Vector3d;

/// The number of voxels along x, y and z.
using Size = Eigen::Vector3i;

/// One flag for each of the x, y and z axes.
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

/// Linear RGB with straight alpha. Each channel is from 0 to 1.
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
  /// How deep light goes into the ink: the mean free path before light scatters, in the scene's
  /// units. 0 is opaque.
  double translucency = 0;
  /// The ink's height above a cut face, in the scene's units. A negative relief makes pits.
  double relief = 0;
};

/// How a stroke, line or circle moves the fluid (the integration method for its Oseen flow).
enum class Method {
  exact,      ///< The true flow, which preserves volume and is undone by the reverse stroke.
  euler,      ///< The segmented map from Jaffer's paper.
  symmetric,  ///< The "reversible" map from Jaffer's paper.
};

}  // namespace marble3d
