#include "apps/cli/studio/commands.h"

#include <marble3d/studio_choices.h>

namespace marble3d::cli {

Options withPlacementOptions(const Options& own) {
  return joined(
      {own,
       {{"--move", kTriple, "Moves the block of marble relative to the mesh, in the scene's units"},
        {"--turn", kTriple, "Rotates the block of marble about x, then y, then z, in degrees"},
        {"--scale", "S", "Scales the block of marble: 2 makes the pattern twice as large",
         fmt::format("{}", Placement().scale)},
        {"--keep-coordinates", "",
         "Uses the mesh's own coordinates, without centring and scaling the mesh to fit the "
         "scene's bounds"},
        {"--up", "x|y|z", "The up axis of the mesh file", "as stated in the file"},
        {"--units", "mm|cm|m|in", "The length unit of the mesh file", "as stated in the file"}}});
}

Placement readPlacement(const Arguments& arguments) {
  const Placement usual;
  return {arguments.triple("--move").value_or(usual.move),
          arguments.triple("--turn").value_or(usual.turn),
          arguments.number("--scale").value_or(usual.scale),
          arguments.has("--keep-coordinates"),
          arguments.choice<UpAxis>("--up"),
          arguments.choice<LengthUnit>("--units")};
}

}  // namespace marble3d::cli
