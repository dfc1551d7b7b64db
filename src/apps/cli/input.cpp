#include "apps/cli/input.h"

namespace marble3d::cli {

Options withSceneOptions(const Options& own) {
  return joined(
      {{required("SCENE", "",
                 "A scene file, a built-in scene from 'marble3d list', or a stored .vti or .pvti "
                 "volume")},
       own,
       {{"--samples", "N",
         "Anti-aliasing: the number of samples along each axis of a voxel or pixel. 1 turns it off",
         "edges are anti-aliased adaptively"},
        {"--seed", "N", "Picks another random variation of the scene"},
        {"--until", "T", "Stops the scene part way: 2.5 runs two steps and half of the third"},
        {"--method", "M",
         "Overrides how the flow of every stroke, line and circle is computed: exact is the true "
         "flow, and euler and symmetric are the approximations in Jaffer's article"},
        {"--palette", "P",
         "Recolours the inks from a built-in palette, a palette file, or a photograph's main "
         "colours"},
        {"--precise", "",
         "Computes in double precision with no shortcuts, which is much slower"}}});
}

SceneOptions readSceneOptions(const Arguments& arguments) {
  SceneOptions options{arguments.seed("--seed"), arguments.choice<Method>("--method")};
  options.until = arguments.number("--until");
  if (arguments.has("--palette")) options.paletteFile = arguments.path("--palette");
  return options;
}

SolidTexture openTexture(const Arguments& arguments, const Monitor& monitor) {
  const SceneOptions options = readSceneOptions(arguments);
  Quality quality{.precise = arguments.has("--precise")};
  quality.samples = arguments.count("--samples").value_or(quality.samples);

  SolidTexture texture = SolidTexture::open(arguments.path("SCENE"), options, quality);
  if (monitor.note && !texture.isStored()) {
    for (const std::string& note : texture.scene().notes()) monitor.note(note);
  }
  return texture;
}

void refuseSamples(const Arguments& arguments) {
  if (arguments.count("--samples") > 1) {
    throw InputError(
        "--samples is for voxels and pixels, but this command takes single points; leave it out");
  }
}

}  // namespace marble3d::cli
