// The keys' descriptions as a JSON Schema. It has each word in its usual spelling only.
#include <fmt/format.h>

#include "core/base/text.h"
#include "core/scene/built_in.h"
#include "core/scene/masks.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

using KeyKind = KeyInfo::Kind;
using Strings = std::vector<std::string>;

/// Each of these schemas is the members of a JSON object, without its braces.
constexpr std::string_view kNull = R"("type": "null")";
constexpr std::string_view kString = R"("type": "string")";
constexpr std::string_view kFlag = R"("type": "boolean")";

std::string quotedList(Strings words) {
  for (std::string& word : words) word = jsonString(word);
  return fmt::format("[{}]", fmt::join(words, ", "));
}

std::string oneOfWords(const Strings& words) { return R"("enum": )" + quotedList(words); }
std::string definitionOf(std::string_view name) {
  return fmt::format(R"("$ref": "#/definitions/{}")", name);
}

std::string anyOf(std::initializer_list<std::string_view> schemas) {
  return fmt::format(R"("anyOf": [{{{}}}])", fmt::join(schemas, "}, {"));
}

/// A `most` of 0 is no limit.
std::string arrayOf(std::string_view item, int least = 1, int most = 0) {
  return fmt::format(R"("type": "array", "items": {{{}}}, "minItems": {}{})", item, least,
                     most > 0 ? fmt::format(R"(, "maxItems": {})", most) : "");
}

std::string rangeOfSchema(std::string_view end) {
  return fmt::format(
      R"("type": "object", "required": ["between"], "additionalProperties": false, "properties": {{"between": {{"description": "Picks a random value between these two.", {}}}}})",
      arrayOf(end, 2, 2));
}

/// The ends of a range may lie outside the key's limits.
std::string numberSchema(const KeyInfo& key) {
  const bool isWhole = key.kind == KeyKind::count || key.kind == KeyKind::counts;
  std::string fixed = fmt::format(R"("type": "{}")", isWhole ? "integer" : "number");
  if (key.isPositive) fixed += R"(, "exclusiveMinimum": 0)";
  if (key.min) fixed += fmt::format(R"(, "minimum": {})", *key.min);
  if (key.max) fixed += fmt::format(R"(, "maximum": {})", *key.max);
  return anyOf({fixed, definitionOf("range")});
}

std::string mapSchema(std::span<const KeyInfo> keys);

std::string valueSchema(const KeyInfo& key) {
  const std::string vector = definitionOf("vector");
  const std::string color = definitionOf("color");
  switch (key.kind) {
    case KeyKind::number:
    case KeyKind::count:
      return numberSchema(key);
    case KeyKind::numbers:
      return anyOf({numberSchema(key), arrayOf(numberSchema(key))});
    case KeyKind::counts:
      return anyOf({numberSchema(key), arrayOf(numberSchema(key), 3, 3)});
    case KeyKind::seed:
      return R"("type": "integer", "minimum": 0)";
    case KeyKind::flag:
      return std::string(kFlag);
    case KeyKind::choice:
      return oneOfWords(key.choices);
    case KeyKind::text:
      return R"("type": ["string", "number"])";
    case KeyKind::point:
    case KeyKind::offset:
      return anyOf({vector});
    case KeyKind::points:
      return arrayOf(vector);
    case KeyKind::direction:
      return anyOf({oneOfWords(key.choices), vector});
    case KeyKind::reach:
      return anyOf({numberSchema(key), mapSchema(key.keys)});
    case KeyKind::color:
      return anyOf({color});
    case KeyKind::ink:
    case KeyKind::inks:
      return anyOf({color, R"("type": "number")", arrayOf(color)});
    case KeyKind::steps:
      return anyOf({arrayOf(definitionOf("step"), 0), definitionOf("step"), kNull});
    case KeyKind::axes:
      return anyOf({kFlag, arrayOf(oneOfWords(key.choices), 0, 3) + R"(, "uniqueItems": true)"});
    case KeyKind::palette:
      return anyOf({oneOfWords(namesOf(embeddedPalettes())), kString, arrayOf(color)});
    case KeyKind::inkMap:
      return fmt::format(R"("type": ["object", "null"], "additionalProperties": {{{}}})",
                         anyOf({color, mapSchema(key.keys)}));
    case KeyKind::picture:
      return std::string(kString);
    case KeyKind::maps:
      return anyOf({definitionOf(key.name), arrayOf(definitionOf(key.name))});
    case KeyKind::map:
      break;
  }
  return mapSchema(key.keys);
}

/// A default's YAML as JSON.
std::string jsonOf(const Node& node) {
  Strings items;
  for (std::size_t n = 0; n < node.items.size(); ++n)
    items.push_back((node.isMap() ? jsonString(node.keys[n]->text) + ": " : "") +
                    jsonOf(*node.items[n]));
  if (node.isList()) return fmt::format("[{}]", fmt::join(items, ", "));
  if (node.isMap()) return fmt::format("{{{}}}", fmt::join(items, ", "));
  return node.number() || node.flag() ? node.text : jsonString(node.text);
}

/// The schema of the maps in which a condition holds.
std::string conditionSchema(const KeyCondition& condition, std::span<const KeyInfo> keys) {
  std::string isWritten = fmt::format(R"("required": [{}])", jsonString(condition.key));
  if (condition.test == KeyCondition::Test::isWritten) return isWritten;
  if (condition.test == KeyCondition::Test::isNotWritten)
    return fmt::format(R"("not": {{{}}})", isWritten);
  const KeyInfo& other = *std::ranges::find(keys, condition.key, &KeyInfo::name);
  const bool holdsByDefault = std::ranges::count(condition.values, other.defaultValue) > 0;
  return fmt::format(R"("properties": {{{}: {{{}}}}}{})", jsonString(condition.key),
                     oneOfWords(condition.values), holdsByDefault ? "" : ", " + isWritten);
}

std::string mapSchema(std::span<const KeyInfo> keys) {
  Strings properties;
  Strings required;
  Strings rules;
  for (const KeyInfo& each : keys) {
    const std::string name = jsonString(each.name);
    const std::string help = fmt::format("{} Takes {}.", each.help, key::describeValues(each));
    const std::string fallback =
        each.defaultValue.empty()
            ? ""
            : fmt::format(R"("default": {}, )",
                          jsonOf(YamlTree(each.defaultValue, "default").root()));
    properties.push_back(fmt::format(R"({}: {{"description": {}, {}{}}})", name, jsonString(help),
                                     fallback, valueSchema(each)));
    if (each.appliesIf) {
      rules.push_back(fmt::format(
          R"({{"if": {{{0}}}, "then": {{{1}}}, "else": {{"properties": {{{2}: false}}}}}})",
          conditionSchema(*each.appliesIf, keys),
          each.isRequired ? fmt::format(R"("required": [{}])", name) : "", name));
    } else if (each.isRequired) {
      required.push_back(each.name);
    }
  }
  return fmt::format(
      "\"type\": {}, \"additionalProperties\": false, \"required\": {}, \"properties\": {{\n{}}}{}",
      std::ranges::any_of(keys, &KeyInfo::isRequired) ? R"("object")" : R"(["object", "null"])",
      quotedList(required), fmt::join(properties, ",\n"),
      rules.empty() ? "" : fmt::format(",\n\"allOf\": [{}]", fmt::join(rules, ",\n")));
}

}  // namespace

std::string sceneSchema() {
  Strings steps;
  for (const Word& word : vocabulary()) {
    steps.push_back(fmt::format(R"({}: {{"description": {}, {}}})", jsonString(word.name),
                                jsonString(word.summary), mapSchema(word.keys)));
  }
  const std::string number = anyOf({R"("type": "number")", definitionOf("range")});
  return fmt::format(
      R"({{"$schema": "http://json-schema.org/draft-07/schema#", "title": "marble3d scene",
{},
"definitions": {{
"range": {{{}}},
"vector": {{{}}},
"color": {{{}}},
"where": {{{}}},
"step": {{"type": "object", "minProperties": 1, "maxProperties": 1, "additionalProperties": false, "properties": {{
{}}}}}}}}}
)",
      mapSchema(sceneKeys()), rangeOfSchema(number),
      anyOf({arrayOf(number, 3, 3), rangeOfSchema(definitionOf("vector"))}),
      anyOf({kString, arrayOf(R"("type": "number", "minimum": 0, "maximum": 255)", 3, 4)}),
      mapSchema(whereKey().keys), fmt::join(steps, ",\n"));
}

}  // namespace marble3d
