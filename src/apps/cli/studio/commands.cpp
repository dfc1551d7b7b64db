#include "apps/cli/studio/commands.h"

namespace marble3d::cli {

Options withPlacementOptions(const Options& own) {
  return joined({own,
                 {{"--move", kTriple, "Moves the block of marble, in the scene's units"},
                  {"--turn", kTriple, "Turns the block by degrees about x, then y, then z"},
                  {"--scale", "S", "Scales the block: 2 makes the pattern twice as large",
                   fmt::format("{}", Placement().scale)},
                  {"--keep-coordinates", "",
                   "Leaves the mesh where it is, and does not fit it to the bounds"},
                  {"--up", "x|y|z", "The axis that is up in the mesh's file", "what it says"},
                  {"--units", "mm|cm|m|in", "The unit of the mesh's file", "what it says"}}});
}

Placement readPlacement(const Arguments& arguments) {
  const Placement usual;
  return {arguments.triple("--move").value_or(usual.move),
          arguments.triple("--turn").value_or(usual.turn),
          arguments.number("--scale").value_or(usual.scale),
          arguments.has("--keep-coordinates"),
          arguments.choice("--up",
                           Choices<UpAxis>{{"x", UpAxis::x}, {"y", UpAxis::y}, {"z", UpAxis::z}}),
          arguments.choice("--units", Choices<LengthUnit>{{"mm", LengthUnit::millimeters},
                                                          {"cm", LengthUnit::centimeters},
                                                          {"m", LengthUnit::meters},
                                                          {"in", LengthUnit::inches}})};
}

}  // namespace marble3d::cli
