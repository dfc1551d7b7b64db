#include "core/base/base64.h"

#include <algorithm>
#include <array>

#include "core/base/parallel.h"

namespace marble3d {
namespace {

void encodeTriple(const std::uint8_t* bytes, char* digits) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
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

}  // namespace marble3d
