// What pressure does to a rock.
#include "core/scene/across.h"
#include "core/scene/expansion.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr double kMostStretch = 100;
constexpr std::size_t kMostFoldOctaves = 8;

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

/// Makes folds differ from each other, by slow swings that repeat with the box.
class FoldVariation {
 public:
  FoldVariation(const Tiling& tiling, const Vector& frequency, const Vector& direction)
      : frequency_(frequency),
        cycles_(static_cast<double>(tiling.cyclesPerRepeat(frequency))),
        alongCrests_(frequency.cross(direction)) {
    if (!tiling.periods().cwiseProduct(alongCrests_).isZero(1e-9)) alongCrests_.setZero();
  }

  /// The nearest multiple of the largest folds' frequency that tiles.
  [[nodiscard]] double fitted(double multiple) const {
    return cycles_ > 0 ? std::max(std::round(multiple * cycles_), 1.0) / cycles_ : multiple;
  }

  /// For folds that have this multiple of that frequency.
  void vary(steps::FoldTrain& train, double multiple, double uneven, Random& random) const {
    const auto swing = [&](double amount, double slowest, double fastest) -> steps::Swing {
      const Vector lengthwise = fitted(multiple * random.between(slowest, fastest)) * frequency_;
      const Vector sideways = multiple * random.between(-0.3, 0.3) * alongCrests_;
      return {uneven * amount, lengthwise + sideways, random.unit()};
    };
    // The drifts together are too gentle to make the phase run backward.
    train.drifts = {swing(0.25, 0.17, 0.27), swing(0.11, 0.4, 0.7)};
    train.swells = {swing(0.45, 0.13, 0.25), swing(0.3, 0.3, 0.6)};
  }

 private:
  Vector frequency_;
  double cycles_;
  Vector alongCrests_;
};

void expandFold(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  const Vector frequency =
      tiling.frequency(keys, "axis", {"wavelength", {keys.drawLength("wavelength")}});
  const Vector center = keys.point("center");
  const double amplitude = keys.distance("amplitude");
  const double phase = keys.turns("phase");
  const double uneven = keys.number("uneven");
  const int octaves = keys.count("octaves");
  steps::Fold fold{.direction = readAcross(keys, "direction", "axis", frequency.normalized()),
                   .sharpness = keys.number("sharpness"),
                   .trains = {}};
  const FoldVariation variation(tiling, frequency, fold.direction);
  for (int octave = 0; octave < (uneven > 0 ? octaves : 1); ++octave) {
    // Each size has this many folds for one of the size before, and limbs about half as steep.
    constexpr double kSmaller = 3.3;
    Random random = keys.random("folds").fork(octave);
    const double multiple = variation.fitted(std::pow(kSmaller, octave));
    const double share = octave == 0 ? 1 : 0.6 * uneven / multiple;
    steps::FoldTrain& train = fold.trains.emplace_back();
    train.crests = {share * amplitude, multiple * frequency, octave == 0 ? phase : random.unit()};
    if (uneven > 0) variation.vary(train, multiple, uneven, random);
    train.crests.phase -= train.crests.frequency.dot(center);
    for (std::vector<steps::Swing>* swings : {&train.drifts, &train.swells}) {
      for (steps::Swing& swing : *swings) swing.phase -= swing.frequency.dot(center);
    }
  }
  scene.spend(keys, fold.trains.size());
  scene.add(keys, std::move(fold));
}

bool hasUnevenFolds(const Node& keys) {
  const Node* uneven = keys.find("uneven");
  return uneven != nullptr && uneven->number() != 0;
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
      {{"fold",
        "Bends the stone into folds, from round waves to chevrons.",
        "{axis: x, direction: y, amplitude: 0.2, wavelength: 1, sharpness: 0.7, uneven: 0.5}",
        {direction("axis", "x", "The direction in which one fold follows another."),
         direction("direction", kOptional,
                   "The direction in which the stone moves. Only the part at right angles to "
                   "`axis` counts. By default it is x, or y if the axis is x."),
         distance("amplitude", "0.1", "How far the stone moves to each side."),
         length("wavelength", "1", "The distance from one crest to the next."),
         fraction("sharpness", "0.5", "The shape of the folds: 0 is round, and 1 is chevrons."),
         fraction("uneven", "0",
                  "How much the folds differ in length and height, and how strong the smaller "
                  "folds that ride on them are. 0 gives identical folds, and no smaller ones."),
         count(kMostFoldOctaves, "octaves", "3",
               "The number of sizes of `uneven` folds. Each is about a third of the one before."),
         angle("phase", "0",
               "Shifts the folds along their axis, from `center`. 360 is one whole fold."),
         center()}},
       expandFold,
       hasUnevenFolds},
  };
}

}  // namespace marble3d
