// The carving, the floor, the lights and the camera: all of a picture but the marble.
#pragma once

#include "raytrace/lights.h"
#include "sampling/grid.h"

namespace marble3d {

/// What a ray meets.
struct Spot {
  enum class Kind : std::uint8_t { nothing, floor, carving };

  Kind kind = Kind::nothing;
  Vector point = Vector::Zero();
  Vector normal = Vector::UnitY();
  Vector facing = Vector::UnitY();
};

class Stage {
 public:
  /// A carving of less opacity casts a paler shadow.
  Stage(const Carving& carving, const Shot& shot, float opacity);

  [[nodiscard]] const Carving& carving() const { return *carving_; }
  [[nodiscard]] const Shot& shot() const { return shot_; }
  [[nodiscard]] const Lights& lights() const { return lights_; }

  /// Pixel (0, 0) has its centre at (0, 0).
  [[nodiscard]] Ray rayThrough(const Vector& pixel) const;
  [[nodiscard]] Spot spotOn(const Ray& ray) const;

  /// The background, darkened by the floor's shadow. If it is clear, the shadow goes into its
  /// alpha.
  [[nodiscard]] LinearColor backdrop(const Size& pixel, const Spot& spot,
                                     const Visibility& visible) const;

  /// Roughly what a ray sees that has come out of the carving.
  [[nodiscard]] LinearColor beyond(const Ray& ray) const;

 private:
  [[nodiscard]] Spot floorOn(const Ray& ray) const;
  [[nodiscard]] LinearColor shadowed(float shadow) const;

  const Carving* carving_;
  Shot shot_;
  Lights lights_;
  Eigen::Matrix3d orientation_;
  double pixelSide_;
  LinearColor background_;
  float shadowStrength_;
};

/// The visibility of the lights over a tile of pixels. Each pixel casts a few rays, and borrows
/// those of its neighbours on the same surface, which takes away their noise.
class ShadowMap {
 public:
  ShadowMap(const Stage& stage, const Region& tile);

  [[nodiscard]] Visibility at(const Size& pixel, const Spot& spot) const;

 private:
  struct Entry {
    Spot spot;
    Visibility visible;
  };

  [[nodiscard]] Visibility measure(const Size& pixel, const Spot& spot) const;

  const Stage* stage_;
  Region region_;
  std::vector<Entry> entries_;
};

}  // namespace marble3d
