#include "steps/layers.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/layers.cpp"
#include <hwy/foreach_target.h>

#include <map>
#include <set>
#include <tuple>

#include "steps/noise-inl.h"
#include "steps/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// The faces between bands. Face n lies between the middles of bands n - 1 and n.
template <class T>
struct BandFaces {
  std::vector<T> from;  ///< Where each becomes the nearest; padded to a power of two to search.
  std::vector<T> level;
  std::vector<T> sharpness;  ///< One over the width of the blend.
  std::vector<T> inkBelow;   ///< Has one more entry, so that n + 1 gives the ink above.
  /// For each ink, how much of it lies below each face. Empty if there are too many inks: no
  /// sample can then miss them all.
  std::map<int, std::vector<T>> amountBelow;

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
    sumInks(layers);
  }

  /// The nearest face to a level within the first cycle.
  [[nodiscard]] MARBLE3D_OP Pack<T> nearest(const Pack<T>& at) const {
    Pack<T> face = 0;
    for (std::size_t stride = from.size() / 2; stride > 0; stride /= 2) {
      face = select(gather(from.data(), face + stride) <= at, face + stride, face);
    }
    return face;
  }

 private:
  void sumInks(const Layers& layers) {
    constexpr std::size_t kMostInks = 32;
    for (const Layers::Band& band : layers.bands) amountBelow[band.ink];
    if (amountBelow.size() > kMostInks) amountBelow.clear();
    for (auto& [ink, amounts] : amountBelow) {
      double sum = 0;
      amounts.push_back(0);
      for (const Layers::Band& band : layers.bands) {
        sum += band.ink == ink ? band.width : 0;
        amounts.push_back(static_cast<T>(sum));
      }
    }
  }
};

/// Where a distance falls among the bands.
template <class T>
struct BandPlace {
  Pack<T> cycles;  ///< Whole ones.
  Pack<T> face;
  Pack<T> beyond;  ///< Above that face.
  Pack<T> inkBelow;
  Pack<T> inkAbove;

  MARBLE3D_OP BandPlace(const BandFaces<T>& faces, const Pack<T>& distance) {
    const T cycle = faces.level.back();
    cycles = floor(distance * (1 / cycle));
    const Pack<T> level = distance - cycle * cycles;
    face = faces.nearest(level);
    beyond = level - gather(faces.level.data(), face);
    inkBelow = gather(faces.inkBelow.data(), face);
    inkAbove = gather(faces.inkBelow.data() + 1, face);
  }

  /// The fraction of an ink here, where that of the band above the face is `upper`.
  [[nodiscard]] MARBLE3D_OP Pack<T> fractionOf(int ink, const Pack<T>& upper) const {
    return select(equal(inkBelow, ink), 1 - upper, 0) + select(equal(inkAbove, ink), upper, 0);
  }

  /// How much of an ink lies between the start of this cycle and here.
  [[nodiscard]] MARBLE3D_OP Pack<T> amountOf(int ink, const std::vector<T>& amountBelow) const {
    return gather(amountBelow.data(), face) + beyond * fractionOf(ink, select(beyond >= 0, 1, 0));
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
    const Pack<T> distance = distanceOf(points.position());
    const BandPlace<T> here(faces, distance);
    const Pack<T> upper =
        layers_.blend > 0
            ? smoothstep(0.5 + here.beyond * gather(faces.sharpness.data(), here.face))
            : select(here.beyond >= 0, 1, 0);
    if (kMostBlur * points.batch().quadSide > leastBlur_ && !faces.amountBelow.empty()) {
      const Pack<T> blur = blurFor(points, varianceInQuads(points, distance));
      if (any(blur > leastBlur_)) return paintBlurred(points, distance, here, upper, blur);
    }
    for (const int ink : inks_) deposit(points, ink, here.fractionOf(ink, upper));
    cover(points, here.fractionOf(Layers::Band::kGap, upper));
  }

 private:
  /// Bands that could slip between the points give way to their mean over the blur.
  template <class T>
  HWY_NOINLINE void paintBlurred(const Points<T>& points, const Pack<T>& distance,
                                 const BandPlace<T>& here, const Pack<T>& upper,
                                 const Pack<T>& blur) const {
    const auto& faces = std::get<BandFaces<T>>(faces_);
    const Pack<T> width = max(blur, leastBlur_);
    const Pack<T> blurring = select(blur > leastBlur_, smoothstep(blur * (1 / leastBlur_) - 1), 0);
    const BandPlace<T> low(faces, distance - 0.5 * width);
    const BandPlace<T> high(faces, distance + 0.5 * width);
    Pack<T> gap = 0;
    for (const auto& [ink, amountBelow] : faces.amountBelow) {
      const Pack<T> amount =
          mulAdd(high.cycles - low.cycles, amountBelow.back(),
                 high.amountOf(ink, amountBelow) - low.amountOf(ink, amountBelow));
      const Pack<T> fraction = mix(here.fractionOf(ink, upper), saturate(amount / width), blurring);
      if (ink == Layers::Band::kGap) {
        gap = fraction;
      } else {
        deposit(points, ink, fraction);
      }
    }
    cover(points, gap);
  }

  template <class T>
  MARBLE3D_OP void deposit(const Points<T>& points, int ink, const Pack<T>& fraction) const {
    if (any(fraction > 0)) points.deposit(ink, layers_.strength * fraction);
  }

  template <class T>
  MARBLE3D_OP void cover(const Points<T>& points, const Pack<T>& gap) const {
    points.cover(layers_.strength * (1 - gap));
  }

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
  double leastBlur_ = 0.75 * layers_.thinnest;  ///< At twice this, only the mean is left.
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
