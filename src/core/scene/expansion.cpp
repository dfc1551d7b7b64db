#include "core/scene/expansion.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/scene/masks.h"
#include "core/scene/step_identity.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

/// A misspelt word is reported, and then read as the word that was meant.
const Word& wordOf(const Node& step, const Keys::Setting& setting) {
  const YamlTree& tree = *setting.tree;
  if (!step.isMap() || step.keys.empty())
    tree.refuseAt(step, "a step is a word and its keys, as in '- drop: {radius: 0.2, ink: red}'",
                  Diagnostic::Kind::syntax);
  const Node& key = *step.keys.front();
  const Word* word = findWord(key.text);
  if (word == nullptr) {
    std::vector<std::string> names;
    for (const Word& known : vocabulary()) names.push_back(known.name);
    const Finding finding =
        unknownWord(Diagnostic::Kind::unknownStep, key, SceneEdit::Action::rename,
                    fmt::format("unknown step {}; ", excerpt(key.text)), names);
    if (finding.fix.empty()) tree.refuse(finding);
    setting.report->error(finding);
    word = findWord(finding.fix.front().text);
  }
  if (step.keys.size() > 1) {
    tree.refuseAt(*step.keys[1],
                  fmt::format("{} is beside '{}'; indent it further if it is a key of that step, "
                              "or start a new step with '-'",
                              excerpt(step.keys[1]->text), word->name),
                  Diagnostic::Kind::syntax);
  }
  return *word;
}

/// Reads the keys that every step has, and gives the step its random numbers.
Keys keysOf(const Word& word, const Node& body, Keys::Setting setting, std::uint64_t identity) {
  Keys keys(body, word.name, word.keys, setting);
  const Random inherited = setting.listRandom = setting.random;
  setting.random = inherited.fork(identity);
  Report& report = *setting.report;
  report.attempt([&] {
    if (!keys.has("seed")) return;
    setting.random = inherited.fork(word.name).fork(keys.seed("seed"));
    if (keys.has("id")) setting.random = setting.random.fork(identity);
  });
  report.attempt([&] {
    setting.isEnabled = (!keys.has("enabled") || keys.flag("enabled")) && setting.isEnabled;
  });
  for (const std::string_view label : {"id", "name"}) {
    if (keys.has(label)) report.attempt([&] { keys.text(label); });
  }
  keys.readWith(setting);
  return keys;
}

/// Adds a file to the scene's pictures, unless it is there.
void readPictureFile(const std::string& name, SceneData& scene) {
  PictureFiles& pictures = scene.source.pictures;
  if (pictures.bytes.contains(name)) return;
  if (pictures.isComplete)
    refuse("{}: is not among the pictures that the recipe holds", excerpt(name));
  const std::filesystem::path file = scene.source.folder / pathFromUtf8(name);
  std::optional<std::string> bytes = scene.reader().readIfFile(file, limits::kScenePicturesBytes);
  if (!bytes)
    refuse("there is no picture file {}; a picture is named relative to its scene",
           jsonString(utf8Of(file)));
  std::size_t total = bytes->size();
  for (const auto& [other, content] : pictures.bytes) total += content->size();
  if (total > limits::kScenePicturesBytes)
    refuse("the scene's pictures are together larger than the limit of {}",
           describeBytes(limits::kScenePicturesBytes));
  scene.files.push_back(file);
  pictures.bytes[name] = std::make_shared<const std::string>(std::move(*bytes));
}

/// Lists the pictures of a step that is left out, so that no output replaces them.
void listPictureFiles(const Node& keys, SceneData& scene) {
  const Node* file = keys.find("file");
  if (file != nullptr && file->isScalar() && !isDataUri(file->text))
    scene.files.push_back(scene.source.folder / pathFromUtf8(file->text));
  const Node* inner = keys.find("steps");
  for (const Node* item : keys.items) {
    if (item != inner) listPictureFiles(*item, scene);
  }
}

/// This ends the reading of the scene, since every later step would be one too many as well.
[[noreturn]] void refuseTooMany(const Keys& keys) {
  Report& report = *keys.setting().report;
  report.error(keys.findingAt(
      "seed", Diagnostic::Kind::limit,
      fmt::format("the scene expands to more than the limit of {} steps; lower a count",
                  limits::kSteps)));
  report.throwErrors();
  throw std::logic_error("an error was lost");
}

}  // namespace

