#include "core/document/yaml_tree.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/node/impl.h>
#include <yaml-cpp/node/node.h>
#include <yaml-cpp/node/parse.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <bit>
#include <map>
#include <sstream>
#include <utility>

#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

std::uint64_t fingerprintOf(const Node& node) {
  const Random hash(static_cast<std::uint64_t>(node.kind));
  if (const std::optional<double> number = node.number()) {
    return hash.fork(std::bit_cast<std::uint64_t>(*number + 0.0)).bits();
  }
  if (node.isScalar()) return hash.fork(plainSpelling(node.text)).bits();
  Fingerprint all(node.kind);
  for (std::size_t i = 0; i < node.items.size(); ++i)
    all.add(node.isMap() ? node.keys[i]->fingerprint : i, node.items[i]->fingerprint);
  return all.value();
}

/// The parser holds every token while brackets stay open, so absurd depths must not reach it.
std::optional<Node> findAbsurdBracket(std::string_view text) {
  constexpr int kAbsurdDepth = 1000;
  Node place;
  int depth = 0;
  for (const char letter : text) {
    if (letter == '[' || letter == '{') ++depth;
    if ((letter == ']' || letter == '}') && depth > 0) --depth;
    if (depth > kAbsurdDepth) return place;
    place.line += letter == '\n' ? 1 : 0;
    place.column = letter == '\n' ? 1 : place.column + 1;
  }
  return std::nullopt;
}

Node nodeAt(const YAML::Mark& mark, Node::Kind kind) {
  Node node;
  node.kind = kind;
  node.line = std::max(mark.line, 0) + 1;
  node.column = std::max(mark.column, 0) + 1;
  return node;
}

std::string tooDeep() {
  return fmt::format("nested deeper than the limit of {}", limits::kNesting);
}

}  // namespace

const Node* Node::find(std::string_view key) const {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (plainSpelling(keys[i]->text) == key) return items[i];
  }
  return nullptr;
}

std::optional<double> Node::number() const {
  if (!isScalar()) return std::nullopt;
  const std::size_t comma = text.find(',');
  if (comma == std::string::npos) return parseNumber(text);
  if (mayGroupThousands(text)) return std::nullopt;
  return parseNumber(std::string(text).replace(comma, 1, "."));
}

std::optional<bool> Node::flag() const {
  const std::string word = plainSpelling(text);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  return std::nullopt;
}

const Node* Node::findDecimalComma() const {
  const auto isDigits = [](const Node* item) {
    return item->isScalar() && item->text.find_first_not_of("0123456789") == std::string::npos;
  };
  const Node* found = nullptr;
  bool hasSpaces = false;
  for (std::size_t n = 1; n < items.size(); ++n) {
    const Node* before = items[n - 1];
    const bool isTight = items[n]->line == before->line &&
                         items[n]->column == before->column + std::ssize(before->text) + 1;
    if (found == nullptr && isTight && isDigits(before) && isDigits(items[n])) found = items[n];
    hasSpaces = hasSpaces || !isTight;
  }
  return hasSpaces ? found : nullptr;
}

std::string plainSpelling(std::string_view word) {
  std::string plain = lowercase(trim(word));
  if (plain == "centre") return "center";
  if (plain == "colour") return "color";
  if (plain.size() > 1) std::replace(plain.begin() + 1, plain.end(), '-', '_');
  return plain;
}

/// Builds the tree from the parser's events. An alias shares its anchor's nodes but counts as a
/// copy of them, so a bomb is refused before it takes any memory.
class YamlTree::Builder : public YAML::EventHandler {
 public:
  explicit Builder(YamlTree& tree) : tree_(&tree) {}

