// YAML as a tree in which every value knows where it was written.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/document/yaml_repair.h"

namespace marble3d {

struct Node {
  enum class Kind : std::uint8_t { empty, scalar, list, map };

  Kind kind = Kind::empty;
  int line = 1;
  int column = 1;                  ///< In bytes of the PlainText.
  std::string text;                ///< With plain spaces for the no-break spaces that were typed.
  std::string textAsTyped;         ///< Only for a quoted value with no-break spaces.
  std::vector<const Node*> keys;   ///< Of a map.
  std::vector<const Node*> items;  ///< Of a list; or of a map, one for each key.

  /// The same for the same content, however it is spelt, ordered or laid out. Seeds depend on it.
  std::uint64_t fingerprint = 0;

  [[nodiscard]] bool isScalar() const { return kind == Kind::scalar; }
  [[nodiscard]] bool isList() const { return kind == Kind::list; }
  [[nodiscard]] bool isMap() const { return kind == Kind::map; }

  /// For the name of an ink or of a file, in which the kind of space matters.
  [[nodiscard]] const std::string& name() const { return textAsTyped.empty() ? text : textAsTyped; }

  /// The value of a map's key, given in its plain spelling, or null.
  [[nodiscard]] const Node* find(std::string_view key) const;

  /// A scalar as a number. A decimal comma is read where it cannot be a thousands separator.
  [[nodiscard]] std::optional<double> number() const;

  /// A scalar as true, false, yes, no, on or off.
  [[nodiscard]] std::optional<bool> flag() const;

  /// Of a list, the first item that may be the digits after a decimal comma, or null. In
  /// "[0,5, 2]" the spaces show that some commas are not like the others.
  [[nodiscard]] const Node* findDecimalComma() const;
};

constexpr std::string_view kDecimalCommaAdvice =
    "this may follow a decimal comma; write a point, or a space after every comma";

/// Lower case, American spelling, and underscores between words.
std::string plainSpelling(std::string_view word);

class YamlTree {
 public:
  /// Takes decoded text. Throws InputError.
  YamlTree(std::string_view text, std::string name, int tabWidth = 4);

  [[nodiscard]] const Node& root() const { return *root_; }

  /// "file:line:column".
  [[nodiscard]] std::string placeOf(const Node& node) const;

  /// Throws an InputError that reads "file:line:column: message".
  [[noreturn]] void refuseAt(const Node& node, std::string_view message) const;

 private:
  class Builder;

  /// What may be wrong with how the text near a line was typed, or nothing.
  [[nodiscard]] std::string typingHint(int line) const;

  std::string name_;
  PlainText plain_;
  std::vector<UnquotedColor> unquotedColors_;
  bool mixesTabsAndSpaces_ = false;
  std::deque<Node> nodes_;
  const Node* root_ = nullptr;
};

}  // namespace marble3d
