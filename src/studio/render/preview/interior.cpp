#include "studio/render/preview/interior.h"

#include <numeric>

namespace marble3d {
namespace {

constexpr double kStride = 0.012;  // On the set, where the mesh has radius 1.

/// Darkens the ink where other ink lies between it and the lights.
void shadeInk(const ColorSource& source, const RayMesh& mesh, const Lights& lights,
              std::span<InteriorRay> rays, const std::vector<double>& depths) {
  constexpr int kProbes = 20;
  std::vector<std::size_t> inked;
  for (std::size_t n = 0; n < rays.size(); ++n) {
    if (rays[n].met[3] > 0.05F) inked.push_back(n);
  }
  for (int probe = 0; probe < kProbes; ++probe) {
    std::vector<Vector> points;
    for (const std::size_t n : inked) {
      const InteriorRay& ray = rays[n];
      // By turns, round the key light and round the way back out.
      const Vector axis = probe % 2 == 0 ? lights.keyDirection() : -ray.inside.direction;
      const double angle = 2.4 * probe + kRadiansPerTurn * ray.phase;
      const Vector aside = Eigen::AngleAxisd(angle, axis) * perpendicular(axis);
      const Vector start = ray.inside.at(depths[n] / ray.met[3] - kStride);
      const double distance = 0.02 + 0.008 * (probe + ray.phase);
      points.push_back(mesh.toScene() * (start + distance * (axis + (0.7 + probe % 2) * aside)));
    }
    const std::vector<LinearColor> found = source.colorsAt(points);
    for (std::size_t n = 0; n < inked.size(); ++n)
      rays[inked[n]].met.head<3>() *= 1 - 0.085F * found[n][3];
  }
}

}  // namespace

Vector refracted(const Vector& direction, const Vector& normal, double ratio) {
  const Vector sideways = ratio * across(direction, normal);
  if (sideways.squaredNorm() > 1) return mirroredIn(normal, direction);
  return sideways - std::sqrt(1 - sideways.squaredNorm()) * normal;
}

void lookThrough(const ColorSource& source, const RayMesh& mesh, const Lights& lights,
                 std::span<InteriorRay> rays) {
  const auto layersPerStride =
      static_cast<float>(kStride * mesh.toScene().linear().col(0).norm() /
                         (kOpacityDepth * toBox(source.bounds()).sizes().maxCoeff()));
  std::vector<Ray> inScene;
  for (const auto& [inside, length, phase, met, tint] : rays) {
    inScene.push_back({mesh.toScene() * inside.from, mesh.toScene().linear() * inside.direction});
  }
  std::vector<double> depths(rays.size());  // Each summed over its ink.
  std::vector<std::size_t> walking(rays.size());
  std::iota(walking.begin(), walking.end(), 0);
  std::vector<Vector> points;
  // Most of a clear body is one ink, so the last power is usually the next.
  std::pair<float, float> lastAlpha{0, 0};
  for (int step = 0; !walking.empty(); ++step) {
    const auto depthOf = [&](std::size_t n) { return (step + rays[n].phase) * kStride; };
    std::erase_if(walking, [&](std::size_t n) {
      return depthOf(n) > rays[n].length || rays[n].met[3] > 0.995F;
    });
    points.clear();
    for (const std::size_t n : walking) points.push_back(inScene[n].at(depthOf(n)));
    const std::vector<LinearColor> found = source.colorsAt(points);
    for (std::size_t i = 0; i < walking.size(); ++i) {
      const float alpha = std::min(found[i][3], 1.0F);
      if (alpha < 1e-3F) continue;
      if (alpha != lastAlpha.first) lastAlpha = {alpha, 1 - std::pow(1 - alpha, layersPerStride)};
      auto& [inside, length, phase, met, tint] = rays[walking[i]];
      if (alpha < kGlassy) {
        tint *= 1 - lastAlpha.second * (1 - found[i].head<3>() / alpha);
        continue;
      }
      const float share = (1 - met[3]) * lastAlpha.second;
      met += found[i] * LinearColor(tint[0], tint[1], tint[2], 1) * (share / alpha);
      depths[walking[i]] += share * depthOf(walking[i]);
    }
  }
  shadeInk(source, mesh, lights, rays, depths);
}

}  // namespace marble3d
