#include "core/shader/flows/flow_fitting.h"

#include <algorithm>

#include "core/base/limits.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/formulas/tool.h"
#include "core/sampling/grid.h"
#include "core/scene/periodic_box.h"
#include "core/shader/flows/staged_scene.h"

namespace marble3d::shader {
namespace {

/// A point is missed if a channel of its colour is further off than this.
constexpr int kCodes = 3;
/// The share of missed points that the textures are sized for, and the most that is accepted.
constexpr double kGoal = 0.01;
constexpr double kWorst = 0.016;
constexpr std::size_t kProbes = 32768;

struct Grade {
  int side;  ///< The side of a cube with the same number of texels.
  bool isCubic;
};

/// From the cheapest to the best. 64³ texels are 2 MiB.
constexpr std::array<Grade, 7> kGrades{
    {{24, false}, {32, false}, {48, false}, {64, false}, {32, true}, {48, true}, {64, true}}};

std::vector<StepRange> runsOfTools(const std::vector<steps::Step>& all) {
  std::vector<StepRange> runs;
  for (std::size_t n = 0; n < all.size(); ++n) {
    if (!std::holds_alternative<steps::Tool>(all[n])) continue;
    if (runs.empty() || runs.back().end != n) runs.push_back({n, n});
    ++runs.back().end;
  }
  return runs;
}

std::vector<StepRange> longestOf(std::vector<StepRange> runs) {
  std::ranges::stable_sort(runs, std::greater(), &StepRange::count);
  runs.resize(std::min(runs.size(), limits::kFlowTextures));
  std::ranges::sort(runs, {}, &StepRange::first);
  return runs;
}

/// The finest grid over a box that a grade allows.
FlowTexture gridFor(FlowTexture texture, const Box& box, const Grade& grade) {
  constexpr int kLongestSide = 256;  // All that WebGL 2 promises.
  const int border = grade.isCubic ? 2 : 0;
  const auto sizeAt = [&](double spacing) -> Size {
    return ((box.sizes() / spacing).array().ceil() + 1 + 2 * border).min(kLongestSide).cast<int>();
  };
  double spacing = box.sizes().maxCoeff();
  while (sizeAt(0.99 * spacing).prod() <= math::cube(grade.side)) spacing *= 0.99;
  texture.center = box.center();
  texture.size = sizeAt(spacing);
  texture.spacing = box.sizes().array() / (texture.size.array() - 1 - 2 * border).cast<double>();
  texture.isCubic = grade.isCubic;
  return texture;
}

double quantileOf(std::vector<double> values, double share) {
  const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

class FlowFitter {
 public:
  struct Fit {
    FlowTexture texture;
    double missed = 1;   ///< The share of points, with the other runs exact.
    double error = 0;    ///< The distance that 99% of points are within, in the scene's units.
    double inHoles = 0;  ///< The share of points that are left to the formulas.
  };

  FlowFitter(const SceneData& scene, std::span<const StepRange> runs, const Job& job)
      : scene_(&scene), staged_(scene, runs, job) {
    Random random(1);
    while (probes_.size() < kProbes)
      probes_.push_back({random.between(bounds_.min(), bounds_.max())});
    for (const Probe& probe : staged_.undo(probes_, all_)) truth_.push_back(staged_.colorOf(probe));
  }

  [[nodiscard]] Fit fit(const StepRange& run, double goal) const {
    const Probes before = staged_.undo(probes_, {run.end, all_.end});
    const Box box = boxFor(run);
    Fit best;
    for (const Grade& grade : kGrades) {
      FlowTexture texture = gridFor(
          {.tools = run, .center = {}, .copies = tiling_.ofPoint(), .spacing = {}, .size = {}}, box,
          grade);
      fill(texture);
      const double missed = missedWith(texture, before);
      if (missed < best.missed || best.texture.texels.empty()) best = {std::move(texture), missed};
      if (missed <= goal) break;
    }
    if (best.missed > goal) cutHoles(best, before, goal);
    measure(best, before);
    return best;
  }

  [[nodiscard]] double missedWith(std::span<const FlowTexture> textures) const {
    return missedOf(staged_.undo(probes_, all_, textures));
  }

 private:
  /// Where the later steps take the bounds, as far as the tools are felt; or else one period.
  [[nodiscard]] Box boxFor(const StepRange& run) const {
    constexpr int kSide = 33;
    const VoxelBox grid{Size::Zero(), Size::Constant(kSide)};
    Probes nodes;
    for (std::size_t n = 0; n < cellCount(grid); ++n)
      nodes.push_back({bounds_.min() +
                       bounds_.sizes().cwiseProduct(cellAt(grid, n).cast<double>()) / (kSide - 1)});
    Box box;
    for (const Probe& node : staged_.undo(nodes, {run.end, all_.end})) box.extend(node.position);
    box = grown(box, 0.01);

    Box felt;
    for (std::size_t n = run.first; n < run.end; ++n)
      felt.extend(
          steps::Formula<steps::Tool, double>(std::get<steps::Tool>(scene_->steps[n])).support());
    if ((box.intersection(felt).sizes().array() > 0).all()) box.clamp(felt);
    for (int axis = 0; axis < 3; ++axis) {
      if (tiling_.periods()[axis] == 0) continue;
      box.min()[axis] = bounds_.min()[axis];
      box.max()[axis] = bounds_.max()[axis];
    }
    return box;
  }

  /// The centres of the texels, or points `beyond` texels past the centres.
  static Probes texelsOf(const FlowTexture& texture, double beyond = 0) {
    const VoxelBox grid{Size::Zero(), texture.size};
    Probes texels;
    for (std::size_t n = 0; n < cellCount(grid); ++n)
      texels.push_back({texture.placeOf(cellAt(grid, n)) + beyond * texture.spacing});
    return texels;
  }

  /// How far a texture takes each point from where the tools do.
  [[nodiscard]] std::vector<double> errorsAt(const Probes& points,
                                             const FlowTexture& texture) const {
    const Probes exact = staged_.undo(points, texture.tools);
    const Probes filtered = staged_.undo(points, texture.tools, {&texture, 1});
    std::vector<double> errors;
    for (std::size_t n = 0; n < points.size(); ++n)
      errors.push_back((filtered[n].position - exact[n].position).norm());
    return errors;
  }

  /// Leaves ever more of the worst texels to the formulas, until the goal is met.
  void cutHoles(Fit& fit, const Probes& before, double goal) const {
    FlowTexture& texture = fit.texture;
    const VoxelBox grid{Size::Zero(), texture.size};
    const std::vector<double> between = errorsAt(texelsOf(texture, 0.5), texture);
    std::vector<double> errors(cellCount(grid));
    for (std::size_t n = 0; n < cellCount(grid); ++n) {
      for (int corner = 0; corner < 8; ++corner) {
        const Size cell = cellAt(grid, n) - Size(corner & 1, corner >> 1 & 1, corner >> 2);
        const bool isInside = isInBox(grid, cell) && isInBox(grid, cell + Size::Ones());
        if (isInside) errors[n] = std::max(errors[n], between[indexIn(grid, cell)]);
      }
    }
    texture.hasHoles = true;
    for (const double share : {0.01, 0.02, 0.04, 0.06, 0.08, 0.12, 0.16, 0.24, 0.32}) {
      const double most = quantileOf(errors, 1 - share);
      for (std::size_t n = 0; n < errors.size(); ++n)
        texture.texels[n][3] = Eigen::half(errors[n] > most ? 0 : 1);
      fit.missed = missedWith(texture, before);
      if (fit.missed <= goal) break;
    }
  }

  [[nodiscard]] double missedWith(const FlowTexture& texture, const Probes& before) const {
    return missedOf(staged_.undo(before, {0, texture.tools.end}, {&texture, 1}));
  }

  void fill(FlowTexture& texture) const {
    const Probes texels = texelsOf(texture);
    const Probes moved = staged_.undo(texels, texture.tools);
    std::vector<Vector> displacements;
    for (std::size_t n = 0; n < moved.size(); ++n)
      displacements.emplace_back(moved[n].position - texels[n].position);
    texture.store(std::move(displacements));
  }

  [[nodiscard]] double missedOf(const Probes& undone) const {
    std::size_t missed = 0;
    for (std::size_t n = 0; n < kProbes; ++n) {
      const Color a = staged_.colorOf(undone[n]);
      const Color b = truth_[n];
      const Eigen::Array4i off(a.red - b.red, a.green - b.green, a.blue - b.blue,
                               a.alpha - b.alpha);
      if (off.abs().maxCoeff() > kCodes) ++missed;
    }
    return static_cast<double>(missed) / kProbes;
  }

  void measure(Fit& fit, const Probes& before) const {
    fit.error = quantileOf(errorsAt(before, fit.texture), 0.99) * scene_->units.halfSide;
    const auto isInHole = [&](const Probe& probe) { return fit.texture.hasHoleAt(probe.position); };
    fit.inHoles = static_cast<double>(std::ranges::count_if(before, isInHole)) / kProbes;
  }

  const SceneData* scene_;
  StagedScene staged_;
  StepRange all_{0, scene_->steps.size()};
  Box bounds_{scene_->units.toSteps(scene_->bounds.min), scene_->units.toSteps(scene_->bounds.max)};
  PeriodicBox tiling_{bounds_.sizes(), scene_->tiledAxes};
  Probes probes_;
  std::vector<Color> truth_;
};

std::string describeRun(const SceneData& scene, const StepRange& run) {
  const auto written =
      std::ranges::upper_bound(scene.writtenSteps, run.first, {}, &WrittenStep::end);
  return fmt::format("{} tool{} {} line {}", run.count(), run.count() == 1 ? "" : "s",
                     run.end > written->end ? "from" : "of", written->line);
}

std::string describeFit(const SceneData& scene, const FlowFitter::Fit& fit) {
  const FlowTexture& texture = fit.texture;
  const std::string holes = fmt::format(", with formulas for the finest {:.0f}% of the flow",
                                        std::ceil(100 * fit.inHoles));
  return fmt::format("{}: {} x {} x {} texels, {}, {}{}; 99% of points are placed to within {:.2g}",
                     describeRun(scene, texture.tools), texture.size.x(), texture.size.y(),
                     texture.size.z(), describeBytes(texture.bytes().size()),
                     texture.isCubic ? "tricubic" : "trilinear", texture.hasHoles ? holes : "",
                     fit.error);
}

std::vector<FlowTexture> texturesOf(const std::vector<FlowFitter::Fit>& fits) {
  std::vector<FlowTexture> textures(fits.size());
  std::ranges::transform(fits, textures.begin(), &FlowFitter::Fit::texture);
  return textures;
}

}  // namespace

std::vector<FlowTexture> fitFlowTextures(const SceneData& scene, const Job& job) {
  const std::vector<StepRange> allRuns = runsOfTools(scene.steps);
  const std::vector<StepRange> runs = longestOf(allRuns);
  if (runs.empty()) {
    job.say("the scene has no stroke, line or circle, so it needs no flow texture");
    return {};
  }
  if (runs.size() < allRuns.size()) {
    job.say(fmt::format(
        "of {} runs of tools, only the longest {} can be flow textures; the rest stay as formulas",
        allRuns.size(), runs.size()));
  }
  const FlowFitter fitter(scene, runs, job);
  std::vector<FlowFitter::Fit> fits;
  for (const StepRange& run : runs) {
    fits.push_back(fitter.fit(run, kGoal / static_cast<double>(runs.size())));
    job.progress(static_cast<double>(fits.size()) / static_cast<double>(runs.size()));
  }
  double missed = 0;
  while ((missed = fitter.missedWith(texturesOf(fits))) > kWorst) {
    const auto worst = std::ranges::max_element(fits, {}, &FlowFitter::Fit::missed);
    job.say(
        fmt::format("{}: kept as formulas, since with the best texture only {:.1f}% of points keep "
                    "their colour; a longer reach or broader paint would let a flow texture work",
                    describeRun(scene, worst->texture.tools), 100 * (1 - missed)));
    fits.erase(worst);
  }
  for (std::size_t n = 0; n < fits.size(); ++n)
    job.say(fmt::format("flow texture {}, for {}", n, describeFit(scene, fits[n])));
  if (!fits.empty()) {
    job.say(fmt::format(
        "measured error: {:.1f}% of points keep their colour to within {} of 255 levels",
        100 * (1 - missed), kCodes));
  }
  return texturesOf(fits);
}

}  // namespace marble3d::shader
