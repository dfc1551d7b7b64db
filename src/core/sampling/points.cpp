#include "core/sampling/points.h"

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/formulas/tool.h"

namespace marble3d {
namespace {

template <class T>
Vector rowOf(const std::array<typename Batch<T>::Column, 3>& columns, std::size_t point) {
  return {columns[0][point], columns[1][point], columns[2][point]};
}

template <class T>
void load(Batch<T>& batch, const Units& units, std::span<const Vector> points) {
  int count = 0;
  for (const Vector& point : points) {
    if (!point.allFinite()) refuse("a point to sample is not finite");
    batch.place(count++, toBatch(units, point));
  }
  batch.useFirst(count);
}

/// Calls work(first, count) for each batch's worth of points.
template <class Work>
void inBatches(std::size_t total, const Work& work) {
  parallelFor(std::size_t{0}, total, std::size_t{kBatchSize}, [&](std::size_t first) {
    work(first, std::min<std::size_t>(kBatchSize, total - first));
  });
}

}  // namespace

// Results are the given point plus its displacement, so what does not move comes back unchanged.

std::vector<Sample> traceBackward(const CompiledScene& compiled, std::span<const Vector> points,
                                  Paint paint) {
  const Units& units = compiled.data().units;
  std::vector<Sample> samples(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      load(batch, units, points.subspan(first, count));
      const auto start = batch.position;
      batch.tracing = true;
      pipeline.backward(batch, paint);
      std::array<Color, kBatchSize> colors;
      pipeline.encode(batch, colors);
      for (std::size_t n = 0; n < count; ++n) {
        const Vector moved = rowOf<T>(batch.origin, n) - rowOf<T>(start, n);
        samples[first + n] = {points[first + n] + moved * units.halfSide,
                              static_cast<int>(batch.ink[n]), colors[n]};
      }
    });
  });
  return samples;
}

std::vector<Vector> advect(const CompiledScene& compiled, std::span<const Vector> points,
                           std::size_t firstStep) {
  const Units& units = compiled.data().units;
  std::vector<Vector> carried(points.begin(), points.end());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      load(batch, units, points.subspan(first, count));
      const auto start = batch.position;
      pipeline.forward(batch, firstStep);
      for (std::size_t n = 0; n < count; ++n) {
        carried[first + n] += (rowOf<T>(batch.position, n) - rowOf<T>(start, n)) * units.halfSide;
      }
    });
  });
  return carried;
}

std::vector<LinearColor> shade(const CompiledScene& compiled, std::span<const Vector> points,
                               double quadSide) {
  const Units& units = compiled.data().units;
  std::vector<LinearColor> colors(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      load(batch, units, points.subspan(first, count));
      batch.quadSide = quadSide / units.halfSide;
      pipeline.backward(batch, Paint::all);
      for (std::size_t n = 0; n < count; ++n) colors[first + n] = colorAt(batch, n);
    });
  });
  return colors;
}

std::vector<Vector> velocitiesOf(const steps::Tool& tool, const Units& units,
                                 std::span<const Vector> points) {
  const steps::ToolFrame<double> halfway(tool, (tool.from + tool.to) / 2, tool.to);
  const steps::OseenField field(tool.stroke(), tool.method);
  std::vector<Vector> velocities;
  for (const Vector& point : points) {
    const auto [x, y, z] =
        halfway.displace({0, 0, 0}, field(halfway.toTool(toBatch(units, point))).velocity);
    velocities.emplace_back(Vector(x, y, z) / tool.reach);
  }
  return velocities;
}

}  // namespace marble3d
