#include "core/scene/keys.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <mutex>
#include <tuple>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

const Node& parsedDefault(std::string_view yaml) {
  static std::map<std::string_view, YamlTree> parsed;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  return parsed.try_emplace(yaml, yaml, "default").first->second.root();
}

/// The two ends of {between: [low, high]}, or null if the node is something else.
const Node* rangeOf(const Node& node) {
  const Node* ends = node.keys.size() == 1 ? node.find("between") : nullptr;
  return ends != nullptr && ends->isList() && ends->items.size() == 2 ? ends : nullptr;
}

bool isRandom(const Node& node) {
  return node.isMap() || plainSpelling(node.text) == "random" ||
         std::ranges::any_of(node.items, [](const Node* item) { return isRandom(*item); });
}

std::string describe(const Node& node) {
  if (node.isScalar()) return excerpt(node.text);
  if (node.isList()) return fmt::format("a list of {}", node.items.size());
  return node.isMap() ? "a map" : "nothing";
}

}  // namespace

Keys::Keys(const Node& map, std::string_view title, std::span<const KeyInfo> known, Setting setting)
    : map_(&map),
      title_(title),
      known_(known),
      entries_(known.size()),
      setting_(std::move(setting)) {
  if (!map.isMap() && map.kind != Node::Kind::empty) {
    refuseAt(map, fmt::format("'{}' takes keys and values, as in {{{}: ...}}, not {}", title,
                              known.front().name, describe(map)));
  }
  std::vector<std::size_t> unknown;
  for (std::size_t i = 0; i < map.keys.size(); ++i) {
    const std::size_t index = indexOf(plainSpelling(map.keys[i]->text));
    if (index < known.size()) {
      entries_[index] = {map.keys[i], map.items[i]};
    } else {
      unknown.push_back(i);
    }
  }
  for (const std::size_t i : unknown) adoptUnknown(*map.keys[i], *map.items[i]);
  for (const KeyInfo& key : known) {
    if (key.isRequired && !has(key.name) && applies(key)) setting_.report->error(missing(key));
  }
}

std::size_t Keys::indexOf(std::string_view name) const {
  return std::ranges::find(known_, name, &KeyInfo::name) - known_.begin();
}

const KeyInfo& Keys::info(std::string_view name) const {
  if (indexOf(name) == known_.size()) throw std::logic_error("a key is read that is not described");
  return known_[indexOf(name)];
}

bool Keys::has(std::string_view name) const { return entries_.at(indexOf(name)).value != nullptr; }

bool Keys::applies(const KeyInfo& key) const {
  if (!key.appliesIf) return true;
  const auto& [other, test, values] = *key.appliesIf;
  if (test != KeyCondition::Test::isOneOf)
    return has(other) == (test == KeyCondition::Test::isWritten);
  const std::string value =
      has(other) ? plainSpelling(entries_[indexOf(other)].value->text) : info(other).defaultValue;
  // If the other key has an error of its own, this one gets the benefit of the doubt.
  return std::ranges::count(values, value) > 0 ||
         std::ranges::count(info(other).choices, value) == 0;
}

Keys::Origin Keys::originOf(std::string_view name) const {
  const std::size_t index = indexOf(name);
  if (has(name)) return isRandom(*entries_[index].value) ? Origin::random : Origin::fixed;
  return known_[index].defaultValue == "random" ? Origin::random : Origin::fallback;
}

Keys::Origin Keys::originOfDirection(std::string_view name) const {
  return setting_.frame.isTurnedAtRandom ? Origin::random : originOf(name);
}

const Node& Keys::node(std::string_view name) {
  Entry& entry = entries_.at(indexOf(name));
  entry.read = true;
  if (entry.value != nullptr) return *entry.value;
  const KeyInfo& key = known_[indexOf(name)];
  if (key.defaultValue.empty()) setting_.tree->refuse(missing(key));
  return parsedDefault(key.defaultValue);
}

Keys Keys::nested(std::string_view name) {
  Setting inner = setting_;
  inner.random = random(name);
  return {node(name), info(name).name, info(name).keys, inner};
}

std::vector<Keys> Keys::nestedList(std::string_view name) {
  const Node& value = node(name);
  const bool isList = value.isList() && !value.items.empty();
  std::vector<Keys> all;
  for (const Node* map : isList ? value.items : std::vector{&value}) {
    Setting inner = setting_;
    inner.random = random(name).fork(all.size());
    all.emplace_back(*map, info(name).name, info(name).keys, inner);
  }
  return all;
}

