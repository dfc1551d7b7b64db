#include "core/shader/trace_scene.h"

#include <algorithm>
#include <map>

#include "core/base/text.h"
#include "core/formulas/formulas.h"
#include "core/shader/pictures.h"
#include "core/shader/traced_point.h"

namespace marble3d::shader {
namespace {

using tracing::apply;
using tracing::Op;
using tracing::Recorder;
using tracing::Type;

/// The name of the variable for the share of older paint that still shows.
constexpr std::string_view kClear = "clear";

std::string_view nameOf(const steps::Step& step) {
  return std::visit([]<class Step>(const Step&) { return Step::kName; }, step);
}

/// Whether it is apt to hide all that is older, so that a point may stop there.
bool mayHide(const steps::Step& step) {
  return std::holds_alternative<steps::Drop>(step) || std::holds_alternative<steps::Spot>(step);
}

template <class Value>
Value named(std::string_view name, const Value& value) {
  Value copy = value;  // NOLINT(performance-unnecessary-copy-initialization): it is a new variable.
  copy.name(name);
  return copy;
}

class SceneTracer {
 public:
  SceneTracer(const SceneData& scene, std::span<const FlowTexture> flows, const Job& job)
      : scene_(&scene), flows_(flows), recorder_(job) {
    textures_.reserve(flows.size());
    for (std::size_t n = 0; n < flows.size(); ++n)
      textures_.emplace_back(recorder_.constant(Type::texture, Vector::Zero())).name("flow");
    for (const math::Mipmaps* maps : picturesOf(scene)) {
      pictures_.try_emplace(maps, recorder_.constant(Type::picture, Vector::Zero()))
          .first->second.name("picture");
    }
  }

  void traceSharp() {
    entry("sample", [&] {
      Vec place = inStepsUnits();
      auto transmittance = named<Number>(kClear, 1);
      auto erased = named<Number>("erased", 0);
      double side = 0;
      paint(TracedPoint<double>{
          {albedo_, finish_, transmittance, erased, scene_->inks, pictures_}, place, side});
    });
  }

  void traceSmooth() {
    // A rotated grid: each has a row and a column of its own.
    const std::vector<Vector> offsets{
        {0.125, 0.375, 0}, {0.375, -0.125, 0}, {-0.125, -0.375, 0}, {-0.375, 0.125, 0}};
    entry("sampleSmooth", [&] {
      const Vec middle = inStepsUnits();
      const Vec across = apply<Vec>(Op::dFdx, middle);
      const Vec up = apply<Vec>(Op::dFdy, middle);
      const Number gap = TracedPoint<Number>::kShareOfPixel * max(length(across), length(up));
      recorder_.comment(
          "Four points of the pixel, each of which blurs the paint that it could miss.");
      tracing::forEach(offsets, [&](const Vec& offset) {
        Vec place = named("p", middle + offset.x * across + offset.y * up);
        auto transmittance = named<Number>(kClear, 1.0 / kSmoothSamples);
        auto erased = named<Number>("erased", 0);
        Number side = named("side", gap);
        paint(
            TracedPoint<Number>{{albedo_, finish_, transmittance, erased, scene_->inks, pictures_},
                                place,
                                side,
                                scene_->wordCounts.contains("crystals")});
      });
    });
  }

  [[nodiscard]] tracing::Program program() const { return link(recorder_.recording()); }

 private:
  void entry(std::string_view name, const Recorder::Body& body) {
    std::vector<tracing::Reference> parameters{point_.read()};
    for (const tracing::Texture& texture : textures_) parameters.push_back(texture.read());
    for (const math::Mipmaps* maps : picturesOf(*scene_))
      parameters.push_back(pictures_.at(maps).read());
    parameters.insert(parameters.end(), {albedo_.read(), finish_.read()});
    recorder_.entry(name, parameters, kClear, [&] {
      albedo_ = Vec();
      finish_ = Vec();
      body();
      albedo_ = (1 / finish_.x) * albedo_;
    });
  }

  [[nodiscard]] Vec inStepsUnits() const {
    return named("p", (1 / scene_->units.halfSide) * (point_ - scene_->units.center));
  }

  /// The steps before `end` that share a comment: those of one written step, or one texture.
  [[nodiscard]] StepRange sectionBefore(std::size_t end) const {
    std::size_t first = writtenStepOf(end - 1)->first;
    for (const FlowTexture& flow : flows_) {
      if (flow.tools.end == end) return flow.tools;
      if (flow.tools.end < end) first = std::max(first, flow.tools.end);
    }
    return {first, end};
  }

