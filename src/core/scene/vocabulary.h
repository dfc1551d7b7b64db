// The words that a scene's steps are written with. To add one, describe it in a file under words/
// and list that file's function here. Help, the reference and the generic tests then follow.
#pragma once

#include <string_view>
#include <vector>

#include "core/scene/keys.h"

namespace marble3d {

class Expansion;

struct Word {
  std::string_view name;
  std::string_view summary;
  std::string_view example;  ///< Its keys as YAML: valid in the default bounds, tiling or not.
  std::vector<Key> keys;
  void (*expand)(Keys& keys, Expansion& scene);  ///< Adds the plain steps that it stands for.
};

using Words = std::vector<Word>;

Words dropWords();
Words layerWords();
Words sheetWords();
Words mottleWords();
Words toolWords();
Words rakeWords();
Words shearWords();
Words turnWords();
Words patternWords();

const Words& vocabulary();

/// The keys at the top of a scene.
std::span<const Key> sceneKeys();

// Keys that many words share.
constexpr Key kCenterKey{"center", Key::kOptional,
                         "Its place. Left out, the middle of the bounds or of a pattern's copy."};
constexpr Key kInkKey{"ink", Key::kRequired, "An ink or a colour. A pattern takes a list in turn."};
constexpr Key kStrengthKey{"strength", "1", "From 0 to 1: how much it hides of older paint."};
constexpr Key kSeedKey{"seed", Key::kOptional,
                       "Pins the step's random numbers, so that they stay as it is edited."};

}  // namespace marble3d
