#include "core/math/mipmaps.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "core/base/color.h"
#include "core/base/parallel.h"

namespace marble3d::math {
namespace {

using Histogram = std::array<std::size_t, 256>;

constexpr int kWidestEdge = 4;  ///< Between the two tones of a stencil, in pixels.

/// Fills each level from the one before. `halve(index, sources)` sets one texel from four others.
/// Indices count texels.
template <class Halve>
void fillLevels(const Mipmaps& layout, const Halve& halve) {
  for (std::size_t n = 1; n < layout.levels.size(); ++n) {
    const Mipmaps::Level& finer = layout.levels[n - 1];
    const Mipmaps::Level& level = layout.levels[n];
    parallelFor(0, level.size.y(), [&](int y) {
      const auto rowOf = [&](const Mipmaps::Level& of, int row) {
        return layout.indexOf(of, 0, std::min(row, of.size.y() - 1)) / layout.channels;
      };
      const std::size_t upper = rowOf(finer, 2 * y);
      const std::size_t lower = rowOf(finer, 2 * y + 1);
      const std::size_t own = rowOf(level, y);
      for (int x = 0; x < level.size.x(); ++x) {
        const int left = 2 * x;
        const int right = std::min(left + 1, finer.size.x() - 1);
        halve(own + x, std::array{upper + left, upper + right, lower + left, lower + right});
      }
    });
  }
}

/// Mipmaps of one fraction for each pixel.
template <class FractionOf>
std::shared_ptr<const Mipmaps> coverageOf(const Picture& picture, const FractionOf& fractionOf) {
  const auto maps = std::make_shared<Mipmaps>(picture.size(), 1);
  std::uint8_t* bytes = maps->bytes.data();
  parallelFor(0, picture.size().y(), [&](int y) {
    std::ranges::transform(picture.row(y), bytes + maps->indexOf(maps->levels[0], 0, y),
                           fractionOf);
  });
  fillLevels(*maps, [&](std::size_t texel, const std::array<std::size_t, 4>& sources) {
    unsigned sum = 1 + texel % 2;  // Halves are rounded up and down in turn.
    for (const std::size_t source : sources) sum += bytes[source];
    bytes[texel] = static_cast<std::uint8_t>(sum / 4);
  });
  return maps;
}

/// Colours are averaged in linear light, each as far as it covers.
std::shared_ptr<const Mipmaps> colorsOf(const Picture& picture, const Mipmaps* coverage) {
  const auto maps = std::make_shared<Mipmaps>(picture.size(), 3);
  std::uint8_t* bytes = maps->bytes.data();
  parallelFor(0, picture.size().y(), [&](int y) {
    std::uint8_t* to = bytes + maps->indexOf(maps->levels[0], 0, y);
    for (const Color pixel : picture.row(y))
      to = std::ranges::copy(std::array{pixel.red, pixel.green, pixel.blue}, to).out;
  });
  std::array<float, 256> linear{};
  for (int code = 0; code < 256; ++code)
    linear.at(code) = linearFromSrgb(static_cast<std::uint8_t>(code));
  const std::uint8_t* encoded = srgbTable().data();
  fillLevels(*maps, [&](std::size_t texel, const std::array<std::size_t, 4>& sources) {
    std::array<float, 4> weights{1, 1, 1, 1};
    for (int n = 0; n < 4 && coverage != nullptr; ++n)
      weights[n] = kTraceOfAlpha + static_cast<float>(coverage->bytes[sources[n]]);
    const float scale = kSrgbTableTop / (weights[0] + weights[1] + weights[2] + weights[3]);
    for (int channel = 0; channel < 3; ++channel) {
      float sum = 0;
      for (int n = 0; n < 4; ++n) sum += weights[n] * linear[bytes[3 * sources[n] + channel]];
      const float row = sum * scale + 0.5F;
      bytes[3 * texel + channel] = encoded[static_cast<int>(row)];
    }
  });
  return maps;
}

std::uint8_t alphaOf(Color pixel) { return pixel.alpha; }

/// Of the sRGB codes, so that a middle grey is half dark, as it is in a paint program's mask.
/// What is clear counts as white.
std::uint8_t darknessOf(Color pixel) {
  return static_cast<std::uint8_t>(
      (255 - (54 * pixel.red + 183 * pixel.green + 19 * pixel.blue + 128) / 256) * pixel.alpha /
      255);
}

bool hasAlpha(const Picture& picture) {
  return std::ranges::any_of(picture.pixels(), [](Color pixel) { return pixel.alpha < 255; });
}

/// The two levels that a stencil mostly has.
struct Tones {
  int paper = 0;
  int ink = 255;