  void OnDocumentStart(const YAML::Mark& mark) override {
    // At a stray comma the parser would give empty documents for ever.
    if (std::exchange(documentStart_, mark.pos) == mark.pos) {
      tree_->refuseSyntax(nodeAt(mark, Node::Kind::empty),
                          "this follows the end of the scene; remove it");
    }
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    open(mark, Node::Kind::empty, anchor);
    close();
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    checkTag(mark, tag);
    const bool unquoted = tag == "?";
    Node& node = open(mark, Node::Kind::scalar, anchor);
    node.isQuoted = !unquoted;
    node.text = unquoted ? withoutCurlyQuotes(value) : value;
    if (const std::optional<std::string> typed = tree_->plain_.typedQuote(mark.pos))
      node.textAsTyped = YAML::Load(*typed).Scalar();
    close();
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    checkTag(mark, tag);
    open(mark, Node::Kind::list, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    checkTag(mark, tag);
    open(mark, Node::Kind::map, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override {
    checkAndMergeKeys(*open_.back().node);
    close();
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const Node place = nodeAt(mark, Node::Kind::empty);
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) tree_->refuseSyntax(place, "an alias cannot be inside its anchor");
    count(place, found->second.values, found->second.depth);
    attach(found->second);
  }

 private:
  struct Subtree {
    Node* node;
    YAML::anchor_t anchor;
    std::size_t values = 1;
    std::size_t depth = 1;
  };

  /// YAML's own tags only say what a value plainly is. One such as !radians would change it.
  void checkTag(const YAML::Mark& mark, const std::string& tag) const {
    if (tag.size() <= 1 || tag.starts_with("tag:yaml.org,2002:")) return;
    tree_->refuseSyntax(
        nodeAt(mark, Node::Kind::empty),
        fmt::format("the tag {} has no meaning in a scene; remove it", excerpt(tag)));
  }

  void count(const Node& place, std::size_t values, std::size_t depth) {
    values_ += values;
    if (values_ > limits::kValues) {
      tree_->refuseSyntax(place, fmt::format("more than the limit of {} values, with every alias "
                                             "written out; use 'repeat' or 'scatter'",
                                             limits::kValues));
    }
    if (open_.size() + depth > limits::kNesting) tree_->refuseSyntax(place, tooDeep());
  }

  Node& open(const YAML::Mark& mark, Node::Kind kind, YAML::anchor_t anchor) {
    Node& node = tree_->nodes_.emplace_back(nodeAt(mark, kind));
    count(node, 1, 1);
    open_.push_back({&node, anchor});
    return node;
  }

  void close() {
    const Subtree done = open_.back();
    open_.pop_back();
    done.node->fingerprint = fingerprintOf(*done.node);
    if (done.anchor != YAML::NullAnchor) {
      anchors_[done.anchor] = done;
      tree_->anchored_.emplace(done.anchor, done.node);
    }
    attach(done);
  }

  void attach(const Subtree& child) {
    if (open_.empty()) {
      if (tree_->root_ == nullptr) {
        tree_->root_ = child.node;
      } else if (child.node->kind != Node::Kind::empty) {
        tree_->refuseSyntax(*child.node, "a second document starts here; a file holds one scene");
      }
      return;
    }
    Subtree& parent = open_.back();
    parent.values += child.values;
    parent.depth = std::max(parent.depth, child.depth + 1);
    Node& into = *parent.node;
    const bool isKey = into.isMap() && into.keys.size() == into.items.size();
    if (!isKey && into.isMap() && child.node->kind == Node::Kind::empty) {
      // The parser places a missing value at whatever follows it.
      child.node->line = into.keys.back()->line;
      child.node->column = into.keys.back()->column;
    }
    (isKey ? into.keys : into.items).push_back(child.node);
  }

  void checkAndMergeKeys(Node& map) const {
    std::map<std::string, const Node*> seen;
    for (std::size_t i = 0; i < map.keys.size(); ++i) {
      const Node& key = *map.keys[i];
      if (!key.isScalar()) tree_->refuseSyntax(key, "a key must be a word");
      if (key.number() && map.items[i]->kind == Node::Kind::empty) {
        tree_->refuseSyntax(key, "a stray number; if a decimal comma precedes it, write a point");
      }
      const auto [first, isNew] = seen.emplace(plainSpelling(key.name()), &key);
      if (!isNew) {
        tree_->refuseSyntax(key, fmt::format("the key {} is repeated (first on line {}); keep one",
                                             excerpt(key.text), first->second->line));
      }
    }
    const Node* merged = seen.contains("<<") ? map.find("<<") : nullptr;
    if (merged == nullptr) return;
    if (!merged->isMap()) tree_->refuseSyntax(*merged, "'<<' takes one map, such as '*common'");
    const auto index = std::ranges::find(map.keys, seen["<<"]) - map.keys.begin();
    map.keys.erase(map.keys.begin() + index);
    map.items.erase(map.items.begin() + index);
    for (std::size_t i = 0; i < merged->keys.size(); ++i) {
      if (seen.contains(plainSpelling(merged->keys[i]->name()))) continue;
      map.keys.push_back(merged->keys[i]);
      map.items.push_back(merged->items[i]);
    }
  }

  YamlTree* tree_;
  std::vector<Subtree> open_;
  std::map<YAML::anchor_t, Subtree> anchors_;
  std::size_t values_ = 0;
  int documentStart_ = -1;
};

YamlTree::YamlTree(std::string_view text, std::string name, int tabWidth)
    : name_(std::move(name)),
      plain_(text, tabWidth),
      mixesTabsAndSpaces_(findMixedIndentation(text)) {
  const std::string& plain = plain_.text();
  if (const std::optional<Node> bracket = findAbsurdBracket(plain))
    refuseSyntax(*bracket, tooDeep());
  unquotedColors_ = findUnquotedColors(plain);
  for (const UnquotedColor& color : unquotedColors_) {
    Node place;
    place.line = color.line;
    place.column = color.column;
    if (color.isLostInBrackets) refuseSyntax(place, "a value is missing");
  }
  try {
    std::istringstream stream(plain);
    YAML::Parser parser(stream);
    Builder builder(*this);
    while (parser.HandleNextDocument(builder)) continue;
  } catch (const YAML::Exception& error) {
    refuseSyntax(nodeAt(error.mark, Node::Kind::empty),
                 fmt::format("this is not valid YAML ({}); check brackets, quotes and indentation",
                             error.msg));
  }
  if (root_ == nullptr) root_ = &nodes_.emplace_back();
}

Diagnostic YamlTree::describe(const Finding& finding, Diagnostic::Severity severity) const {
  const Node& node = *finding.node;
  const bool isError = severity == Diagnostic::Severity::error;
  return {severity,
          finding.kind,
          name_,
          node.line,
          plain_.typedColumn(node.line, node.column),
          finding.message + (isError ? typingHint(node.line) : "")};
}

void YamlTree::refuse(Finding finding) const {
  Diagnostic diagnostic = describe(finding, Diagnostic::Severity::error);
  throw Fault(std::move(diagnostic), std::move(finding));
}

void YamlTree::refuseAt(const Node& node, std::string_view message, Diagnostic::Kind kind) const {
  refuse({kind, &node, std::string(message)});
}

void YamlTree::refuseSyntax(const Node& node, std::string_view message) const {
  const Finding finding{Diagnostic::Kind::syntax, &node, std::string(message)};
  throw SceneError({describe(finding, Diagnostic::Severity::error)});
}

std::string YamlTree::typingHint(int line) const {
  const auto color = std::find_if(unquotedColors_.rbegin(), unquotedColors_.rend(),
                                  [&](const UnquotedColor& each) { return each.line <= line; });
  if (color != unquotedColors_.rend() && color->line >= line - 2) {
    return fmt::format(". YAML reads {0} on line {1} as a comment: quote it, as \"{0}\"",
                       color->text, color->line);
  }
  const bool mixed = mixesTabsAndSpaces_ && root_ == nullptr;
  return mixed ? ". Some lines are indented with tabs: use spaces throughout" : "";
}

}  // namespace marble3d
