// How cost grows with space, voxels, steps and ranks.
#include "bench.h"

namespace marble3d::test {
namespace {

/// Like sparse.yaml, in `times` the space.
Scene spreadOut(int times, bool withDrops) {
  const std::string drops = fmt::format(
      "{{scatter: {{count: {}, steps: {{drop: {{radius: {{between: [0.1, 0.2]}}, ink: red}}}}}}}},",
      200 * times);
  return Scene::parse(
      fmt::format("bounds: {{min: [-{0}, -{0}, -{0}], max: [{0}, {0}, {0}]}}\nsteps: [{1} "
                  "{{scatter: {{count: {2}, rotate: true, seed: 1, "
                  "steps: {{stroke: {{from: [0, 0, 0], to: [{{between: [0.1, 0.4]}}, 0, 0], reach: "
                  "0.03}}}}}}}}]",
                  std::cbrt(times), withDrops ? drops : "", 400 * times));
}

/// Voxels keep their size, so there are ten times as many of them too.
Figures tenTimesTheSpace() {
  std::vector<std::function<double()>> nanoseconds;
  for (const bool withDrops : {false, true}) {
    for (const int times : {1, 10}) {
      const Size size = Size::Constant(static_cast<int>(128 * std::cbrt(times)));
      nanoseconds.emplace_back([size, scene = spreadOut(times, withDrops)] {
        return 1e9 *
               secondsFor([&] { benchmark::DoNotOptimize(Marble(scene, kFast).volume(size)); }) /
               size.prod();
      });
    }
  }
  const std::vector<double> cost = medians(nanoseconds);
  return {{"seconds", cost[3] * 1e-3},     {"strokes_ns", cost[0]},
          {"strokes_ns_x10", cost[1]},     {"strokes_ratio", cost[1] / cost[0]},
          {"drops_ns", cost[2] - cost[0]}, {"drops_ns_x10", cost[3] - cost[1]}};
}

Figures timeAndMemory(const Outcome& outcome) {
  return {{"seconds", outcome.seconds}, {"peak_MiB", outcome.peakMebibytes}};
}

/// The gallery's largest scene, with its steps written so many times over.
Figures manySteps(int times) {
  const std::string scene = readFile(projectFile("scenes/stone-pattern.yaml"));
  const std::size_t steps = scene.find("\nsteps:\n") + 8;
  std::string longer = scene;
  for (int n = 1; n < times; ++n) longer += scene.substr(steps);
  const Sandbox box;
  // Opaque paint would hide all but the last copy, and the others would cost nothing.
  for (std::size_t at = 0; (at = longer.find("thickness: 0.06,", at)) != std::string::npos; ++at)
    longer.replace(at, 16, "strength: 0.1,");
  box.write("a.yaml", longer);
  Figures figures = timeAndMemory(box.run({"volume", "a.yaml", "-o", "a.vti", "--size", "128"}));
  figures["check_s"] = box.run({"check", "a.yaml"}).seconds;
  return figures;
}

Figures onRanks(int ranks) {
  const Sandbox box;
  const Outcome outcome = Process({"mpirun",
                                   "--allow-run-as-root",
                                   "--mca",
                                   "plm",
                                   "isolated",
                                   "--mca",
                                   "pml",
                                   "ob1",
                                   "--mca",
                                   "btl",
                                   "self,vader",
                                   "--mca",
                                   "oob_tcp_if_include",
                                   "lo",
                                   "-n",
                                   std::to_string(ranks),
                                   program(),
                                   "volume",
                                   benchScene("dense"),
                                   "-o",
                                   "a.pvti",
                                   "--size",
                                   "512",
                                   "--threads",
                                   "1"},
                                  box.path())
                              .wait();
  return {{"seconds", outcome.seconds}, {"exit_status", outcome.status}};
}

}  // namespace

void addScaleBenchmarks() {
  addMeasurement("locality", tenTimesTheSpace);
  for (const int times : {1, 10})
    addMeasurement(fmt::format("steps/x{}", times), [times] { return manySteps(times); });
  for (const int ranks : {1, 2})
    addMeasurement(fmt::format("ranks/{}", ranks), [ranks] { return onRanks(ranks); });
  for (const std::string size : {"256", "512", "768", "2048x2048x64"}) {
    for (const std::string file : {"a.raw", "a.vti", "a.pvti"}) {
      addMeasurement(fmt::format("size/{}/{}", size, file.substr(2)), [size, file] {
        return timeAndMemory(
            Sandbox().run({"volume", benchScene("dense"), "-o", file, "--size", size}));
      });
    }
  }
}

}  // namespace marble3d::test
