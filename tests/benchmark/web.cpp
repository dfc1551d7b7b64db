// What scripts/benchmark-web compares WebAssembly with.
#include <hwy/targets.h>
#include <marble3d/catalog.h>
#include <tbb/task_arena.h>

#include "bench.h"

namespace marble3d::test {
namespace {

Figures measureOnOneThreadOfSse4(const std::string& name) {
  hwy::SetSupportedTargetsForTest(HWY_SSE4);
  std::vector<Color> voxels(std::size_t{96} * 96 * 96);
  const auto timing = [&] {
    return secondsFor([&] {
      tbb::task_arena(1).execute([&] { Sampler(Scene::load(name)).fill(voxels, {96, 96, 96}); });
    });
  };
  const double seconds = medians({timing}).front();
  hwy::SetSupportedTargetsForTest(0);
  return {{"seconds", seconds}};
}

}  // namespace

void addWebBaselines() {
  if ((hwy::SupportedTargets() & HWY_SSE4) == 0) return;
  for (const CatalogEntry& scene : builtInScenes())
    addMeasurement("sse4/" + scene.name,
                   [name = scene.name] { return measureOnOneThreadOfSse4(name); });
}

}  // namespace marble3d::test