Expansion::Expansion(SceneData& scene, InkTable& inks)
    : scene_(&scene), inks_(&inks), tiling_(box().sizes(), scene.tiledAxes) {}

Box Expansion::box() const {
  return {scene_->units.toSteps(scene_->bounds.min), scene_->units.toSteps(scene_->bounds.max)};
}

void Expansion::expandAll(const Node& list, const Keys::Setting& setting) {
  if (!list.isList() && list.kind != Node::Kind::empty)
    setting.tree->refuseAt(list, "'steps' takes a list; start each step with '- '",
                           Diagnostic::Kind::syntax);
  const std::vector<std::uint64_t> identities = identitiesInScene(list);
  for (const Node* step : list.items) {
    const std::size_t first = scene_->steps.size();
    Keys::Setting own = setting;
    own.layer = &scene_->steps;
    const int index = scene_->stepCount++;
    own.done = TimeSpan().shareAt(options().until.value_or(INFINITY) - index);
    expand(*step, index, own, identities[index]);
    if (own.done == 0 || failed_.contains(step)) continue;
    scene_->writtenSteps.push_back(
        {plainSpelling(step->keys.front()->text), step->line, first, scene_->steps.size()});
  }
}

void Expansion::expandCopy(Keys& pattern, const CopyFrame& frame, Random random,
                           const TimeSpan& when) {
  Keys::Setting setting = pattern.setting();
  setting.frame = frame;
  setting.random = random;
  setting.done = when.shareAt(setting.done);
  const Node& body = pattern.node("steps");
  std::vector<std::uint64_t>& identities = patternIdentities_[&body];
  if (identities.empty()) identities = identitiesInPattern(body);
  expandInner(pattern, setting, identities);
}

std::vector<steps::Step> Expansion::expandLayer(Keys& group) {
  std::vector<steps::Step> layer;
  Keys::Setting setting = group.setting();
  setting.layer = &layer;
  setting.masks = nullptr;
  ++setting.groups;
  if (!group.has("seed")) setting.random = setting.listRandom;
  const Node& body = group.node("steps");
  if (body.kind == Node::Kind::empty || (body.isList() && body.items.empty())) return layer;
  std::vector<std::uint64_t>& identities = groupIdentities_[&body];
  if (identities.empty()) identities = identitiesInScene(body);
  expandInner(group, setting, identities);
  return layer;
}

void Expansion::expandInner(Keys& owner, Keys::Setting setting,
                            const std::vector<std::uint64_t>& identities) {
  const double done = setting.done;
  const Node& body = owner.node("steps");
  // Steps that add nothing, such as strokes of no length, must not go on for ever either.
  visited_ += identities.size();
  if (visited_ > 2 * limits::kSteps) refuseTooMany(owner);
  if (!body.isList() || body.items.empty())
    return expand(body, std::nullopt, setting, identities.front());
  for (std::size_t i = 0; i < body.items.size(); ++i) {
    setting.done = TimeSpan::nth(i, body.items.size()).shareAt(done);
    expand(*body.items[i], static_cast<int>(i), setting, identities[i]);
  }
}

void Expansion::expand(const Node& step, std::optional<int> index, const Keys::Setting& setting,
                       std::uint64_t identity) {
  if (failed_.contains(&step)) return;
  Report& report = *setting.report;
  const Report::InStep place(report, step, index);
  const std::size_t earlierFaults = report.faultCount();
  report.attempt([&] {
    const Word& word = wordOf(step, setting);
    Keys keys = keysOf(word, *step.items.front(), setting, identity);
    if (!keys.setting().isEnabled) {
      if (leftOut_.insert(&step).second) listPictureFiles(*step.items.front(), *scene_);
      return checkUnread(word, keys);
    }
    if (setting.done > 0) ++scene_->wordCounts[word.name];
    if (!report.attempt([&] { expandMasked(word, keys); })) return checkUnread(word, keys);
    keys.finish();
  });
  if (report.faultCount() > earlierFaults) failed_.insert(&step);
}

