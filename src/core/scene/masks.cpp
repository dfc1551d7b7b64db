#include "core/scene/masks.h"

#include "core/base/text.h"
#include "core/scene/cloud_keys.h"
#include "core/scene/expansion.h"
#include "core/scene/key_types.h"
#include "core/scene/picture_keys.h"
#include "core/scene/swept_path.h"

namespace marble3d {
namespace {

double fadeOf(Keys& mask) { return mask.number("fade") / mask.setting().units.halfSide; }

steps::Ball readBall(Keys& mask, const Tiling& tiling) {
  return {mask.point("center"), mask.length("radius"), fadeOf(mask), tiling.ofPoint()};
}

/// A box turns with an outer pattern.
steps::Block readBox(Keys& mask, const Tiling& tiling) {
  const Vector from = mask.point("min");
  const Vector to = mask.point("max");
  const Eigen::Matrix3d& axes = mask.setting().frame.rotation;
  steps::Block box{(from + to) / 2, {}, fadeOf(mask)};
  for (int axis = 0; axis < 3; ++axis) {
    const double half = std::abs((to - from).dot(axes.col(axis))) / 2;
    if (half < 1e-12) mask.refuseAt("max", "'max' must differ from 'min' along every axis");
    if (box.fade > 2.2 * half) {
      mask.note("fade", fmt::format("the box is thinner along {0} than its 'fade', so the paint is "
                                    "faint even in its middle; extend the box along {0}",
                                    "xyz"[axis]));
    }
    box.slabs.push_back({axes.col(axis), -half, half});
  }
  if (!tiling.fitBlock(box)) {
    mask.refuseAt("max",
                  "this box cannot tile once its pattern has turned it, because it would overlap "
                  "its own copies; make it smaller",
                  Diagnostic::Kind::tiling);
  }
  return box;
}

steps::Block readSide(Keys& mask, const Tiling& tiling) {
  const Vector side = mask.direction("side");
  const bool isRandom = mask.originOfDirection("side") == Keys::Origin::random;
  if (tiling.tiles() && (isRandom || !tiling.periods().cwiseProduct(side).isZero(1e-9))) {
    mask.refuseAt("side",
                  "one side of a plane cannot tile, because it does not repeat; mask with a box, "
                  "from 'min' to 'max'",
                  Diagnostic::Kind::tiling);
  }
  return {mask.point("through"), {{side}}, fadeOf(mask)};
}

steps::Ribbon readRibbon(Keys& mask, Expansion& scene) {
  const SweptPath path(mask, scene);
  const std::vector<double> radii(path.points().size(),
                                  path.fitted("radius", mask.drawLength("radius")));
  const double fade = fadeOf(mask) > 0 ? path.fitted("fade", {fadeOf(mask)}) : 0;
  return {path.curvesOf({path.through(path.points(), radii)}), fade};
}

steps::Clouds readCloudMask(Keys& mask, const Expansion& scene) {
  Keys keys = mask.nested("clouds");
  if (keys.has("seed")) {
    Keys::Setting shared = keys.setting();
    shared.random = Random(scene.seed()).fork("where").fork(keys.seed("seed"));
    keys.readWith(shared);
  }
  steps::Clouds clouds = readClouds(keys, scene.tiling());
  // The noise changes by about 1 across a cell, and an edge is twice `softness` wide in the noise.
  clouds.softness = std::hypot(clouds.softness, fadeOf(mask) / clouds.cells.size() / 2);
  return clouds;
}

steps::Decal readStencil(Keys& mask, Expansion& scene) {
  Keys keys = mask.nested("picture");
  steps::Decal stencil = readDecal(keys, scene, true);
  stencil.frame.fade = fadeOf(mask);
  return stencil;
}

/// The key that tells which shape a mask has.
std::string shapeOf(const Keys& mask) {
  std::vector<std::string> written;
  for (const char* key :
       {mask.has("path") ? "path" : "radius", "min", "side", "clouds", "picture"}) {
    if (mask.has(key)) written.emplace_back(key);
  }
  if (written.empty()) {
    mask.refuseAt(
        "radius",
        "a mask needs a shape: 'radius', 'min' and 'max', 'side', 'path', 'clouds' or 'picture'",
        Diagnostic::Kind::missingKey);
  }
  if (written.size() > 1) {
    mask.refuseAt(written[1], fmt::format("a mask has one shape, so '{}' does not go with '{}'; to "
                                          "combine masks, write a list of them",
                                          written[1], written[0]));
  }
  return written.front();
}

steps::Step readMask(Keys& mask, Expansion& scene) {
  const std::string shape = shapeOf(mask);
  const auto where = [&]<class Shape>(Shape own) -> steps::Step {
    return steps::Where<Shape>{std::move(own), mask.flag("invert")};
  };
  if (shape == "radius") return where(readBall(mask, scene.tiling()));
  if (shape == "path") return where(readRibbon(mask, scene));
  if (shape == "min") return where(readBox(mask, scene.tiling()));
  if (shape == "side") return where(readSide(mask, scene.tiling()));
  if (shape == "picture") return where(readStencil(mask, scene));
  return where(readCloudMask(mask, scene));
}

KeyInfo cloudsKey() {
  using namespace key;
  KeyInfo clouds =
      of(Kind::map, "clouds", kOptional,
         "Keeps the paint to irregular patches, shaped as those of the step `clouds`.");
  clouds.keys =
      joined({cloudKeys(),
              {of(Kind::seed, "seed", kOptional,
                  "Masks with the same seed and `size` have the same patches, in any step. "
                  "By default the patches come from the step's random numbers.")}});
  return clouds;
}

std::vector<KeyInfo> maskKeys() {
  using namespace key;
  KeyInfo fade =
      distance("fade", "0", "The width of the mask's soft edge, which is centred on its boundary.");
  fade.min = 0;
  KeyInfo picture =
      of(Kind::map, "picture", kOptional,
         "Keeps the paint to a picture's alpha or, if the picture is opaque, to its dark parts.");
  picture.keys = pictureKeys();
  return {
      length("radius", kOptional,
             "Keeps the paint to a ball of this radius or, with `path`, to within this distance of "
             "the path."),
      onlyWith("radius", center()),
      point("min", kOptional, "Keeps the paint to a box, which has this corner."),
      onlyWith("min", point("max", kRequired, "The corner of the box that is opposite `min`.")),
      direction("side", kOptional, "Keeps the paint to the side of a plane that this points to."),
      onlyWith("side", point("through", kOptional,
                             "A point on that plane. By default it is the middle of the bounds or, "
                             "inside a pattern, the position of each copy.")),
      of(Kind::points, "path", kOptional,
         "Keeps the paint to within `radius` of the smooth curve through these points."),
      onlyWith("path", direction("axis", "z", "The direction along which that curve is swept.")),
      cloudsKey(),
      picture,
      fade,
      of(Kind::flag, "invert", "false", "Keeps the paint to the outside of the shape instead.")};
}

}  // namespace

const KeyInfo& whereKey() {
  static const KeyInfo where = [] {
    KeyInfo own =
        key::of(key::Kind::maps, "where", key::kOptional,
                "A mask that keeps the paint to a region, such as `{side: -x, fade: 0.3}`. "
                "A list of masks keeps it to where they all overlap.");
    own.keys = maskKeys();
    return own;
  }();
  return where;
}

std::vector<steps::Step> readMasks(Keys& keys, Expansion& scene) {
  std::vector<steps::Step> masks;
  if (!keys.has("where")) return masks;
  for (Keys& mask : keys.nestedList("where")) {
    keys.setting().report->attempt([&] {
      masks.push_back(readMask(mask, scene));
      mask.finish();
    });
  }
  return masks;
}

bool hasRandomMask(const Node& where) {
  const Node* clouds = where.find("clouds");
  return (clouds != nullptr && clouds->find("seed") == nullptr) ||
         std::ranges::any_of(where.items, [](const Node* item) {
           return plainSpelling(item->text) == "random" || hasRandomMask(*item);
         });
}

}  // namespace marble3d
