#include <marble3d/shader.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/shader/cost.h"
#include "core/shader/flow_fitting.h"
#include "core/shader/identifiers.h"
#include "core/shader/recording/recorder.h"
#include "core/shader/template.h"
#include "core/shader/template_fields.h"
#include "core/shader/trace_scene.h"
#include "core/texture/dds_header.h"
#include "core/texture/texture_data.h"
#include "io/files/file_plan.h"
#include "io/volumes/export.h"

namespace marble3d {
namespace {

[[noreturn]] void refuseAsTooLarge(const ShaderExport& work, bool triedFlows,
                                   std::string_view why) {
  const bool flowsMayHelp = !triedFlows && work.target.flowFiles != FlowFiles::refused &&
                            shader::turnsInTools(work.scene, {}) > 0;
  refuse(
      "{}: the scene is too large for a shader, since {}; {}lower a count, or make a volume or "
      "bake a mesh, which take any scene",
      work.scene.source.name, why, flowsMayHelp ? "try `flowTexture`, " : "");
}

ShaderCode printWithinLimits(const ShaderExport& work, bool triedFlows, const Job& job) {
  const auto require = [&](double amount, double limit, std::string_view what) {
    if (amount <= limit) return;
    refuseAsTooLarge(
        work, triedFlows,
        fmt::format("it needs {:.0f} {} and the limit is {:.0f}", amount, what, limit));
  };
  require(static_cast<double>(work.scene.inks.size()),
          work.target.namesEachInk ? limits::kShaderInkParameters : limits::kShaderInks, "inks");
  const double turns = shader::turnsInTools(work.scene, work.flows);
  require(turns, limits::kShaderTurns, "turns of its tools' loops for each sample");
  try {
    const tracing::Program traced =
        shader::traceScene(work.scene, work.flows, work.target.hasSmooth, job);
    const std::size_t inks = work.scene.inks.size();
    const std::string prefix = work.name + "_";
    ShaderCode code{shader::print(traced, work.target.language, prefix, inks)};
    const shader::PrintedProgram& program = code.main;
    require(static_cast<double>(program.tableRows), limits::kShaderTableRows, "rows of constants");
    require(static_cast<double>(program.functions.size()), limits::kShaderCodeBytes,
            "bytes of functions");
    const double perPixel = turns * (work.target.hasSmooth ? shader::kSmoothSamples : 1);
    if (perPixel > limits::kSafeShaderTurns) {
      job.say(fmt::format(
          "the tools loop up to {:.0f} times for each pixel, which is slow, and which a driver "
          "may cut short, with wrong colours{}",
          perPixel, triedFlows ? "" : "; `flowTexture` avoids that"));
    }
    // Its inks are uniforms, which take none of the room for tables.
    if (work.target.alsoHoldsWgsl) code.wgsl = shader::print(traced, shader::wgsl(), prefix, 0);
    if (work.target.language.tableRoom && assignableWgslInks(inks) < inks) {
      job.say(
          fmt::format("WGSL has little room for variables, so {}Inks holds only the first {} of "
                      "the {} inks; the rest keep their colours",
                      work.name, assignableWgslInks(inks), inks));
    }
    return code;
  } catch (const tracing::TooLong&) {
    refuseAsTooLarge(work, triedFlows,
                     fmt::format("it has over {} operations", limits::kTracedOperations));
  }
}

std::string describeFlows(const ShaderExport& work) {
  nlohmann::ordered_json textures = nlohmann::ordered_json::array();
  for (std::size_t n = 0; n < work.flows.size(); ++n) {
    const Size& size = work.flows[n].size;
    textures.push_back({{"uniform", work.uniformOfFlow(n)},
                        {"file", utf8Of(work.fileOfFlow(n).filename())},
                        {"size", {size.x(), size.y(), size.z()}},
                        {"wrap", "clamp"}});
  }
  const nlohmann::ordered_json all{{"format", "rgba16f"}, {"textures", textures}};
  return all.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

void writeFlows(const ShaderExport& work, const nlohmann::json& fields, FilePlan& files) {
  const FlowFiles kind = work.target.flowFiles;
  if (kind == FlowFiles::inShader || (kind != FlowFiles::raw && work.flows.empty())) return;
  if (kind == FlowFiles::godotMaterial)
    return files.open(work.fileOfFlow(0)).write(shader::fillTemplate("godot_material", fields));
  if (kind == FlowFiles::raw) files.open(withSuffix(work.file, ".json")).write(describeFlows(work));
  for (std::size_t n = 0; n < work.flows.size(); ++n) {
    OutputFile& file = files.open(work.fileOfFlow(n));
    if (kind == FlowFiles::unityAssets) {
      file.write(shader::fillTemplate("unity_texture", fields["textures"][n]));
      continue;
    }
    if (kind == FlowFiles::dds)
      file.write(ddsHeader(work.flows[n].size, 1, DdsFormat::rgbaHalf).bytes());
    file.write(work.flows[n].bytes());
  }
}

/// How many flow textures there will be is not known until they have been fitted.
void reserveFlows(const ShaderExport& work, FilePlan& files) {
  const FlowFiles kind = work.target.flowFiles;
  if (kind == FlowFiles::inShader) return;
  if (kind == FlowFiles::raw) files.reserve(withSuffix(work.file, ".json"));
  const std::size_t most = kind == FlowFiles::godotMaterial ? 1 : limits::kFlowTextures;
  for (std::size_t n = 0; n < most; ++n) files.reserve(work.fileOfFlow(n));
}

/// A page holds a viewer too, and is for looking at.
std::string withoutIndents(std::string_view text) {
  std::string lines;
  for (const std::string_view line : wordsOf(text, "\n")) lines += fmt::format("{}\n", trim(line));
  return lines;
}

void warnOfCoarseFloats(const SceneData& scene, const Job& job) {
  constexpr double kMostHalfSides = 100;
  if (scene.units.center.cwiseAbs().maxCoeff() <= kMostHalfSides * scene.units.halfSide) return;
  job.say(
      "the bounds are far from the origin for their size, so a shader's floats will blur fine "
      "detail; move them nearer");
}

}  // namespace

void writeShader(const SolidTexture& texture, const std::filesystem::path& file,
                 const ShaderOptions& options, const Monitor& monitor) {
  const ShaderTarget& target = shaderTargetFor(file, options.engine);
  shader::requireFunctionName(options.name);
  if (options.flowTexture && target.flowFiles == FlowFiles::refused)
    refuse("{}: OSL has no portable 3D textures; leave out `flowTexture`", utf8Of(file));
  const Job job = TextureData::of(texture).jobFor(monitor);
  ShaderExport work{SceneData::of(texture.scene()), target,
                    file.has_extension() ? file : withSuffix(file, target.extension), options.name};
  FilePlan files(work.file, job);
  OutputFile& source = files.add(work.file);
  if (options.flowTexture) reserveFlows(work, files);

  if (options.flowTexture) work.flows = shader::fitFlowTextures(work.scene, job);
  const nlohmann::json fields =
      shaderFields(work, printWithinLimits(work, options.flowTexture, job));
  const std::string text = shader::fillTemplate(target.layout, fields);
  source.write(target.extension == ".html" ? withoutIndents(text) : text);
  if (options.flowTexture) writeFlows(work, fields, files);
  files.commit();

  warnOfCoarseFloats(work.scene, job);
  if (target.steps.empty()) return;
  const std::string steps = shader::fillTemplate(target.steps, fields);
  job.say(steps.substr(0, steps.size() - 1));
}

}  // namespace marble3d
