#include "studio/bake/unwrap/flattening.h"

#include <queue>
#include <utility>

#include "studio/bake/unwrap/overlaps.h"

namespace marble3d {
namespace {

class Flattener {
 public:
  Flattener(const Surface& surface, double texel)
      : surface_(&surface), texel_(texel), marks_(surface.areas.size()) {}

  void add(Patch patch, const Job& job) {
    const Vector axis = patch.axis;
    std::vector<Chart> waiting{project(std::move(patch))};
    while (!waiting.empty()) {
      job.stopIfCancelled();
      Chart chart = std::move(waiting.back());
      waiting.pop_back();
      std::vector<Chart> halves = halvesThatPackBetter(chart, axis);
      if (halves.empty()) {
        if (const auto pair = findOverlap(*surface_, chart, texel_))
          halves = halve(chart, axis, *pair);
      }
      if (halves.empty()) charts.push_back(std::move(chart));
      std::ranges::move(halves, std::back_inserter(waiting));
    }
  }

  std::vector<Chart> charts;

 private:
  std::uint32_t mark(std::span<const std::uint32_t> triangles) {
    ++lastMark_;
    for (const std::uint32_t triangle : triangles) marks_[triangle] = lastMark_;
    return lastMark_;
  }

  Chart project(Patch patch) {
    const std::uint32_t own = mark(patch.triangles);
    std::vector<std::uint32_t> rim;
    for (const std::uint32_t triangle : patch.triangles) {
      for (std::uint32_t side = 3 * triangle; side < 3 * triangle + 3; ++side) {
        const std::uint32_t twin = surface_->adjacency.twins[side];
        if (twin == kNoIndex || marks_[twin / 3] != own) rim.push_back(side);
      }
    }
    return projectPatch(*surface_, std::move(patch), std::move(rim));
  }

  [[nodiscard]] Vector centroidOf(std::uint32_t triangle) const {
    return surface_->mesh->centroidOf(surface_->mesh->triangles[triangle]);
  }

  /// Floods it from two triangles, nearest first, so that both halves are connected.
  std::vector<Chart> halve(const Chart& chart, const Vector& axis,
                           const std::array<std::uint32_t, 2>& seeds) {
    const std::uint32_t dry = mark(chart.triangles);
    std::array<Patch, 2> halves{Patch{{}, axis}, Patch{{}, axis}};
    using Front = std::tuple<double, std::uint32_t, int>;  // A distance, a triangle and a half.
    std::priority_queue<Front, std::vector<Front>, std::greater<>> fronts;
    for (const int half : {0, 1}) fronts.emplace(-1, seeds.at(half), half);
    while (!fronts.empty()) {
      const auto [distance, triangle, half] = fronts.top();
      fronts.pop();
      if (std::exchange(marks_[triangle], 0) != dry) continue;
      halves.at(half).triangles.push_back(triangle);
      const Vector seed = centroidOf(seeds.at(half));
      for (const std::uint32_t twin :
           std::span(surface_->adjacency.twins).subspan(3 * triangle, 3)) {
        if (twin != kNoIndex && marks_[twin / 3] == dry)
          fronts.emplace((centroidOf(twin / 3) - seed).squaredNorm(), twin / 3, half);
      }
    }
    return {project(std::move(halves[0])), project(std::move(halves[1]))};
  }

  /// One long chart would set the scale of all, and a hollow one wastes its middle.
  std::vector<Chart> halvesThatPackBetter(const Chart& chart, const Vector& axis) {
    const double side = std::sqrt(surface_->area);  // Of a texture that wastes nothing.
    const double box = chart.size.prod();
    const bool isLong = chart.size.x() > 0.6 * side && chart.area < 0.95 * side * chart.size.x();
    const double waste = (box - chart.area) / surface_->area;
    const bool isHollow = waste > (chart.area < 0.45 * box ? 0.0005 : 0.02);
    if (!isLong && !isHollow) return {};
    const auto [first, last] = std::ranges::minmax(
        chart.triangles, {},
        [&](std::uint32_t triangle) { return chart.flat(centroidOf(triangle)).x(); });
    if (first == last) return {};
    std::vector<Chart> halves = halve(chart, axis, {first, last});
    const bool areShorter = std::max(halves[0].size.x(), halves[1].size.x()) < 0.8 * chart.size.x();
    // The halves of a ring are as long and as hollow as the ring, but their own halves are not.
    const bool areNoWorse = halves[0].size.prod() + halves[1].size.prod() < 1.1 * box &&
                            std::min(halves[0].area, halves[1].area) > 0.1 * chart.area;
    if ((isLong && areShorter) || (isHollow && areNoWorse)) return halves;
    return {};
  }

  const Surface* surface_;
  double texel_;
  std::vector<std::uint32_t> marks_;  ///< The marks of the current triangles equal `lastMark_`.
  std::uint32_t lastMark_ = 0;
};

}  // namespace

std::vector<Chart> flatten(const Surface& surface, std::vector<Patch> patches, double texel,
                           const Job& job) {
  Flattener flattener(surface, texel);
  for (Patch& patch : patches) flattener.add(std::move(patch), job);
  return std::move(flattener.charts);
}

}  // namespace marble3d
