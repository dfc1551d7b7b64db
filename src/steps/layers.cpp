#include "steps/layers.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/layers.cpp"
#include <hwy/foreach_target.h>

#include <set>
#include <tuple>

#include "steps/kernel-inl.h"
#include "steps/noise-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// The faces between bands. Face n lies between the middles of bands n - 1 and n.
template <class T>
struct BandFaces {
  std::vector<T> from;  ///< Where each becomes the nearest; padded to a power of two to search.
  std::vector<T> level;
  std::vector<T> sharpness;  ///< One over the width of the blend.
  std::vector<T> inkBelow;   ///< Has one more entry, so that n + 1 gives the ink above.

  explicit BandFaces(const Layers& layers) {
    const std::size_t count = layers.bands.size();
    double at = 0;
    for (std::size_t n = 0; n <= count; ++n) {
      const Layers::Band& below = layers.bands[(n + count - 1) % count];
      const Layers::Band& above = layers.bands[n % count];
      const double blend = std::max(layers.blend, 1e-9) * std::min(below.width, above.width);
      from.push_back(static_cast<T>(at - below.width / 2));
      level.push_back(static_cast<T>(at));
      sharpness.push_back(static_cast<T>(1 / blend));
      inkBelow.push_back(static_cast<T>(below.ink));
      at += above.width;
    }
    inkBelow.push_back(static_cast<T>(layers.bands.front().ink));
    from.resize(std::bit_ceil(from.size()), std::numeric_limits<T>::max());
  }
};

class LayersKernel : public PaintKernel<LayersKernel> {
 public:
  explicit LayersKernel(const Layers& layers) : layers_(layers), faces_(layers, layers) {
    for (const Layers::Band& band : layers.bands) inks_.insert(band.ink);
    inks_.erase(Layers::Band::kGap);
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction /*backward*/) const {
    const auto& faces = std::get<BandFaces<T>>(faces_);
    const T cycle = faces.level.back();
    const Pack<T> distance = distanceOf(points.position());
    const Pack<T> level = distance - cycle * floor(distance * (1 / cycle));

    Pack<T> face = 0;
    for (std::size_t stride = faces.from.size() / 2; stride > 0; stride /= 2) {
      face = select(gather(faces.from.data(), face + stride) <= level, face + stride, face);
    }
    const Pack<T> beyond = level - gather(faces.level.data(), face);
    const Pack<T> upper = layers_.blend > 0
                              ? smoothstep(0.5 + beyond * gather(faces.sharpness.data(), face))
                              : select(beyond >= 0, 1, 0);
    const Pack<T> below = gather(faces.inkBelow.data(), face);
    const Pack<T> above = gather(faces.inkBelow.data() + 1, face);

    for (const int ink : inks_) {
      const Pack<T> part =
          select(equal(below, ink), 1 - upper, 0) + select(equal(above, ink), upper, 0);
      if (any(part > 0)) points.deposit(ink, layers_.strength * part);
    }
    const Pack<T> gap = select(below < 0, 1 - upper, 0) + select(above < 0, upper, 0);
    points.cover(layers_.strength * (1 - gap));
  }

 private:
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack<T> distanceOf(const Pack3<T>& position) const {
    if (layers_.shape == Layers::Shape::cells) {
      return nearestSites(layers_.cells, position).nearest * layers_.cells.size();
    }
    const Pack3<T> offset = offsetFrom(layers_.center, layers_.copies, position);
    if (layers_.shape == Layers::Shape::flat) return dot(offset, layers_.axis);
    if (layers_.shape == Layers::Shape::sphere) return length(offset);

    // In a slanting lattice the copy that rounding finds may not be the nearest.
    const Pack3<T> radial = acrossAxis(offset, layers_.axis);
    Pack<T> least = dot(radial, radial);
    for (const Vector& shift : neighbors_) least = min(least, dot(radial - shift, radial - shift));
    return sqrt(least);
  }

  Layers layers_;
  std::tuple<BandFaces<float>, BandFaces<double>> faces_;
  std::set<int> inks_;
  std::vector<Vector> neighbors_ = layers_.copies.neighbors();
};

KernelPointer compileLayers(const Layers& layers) { return std::make_unique<LayersKernel>(layers); }

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileLayers);

KernelPointer compile(const Layers& layers, const Target& /*target*/) {
  return HWY_DYNAMIC_DISPATCH(compileLayers)(layers);
}

}  // namespace marble3d::steps
#endif
