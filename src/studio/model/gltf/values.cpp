#include "studio/model/gltf/values.h"

#include <cstring>

namespace marble3d::gltf {
namespace {

/// Calls `use` with a zero of the component's type.
template <class Use>
auto withType(Component component, const Use& use) -> decltype(use(0.0F)) {
  switch (component) {
    case Component::int8:
      return use(std::int8_t{});
    case Component::uint8:
      return use(std::uint8_t{});
    case Component::int16:
      return use(std::int16_t{});
    case Component::uint16:
      return use(std::uint16_t{});
    case Component::uint32:
      return use(std::uint32_t{});
    case Component::float32:
      return use(0.0F);
  }
  return {};
}

}  // namespace

std::size_t sizeOf(Component component) {
  return withType(component, [](auto zero) { return sizeof zero; });
}

double readComponent(const std::uint8_t* bytes, Component component) {
  return withType(component, [&](auto value) {
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<double>(value);
  });
}

Values Values::asFloats() && {
  if (isNormalized && component != Component::float32) {
    const double most = withType(
        component, []<class T>(T) { return static_cast<double>(std::numeric_limits<T>::max()); });
    for (double& number : numbers) number = std::max(number / most, -1.0);
  }
  return {width, Component::float32, false, isSparse, std::move(numbers)};
}

Binary Values::encode(std::size_t alignment) const {
  return withType(component, [&]<class T>(T) {
    Binary bytes;
    for (std::size_t n = 0; n < count(); ++n) {
      for (const double number : row(n)) bytes.add(bytesOf(std::array{static_cast<T>(number)}));
      bytes.padTo(alignment);
    }
    return bytes;
  });
}

}  // namespace marble3d::gltf
