#include "studio/render/photo/optics.h"

#include <numbers>

#include "core/base/color.h"
#include "core/math/functions.h"
#include "studio/render/preview/interior.h"

namespace marble3d::optics {
namespace {

using math::square;

/// The mean over light that falls evenly on a surface.
template <class OfCosine>
double meanOverHemisphere(const OfCosine& value) {
  constexpr int kBands = 180;  // The critical angle then falls between two.
  double sum = 0;
  for (int band = 0; band < kBands; ++band) sum += value(std::sqrt((band + 0.5) / kBands));
  return sum / kBands;
}

/// `turns` is from 0 to 1.
Vector aroundAxis(const Vector& axis, double cosine, double turns) {
  const double sine = std::sqrt(std::max(1 - cosine * cosine, 0.0));
  const Vector aroundZ(sine * math::sinNearZero(turns - 0.5),
                       sine * math::sinNearZero(0.25 - std::abs(turns - 0.5)), cosine);
  // A mirror takes z to the axis. Of the two that do so, this one is well conditioned.
  const double sign = std::copysign(1.0, axis.z());
  const Vector normal = axis + Vector(0, 0, sign);
  return sign * (normal * (normal.dot(aroundZ) / (1 + std::abs(axis.z()))) - aroundZ);
}

/// The share that a deep solid returns of the light that enters its face, if each collision in it
/// keeps `albedo` and scatters that evenly.
double reflectanceOfSolid(double albedo) {
  // Hapke's form of Chandrasekhar's H function.
  const double s = std::sqrt(1 - albedo);
  const auto h = [&](double cosine) {
    const double r = (1 - s) / (1 + s);
    return 1 / (1 - albedo * cosine * (r + (0.5 - r * cosine) * std::log1p(1 / cosine)));
  };
  const auto mirrored = [](double cosine) { return fresnel(cosine, kRefraction); };
  // Of a beam, what comes back to the surface and gets out, and what is sent in again.
  const auto fateOf = [&](double beam) {
    const auto radiance = [&](double cosine) { return h(cosine) / (cosine + beam); };
    const double kept =
        meanOverHemisphere([&](double cosine) { return radiance(cosine) * mirrored(cosine); }) /
        meanOverHemisphere(radiance);
    const double returned = 1 - s * h(beam);
    return std::pair(returned * (1 - kept), returned * kept);
  };
  static const double slant =
      meanOverHemisphere([&](double cosine) { return cosine * mirrored(cosine); }) /
      meanOverHemisphere(mirrored);
  const auto [firstOut, firstIn] = fateOf(1);
  const auto [laterOut, laterIn] = fateOf(slant);
  return firstOut + firstIn * laterOut / (1 - laterIn);
}

}  // namespace

double fresnel(double cosine, double ratio) {
  const double beyond2 = 1 - ratio * ratio * (1 - cosine * cosine);
  if (beyond2 <= 0) return 1;
  const double beyond = std::sqrt(beyond2);
  // The mean over both polarisations, with one division.
  const double across = ratio * cosine + beyond;
  const double along = cosine + ratio * beyond;
  return (square((ratio * cosine - beyond) * along) + square((cosine - ratio * beyond) * across)) /
         (2 * square(across * along));
}

Rgb metalReflectance(const Rgb& color, double cosine) {
  return color + (1 - color) * static_cast<float>(square(square(1 - cosine)) * (1 - cosine));
}

Vector diffuseDirection(const Vector& normal, Eigen::Array2d pick, Random& random) {
  while (random.unit() < fresnel(std::sqrt(pick.x()), 1 / kRefraction)) pick.x() = random.unit();
  return aroundAxis(normal, std::sqrt(pick.x()), pick.y());
}

double diffuseDensity(double cosine) {
  const auto passed = [](double at) { return 1 - fresnel(at, 1 / kRefraction); };
  static const double total = std::numbers::pi * meanOverHemisphere(passed);
  return cosine > 0 ? cosine * passed(cosine) / total : 0;
}

Facets::Facets(const Vector& normal, const Vector& toViewer, double roughness)
    : normal_(normal), toViewer_(toViewer), slope_(roughness * roughness) {}

bool Facets::isMirror() const { return slope_ < 1e-4; }

Vector Facets::sample(Random& random) const {
  if (isMirror()) return normal_;
  // Stretched to a slope of 1, the facets are a ball, which mirrors into an even cap of directions.
  const auto stretched = [&](const Vector& v) {
    const Vector way = slope_ * v + ((1 - slope_) * v.dot(normal_)) * normal_;
    return Vector(way * (1 / (way.norm() + math::kTiny)));
  };
  const Vector viewer = stretched(toViewer_);
  const double cosine = random.between(1, -viewer.dot(normal_));
  return stretched(viewer + aroundAxis(normal_, cosine, random.unit()));
}

double Facets::mirrorDensity(const Vector& direction) const {
  const double slope2 = slope_ * slope_;
  const double facet = (direction + toViewer_).normalized().dot(normal_);
  const double viewer = toViewer_.dot(normal_);
  const double distribution =
      slope2 / (std::numbers::pi * square(1 + (slope2 - 1) * facet * facet));
  return distribution / (2 * (viewer + std::sqrt(slope2 + (1 - slope2) * viewer * viewer)));
}

const std::array<float, 256>& collisionAlbedos() {
  static const auto table = [] {
    std::array<float, 256> albedos{};
    for (std::size_t code = 1; code < albedos.size(); ++code) {
      double low = 0;
      double high = 1;
      while (high - low > 1e-8) {
        const double middle = (low + high) / 2;
        (reflectanceOfSolid(middle) < linearFromSrgb(static_cast<std::uint8_t>(code)) ? low
                                                                                      : high) =
            middle;
      }
      albedos.at(code) = static_cast<float>(high);
    }
    return albedos;
  }();
  return table;
}

}  // namespace marble3d::optics
