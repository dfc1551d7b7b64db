#include "core/scene/expansion.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

const Word& wordOf(const YamlTree& tree, const Node& step) {
  if (!step.isMap() || step.keys.empty()) {
    tree.refuseAt(step, "a step is a word and its keys, as in '- drop: {radius: 0.2, ink: red}'");
  }
  const Node& key = *step.keys.front();
  const auto found = std::ranges::find(vocabulary(), plainSpelling(key.text), &Word::name);
  if (found == vocabulary().end()) {
    std::vector<std::string> names;
    for (const Word& word : vocabulary()) names.emplace_back(word.name);
    tree.refuseAt(
        key, fmt::format("unknown step {}; {}", excerpt(key.text), suggestion(key.text, names)));
  }
  if (step.keys.size() > 1) {
    tree.refuseAt(*step.keys[1],
                  fmt::format("{} is beside '{}'; indent it further if it is a key of that step, "
                              "or start a new step with '-'",
                              excerpt(step.keys[1]->text), found->name));
  }
  return *found;
}

[[noreturn]] void refuseTooMany(const Keys& keys) {
  keys.refuseAt("seed", fmt::format("the scene expands to more than the limit of {} steps; lower "
                                    "a count",
                                    limits::kSteps));
}

}  // namespace

Expansion::Expansion(SceneData& scene, InkTable& inks)
    : scene_(&scene), inks_(&inks), tiling_(box().sizes(), scene.tiledAxes) {}

Box Expansion::box() const {
  return {scene_->units.toSteps(scene_->bounds.min), scene_->units.toSteps(scene_->bounds.max)};
}

void Expansion::expandAll(const Node& list, const Keys::Setting& setting) {
  if (!list.isList() && list.kind != Node::Kind::empty) {
    setting.tree->refuseAt(list, "'steps' takes a list; start each step with '- '");
  }
  // A step's random numbers come from what it says and not from where it stands, so adding,
  // removing or editing one leaves the others alone. Identical steps are told apart by their order.
  std::map<std::uint64_t, std::uint64_t> twins;
  for (const Node* step : list.items) {
    const std::size_t first = scene_->steps.size();
    Keys::Setting own = setting;
    const auto start = static_cast<double>(scene_->stepCount++);
    own.done = TimeSpan().shareAt(options().until.value_or(INFINITY) - start);
    expand(*step, own, Random(step->fingerprint).fork(twins[step->fingerprint]++).bits());
    if (own.done == 0) continue;
    scene_->writtenSteps.push_back(
        {std::string(wordOf(*setting.tree, *step).name), step->line, first, scene_->steps.size()});
  }
}

void Expansion::expandCopy(Keys& pattern, const CopyFrame& frame, Random random,
                           const TimeSpan& when) {
  Keys::Setting setting = pattern.setting();
  setting.frame = frame;
  setting.random = random;
  const double done = setting.done = when.shareAt(setting.done);
  const Node& body = pattern.node("steps");
  if (!body.isList() || body.items.empty()) return expand(body, setting, 0);
  for (std::size_t i = 0; i < body.items.size(); ++i) {
    setting.done = TimeSpan::nth(i, body.items.size()).shareAt(done);
    expand(*body.items[i], setting, i);
  }
}

void Expansion::expand(const Node& step, Keys::Setting setting, std::uint64_t identity) {
  const Word& word = wordOf(*setting.tree, step);
  const Node& body = *step.items.front();
  const Random inherited = setting.random;
  setting.random = inherited.fork(identity);
  Keys keys(body, word.name, word.keys, setting);
  if (keys.has("seed")) {
    setting.random = inherited.fork(word.name).fork(keys.seed("seed"));
    keys = Keys(body, word.name, word.keys, setting);
    keys.node("seed");
  }
  // Patterns and strokes of no length add nothing themselves, yet must not go on for ever.
  if (++visited_ > 2 * limits::kSteps) refuseTooMany(keys);
  if (setting.done > 0) ++scene_->wordCounts[std::string(word.name)];
  word.expand(keys, *this);
  keys.finish();
}

void Expansion::add(const Keys& keys, steps::Step step, const TimeSpan& when) {
  spend(keys, 1);
  ++added_;
  const double share = when.shareAt(keys.setting().done);
  if (share == 0) return;
  if (share < 1) std::visit([&](auto& plain) { plain.cutShort(share); }, step);
  scene_->steps.push_back(std::move(step));
}

void Expansion::remember(const Keys& keys, steps::Tool tool, const TimeSpan& when) {
  const double share = when.shareAt(keys.setting().done);
  if (share == 0) return;
  if (share < 1) tool.cutShort(share);
  scene_->tools.push_back(tool);
}

void Expansion::keepTilingOnlyAlong(int axis) {
  for (int other = 0; other < 3; ++other) {
    if (other != axis) scene_->tiledAxes.at(other) = false;
  }
}

void Expansion::spend(const Keys& keys, std::size_t parts) {
  spent_ += parts;
  if (spent_ > limits::kSteps) refuseTooMany(keys);
}

int Expansion::ink(Keys& keys, std::string_view name) {
  const std::vector<int>& inTurn = inks(keys, name);
  return inTurn[keys.setting().frame.copy % inTurn.size()];
}

const std::vector<int>& Expansion::inks(Keys& keys, std::string_view name, bool gaps) {
  const Node& node = keys.node(name);
  InkList& list = inkLists_[{&node, gaps}];
  if (list.inks.empty()) list.inks = inks_->findAll(node, gaps);
  list.lastStep = added_;
  return list.inks;
}

std::vector<bool> Expansion::seenInks() const {
  std::vector<bool> seen(inks_->inks().size());
  seen[scene_->background] = !firstSeenStep_;
  for (const auto& [node, list] : inkLists_) {
    if (list.lastStep < firstSeenStep_.value_or(0)) continue;
    for (const int ink : list.inks) {
      if (ink != steps::Band::kGap) seen[ink] = true;
    }
  }
  return seen;
}

}  // namespace marble3d
