#include <iostream>

#include "base/input_file.h"
#include "base/limits.h"
#include "base/text.h"
#include "cli/console.h"
#include "cli/input.h"
#include "csv/points_csv.h"

namespace marble3d::cli {
namespace {

std::vector<Vector> readPoints(const std::string& path) {
  if (path != "-") return parsePoints(readText(path, limits::kPointsBytes), path);
  const std::string name = "standard input";
  return parsePoints(readText(std::cin, name, limits::kPointsBytes), name);
}

std::string forwardRows(const Marble& marble, std::span<const Vector> points) {
  std::string rows;
  for (const Vector& p : marble.forward(points))
    rows += fmt::format("{},{},{}\n", p.x(), p.y(), p.z());
  return rows;
}

std::string backwardRows(const Marble& marble, std::span<const Vector> points) {
  std::string rows;
  for (const auto& [p, ink, color] : marble.sample(points)) {
    rows += fmt::format("{},{},{},{},{},{},{},{}\n", p.x(), p.y(), p.z(),
                        csvCell(marble.scene().inks()[ink].name), color.red, color.green,
                        color.blue, color.alpha);
  }
  return rows;
}

void runTrace(const Arguments& arguments) {
  constexpr std::size_t kPointsAtOnce = 65536;
  const Marble marble = Input(arguments).marbleForPoints();
  const std::vector<Vector> points = readPoints(arguments.text("POINTS"));
  const bool forward = arguments.has("--forward");
  printResult(forward ? "x,y,z\n" : "x,y,z,ink,red,green,blue,alpha\n");
  for (std::size_t first = 0; first < points.size(); first += kPointsAtOnce) {
    const std::span some(&points[first], std::min(kPointsAtOnce, points.size() - first));
    printResult(forward ? forwardRows(marble, some) : backwardRows(marble, some));
  }
}

}  // namespace

Command traceCommand() {
  return {"trace",
          "Says where points came from and what ink they have, as CSV",
          {"trace mine.yaml points.csv", "trace mine.yaml - --forward --precise < points.csv"},
          withSceneOptions({
              {"POINTS", "", "A CSV with columns x, y and z, or - for standard input", true},
              {"--forward", "", "Says where the steps carry the points instead"},
          }),
          runTrace};
}

}  // namespace marble3d::cli
