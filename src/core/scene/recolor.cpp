#include "core/scene/recolor.h"

#include <algorithm>

#include "core/base/color.h"

namespace marble3d {

void recolor(std::vector<Ink>& inks, const std::vector<bool>& seen, std::vector<Color> palette) {
  const auto isClear = [](Color color) { return color.alpha == 0; };
  if (!std::ranges::all_of(palette, isClear)) std::erase_if(palette, isClear);
  std::ranges::stable_sort(palette, {}, luminance);
  const auto take = [](Color& color, Color match) {
    color = {match.red, match.green, match.blue, color.alpha};
  };
  std::vector<Color*> colors;
  for (std::size_t n = 0; n < inks.size(); ++n) {
    Color& color = inks[n].color;
    if (seen[n] && !isClear(color)) {
      colors.push_back(&color);
      continue;
    }
    const auto gapTo = [own = luminance(color)](Color other) {
      return std::abs(luminance(other) - own);
    };
    take(color, std::ranges::min(palette, {}, gapTo));
  }
  std::ranges::stable_sort(colors, {}, [](const Color* color) { return luminance(*color); });

  // Repeats weigh a colour more, unless there is just one ink for each different colour.
  std::vector<Color> different = palette;
  different.erase(std::unique(different.begin(), different.end()), different.end());
  if (different.size() == colors.size()) palette = different;
  const std::size_t gaps = std::max<std::size_t>(colors.size(), 2) - 1;
  for (std::size_t rank = 0; rank < colors.size(); ++rank)
    take(*colors[rank], palette[(rank * (palette.size() - 1) + gaps / 2) / gaps]);
}

}  // namespace marble3d