RandomValue Keys::drawAt(const Node& node, std::string_view name, Random& random) const {
  if (const Node* ends = rangeOf(node)) {
    const RandomValue first = drawAt(*ends->items[0], name, random);
    const RandomValue second = drawAt(*ends->items[1], name, random);
    const double low = std::min(first.low, second.low);
    const double high = std::max(first.high, second.high);
    return {std::clamp(random.between(first.value, second.value), low, high), low, high};
  }
  const std::optional<double> value = node.number();
  if (!value || !std::isfinite(*value)) {
    const bool hasComma = node.text.find(',') != std::string::npos;
    refuseAt(node, fmt::format("'{}' needs a finite number, not {}{}", name, describe(node),
                               hasComma          ? "; write decimals with a point, and no comma"
                               : node.isScalar() ? ""
                                                 : "; a range is written {between: [low, high]}"));
  }
  if (std::abs(*value) > limits::kNumber) {
    refuseAt(node, fmt::format("'{}' is beyond the limit of {:g}", name, limits::kNumber));
  }
  return {*value};
}

RandomValue Keys::draw(std::string_view name) {
  Random stream = random(name);
  return drawAt(node(name), name, stream);
}

std::optional<RandomValue> Keys::narrowed(std::string_view name, const RandomValue& draw,
                                          double least, double most, double unit) const {
  const std::optional<RandomValue> part = draw.within(least, most);
  // A range of lengths may well start at zero.
  if (part && part->high - part->low < 0.999 * (draw.high - draw.low)) {
    note(name,
         fmt::format("'{}' is drawn from only {:.4g} to {:.4g}, the part of its range that is "
                     "possible here",
                     name, part->low * unit, part->high * unit));
  }
  return part;
}

RandomValue Keys::drawPositive(std::string_view name) {
  const RandomValue written = draw(name);
  const auto part = narrowed(name, written, std::numeric_limits<double>::min(), INFINITY);
  if (!part) refuseAt(name, fmt::format("'{}' must be positive, not {:g}", name, written.high));
  return *part;
}

double Keys::number(std::string_view name) {
  const double low = info(name).min.value_or(-limits::kNumber);
  const double high = info(name).max.value_or(limits::kNumber);
  const RandomValue written = draw(name);
  const std::optional<RandomValue> part = narrowed(name, written, low, high);
  if (!part) {
    const double nearest = std::clamp(written.low, low, high);
    setting_.tree->refuse(findingAt(
        name, Diagnostic::Kind::invalidValue,
        fmt::format("'{}' must be from {:g} to {:g}, not {:g}", name, low, high, written.low),
        {{name, fmt::format("{}", nearest)}}));
  }
  return part->value;
}

int Keys::count(std::string_view name, std::size_t most) {
  most = std::min(most, static_cast<std::size_t>(info(name).max.value()));
  const double least = info(name).min.value();
  const RandomValue written = draw(name);
  const std::optional<RandomValue> part = narrowed(name, written, least, static_cast<double>(most));
  if (!part || (part->value != std::round(part->value) && originOf(name) != Origin::random)) {
    Finding finding =
        findingAt(name, Diagnostic::Kind::invalidValue,
                  fmt::format("'{}' must be a whole number from {} to the limit of {}, not {}",
                              name, least, most, written.low),
                  {{name, std::to_string(most)}});
    // The most copies that a scene can hold are no likely number for anyone to want.
    if (written.low < static_cast<double>(most) || most >= limits::kTilingShells)
      finding.fix.clear();
    setting_.tree->refuse(finding);
  }
  return static_cast<int>(std::round(part->value));
}

std::uint64_t Keys::seed(std::string_view name) {
  const std::string_view text = trim(node(name).text);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size()) return value;
  const double spelledOtherwise = node(name).number().value_or(-1);
  if (!(spelledOtherwise >= 0 && spelledOtherwise <= 0x1p53) ||
      spelledOtherwise != std::round(spelledOtherwise)) {
    refuseAt(name, fmt::format("'{}' must be a whole number from 0 to 2^64 - 1, not {}", name,
                               describe(node(name))));
  }
  return static_cast<std::uint64_t>(spelledOtherwise);
}

bool Keys::flag(std::string_view name) {
  if (const std::optional<bool> value = node(name).flag()) return *value;
  return choiceAmong(name, {"false", "true"}) == 1;
}

const std::string& Keys::text(std::string_view name) {
  const Node& value = node(name);
  if (trim(value.text).empty())
    refuseAt(name, fmt::format("'{}' needs some text, not {}", name, describe(value)));
  return value.name();
}

int Keys::choiceAmong(std::string_view name, const std::vector<std::string>& choices) {
  const Node& value = node(name);
  const auto found = std::ranges::find(choices, plainSpelling(value.text));
  if (found == choices.end()) {
    setting_.tree->refuse(unknownWord(Diagnostic::Kind::invalidValue, value, SceneEdit::Action::set,
                                      fmt::format("'{}' cannot be {}; ", name, describe(value)),
                                      choices));
  }
  return static_cast<int>(found - choices.begin());
}

