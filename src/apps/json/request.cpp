#include "apps/json/request.h"

namespace marble3d::json {

std::optional<Vector> Request::vector(const char* key) const {
  const auto numbers = optional<std::array<double, 3>>(key);
  return numbers ? std::optional(Vector(numbers->data())) : std::nullopt;
}

SceneOptions Request::sceneChanges() const {
  SceneOptions options{.method = chosen<Method>("toolMethod"), .until = optional<double>("until")};
  if (const auto seed = optional<std::string>("seed")) options.seed = std::stoull(*seed);
  for (const std::string& text :
       optional<std::vector<std::string>>("palette").value_or(std::vector<std::string>())) {
    const std::optional<Color> color = parseColor(text);
    if (!color) throw InputError("`palette` needs hex colours or CSS names, not " + text);
    options.palette.push_back(*color);
  }
  return options;
}

Quality Request::quality() const { return {optional<int>("samples").value_or(0), flag("precise")}; }

SliceOptions Request::sliceOptions() const {
  SliceOptions options{.at = optional<double>("at"),
                       .point = vector("point"),
                       .maps = flag("maps"),
                       .engine = chosen<GameEngine>("engine"),
                       .top = vector("top"),
                       .bits = optional<int>("bits"),
                       .dpi = optional<double>("dpi"),
                       .orm = flag("orm"),
                       .materialx = flag("materialx")};
  options.normal = vector("normal").value_or(options.normal);
  options.size = size<PictureSize>().value_or(options.size);
  options.repeat = optional<int>("repeat").value_or(options.repeat);
  options.bookMatch = chosen<BookMatch>("bookMatch").value_or(options.bookMatch);
  if (const auto sides = optional<std::array<double, 4>>("window"))
    options.window = SliceWindow{(*sides)[0], (*sides)[1], (*sides)[2], (*sides)[3]};
  return options;
}

VolumeOptions Request::volumeOptions() const {
  return {.size = size<Size>(),
          .fields = flag("fields"),
          .velocity = optional<int>("velocity"),
          .inkIndex = flag("inkIndex"),
          .coverage = optional<std::string>("coverage"),
          .engine = chosen<GameEngine>("engine"),
          .compression = chosen<Compression>("compression"),
          .mipmaps = flag("mipmaps"),
          .stack = flag("stack"),
          .paraview = flag("paraview"),
          .resume = flag("resume"),
          .bits = optional<int>("bits"),
          .rgb = flag("rgb"),
          .maps = flag("maps"),
          .rows = optional<int>("rows"),
          .columns = optional<int>("columns")};
}

ShaderOptions Request::shaderOptions() const {
  return {.name = optional<std::string>("name").value_or(ShaderOptions().name),
          .flowTexture = flag("flowTexture"),
          .engine = chosen<GameEngine>("engine"),
          .instances = flag("instances")};
}

}  // namespace marble3d::json
