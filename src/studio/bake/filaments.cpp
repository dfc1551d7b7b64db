#include "studio/bake/filaments.h"

#include <fmt/format.h>

#include "core/base/main_colors.h"
#include "core/base/random.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

/// At points of one part. A filament is opaque, so clear ink counts by its colour alone.
std::vector<Color> opaqueColorsAt(const Baking& work, const Part& part,
                                  std::span<const Vector> points) {
  std::vector<Color> colors =
      work.model.isMarble(part)
          ? pointColors(work.compiled, work.toScene, points)
          : std::vector(points.size(), work.model.materials[part.material].color);
  for (Color& color : colors) color.alpha = 255;
  return colors;
}

/// Chooses filament colours from point samples spread by area. Averaging over areas would add
/// shades that no ink has.
std::vector<Color> chooseFilaments(const Baking& work) {
  constexpr double kSamples = 100'000;
  double area = 0;
  for (const Part& part : work.model.parts) area += part.mesh.area();
  Random random(0);
  std::vector<Color> samples;
  double due = 0;
  for (const Part& part : work.model.parts) {
    const std::vector<Vector>& at = part.mesh.positions;
    std::vector<Vector> points;
    for (const Triangle& triangle : part.mesh.triangles) {
      const auto [a, b, c] = triangle;
      due += kSamples * part.mesh.areaOf(triangle).norm() / area;
      while (static_cast<double>(samples.size() + points.size()) < due) {
        const Vector shares = random.between(Vector::Zero(), Vector::Ones());
        const auto [low, high] = std::minmax({shares.x(), shares.y()});
        points.emplace_back(low * at[a] + (high - low) * at[b] + (1 - high) * at[c]);
      }
    }
    std::ranges::copy(opaqueColorsAt(work, part, points), std::back_inserter(samples));
  }
  std::vector<Color> different;
  for (const Color color : mainColors(samples, work.options.filaments.value())) {
    if (std::ranges::count(different, color) == 0) different.push_back(color);
  }
  return different;
}

}  // namespace

std::vector<Color> bakeFilaments(Baking& work, double edge, Splitting splitting) {
  std::vector<Color> colors = chooseFilaments(work);
  bakeVertexColors(work.compiled, work.model, work.toScene, edge, splitting, colors, work.job);
  for (Part& part : work.model.parts) {
    std::vector<Vector> middles;
    for (const Triangle& triangle : part.mesh.triangles)
      middles.push_back(part.mesh.centroidOf(triangle));
    part.filaments = nearestColors(opaqueColorsAt(work, part, middles), colors);
  }
  std::vector<std::string> numbered;
  numbered.reserve(colors.size());
  for (const Color color : colors)
    numbered.push_back(fmt::format("{} is {}", numbered.size() + 1, toHex(color)));
  work.job.say(fmt::format(
      "painted with {}: {}. Load them in that order, in a printer profile with that many filaments",
      counted(colors.size(), "filament"), fmt::join(numbered, ", ")));
  return colors;
}

}  // namespace marble3d
