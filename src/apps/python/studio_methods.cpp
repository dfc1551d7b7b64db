#include <marble3d/meshes.h>
#include <marble3d/studio_choices.h>

#include "apps/python/call.h"

namespace marble3d::python {

#ifdef MARBLE3D_HAS_STUDIO

namespace {

Placement placementOf(const Call& call) {
  Placement placement{.keepCoordinates = call.flag("keepCoordinates"),
                      .up = call.chosen<UpAxis>("up"),
                      .units = call.chosen<LengthUnit>("units")};
  placement.move = call.vector("move").value_or(placement.move);
  placement.turn = call.vector("turn").value_or(placement.turn);
  placement.scale = call.optional<double>("scale").value_or(placement.scale);
  return placement;
}

/// A word comes as a string, and a file as bytes.
template <class Value>
std::optional<std::variant<Value, std::filesystem::path>> wordOrFile(const Call& call,
                                                                     const char* key) {
  if (call.request.value(key, Json()).is_array()) return call.path(key);
  return call.chosen<Value>(key);
}

Json bakeFile(Call& call) {
  const BakeOptions options{.placement = placementOf(call),
                            .size = call.size<PictureSize>(),
                            .vertexColors = call.flag("vertexColors"),
                            .edge = call.optional<double>("edge"),
                            .unwrap = call.flag("unwrap"),
                            .uvSet = call.optional<int>("uvSet"),
                            .materials = call.request.at("materials"),
                            .engine = call.chosen<GameEngine>("engine"),
                            .filaments = call.optional<int>("filaments"),
                            .bits = call.optional<int>("bits"),
                            .dpi = call.optional<double>("dpi"),
                            .translucency = call.flag("translucency")};
  writeBake(call.texture(), call.path("mesh"), call.path("file"), options, call.monitor);
  return {};
}

Json renderFile(Call& call) {
  RenderOptions options{.placement = placementOf(call),
                        .hide = call.request.at("hide"),
                        .seeds = call.optional<int>("seeds"),
                        .roughness = call.optional<double>("roughness"),
                        .light = wordOrFile<Light>(call, "light"),
                        .autoExposure = !call.request.contains("exposure"),
                        .bits = call.optional<int>("bits"),
                        .dpi = call.optional<double>("dpi")};
  options.mode = call.chosen<RenderMode>("mode").value_or(options.mode);
  if (options.mode == RenderMode::photo) options.size = RenderOptions::kPhotoSide;
  options.size = call.size<PictureSize>().value_or(options.size);
  options.shape = wordOrFile<Shape>(call, "shape").value_or(options.shape);
  options.azimuth = call.optional<double>("azimuth").value_or(options.azimuth);
  options.elevation = call.optional<double>("elevation").value_or(options.elevation);
  options.zoom = call.optional<double>("zoom").value_or(options.zoom);
  options.exposure = call.optional<double>("exposure").value_or(options.exposure);
  if (options.light == decltype(options.light)(Light::back))
    options.background = RenderOptions::kDarkBackground;
  if (const auto text = call.optional<std::string>("background")) {
    const std::optional<Color> color = parseColor(*text);
    if (!color)
      throw InputError("`background` needs a hex colour, a CSS name or 'transparent', not " +
                       *text);
    options.background = *color;
  }
  writeRender(call.texture(), call.path("file"), options, call.monitor);
  return {};
}

}  // namespace

Methods studioMethods() { return {{"bake", bakeFile}, {"render", renderFile}}; }

#else

Methods studioMethods() {
  const auto refuse = [](Call& /*call*/) -> Json {
    throw InputError(
        "this marble3d was built without Embree and the libraries for meshes, which baking and "
        "rendering need. "
        "Install the self-contained wheel, or run scripts/prepare-python and build the package "
        "again");
  };
  return {{"bake", refuse}, {"render", refuse}};
}

#endif

}  // namespace marble3d::python
