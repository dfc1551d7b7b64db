#include "core/shader/shader_writer.h"

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/shader/cost.h"
#include "core/shader/flows/flow_fitting.h"
#include "core/shader/identifiers.h"
#include "core/shader/recording/recorder.h"
#include "core/shader/template.h"
#include "core/shader/template_fields.h"
#include "core/shader/trace_scene.h"
#include "core/texture/dds_header.h"

namespace marble3d {
namespace {

[[noreturn]] void refuseAsTooLarge(const ShaderExport& work, bool triedFlows,
                                   std::string_view why) {
  const bool flowsMayHelp = !triedFlows && work.target.flowFiles != FlowFiles::refused &&
                            shader::turnsInTools(work.scene, {}) > 0;
  refuse(
      "{}: the scene is too large for a shader, since {}; {}lower a count, or make a volume or "
      "bake a mesh, which work for any scene",
      work.scene.source.name, why, flowsMayHelp ? "try `flowTexture`, " : "");
}

void requirePicturesFit(const ShaderExport& work) {
  if (work.pictures.size() > limits::kShaderPictures) {
    refuse(
        "{}: its pictures need {} textures, and the limit for a shader is {}; a picture with "
        "colours and alpha takes two",
        work.scene.source.name, work.pictures.size(), limits::kShaderPictures);
  }
  for (const math::Mipmaps* maps : work.pictures) {
    if (maps->size.maxCoeff() <= limits::kShaderPictureSide) continue;
    const PictureSize& size = maps->levels.front().size;
    refuse(
        "{}: a picture of {}x{} pixels is too large for a shader; scale it down to fit in "
        "8000x5400",
        work.scene.source.name, size.x(), size.y());
  }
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
  requirePicturesFit(work);
  const double turns = shader::turnsInTools(work.scene, work.flows);
  require(turns, limits::kShaderTurns, "loop iterations in its tools for each sample");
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
      job.say(
          fmt::format("the tools loop up to {:.0f} times for each pixel, which is slow; a graphics "
                      "driver may cut short such long loops, and show wrong colours{}",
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

std::vector<ShaderFile> flowFilesOf(const ShaderExport& work, const nlohmann::json& fields) {
  const FlowFiles kind = work.target.flowFiles;
  if (kind == FlowFiles::inShader || kind == FlowFiles::godotMaterial) return {};
  std::vector<ShaderFile> files;
  if (kind == FlowFiles::raw)
    files.push_back({withSuffix(work.file, ".json"), describeFlows(work)});
  for (std::size_t n = 0; n < work.flows.size(); ++n) {
    Binary content;
    if (kind == FlowFiles::dds) content = ddsHeader(work.flows[n].size, 1, DdsFormat::rgbaHalf);
    if (kind == FlowFiles::unityAssets) {
      content.text(shader::fillTemplate("unity_texture", fields["textures"][n]));
    } else {
      content.add(work.flows[n].bytes());
    }
    files.push_back({work.fileOfFlow(n), {content.bytes().begin(), content.bytes().end()}});
  }
  return files;
}

std::vector<ShaderFile> sideFilesOf(const ShaderExport& work, const nlohmann::json& fields,
                                    bool withFlows) {
  if (work.target.flowFiles == FlowFiles::godotMaterial && fields["anyTextures"] == true)
    return {{work.fileOfFlow(0), shader::fillTemplate("godot_material", fields)}};
  std::vector<ShaderFile> files = withFlows ? flowFilesOf(work, fields) : std::vector<ShaderFile>();
  // Unity counts a texture's rows from the bottom.
  const bool isBottomUp = work.target.engine == GameEngine::unity;
  for (std::size_t n = 0; n < work.pictures.size() && work.hasPictureFiles(); ++n)
    files.push_back({work.fileOfPicture(n), shader::pngOf(*work.pictures[n], isBottomUp)});
  return files;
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

ShaderWriter::ShaderWriter(const SolidTexture& texture, const std::filesystem::path& file,
                           const ShaderOptions& options)
    : target_(&shaderTargetFor(file, options.engine)),
      file_(file.has_extension() ? file : withSuffix(file, target_->extension)),
      options_(options) {
  shader::requireFunctionName(options.name);
  if (options.flowTexture && target_->flowFiles == FlowFiles::refused)
    refuse("{}: OSL has no portable 3D textures; leave out `flowTexture`", utf8Of(file));
  if (options.instances && (target_->steps.empty() || target_->extension == ".glsl")) {
    refuse(
        "{}: `instances` needs a .gdshader, a .js or an `engine` of unity, unreal or blender. In "
        "your "
        "own shader, rotate and move the position that you pass in",
        utf8Of(file));
  }
  scene_ = &SceneData::of(texture.scene());
}

std::vector<std::filesystem::path> ShaderWriter::possibleSideFiles() const {
  const FlowFiles kind = target_->flowFiles;
  const ShaderExport work{*scene_, *target_, file_, options_.name};
  if (kind == FlowFiles::godotMaterial && (options_.flowTexture || !work.pictures.empty()))
    return {work.fileOfFlow(0)};
  std::vector<std::filesystem::path> files;
  for (std::size_t n = 0; n < work.pictures.size() && work.hasPictureFiles(); ++n)
    files.push_back(work.fileOfPicture(n));
  if (!options_.flowTexture || kind == FlowFiles::inShader) return files;
  if (kind == FlowFiles::raw) files.push_back(withSuffix(file_, ".json"));
  for (std::size_t n = 0; n < limits::kFlowTextures; ++n) files.push_back(work.fileOfFlow(n));
  return files;
}

void ShaderWriter::make(const Job& job, const std::function<void(ShaderSource)>& deliver) const {
  ShaderExport work{*scene_, *target_, file_, options_.name};
  if (options_.flowTexture) work.flows = shader::fitFlowTextures(work.scene, job);
  nlohmann::json fields = shaderFields(work, printWithinLimits(work, options_.flowTexture, job));
  fields["instances"] = options_.instances;
  ShaderSource source{shader::fillTemplate(target_->layout, fields), {}};
  if (target_->extension == ".html") source.text = withoutIndents(source.text);
  source.files = sideFilesOf(work, fields, options_.flowTexture);
  deliver(std::move(source));

  warnOfCoarseFloats(work.scene, job);
  if (target_->steps.empty()) return;
  const std::string steps = shader::fillTemplate(target_->steps, fields);
  job.say(steps.substr(0, steps.size() - 1));
}

ShaderSource shaderSource(const SolidTexture& texture, const std::filesystem::path& fileName,
                          const ShaderOptions& options, const Monitor& monitor) {
  ShaderSource made;
  ShaderWriter(texture, fileName, options).make({monitor}, [&](ShaderSource source) {
    made = std::move(source);
  });
  return made;
}

}  // namespace marble3d
