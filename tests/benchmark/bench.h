#pragma once

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <functional>

#include "support/measures.h"

namespace marble3d::test {

using Figures = std::map<std::string, double>;

/// Registers a measurement that is made once. Its figure "seconds" becomes the time.
void addMeasurement(const std::string& name, const std::function<Figures()>& measure);

/// The median of five rounds of each, or of MARBLE3D_ROUNDS. They take turns, so that a busy
/// machine slows them alike.
std::vector<double> medians(const std::vector<std::function<double()>>& timings);

double secondsFor(const std::function<void()>& work);

/// The wall time of a whole marble3d process, whose output is then removed.
std::function<double()> wholeProcess(const Words& arguments);

std::string benchScene(const std::string& name);

void addVolumeBenchmarks();
void addKernelBenchmarks();
void addScaleBenchmarks();
void addCliffBenchmarks();
void addDirectingBenchmarks();
void addPictureBenchmarks();
void addMeshBenchmarks();
void addWebBaselines();
void addComparisons();
void addFastNoiseRaces();

}  // namespace marble3d::test
