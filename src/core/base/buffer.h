#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <new>
#include <span>

namespace marble3d {

/// An array of plain values that, unlike a vector, is not cleared first. For a volume that is about
/// to be filled by many threads, clearing would be a serial pass over all of it.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size)
      : data_(static_cast<T*>(operator new(size * sizeof(T), kCacheLine))), size_(size) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] T* data() const { return data_.get(); }
  [[nodiscard]] T* begin() const { return data(); }
  [[nodiscard]] T* end() const { return data() + size_; }
  T& operator[](std::size_t index) const { return data()[index]; }

 private:
  static constexpr std::align_val_t kCacheLine{64};

  struct Free {
    void operator()(T* data) const { operator delete(data, kCacheLine); }
  };

  std::unique_ptr<T, Free> data_;
  std::size_t size_ = 0;
};

using Bytes = std::span<const std::uint8_t>;

template <class Range>
Bytes bytesOf(const Range& values) {
  return {reinterpret_cast<const std::uint8_t*>(std::data(values)),
          std::size(values) * sizeof(*std::data(values))};
}

/// Memory that was allocated as bytes, as the values that it is to hold.
template <class T>
std::span<T> viewAs(std::span<std::uint8_t> bytes) {
  return {reinterpret_cast<T*>(bytes.data()), bytes.size() / sizeof(T)};
}

}  // namespace marble3d
