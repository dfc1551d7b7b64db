#pragma once

#include <cstdint>
#include <set>

#include "math/noise.h"
#include "steps/bands.h"

namespace marble3d::steps {

/// A cycle of bands, repeated along some measure of distance.
struct Layers {
  static constexpr std::string_view kName = "layers";

  enum class Shape : std::uint8_t {
    flat,      ///< Distance along the axis.
    cylinder,  ///< Distance from the axis.
    sphere,    ///< Distance from the centre.
    cells,     ///< Distance from the nearest of many random centres.
  };

  Shape shape = Shape::flat;
  Vector center;
  Vector axis;  ///< Unit.
  Cells cells;
  std::vector<Band> bands;
  double thinnest = 0;  ///< Of the inks' usual widths.
  double blend = 0;     ///< From 0 to 1: how much of a band fades into its neighbours.
  double strength = 1;
  Lattice copies;  ///< Cylinders and spheres are measured from the nearest copy.
};

template <class N>
class Formula<Layers, N> {
 public:
  explicit Formula(const Layers& layers) : layers_(layers) {
    for (const Band& band : layers.bands) inks_.insert(band.ink);
    inks_.erase(Band::kGap);
  }

  MARBLE3D_INLINE void paint(const auto& points) const {
    const N distance = distanceOf(points.position());
    const BandPlace<N> here(faces_, distance);
    const N upper = layers_.blend > 0
                        ? smoothstep(0.5 + here.beyond * lookUp(faces_.sharpness, here.face))
                        : select(here.beyond >= 0, 1, 0);
    const auto paintSharp = [&] {
      if constexpr (requires { points.deposit(here.inkBelow, upper); }) {
        deposit(points, max(here.inkBelow, 0), select(here.inkBelow >= 0, 1 - upper, 0));
        deposit(points, max(here.inkAbove, 0), select(here.inkAbove >= 0, upper, 0));
      } else {
        for (const int ink : inks_) deposit(points, ink, here.fractionOf(ink, upper));
      }
      cover(points, here.fractionOf(Band::kGap, upper));
    };
    if (faces_.amountBelow.empty()) return inlined(paintSharp);
    N blur = 0;
    ifAny(kMostBlur * points.quadSide() > leastBlur_,
          [&] { blur = blurFor(points, points.variance(distance)); });
    ifAny(
        blur > leastBlur_,
        [&] {
          subroutine<N>("blurredLayers",
                        [&] { paintBlurred(points, distance, here, upper, blur); });
        },
        paintSharp);
  }

 private:
  /// Bands that could slip between the points give way to their mean over the blur.
  MARBLE3D_INLINE void paintBlurred(const auto& points, const N& distance, const BandPlace<N>& here,
                                    const N& upper, const N& blur) const {
    const N width = max(blur, leastBlur_);
    const N blurring = select(blur > leastBlur_, smoothstep(blur * (1 / leastBlur_) - 1), 0);
    const BandPlace<N> low(faces_, distance - 0.5 * width);
    const BandPlace<N> high(faces_, distance + 0.5 * width);
    N gap = 0;
    for (const auto& [ink, amountBelow] : faces_.amountBelow) {
      const N amount = mulAdd(high.cycles - low.cycles, amountBelow.back(),
                              high.amountOf(ink, amountBelow) - low.amountOf(ink, amountBelow));
      const N fraction = mix(here.fractionOf(ink, upper), saturate(amount / width), blurring);
      if (ink == Band::kGap) {
        gap = fraction;
      } else {
        deposit(points, ink, fraction);
      }
    }
    cover(points, gap);
  }

  MARBLE3D_INLINE void deposit(const auto& points, const auto& ink, const N& fraction) const {
    ifAny(fraction > 0, [&] { points.deposit(ink, layers_.strength * fraction); });
  }

  MARBLE3D_INLINE void cover(const auto& points, const N& gap) const {
    points.cover(layers_.strength * (1 - gap));
  }

  [[nodiscard]] MARBLE3D_INLINE N distanceOf(const Vec3<N>& position) const {
    if (layers_.shape == Layers::Shape::cells) {
      return nearestSites(layers_.cells, position).nearest * cellSize_;
    }
    const Vec3<N> offset = layers_.copies.offsetFrom(layers_.center, position);
    if (layers_.shape == Layers::Shape::flat) return dot(offset, layers_.axis);
    if (layers_.shape == Layers::Shape::sphere) return length(offset);

    // In a slanting lattice the copy that rounding finds may not be the nearest.
    const Vec3<N> radial = acrossAxis(offset, layers_.axis);
    N least = dot(radial, radial);
    for (const Vector& shift : neighbors_)
      part<N>("nearerAxis", [&] { least = min(least, dot(radial - shift, radial - shift)); });
    return sqrt(least);
  }

  Layers layers_;
  BandFaces<ScalarOf<N>> faces_{layers_.bands, layers_.blend};
  double cellSize_ = layers_.cells.size();
  double leastBlur_ = 0.75 * layers_.thinnest;  ///< At twice this, only the mean is left.
  std::set<int> inks_;
  std::vector<Vector> neighbors_ = layers_.copies.neighbors();
};

}  // namespace marble3d::steps
