#pragma once

#include <marble3d/scene.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Builds a scene in code. Each method mirrors the scene key of the same name. Any ink argument may
/// also be a colour such as "#b5532a". Nothing is validated until build().
class SceneBuilder {
 public:
  SceneBuilder& bounds(const Bounds& bounds);
  SceneBuilder& seed(std::uint64_t seed);
  SceneBuilder& tile(bool tile = true);
  SceneBuilder& tiledAxes(const Axes& axes);
  SceneBuilder& ink(const Ink& ink);
  SceneBuilder& background(std::string_view ink);

  SceneBuilder& drop(const Vector& center, double radius, std::string_view ink);
  SceneBuilder& stroke(const Vector& from, const Vector& to, double reach,
                       Method method = Method::exact);
  SceneBuilder& line(const Vector& from, const Vector& to, const Vector& axis, double reach,
                     Method method = Method::exact);
  SceneBuilder& circle(const Vector& from, const Vector& to, double radius, double reach,
                       Method method = Method::exact);
  SceneBuilder& rake(const Vector& direction, double distance, double reach,
                     const std::vector<Vector>& tines);

  /// Adds any step, written as in a scene file: step("twist: {axis: z, angle: 90}").
  SceneBuilder& step(std::string_view yaml);

  /// The scene as the YAML text of a scene file.
  [[nodiscard]] std::string text() const;

  /// Validates and returns the scene. Throws InputError, with line numbers that refer to text().
  [[nodiscard]] Scene build() const;

 private:
  Bounds bounds_;
  std::uint64_t seed_ = 0;
  std::string tile_ = "false";
  std::string background_;
  std::string inks_;
  std::string steps_;
};

}  // namespace marble3d
