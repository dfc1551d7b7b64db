#include <array>

#include "base/limits.h"
#include "scene/expansion.h"
#include "scene/reach.h"
#include "scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr Key kRakeDirectionKey{"direction", Key::kRequired, "The way that the tines move."};
constexpr Key kRakeDistanceKey{"distance", Key::kRequired, "How far each drags the fluid."};

/// The unit part of a direction that lies across an axis.
Vector madeSquare(const Keys& keys, std::string_view name, const Vector& direction,
                  const Vector& axis) {
  const Vector part = across(direction, axis);
  if (part.norm() > 1e-6) return part.normalized();
  if (keys.isFixed(name) && keys.isFixed("direction")) {
    keys.refuseAt(name, "this lies along 'direction'; it must point across it");
  }
  return perpendicular(axis);
}

void addRake(Keys& keys, Expansion& scene, steps::Rake rake) {
  rake.distance = keys.distance("distance");
  rake.reach = readReach(keys);
  if (!rake.bladeNormal) {
    requireFewCopies(keys, rake.reach, [&](double reach) {
      return rake.copies.shiftsWithin(steps::Rake::kPreciseCutoff * reach).has_value();
    });
  }
  scene.add(keys, std::move(rake));
}

/// Sets the direction and the copies of so many needles, or of blades whose normal is the key
/// `sideways`. Returns the direction across the motion that the key stands for.
Vector orient(Keys& keys, const Tiling& tiling, std::string_view sideways, bool blades,
              steps::Rake& rake) {
  if (!blades) {
    rake.direction = tiling.axis(keys, "direction");
    rake.copies = tiling.ofLine(rake.direction);
    return keys.has(sideways) ? madeSquare(keys, sideways, keys.direction(sideways), rake.direction)
                              : perpendicular(rake.direction);
  }
  rake.direction = keys.direction("direction");
  Vector normal = keys.has(sideways) ? tiling.normal(keys, sideways)
                                     : tiling.nearestNormal(perpendicular(rake.direction));
  if (tiling.tiles()) {
    // The normal is what must fit the box, so here it is the motion that yields.

    rake.direction = madeSquare(keys, sideways, rake.direction, normal);
  } else {
    normal = madeSquare(keys, sideways, normal, rake.direction);
  }
  rake.bladeNormal = normal;
  rake.copies = tiling.ofPlane(normal);
  return normal;
}

void expandRake(Keys& keys, Expansion& scene) {
  steps::Rake rake;
  orient(keys, scene.tiling(), "blades", keys.has("blades"), rake);
  rake.tines = keys.points("tines");
  scene.spend(keys, rake.tines.size());
  addRake(keys, scene, std::move(rake));
}

/// Lays out a row of blades or a square of needles, endless unless it has a count.
void placeTines(Keys& keys, Expansion& scene, const Vector& sideways, steps::Rake& rake) {
  const double spacing = keys.length("spacing");
  const Vector center = keys.point("center");
  const Vector up = rake.direction.cross(sideways);
  if (!keys.has("count")) {
    std::vector<Vector> periods;
    for (const Vector& row : rake.bladeNormal ? std::vector{sideways} : std::vector{sideways, up}) {
      const Vector frequency =
          scene.tiling().frequency(keys, "across", row, "spacing", std::array{spacing});
      if (frequency.normalized().dot(row) < 1 - 1e-9) {
        keys.refuseAt("across", "these needles cannot tile; draw them along x, y or z");
      }
      periods.emplace_back(row / frequency.norm());
    }
    rake.copies = steps::Lattice(periods);
    rake.tines = {center};
    return;
  }
  const int columns = keys.count("count", limits::kSteps);
  const int rows = rake.bladeNormal ? 1 : columns;
  scene.spend(keys, static_cast<std::size_t>(columns) * rows);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Vector offset =
          (column - (columns - 1) / 2.0) * sideways + (row - (rows - 1) / 2.0) * up;
      rake.tines.emplace_back(center + spacing * offset);
    }
  }
}

void expandComb(Keys& keys, Expansion& scene) {
  steps::Rake rake;
  const bool blades = keys.choice("tines", {"blades", "needles"}) == 0;
  const Vector sideways = orient(keys, scene.tiling(), "across", blades, rake);
  placeTines(keys, scene, sideways, rake);
  const double sway = keys.distance("sway");
  const double wavelength = keys.length("wavelength");
  const double phase = keys.turns("phase");
  if (sway == 0) return addRake(keys, scene, std::move(rake));

  // Straighten the tines' wavy tracks, comb, and bend them back.
  const Vector frequency = scene.tiling().frequency(keys, "direction", rake.direction, "wavelength",
                                                    std::array{wavelength});
  const Vector amplitude = sway * across(sideways, frequency.normalized());
  const double start = phase - frequency.dot(keys.point("center"));
  scene.add(keys, steps::Waves{{{-amplitude, frequency, start}}});
  addRake(keys, scene, std::move(rake));
  scene.add(keys, steps::Waves{{{amplitude, frequency, start}}});
}

}  // namespace

Words rakeWords() {
  return {
      {"rake",
       "Draws needles or blades right through the fluid, each where you place it.",
       "{direction: y, distance: 0.6, reach: 0.08, tines: [[-0.4, 0, 0], [0.4, 0, 0]]}",
       {kRakeDirectionKey,
        kRakeDistanceKey,
        kReachKey,
        {"tines", Key::kRequired, "A point on the track of each."},
        {"blades", Key::kOptional, "Makes the tines endless blades with this normal."}},
       expandRake},
      {"comb",
       "A rake with evenly spaced tines, which may sway as it goes.",
       "{direction: y, distance: 0.5, reach: 0.05, spacing: 0.4, sway: 0.1, wavelength: 1}",
       {kRakeDirectionKey,
        kRakeDistanceKey,
        kReachKey,
        {"spacing", "0.25", "Between tines."},
        {"count", Key::kOptional,
         "Blades in the row, or needles along each side. Left out, endless."},
        {"tines", "blades", "A row of `blades`, or a square of `needles`."},
        {"across", Key::kOptional,
         "The way that the row runs. Left out, x, or y for a comb along x."},
        kCenterKey,
        {"sway", "0", "How far it swings from side to side."},
        {"wavelength", "1", "Of the sway."},
        {"phase", "0", "Of the sway, in degrees."}},
       expandComb},
  };
}

}  // namespace marble3d
