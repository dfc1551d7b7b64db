// The unwrapper alone. scripts/benchmark-unwrap sets it beside xatlas.
#include <cstdlib>

#include "bench.h"
#include "core/base/text.h"
#include "studio/bake/unwrap/unwrap.h"
#include "studio/model/formats/read_model.h"
#include "studio/model/formats/writers.h"
#include "support/shapes.h"

namespace marble3d::test {
namespace {

Figures unwrapping(const Model& model) {
  UnwrapReport report{};
  const auto once = [&] {
    Model copy = model;
    return secondsFor([&] { report = unwrap(copy.allParts(), {2048, 2048}, model.name, {}); });
  };
  const double seconds = medians({once}).front();
  return {{"seconds", seconds},
          {"used", report.usedShare},
          {"charts", static_cast<double>(report.charts)},
          {"gutter", report.gutter}};
}

Figures bakingRock(std::uint32_t rows) {
  const Sandbox box;
  Model rock;
  Mesh& mesh = rock.parts.emplace_back().mesh = rockMesh(rows);
  mesh.colors.resize(mesh.positions.size());
  OutputFiles files;
  writePly(files.create(box / "rock.ply"), mesh);
  files.commit();
  mesh.colors.clear();
  Figures figures = unwrapping(rock);
  const Outcome whole =
      box.run({"bake", "carrara", "rock.ply", "-o", "rock.glb", "--size", "2048"});
  figures.insert({{"bake_s", whole.seconds}, {"bake_MiB", whole.peakMebibytes}});
  return figures;
}

}  // namespace

void addMeshBenchmarks() {
  for (const std::uint32_t rows : {250, 500, 1000})
    addMeasurement(fmt::format("unwrap/rock/{}", 4 * rows * rows),
                   [rows] { return bakingRock(rows); });
  const char* files = std::getenv("MARBLE3D_MESHES");
  for (const std::string_view file : wordsOf(files == nullptr ? "" : files, "\n")) {
    addMeasurement(fmt::format("unwrap/file/{}", file),
                   [file] { return unwrapping(readModel(file, {})); });
  }
}

}  // namespace marble3d::test
