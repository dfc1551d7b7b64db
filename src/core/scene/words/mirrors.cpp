#include <bit>

#include "core/scene/across.h"
#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr std::size_t kMostSectors = 360;

/// The mirrors that fold a whole turn into the half sector that lies beside the first mirror. Each
/// halves what is left, so there are few.
std::vector<Vector> kaleidoscope(const Vector& normal, const Vector& axis, unsigned sectors) {
  const Vector edge = axis.cross(normal);
  std::vector<Vector> normals{normal};
  for (unsigned halves = std::bit_ceil(sectors) / 2; halves > 0; halves /= 2) {
    const double angle = std::numbers::pi * halves / sectors;
    const Vector tilted = std::sin(angle) * edge - std::cos(angle) * normal;
    // A mirror along an axis must have no rounding across it.
    normals.emplace_back((tilted.array().abs() < 1e-12).select(0, tilted));
  }
  return normals;
}

/// The sectors of a tiling kaleidoscope must fit the box, as the turns of a `turn` must.
unsigned readSectors(Keys& keys, const Tiling& tiling, const Vector& axis) {
  const int count = keys.count("count");
  int along = 0;
  axis.cwiseAbs().maxCoeff(&along);
  const bool isAligned = pointsAlong(Vector::Unit(along), axis.cwiseAbs());
  const int stops = !tiling.tiles() ? 0 : isAligned ? tiling.stopsAbout(along) : 2;
  if (stops == 0 || stops % count == 0) return count;
  const int nearest = std::min(stops, count == 3 ? 4 : count);
  if (keys.originOf("count") == Keys::Origin::fixed)
    tiling.reject(keys, "count", {{"count", std::to_string(nearest)}});
  return nearest;
}

/// A kaleidoscope's first mirror, which holds its axis.
Vector readNormalAcross(Keys& keys, const Tiling& tiling, const Vector& axis) {
  const Eigen::Matrix3d& turned = keys.setting().frame.rotation;
  const Vector written = keys.has("normal") ? readAcross(keys, "normal", "axis", axis)
                                            : turned * perpendicular(turned.transpose() * axis);
  Vector nearest = tiling.nearestSquareAxis(across(written, axis).normalized());
  if (!(std::abs(nearest.dot(axis)) < Tiling::kSlack)) nearest = perpendicular(axis);
  if (keys.originOfDirection("normal") == Keys::Origin::fixed && !pointsAlong(nearest, written))
    tiling.reject(keys, "normal", {{"normal", asTyped(nearest)}});
  return nearest;
}

void expandMirror(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  steps::Mirror mirror;
  mirror.center = keys.point("center");
  if (keys.has("count")) {
    const Vector axis = tiling.squareAxis(keys, "axis");
    mirror.normals =
        kaleidoscope(readNormalAcross(keys, tiling, axis), axis, readSectors(keys, tiling, axis));
  } else {
    mirror.normals = {tiling.squareAxis(keys, "normal")};
  }
  std::vector<Vector> reflected;
  for (const Vector& normal : mirror.normals) {
    const double halfDepth = tiling.sides().dot(normal.cwiseAbs()) / 2;
    mirror.approach = std::max(mirror.approach, halfDepth + std::abs(mirror.center.dot(normal)));
  }
  const math::Lattice all = tiling.ofPoint();
  for (const math::Lattice::Axis& side : all.axes()) {
    const auto reflects = [&](const Vector& normal) { return normal.dot(side.period) != 0; };
    if (std::ranges::any_of(mirror.normals, reflects)) reflected.push_back(side.period);
  }
  mirror.copies = math::Lattice(reflected);
  if (const double done = keys.setting().done; done > 0 && done < 1 && !reflected.empty()) {
    for (const Vector& period : reflected) {
      int axis = 0;
      period.cwiseAbs().maxCoeff(&axis);
      scene.stopTilingAlong(axis);
    }
    keys.setting().report->remark(
        keys.findingAt("normal", Diagnostic::Kind::adjusted,
                       "part way through this mirror, the scene does not tile across it"),
        Diagnostic::Severity::note);
  }
  scene.add(keys, std::move(mirror));
}

}  // namespace

Words mirrorWords() {
  using namespace key;
  return {

      {{"mirror",
        "Makes older paint symmetric: replaces one side of a plane with the reflection of the "
        "other, or makes a kaleidoscope.",
        "{count: 2}",
        {direction("normal", "x",
                   "Points from the mirror to the side that is kept. In a kaleidoscope, only the "
                   "part at right angles to `axis` counts."),
         center(),
         count(kMostSectors, "count", kOptional,
               "Makes a kaleidoscope of this many identical sectors, each symmetric about its own "
               "middle. Without `count` there is one mirror."),
         onlyWith("count",
                  direction("axis", "z", "The axis that the kaleidoscope's sectors go around."))}},
       expandMirror},
  };
}

}  // namespace marble3d
