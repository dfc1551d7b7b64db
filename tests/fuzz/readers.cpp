#include "readers.h"

#include <marble3d/marble3d.h>

#include <stdexcept>

#include "base/input_file.h"
#include "csv/points_csv.h"
#include "scene/palette.h"
#include "volume/recipe.h"

namespace marble3d::test {
namespace {

void sampleIfSmall(const Scene& scene) {
  if (SceneData::of(scene).steps.size() > 6) return;
  const Marble marble(scene);
  const std::vector<Vector> points{scene.bounds().min,
                                   (scene.bounds().min + scene.bounds().max) / 2};
  for (const Sample& sample : marble.sample(points)) {
    if (!sample.origin.allFinite()) throw std::logic_error("a point came from nowhere");
  }
  for (const Vector& point : marble.forward(points)) {
    if (!point.allFinite()) throw std::logic_error("a point went nowhere");
  }
}

}  // namespace

void feed(std::string_view reader, std::string_view bytes) {
  try {
    if (reader == "scene") return sampleIfSmall(Scene::parse(bytes));
    if (reader == "palette") return void(parsePalette(bytes, "palette"));
    if (reader == "points") return void(parsePoints(decodeText(bytes, "points"), "points"));
    if (reader == "recipe") {
      const Recipe recipe{"palette: mine.gpl\nsteps: [drop: {radius: 1, ink: palette}]",
                          std::string(bytes)};
      const ParsedRecipe remake = parseRecipe(recipe, "recipe");
      return void(Marble(SceneData::read(remake.source), remake.quality));
    }
  } catch (const InputError&) {
    return;
  }
  throw std::invalid_argument("there is no such reader");
}

}  // namespace marble3d::test
