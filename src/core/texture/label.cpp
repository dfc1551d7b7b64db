#include "core/texture/label.h"

#include <algorithm>
#include <complex>
#include <map>

#include "core/base/color.h"
#include "core/base/geometry.h"

namespace marble3d {
namespace {

/// In the units of a glyph, which is 6 wide, with digits 10 high. y is up from the baseline.
using GlyphPoint = std::complex<double>;
using PenStroke = std::vector<GlyphPoint>;

constexpr double kGlyphAdvance = 7.6;
constexpr double kDigitHeight = 10;
constexpr double kHalfPenWidth = 0.55;

/// Part of an ellipse, between two angles in degrees.
PenStroke arc(GlyphPoint center, GlyphPoint radii, double from = 0, double to = 360) {
  constexpr int kSegments = 24;
  PenStroke points;
  for (int n = 0; n <= kSegments; ++n) {
    const double angle = radians(from + (to - from) * n / kSegments);
    points.push_back(center +
                     GlyphPoint(radii.real() * std::cos(angle), radii.imag() * std::sin(angle)));
  }
  return points;
}

PenStroke lines(std::initializer_list<GlyphPoint> points) { return points; }

const std::map<char, std::vector<PenStroke>>& glyphs() {
  static const std::map<char, std::vector<PenStroke>> all{
      {'0', {arc({3, 5}, {2.7, 5})}},
      {'1', {lines({{1.2, 8}, {3.5, 10}, {3.5, 0}})}},
      {'2', {arc({3, 7.4}, {2.6, 2.6}, 165, -40), lines({{5, 5.73}, {0.4, 0}, {5.7, 0}})}},
      {'3', {arc({2.9, 7.7}, {2.4, 2.3}, 155, -90), arc({2.9, 2.7}, {2.7, 2.7}, 90, -160)}},
      {'4', {lines({{4.4, 0}, {4.4, 10}, {0, 2.9}, {6, 2.9}})}},
      {'5', {lines({{5.2, 10}, {1.2, 10}, {0.8, 5.6}}), arc({2.7, 3.2}, {2.9, 3.2}, 131, -145)}},
      {'6', {arc({3, 3}, {2.7, 3}), arc({4.3, 3.3}, {4, 6.7}, 80, 180)}},
      {'7', {lines({{0.3, 10}, {5.7, 10}, {2, 0}})}},
      {'8', {arc({3, 7.7}, {2.3, 2.3}), arc({3, 2.7}, {2.7, 2.7})}},
      {'9', {arc({3, 7}, {2.7, 3}), arc({1.7, 6.7}, {4, 6.7}, 0, -100)}},
      {'d', {arc({2.9, 3.5}, {2.6, 3.5}), lines({{5.5, 0}, {5.5, 10}})}},
      {'e', {arc({3, 3.5}, {2.7, 3.5}, 0, 320), lines({{0.3, 3.5}, {5.7, 3.5}})}},
      {'s', {arc({3.2, 5.3}, {2.2, 1.7}, 25, 270), arc({3.2, 1.8}, {2.4, 1.8}, 90, -160)}}};
  return all;
}

double distanceToGlyph(char letter, GlyphPoint point) {
  const auto glyph = glyphs().find(letter);
  double least = INFINITY;
  if (glyph == glyphs().end()) return least;
  for (const PenStroke& stroke : glyph->second) {
    for (std::size_t n = 1; n < stroke.size(); ++n) {
      const GlyphPoint segment = stroke[n] - stroke[n - 1];
      const GlyphPoint offset = point - stroke[n - 1];
      const double along = std::clamp((offset / segment).real(), 0.0, 1.0);
      least = std::min(least, std::abs(offset - along * segment));
    }
  }
  return least;
}

double digitRowsFor(const PictureSize& size) { return std::max(size.minCoeff() / 26.0, 7.0); }

}  // namespace

int rowsOfLabel(const PictureSize& size) { return static_cast<int>(1.6 * digitRowsFor(size)) + 4; }

void drawLabel(Picture& picture, std::string_view label, Color background) {
  const bool onDark = background.alpha > 127 && luminance(background) < 0.2F;
  const LinearColor ink = toLinear(onDark ? Color{235, 235, 235} : Color{30, 30, 30});
  const int columns = picture.size().x();
  const int rows = picture.size().y();
  const double width = kGlyphAdvance * static_cast<double>(label.size());
  const double pixelsPerUnit =
      std::min(digitRowsFor(picture.size()) / kDigitHeight, columns / width);
  const double baseline = rows - 2 - 2 * pixelsPerUnit;
  const int top = std::max(static_cast<int>(baseline - (kDigitHeight + 2) * pixelsPerUnit), 0);
  for (int y = top; y < rows; ++y) {
    for (int x = 0; x < columns; ++x) {
      const double across = (x + 0.5 - columns / 2.0) / pixelsPerUnit + width / 2;
      if (across < 0 || across >= width) continue;
      const GlyphPoint point(std::fmod(across, kGlyphAdvance) - (kGlyphAdvance - 6) / 2,
                             (baseline - y - 0.5) / pixelsPerUnit);
      const double distance =
          distanceToGlyph(label[static_cast<std::size_t>(across / kGlyphAdvance)], point);
      const auto cover = static_cast<float>(
          std::clamp(0.5 + (kHalfPenWidth - distance) * pixelsPerUnit, 0.0, 1.0));
      Color& pixel = picture.row(y)[x];
      if (cover > 0) pixel = toColor(cover * ink + (1 - cover) * toLinear(pixel));
    }
  }
}

}  // namespace marble3d
