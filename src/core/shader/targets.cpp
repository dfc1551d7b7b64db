#include "core/shader/targets.h"

#include <algorithm>

#include "core/base/choices.h"
#include "core/base/fail.h"
#include "core/base/options.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

const std::vector<ShaderTarget>& shaderTargets() {
  using enum FlowFiles;
  using namespace shader;
  static const std::vector<ShaderTarget> all{
      {".hlsl", GameEngine::unity, hlsl(), "unity", "steps_unity", unityAssets, true, true},
      {".hlsl", GameEngine::unreal, hlslMembers(), "unreal", "steps_unreal", dds},
      {".gdshader", GameEngine::godot, godot(), "godot", "steps_godot", godotMaterial, true, true},
      {".js", GameEngine::three, glsl(), "three", "steps_three_module", inShader, true, true, true},
      {".glsl", GameEngine::three, glsl(), "opengl", "steps_three", raw},
      {".osl", GameEngine::blender, osl(), "film", "steps_blender", refused, false, true},

      {".glsl", {}, glsl(), "opengl", "", raw},
      {".hlsl", {}, hlsl(), "direct3d", "", raw},
      {".wgsl", {}, wgsl(), "webgpu", "", raw},
      {".gdshader", {}, godot(), "godot", "steps_godot", godotMaterial, true, true},
      {".osl", {}, osl(), "film", "", refused, false, true},
      {".js", {}, glsl(), "three", "steps_three_module", inShader, true, true, true},
      {".html", {}, glsl(), "page", "", inShader, false, true},
  };
  return all;
}

}  // namespace

const ShaderTarget& shaderTargetFor(const std::filesystem::path& file,
                                    std::optional<GameEngine> engine) {
  std::vector<std::string> extensions;
  for (const ShaderTarget& target : shaderTargets()) {
    if (target.engine != engine) continue;
    if (target.extension == extensionOf(file) || (engine && !file.has_extension())) return target;
    extensions.push_back(target.extension);
  }
  const std::string_view what = engine ? titleOf(*engine) : "a shader";
  refuse("{}: {} needs a {} file", utf8Of(file), what, listOf(extensions));
}

}  // namespace marble3d
