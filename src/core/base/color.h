// Conversions between stored sRGB and the linear light in which all mixing is done.
#pragma once

#include <marble3d/text.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <type_traits>

namespace marble3d {

/// Red, green and blue in linear light, multiplied by alpha, then alpha. These add and scale.
using LinearColor = Eigen::Array4f;

inline bool areOpaque(std::span<const Ink> inks) {
  return std::ranges::all_of(inks, [](const Ink& ink) { return ink.color.alpha == 255; });
}

constexpr int kSrgbTableTop = 16383;

/// The sRGB code of each linear value i / kSrgbTableTop.
const std::array<std::uint8_t, kSrgbTableTop + 1>& srgbTable();

/// From sRGB to linear light, both from 0 to 1.
double decodeSrgb(double value);
float linearFromSrgb(std::uint8_t code);

/// From linear light to sRGB, both from 0 to 1.
double encodeSrgb(double linear);
/// The nearest 16-bit sRGB level, from a table.
std::uint16_t srgb16Of(float linear);

/// While colours are mixed, a clear one has this much alpha, so that its hue is not lost. More
/// would tint the faint edge of paint. Encoding turns the trace back into an alpha of exactly 0.
constexpr float kTraceOfAlpha = 1e-6F;
constexpr float kTraceOfFloatAlpha = 1e-20F;

LinearColor toLinear(Color color);
Color toColor(const LinearColor& linear);

LinearColor toLinear(const FloatColor& color);
/// Red, green and blue are clipped at `ceiling`.
FloatColor toFloatColor(const LinearColor& linear, float ceiling = 1);
FloatColor toFloatColor(Color color);

/// For code that serves both Color and FloatColor.
template <class Pixel>
Pixel encodedAs(const LinearColor& linear) {
  if constexpr (std::is_same_v<Pixel, Color>) {
    return toColor(linear);
  } else {
    return toFloatColor(linear);
  }
}

float luminance(Color color);

}  // namespace marble3d
