#include "core/sampling/bleeding.h"

#include <atomic>
#include <bit>

#include "core/base/buffer.h"
#include "core/base/parallel.h"
#include "core/sampling/bricks.h"

namespace marble3d {
namespace {

/// Spreads colour from the paint, a layer of cells at a time.
template <class Pixel>
class Bleeder {
 public:
  Bleeder(std::span<Pixel> cells, const Size& size, const Axes& wraps)
      : cells_(cells),
        size_(size),
        wraps_(wraps),
        rows_(static_cast<std::size_t>(size.y()) * size.z()),
        wordsInRow_((size.x() + kBits - 1) / kBits),
        known_(rows_ * wordsInRow_) {
    parallelFor(std::size_t{0}, rows_, [&](std::size_t row) {
      for (int first = 0; first < size.x(); first += kBits) {
        const Pixel* cell = &cells_[row * size.x() + first];
        Word bits = 0;
        for (int n = std::min(kBits, size.x() - first); n-- > 0;)
          bits = bits << 1U | (cell[n].alpha > 0 ? 1U : 0U);
        known_[row * wordsInRow_ + first / kBits] = bits;
      }
    });
  }

  void bleed() {
    std::vector<Word> grown(known_.size());
    for (int layer = 0; layer < kBleedDistance; ++layer) {
      parallelFor(std::size_t{0}, rows_, [&](std::size_t row) {
        growRow(row, std::span(grown).subspan(row * wordsInRow_, wordsInRow_));
      });
      known_.swap(grown);
    }
  }

  /// Whether a cell is paint, or has been given a colour.
  [[nodiscard]] bool isKnown(int x, std::size_t row) const {
    return (known_[row * wordsInRow_ + x / kBits] >> (x % kBits) & 1U) != 0;
  }

 private:
  using Word = std::uint64_t;
  static constexpr int kBits = 64;

  /// Calls `visit` with an index, and with those on each side of it.
  template <class Visit>
  void forEachBeside(int index, int axis, const Visit& visit) const {
    const int count = size_[axis];
    if (index > 0 || wraps_.at(axis)) visit(index > 0 ? index - 1 : count - 1);
    visit(index);
    if (index + 1 < count || wraps_.at(axis)) visit(index + 1 < count ? index + 1 : 0);
  }

  /// Colours the cells of a row that touch a known one, and sets the bits of all that then are.
  void growRow(std::size_t row, std::span<Word> grown) {
    std::array<std::size_t, 9> around{};
    std::size_t count = 0;
    forEachBeside(static_cast<int>(row / size_.y()), 2, [&](std::size_t z) {
      forEachBeside(static_cast<int>(row % size_.y()), 1,
                    [&](int y) { around.at(count++) = z * size_.y() + y; });
    });
    const std::span rows(around.data(), count);
    const auto touched = [&](std::size_t word) {
      Word bits = 0;
      for (const std::size_t other : rows) bits |= known_[other * wordsInRow_ + word];
      return bits;
    };
    const int lastBit = (size_.x() - 1) % kBits;
    Word fromLeft = wraps_[0] ? touched(wordsInRow_ - 1) >> lastBit : 0;
    Word here = touched(0);
    for (std::size_t word = 0; word < wordsInRow_; ++word) {
      const bool isLast = word + 1 == wordsInRow_;
      const int top = isLast ? lastBit : kBits - 1;
      const Word next = !isLast ? touched(word + 1) : wraps_[0] ? touched(0) : 0;
      grown[word] = (here | here << 1U | here >> 1U | fromLeft | (next & 1U) << top) &
                    ~Word{0} >> (kBits - 1 - top);
      for (Word added = grown[word] & ~known_[row * wordsInRow_ + word]; added != 0;
           added &= added - 1)
        takeMean(static_cast<int>(word) * kBits + std::countr_zero(added), row, rows);
      fromLeft = std::exchange(here, next) >> (kBits - 1);
    }
  }

  /// Gives a cell the alpha-weighted mean colour of its known neighbours.
  void takeMean(int x, std::size_t row, std::span<const std::size_t> rows) {
    LinearColor sum = LinearColor::Zero();
    forEachBeside(x, 0, [&](int column) {
      for (const std::size_t other : rows) {
        if (isKnown(column, other)) sum += toLinear(cells_[other * size_.x() + column]);
      }
    });
    Pixel& cell = cells_[row * size_.x() + x] = encodedAs<Pixel>(sum);
    cell.alpha = 0;
  }

