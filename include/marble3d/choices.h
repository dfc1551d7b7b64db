// The names of enumeration values, as they are written in scenes, on the command line and in
// Python.
#pragma once

#include <marble3d/slice.h>
#include <marble3d/text.h>
#include <marble3d/volume.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace marble3d {

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// Every value of an enumeration, with its name.
template <class Value>
Choices<Value> choicesOf() = delete;
template <>
Choices<BookMatch> choicesOf();
template <>
Choices<Compression> choicesOf();
template <>
Choices<GameEngine> choicesOf();
template <>
Choices<Method> choicesOf();

template <class Value>
std::vector<std::string> wordsFor(const Choices<Value>& choices) {
  std::vector<std::string> words;
  for (const auto& [word, value] : choices) words.push_back(word);
  return words;
}

/// The name of a value, or an empty string if the value is not among the choices.
template <class Value>
std::string wordFor(const Value& value, const Choices<Value>& choices = choicesOf<Value>()) {
  for (const auto& [word, choice] : choices) {
    if (choice == value) return word;
  }
  return "";
}

/// The value with this name. Throws InputError for an unknown name, as choose() does.
template <class Value>
Value valueFor(std::string_view word, std::string_view complaint,
               const Choices<Value>& choices = choicesOf<Value>()) {
  return choices[choose(word, wordsFor(choices), complaint)].second;
}

}  // namespace marble3d
