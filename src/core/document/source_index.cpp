#include "core/document/source_index.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <sstream>

#include "core/document/yaml_value.h"

namespace marble3d {
namespace {

using Form = Written::Form;

/// Follows the parser's events through the text that the parser read. Where odd syntax misleads it,
/// an edit there fails its check, and is refused.
class Indexer : public YAML::EventHandler {
 public:
  explicit Indexer(std::string_view text) : text_(text) {}

  Written takeRoot() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    Written value = begin(mark, anchor, "?");
    const std::size_t word = skipBlanks(next_);
    const std::size_t end = std::min(text_.find_first_of(" \t\n,]}", word), text_.size());
    const bool isSpelt = isNullWord(text_.substr(word, end - word));
    value.form = isSpelt ? Form::scalar : Form::missing;
    value.span = isSpelt ? TextSpan{word, end} : TextSpan{next_, next_};
    finish(std::move(value));
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    Written value = begin(mark, YAML::NullAnchor, "?");
    value.form = Form::alias;
    value.anchor = anchor;
    value.span = {placeOf(mark), endOfName(placeOf(mark))};
    finish(std::move(value));
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& content) override {
    Written value = begin(mark, anchor, tag);
    const std::size_t start = std::max(skipBlanks(next_), placeOf(mark));
    const bool isMissing = content.empty() && !isOneOf(start, "\"'|>");
    value.form = isMissing ? Form::missing : Form::scalar;
    value.span = isMissing ? TextSpan{next_, next_} : TextSpan{start, endOfScalar(start, content)};
    value.isMergeKey = content == "<<";
    finish(std::move(value));
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open(mark, tag, anchor, style == YAML::EmitterStyle::Flow ? Form::flowList : Form::blockList);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open(mark, tag, anchor, style == YAML::EmitterStyle::Flow ? Form::flowMap : Form::blockMap);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Written value;
    bool hasBrackets;  ///< In `[a: 1]`, the map has none.
  };

  [[nodiscard]] std::size_t placeOf(const YAML::Mark& mark) const {
    return std::min<std::size_t>(std::max(mark.pos, 0), text_.size());
  }

  [[nodiscard]] bool isOneOf(std::size_t at, std::string_view letters) const {
    return at < text_.size() && letters.find(text_[at]) != std::string_view::npos;
  }

  /// Skips comments too.
  [[nodiscard]] std::size_t skipBlanks(std::size_t at) const {
    while (isOneOf(at, " \t\n#"))
      at = text_[at] == '#' ? std::min(text_.find('\n', at), text_.size()) : at + 1;
    return at;
  }

  [[nodiscard]] std::size_t endOfName(std::size_t at) const {
    return std::min(text_.find_first_of(" \t\n,[]{}", at), text_.size());
  }

  [[nodiscard]] std::size_t endOfScalar(std::size_t at, std::string_view content) const {
    if (isOneOf(at, "\"'")) {
      const char quote = text_[at++];
      while (at < text_.size() && (text_[at] != quote || isEscape(text_, at, quote)))
        at += isEscape(text_, at, quote) ? 2 : 1;
      return std::min(at + 1, text_.size());
    }
    if (isOneOf(at, "|>")) at = std::min(text_.find('\n', at), text_.size());
    // Without quotes there are no escapes, so the text has the content's letters, in order.
    for (const char letter : content) {
      if (letter == ' ' || letter == '\t' || letter == '\n') continue;
      while (isOneOf(at, " \t\n")) ++at;
      at = std::min(at + 1, text_.size());
    }
    return at;
  }

  /// Passes this punctuation, if it is next.
  bool pass(std::string_view punctuation) {
    if (!isOneOf(skipBlanks(next_), punctuation)) return false;
    next_ = skipBlanks(next_) + 1;
    return true;
  }

  /// Passes all that comes before a value's content.
  Written begin(const YAML::Mark& mark, YAML::anchor_t anchor, std::string_view tag) {
    Written value;
    value.anchor = anchor;
    const Written* parent = open_.empty() ? nullptr : &open_.back().value;
    if (parent == nullptr) {
      value.entry = next_ = placeOf(mark);
    } else if (parent->keys.size() > parent->items.size()) {
      value.entry = parent->keys.back().entry;
      pass(":");
      value.afterColon = next_;
    } else {
      if (parent->isFlow() && !parent->items.empty()) pass(",");
      value.entry = skipBlanks(next_);
      if (parent->form == Form::blockList) pass("-");
      if (isOneOf(skipBlanks(next_) + 1, " \n") && parent->form != Form::blockList) pass("?");
    }
    std::string properties =
        std::string(anchor != YAML::NullAnchor ? "&" : "") + (tag != "?" ? "!" : "");
    while (isOneOf(skipBlanks(next_), properties)) {
      std::erase(properties, text_[skipBlanks(next_)]);
      next_ = endOfName(skipBlanks(next_));
    }
    return value;
  }

