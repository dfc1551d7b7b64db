#include "core/scene/ink_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/color.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

bool isChannelList(const Node& node) {
  return node.isList() && !node.items.empty() && node.items.front()->number();
}

WrittenColor writtenAs(Color color) { return {color, toFloatColor(color)}; }

WrittenColor readChannels(const YamlTree& tree, const Node& list) {
  if (list.items.size() != 3 && list.items.size() != 4) {
    tree.refuseAt(list, "a colour needs three numbers, or four with alpha");
  }
  Eigen::Array4d channels(0, 0, 0, 1);
  for (std::size_t i = 0; i < list.items.size(); ++i) {
    const double value = list.items[i]->number().value_or(-1);
    if (!(value >= 0 && value <= 255)) {
      tree.refuseAt(*list.items[i], "a colour's numbers run from 0 to 1, or from 0 to 255");
    }
    channels[static_cast<int>(i)] = value;
  }
  const Node* digits = list.items.size() == 4 ? list.findDecimalComma() : nullptr;
  if (digits != nullptr && (channels <= 1).count() >= 3)
    tree.refuseAt(*digits, kDecimalCommaAdvice);
  const Eigen::Array3d rgb = channels.head<3>();
  if (rgb.maxCoeff() > 1 && (rgb < 2 && rgb != rgb.round()).any()) {
    tree.refuseAt(list,
                  "these numbers mix two scales; write all from 0 to 1, or all from 0 to 255");
  }
  if (rgb.maxCoeff() <= 1) channels.head<3>() *= 255;
  if (channels[3] <= 1) channels[3] *= 255;
  const Eigen::Array<std::uint8_t, 4, 1> codes = channels.round().cast<std::uint8_t>();
  const auto linear = [&](int n) { return static_cast<float>(decodeSrgb(channels[n] / 255)); };
  return {{codes[0], codes[1], codes[2], codes[3]},
          {linear(0), linear(1), linear(2), static_cast<float>(channels[3] / 255)}};
}

}  // namespace

WrittenColor readColor(const YamlTree& tree, const Node& node) {
  if (isChannelList(node)) return readChannels(tree, node);
  const std::optional<Color> color = parseColor(node.text);
  if (!color) {
    tree.refuseAt(node, fmt::format("{}; write \"#rrggbb\", a CSS name or [red, green, blue]",
                                    node.isScalar() ? excerpt(node.text) + " is not a colour"
                                                    : "a colour is missing"));
  }
  return writtenAs(*color);
}

InkTable::InkTable(const Keys::Setting& setting, std::vector<Color> palette, Keys& scene)
    : setting_(setting), keys_(scene.info("inks").keys), palette_(std::move(palette)) {
  setting.report->attempt([&] { translucency_ = scene.number("translucency"); });
  if (scene.originOf("translucency") == Keys::Origin::random)
    keysWithRanges_.insert("translucency");
}

WrittenColor InkTable::readTraits(const Node& map, Ink& ink) {
  Keys first(map, "ink", keys_, setting_);
  Keys::Setting own = setting_;
  own.random = own.random.fork("inks").fork(plainSpelling(ink.name));
  Keys later(map, "ink", keys_, own);
  // The first ink with a range for a key draws from the scene's own numbers, as in stored scenes.
  const auto keysFor = [&](std::string_view key) -> Keys& {
    const bool isRange = first.originOf(key) == Keys::Origin::random;
    return isRange && !keysWithRanges_.insert(key).second ? later : first;
  };
  const auto read = [&](std::string_view key, double& value) {
    setting_.report->attempt([&] { value = keysFor(key).number(key); });
  };
  double opacity = 1;
  read("opacity", opacity);
  read("roughness", ink.roughness);
  read("metallic", ink.metallic);
  if (first.has("translucency")) read("translucency", ink.translucency);
  read("relief", ink.relief);
  WrittenColor color = readColor(*setting_.tree, first.node("color"));
  color.rounded.alpha = static_cast<std::uint8_t>(std::lround(color.rounded.alpha * opacity));
  color.exact.alpha *= static_cast<float>(opacity);
  return color;
}

void InkTable::declare(const Node& map) {
  if (!map.isMap() && map.kind != Node::Kind::empty) {
    setting_.tree->refuseAt(map, "'inks' takes names and colours, as in {rust: \"#b5532a\"}");
  }
  for (std::size_t i = 0; i < map.keys.size(); ++i) {
    const Node& value = *map.items[i];
    Ink ink{
        .name = std::string(trim(map.keys[i]->name())), .color = {}, .translucency = translucency_};
    // An ink with an error is declared all the same, so that its uses are not errors too.
    WrittenColor color;
    setting_.report->attempt(
        [&] { color = value.isMap() ? readTraits(value, ink) : readColor(*setting_.tree, value); });
    add(*map.keys[i], std::move(ink), color);
  }
}

