// Conversions between stored sRGB and the linear light in which all mixing is done.
#pragma once

#include <marble3d/types.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace marble3d {

/// Red, green and blue in linear light, multiplied by alpha, then alpha. These add and scale.
using LinearColor = Eigen::Array4f;

constexpr int kSrgbTableTop = 16383;

/// The sRGB code of each linear value i / kSrgbTableTop.
const std::array<std::uint8_t, kSrgbTableTop + 1>& srgbTable();

float linearFromSrgb(std::uint8_t code);

/// A clear colour keeps a trace of alpha, so that its hue survives the way back.
LinearColor toLinear(Color color);
Color toColor(const LinearColor& linear);

float luminance(Color color);

/// Reads "#rgb", "#rrggbb", either with alpha, "rgb(r, g, b)" or a CSS name, in any letter case.
std::optional<Color> parseColor(std::string_view text);

/// "#rrggbb", or "#rrggbbaa" if the colour is not opaque.
std::string toHex(Color color);

}  // namespace marble3d
