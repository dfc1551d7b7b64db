#include "core/texture/summary.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace marble3d {

std::string summaryOf(const StoredVolume::Header& header) {
  std::string text = fmt::format("{}: {} voxels\n", header.name, describeSize(header.size));
  if (header.otherArrays.empty()) return text;
  return text + fmt::format("arrays: {}{}\n", header.hasColors ? "colours, " : "",
                            fmt::join(header.otherArrays, ", "));
}

std::string summaryOf(const Scene& scene, const Quality& quality) {
  const SceneData& data = SceneData::of(scene);
  std::string text =
      fmt::format("{}: valid\nbounds: [{}] to [{}]\ntile: {}\nseed: {}\n", data.source.name,
                  fmt::join(data.bounds.min, ", "), fmt::join(data.bounds.max, ", "),
                  describeTiling(data.tiledAxes), data.seed);
  text += fmt::format("inks: {}\n", data.inks.size());
  for (int n = 0; const Ink& ink : data.inks) {
    text += fmt::format("  {:<3} {:<9} {}{}\n", n, toHex(ink.color), jsonString(ink.name),
                        n == data.background ? " (background)" : "");
    ++n;
  }
  text +=
      fmt::format("time: {} of {}\n", timeOf(scene), counted(scene.stepCount(), "written step"));
  std::size_t plainSteps = 0;
  steps::forEachNested(data.steps, [&](const steps::Step&) { ++plainSteps; });
  text += fmt::format("steps: {}, after expansion\n", plainSteps);
  for (const auto& [word, count] : data.wordCounts)
    text += fmt::format("  {:<6} {}\n", count, word);
  if (!data.tools.empty() || !data.steadyFlows.empty()) {
    text += fmt::format(
        "straight strokes, lines and circles: {}\ncombs, rakes, stirs and vortices: {}\n",
        data.tools.size(), data.steadyFlows.size());
  }
  std::string notes;
  for (const Diagnostic& note : data.diagnostics) {
    // What to do about unpinned steps is for the client to say.
    if (note.kind != Diagnostic::Kind::unpinned) notes += fmt::format("  {}\n", note.text());
  }
  if (!notes.empty()) text += "notes:\n" + notes;
  if (quality.samples > 0) text += fmt::format("samples: {}\n", quality.samples);
  if (quality.precise) text += "precise: true\n";
  return text;
}

}  // namespace marble3d
