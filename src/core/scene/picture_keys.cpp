#include "core/scene/picture_keys.h"

#include "core/scene/across.h"
#include "core/scene/key_types.h"

namespace marble3d {
namespace {

Vector readUp(Keys& keys, const Vector& normal) {
  if (keys.has("up")) return readAcross(keys, "up", "normal", normal);
  const Vector usual = across(keys.direction("up"), normal);
  // A picture that lies flat keeps x to its right.
  return usual.norm() > 1e-6 ? usual.normalized()
                             : normal.cross(keys.setting().frame.rotation.col(0)).normalized();
}

/// The greatest width at which a picture stays within one tile. `tall` is its height over its
/// width.
double roomFor(const Keys& keys, const Tiling& tiling, const Vector& right, const Vector& up,
               double tall) {
  const bool isTurnedAtRandom = keys.originOfDirection("up") == Keys::Origin::random ||
                                keys.originOfDirection("normal") == Keys::Origin::random;
  double room = INFINITY;
  for (int axis = 0; axis < 3; ++axis) {
    double extent = std::abs(right[axis]) + tall * std::abs(up[axis]);
    if (tiling.periods()[axis] == 0 || extent < 1e-9) continue;
    if (isTurnedAtRandom) extent = std::hypot(1, tall);
    room = std::min(room, tiling.periods()[axis] / extent);
  }
  return room * (1 + 2 * Tiling::kSlack);  // A seamless picture is exactly as wide as the tile.
}

}  // namespace

std::vector<KeyInfo> pictureKeys() {
  using namespace key;
  return {
      of(Kind::picture, "file", kRequired,
         "A PNG or a JPEG: its name, relative to the scene file, or a `data:` URI."),
      center(),
      length("width", "1", "The picture's width. Its height follows from its proportions."),
      direction("normal", "z", "The direction from the picture towards someone who reads it."),
      direction(
          "up", "y",
          "The direction of the picture's top. Only the part at right angles to `normal` counts."),
      length("thickness", kOptional,
             "How deep the picture is along `normal`, centred on `center`. By default it runs "
             "right through the stone.")};
}

steps::Decal readDecal(Keys& keys, Expansion& scene, bool asStencil) {
  const Tiling& tiling = scene.tiling();
  steps::Decal decal;
  decal.texels = scene.picture(keys, asStencil);
  const Eigen::Vector2d pixels = decal.texels.levels().front().size.cast<double>();
  const double tall = pixels.y() / pixels.x();
  const Vector normal =
      keys.has("thickness") ? keys.direction("normal") : tiling.squareAxis(keys, "normal");
  const Vector up = readUp(keys, normal);
  const Vector right = up.cross(normal);
  const double width = tiling.within(keys, "width", keys.drawLength("width"),
                                     roomFor(keys, tiling, right, up, tall));
  decal.perColumn = right * (pixels.x() / width);
  decal.perRow = -up * (pixels.x() / width);
  decal.frame = {keys.point("center"),
                 {{right, -width / 2, width / 2}, {up, -tall * width / 2, tall * width / 2}}};
  if (keys.has("thickness")) {
    const double half = keys.length("thickness") / 2;
    decal.frame.slabs.push_back({normal, -half, half});
  }
  if (!tiling.fitBlock(decal.frame)) {
    keys.refuseAt(
        "thickness",
        "this slanting picture cannot tile, because it would overlap its own copies; make "
        "it thinner or narrower",
        Diagnostic::Kind::tiling);
  }
  return decal;
}

}  // namespace marble3d
