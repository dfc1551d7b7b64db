#include "bake/gutters.h"

#include "base/parallel.h"

namespace marble3d {
namespace {

template <class IsKnown>
void fillFromHalfSize(Picture& picture, const IsKnown& isKnown) {
  const PictureSize& size = picture.size();
  if (size.maxCoeff() == 1) return;
  Picture half((size.array() + 1) / 2);
  std::vector<std::uint8_t> knownInHalf(half.pixels().size());
  const auto indexInHalf = [&](int x, int y) {
    return static_cast<std::size_t>(y) * half.size().x() + x;
  };
  parallelFor(0, half.size().y(), [&](int y) {
    for (int x = 0; x < half.size().x(); ++x) {
      LinearColor sum = LinearColor::Zero();
      std::uint8_t& count = knownInHalf[indexInHalf(x, y)];
      for (int row = 2 * y; row < std::min(2 * y + 2, size.y()); ++row) {
        for (int column = 2 * x; column < std::min(2 * x + 2, size.x()); ++column) {
          if (!isKnown(column, row)) continue;
          sum += toLinear(picture.row(row)[column]);
          ++count;
        }
      }
      half.row(y)[x] = count > 0 ? toColor(sum / count) : Color();
    }
  });
  fillFromHalfSize(half, std::function<bool(int, int)>(
                             [&](int x, int y) { return knownInHalf[indexInHalf(x, y)] > 0; }));
  parallelFor(0, size.y(), [&](int y) {
    for (int x = 0; x < size.x(); ++x) {
      if (!isKnown(x, y)) picture.row(y)[x] = half.row(y / 2)[x / 2];
    }
  });
}

}  // namespace

void fillGutters(Picture& texture, const UvLayout& layout) {
  fillFromHalfSize(texture, [&](int x, int y) { return layout.planeAt(x, y) != nullptr; });
}

}  // namespace marble3d
