#pragma once

#include "core/document/change.h"
#include "core/document/source_index.h"

namespace marble3d {

/// Works out the smallest splices for changes to some YAML, in the layout that its text has.
class Layout {
 public:
  Layout(std::string_view text, YamlStyle style, Splices& splices)
      : text_(text), style_(style), splices_(&splices) {}

  /// `parent` is null for the whole document.
  void replace(const Written* parent, const Written& value, const YamlValue& with);
  void replaceText(const TextSpan& span, std::string with) {
    splices_->push_back({span, std::move(with)});
  }

  void addKey(const Written& map, const std::string& key, const YamlValue& value);
  void insertItem(const Written& list, std::size_t index, const YamlValue& value);

  /// Replaces one entry of a map with all the entries of another.
  void replaceEntry(const Written& map, std::size_t index, const YamlValue& with);

  /// Copies the lines of a block list's item, with its comments, into another block list.
  void copyLines(const Written& item, const Written& list, std::size_t index);

  void remove(const Written* grandparent, const Written& parent, std::size_t index,
              Comments comments);

  /// Within one list. The item's comments go with it.
  void move(const Written& list, std::size_t from, std::size_t to);

 private:
  [[nodiscard]] bool isAt(std::size_t at, char letter) const {
    return at < text_.size() && text_[at] == letter;
  }
  [[nodiscard]] std::size_t lineStart(std::size_t at) const;
  [[nodiscard]] std::size_t lineEnd(std::size_t at) const {
    return std::min(text_.find('\n', at), text_.size());
  }
  [[nodiscard]] std::size_t skipSpaces(std::size_t at) const;
  [[nodiscard]] std::size_t spacesBefore(std::size_t at) const;
  /// Whether nothing but indentation comes before this place on its line.
  [[nodiscard]] bool startsLine(std::size_t at) const;
  /// Whether nothing but a comment comes at this place on its line.
  [[nodiscard]] bool endsLine(std::size_t at) const {
    return at == text_.size() || isAt(at, '\n') || isAt(at, '#');
  }
  /// Blanks that reach the column of this place.
  [[nodiscard]] std::string indentOf(std::size_t at) const;
  /// The comma after an entry in brackets, perhaps on a later line.
  [[nodiscard]] std::optional<std::size_t> commaAfter(const Written& item) const;
  /// The end of an entry, with any comma on the same line.
  [[nodiscard]] std::size_t endWithComma(const Written& item) const;
  [[nodiscard]] bool hasOwnLines(const Written& item) const;
  /// The entry's lines, after the comment lines that touch it from above.
  [[nodiscard]] TextSpan linesWithComments(const Written& item) const;
  /// The comments in an entry and on to `end`, each as a whole line.
  [[nodiscard]] std::string commentLinesOf(const Written& item, std::size_t end) const;
  /// A list of steps as lines under a key. It is empty for any other value.
  [[nodiscard]] std::string linesUnder(std::size_t key, const YamlValue& value,
                                       std::string_view deeper = "") const;

  void insertText(std::size_t at, std::string text) { replaceText({at, at}, std::move(text)); }
  void insertEntry(const Written& parent, std::size_t index, const std::string& entry);
  void insertLines(const Written& parent, std::size_t index, const std::string& lines,
                   TextSpan copied = {});
  void removeLines(const TextSpan& lines);
  void removeFromBrackets(const Written& parent, std::size_t index);

  std::string_view text_;
  YamlStyle style_;
  Splices* splices_;
};

}  // namespace marble3d
