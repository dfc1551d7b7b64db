#include "core/scene/vocabulary.h"

namespace marble3d {

const Words& vocabulary() {
  static const Words all = [] {
    Words words;
    for (const auto family : {dropWords, layerWords, sheetWords, mottleWords, toolWords, rakeWords,
                              shearWords, turnWords, patternWords}) {
      for (Word& word : family()) {
        word.keys.push_back(kSeedKey);
        words.push_back(std::move(word));
      }
    }
    return words;
  }();
  return all;
}

}  // namespace marble3d
