#include "core/base/color.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/base/color_names.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

std::optional<Color> parseHexDigits(std::string_view digits) {
  const std::size_t count = digits.size();
  if (count != 3 && count != 4 && count != 6 && count != 8) return std::nullopt;
  if (digits.find_first_not_of("0123456789abcdef") != std::string_view::npos) return std::nullopt;
  const std::size_t width = count <= 4 ? 1 : 2;
  const auto channel = [&](std::size_t index) {
    if (index * width == count) return std::uint8_t{255};
    const int value = std::stoi(std::string(digits.substr(index * width, width)), nullptr, 16);
    return static_cast<std::uint8_t>(width == 1 ? 17 * value : value);
  };
  return Color{channel(0), channel(1), channel(2), channel(3)};
}

std::optional<Color> parseChannelList(std::string_view list) {
  std::vector<std::uint8_t> channels;
  for (const std::string_view part : split(list, ',')) {
    const std::optional<double> value = parseNumber(part);
    if (!value || !(*value >= 0 && *value <= 255)) return std::nullopt;
    channels.push_back(static_cast<std::uint8_t>(std::lround(*value)));
  }
  if (channels.size() != 3) return std::nullopt;
  return Color{channels[0], channels[1], channels[2]};
}

}  // namespace

const std::array<std::uint8_t, kSrgbTableTop + 1>& srgbTable() {
  static const auto table = [] {
    std::array<std::uint8_t, kSrgbTableTop + 1> codes{};
    for (int code = 1; code <= 255; ++code) {
      const double firstOfCode = std::ceil(decodeSrgb((code - 0.5) / 255) * kSrgbTableTop);
      std::fill(codes.begin() + std::lround(firstOfCode), codes.end(), code);
    }
    return codes;
  }();
  return table;
}

double decodeSrgb(double value) {
  return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

double encodeSrgb(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

std::uint16_t srgb16Of(float linear) {
  // Over the square root of linear light, the curve is straight enough to interpolate.
  constexpr int kIntervals = 2048;
  static const auto table = [] {
    std::array<float, kIntervals + 2> levels{};
    for (int n = 0; n < std::ssize(levels); ++n)
      levels[n] = static_cast<float>(65535 * encodeSrgb(std::pow(1.0 * n / kIntervals, 2)) + 0.5);
    return levels;
  }();
  const float place = linear > 0 ? std::sqrt(std::min(linear, 1.0F)) * kIntervals : 0;
  const int below = static_cast<int>(place);
  const float share = place - static_cast<float>(below);
  return static_cast<std::uint16_t>(table[below] + share * (table[below + 1] - table[below]));
}

float linearFromSrgb(std::uint8_t code) {
  static const auto table = [] {
    std::array<float, 256> values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = static_cast<float>(decodeSrgb(static_cast<double>(i) / 255));
    }
    return values;
  }();
  return table[code];
}

LinearColor toLinear(Color color) {
  const LinearColor opaque(linearFromSrgb(color.red), linearFromSrgb(color.green),
                           linearFromSrgb(color.blue), 1);
  return opaque * std::max(static_cast<float>(color.alpha) / 255, kTraceOfAlpha);
}

Color toColor(const LinearColor& linear) {
  if (!(linear[3] > 0)) return {0, 0, 0, 0};
  // Eigen would not use SIMD for an expression with a cast in it.
  const Eigen::Array4f scaled = (linear / linear[3]).max(0).min(1) * float{kSrgbTableTop} + 0.5F;
  const Eigen::Array4i index = scaled.cast<int>();
  const std::uint8_t* table = srgbTable().data();
  return {table[index[0]], table[index[1]], table[index[2]],
          static_cast<std::uint8_t>(linear[3] < 1 ? std::lrint(linear[3] * 255) : 255)};
}

LinearColor toLinear(const FloatColor& color) {
  return LinearColor(color.red, color.green, color.blue, 1) *
         std::max(color.alpha, kTraceOfFloatAlpha);
}

FloatColor toFloatColor(const LinearColor& linear, float ceiling) {
  if (!(linear[3] > 0)) return {0, 0, 0, 0};
  const auto straight = [&](int channel) {
    return std::clamp(linear[channel] / linear[3], 0.0F, ceiling);
  };
  const bool isClear = linear[3] < 2 * kTraceOfFloatAlpha;
  return {straight(0), straight(1), straight(2), isClear ? 0 : std::min(linear[3], 1.0F)};
}

FloatColor toFloatColor(Color color) {
  return {linearFromSrgb(color.red), linearFromSrgb(color.green), linearFromSrgb(color.blue),
          static_cast<float>(color.alpha) / 255};
}

float luminance(Color color) {
  return 0.2126F * linearFromSrgb(color.red) + 0.7152F * linearFromSrgb(color.green) +
         0.0722F * linearFromSrgb(color.blue);
}

std::optional<Color> parseColor(std::string_view text) {
  const std::string lower = lowercase(trim(text));
  const std::string_view view = lower;
  if (view.starts_with('#')) return parseHexDigits(view.substr(1));
  if (view.starts_with("rgb(") && view.ends_with(')')) {
    return parseChannelList(view.substr(4, view.size() - 5));
  }
  return parseHexDigits(hexDigitsOfName(lower).value_or(""));
}

std::string toHex(Color color) {
  const std::string opaque = fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
  return color.alpha == 255 ? opaque : fmt::format("{}{:02x}", opaque, color.alpha);
}

}  // namespace marble3d
