#include "core/scene/step_identity.h"

#include <fmt/core.h>

#include <charconv>
#include <map>
#include <set>

#include "core/base/random.h"
#include "core/scene/masks.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

/// The keys of a step, or null if the node does not have the shape of one.
const Node* keysOfStep(const Node& step) {
  return step.keys.size() == 1 ? step.items.front() : nullptr;
}

std::uint64_t fingerprintOfStep(const Node& step);

std::uint64_t fingerprintOfSteps(const Node& steps) {
  if (!steps.isList()) return fingerprintOfStep(steps);
  Fingerprint all(Node::Kind::list);
  for (std::size_t n = 0; n < steps.items.size(); ++n)
    all.add(n, fingerprintOfStep(*steps.items[n]));
  return all.value();
}

/// The same for a path wherever it is, so that moving a whole vein keeps its shape.
std::uint64_t fingerprintOfShape(const Node& path) {
  std::string offsets;
  for (const Node* point : path.items) {
    if (point->items.size() != 3) return path.fingerprint;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::optional<double> number = point->items[axis]->number();
      if (!number) return path.fingerprint;
      offsets += fmt::format("{:.6g} ", *number - *path.items.front()->items[axis]->number() + 0.0);
    }
  }
  return Random(0).fork(offsets).bits();
}

std::uint64_t fingerprintOfValue(const Node& word, std::string_view key, const Node& value) {
  if (key == "steps") return fingerprintOfSteps(value);
  if (key == "file") return 0;  // A picture may be renamed, or replaced by another.
  if (key == "path" && plainSpelling(word.text) == "vein") return fingerprintOfShape(value);
  return value.fingerprint;
}

/// The fingerprint that the step would have without the keys that must not change random numbers.
std::uint64_t fingerprintOfStep(const Node& step) {
  const Node* keys = keysOfStep(step);
  if (keys == nullptr || !keys->isMap()) return step.fingerprint;
  Fingerprint counted(Node::Kind::map);
  for (std::size_t n = 0; n < keys->keys.size(); ++n) {
    const std::string name = plainSpelling(keys->keys[n]->text);
    if (name == "id" || name == "name" || name == "enabled" || name == "where") continue;
    if (name == "offset" && plainSpelling(step.keys.front()->text) == "group") continue;
    counted.add(keys->keys[n]->fingerprint,
                fingerprintOfValue(*step.keys.front(), name, *keys->items[n]));
  }
  Fingerprint whole(Node::Kind::map);
  whole.add(step.keys.front()->fingerprint, counted.value());
  return whole.value();
}

std::string idOf(std::uint64_t identity) { return fmt::format("{:x}", identity); }

/// An id that idOf() could have written is that identity. Any other text is hashed.
std::optional<std::uint64_t> pinnedIdentityOf(const Node& step) {
  const Node* keys = keysOfStep(step);
  const Node* id = keys != nullptr ? keys->find("id") : nullptr;
  if (id == nullptr) return std::nullopt;
  const std::string& text = id->text;
  std::uint64_t identity = 0;
  std::from_chars(text.data(), text.data() + text.size(), identity, 16);
  return idOf(identity) == text ? identity : Random(0).fork(text).bits();
}

std::set<std::uint64_t> pinnedIdentitiesIn(const Node& list) {
  std::set<std::uint64_t> taken;
  for (const Node* step : list.items) {
    if (const auto pinned = pinnedIdentityOf(*step)) taken.insert(*pinned);
  }
  return taken;
}

bool hasRange(const Node& value) {
  return value.find("between") != nullptr ||
         std::ranges::any_of(value.items, [](const Node* item) { return hasRange(*item); });
}

bool drawsRandomNumbers(const Word& word, const Node& keys) {
  return (word.isRandom != nullptr && word.isRandom(keys)) ||
         std::ranges::any_of(word.keys, [&](const KeyInfo& key) {
           const Node* value = keys.find(key.name);
           if (value == nullptr || key.kind == KeyInfo::Kind::steps) return false;
           return hasRange(*value) || (key.name == "where" && hasRandomMask(*value)) ||
                  (key.kind == KeyInfo::Kind::direction && plainSpelling(value->text) == "random");
         });
}

/// Adds the unpinned steps in the value of a `steps` key, and says whether any step there is
/// random.
bool findUnpinned(const Node& steps, const std::vector<std::uint64_t>& identities,
                  const ScenePath& path, std::vector<UnpinnedStep>& found) {
  bool isAnyRandom = false;
  for (std::size_t n = 0; n < identities.size(); ++n) {
    const bool isInList = steps.isList() && !steps.items.empty();
    const Node& step = isInList ? *steps.items[n] : steps;
    const Node* keys = keysOfStep(step);
    const Word* word = keys != nullptr ? findWord(step.keys.front()->text) : nullptr;
    if (word == nullptr) continue;
    ScenePath own = path;
    own.emplace_back("steps");
    if (isInList) own.emplace_back(static_cast<int>(n));
    own.emplace_back(step.keys.front()->name());
    const Node* inner = keys->find("steps");
    const bool holdsRandomSteps =
        inner != nullptr &&
        findUnpinned(*inner, (word->isGroup ? identitiesInScene : identitiesInPattern)(*inner), own,
                     found);
    const bool drawsItsOwn = drawsRandomNumbers(*word, *keys);
    isAnyRandom = isAnyRandom || holdsRandomSteps || drawsItsOwn;
    if (!drawsItsOwn && (!holdsRandomSteps || word->isGroup)) continue;
    if (keys->find("id") == nullptr && keys->find("seed") == nullptr)
      found.push_back({own, &step, idOf(identities[n])});
  }
  return isAnyRandom;
}

}  // namespace

std::vector<std::uint64_t> identitiesInScene(const Node& list) {
  const std::set<std::uint64_t> taken = pinnedIdentitiesIn(list);
  std::map<std::uint64_t, std::uint64_t> twins;
  std::vector<std::uint64_t> identities;
  for (const Node* step : list.isMap() || list.isScalar() ? std::vector{&list} : list.items) {
    const std::uint64_t fingerprint = fingerprintOfStep(*step);
    const auto next = [&] { return Random(fingerprint).fork(twins[fingerprint]++).bits(); };
    // A pinned step takes its turn too, so that pinning it leaves its later twins as they were.
    std::uint64_t identity = next();
    const std::optional<std::uint64_t> pinned = pinnedIdentityOf(*step);
    while (!pinned && taken.contains(identity)) identity = next();
    identities.push_back(pinned.value_or(identity));
  }
  return identities;
}

std::vector<std::uint64_t> identitiesInPattern(const Node& steps) {
  if (!steps.isList() || steps.items.empty()) return {pinnedIdentityOf(steps).value_or(0)};
  const std::set<std::uint64_t> taken = pinnedIdentitiesIn(steps);
  std::vector<std::uint64_t> identities;
  for (const Node* step : steps.items) {
    std::uint64_t identity = identities.size();
    while (taken.contains(identity)) identity = Random(identity).bits();
    identities.push_back(pinnedIdentityOf(*step).value_or(identity));
  }
  return identities;
}

std::vector<UnpinnedStep> findUnpinnedSteps(const Node& scene) {
  std::vector<UnpinnedStep> found;
  const Node* steps = scene.find("steps");
  if (steps != nullptr && steps->isList())
    findUnpinned(*steps, identitiesInScene(*steps), {}, found);
  return found;
}

}  // namespace marble3d
