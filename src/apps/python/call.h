// One request from Python. marble3d/_native.py makes them.
#pragma once

#include <tbb/task_arena.h>

#include <map>
#include <memory>

#include "apps/json/request.h"

namespace marble3d::python {

using json::Json;

/// What Python's Marble holds.
struct OpenMarble {
  SolidTexture texture;
  tbb::task_arena arena;
};

/// Memory crosses as its address and its length in bytes. Python keeps its own alive until the call
/// is released, and so does the call.
struct Call : json::Request {
  Monitor monitor{};
  std::shared_ptr<void> kept{};  ///< What the answer refers to.

  template <class Value>
  [[nodiscard]] static std::span<Value> valuesIn(const Json& memory) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return {reinterpret_cast<Value*>(memory.at(0).get<std::uintptr_t>()),
            memory.at(1).get<std::size_t>() / sizeof(Value)};
  }
  template <class Value>
  [[nodiscard]] std::span<Value> values(const char* key) const {
    return valuesIn<Value>(request.at(key));
  }

  [[nodiscard]] static std::string bytesIn(const Json& memory) {
    const std::span bytes = valuesIn<const char>(memory);
    return {bytes.begin(), bytes.end()};
  }
  /// A path comes as bytes, since it need not be UTF-8.
  [[nodiscard]] std::filesystem::path path(const char* key) const {
    return pathFromUtf8(bytesIn(request.at(key)));
  }

  template <class Values>
  [[nodiscard]] static Json memoryOf(const Values& values) {
    return {reinterpret_cast<std::uintptr_t>(values.data()),
            values.size() * sizeof(*values.data())};
  }

  [[nodiscard]] OpenMarble& marble() const { return values<OpenMarble>("marble").front(); }
  [[nodiscard]] const SolidTexture& texture() const { return marble().texture; }
};

using Methods = std::map<std::string, Json (*)(Call&)>;

Methods marbleMethods();
/// Baking and rendering.
Methods studioMethods();

}  // namespace marble3d::python
