#pragma once

#include <marble3d/types.h>

#include <cstdint>
#include <optional>

namespace marble3d {

enum class UpAxis : std::uint8_t { x, y, z };
enum class LengthUnit : std::uint8_t { millimeters, centimeters, meters, inches };

/// Positions the block of marble around a mesh that is carved from the block.
struct Placement {
  Vector move{0, 0, 0};  ///< Moves the block, in the scene's units.
  Vector turn{0, 0, 0};  ///< Rotates the block about x, then y, then z, in degrees.
  double scale = 1;      ///< Scales the block: 2 makes the pattern twice as large.
  /// Uses the mesh's own coordinates. By default, the mesh is first centred in the scene's bounds
  /// and scaled uniformly to fit them.
  bool keepCoordinates = false;
  /// The up axis and length unit of the mesh file. The mesh is converted to y up and metres as it
  /// is read. The defaults are what the file states. An unknown axis or unit is left unconverted.
  std::optional<UpAxis> up{};
  std::optional<LengthUnit> units{};

  bool operator==(const Placement&) const = default;
};

}  // namespace marble3d
