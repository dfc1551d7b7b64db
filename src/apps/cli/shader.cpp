#include <marble3d/shader.h>

#include "apps/cli/console.h"
#include "apps/cli/input.h"

namespace marble3d::cli {
namespace {

void runShader(const Arguments& arguments) {
  ShaderOptions options{.flowTexture = arguments.has("--flow-texture"),
                        .engine = arguments.choice<GameEngine>("--engine"),
                        .instances = arguments.has("--instances")};
  if (arguments.has("--name")) options.name = arguments.text("--name");
  const Monitor monitor = consoleMonitor(arguments);
  writeShader(openTexture(arguments, monitor), arguments.path("--output"), options, monitor);
}

}  // namespace

Command shaderCommand() {
  Options options = withSceneOptions({
      required(
          "--output", "FILE",
          "The shader to write: .glsl, .hlsl, .wgsl, .gdshader, .osl, .js (for three.js) or .html"),
      {"--engine", "E",
       "Writes the shader for unity, unreal, godot, three or blender, and prints import "
       "instructions"},
      {"--flow-texture", "",
       "Speeds up the shader for real-time use, by storing each sequence of strokes, lines and "
       "circles as a small 3D texture"},
      {"--instances", "",
       "Lets each object that shares the shader show its own piece of the block, without "
       "stretching"},
      {"--name", "NAME", "Names the shader's function, so that two marbles can share a shader",
       ShaderOptions().name},
  });
  // A shader is in single precision, and its caller picks the points.
  std::erase_if(options, [](const Option& option) {
    return option.name == "--samples" || option.name == "--precise";
  });
  return {"shader",
          "Writes a shader that is sharp at any distance, or a web page that shows the marble",
          {"shader bouquet -o bouquet.html", "shader carrara -o carrara.glsl --name carrara",
           "shader malachite -o malachite.gdshader --engine godot --flow-texture"},
          options,
          runShader};
}

}  // namespace marble3d::cli
