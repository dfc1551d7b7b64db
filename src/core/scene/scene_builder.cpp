#include <fmt/format.h>
#include <marble3d/scene_builder.h>

#include <algorithm>

#include "core/base/choices.h"
#include "core/base/color.h"
#include "core/base/text.h"
#include "core/scene/scene_data.h"

namespace marble3d {
namespace {

std::string toYaml(const Vector& v) { return fmt::format("[{}, {}, {}]", v.x(), v.y(), v.z()); }

std::string toolKeys(const Vector& from, const Vector& to, double reach, Method method) {
  return fmt::format("from: {}, to: {}, reach: {}, method: {}", toYaml(from), toYaml(to), reach,
                     wordFor(method));
}

}  // namespace

SceneBuilder& SceneBuilder::bounds(const Bounds& bounds) {
  bounds_ = bounds;
  return *this;
}

SceneBuilder& SceneBuilder::seed(std::uint64_t seed) {
  seed_ = seed;
  return *this;
}

SceneBuilder& SceneBuilder::tile(bool tile) { return tiledAxes({tile, tile, tile}); }

SceneBuilder& SceneBuilder::tiledAxes(const Axes& axes) {
  tile_ = describeTiling(axes);
  return *this;
}

SceneBuilder& SceneBuilder::ink(const Ink& ink) {
  const bool isPlain = ink.translucency == 0 && ink.relief == 0;
  const std::string depth =
      isPlain ? "" : fmt::format(", translucency: {}, relief: {}", ink.translucency, ink.relief);
  inks_ += fmt::format("  {}: {{color: \"{}\", roughness: {}, metallic: {}{}}}\n",
                       jsonString(ink.name), toHex(ink.color), ink.roughness, ink.metallic, depth);
  return *this;
}

SceneBuilder& SceneBuilder::background(std::string_view ink) {
  background_ = fmt::format("background: {}\n", jsonString(ink));
  return *this;
}

SceneBuilder& SceneBuilder::drop(const Vector& center, double radius, std::string_view ink) {
  return step(fmt::format("drop: {{center: {}, radius: {}, ink: {}}}", toYaml(center), radius,
                          jsonString(ink)));
}

SceneBuilder& SceneBuilder::stroke(const Vector& from, const Vector& to, double reach,
                                   Method method) {
  return step(fmt::format("stroke: {{{}}}", toolKeys(from, to, reach, method)));
}

SceneBuilder& SceneBuilder::line(const Vector& from, const Vector& to, const Vector& axis,
                                 double reach, Method method) {
  return step(
      fmt::format("line: {{{}, axis: {}}}", toolKeys(from, to, reach, method), toYaml(axis)));
}

SceneBuilder& SceneBuilder::circle(const Vector& from, const Vector& to, double radius,
                                   double reach, Method method) {
  return step(fmt::format("circle: {{{}, radius: {}}}", toolKeys(from, to, reach, method), radius));
}

SceneBuilder& SceneBuilder::rake(const Vector& direction, double distance, double reach,
                                 const std::vector<Vector>& tines) {
  std::vector<std::string> points(tines.size());
  std::ranges::transform(tines, points.begin(), toYaml);
  return step(fmt::format("rake: {{direction: {}, distance: {}, reach: {}, tines: [{}]}}",
                          toYaml(direction), distance, reach, fmt::join(points, ", ")));
}

SceneBuilder& SceneBuilder::step(std::string_view yaml) {
  steps_ += fmt::format("  - {}\n", fmt::join(split(yaml, '\n'), "\n    "));
  return *this;
}

std::string SceneBuilder::text() const {
  return fmt::format(
      "version: 1\nbounds: {{min: {}, max: {}}}\nseed: {}\ntile: {}\ninks:\n{}{}steps:\n{}",
      toYaml(bounds_.min), toYaml(bounds_.max), seed_, tile_, inks_, background_, steps_);
}

Scene SceneBuilder::build() const { return Scene::parse(text()); }

}  // namespace marble3d
