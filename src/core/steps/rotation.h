#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/steps/formula.h"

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

template <class N>
class Formula<Rotation, N> {
 public:
  explicit Formula(const Rotation& rotation) : step_(rotation) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    const Vec3<N> offset = step_.copies.offsetFrom(step_.center, position);
    const Vec3<N> radial = acrossAxis(offset, step_.axis);
    const N rho = length(radial);
    const N h = dot(offset, step_.axis);
    const N turns = (signOf(direction) * step_.turns) * profile(rho, h) * envelope(rho, h);

    return turned<N>(position, radial, step_.axis, turns);
  }

 private:
  [[nodiscard]] MARBLE3D_INLINE N profile(const N& rho, const N& h) const {
    const double perScale = 1 / step_.scale;
    const N x = rho * perScale;
    switch (step_.profile) {
      case Rotation::Profile::stir: {
        N sum = 0;
        for (const double ring : step_.rings)
          part<N>("addRing", [&] { sum = sum + decay(abs(x - ring * perScale)); });
        return sum;
      }
      case Rotation::Profile::vortex:
        return square(square(inverseCbrt(1 + x * sqrt(x))));
      case Rotation::Profile::wriggle:
        return sinTurns(x + step_.phase);
      case Rotation::Profile::twist:
        return h * perScale;
      case Rotation::Profile::rigid:
        break;
    }
    return 1;
  }

  [[nodiscard]] MARBLE3D_INLINE N envelope(const N& rho, const N& h) const {
    N strength = 1;
    if (step_.height) strength = strength * decay(square(h * (1 / *step_.height)));
    if (step_.radius) strength = strength * decay(square(rho * (1 / *step_.radius)));
    if (!std::isfinite(cellRadius_)) return strength;
    const N distance = step_.cylindricalCells ? rho : sqrt(rho * rho + h * h);
    return strength * fade(distance, cellRadius_ / 2, cellRadius_);
  }

  Rotation step_;
  double cellRadius_ = step_.cellRadius();
};

}  // namespace marble3d::steps
