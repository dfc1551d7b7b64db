#include "core/scene/vocabulary.h"

namespace marble3d {

const Words& vocabulary() {
  static const Words all = [] {
    Words words;
    for (const auto family :
         {dropWords, layerWords, veinWords, sheetWords, mottleWords, pictureWords, toolWords,
          rakeWords, shearWords, strainWords, turnWords, mirrorWords, patternWords, groupWords}) {
      for (Word& word : family()) {
        word.keys.insert(word.keys.end(), commonStepKeys().begin(), commonStepKeys().end());
        words.push_back(std::move(word));
      }
    }
    return words;
  }();
  return all;
}

const Word* findWord(std::string_view name) {
  const auto found = std::ranges::find(vocabulary(), plainSpelling(name), &Word::name);
  return found == vocabulary().end() ? nullptr : &*found;
}

const std::vector<KeyInfo>& commonStepKeys() {
  using namespace key;
  static const std::vector<KeyInfo> keys{
      of(Kind::text, "name", kOptional,
         "A label for people. Messages about the step show the label."),
      of(Kind::flag, "enabled", "true", "`false` leaves the step out, without deleting it."),
      of(Kind::text, "id", kOptional,
         "Pins the step's random numbers: they come from this text, and so stay the same when you "
         "edit or move the step. `marble3d pin` writes the ids that keep the present look."),
      of(Kind::seed, "seed", kOptional,
         "Picks one variation of this step, which stays the same when you edit or move the step. "
         "Steps of one kind with the same seed share their random numbers.")};
  return keys;
}

}  // namespace marble3d
