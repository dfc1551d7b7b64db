// Conversions between stored sRGB and the linear light in which all mixing is done.
#pragma once

#include <marble3d/text.h>

#include <array>
#include <cstdint>

namespace marble3d {

/// Red, green and blue in linear light, multiplied by alpha, then alpha. These add and scale.
using LinearColor = Eigen::Array4f;

constexpr int kSrgbTableTop = 16383;

/// The sRGB code of each linear value i / kSrgbTableTop.
const std::array<std::uint8_t, kSrgbTableTop + 1>& srgbTable();

float linearFromSrgb(std::uint8_t code);

/// From linear light to sRGB, both from 0 to 1.
double encodeSrgb(double linear);

/// A clear colour keeps this much alpha, so that its hue survives the way back. More would tint
/// the faint edge of paint.
constexpr float kTraceOfAlpha = 1e-6F;

LinearColor toLinear(Color color);
Color toColor(const LinearColor& linear);

float luminance(Color color);

}  // namespace marble3d
