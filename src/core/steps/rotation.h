#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Rotates each point about an axis, by an angle that depends on its distance ρ from the axis and
/// its height h along it. Neither changes, so the opposite angle undoes it.
struct Rotation {
  static constexpr std::string_view kName = "rotation";

  /// What the angle is multiplied by.
  enum class Profile : std::uint8_t {
    rigid,    ///< 1
    stir,     ///< Σ e^(-|ρ - ring| / scale)
    vortex,   ///< (1 + (ρ / scale)^(3/2))^(-4/3), Jaffer's decaying vortex
    wriggle,  ///< sin(ρ / scale + phase), in turns
    twist,    ///< h / scale
  };

  Vector center;
  Vector axis;       ///< Unit.
  double turns = 0;  ///< Anticlockwise, seen from the tip of the axis.
  Profile profile = Profile::rigid;
  double scale = 1;
  double phase = 0;
  std::vector<double> rings;
  std::optional<double> height;   ///< Also multiplies by e^(-(h / height)²).
  std::optional<double> radius;   ///< Also multiplies by e^(-(ρ / radius)²).
  Lattice copies;                 ///< The rotation fades out within each copy's cell.
  bool cylindricalCells = false;  ///< Otherwise they are round.

  void cutShort(double share) { turns *= share; }

  /// Where it has faded out. It starts to at half of this.
  [[nodiscard]] double cellRadius() const {
    return copies.innerRadiusAcross(cylindricalCells ? axis : Vector::Zero());
  }
};

}  // namespace marble3d::steps
