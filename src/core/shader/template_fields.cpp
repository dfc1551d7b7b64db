#include "core/shader/template_fields.h"

#include <fmt/format.h>

#include "core/base/base64.h"
#include "core/base/color.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/shader/identifiers.h"

namespace marble3d {
namespace {

using Json = nlohmann::json;

std::string tripleLiteral(const Vector& v) {
  return fmt::format("{}, {}, {}", shader::numberLiteral(v.x()), shader::numberLiteral(v.y()),
                     shader::numberLiteral(v.z()));
}

/// Gives each byte that is not a letter or a digit by a pattern of its number, unless it is `kept`.
std::string escapedBy(std::string_view pattern, std::string_view text,
                      bool (*kept)(unsigned char)) {
  std::string escaped;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool isPlain = (byte < 128 && std::isalnum(byte) != 0) || kept(byte);
    escaped += isPlain ? std::string(1, letter) : fmt::format(fmt::runtime(pattern), int{byte});
  }
  return escaped;
}

bool isInertInPage(unsigned char byte) { return byte >= 128 || byte == ' ' || byte == '-'; }

/// A string of JavaScript, all in ASCII, that is safe within a page too.
std::string scriptString(std::string_view text) {
  const std::string quoted = Json(escapedBy("%{:02x}", text, isInertInPage))
                                 .dump(-1, ' ', true, Json::error_handler_t::replace);
  return fmt::format("{}", fmt::join(split(quoted, '%'), "\\x"));
}

std::string quotedUrlOf(const std::filesystem::path& file) {
  return jsonString(fmt::format("./{}", percentEncoded(utf8Of(file.filename()))));
}

Json inkFields(const SceneData& scene) {
  const std::vector<Ink>& inks = scene.inks;
  const std::vector<std::string> identifiers = shader::inkIdentifiers(inks);
  Json all;
  for (std::size_t n = 0; n < inks.size(); ++n) {
    const auto [red, green, blue, alpha] = inks[n].color;
    const FloatColor& exact = scene.floatColors[n];
    const Vector linear(exact.red, exact.green, exact.blue);
    all.push_back({{"index", n},
                   {"comma", n + 1 < inks.size() ? "," : ""},
                   {"identifier", identifiers[n]},
                   {"label", shader::commentText(inks[n].name)},
                   {"scriptName", scriptString(inks[n].name)},
                   {"packed", fmt::format("0x{:02X}{:02X}{:02X}{:02X}u", alpha, blue, green, red)},
                   {"hex", toHex({red, green, blue})},
                   {"hexWithAlpha", toHex(inks[n].color)},
                   {"srgb", tripleLiteral({encodeSrgb(linear.x()), encodeSrgb(linear.y()),
                                           encodeSrgb(linear.z())})},
                   {"linear", tripleLiteral(linear)},
                   {"opacity", shader::numberLiteral(exact.alpha)}});
  }
  return all;
}

Json textureFields(const ShaderExport& work, std::size_t index) {
  const shader::FlowTexture& flow = work.flows[index];
  const std::filesystem::path file = work.fileOfFlow(index);
  Json fields{{"index", index},
              {"uniform", work.uniformOfFlow(index)},
              {"textureFile", utf8Of(file.filename())},
              {"quotedTextureUrl", quotedUrlOf(file)},
              {"width", flow.size.x()},
              {"height", flow.size.y()},
              {"depth", flow.size.z()}};
  const Bytes bytes = flow.bytes();
  if (work.target.flowFiles == FlowFiles::inShader) fields["base64"] = toBase64(bytes);
  if (work.target.flowFiles == FlowFiles::unityAssets) {
    fields.update({{"quotedStem", jsonString(utf8Of(file.stem()))},
                   {"byteCount", bytes.size()},
                   {"hex", fmt::format("{:02x}", fmt::join(bytes, ""))}});
  }
  if (work.target.flowFiles == FlowFiles::godotMaterial) {
    const std::size_t each = bytes.size() / flow.size.z();
    for (int z = 0; z < flow.size.z(); ++z)
      fields["slices"].push_back({{"z", z}, {"base64", toBase64(bytes.subspan(z * each, each))}});
  }
  return fields;
}

Json pictureFields(const ShaderExport& work, std::size_t index) {
  const math::Mipmaps& maps = *work.pictures[index];
  const std::filesystem::path file = work.fileOfPicture(index);
  Json fields{{"index", index},
              {"uniform", fmt::format("{}Picture{}", work.name, index)},
              {"pictureFile", utf8Of(file.filename())},
              {"pictureLabel", shader::commentText(utf8Of(file.filename()))},
              {"quotedPictureFile", jsonString(utf8Of(file.filename()))},
              {"quotedPictureUrl", quotedUrlOf(file)},
              {"width", maps.size.x()},
              {"height", maps.size.y()},
              {"godotFormat", maps.channels == 1 ? "Lum8" : "RGB8"}};
  if (work.target.flowFiles == FlowFiles::inShader)
    fields["base64"] = toBase64(bytesOf(shader::pngOf(maps, false)));
  if (work.target.flowFiles == FlowFiles::godotMaterial)
    fields["base64"] = toBase64(shader::texelBytesOf(maps));
  return fields;
}

/// Adds the flow textures and the pictures, and the arguments that pass them all.
void addTextures(const ShaderExport& work, Json& fields) {
  std::string arguments;
  for (const char* list : {"textures", "pictures"}) fields[list] = Json::array();
  for (std::size_t n = 0; n < work.flows.size(); ++n) {
    fields["textures"].push_back(textureFields(work, n));
    arguments +=
        shader::spell(work.target.language.textureArgument, "", work.uniformOfFlow(n)) + ", ";
  }
  for (std::size_t n = 0; n < work.pictures.size(); ++n) {
    fields["pictures"].push_back(pictureFields(work, n));
    arguments += fields["pictures"].back()["uniform"].get<std::string>() + ", ";
  }
  fields["textureArguments"] = arguments;
  fields["anyTextures"] = !arguments.empty();
}

std::string tilingClause(const Axes& axes) {
  if (axes == Axes{}) return "";
  return axes == Axes{true, true, true} ? ", and repeats"
                                        : ", and repeats along " + describeTiling(axes);
}

}  // namespace

