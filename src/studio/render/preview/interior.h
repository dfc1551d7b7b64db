// What is seen through a clear surface.
#pragma once

#include "core/texture/color_source.h"
#include "studio/render/preview/lights.h"
#include "studio/render/preview/ray_mesh.h"

namespace marble3d {

/// The refractive index of glass, and near enough that of polished stone.
constexpr double kRefraction = 1.5;

/// Ink of less alpha than this tints the light, as glass does, and does not scatter it as milk
/// does.
constexpr float kGlassy = 0.02F;

/// `ratio` is the index that the light leaves over the one that it enters. Where it cannot leave,
/// it is mirrored.
Vector refracted(const Vector& direction, const Vector& normal, double ratio);

struct InteriorRay {
  Ray inside;
  double length = 0;
  double phase = 0;  ///< From 0 to 1: where in each step to sample, so that neighbours differ.

  LinearColor met = LinearColor::Zero();  ///< All the ink on the way, lit.
  Rgb tint = Rgb::Ones();                 ///< What the nearly clear ink lets through.
};

/// Walks each ray through the solid, and fills in what it meets.
void lookThrough(const ColorSource& source, const RayMesh& mesh, const Lights& lights,
                 std::span<InteriorRay> rays);

}  // namespace marble3d
