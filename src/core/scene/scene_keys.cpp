// The keys at the top of a scene, and those of an ink.
#include <fmt/core.h>
#include <marble3d/types.h>

#include "core/scene/key_types.h"

namespace marble3d {
namespace {

KeyInfo translucencyKey(key::Text fallback, key::Text help) {
  KeyInfo translucency = key::distance("translucency", fallback, help);
  translucency.min = 0;
  return translucency;
}

KeyInfo inksKey() {
  using namespace key;
  KeyInfo inks = of(
      Kind::inkMap, "inks", "{}",
      "The scene's named inks. Each is a colour, or a map with a `color` and material properties.");
  inks.keys = {
      of(Kind::color, "color", kRequired,
         "The ink's colour: hex in quotes, a CSS name, or three numbers for red, green and blue."),
      fraction("opacity", "1",
               "How opaque the ink is. The opacity becomes the alpha of its voxels."),
      fraction(
          "roughness", fmt::format("{}", Ink::kPolished),
          "How rough the ink's surface is in renders and materials: 0 is a mirror, and 1 is matt."),
      fraction("metallic", "0",
               "How metallic the ink is in renders and materials: 0 is stone, and 1 is metal."),
      translucencyKey(kOptional,
                      "Subsurface scattering in path-traced renders (photo mode): the mean "
                      "distance that light travels in the ink before it scatters. 0 is opaque. By "
                      "default the ink has the scene's `translucency`."),
      distance("relief", "0",
               "How far the ink stands out of a cut face, in normal and height maps. A negative "
               "value makes a pit.")};
  return inks;
}

KeyInfo boundsKey() {
  using namespace key;
  KeyInfo bounds = of(Kind::map, "bounds", "{min: [-1, -1, -1], max: [1, 1, 1]}",
                      "The box that a volume fills, given by its corners `min` and `max`.");
  bounds.keys = {point("min", kRequired, "The corner of the box with the lowest x, y and z."),
                 point("max", kRequired, "The corner of the box with the highest x, y and z.")};
  return bounds;
}

KeyInfo tileKey() {
  KeyInfo tile = key::of(key::Kind::axes, "tile", "false",
                         "Makes the texture seamless, so that the box repeats: `true` for all "
                         "three axes, or a list such as `[x, y]`.");
  tile.choices = {"x", "y", "z"};
  return tile;
}

}  // namespace

const std::vector<KeyInfo>& sceneKeys() {
  using namespace key;
  static const std::vector<KeyInfo> keys{
      count(1, "version", "1", "The version of the scene format."),
      boundsKey(),
      of(Kind::seed, "seed", "0", "Picks one variation of everything in the scene that is random."),
      tileKey(),
      inksKey(),
      of(Kind::palette, "palette", kOptional,
         "The colours that a step uses when its inks are `palette`: a built-in palette's name, a "
         "palette file beside the scene, or a list of colours."),
      translucencyKey("0",
                      "The translucency of every ink that does not set its own. It affects "
                      "path-traced renders (photo mode), and changes no voxel."),
      of(Kind::ink, "background", "white", "The ink that fills the fluid before the first step."),
      of(Kind::steps, "steps", "[]", "What happens to the fluid, in order.")};
  return keys;
}

}  // namespace marble3d
