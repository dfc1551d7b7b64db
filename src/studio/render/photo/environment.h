#pragma once

#include "studio/render/photo/panorama.h"

namespace marble3d {

/// A panorama whose lamps can be aimed at. Only what is brighter than its mean counts as a lamp:
/// rays that go their own way find the rest, and in even light they do so with no noise.
class Environment {
 public:
  explicit Environment(Panorama panorama);

  struct Arrival {
    Vector direction;  ///< Towards the light.
    Rgb radiance;
    double density;  ///< With which towardsLamp() picks it, for each steradian.
  };

  [[nodiscard]] Arrival from(const Vector& direction) const;
  /// `pick` is from 0 to 1. Evenly spread picks give evenly spread light. Null if there is no lamp.
  [[nodiscard]] const Arrival* towardsLamp(double pick) const;

  /// The radiance of white, level ground that nothing shades.
  [[nodiscard]] const Rgb& onGround() const { return onGround_; }

 private:
  void aimAtLamps();
  [[nodiscard]] Rgb meanOver(const PictureSize& cell) const;
  [[nodiscard]] Arrival arrival(const Eigen::Array2d& place, const Vector& direction) const;

  Panorama panorama_;
  PictureSize cells_;
  std::vector<float> chances_;  ///< The probability of sampling each cell.
  std::vector<Arrival> aims_;   ///< Directions that are spread over the cells by those chances.
  Rgb onGround_ = Rgb::Zero();
};

}  // namespace marble3d
