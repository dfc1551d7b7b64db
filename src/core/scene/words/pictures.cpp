#include "core/scene/masks.h"
#include "core/scene/picture_keys.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

void expandPicture(Keys& keys, Expansion& scene) {
  const bool isStencil = keys.has("ink");
  steps::Decal decal = readDecal(keys, scene, isStencil);
  decal.ink = isStencil ? scene.ink(keys, "ink") : scene.inkOfPicture(keys);
  decal.strength = keys.number("strength");
  scene.add(keys, std::move(decal));
}

}  // namespace

Words pictureWords() {
  using namespace key;
  return {

      {{"picture", "Paints a picture, such as a logo or a photograph, through the stone.",
        // A letter M, of 16 by 12 pixels.
        "{ink: firebrick, width: 1.5, file: \"data:image/png;base64,"
        "iVBORw0KGgoAAAANSUhEUgAAABAAAAAMAQAAAABDnAAsAAAALUlEQVR42mP8z8DswcD05wHLv0MMB5iZ"
        "WBSYmBwYj8swMTAwMTAwK/Ax/mcAALcOCDQK3r1yAAAAAElFTkSuQmCC\"}",
        joined({pictureKeys(),
                {of(Kind::ink, "ink", kOptional,
                    "Makes the picture a stencil, which paints this ink by its alpha or, if it is "
                    "opaque, by its darkness. By default the picture paints its own colours."),
                 strength(), whereKey()}})},
       expandPicture},
  };
}

}  // namespace marble3d