  [[nodiscard]] std::vector<WrittenStep>::const_iterator writtenStepOf(std::size_t step) const {
    return std::ranges::upper_bound(scene_->writtenSteps, step, {}, &WrittenStep::end);
  }

  void describe(const StepRange& section, bool isTexture) {
    std::map<std::string_view, std::size_t> counts;
    for (std::size_t n = section.first; n < section.end; ++n) ++counts[nameOf(scene_->steps[n])];
    std::string parts;
    for (const auto& [name, count] : counts)
      parts += fmt::format("{}{} x{}", parts.empty() ? "" : ", ", name, count);
    const auto oldest = writtenStepOf(section.first);
    for (auto step = writtenStepOf(section.end - 1) + 1; step-- != oldest;) {
      const std::string detail = isTexture             ? ", from a flow texture"
                                 : section.count() > 1 ? fmt::format(" ({})", parts)
                                                       : "";
      recorder_.comment(fmt::format("Step {}, at line {}: {}{}.",
                                    step - scene_->writtenSteps.begin() + 1, step->line, step->word,
                                    detail));
      if (step == oldest) break;
    }
  }

  template <class Point>
  void paint(const Point& point) {
    bool mayBeHidden = false;
    for (std::size_t end = scene_->steps.size(); end > 0;) {
      const StepRange section = sectionBefore(end);
      const auto flow =
          std::ranges::find(flows_, end, [](const FlowTexture& own) { return own.tools.end; });
      describe(section, flow != flows_.end());
      const auto undoSection = [&] {
        flow == flows_.end() ? undoSteps(point, section) : undoFlow(point, flow - flows_.begin());
      };
      mayBeHidden ? ifAny(point.transmittance > 0, undoSection) : undoSection();
      for (; end > section.first; --end)
        mayBeHidden = mayBeHidden || mayHide(scene_->steps[end - 1]);
    }
    recorder_.comment("The background.");
    point.deposit(scene_->background, 1);
  }

  template <class Point>
  void undoSteps(const Point& point, const StepRange& range) const {
    undoAll(point, std::span(scene_->steps).subspan(range.first, range.count()));
  }

  template <class Point>
  void undoAll(const Point& point, std::span<const steps::Step> all) const {
    for (std::size_t n = all.size(); n-- > 0;)
      std::visit([&](const auto& step) { undo(point, step); }, all[n]);
  }

  template <class Point, class Step>
  void undo(const Point& point, const Step& step) const {
    const steps::Formula<Step, Number> formula(step);
    Number::function(Step::kName, [&] {
      steps::run(formula, point, steps::Direction::backward);
      steps::passQuadSide(formula, point.side);
    });
  }

  template <class Point>
  void undo(const Point& point, const steps::Group& group) const {
    using Layer = steps::Formula<steps::Group, Number>;
    const std::span all(group.steps);
    const auto masks = std::ranges::find_if(all, steps::isMask);
    Number::function(steps::Group::kName, [&] {
      const auto side = point.quadSide();
      const Layer::Outside outside = Layer::enter(point, group.strength);
      undoAll(point, {masks, all.end()});
      ifAny(point.transmittance > 0, [&] { undoAll(point, {all.begin(), masks}); });
      Layer::leave(point, outside);
      if (point.mayTurnSharp) point.side = side;
    });
  }

  template <class Point>
  void undoFlow(const Point& point, std::size_t which) const {
    const FlowTexture& flow = flows_[which];
    const tracing::Texture& texture = textures_[which];
    const auto read = [&] {
      point.place = flow.undo(
          point.place, [&](const Vec& at) { return apply<Vec>(Op::readTexture, texture, at); });
    };
    Number::function("flow", [&] {
      if (!flow.hasHoles) return read();
      const auto alpha =
          apply<Number>(Op::readAlpha, texture, flow.toSampler(flow.inTexels(point.place)));
      ifAny(
          alpha < FlowTexture::kHole, [&] { undoSteps(point, flow.tools); }, read);
    });
  }

  const SceneData* scene_;
  std::span<const FlowTexture> flows_;
  Recorder recorder_;
  Vec point_ = named("position", Vec());
  std::vector<tracing::Texture> textures_;
  std::map<const math::Mipmaps*, tracing::PictureTexture> pictures_;
  Vec albedo_ = named("albedo", Vec());
  Vec finish_ = named("finish", Vec());
};

}  // namespace

tracing::Program traceScene(const SceneData& scene, std::span<const FlowTexture> flows,
                            bool withSmooth, const Job& job) {
  SceneTracer tracer(scene, flows, job);
  tracer.traceSharp();
  if (withSmooth) tracer.traceSmooth();
  return tracer.program();
}

}  // namespace marble3d::shader
