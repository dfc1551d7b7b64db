// Each kernel on one thread, for each instruction set.
#include <hwy/targets.h>

#include "bench.h"
#include "core/sampling/bricks.h"
#include "core/sampling/points.h"
#include "core/scene/vocabulary.h"

namespace marble3d::test {
namespace {

/// Points a second through the steps alone, never interpolated, in bricks of a 256³ volume.
double pointRate(const Marble& marble) {
  constexpr int kBricks = 400;
  simd::Offsets offsets;
  for (int n = 0; n < simd::kBatchSize; ++n) {
    for (int axis = 0; axis < 3; ++axis) offsets[axis][n] = brickOrder(false)[n][axis] / 128.0;
  }
  const Points corners = randomPoints(kBricks, 0.95);
  const auto runBricks = [&](const auto& pipeline, auto& batch) {
    batch.mayInterpolate = false;
    for (const Vector& corner : corners) {
      pipeline.place(batch, corner, offsets);
      batch.live = ~std::uint64_t{0};
      pipeline.backward(batch, Paint::all);
    }
  };
  return kBricks * simd::kBatchSize / medians({[&] {
           return secondsFor([&] { CompiledScene::of(marble).withBatch(runBricks); });
         }})[0];
}

Points plainOrigins(const Marble& marble, const Points& points) {
  return originsOf(traceBackward(CompiledScene::of(marble), points, Paint::dropsOnly));
}

Figures measureKernel(const std::string& step, int evaluationsPerPoint) {
  const Points points = randomPoints(2000);
  const Marble marble = marbleOf(step);
  const double rate = pointRate(marble);
  const double error =
      distanceWithin(plainOrigins(marble, points), plainOrigins(marbleOf(step, kPrecise), points));
  if (evaluationsPerPoint == 0)
    return {{"seconds", 1e6 / rate}, {"points_per_s", rate}, {"error_p99", error}};
  return {{"seconds", 1e6 / rate},
          {"field_evaluations_per_s", rate * evaluationsPerPoint},
          {"error_p99", error}};
}

}  // namespace

void addKernelBenchmarks() {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    const auto add = [&](const std::string& name, const std::string& step,
                         int evaluationsPerPoint) {
      addMeasurement(fmt::format("kernel/{}/{}", hwy::TargetName(target), name), [=] {
        hwy::SetSupportedTargetsForTest(target);
        Figures figures = measureKernel(step, evaluationsPerPoint);
        hwy::SetSupportedTargetsForTest(0);
        return figures;
      });
    };
    // Over 16 reaches, `euler` evaluates the field 16 times for each point, and all are within its
    // reach.
    for (const auto& [tool, keys] :
         {std::pair("stroke", ""), {"line", ", axis: z"}, {"circle", ", radius: 0.4"}}) {
      add(fmt::format("{}_field", tool),
          fmt::format("{}: {{from: [-1, 0, 0], to: [1, 0, 0], reach: 0.125, method: euler{}}}",
                      tool, keys),
          16);
    }
    for (const Word& word : vocabulary())
      add(std::string(word.name), fmt::format("{}: {}", word.name, word.example), 0);
  }
}

}  // namespace marble3d::test
