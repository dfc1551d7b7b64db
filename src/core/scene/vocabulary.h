// The words that a scene's steps are written with. To add one, describe it in a file under words/
// and list that file's function here. Help, the reference and the generic tests then follow.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "core/scene/key_types.h"
#include "core/scene/keys.h"

namespace marble3d {

class Expansion;

/// A step's description, and how it is expanded.
struct Word : StepInfo {
  void (*expand)(Keys& keys, Expansion& scene);  ///< Adds the plain steps that the word stands for.
  /// Whether a step with these keys draws random numbers of its own, besides those of its ranges.
  bool (*isRandom)(const Node& keys) = nullptr;
  /// Its `steps` are a layer, to which its `where` applies as a whole. They draw random numbers as
  /// they would outside it.
  bool isGroup = false;

  [[nodiscard]] bool takesWhere() const {
    return std::ranges::count(keys, "where", &KeyInfo::name) > 0;
  }
};

inline bool alwaysRandom(const Node& /*keys*/) { return true; }

using Words = std::vector<Word>;

Words dropWords();
Words layerWords();
Words veinWords();
Words sheetWords();
Words mottleWords();
Words pictureWords();
Words toolWords();
Words rakeWords();
Words shearWords();
Words strainWords();
Words turnWords();
Words mirrorWords();
Words patternWords();
Words groupWords();

const Words& vocabulary();

/// The word with this name, in any spelling, or null.
const Word* findWord(std::string_view name);

/// The keys that every step takes. They are the last of each word's keys.
const std::vector<KeyInfo>& commonStepKeys();

}  // namespace marble3d
