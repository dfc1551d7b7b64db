#include "core/document/yaml_value.h"

#include <utf8cpp/utf8.h>

#include <algorithm>

#include "core/base/decode_text.h"
#include "core/base/fail.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

/// Whether YAML reads the text as itself without quotes, wherever it stands.
bool needsNoQuotes(std::string_view text) {
  const auto isPlain = [](char letter) {
    const char lower = static_cast<char>(letter | 0x20);
    return isDigit(letter) || (lower >= 'a' && lower <= 'z') ||
           std::string_view("_.+- ").find(letter) != std::string_view::npos;
  };
  return !text.empty() && std::ranges::all_of(text, isPlain) && text == trim(text) &&
         !isNullWord(text) && text != "-" && !text.starts_with("- ") && !text.starts_with("---") &&
         !text.starts_with("...");
}

bool isJsonNumber(std::string_view text) {
  const std::optional<double> number = parseNumber(text);
  if (text.starts_with('-')) text.remove_prefix(1);
  const std::size_t point = text.find('.');
  return number && std::isfinite(*number) && !text.empty() && isDigit(text.front()) &&
         isDigit(text.back()) && (text.size() == 1 || text[0] != '0' || !isDigit(text[1])) &&
         (point == std::string_view::npos || isDigit(text[point + 1]));
}

std::string quotedIn(const YamlStyle& style, std::string_view text) {
  std::string quoted = jsonString(text);
  // yaml-cpp turns a few escapes into bytes that are not UTF-8.
  if (!style.isAscii || !utf8::is_valid(quoted.begin(), quoted.end())) return quoted;
  std::string ascii;
  for (auto next = quoted.begin(); next != quoted.end();) {
    const std::uint32_t letter = utf8::next(next, quoted.end());
    ascii += letter < 0x80      ? std::string(1, static_cast<char>(letter))
             : letter <= 0xFFFF ? fmt::format("\\u{:04x}", letter)
                                : fmt::format("\\U{:08x}", letter);
  }
  return ascii;
}

}  // namespace

bool isNullWord(std::string_view word) {
  return word == "~" || word == "null" || word == "Null" || word == "NULL";
}

YamlValue YamlValue::of(const Node& node) {
  YamlValue value{node.kind, node.name(), node.isQuoted};
  for (const Node* key : node.keys) value.keys.push_back(key->name());
  for (const Node* item : node.items) value.items.push_back(of(*item));
  return value;
}

YamlValue YamlValue::parse(std::string_view yaml) {
  YamlValue value = of(YamlTree(decodeText(yaml, "value"), "value").root());
  if (value.kind == Node::Kind::empty && !isNullWord(trim(yaml)))
    refuse("the value {} is empty; put text that starts with # in quotes", excerpt(yaml));
  return value;
}

std::optional<std::size_t> YamlValue::indexOf(const ScenePath::value_type& part) const {
  if (const int* index = std::get_if<int>(&part))
    return isList() && *index >= 0 && *index < std::ssize(items)
               ? std::optional<std::size_t>(*index)
               : std::nullopt;
  const auto found =
      std::ranges::find(keys, plainSpelling(std::get<std::string>(part)), plainSpelling);
  return found != keys.end() ? std::optional<std::size_t>(found - keys.begin()) : std::nullopt;
}

const YamlValue* YamlValue::find(PathView path) const {
  if (path.empty()) return this;
  const std::optional<std::size_t> index = indexOf(path.front());
  return index ? items[*index].find(path.subspan(1)) : nullptr;
}

bool YamlValue::means(const YamlValue& other) const {
  if (kind != other.kind || text != other.text || items.size() != other.items.size()) return false;
  for (std::size_t n = 0; n < items.size(); ++n) {
    std::size_t match = n;
    if (isMap() && keys[n] != other.keys[n])
      match = std::ranges::find(other.keys, keys[n]) - other.keys.begin();
    if (match == items.size() || !items[n].means(other.items[match])) return false;
  }
  return true;
}

std::string YamlStyle::flow(const YamlValue& value) const {
  if (value.kind == Node::Kind::empty) return "null";
  if (value.kind == Node::Kind::scalar) {
    const std::string& text = value.text;
    const bool isBare =
        isJson ? isJsonNumber(text) || text == "true" || text == "false" : needsNoQuotes(text);
    return isBare && !value.isQuoted ? text : quotedIn(*this, text);
  }
  std::string items;
  for (std::size_t n = 0; n < value.items.size(); ++n)
    items += fmt::format("{}{}{}", n > 0 ? ", " : "",
                         value.isMap() ? key(value.keys[n]) + ": " : "", flow(value.items[n]));
  return value.isMap() ? fmt::format("{{{}}}", items) : fmt::format("[{}]", items);
}

std::string YamlStyle::key(const std::string& name) const {
  return !isJson && needsNoQuotes(name) ? name : quotedIn(*this, name);
}

std::string YamlStyle::item(const YamlValue& value) const {
  return value.keys.size() == 1 ? fmt::format("{}: {}", key(value.keys[0]), flow(value.items[0]))
                                : flow(value);
}

std::string describePath(PathView path) {
  std::string text;
  for (const auto& part : path) {
    const int* index = std::get_if<int>(&part);
    text += index != nullptr ? fmt::format("[{}]", *index)
                             : (text.empty() ? "" : ".") + std::get<std::string>(part);
  }
  return text.empty() ? "the scene" : text;
}

}  // namespace marble3d
