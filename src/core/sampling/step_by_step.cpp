// The members of Sampler that tell one written step from another.
#include <marble3d/sampler.h>

#include "core/sampling/point_batches.h"

namespace marble3d {
namespace {

using steps::StepRange;

/// The index of the written step that a plain step came from.
int writtenStepOf(const SceneData& scene, std::size_t plain) {
  const auto found = std::ranges::upper_bound(scene.writtenSteps, plain, {}, &WrittenStep::end);
  return static_cast<int>(found - scene.writtenSteps.begin());
}

/// How many plain steps have happened by a time.
std::size_t plainStepsBy(const SceneData& scene, int time) {
  if (time < 0 || time > scene.stepCount)
    refuse("a time must be from 0 to the scene's {} steps, not {}", scene.stepCount, time);
  return time < std::ssize(scene.writtenSteps) ? scene.writtenSteps[time].first
                                               : scene.steps.size();
}

/// Finds the written step with the largest share of one point's colour. Steps come newest first.
class LeadingPainter {
 public:
  /// `kept` is the fraction of older paint that shows through this plain step.
  void meet(int step, double kept) {
    if (step != latest_) latestShare_ = 0;
    latest_ = step;
    latestShare_ += transmittance_ * (1 - kept);
    transmittance_ *= kept;
    if (latestShare_ <= leadingShare_) return;
    leader_ = step;
    leadingShare_ = latestShare_;
  }

  /// Whether older paint is now too well hidden to change the result.
  [[nodiscard]] bool isSettled() const { return transmittance_ == 0; }

  [[nodiscard]] std::optional<int> leader() const {
    return transmittance_ > leadingShare_ ? std::nullopt : leader_;
  }

 private:
  double transmittance_ = 1;
  int latest_ = -1;
  double latestShare_ = 0;
  std::optional<int> leader_;
  double leadingShare_ = 0;
};

/// Undoes the steps one at a time, newest first. After each, it calls `visit` with the step's
/// index, until that returns false.
template <class T, class Visit>
void undoOneByOne(const Pipeline<T>& pipeline, Batch<T>& batch, StepRange steps, Paint paint,
                  const Visit& visit) {
  const std::uint64_t all = batch.live;
  while (const std::optional<std::size_t> undone = pipeline.undoLatest(batch, steps, paint)) {
    batch.live = all;
    steps.end = *undone;
    if (!visit(*undone)) return;
  }
}

/// Whether a point lies in new material of the step that has just been undone. `after` is where the
/// point was before that.
template <class T>
std::vector<bool> createdByStep(const Pipeline<T>& pipeline, const Batch<T>& batch,
                                const decltype(Batch<T>::position)& after, const SceneData& scene,
                                std::size_t step, std::size_t count) {
  std::vector<bool> created(count);
  if (std::holds_alternative<steps::Drop>(scene.steps[step])) {
    for (std::size_t n = 0; n < count; ++n) created[n] = batch.transmittance[n] < 0.5;
  } else if (std::holds_alternative<steps::Fragments>(scene.steps[step]) ||
             std::holds_alternative<steps::Mirror>(scene.steps[step])) {
    // No piece of the older stone lands on a point that fails to come back.
    constexpr double kMostMiss = 1e-4;
    const auto again = std::make_unique<Batch<T>>(batch);
    pipeline.forward(*again, {step, step + 1});
    for (std::size_t n = 0; n < count; ++n)
      created[n] = (rowOf<T>(again->position, n) - rowOf<T>(after, n)).norm() > kMostMiss;
  }
  return created;
}

template <class T>
void carryBatch(const Pipeline<T>& pipeline, Batch<T>& batch, const SceneData& scene,
                std::size_t from, std::size_t to, std::span<CarriedPoint> points) {
  const auto start = batch.position;
  const auto finish = [&](std::size_t n, const auto& position) {
    points[n].point += (rowOf<T>(position, n) - rowOf<T>(start, n)) * scene.units.halfSide;
  };
  if (from <= to) {
    pipeline.forward(batch, {from, to});
  } else {
    auto after = batch.position;
    undoOneByOne(pipeline, batch, {to, from}, Paint::dropsOnly, [&](std::size_t step) {
      const std::vector<bool> created =
          createdByStep(pipeline, batch, after, scene, step, points.size());
      for (std::size_t n = 0; n < points.size(); ++n) {
        if (points[n].createdBy || !created[n]) continue;
        points[n].createdBy = writtenStepOf(scene, step);
        finish(n, after);
      }
      after = batch.position;
      return true;
    });
  }
  for (std::size_t n = 0; n < points.size(); ++n) {
    if (!points[n].createdBy) finish(n, batch.position);
  }
}

}  // namespace

std::vector<std::optional<int>> Sampler::paintedBy(std::span<const Vector> points) const {
  const SceneData& scene = compiled_->data();
  std::vector<std::optional<int>> steps(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    std::vector<LeadingPainter> painters(count);
    compiled_->withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      loadPoints(batch, scene.units, points.subspan(first, count));
      undoOneByOne(pipeline, batch, {0, scene.steps.size()}, Paint::all, [&](std::size_t step) {
        const int written = writtenStepOf(scene, step);
        for (std::size_t n = 0; n < count; ++n) painters[n].meet(written, batch.transmittance[n]);
        return !std::ranges::all_of(painters, &LeadingPainter::isSettled);
      });
    });
    for (std::size_t n = 0; n < count; ++n) steps[first + n] = painters[n].leader();
  });
  return steps;
}

std::vector<CarriedPoint> Sampler::carry(std::span<const Vector> points, int fromTime,
                                         int toTime) const {
  const SceneData& scene = compiled_->data();
  const std::size_t from = plainStepsBy(scene, fromTime);
  const std::size_t to = plainStepsBy(scene, toTime);
  std::vector<CarriedPoint> carried;
  carried.reserve(points.size());
  for (const Vector& point : points) carried.push_back({point});
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled_->withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      loadPoints(batch, scene.units, points.subspan(first, count));
      carryBatch(pipeline, batch, scene, from, to, std::span(carried).subspan(first, count));
    });
  });
  return carried;
}

}  // namespace marble3d