std::filesystem::path ShaderExport::fileOfFlow(std::size_t index) const {
  if (target.flowFiles == FlowFiles::godotMaterial) return withSuffix(file, ".tres");
  const std::string_view extension = target.flowFiles == FlowFiles::dds           ? "dds"
                                     : target.flowFiles == FlowFiles::unityAssets ? "asset"
                                                                                  : "raw";
  return withSuffix(file, fmt::format(".flow{}.{}", index, extension));
}

std::string ShaderExport::uniformOfFlow(std::size_t index) const {
  return fmt::format("{}Flow{}", name, index);
}

std::filesystem::path ShaderExport::fileOfPicture(std::size_t index) const {
  return withSuffix(file, fmt::format(".picture{}.png", index));
}

bool ShaderExport::hasPictureFiles() const {
  return target.flowFiles != FlowFiles::inShader && target.flowFiles != FlowFiles::godotMaterial;
}

std::size_t assignableWgslInks(std::size_t inkCount) {
  constexpr std::size_t kMostThatFit = 512;
  return inkCount <= kMostThatFit ? inkCount : kMostThatFit / 2;
}

Json shaderFields(const ShaderExport& work, const ShaderCode& code) {
  const shader::PrintedProgram& program = code.main;
  const SceneData& scene = work.scene;
  const std::string file = utf8Of(work.file.filename());
  Json fields{
      {"version", MARBLE3D_VERSION},
      {"seed", scene.seed},
      {"name", work.name},
      {"engine", work.target.engine.has_value()},
      {"title", escapedBy("&#{};", utf8Of(work.file.stem()), isInertInPage)},
      {"file", file},
      {"quotedFile", jsonString(file)},
      {"quotedUrl", quotedUrlOf(work.file)},
      {"materialFile", utf8Of(work.fileOfFlow(0).filename())},
      {"min", tripleLiteral(scene.bounds.min)},
      {"max", tripleLiteral(scene.bounds.max)},
      {"center", tripleLiteral(scene.units.center)},
      {"halfSides", tripleLiteral(toBox(scene.bounds).sizes() / 2)},
      {"tiling", tilingClause(scene.tiledAxes)},
      {"translucent", std::ranges::any_of(scene.floatColors,
                                          [](const FloatColor& color) { return color.alpha < 1; })},
      {"inks", inkFields(scene)},
      {"inkCount", scene.inks.size()},
      {"smooth", work.target.hasSmooth},
      {"variants", Json::array({{{"suffix", ""}}, {{"suffix", "Smooth"}}})},
      {"tables", program.tables},
      {"functions", program.functions},
      {"wgslTables", code.wgsl.tables},
      {"wgslFunctions", code.wgsl.functions}};
  fields["fingerprint"] =
      Random(0)
          .fork(program.tables)
          .fork(program.functions)
          .fork(fields["inks"].dump(-1, ' ', false, Json::error_handler_t::replace))
          .bits();
  fields["firstInk"] = fields["inks"][0]["identifier"];
  const std::size_t assignable = assignableWgslInks(scene.inks.size());
  const Json inks = fields["inks"];
  const auto firstPacked = inks.begin() + static_cast<std::ptrdiff_t>(assignable);
  fields.update({{"assignableInks", Json(inks.begin(), firstPacked)},
                 {"assignableInkCount", assignable},
                 {"packedInks", Json(firstPacked, inks.end())},
                 {"packedInkCount", inks.size() - assignable}});
  addTextures(work, fields);
  return fields;
}

}  // namespace marble3d
