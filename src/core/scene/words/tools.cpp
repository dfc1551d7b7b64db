#include <fmt/core.h>

#include "core/base/choices.h"
#include "core/base/limits.h"
#include "core/scene/expansion.h"
#include "core/scene/reach.h"
#include "core/scene/smooth_path.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

using steps::Tool;
using steps::ToolShape;

// In reaches.
constexpr double kNoLength = 1e-10;
constexpr double kCurveTolerance = 0.02;
constexpr double kShortestLonePiece = 1;
constexpr double kFeltWithin = steps::Stroke::kPreciseCutoff;

std::vector<Vector> readPath(Keys& keys, double reach) {
  if (!keys.has("path")) {
    keys.node("from");  // Unlike a centre, the ends have no default.
    keys.node("to");
    return {keys.point("from"), keys.point("to")};
  }
  std::vector<Vector> path = keys.points("path");
  if (path.size() < 2) keys.refuseAt("path", "a path needs at least two points");
  return keys.flag("smooth") ? smoothPath(std::move(path), kCurveTolerance * reach) : path;
}

/// When a tool of steady speed is at each point, from 0 to 1.
std::vector<double> timesAlong(const std::vector<Vector>& path) {
  std::vector<double> times{0};
  for (std::size_t i = 1; i < path.size(); ++i)
    times.push_back(times.back() + (path[i] - path[i - 1]).norm());
  if (const double whole = times.back(); whole > 0) {
    for (double& time : times) time /= whole;
  }
  return times;
}

/// An exact stroke equals its pieces in turn. In a tiling scene short pieces are much faster,
/// since they meet fewer of their own copies.
int piecesFor(const Tool& tool) {
  if (!tool.copies.repeats() || tool.method != Method::exact) return 1;
  const double lone = 0.999 * tool.longestLonePath();
  const double longest = lone >= kShortestLonePiece * tool.reach
                             ? lone
                             : std::max(tool.copies.innerRadius(), tool.reach);
  return static_cast<int>(std::ceil((tool.to - tool.from).norm() / longest));
}

void addStraightStroke(const Keys& keys, Expansion& scene, Tool tool, const TimeSpan& when) {
  const Vector start = tool.from;
  const Vector travel =
      tool.shape == ToolShape::line ? across(tool.to - start, tool.axis) : tool.to - start;
  const double reaches = travel.norm() / tool.reach;
  if (tool.shape == ToolShape::line) tool.to = start + travel;
  if (reaches < kNoLength) tool.to = start;
  scene.remember(keys, tool, when);
  if (tool.to == start) return scene.spend(keys, 1);
  if (std::max(reaches, tool.radius / tool.reach) > limits::kReachesPerStroke) {
    keys.refuseAt(
        "reach",
        fmt::format(
            "the tool's path or radius is longer than the limit of {} reaches; make 'reach' larger",
            limits::kReachesPerStroke),
        Diagnostic::Kind::limit);
  }
  const Vector end = tool.to;
  const int pieces = piecesFor(tool);
  tool.to = start + travel / pieces;
  if (tool.copies.countWithin(tool.extent(kFeltWithin)) > limits::kPeriodicCopiesOfPath) {
    keys.refuseAt("reach",
                  fmt::format("on its way the tool meets more than the limit of {} periodic "
                              "copies; make it smaller or its path shorter{}",
                              limits::kPeriodicCopiesOfPath, scene.tiling().thinSideAdvice()),
                  Diagnostic::Kind::tiling);
  }
  for (int piece = 1; piece <= pieces; ++piece) {
    tool.to = piece == pieces ? end : start + travel * piece / pieces;
    scene.add(keys, tool, when.narrowed(TimeSpan::nth(piece - 1, pieces)));
    tool.from = tool.to;
  }
}

