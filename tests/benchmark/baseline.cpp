// Compiled with -O3 -march=native, and written apart from the kernels on purpose.
#include "baseline.h"

#include <tbb/parallel_for.h>

#include <cmath>
#include <variant>

#include "core/sampling/grid.h"
#include "core/scene/scene_data.h"

namespace marble3d {
namespace {

/// A tool's stroke from its end to its start, with all that can be worked out beforehand.
struct ReverseStroke {
  steps::Tool tool;
  Vector along = (tool.from - tool.to).normalized();
  Vector sideways = tool.axis.cross(along);
  int segments = static_cast<int>(std::ceil(tool.stroke().length));
  double step = tool.stroke().length / segments;

  [[nodiscard]] Vector apply(const Vector& point) const {
    const Vector offset = (point - tool.to) / tool.reach;
    const double startZ = offset.dot(along);
    const bool isLine = tool.shape == steps::ToolShape::line;
    const Vector outward = isLine ? sideways : (offset - startZ * along).normalized();
    const double startQ = offset.dot(outward) - tool.radius / tool.reach;
    const double turn = tool.shape == steps::ToolShape::point ? 0.5 : 1;
    double z = startZ;
    double q = startQ;
    for (int segment = 0; segment < segments; ++segment) {
      const double ahead = z - segment * step;
      const double r = std::sqrt(ahead * ahead + q * q);
      const double strength = step * std::exp(-r);
      const double swirl = r > 0 ? turn * q / r : 0;
      z += strength * (1 - swirl * q);
      q += strength * swirl * ahead;
    }
    return point + tool.reach * ((z - startZ) * along + (q - startQ) * outward);
  }
};

class Baseline {
 public:
  explicit Baseline(const SceneData& scene) : scene_(&scene) {
    for (auto step = scene.steps.rbegin(); step != scene.steps.rend(); ++step) {
      if (const auto* tool = std::get_if<steps::Tool>(&*step)) {
        steps_.emplace_back(ReverseStroke{*tool});
      } else if (const auto* rake = std::get_if<steps::Rake>(&*step)) {
        steps_.emplace_back(*rake);
      } else {
        steps_.emplace_back(std::get<steps::Drop>(*step));
      }
    }
  }

  /// Moves the point back, and gives its ink.
  int trace(Vector& point) const {
    for (const auto& step : steps_) {
      if (const auto* stroke = std::get_if<ReverseStroke>(&step)) {
        point = stroke->apply(point);
      } else if (const auto* drop = std::get_if<steps::Drop>(&step)) {
        const Vector offset =
            drop->axis ? across(point - drop->center, *drop->axis) : point - drop->center;
        const double ratio = drop->radius / offset.norm();
        if (ratio >= 1) return drop->ink;
        point += offset * ((drop->axis ? std::sqrt(1 - ratio * ratio)
                                       : std::cbrt(1 - ratio * ratio * ratio)) -
                           1);
      } else {
        const auto& rake = std::get<steps::Rake>(step);
        double pull = 0;
        for (const Vector& tine : rake.tines)
          pull += std::exp(-(point - tine).cross(rake.direction).norm() / rake.reach);
        point -= rake.distance * pull * rake.direction;
      }
    }
    return scene_->background;
  }

 private:
  const SceneData* scene_;
  std::vector<std::variant<ReverseStroke, steps::Drop, steps::Rake>> steps_;
};

}  // namespace

std::vector<Color> baselineVolume(const Scene& scene, const Size& size) {
  const SceneData& data = SceneData::of(scene);
  const Baseline baseline(data);
  const Grid grid = Grid::filling(scene.bounds(), size);
  const VoxelBox all{Size::Zero(), size};
  std::vector<Color> colors(cellCount(all));
  tbb::parallel_for(std::size_t{0}, cellCount(all), [&](std::size_t n) {
    Vector point = data.units.toSteps(grid.centerOf(cellAt(all, n)));
    colors[n] = data.inks[baseline.trace(point)].color;
  });
  return colors;
}

Vector baselineOrigin(const Scene& scene, const Vector& point) {
  const SceneData& data = SceneData::of(scene);
  Vector moved = data.units.toSteps(point);
  Baseline(data).trace(moved);
  return data.units.toScene(moved);
}

}  // namespace marble3d