double Keys::unitOf(std::string_view name) const { return has(name) ? setting_.units.halfSide : 1; }

double Keys::distance(std::string_view name) {
  const double unit = unitOf(name);
  const auto part = narrowed(name, draw(name).over(unit), -limits::kLength, limits::kLength, unit);
  if (!part) {
    refuseAt(name, fmt::format("'{}' is beyond the limit of {:g} for these bounds", name,
                               unit * limits::kLength));
  }
  return part->value;
}

RandomValue Keys::drawLength(std::string_view name) {
  return checkedLength(name, draw(name).over(unitOf(name)));
}

std::vector<RandomValue> Keys::drawLengths(std::string_view name) {
  const Node& list = node(name);
  if (!list.isList() || list.items.empty()) return {drawLength(name)};
  if (const Node* digits = list.findDecimalComma()) refuseAt(*digits, kDecimalCommaAdvice);
  Random stream = random(name);
  std::vector<RandomValue> values;
  for (const Node* item : list.items) {
    values.push_back(checkedLength(name, drawAt(*item, name, stream).over(unitOf(name))));
  }
  return values;
}

RandomValue Keys::checkedLength(std::string_view name, const RandomValue& length) const {
  const double unit = setting_.units.halfSide;
  if (length.high <= 0) {
    refuseAt(name, fmt::format("'{}' must be positive, not {:g}", name, length.high * unit));
  }
  const auto part = narrowed(name, length, 1 / limits::kLength, limits::kLength, unit);
  if (!part) {
    refuseAt(name, fmt::format("'{}' is {:g}; for these bounds the limits are {:g} and {:g}", name,
                               length.high * unit, unit / limits::kLength, unit * limits::kLength));
  }
  return *part;
}

Vector Keys::tripleAt(const Node& node, std::string_view name, Random& random) const {
  if (const Node* ends = rangeOf(node)) {
    const Vector low = tripleAt(*ends->items[0], name, random);
    const Vector high = tripleAt(*ends->items[1], name, random);
    return random.between(low, high);
  }
  if (!node.isList() || node.items.size() != 3) {
    const bool tooLong = node.items.size() > 3;
    refuseAt(node,
             fmt::format("'{}' needs three numbers, [x, y, z], not {}{}", name, describe(node),
                         tooLong ? "; if these are decimal commas, write points" : ""));
  }
  Vector value;
  for (int axis = 0; axis < 3; ++axis) value[axis] = drawAt(*node.items[axis], name, random).value;
  return value;
}

Vector Keys::triple(std::string_view name) {
  Random stream = random(name);
  return tripleAt(node(name), name, stream);
}

Vector Keys::offset(std::string_view name) {
  const Vector value = triple(name) / unitOf(name);
  if (value.norm() > 1) std::ignore = checkedLength(name, {value.norm()});
  return setting_.frame.rotation * value;
}

Vector Keys::direction(std::string_view name) {
  Vector value;
  if (node(name).isScalar()) {
    const int picked = choice(name);
    if (picked == 6) return random(name).direction();
    value = Vector::Unit(picked % 3) * (picked < 3 ? 1 : -1);
  } else {
    value = triple(name);
  }
  const double largest = value.cwiseAbs().maxCoeff();
  if (largest == 0) {
    refuseAt(name, fmt::format("'{}' is zero; give it a direction, such as [0, 0, 1]", name));
  }
  return setting_.frame.rotation * (value / largest).normalized();
}

Vector Keys::placed(const Node& node, std::string_view name, Random random) const {
  const CopyFrame& frame = setting_.frame;
  const Vector offset = (tripleAt(node, name, random) - frame.origin) / setting_.units.halfSide;
  if (offset.norm() > limits::kLength) {
    refuseAt(node, fmt::format("'{}' is further from the bounds than the limit of {:g}", name,
                               limits::kLength * setting_.units.halfSide));
  }
  return frame.place + frame.rotation * offset;
}

Vector Keys::point(std::string_view name) {
  return has(name) ? placed(node(name), name, random(name)) : setting_.frame.place;
}

std::vector<Vector> Keys::points(std::string_view name) {
  const Node& list = node(name);
  if (!list.isList() || list.items.empty() || list.items.front()->isScalar()) {
    refuseAt(name, fmt::format("'{}' needs a list of points, as in [[0, 0, 0], [0, 1, 0]]", name));
  }
  std::vector<Vector> values;
  for (const Node* item : list.items) {
    values.push_back(placed(*item, name, random(name).fork(values.size())));
  }
  return values;
}

}  // namespace marble3d
