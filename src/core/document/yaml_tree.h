// YAML as a tree in which every value knows where it was written.
#pragma once

#include <marble3d/diagnostic.h>
#include <marble3d/text.h>

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/random.h"
#include "core/document/yaml_repair.h"

namespace marble3d {

struct Node {
  enum class Kind : std::uint8_t { empty, scalar, list, map };

  Kind kind = Kind::empty;
  bool isQuoted = false;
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

/// Makes the fingerprint of a list or a map from those of its items.
class Fingerprint {
 public:
  explicit Fingerprint(Node::Kind kind)
      : hash_(static_cast<std::uint64_t>(kind)), sum_(hash_.bits()) {}

  /// `label` is the item's index, or the fingerprint of its key.
  void add(std::uint64_t label, std::uint64_t item) { sum_ += hash_.fork(label).fork(item).bits(); }

  [[nodiscard]] std::uint64_t value() const { return sum_; }

 private:
  Random hash_;
  std::uint64_t sum_;
};

constexpr std::string_view kDecimalCommaAdvice =
    "this may follow a decimal comma; write a point, or a space after every comma";

/// A SceneEdit of a node: a value, a key, or a map that gains `newKey`.
struct NodeEdit {
  SceneEdit::Action action;
  const Node* node;
  std::string text{};
  std::string newKey{};
};

/// An error or a note at a node. A Report finds the node's path, and makes a Diagnostic of it.
struct Finding {
  Diagnostic::Kind kind;
  const Node* node;
  std::string message;
  std::vector<NodeEdit> fix{};
};

/// One error, on its way to the Report that gathers them all.
class Fault : public SceneError {
 public:
  Fault(Diagnostic diagnostic, Finding finding)
      : SceneError({std::move(diagnostic)}),
        finding_(std::make_shared<Finding>(std::move(finding))) {}

  /// Its nodes are valid only while the tree is.
  [[nodiscard]] const Finding& finding() const { return *finding_; }

 private:
  std::shared_ptr<const Finding> finding_;
};

class YamlTree {
 public:
  static constexpr int kTabWidth = 4;

  /// Takes decoded text. Throws SceneError.
  YamlTree(std::string_view text, std::string name, int tabWidth = kTabWidth);

  [[nodiscard]] const Node& root() const { return *root_; }

  /// The node of an anchor, by the number that yaml-cpp gives that.
  [[nodiscard]] const Node& anchored(std::size_t anchor) const { return *anchored_.at(anchor); }

  /// The text that yaml-cpp read.
  [[nodiscard]] const std::string& plainText() const { return plain_.text(); }

  /// With its place, but without its path and its fix.
  [[nodiscard]] Diagnostic describe(const Finding& finding, Diagnostic::Severity severity) const;

  /// These throw a Fault.
  [[noreturn]] void refuse(Finding finding) const;
  [[noreturn]] void refuseAt(const Node& node, std::string_view message,
                             Diagnostic::Kind kind = Diagnostic::Kind::invalidValue) const;

 private:
  class Builder;

  [[noreturn]] void refuseSyntax(const Node& node, std::string_view message) const;

  /// What may be wrong with how the text near a line was typed, or nothing.
  [[nodiscard]] std::string typingHint(int line) const;

  std::string name_;
  PlainText plain_;
  std::vector<UnquotedColor> unquotedColors_;
  bool mixesTabsAndSpaces_ = false;
  std::deque<Node> nodes_;
  std::map<std::size_t, const Node*> anchored_;  ///< In the first document.
  const Node* root_ = nullptr;
};

}  // namespace marble3d