/// Sets the tool's axis, reach and copies.
void fitToBox(Keys& keys, const Tiling& tiling, Tool& tool) {
  const RandomValue reach = drawReach(keys);
  const auto copiesOf = [&](const Vector& axis) {
    return axis.isZero(0) ? tiling.ofPoint() : tiling.ofLine(axis);
  };
  const auto fits = [&](const Vector& axis, double tried) {
    return staysApart(tiling, axis, tried) && hasFewCopies(copiesOf(axis), kFeltWithin, tried);
  };
  tool.axis = Vector::Zero();
  if (tool.shape == ToolShape::line) {
    tool.axis =
        tiling.axis(keys, "axis", [&](const Vector& axis) { return fits(axis, reach.low); });
  }
  // A close row of styluses is a rod, which is the paper's own stroke in a thin tray.
  const bool mayBeRod = tool.shape == ToolShape::point && tiling.isThin();
  const Vector widest = mayBeRod ? tiling.shortestPeriod().normalized() : tool.axis;
  tool.reach = fitReach(keys, tiling, reach, [&](double tried) { return fits(widest, tried); });
  if (mayBeRod && !fits(tool.axis, tool.reach)) {
    tool.shape = ToolShape::line;
    tool.axis = widest;
    keys.note("reach",
              "with this 'reach' the stylus and its copies act as one rod, right through the box" +
                  tiling.thinSideAdvice());
  }
  tool.copies = copiesOf(tool.axis);
}

template <ToolShape kShape>
void expandTool(Keys& keys, Expansion& scene) {
  Tool tool;
  tool.shape = kShape;
  tool.method = scene.options().method.value_or(static_cast<Method>(keys.choice("method")));
  tool.radius = kShape == ToolShape::circle ? keys.length("radius") : 0;
  fitToBox(keys, scene.tiling(), tool);
  const std::vector<Vector> path = readPath(keys, tool.reach);
  if (path.size() == 1) scene.spend(keys, keys.node("path").items.size());
  const std::vector<double> times = timesAlong(path);
  for (std::size_t i = 1; i < path.size(); ++i) {
    tool.from = path[i - 1];
    tool.to = path[i];
    addStraightStroke(keys, scene, tool, {times[i - 1], times[i]});
  }
}

std::vector<KeyInfo> withToolKeys(std::vector<KeyInfo> own) {
  using namespace key;
  std::vector<KeyInfo> keys{
      onlyWithout("path", point("from", kRequired, "The point where the tool starts.")),
      onlyWithout("path", point("to", kRequired, "The point where the tool stops.")),
      of(Kind::points, "path", kOptional,
         "The points that the tool passes through, in place of `from` and `to`."),
      onlyWith(
          "path",
          of(Kind::flag, "smooth", "false",
             "Follows a smooth curve through the points of the path, and not straight lines.")),
      reachKey(),
      choice(wordsFor(choicesOf<Method>()), "method", "exact",
             "How the flow is computed. `exact` is the true flow; `euler` and `symmetric` are the "
             "rougher approximations in Jaffer's article, for reproducing its figures.")};
  keys.insert(keys.end(), own.begin(), own.end());
  return keys;
}

}  // namespace

Words toolWords() {
  using namespace key;
  return {

      {{"stroke", "Draws a small ball through the fluid, as the tip of a stylus.",
        "{path: [[-0.6, -0.7, 0], [0.2, -0.1, 0], [0, 0.7, 0]], smooth: true, reach: 0.12}",
        withToolKeys({})},
       expandTool<ToolShape::point>},
      {{"line", "Draws an endless rod sideways through the fluid.",
        "{from: [0, -0.6, 0], to: [0, 0.6, 0], axis: z, reach: 0.12}",
        withToolKeys({direction("axis", kRequired, "The direction in which the rod lies.")})},
       expandTool<ToolShape::line>},
      {{"circle", "Draws a ring through the fluid, face first.",
        "{from: [0, -0.6, 0], to: [0, 0.5, 0], radius: 0.4, reach: 0.1}",
        withToolKeys({length("radius", kRequired, "The radius of the ring.")})},
       expandTool<ToolShape::circle>},
  };
}

}  // namespace marble3d
