#include <tbb/task_arena.h>

#include <algorithm>
#include <chrono>

#include "bench.h"
#include "core/cpu/pipeline.h"

namespace marble3d::test {

void addMeasurement(const std::string& name, const std::function<Figures()>& measure) {
  const auto run = [measure](benchmark::State& state) {
    while (state.KeepRunning()) {
      Figures figures = measure();
      state.SetIterationTime(figures.extract("seconds").mapped());
      for (const auto& [label, figure] : figures) state.counters[label] = figure;
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Iterations(1)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

std::vector<double> medians(const std::vector<std::function<double()>>& timings) {
  const char* asked = std::getenv("MARBLE3D_ROUNDS");
  const int count = asked == nullptr ? 5 : std::max(std::stoi(asked), 1);
  std::vector<std::vector<double>> rounds(timings.size());
  for (int round = 0; round < count; ++round) {
    for (std::size_t n = 0; n < timings.size(); ++n) rounds[n].push_back(timings[n]());
  }
  std::vector<double> middles;
  for (auto& times : rounds) {
    std::ranges::sort(times);
    middles.push_back(times[count / 2]);
  }
  return middles;
}

double secondsFor(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::function<double()> wholeProcess(const Words& arguments) {
  return [arguments] { return Sandbox().run(arguments).seconds; };
}

std::string benchScene(const std::string& name) {
  return projectFile("data/bench/" + name + ".yaml");
}

}  // namespace marble3d::test

int main(int argc, char** argv) {
  using namespace marble3d::test;
  addVolumeBenchmarks();
  addKernelBenchmarks();
  addPictureBenchmarks();
  addMeshBenchmarks();
  addScaleBenchmarks();
  addCliffBenchmarks();
  addDirectingBenchmarks();
  addWebBaselines();
  addComparisons();
  addFastNoiseRaces();
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("instruction set", marble3d::simd::instructionSet());
  benchmark::AddCustomContext("threads", std::to_string(tbb::this_task_arena::max_concurrency()));
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
