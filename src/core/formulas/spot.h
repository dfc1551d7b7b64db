#pragma once

#include "core/formulas/formula.h"
#include "core/steps/spot.h"

namespace marble3d::steps {

template <class N>
class Formula<Spot, N> {
 public:
  explicit Formula(const Spot& spot) : spot_(spot) {
    if (!spot.column) return;
    const Vector stretched = across(*spot.column, spot.axis) / square(spot.radius) +
                             spot.axis * spot.axis.dot(*spot.column) / square(spot.halfLength);
    placeInColumn_ = stretched / stretched.dot(*spot.column);
  }

  [[nodiscard]] Box support() const {
    if (spot_.copies.repeats()) return everywhere();
    return grown(Box(spot_.center), spot_.extent());
  }

  MARBLE3D_INLINE void paint(const auto& points) const {
    Vec3<N> offset = spot_.copies.offsetFrom(spot_.center, points.position());
    if (spot_.column) offset = offset - along(*spot_.column, round(dot(offset, placeInColumn_)));
    const auto least = min(leastRadius(points.quadSide()), cellRadius_);
    const auto radius = max(spot_.radius, least);
    const auto halfLength = max(spot_.halfLength, least);
    const auto kept = square(spot_.radius / radius) * spot_.halfLength / halfLength;

    const Vec3<N> radial = (1 / radius) * acrossAxis(offset, spot_.axis);
    const N axial = (1 / halfLength) * dot(offset, spot_.axis);
    const N distance = sqrt(dot(radial, radial) + axial * axial);
    N cover = 0;
    const auto blurred = [&] {
      const N blur = min(2 * sqrt(points.variance(distance)), Spot::kMostRimBlur * kept);
      // Blur would add paint to a round rim, unless that moves in by the blur's variance.
      const N depth = 1 - spot_.softness / 2 - distance;
      cover = shareBeyond<N>(depth - square(blur) * (1.0 / 12), spot_.softness, blur);
      // Beyond the support, whether this step is run depends on the rest of the batch.
      refineAtEdge(points, depth, distance < 1 + Spot::kMostRimBlur);
    };
    whenBlurred(points, blurred, [&] { cover = softBall(distance, spot_.softness); });
    lay(points, spot_.ink, (spot_.strength * kept) * cover);
  }

 private:
  Spot spot_;
  /// The dot product of this vector with an offset counts copies along the column, up to the copy
  /// that contains the point most deeply.
  Vector placeInColumn_ = Vector::Zero();
  double cellRadius_ = spot_.copies.innerRadius();
};

}  // namespace marble3d::steps