  std::span<Pixel> cells_;
  Size size_;
  Axes wraps_;
  std::size_t rows_;
  std::size_t wordsInRow_;
  std::vector<Word> known_;  ///< A bit for each cell.
};

template <class Pixel>
void bleedEverywhere(PictureOf<Pixel>& picture, const Axes& wraps) {
  const auto isClear = [](const Pixel& pixel) { return pixel.alpha == 0; };
  std::atomic<std::size_t> clear = 0;
  parallelFor(0, picture.size().y(),
              [&](int y) { clear += std::ranges::count_if(picture.row(y), isClear); });
  if (clear == 0 || clear == picture.pixels().size()) return;
  Bleeder near(picture.pixels(), {picture.size().x(), picture.size().y(), 1}, wraps);
  near.bleed();
  fillFromMipmaps(picture, [&](int x, int y) { return near.isKnown(x, y); });
  parallelFor(0, picture.size().y(), [&](int y) {
    for (int x = 0; x < picture.size().x(); ++x) {
      if (!near.isKnown(x, y)) picture.row(y)[x].alpha = 0;
    }
  });
}

}  // namespace

bool hasClearInk(const CompiledScene& compiled) {
  return std::ranges::any_of(compiled.scene().inks(),
                             [](const Ink& ink) { return ink.color.alpha == 0; });
}

void bleedPaint(std::span<Color> voxels, const Size& size, const Axes& wraps) {
  Bleeder(voxels, size, wraps).bleed();
}

void bleedPaint(Picture& picture, const Axes& wraps) { bleedEverywhere(picture, wraps); }
void bleedPaint(FloatPicture& picture, const Axes& wraps) { bleedEverywhere(picture, wraps); }

template <class Pixel>
void fillFromMipmaps(PictureOf<Pixel>& picture, const std::function<bool(int, int)>& isKnown) {
  const PictureSize& size = picture.size();
  if (size.maxCoeff() == 1) return;
  PictureOf<Pixel> half((size.array() + 1) / 2);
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
      half.row(y)[x] = count > 0 ? encodedAs<Pixel>(sum / count) : Pixel();
    }
  });
  fillFromMipmaps(half, [&](int x, int y) { return knownInHalf[indexInHalf(x, y)] > 0; });
  parallelFor(0, size.y(), [&](int y) {
    for (int x = 0; x < size.x(); ++x) {
      if (!isKnown(x, y)) picture.row(y)[x] = half.row(y / 2)[x / 2];
    }
  });
}

template <class Pixel>
void readAndBleed(const std::function<void(const VoxelBox&, std::span<Pixel>)>& read,
                  const Size& size, const Axes& goesOn, const VoxelBox& region,
                  std::span<Pixel> voxels) {
  const Size tileSize(2048 / int{sizeof(Pixel)}, 256, 64);  // With its margin, 40 MB.
  const Size margin = Size::Constant(kBleedDistance);
  const Size beyond =
      kBleedDistance * Size(goesOn[0] ? 1 : 0, goesOn[1] ? 1 : 0, goesOn[2] ? 1 : 0);
  const VoxelBox readable{-beyond, size + 2 * beyond};
  const VoxelBox tiles = blocksOf(region, tileSize);
  for (std::size_t n = 0; n < cellCount(tiles); ++n) {
    const VoxelBox tile = blockOf(region, cellAt(tiles, n), tileSize);
    const VoxelBox around = overlapOf(readable, {tile.first - margin, tile.count + 2 * margin});
    const Buffer<Pixel> colors(cellCount(around));
    read(around, colors);
    Bleeder<Pixel>(colors, around.count, {}).bleed();
    forEachRow(tile, [&](const Size& row) {
      std::copy_n(&colors[indexIn(around, row)], tile.count.x(), &voxels[indexIn(region, row)]);
    });
  }
}

template <class Pixel>
void sampleVoxels(const CompiledScene& compiled, const Size& size, const VoxelBox& region,
                  std::span<Pixel> voxels) {
  const Grid grid = Grid::filling(compiled.scene().bounds(), size);
  const auto read = [&](const VoxelBox& part, std::span<Pixel> colors) {
    sampleGrid(compiled, grid, part, colors);
  };
  if (!hasClearInk(compiled)) return read(region, voxels);
  readAndBleed<Pixel>(read, size, compiled.scene().tiledAxes(), region, voxels);
}

template void fillFromMipmaps(PictureOf<Color>&, const std::function<bool(int, int)>&);
template void fillFromMipmaps(FloatPicture&, const std::function<bool(int, int)>&);
template void readAndBleed(const std::function<void(const VoxelBox&, std::span<Color>)>&,
                           const Size&, const Axes&, const VoxelBox&, std::span<Color>);
template void sampleVoxels(const CompiledScene&, const Size&, const VoxelBox&, std::span<Color>);
template void sampleVoxels(const CompiledScene&, const Size&, const VoxelBox&,
                           std::span<FloatColor>);

}  // namespace marble3d