  /// Levels that are this near to a tone are that tone, with the noise of a scan or of a JPEG.
  [[nodiscard]] int noise() const { return (ink - paper) * 15 / 100; }
};

int medianIn(const Histogram& counts, int first, int end, int otherwise) {
  const std::size_t total =
      std::accumulate(counts.begin() + first, counts.begin() + end, std::size_t{0});
  std::size_t below = 0;
  for (int level = first; level < end && total > 0; ++level) {
    if (2 * (below += counts.at(level)) >= total) return level;
  }
  return otherwise;
}

/// Nothing unless there are two tones, far apart, with others only along the edges between them.
template <class LevelOf>
std::optional<Tones> tonesOf(const Picture& picture, const LevelOf& levelOf, int leastInk,
                             int mostPaper) {
  Histogram counts{};
  std::size_t crossings = 0;
  for (int y = 0; y < picture.size().y(); ++y) {
    const std::span<const Color> above = picture.row(std::max(y - 1, 0));
    bool wasInk = levelOf(picture.row(y)[0]) > 127;
    for (int x = 0; const Color pixel : picture.row(y)) {
      const std::uint8_t level = levelOf(pixel);
      const bool isInk = level > 127;
      ++counts[level];
      crossings += (isInk != std::exchange(wasInk, isInk) ? 1 : 0) +
                   (isInk != (levelOf(above[x++]) > 127) ? 1 : 0);
    }
  }
  const Tones tones{medianIn(counts, 0, 128, 0), medianIn(counts, 128, 256, 255)};
  if (tones.ink < leastInk || tones.paper > mostPaper) return std::nullopt;
  const std::size_t between =
      std::accumulate(counts.begin() + tones.paper + tones.noise() + 1,
                      counts.begin() + tones.ink - tones.noise(), std::size_t{0});
  if (between > kWidestEdge * crossings || between > picture.pixels().size() / 4)
    return std::nullopt;
  return tones;
}

/// Whether all but a few specks are one of the tones, or on an edge between the two. A grey patch
/// or a faint hairline is neither, and sharpening would erase it.
template <class LevelOf>
bool hasOnlyEdgesBetween(const Tones& tones, const Picture& picture, const LevelOf& levelOf) {
  const auto toneAt = [&](int x, int y) {
    const int level = levelOf(picture.row(y)[x]);
    return (level <= tones.paper + tones.noise() ? 1U : 0U) |
           (level >= tones.ink - tones.noise() ? 2U : 0U);
  };
  const PictureSize last = picture.size().array() - 1;
  const auto isOnEdge = [&](int x, int y) {
    unsigned seen = 0;
    for (int j = std::max(y - kWidestEdge, 0); j <= std::min(y + kWidestEdge, last.y()); ++j) {
      for (int i = std::max(x - kWidestEdge, 0); i <= std::min(x + kWidestEdge, last.x()); ++i)
        seen |= toneAt(i, j);
    }
    return seen == 3;
  };
  std::size_t onEdges = 0;
  std::size_t strays = 0;
  for (int y = 0; y <= last.y(); ++y) {
    for (int x = 0; x <= last.x(); ++x) {
      if (toneAt(x, y) == 0) ++(isOnEdge(x, y) ? onEdges : strays);
    }
  }
  return strays <= 8 + onEdges / 200;
}

/// A drawing on white paper often has a few clear pixels, as a screenshot has at its corners.
bool isShapedByAlpha(const Picture& picture) {
  if (!hasAlpha(picture)) return false;
  std::size_t clear = 0;
  bool hasLight = false;
  bool hasDark = false;
  for (const Color pixel : picture.pixels()) {
    clear += 255 - pixel.alpha;
    hasLight = hasLight || (pixel.alpha > 127 && darknessOf(pixel) < 64);
    hasDark = hasDark || (pixel.alpha > 127 && darknessOf(pixel) > 127);
  }
  return !(hasLight && hasDark) || clear > 255 * picture.pixels().size() / 100;
}

}  // namespace

Mipmaps::Mipmaps(const PictureSize& pictureSize, int channelCount)
    : levels{{PictureSize::Zero(), pictureSize}}, size(pictureSize), channels(channelCount) {
  // The halvings lie in a row along the picture's longer side.
  const int longer = pictureSize.x() >= pictureSize.y() ? 0 : 1;
  PictureSize corner = pictureSize.cwiseProduct(PictureSize::Unit(1 - longer));
  while (levels.back().size.maxCoeff() > 1) {
    const PictureSize half = (levels.back().size.array() + 1) / 2;
    levels.push_back({corner, half});
    size = size.cwiseMax(corner + half);
    corner[longer] += half[longer];
  }
  bytes.resize(size.cast<std::size_t>().prod() * channels + 3);
}

Texels texelsOf(const Picture& picture) {
  const auto coverage = hasAlpha(picture) ? coverageOf(picture, alphaOf) : nullptr;
  return {colorsOf(picture, coverage.get()), coverage};
}

Texels stencilOf(const Picture& picture) {
  if (isShapedByAlpha(picture)) {
    const std::optional<Tones> tones = tonesOf(picture, alphaOf, 240, 15);
    return {nullptr, coverageOf(picture, alphaOf),
            tones && hasOnlyEdgesBetween(*tones, picture, alphaOf)};
  }
  // Scanned paper is never quite white, nor its ink black.
  const std::optional<Tones> tones = tonesOf(picture, darknessOf, 165, 75);
  if (!tones) return {nullptr, coverageOf(picture, darknessOf)};
  const int low = tones->paper + tones->noise() * 2 / 3;
  const int high = tones->ink - tones->noise() * 2 / 3;
  const auto leveled = [&](Color pixel) {
    return static_cast<std::uint8_t>(
        std::clamp(255 * (darknessOf(pixel) - low) / (high - low), 0, 255));
  };
  return {nullptr, coverageOf(picture, leveled), hasOnlyEdgesBetween(*tones, picture, darknessOf)};
}

}  // namespace marble3d::math
