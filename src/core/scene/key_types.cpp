#include "core/scene/key_types.h"

#include "core/base/text.h"

namespace marble3d::key {
namespace {

using Unit = KeyInfo::Unit;
using Test = KeyCondition::Test;

std::string describeNumber(const KeyInfo& key, std::string_view plain) {
  const std::string_view noun = key.unit == Unit::length    ? "a length"
                                : key.unit == Unit::degrees ? "degrees"
                                                            : plain;
  if (key.min && key.max) return fmt::format("{} from {} to {}", noun, *key.min, *key.max);
  if (key.min) return fmt::format("{} from {}", noun, *key.min);
  return fmt::format("{}{}", noun, key.isPositive ? " above 0" : "");
}

}  // namespace

KeyInfo of(Kind kind, Text name, Text fallback, Text help) {
  KeyInfo key{std::string(name), kind, std::string(help)};
  if (kind == Kind::point || kind == Kind::points || kind == Kind::offset) key.unit = Unit::length;
  key.isRequired = fallback == kRequired;
  if (fallback != kRequired && fallback != kOptional) key.defaultValue = fallback;
  return key;
}

KeyInfo between(double min, double max, Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::number, name, fallback, help);
  key.min = min;
  key.max = max;
  return key;
}

KeyInfo fraction(Text name, Text fallback, Text help) {
  return between(0, 1, name, fallback, help);
}

KeyInfo positive(Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::number, name, fallback, help);
  key.isPositive = true;
  return key;
}

KeyInfo count(std::size_t max, Text name, Text fallback, Text help) {
  KeyInfo key = between(1, static_cast<double>(max), name, fallback, help);
  key.kind = Kind::count;
  return key;
}

KeyInfo angle(Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::number, name, fallback, help);
  key.unit = Unit::degrees;
  return key;
}

KeyInfo length(Text name, Text fallback, Text help) {
  KeyInfo key = distance(name, fallback, help);
  key.isPositive = true;
  return key;
}

KeyInfo lengths(Text name, Text fallback, Text help) {
  KeyInfo key = length(name, fallback, help);
  key.kind = Kind::numbers;
  return key;
}

KeyInfo distance(Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::number, name, fallback, help);
  key.unit = Unit::length;
  return key;
}

KeyInfo point(Text name, Text fallback, Text help) { return of(Kind::point, name, fallback, help); }

KeyInfo direction(Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::direction, name, fallback, help);
  key.choices = {"x", "y", "z", "-x", "-y", "-z", "random"};
  return key;
}

KeyInfo choice(std::vector<std::string> choices, Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::choice, name, fallback, help);
  key.choices = std::move(choices);
  return key;
}

KeyInfo inksWithGaps(Text name, Text fallback, Text help) {
  KeyInfo key = of(Kind::inks, name, fallback, help);
  key.choices = {"none"};
  return key;
}

KeyInfo onlyWith(Text other, KeyInfo key) {
  key.appliesIf = {std::string(other), Test::isWritten};
  return key;
}

KeyInfo onlyWithout(Text other, KeyInfo key) {
  key.appliesIf = {std::string(other), Test::isNotWritten};
  return key;
}

KeyInfo onlyIf(Text other, std::vector<std::string> choices, KeyInfo key) {
  key.appliesIf = {std::string(other), Test::isOneOf, std::move(choices)};
  return key;
}

std::vector<KeyInfo> joined(std::initializer_list<std::vector<KeyInfo>> lists) {
  std::vector<KeyInfo> all;
  for (const std::vector<KeyInfo>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

KeyInfo center() {
  return point("center", kOptional,
               "The position of the centre. By default it is the middle of the bounds or, inside a "
               "pattern, the position of each copy.");
}

KeyInfo ink() {
  return of(
      Kind::ink, "ink", kRequired,
      "The ink or colour to paint with. Inside a pattern, the copies take a list of inks in turn.");
}

KeyInfo strength() {
  return fraction(
      "strength", "1",
      "How strongly the new paint covers older paint. 1 hides the older paint completely.");
}

std::string describeValues(const KeyInfo& key) {
  switch (key.kind) {
    case Kind::number:
      return describeNumber(key, "a number");
    case Kind::numbers:
      return describeNumber(key, "a number") + ", or a list";
    case Kind::count:
      return describeNumber(key, "a whole number");
    case Kind::counts:
      return describeNumber(key, "a whole number") + ", or three";
    case Kind::seed:
      return "a whole number";
    case Kind::flag:
      return "true or false";
    case Kind::choice:
      return listOf(key.choices);
    case Kind::text:
      return "text";
    case Kind::point:
      return "a point";
    case Kind::points:
      return "a list of points";
    case Kind::offset:
      return "[x, y, z]";
    case Kind::direction:
      return "a direction";
    case Kind::reach:
      return describeNumber(key, "a number") + ", or a map";
    case Kind::color:
      return "a colour";
    case Kind::ink:
      return "an ink";
    case Kind::inks:
      return "a list of inks";
    case Kind::steps:
      return "a list of steps";
    case Kind::axes:
      return "true, false or a list of axes";
    case Kind::palette:
      return "a name, a file or a list of colours";
    case Kind::picture:
      return "a file's name or a data: URI";
    case Kind::maps:
      return "a map, or a list of maps";
    case Kind::map:
    case Kind::inkMap:
      break;
  }
  return "a map";
}

std::string describeCondition(const KeyCondition& condition) {
  if (condition.test == Test::isOneOf)
    return fmt::format("if '{}' is {}", condition.key, listOf(condition.values));
  return fmt::format("{} '{}'", condition.test == Test::isWritten ? "with" : "without",
                     condition.key);
}

}  // namespace marble3d::key