int InkTable::add(const Node& place, Ink ink, const WrittenColor& color) {
  if (inks_.size() == limits::kInks) {
    setting_.tree->refuseAt(place, fmt::format("more than the limit of {} inks", limits::kInks),
                            Diagnostic::Kind::limit);
  }
  if (ink.name.empty() || ink.name.size() > limits::kNameBytes ||
      ink.name.find('\0') != std::string::npos) {
    setting_.tree->refuseAt(
        place, fmt::format("an ink's name must be text of 1 to {} bytes", limits::kNameBytes));
  }
  const int index = static_cast<int>(inks_.size());
  indexByName_[plainSpelling(ink.name)] = index;
  // A step may name it with plain spaces, unless that is another ink's name.
  if (!place.textAsTyped.empty()) indexByName_.emplace(plainSpelling(place.text), index);
  ink.color = color.rounded;
  inks_.push_back(std::move(ink));
  floatColors_.push_back(color.exact);
  return index;
}

int InkTable::findColor(const Node& place, const WrittenColor& color, const std::string& name) {
  const auto found = indexByName_.find(plainSpelling(name));
  return found != indexByName_.end()
             ? found->second
             : add(place, {.name = name, .color = {}, .translucency = translucency_}, color);
}

int InkTable::addWhite(const Node& place, const std::string& name) {
  std::string free = name;
  for (int number = 2; indexByName_.contains(plainSpelling(free)) ||
                       std::ranges::count(inks_, free, &Ink::name) > 0;
       ++number)
    free = fmt::format("{} {}", name, number);
  const auto byName = indexByName_;
  const int index = add(place, {.name = free, .color = {}, .translucency = translucency_},
                        writtenAs({255, 255, 255}));
  indexByName_ = byName;
  return index;
}

int InkTable::find(const Node& node) {
  if (!node.isScalar()) {
    const auto isInk = [&](const Node* item) {
      return indexByName_.contains(plainSpelling(item->text));
    };
    if (isChannelList(node) && std::ranges::all_of(node.items, isInk)) {
      setting_.tree->refuseAt(node,
                              "these numbers may be inks or a colour; start the inks' names "
                              "with a letter, or write the colour in hex");
    }
    const WrittenColor color = readColor(*setting_.tree, node);
    return findColor(node, color, toHex(color.rounded));
  }
  for (const std::string& name : {node.name(), node.text}) {
    const auto found = indexByName_.find(plainSpelling(name));
    if (found != indexByName_.end()) return found->second;
  }
  if (const std::optional<Color> color = parseColor(node.text)) {
    return findColor(node, writtenAs(*color), lowercase(trim(node.text)));
  }
  std::vector<std::string> names;
  for (const Ink& ink : inks_) names.push_back(ink.name);
  const std::string complaint =
      fmt::format("there is no ink or colour {}; add it to 'inks'", excerpt(node.text));
  if (names.empty()) setting_.tree->refuseAt(node, complaint, Diagnostic::Kind::unknownInk);
  setting_.tree->refuse(unknownWord(Diagnostic::Kind::unknownInk, node, SceneEdit::Action::set,
                                    complaint + ", or ", names));
}

std::vector<int> InkTable::findAll(const Node& node, bool gaps) {
  const auto isWord = [&](const Node& item, const std::string& word) {
    return plainSpelling(item.text) == word && !indexByName_.contains(word);
  };
  std::vector<int> indices;
  if (isWord(node, "palette")) {
    if (palette_.empty()) {
      setting_.tree->refuseAt(node, "the scene has no palette; add one, as in 'palette: ebru'");
    }
    for (const Color color : palette_)
      indices.push_back(findColor(node, writtenAs(color), toHex(color)));
  } else if (node.isList() && !node.items.empty() && !isChannelList(node)) {
    for (const Node* item : node.items) {
      int& index = indices.emplace_back(steps::Band::kGap);
      if (gaps && isWord(*item, "none")) continue;
      if (!setting_.report->attempt([&] { index = find(*item); })) index = 0;
    }
  } else {
    indices.push_back(gaps && isWord(node, "none") ? steps::Band::kGap : find(node));
  }
  return indices;
}

}  // namespace marble3d
