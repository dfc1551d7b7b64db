#pragma once

#include <marble3d/types.h>

#include <cstdint>
#include <optional>

namespace marble3d {

enum class UpAxis : std::uint8_t { x, y, z };
enum class LengthUnit : std::uint8_t { millimeters, centimeters, meters, inches };

/// How the block of marble lies about a mesh that is carved from it.
struct Placement {
  Vector move{0, 0, 0};  ///< In the scene's units.
  Vector turn{0, 0, 0};  ///< In degrees about x, then y, then z.
  double scale = 1;      ///< 2 makes the pattern twice as large.
  /// Otherwise the mesh is first centred, and scaled evenly to fit the bounds.
  bool keepCoordinates = false;
  /// What the mesh's file means. The mesh is turned to have y up and scaled to metres as it is
  /// read. Left out, these are what the file says, and a file that says nothing is taken as it is.
  std::optional<UpAxis> up{};
  std::optional<LengthUnit> units{};

  bool operator==(const Placement&) const = default;
};

}  // namespace marble3d
