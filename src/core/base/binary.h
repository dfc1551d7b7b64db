#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "core/base/buffer.h"

namespace marble3d {

static_assert(std::endian::native == std::endian::little, "Numbers are written as they are held.");

/// Bytes of a file, put together in order. Numbers are little-endian.
class Binary {
 public:
  Binary& add(Bytes bytes) {
    bytes_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    return *this;
  }
  Binary& text(std::string_view text) { return add(bytesOf(text)); }

  /// 32-bit numbers.
  template <class... Numbers>
  Binary& words(Numbers... numbers) {
    return add(
        bytesOf(std::initializer_list<std::uint32_t>{static_cast<std::uint32_t>(numbers)...}));
  }
  Binary& longWords(std::initializer_list<std::uint64_t> numbers) { return add(bytesOf(numbers)); }

  Binary& padTo(std::size_t multiple, char filler = 0) {
    bytes_.resize((size() + multiple - 1) / multiple * multiple, filler);
    return *this;
  }

  void reserve(std::size_t size) { bytes_.reserve(size); }

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] Bytes bytes() const { return bytesOf(bytes_); }

 private:
  std::string bytes_;
};

}  // namespace marble3d
