// What pressure does to a rock.
#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr double kMostStretch = 100;

void expandStretch(Keys& keys, Expansion& scene) {
  const steps::Stretch stretch{keys.point("center"), keys.direction("axis"), keys.number("factor")};
  if (scene.tiling().tiles() && stretch.factor != 1) {
    keys.refuseAt("factor",
                  "'stretch' cannot tile, because it changes the length after which older paint "
                  "repeats; use 'fold', or leave out 'tile'",
                  Diagnostic::Kind::tiling);
  }
  scene.add(keys, stretch);
}

}  // namespace

Words strainWords() {
  using namespace key;
  return {

      {{"stretch",
        "Lengthens or flattens everything along an axis, and keeps its volume. It cannot tile.",
        "{axis: y, factor: 0.4}",
        {direction("axis", "x", "The direction in which lengths are multiplied by `factor`."),
         between(1 / kMostStretch, kMostStretch, "factor", kRequired,
                 "Above 1, shapes are drawn out into threads. Under 1 they are flattened, which "
                 "gives foliation and lens-shaped pieces."),
         center()}},
       expandStretch},
  };
}

}  // namespace marble3d
