#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/limits.h"
#include "core/scene/expansion.h"
#include "core/scene/masks.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

/// Expands the copies of one pattern, each with its own random numbers.
class Copies {
 public:
  Copies(Keys& keys, Expansion& scene, int count, bool turnsAtRandom = false)
      : keys_(&keys), scene_(&scene), count_(count), turnsAtRandom_(turnsAtRandom) {}

  [[nodiscard]] Random randomFor(int copy) const { return keys_->random("copy").fork(copy); }

  void put(int copy, const Vector& place,
           const Eigen::Matrix3d& rotation = Eigen::Matrix3d::Identity()) const {
    const CopyFrame& outer = keys_->setting().frame;
    scene_->expandCopy(*keys_,
                       {.place = place,
                        .rotation = rotation * outer.rotation,
                        .isTurnedAtRandom = outer.isTurnedAtRandom || turnsAtRandom_,
                        .copy = outer.copy * count_ + copy},
                       randomFor(copy).fork("steps"), TimeSpan::nth(copy, count_));
  }

 private:
  Keys* keys_;
  Expansion* scene_;
  int count_;
  bool turnsAtRandom_;
};

/// How far along its row a copy is, from 0 to 1. A lone copy is in the middle.
double progressOf(int copy, int count) {
  return count > 1 ? static_cast<double>(copy) / (count - 1) : 0.5;
}

/// The box between the corners 'from' and 'to'.
struct Corners {
  Vector from;
  Vector to;
  Eigen::Matrix3d axes;

  /// A written box turns with an outer pattern. The bounds, which stand in for a corner that is
  /// left out, do not.
  Corners(Keys& keys, const Box& bounds)
      : from(keys.has("from") ? keys.point("from") : bounds.min()),
        to(keys.has("to") ? keys.point("to") : bounds.max()),
        axes(keys.has("from") && keys.has("to") ? keys.setting().frame.rotation
                                                : Eigen::Matrix3d::Identity()) {}

  [[nodiscard]] Vector sides() const { return axes.transpose() * (to - from); }
};

void repeatAlongLine(Keys& keys, Expansion& scene) {
  const int count = keys.count("count");
  const Vector from = keys.point("from");
  const Vector to = keys.point("to");
  const Copies copies(keys, scene, count);
  for (int copy = 0; copy < count; ++copy) {
    copies.put(copy, from + progressOf(copy, count) * (to - from));
  }
}

void repeatOnGrid(Keys& keys, Expansion& scene) {
  const Vector counts =
      keys.node("count").isList() ? keys.triple("count") : Vector::Constant(keys.count("count"));
  if (counts.minCoeff() < 1 || counts != Vector(counts.array().round()) ||
      counts.prod() > limits::kSteps) {
    keys.refuseAt("count",
                  fmt::format("'count' needs whole numbers from 1, whose product is within "
                              "the limit of {} steps",
                              limits::kSteps));
  }
  // Half a cell from each wall, so that the spacing carries on evenly into the next tile.
  const Vector inset = scene.box().sizes().cwiseQuotient(2 * counts);
  const Corners grid(keys, {scene.box().min() + inset, scene.box().max() - inset});

  const Size size = counts.cast<int>();
  const Copies copies(keys, scene, size.prod());
  for (int copy = 0; copy < size.prod(); ++copy) {
    const Vector progress(progressOf(copy % size.x(), size.x()),
                          progressOf(copy / size.x() % size.y(), size.y()),
                          progressOf(copy / size.x() / size.y(), size.z()));
    copies.put(copy, grid.from + grid.axes * progress.cwiseProduct(grid.sides()));
  }
}

void repeatAround(Keys& keys, Expansion& scene, bool isCoil) {
  const int count = keys.count("count");
  const Vector center = keys.point("center");
  const Vector axis = keys.direction("axis");
  const Eigen::Matrix3d& turned = keys.setting().frame.rotation;
  const Vector outward = turned * perpendicular(turned.transpose() * axis);
  const double turns = keys.number("turns");
  const double radius = keys.distance("radius");
  const double endRadius = isCoil && keys.has("end_radius") ? keys.distance("end_radius") : radius;
  const double rise = isCoil ? keys.distance("rise") : 0;

  const auto isRandom = [&](const char* key) { return keys.originOf(key) == Keys::Origin::random; };
  const Copies copies(keys, scene, count,
                      std::ranges::any_of(std::array{"count", "axis", "turns"}, isRandom));
  for (int copy = 0; copy < count; ++copy) {
    // A ring stops one place short, where it would meet its first copy.
    const double progress = isCoil ? progressOf(copy, count) : static_cast<double>(copy) / count;
    const Eigen::Matrix3d rotation(Eigen::AngleAxisd(kRadiansPerTurn * turns * progress, axis));
    const Vector spoke = std::lerp(radius, endRadius, progress) * (rotation * outward);
    copies.put(copy, center + spoke + (progress - 0.5) * rise * axis, rotation);
  }
}

