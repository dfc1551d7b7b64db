#include "cli/studio/commands.h"

#include "base/text.h"
#include "volume/fields.h"

namespace marble3d::cli {
namespace {

std::vector<int> hiddenInks(const Arguments& arguments, const Scene& scene) {
  if (!arguments.has("--hide")) return {};
  const std::string& names = arguments.text("--hide");
  const bool isOneName = std::ranges::count(scene.inks(), names, &Ink::name) > 0;
  std::vector<int> inks;
  for (const std::string_view name : split(names, isOneName ? '\0' : ','))
    inks.push_back(inkNamed(scene, name));
  return inks;
}

}  // namespace

Options withPlacementOptions(Options own) {
  own.insert(own.end(),
             {{"--move", kTriple, "Moves the block of marble, in the scene's units"},
              {"--turn", kTriple, "Turns the block by degrees about x, then y, then z"},
              {"--scale", "S", "Scales the block: 2 makes the pattern twice as large [1]"},
              {"--keep-coordinates", "",
               "Leaves the mesh where it is, and does not fit it to the bounds"}});
  return own;
}

Placement readPlacement(const Arguments& arguments) {
  return {!arguments.has("--keep-coordinates"), arguments.triple("--move", Vector::Zero()),
          arguments.triple("--turn", Vector::Zero()), arguments.positive("--scale", 1)};
}

bool isVolumeMode(const Arguments& arguments) {
  return arguments.choice("--mode", {"surface", "volume"}) == 1;
}

ColorSource readSource(const Arguments& arguments, const Input& input,
                       std::optional<std::uint64_t> seed) {
  if (input.isStored() && !seed && !arguments.has("--hide")) return ColorSource(input.voxels());
  const Scene scene = seed ? withSeed(input.scene(), *seed) : input.scene();
  return ColorSource(
      Marble(SceneData::hiding(scene, hiddenInks(arguments, scene)), input.quality()));
}

}  // namespace marble3d::cli