void Expansion::expandMasked(const Word& word, Keys& keys) {
  Keys::Setting setting = keys.setting();
  if (setting.masks != nullptr && !word.takesWhere()) {
    keys.refuseAt("seed",
                  fmt::format("'{}' moves older paint, so the 'where' of its pattern cannot "
                              "mask it; put the pattern in a 'group', and give that group "
                              "the 'where'",
                              word.name));
  }
  if (word.takesWhere() && !word.isGroup && keys.has("where")) {
    auto masks = std::make_shared<std::vector<steps::Step>>(readMasks(keys, *this));
    if (setting.masks != nullptr)
      masks->insert(masks->end(), setting.masks->begin(), setting.masks->end());
    setting.masks = std::move(masks);
    keys.readWith(setting);
  }
  word.expand(keys, *this);
}

void Expansion::checkUnread(const Word& word, Keys& keys) {
  keys.checkUnread([&](const KeyInfo& key) {
    if (key.kind == KeyInfo::Kind::steps && word.isGroup) return void(expandLayer(keys));
    if (key.kind == KeyInfo::Kind::steps) return expandCopy(keys, {}, Random(0), {});
    // A step that is left out must add no ink to the scene.
    if (keys.setting().isEnabled) inks(keys, key.name, !key.choices.empty());
  });
}

void Expansion::add(const Keys& keys, steps::Step step, const TimeSpan& when) {
  spend(keys, 1);
  ++added_;
  const double share = when.shareAt(keys.setting().done);
  if (share == 0) return;
  if (share < 1) std::visit([&](auto& plain) { plain.cutShort(share); }, step);
  if (const auto& masks = keys.setting().masks) {
    spend(keys, masks->size());
    steps::Group masked{{std::move(step)}};
    masked.steps.insert(masked.steps.end(), masks->begin(), masks->end());
    step = std::move(masked);
  }
  keys.setting().layer->push_back(std::move(step));
}

void Expansion::coverAll(const Keys& keys) {
  if (keys.setting().groups == 0 && keys.setting().masks == nullptr) firstSeenStep_ = added_;
}

void Expansion::remember(const Keys& keys, steps::Tool tool, const TimeSpan& when) {
  const double share = when.shareAt(keys.setting().done);
  if (share == 0 || keys.setting().groups > 0) return;
  if (share < 1) tool.cutShort(share);
  scene_->tools.push_back(tool);
}

void Expansion::remember(const Keys& keys, steps::SteadyFlow flow) {
  if (keys.setting().done > 0 && keys.setting().groups == 0)
    scene_->steadyFlows.push_back(std::move(flow));
}

void Expansion::stopTilingAlong(int axis) { scene_->tiledAxes.at(axis) = false; }

void Expansion::spend(const Keys& keys, std::size_t parts) {
  spent_ += parts;
  if (spent_ > limits::kSteps) refuseTooMany(keys);
}

int Expansion::ink(Keys& keys, std::string_view name, bool gaps) {
  const std::vector<int>& inTurn = inks(keys, name, gaps);
  return inTurn[keys.setting().frame.copy % inTurn.size()];
}

const std::vector<int>& Expansion::inks(Keys& keys, std::string_view name, bool gaps) {
  const Node& node = keys.node(name);
  InkList& list = inkLists_[{&node, gaps}];
  if (list.inks.empty()) list.inks = inks_->findAll(node, gaps);
  list.lastStep = added_;
  return list.inks;
}

const math::Texels& Expansion::picture(Keys& keys, bool asStencil) {
  const math::Texels*& known = pictures_[{&keys.node("file"), asStencil}];
  if (known != nullptr) return *known;
  const std::string& file = keys.text("file");
  try {
    if (!isDataUri(file)) readPictureFile(file, *scene_);
    known = &scene_->source.pictures.decode(file, asStencil);
  } catch (const InputError& error) {
    keys.refuseAt("file", error.what(), Diagnostic::Kind::file);
  }
  return *known;
}

int Expansion::inkOfPicture(Keys& keys) {
  const auto [found, isNew] = pictureInks_.try_emplace(&picture(keys, false));
  if (!isNew) return found->second;
  const std::string& file = keys.text("file");
  const std::string name = isDataUri(file) ? "picture" : utf8Of(pathFromUtf8(file).filename());
  return found->second = scene_->pictureInks.emplace_back(inks_->addWhite(keys.node("file"), name));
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
