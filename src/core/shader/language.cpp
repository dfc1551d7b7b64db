#include "core/shader/language.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/math/number.h"

namespace marble3d::shader {
namespace {

using tracing::Op;
using tracing::Type;

using Spellings = std::map<Op, Spelling>;

/// These, and as in GLSL for the rest.
Spellings likeGlslBut(Spellings own) {
  own.insert({
      {Op::exclusiveOr, {"{A} ^ {B}", Precedence::loosest}},
      {Op::shiftLeft, {"{A} << {B}", Precedence::loosest}},
      {Op::shiftRight, {"{A} >> {B}", Precedence::loosest}},
      {Op::min, {"min({a}, {b})"}},
      {Op::max, {"max({a}, {b})"}},
      {Op::abs, {"abs({a})"}},
      {Op::floor, {"floor({a})"}},
      {Op::round, {"round({a})"}},
      {Op::sqrt, {"sqrt({a})"}},
      {Op::decay, {"exp(-{A})"}},
      {Op::inverseSqrt, {"inversesqrt({a})"}},
      {Op::inverseCbrt, {"pow({a}, -1.0 / 3.0)"}},
      {Op::saturate, {"clamp({a}, 0.0, 1.0)"}},
      {Op::smoothstep, {"smoothstep(0.0, 1.0, {a})"}},
      {Op::select, {"{A} ? {B} : {C}", Precedence::loosest}},
      {Op::toBits, {"uint(int({a}))"}},
      {Op::toNumber, {"float(int({a}))"}},
      {Op::toIndex, {"int({a})"}},
      {Op::compose, {"vec3({a}, {b}, {c})"}},
      {Op::x, {"{A}.x"}},
      {Op::y, {"{A}.y"}},
      {Op::z, {"{A}.z"}},
      {Op::dot, {"dot({a}, {b})"}},
      {Op::cross, {"cross({a}, {b})"}},
      {Op::length, {"length({a})"}},
      {Op::inkColor, {"{prefix}ink({a}).rgb"}},
      {Op::inkOpacity, {"{prefix}ink({a}).a"}},
      {Op::readTexture, {"textureLod({a}, {b}, 0.0).xyz"}},
      {Op::readAlpha, {"textureLod({a}, {b}, 0.0).w"}},
      {Op::readTexel, {"texelFetch({a}, ivec2({B}.xy), 0).rgb"}},
      {Op::dFdx, {"dFdx({a})"}},
      {Op::dFdy, {"dFdy({a})"}},
  });
  return own;
}

std::map<Type, std::string_view> typesOf(const std::array<std::string_view, 7>& names) {
  return {{Type::nothing, ""},       {Type::number, names[0]}, {Type::vector, names[1]},
          {Type::bits, names[2]},    {Type::truth, names[3]},  {Type::index, names[4]},
          {Type::texture, names[5]}, {Type::picture, names[6]}};
}

Language withTable(Language language, std::string_view table, std::string_view tableRow) {
  language.table = table;
  language.tableRow = tableRow;
  return language;
}

}  // namespace

const Language& glsl() {
  static const Language language{
      .types =
          typesOf({"float", "vec3", "uint", "bool", "int", "highp sampler3D", "highp sampler2D"}),
      .spellings = likeGlslBut({}),
      .table = "const {type} {name}[{count}] = {type}[{count}]({value});",
      .wideType = "vec{count}"};
  return language;
}

const Language& godot() {
  static const Language language = [] {
    Language own =
        withTable(glsl(), "const {type} {name}[{count}] = {{{value}}};", glsl().tableRow);
    own.types[Type::texture] = "sampler3D";
    own.types[Type::picture] = "sampler2D";
    return own;
  }();
  return language;
}

const Language& hlsl() {
  static const Language language{
      .types = typesOf({"float", "float3", "uint", "bool", "int", "Texture3D", "Texture2D"}),
      .spellings = likeGlslBut({{Op::inverseSqrt, {"rsqrt({a})"}},
                                {Op::inverseCbrt, {"pow(abs({a}), -1.0 / 3.0)"}},
                                {Op::saturate, {"saturate({a})"}},
                                {Op::compose, {"float3({a}, {b}, {c})"}},
                                {Op::readTexture, {"{a}.SampleLevel({a}Sampler, {b}, 0.0).xyz"}},
                                {Op::readAlpha, {"{a}.SampleLevel({a}Sampler, {b}, 0.0).w"}},
                                {Op::readTexel, {"{a}.Load(int3({B}.xy, 0)).rgb"}},
                                {Op::dFdx, {"ddx({a})"}},
                                {Op::dFdy, {"ddy({a})"}}}),
      .texture = "{type} {name}, SamplerState {name}Sampler",
      .textureArgument = "{name}, {name}Sampler",
      .loop = "[loop] while ({value})",
      .repeat = "[loop] for (int {name} = 0; {value}; ++{name})",
      .table = "static const {type} {name}[{count}] = {{{value}}};",
      .wideType = "float{count}"};
  return language;
}

const Language& hlslMembers() {
  static const Language language =
      withTable(hlsl(),
                "{type} {name}(int row) {{\n  static const {type} rows[{count}] = {{{value}}};\n  "
                "return rows[row];\n}}",
                "{name}({value})");
  return language;
}

const Language& wgsl() {
  static const Language language{
      .types =
          typesOf({"f32", "vec3f", "u32", "bool", "i32", "texture_3d<f32>", "texture_2d<f32>"}),
      .spellings =
          likeGlslBut({{Op::inverseSqrt, {"inverseSqrt({a})"}},
                       {Op::saturate, {"saturate({a})"}},
                       {Op::select, {"select({c}, {b}, {a})"}},
                       {Op::toBits, {"u32(i32({a}))"}},
                       {Op::toNumber, {"f32(i32({a}))"}},
                       {Op::toIndex, {"i32({a})"}},
                       {Op::compose, {"vec3f({a}, {b}, {c})"}},
                       {Op::readTexture, {"textureSampleLevel({a}, {a}Sampler, {b}, 0.0).xyz"}},
                       {Op::readAlpha, {"textureSampleLevel({a}, {a}Sampler, {b}, 0.0).w"}},
                       {Op::readTexel, {"textureLoad({a}, vec2i({B}.xy), 0).rgb"}},
                       {Op::dFdx, {"dpdx({a})"}},
                       {Op::dFdy, {"dpdy({a})"}}}),
      .value = "let {name} = {value};",
      .variable = "var {name} = {value};",
      .input = "{name}: {type}",
      .inOut = "{name}: ptr<function, {type}>",
      .texture = "{name}: {type}, {name}Sampler: sampler",
      .textureArgument = "{name}, {name}Sampler",
      .passesPointers = true,
      .function = "fn {name}({value}) -> {type}",
      .procedure = "fn {name}({value})",
      .repeat = "for (var {name} = 0; {value}; {name}++)",
      // wgpu copies a constant array wherever it is indexed.
      .table = "var<private> {name} = array<{type}, {count}>({value});",
      .wideType = "vec{count}f",
      // WGSL promises 8,192 bytes of each kind of variable, and Safari allows no more. Half of the
      // global ones are left for the rest of the shader, or for a second marble.
      .tableRoom = TableRoom{.globalBytes = 4096,
                             .localBytes = 8192,
                             .constant = "const {name} = array<{type}, {count}>({value});",
                             .function = "fn {name}(row: i32) -> {type} {{\n{value}}}"}};
  return language;
}

const Language& osl() {
  static const Language language{
      .types = typesOf({"float", "vector", "int", "int", "int", "", "string"}),
      // Its integers are signed, so a shift brings in ones, which a mask clears.
      .spellings = likeGlslBut(
          {{Op::shiftRight, {"({A} >> {B}) & ((1 << (32 - {B})) - 1)", Precedence::loosest}},
           {Op::toBits, {"int({a})"}},
           {Op::toNumber, {"float({a})"}},
           {Op::compose, {"vector({a}, {b}, {c})"}},
           {Op::x, {"{A}[0]"}},
           {Op::y, {"{A}[1]"}},
           {Op::z, {"{A}[2]"}},
           {Op::readTexel, {"{prefix}texel({a}, {b})"}},
           {Op::inkColor, {"vector({prefix}inkColors[{a}])"}},
           {Op::inkOpacity, {"{prefix}inkOpacities[{a}]"}}}),
      .inOut = "output {type} {name}",
      .table = "{type} {name}[{count}] = {{{value}}};",
      .hasUnsigned = false};
  return language;
}

std::string spell(std::string_view pattern, std::string_view type, std::string_view name,
                  std::string_view value, std::size_t count) {
  return fmt::format(fmt::runtime(pattern), fmt::arg("type", type), fmt::arg("name", name),
                     fmt::arg("value", value), fmt::arg("count", count));
}

std::string numberLiteral(double number) {
  constexpr double kLargest = 1e37;
  const double held = std::abs(number) < 1 / kLargest ? 0 : std::clamp(number, -kLargest, kLargest);
  const std::string text = fmt::format("{:.7g}", held);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string literalOf(const Language& language, Type type, const Vector& value) {
  switch (type) {
    case Type::vector:
      return fmt::format("{}({}, {}, {})", language.types.at(type), numberLiteral(value.x()),
                         numberLiteral(value.y()), numberLiteral(value.z()));
    case Type::bits: {
      const std::uint32_t bits = math::toBits(value[0]);
      if (!language.hasUnsigned) return std::to_string(static_cast<std::int32_t>(bits));
      return bits < 256 ? fmt::format("{}u", bits) : fmt::format("0x{:08X}u", bits);
    }
    case Type::truth:
      return fmt::format("(0 {} 1)", value[0] != 0 ? "!=" : "==");
    case Type::index:
      return std::to_string(std::lround(value[0]));
    default:
      return numberLiteral(value[0]);
  }
}

}  // namespace marble3d::shader
