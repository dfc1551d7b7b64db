#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/scene/across.h"
#include "core/scene/expansion.h"
#include "core/scene/reach.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

bool isRandomDirection(const Keys& keys, std::string_view name) {
  return keys.originOfDirection(name) == Keys::Origin::random;
}

steps::Rake readRake(Keys& keys) {
  steps::Rake rake;
  rake.direction = keys.direction("direction");
  rake.distance = keys.distance("distance");
  rake.reach = readReach(keys);
  return rake;
}

void setBlades(const Tiling& tiling, const Vector& normal, steps::Rake& rake) {
  rake.bladeNormal = normal;
  rake.copies = tiling.ofPlane(normal);
}

/// Makes the tines blades, whose normal is the key `normalKey`. To tile, it is the normal that must
/// fit the box, and then the motion must lie across it.
void readBlades(Keys& keys, const Tiling& tiling, std::string_view normalKey, steps::Rake& rake) {
  const Vector wanted = readAcross(keys, normalKey, "direction", rake.direction);
  if (!tiling.tiles()) return setBlades(tiling, wanted, rake);

  const bool isNormalFixed = keys.originOfDirection(normalKey) == Keys::Origin::fixed;
  const Vector written = keys.has(normalKey) ? keys.direction(normalKey) : wanted;
  std::optional<Vector> normal;
  if (isRandomDirection(keys, "direction")) {
    normal = tiling.nearestNormal(written);
    if (isNormalFixed && !pointsAlong(normal.value(), written))
      tiling.reject(keys, normalKey, {{normalKey, asTyped(*normal)}});
  } else {
    normal = tiling.nearestNormal(wanted, rake.direction);
    if (!normal) {
      normal = tiling.nearestNormal(wanted).value();
      tiling.reject(
          keys, "direction",
          {{"direction", asTyped(across(rake.direction, *normal))}, {normalKey, asTyped(*normal)}});
    } else if (isNormalFixed && !pointsAlong(*normal, wanted)) {
      tiling.reject(keys, normalKey, {{normalKey, asTyped(*normal)}});
    }
  }
  const Vector motion = across(rake.direction, *normal);
  rake.direction = motion.norm() > 1e-6 ? motion.normalized() : perpendicular(*normal);
  setBlades(tiling, *normal, rake);
}

bool needlesFit(const Tiling& tiling, const Vector& direction, const math::Lattice& copies,
                double reach) {
  return staysApart(tiling, direction, reach) &&
         hasFewCopies(copies, steps::Rake::kPreciseCutoff, reach);
}

/// The direction of needles, for which their copies are far enough apart if that is possible.
Vector readNeedleAxis(Keys& keys, const Tiling& tiling, const Tiling::Accepts& prefers = {}) {
  const double reach = drawReach(keys).low;
  return tiling.axis(keys, "direction", [&](const Vector& axis) {
    return needlesFit(tiling, axis, tiling.ofLine(axis), reach) && (!prefers || prefers(axis));
  });
}

void fitNeedleReach(Keys& keys, const Tiling& tiling, steps::Rake& rake) {
  rake.reach = fitReach(keys, tiling, drawReach(keys), [&](double reach) {
    return needlesFit(tiling, rake.direction, rake.copies, reach);
  });
}

void readLoneNeedles(Keys& keys, const Tiling& tiling, steps::Rake& rake) {
  rake.direction = readNeedleAxis(keys, tiling);
  rake.copies = tiling.ofLine(rake.direction);
  const Vector side =
      tiling.isThin() ? tiling.shortestPeriod().normalized().cross(rake.direction) : Vector::Zero();
  if (side.norm() < Tiling::kSlack) return fitNeedleReach(keys, tiling, rake);
  if (needlesFit(tiling, rake.direction, rake.copies, rake.reach)) return;
  setBlades(tiling, tiling.nearestNormal(side.normalized(), rake.direction).value(), rake);
  keys.note("reach",
            "with this 'reach' each needle and its copies act as one blade, right through "
            "the box" +
                tiling.thinSideAdvice());
}

void expandRake(Keys& keys, Expansion& scene) {
  steps::Rake rake = readRake(keys);
  if (keys.has("blades")) {
    readBlades(keys, scene.tiling(), "blades", rake);
  } else {
    readLoneNeedles(keys, scene.tiling(), rake);
  }
  rake.tines = keys.points("tines");
  scene.spend(keys, rake.tines.size());
  scene.remember(keys, {rake});
  scene.add(keys, std::move(rake));
}

/// The way that the rows of an endless square of needles run. Rows and columns must both tile.
std::optional<Vector> rowOfNeedles(Keys& keys, const Tiling& tiling, const Vector& direction) {
  const Vector wanted = readAcross(keys, "across", "direction", direction);
  std::optional<Vector> row = tiling.nearestNormal(wanted, direction, [&](const Vector& tried) {
    const Vector column = direction.cross(tried).normalized();
    return (tiling.nearestNormal(column).value() - column).norm() < 1e-9;
  });
  const bool isFixed = keys.originOfDirection("across") == Keys::Origin::fixed;
  return row && isFixed && !pointsAlong(*row, wanted) ? std::nullopt : row;
}