  void open(const YAML::Mark& mark, std::string_view tag, YAML::anchor_t anchor, Form form) {
    Written value = begin(mark, anchor, tag);
    value.form = form;
    value.span.start = skipBlanks(next_);
    const bool hasBrackets = value.isFlow() && pass(form == Form::flowList ? "[" : "{");
    open_.push_back({std::move(value), hasBrackets});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    if (done.hasBrackets) {
      pass(",");
      pass("]}");
    }
    done.value.span.end = std::max(next_, done.value.span.start);
    finish(std::move(done.value));
  }

  void finish(Written value) {
    next_ = value.span.end;
    if (open_.empty()) {
      root_ = std::move(value);
      return;
    }
    Written& parent = open_.back().value;
    const bool isMap = parent.form == Form::flowMap || parent.form == Form::blockMap;
    (isMap && parent.keys.size() == parent.items.size() ? parent.keys : parent.items)
        .push_back(std::move(value));
  }

  std::string_view text_;
  std::size_t next_ = 0;  ///< The end of what has been indexed.
  std::vector<Open> open_;
  Written root_;
};

/// For each place in a PlainText, and for its end, the place in the text that was typed.
std::vector<std::uint32_t> typedPlacesOf(std::string_view plain, std::string_view typed) {
  std::vector<std::uint32_t> places;
  places.reserve(plain.size() + 1);
  for (std::uint32_t at = 0; at < typed.size(); ++at) {
    const bool becameSpace = plain[places.size()] != typed[at];
    places.insert(places.end(), becameSpace && typed[at] == '\t' ? YamlTree::kTabWidth : 1, at);
    if (becameSpace && typed[at] != '\t') ++at;  // A no-break space has two bytes.
  }
  places.push_back(static_cast<std::uint32_t>(typed.size()));
  return places;
}

void relocate(Written& value, const std::vector<std::uint32_t>& places) {
  for (std::size_t* place : {&value.span.start, &value.span.end, &value.entry, &value.afterColon})
    *place = places.at(*place);
  for (Written& key : value.keys) relocate(key, places);
  for (Written& item : value.items) relocate(item, places);
}

void listScalars(const Written& value, std::vector<TextSpan>& spans) {
  if (value.items.empty() && !value.isFlow()) spans.push_back(value.span);
  for (std::size_t n = 0; n < value.items.size(); ++n) {
    if (n < value.keys.size()) listScalars(value.keys[n], spans);
    listScalars(value.items[n], spans);
  }
}

}  // namespace

std::optional<std::size_t> Written::ownIndexOf(std::size_t index) const {
  const std::size_t merge = std::ranges::find(keys, true, &Written::isMergeKey) - keys.begin();
  const std::size_t own = merge < keys.size() && index >= merge ? index + 1 : index;
  return own < items.size() ? std::optional(own) : std::nullopt;
}

Written indexSource(std::string_view text, const YamlTree& tree) {
  std::istringstream stream(tree.plainText());
  Indexer indexer(tree.plainText());
  YAML::Parser(stream).HandleNextDocument(indexer);
  Written root = indexer.takeRoot();
  if (tree.plainText() != text) relocate(root, typedPlacesOf(tree.plainText(), text));
  return root;
}

std::vector<TextSpan> commentsIn(std::string_view text, const Written& value, std::size_t start,
                                 std::size_t end) {
  std::vector<TextSpan> scalars;
  listScalars(value, scalars);
  scalars.push_back({end, end});
  std::vector<TextSpan> comments;
  for (const TextSpan& scalar : scalars) {
    while ((start = text.substr(0, scalar.start).find('#', start)) != std::string_view::npos) {
      comments.push_back({start, std::min(text.find('\n', start), text.size())});
      start = comments.back().end;
    }
    start = scalar.end;
  }
  return comments;
}

}  // namespace marble3d
