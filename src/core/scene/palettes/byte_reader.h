#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/base/fail.h"

namespace marble3d::palettes {

/// Takes values from the front of a file, and refuses one that ends too soon.
class ByteReader {
 public:
  ByteReader(std::string_view bytes, std::endian order, const std::string& name)
      : rest_(bytes), order_(order), name_(&name) {}

  [[nodiscard]] bool isAtEnd() const { return rest_.empty(); }

  std::string_view bytes(std::size_t count) {
    if (count > rest_.size()) refuse("{}: is cut short or damaged; save it again", *name_);
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  /// The next bytes, to be read by themselves.
  ByteReader part(std::size_t count) { return {bytes(count), order_, *name_}; }

  /// An unsigned number of up to four bytes.
  std::uint32_t number(std::size_t width) {
    const std::string_view digits = bytes(width);
    std::uint32_t value = 0;
    for (std::size_t n = 0; n < width; ++n) {
      const char digit = digits[order_ == std::endian::big ? n : width - 1 - n];
      value = value << 8U | static_cast<std::uint8_t>(digit);
    }
    return value;
  }

  std::uint8_t byte() { return static_cast<std::uint8_t>(number(1)); }
  float real() { return std::bit_cast<float>(number(4)); }

 private:
  std::string_view rest_;
  std::endian order_;
  const std::string* name_;
};

}  // namespace marble3d::palettes
