#include <marble3d/files.h>

#include <iostream>

#include "apps/cli/console.h"
#include "apps/cli/input.h"

namespace marble3d::cli {
namespace {

/// Text as one cell, which a spreadsheet will not take for a formula.
std::string csvCell(std::string_view text) {
  const bool needsQuotes = text.find_first_of(",\"\n\r") != std::string_view::npos;
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return needsQuotes ? fmt::format("\"{}\"", cell) : cell;
}

std::string forwardRows(const Sampler& marble, std::span<const Vector> points) {
  std::string rows;
  for (const Vector& p : marble.forward(points))
    rows += fmt::format("{},{},{}\n", p.x(), p.y(), p.z());
  return rows;
}

std::string backwardRows(const Sampler& marble, std::span<const Vector> points) {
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
  refuseSamples(arguments);
  const Sampler marble = openTexture(arguments, consoleMonitor(arguments)).sampler();
  const std::string& file = arguments.text("POINTS");
  const std::vector<Vector> points =
      file == "-" ? readPoints(std::cin, "standard input") : readPoints(arguments.path("POINTS"));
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
          "Prints the original position, ink and colour of each point in a list, as CSV",
          {"trace mine.yaml points.csv", "trace mine.yaml - --forward --precise < points.csv"},
          withSceneOptions({
              required("POINTS", "", "A CSV file with columns x, y and z, or - for standard input"),
              {"--forward", "",
               "Traces forward instead: prints where the scene's steps move each point"},
          }),
          runTrace};
}

}  // namespace marble3d::cli
