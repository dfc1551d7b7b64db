#include "core/base/choices.h"

#include <array>

#include "core/base/fail.h"

namespace marble3d {
namespace {

struct EngineNames {
  GameEngine engine;
  std::string_view word;
  std::string_view title;
};

constexpr std::array<EngineNames, 5> kEngines{{{GameEngine::unity, "unity", "Unity"},
                                               {GameEngine::unreal, "unreal", "Unreal"},
                                               {GameEngine::godot, "godot", "Godot"},
                                               {GameEngine::three, "three", "three.js"},
                                               {GameEngine::blender, "blender", "Blender"}}};

}  // namespace

std::string_view titleOf(GameEngine engine) {
  for (const EngineNames& names : kEngines) {
    if (names.engine == engine) return names.title;
  }
  refuse("`engine` is not a known game engine");
}

template <>
Choices<GameEngine> choicesOf() {
  Choices<GameEngine> choices;
  for (const EngineNames& names : kEngines) choices.emplace_back(names.word, names.engine);
  return choices;
}

template <>
Choices<BookMatch> choicesOf() {
  return {{"none", BookMatch::none}, {"pair", BookMatch::pair}, {"quad", BookMatch::quad}};
}

template <>
Choices<Compression> choicesOf() {
  using enum Compression;
  return {{"none", none}, {"zlib", zlib}, {"zstd", zstd}, {"bc1", bc1}, {"bc4", bc4}, {"bc7", bc7}};
}

template <>
Choices<Method> choicesOf() {
  return {{"exact", Method::exact}, {"euler", Method::euler}, {"symmetric", Method::symmetric}};
}

}  // namespace marble3d