/// Sets the direction of a comb's needles, and gives that of their rows.
Vector readSquareOfNeedles(Keys& keys, const Tiling& tiling, steps::Rake& rake) {
  const bool isEndless = !keys.has("count");
  rake.direction = readNeedleAxis(keys, tiling, [&](const Vector& axis) {
    return !isEndless || rowOfNeedles(keys, tiling, axis);
  });
  rake.copies = tiling.ofLine(rake.direction);
  if (!isEndless) return readAcross(keys, "across", "direction", rake.direction);
  const std::optional<Vector> row = rowOfNeedles(keys, tiling, rake.direction);
  if (!row)
    keys.refuseAt("across", "these needles cannot tile; draw them along x, y or z",
                  Diagnostic::Kind::tiling);
  return *row;
}

/// Lays out a row of blades or a square of needles, endless unless it has a count.
void placeTines(Keys& keys, Expansion& scene, const Vector& sideways, steps::Rake& rake) {
  const RandomValue spacing = keys.drawLength("spacing");
  const Vector center = keys.point("center");
  const Vector up = rake.direction.cross(sideways);
  if (!keys.has("count")) {
    const bool followsDirection = !keys.has("across") || !rake.bladeNormal;
    const bool isRandom = isRandomDirection(keys, "across") ||
                          (followsDirection && isRandomDirection(keys, "direction"));
    std::vector<Vector> periods;
    for (const Vector& row : rake.bladeNormal ? std::vector{sideways} : std::vector{sideways, up}) {
      const Vector frequency = scene.tiling().frequency(
          keys, "across", row, isRandom ? Keys::Origin::random : Keys::Origin::fixed,
          {"spacing", {spacing}});
      periods.emplace_back(row / frequency.norm());
    }
    rake.copies = math::Lattice(periods);
    rake.tines = {center};
    return;
  }
  const int columns = keys.count("count");
  const int rows = rake.bladeNormal ? 1 : columns;
  scene.spend(keys, static_cast<std::size_t>(columns) * rows);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Vector offset =
          (column - (columns - 1) / 2.0) * sideways + (row - (rows - 1) / 2.0) * up;
      rake.tines.emplace_back(center + spacing.value * offset);
    }
  }
}

void expandComb(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  steps::Rake rake = readRake(keys);
  const bool blades = keys.choice("tines") == 0;
  if (blades) readBlades(keys, tiling, "across", rake);
  const Vector sideways =
      blades ? rake.bladeNormal.value() : readSquareOfNeedles(keys, tiling, rake);
  placeTines(keys, scene, sideways, rake);
  if (!blades) fitNeedleReach(keys, tiling, rake);
  const double sway = keys.distance("sway");
  const RandomValue wavelength = keys.drawLength("wavelength");
  const double phase = keys.turns("phase");
  if (sway == 0) {
    scene.remember(keys, {rake});
    return scene.add(keys, std::move(rake));
  }

  // Straighten the tines' wavy tracks, comb, and bend them back.
  const Vector frequency =
      tiling.frequency(keys, "direction", rake.direction, keys.originOfDirection("direction"),
                       {"wavelength", {wavelength}});
  const Vector amplitude = sway * across(sideways, frequency.normalized());
  const double start = phase - frequency.dot(keys.point("center"));
  const steps::Waves bend{{{amplitude, frequency, start}}};
  scene.remember(keys, {rake, bend});
  scene.add(keys, steps::Waves{{{-amplitude, frequency, start}}}, TimeSpan::instant());
  scene.add(keys, std::move(rake));
  scene.add(keys, bend, TimeSpan::instant());
}

}  // namespace

Words rakeWords() {
  using namespace key;
  const KeyInfo motion =
      direction("direction", kRequired, "The direction in which the tines move.");
  const KeyInfo drag = distance("distance", kRequired, "How far each tine drags the fluid.");
  return {

      {{"rake",
        "Draws needles or blades right through the fluid, each where you place it.",
        "{direction: y, distance: 0.6, reach: 0.08, tines: [[-0.4, 0, 0], [0.4, 0, 0]]}",
        {motion, drag, reachKey(),
         of(Kind::points, "tines", kRequired, "One point on the track of each tine."),
         direction("blades", kOptional,
                   "Makes each tine an endless flat blade that faces this way. Only the part at "
                   "right angles to `direction` counts. By default the tines are needles.")}},
       expandRake},
      {{"comb",
        "Draws evenly spaced tines through the fluid. The comb may sway as it goes.",
        "{direction: y, distance: 0.5, reach: 0.05, spacing: 0.4, sway: 0.1, wavelength: 1}",
        {motion, drag, reachKey(),
         length("spacing", "0.25", "The distance between neighbouring tines."),
         count(limits::kSteps, "count", kOptional,
               "The number of blades in the row, or of needles along each side of the square. By "
               "default the comb is endless."),
         choice({"blades", "needles"}, "tines", "blades",
                "Whether the comb is a row of flat blades, or a square of needles."),
         direction("across", kOptional,
                   "The direction in which the row of tines runs. Only the part at right angles to "
                   "`direction` counts. By default it is x, or y if the comb moves along x."),
         center(), distance("sway", "0", "How far the comb swings from side to side as it moves."),
         length("wavelength", "1", "How far the comb travels during one whole swing."),
         angle("phase", "0",
               "Where in its swing the comb is at `center`. 360 is one whole swing.")}},
       expandComb},
  };
}

}  // namespace marble3d
