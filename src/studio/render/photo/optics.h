// What light does at a dielectric's surface, and inside it.
#pragma once

#include "core/base/random.h"
#include "studio/render/preview/lights.h"

namespace marble3d::optics {

/// The share that a smooth surface reflects. `ratio` is the index that the light leaves over the
/// one that it would enter.
double fresnel(double cosine, double ratio);

/// The share that a metal of this colour reflects, by Schlick's approximation.
Rgb metalReflectance(const Rgb& color, double cosine);

/// Light that comes out from under the surface, having lost all memory of its direction there.
/// `pick` is in the unit square. Evenly spread picks give nearly evenly spread directions.
Vector diffuseDirection(const Vector& normal, Eigen::Array2d pick, Random& random);
/// The probability density of a diffuse direction, per steradian.
double diffuseDensity(double cosine);

/// The microfacets of a rough surface, by the GGX distribution, that are seen from one direction.
/// Light that other facets would block is kept, so that no energy is lost at any roughness.
class Facets {
 public:
  Facets(const Vector& normal, const Vector& toViewer, double roughness);

  [[nodiscard]] bool isMirror() const;
  [[nodiscard]] Vector sample(Random& random) const;
  /// For each steradian, of the directions in which the sampled facets mirror the viewer.
  [[nodiscard]] double mirrorDensity(const Vector& direction) const;

 private:
  Vector normal_;
  Vector toViewer_;
  double slope_;  ///< GGX's alpha.
};

/// For each 8-bit sRGB level, the single-scattering albedo that gives a solid that colour.
const std::array<float, 256>& collisionAlbedos();

}  // namespace marble3d::optics
