#include "core/base/base64.h"

#include <algorithm>
#include <array>

#include "core/base/parallel.h"

namespace marble3d {
namespace {

constexpr std::string_view kDigits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void encodeTriple(const std::uint8_t* bytes, char* digits) {
  const unsigned bits = bytes[0] << 16U | bytes[1] << 8U | bytes[2];
  for (unsigned n = 0; n < 4; ++n) digits[n] = kDigits[bits >> (18 - 6 * n) & 63U];
}

}  // namespace

std::string toBase64(Bytes bytes) {
  constexpr std::size_t kTriplesPerTask = 65536;
  const std::size_t whole = bytes.size() / 3;
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  parallelFor(std::size_t{0}, whole, kTriplesPerTask, [&](std::size_t first) {
    const std::uint8_t* from = bytes.data();
    char* to = text.data();
    const std::size_t end = std::min(first + kTriplesPerTask, whole);
    for (std::size_t n = first; n < end; ++n) encodeTriple(from + 3 * n, to + 4 * n);
  });
  if (const Bytes rest = bytes.subspan(3 * whole); !rest.empty()) {
    const std::array<std::uint8_t, 3> padded{rest[0], rest.size() > 1 ? rest[1] : std::uint8_t{0}};
    encodeTriple(padded.data(), &text[4 * whole]);
    std::fill_n(text.rbegin(), 3 - rest.size(), '=');
  }
  return text;
}

std::optional<std::string> fromBase64(std::string_view text) {
  std::array<int, 256> values{};
  values.fill(-1);
  for (int n = 0; const char digit : kDigits) values.at(digit) = n++;
  values['-'] = values['+'];
  values['_'] = values['/'];
  std::string bytes;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char letter : text.substr(0, text.find_last_not_of("= \t\r\n") + 1)) {
    const int value = values[static_cast<unsigned char>(letter)];
    if (value < 0 && std::string_view(" \t\r\n").find(letter) == std::string_view::npos)
      return std::nullopt;
    if (value < 0) continue;
    bits = bits << 6U | static_cast<unsigned>(value);
    count += 6;
    if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

}  // namespace marble3d
