// Requests in JSON, for the clients that are called from another language.
#pragma once

#include <marble3d/core.h>
#include <marble3d/volume.h>

#include <nlohmann/json.hpp>

namespace marble3d::json {

using Json = nlohmann::json;

/// The options of one call. Each key is the name of a member of the library's options.
struct Request {
  Json request;

  /// Nothing if the key is missing or null.
  template <class T>
  [[nodiscard]] std::optional<T> optional(const char* key) const {
    const auto found = request.find(key);
    if (found == request.end() || found->is_null()) return std::nullopt;
    return found->get<T>();
  }

  [[nodiscard]] bool flag(const char* key) const { return optional<bool>(key).value_or(false); }

  template <class Value>
  [[nodiscard]] std::optional<Value> chosen(const char* key) const {
    const auto word = optional<std::string>(key);
    if (!word) return std::nullopt;
    return valueFor<Value>(*word, std::string("`").append(key).append("` cannot be"));
  }

  [[nodiscard]] std::optional<Vector> vector(const char* key) const;

  /// "size": the longest side, or all the sides.
  template <class Sides>
  [[nodiscard]] std::optional<std::variant<int, Sides>> size() const {
    const std::optional<Json> given = optional<Json>("size");
    if (!given) return std::nullopt;
    if (!given->is_array()) return given->get<int>();
    return Sides(given->get<std::array<int, Sides::SizeAtCompileTime>>().data());
  }

  /// All but `paletteFile` and `resolver`, since each client has its own way with files.
  [[nodiscard]] SceneOptions sceneChanges() const;
  [[nodiscard]] Quality quality() const;
  [[nodiscard]] SliceOptions sliceOptions() const;
  [[nodiscard]] VolumeOptions volumeOptions() const;
  [[nodiscard]] ShaderOptions shaderOptions() const;
};

}  // namespace marble3d::json
