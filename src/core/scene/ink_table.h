#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/scene/keys.h"

namespace marble3d {

/// A colour of a scene, as it was written and in 8 bits.
struct WrittenColor {
  Color rounded;
  FloatColor exact;
};

/// A scene's inks, as they are declared and then asked for.
class InkTable {
 public:
  /// `scene` has the translucency for inks that give none.
  InkTable(const Keys::Setting& setting, std::vector<Color> palette, Keys& scene);

  /// Reads the scene's 'inks' map.
  void declare(const Node& map);

  /// The index of a named ink or of a colour, which becomes an ink on first use.
  int find(const Node& node);

  /// The same for a list, a single ink or the word 'palette'. With `gaps`, 'none' gives -1.
  std::vector<int> findAll(const Node& node, bool gaps = false);

  /// A white ink that no step can name. Its name gets a number if another ink has it.
  int addWhite(const Node& place, const std::string& name);

  [[nodiscard]] const std::vector<Ink>& inks() const { return inks_; }
  [[nodiscard]] const std::vector<FloatColor>& floatColors() const { return floatColors_; }

 private:
  /// Gives the colour, with the ink's opacity.
  WrittenColor readTraits(const Node& map, Ink& ink);
  int add(const Node& place, Ink ink, const WrittenColor& color);
  int findColor(const Node& place, const WrittenColor& color, const std::string& name);

  Keys::Setting setting_;
  std::span<const KeyInfo> keys_;
  std::vector<Color> palette_;
  double translucency_ = 0;
  std::vector<Ink> inks_;
  std::vector<FloatColor> floatColors_;
  std::map<std::string, int> indexByName_;
  std::set<std::string_view> keysWithRanges_;
};

/// Reads hex, a CSS name, or [r, g, b] with optional alpha: from 0 to 1, or to 255 if any is
/// above 1.
WrittenColor readColor(const YamlTree& tree, const Node& node);

}  // namespace marble3d