void expandRepeat(Keys& keys, Expansion& scene) {
  const int along = keys.choice("along");
  if (along == 0) return repeatAlongLine(keys, scene);
  if (along == 1) return repeatOnGrid(keys, scene);
  repeatAround(keys, scene, along == 3);
}

/// Three or four numbers of a bell curve, drawn in order.
template <int kCount>
Eigen::Matrix<double, kCount, 1> bells(Random random) {
  Eigen::Matrix<double, kCount, 1> values;
  for (double& value : values) value = random.bell();
  return values;
}

void expandScatter(Keys& keys, Expansion& scene) {
  const int count = keys.count("count");
  const bool normal = keys.choice("spread") == 1;
  const bool rotate = keys.flag("rotate");
  const bool inBall = keys.has("radius");
  Eigen::Matrix3d axes = keys.setting().frame.rotation;
  Vector center;
  Vector halfSides;
  if (inBall) {
    center = keys.point("center");
    halfSides = Vector::Constant(keys.length("radius"));
  } else {
    const Corners box(keys, scene.box());
    center = (box.from + box.to) / 2;
    halfSides = box.sides() / 2;
    axes = box.axes;
  }

  const Copies copies(keys, scene, count, rotate);
  for (int copy = 0; copy < count; ++copy) {
    Random random = copies.randomFor(copy);
    Eigen::Matrix3d rotation = Eigen::Matrix3d::Identity();
    if (rotate) rotation = Eigen::Quaterniond(bells<4>(random.fork("rotation"))).normalized();
    Vector offset = bells<3>(random) / 2;
    if (!normal)
      offset = inBall ? random.inBall() : random.between(-Vector::Ones(), Vector::Ones());
    copies.put(copy, center + axes * offset.cwiseProduct(halfSides), rotation);
  }
}

KeyInfo patternStepsKey() {
  return key::of(key::Kind::steps, "steps", key::kRequired,
                 "The step, or the list of steps, to copy. Points in these steps are measured from "
                 "the position of each copy.");
}

std::vector<KeyInfo> repeatKeys() {
  using namespace key;
  const auto straight = [](KeyInfo own) {
    return onlyIf("along", {"line", "grid"}, std::move(own));
  };
  const auto round = [](KeyInfo own) { return onlyIf("along", {"ring", "coil"}, std::move(own)); };
  KeyInfo counts = count(limits::kSteps, "count", kRequired,
                         "The number of copies. For a grid it is the number along each axis: one "
                         "number for all, or [x, y, z].");
  counts.kind = Kind::counts;
  return {
      choice({"line", "grid", "ring", "coil"}, "along", "line",
             "How the copies are arranged. A ring or a coil also rotates each copy."),
      counts,
      patternStepsKey(),
      straight(point(
          "from", kOptional,
          "The position of the first copy. Without `from` and `to`, a grid fills the bounds.")),
      straight(point("to", kOptional, "The position of the last copy.")),
      round(center()),
      round(direction("axis", "z",
                      "The axis that the copies go around. The first copy is on the +x side, or on "
                      "the +y side if the axis is x.")),
      round(distance("radius", "0.5", "The radius of the ring, or of the coil at its start.")),
      round(of(Kind::number, "turns", "1", "How many times the copies go around the axis.")),
      onlyIf("along", {"coil"},
             distance("end_radius", kOptional,
                      "The radius of the coil at its end. By default it is the same as `radius`.")),
      onlyIf("along", {"coil"}, distance("rise", "1", "The length of the coil along its axis.")),
      whereKey()};
}

}  // namespace

Words patternWords() {
  using namespace key;
  return {

      {{"repeat", "Copies steps along a line, on a grid, around a ring or up a coil.",
        "{along: ring, count: 9, radius: 0.55, steps: {drop: {radius: 0.17, ink: [firebrick, gold, "
        "teal]}}}",
        repeatKeys()},
       expandRepeat},
      {{"scatter",
        "Copies steps to random positions.",
        "{count: 40, steps: {drop: {radius: {between: [0.1, 0.3]}, ink: [firebrick, gold, teal]}}}",
        {count(limits::kSteps, "count", kRequired, "The number of copies."), patternStepsKey(),
         onlyWithout(
             "radius",
             point(
                 "from", kOptional,
                 "One corner of the box to scatter in. By default the box is the scene's bounds.")),
         onlyWithout("radius",
                     point("to", kOptional, "The corner of the box that is opposite `from`.")),
         length("radius", kOptional,
                "Scatters the copies in a ball of this radius, and not in a box."),
         onlyWith("radius", center()),
         choice({"uniform", "normal"}, "spread", "uniform",
                "How the copies are distributed. `normal` crowds them towards the middle, with the "
                "edge at two standard deviations."),
         of(Kind::flag, "rotate", "false", "Also rotates each copy at random."), whereKey()}},
       expandScatter,
       alwaysRandom},
  };
}

}  // namespace marble3d
