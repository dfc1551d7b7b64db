// The built-in scenes and palettes, and the description of every key that a scene may hold.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace marble3d {

struct CatalogEntry {
  std::string name;
  std::string summary;  ///< One line.
  std::string text;
};

/// Each entry's text is the content of its file.
std::vector<CatalogEntry> builtInScenes();
std::vector<CatalogEntry> builtInPalettes();

/// The steps that a scene may hold, for people. Each entry's text is an example and a table of
/// keys.
std::vector<CatalogEntry> knownSteps();

/// A test of another key in the same map.
struct KeyCondition {
  enum class Test : std::uint8_t { isWritten, isNotWritten, isOneOf };

  std::string key;
  Test test = Test::isWritten;
  std::vector<std::string>
      values{};  ///< For isOneOf. If the key is not written, its default counts.
};

/// The one description of a key. Reading, checking, help, the reference and the JSON Schema all
/// come from it. Any number or vector in a scene may also be a random range, {between: [low,
/// high]}.
struct KeyInfo {
  enum class Kind : std::uint8_t {
    number,
    numbers,  ///< One number, or a list of them.
    count,    ///< A whole number.
    counts,   ///< A whole number, or one for each of x, y and z.
    seed,     ///< A whole number of up to 64 bits. It cannot be a range.
    flag,     ///< true or false.
    choice,   ///< One of `choices`.
    text,
    point,      ///< [x, y, z], as a position.
    points,     ///< A list of points.
    offset,     ///< [x, y, z], as a movement.
    direction,  ///< [x, y, z] of any length, or one of `choices`.
    reach,      ///< A length, or a map of `keys`.
    color,
    ink,      ///< An ink's name or a colour. The copies of a pattern take a list of them in turn.
    inks,     ///< A list of inks, or "palette". `choices` has any further words for the list.
    steps,    ///< A list of steps. Inside a pattern, one step needs no list.
    map,      ///< A map of `keys`.
    inkMap,   ///< Names, each with a colour or with a map of `keys`.
    axes,     ///< true, false, or a list of `choices`.
    palette,  ///< A built-in palette's name, a file's name, or a list of colours.
    maps,     ///< A map of `keys`, or a list of such maps.
    picture,  ///< The name of a PNG or a JPEG, or a data: URI.
  };

  enum class Unit : std::uint8_t {
    none,
    /// Written values are in the scene's units. A step's default is in half-sides of the bounds.
    length,
    degrees,
  };

  std::string name;
  Kind kind = Kind::number;
  std::string help;  ///< Whole sentences, with keys and values in backquotes.
  Unit unit = Unit::none;
  bool isRequired = false;  ///< Wherever the key applies.
  std::string
      defaultValue{};       ///< As YAML. If it is empty, `help` says what happens without the key.
  bool isPositive = false;  ///< Its numbers must be above zero.
  std::optional<double> min{};
  std::optional<double> max{};
  std::vector<std::string> choices{};
  std::optional<KeyCondition> appliesIf{};  ///< Where this fails, writing the key is an error.
  std::vector<KeyInfo> keys{};
};

struct StepInfo {
  std::string name;
  std::string summary;
  /// Its keys as YAML. They are valid in the default bounds and, if the step can tile, in tiling
  /// ones.
  std::string example;
  std::vector<KeyInfo> keys;
};

/// The keys at the top of a scene.
const std::vector<KeyInfo>& sceneKeys();

/// The steps that a scene may hold, for programs.
std::vector<StepInfo> stepInfos();

/// A JSON Schema (draft 7) of scene files, which gives completion and checks in text editors.
std::string sceneSchema();

}  // namespace marble3d
