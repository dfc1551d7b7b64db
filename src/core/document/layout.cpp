#include "core/document/layout.h"

#include <algorithm>
#include <functional>

#include "core/base/decode_text.h"
#include "core/base/text.h"

namespace marble3d {

std::size_t Layout::lineStart(std::size_t at) const { return text_.substr(0, at).rfind('\n') + 1; }

std::size_t Layout::skipSpaces(std::size_t at) const {
  while (isAt(at, ' ') || isAt(at, '\t') || text_.substr(at).starts_with("\u00A0"))
    at += isAt(at, '\xC2') ? 2 : 1;
  return at;
}

std::size_t Layout::spacesBefore(std::size_t at) const {
  return text_.substr(0, at).find_last_not_of(" \t") + 1;
}

bool Layout::startsLine(std::size_t at) const {
  const std::string_view before = text_.substr(0, at);
  const std::size_t blanks = before.find_last_not_of(" \t\u00A0") + 1;
  return (blanks == 0 || before[blanks - 1] == '\n') && skipSpaces(blanks) == at;
}

std::string Layout::indentOf(std::size_t at) const {
  const std::size_t start = lineStart(at);
  const std::size_t blanks = std::min(skipSpaces(start), at);
  const auto letters =
      std::ranges::count_if(text_.substr(blanks, at - blanks), std::not_fn(continuesLetter));
  return std::string(text_.substr(start, blanks - start)).append(letters, ' ');
}

std::optional<std::size_t> Layout::commaAfter(const Written& item) const {
  std::size_t at = skipSpaces(item.span.end);
  while ((isAt(at, '\n') || isAt(at, '#')) && lineEnd(at) < text_.size())
    at = skipSpaces(lineEnd(at) + 1);
  return isAt(at, ',') ? std::optional(at) : std::nullopt;
}

std::size_t Layout::endWithComma(const Written& item) const {
  const std::size_t next = skipSpaces(item.span.end);
  return isAt(next, ',') ? next + 1 : item.span.end;
}

bool Layout::hasOwnLines(const Written& item) const {
  const std::size_t next = skipSpaces(endWithComma(item));
  return startsLine(item.entry) && endsLine(next) && commaAfter(item).value_or(0) < next;
}

TextSpan Layout::linesWithComments(const Written& item) const {
  std::size_t start = lineStart(item.entry);
  while (start > 0 && isAt(skipSpaces(lineStart(start - 1)), '#')) start = lineStart(start - 1);
  return {start, lineEnd(item.span.end)};
}

std::string Layout::linesUnder(std::size_t key, const YamlValue& value,
                               std::string_view deeper) const {
  std::string lines;
  if (!value.isList() || !std::ranges::all_of(value.items, &YamlValue::isMap)) return lines;
  for (const YamlValue& item : value.items)
    lines += fmt::format("\n{}{}  - {}", indentOf(key), deeper, style_.item(item));
  return lines;
}

void Layout::replace(const Written* parent, const Written& value, const YamlValue& with) {
  const bool isMissing = value.form == Written::Form::missing;
  if (parent == nullptr && isMissing && !with.keys.empty()) {
    std::string lines = text_.empty() || text_.ends_with('\n') ? "" : "\n";
    for (std::size_t n = 0; n < with.keys.size(); ++n) {
      const std::string steps = linesUnder(0, with.items[n]);
      lines += fmt::format("{}:{}\n", style_.key(with.keys[n]),
                           steps.empty() ? " " + style_.flow(with.items[n]) : steps);
    }
    return insertText(text_.size(), lines);
  }
  const Written::Form around = parent != nullptr ? parent->form : Written::Form::missing;
  std::string text = around == Written::Form::blockList ? style_.item(with) : style_.flow(with);
  if (isMissing && around == Written::Form::flowMap && !isAt(value.afterColon - 1, ':'))
    return replaceText(value.span, ": " + text);
  if (around != Written::Form::blockMap)
    return replaceText(value.span, isMissing ? " " + text : text);

  const bool keepsBrackets = value.isFlow() && !value.items.empty();
  const std::string lines = keepsBrackets ? "" : linesUnder(value.entry, with);
  if (!value.isBlock() && lines.empty())
    return replaceText(value.span, isMissing ? " " + text : text);
  // A comment after the key stays on the key's line.
  const std::size_t keyEnd = lineEnd(value.afterColon);
  const std::size_t comment =
      std::min(text_.substr(0, keyEnd).find(
                   '#', value.span.start < keyEnd ? value.span.end : value.afterColon),
               keyEnd);
  if (value.span.start <= keyEnd && value.span.end > keyEnd) return replaceText(value.span, text);
  replaceText({value.afterColon, std::max(spacesBefore(comment), value.afterColon)},
              lines.empty() ? " " + text : "");
  if (value.span.start <= keyEnd) return insertText(keyEnd, lines);
  replaceText({lineStart(value.span.start) - 1, lineEnd(value.span.end)}, lines);
}

void Layout::addKey(const Written& map, const std::string& key, const YamlValue& value) {
  const std::string lines = map.isBlock() ? linesUnder(map.items.back().entry, value) : "";
  insertEntry(
      map, map.items.size(),
      fmt::format("{}:{}", style_.key(key), lines.empty() ? " " + style_.flow(value) : lines));
}

void Layout::insertItem(const Written& list, std::size_t index, const YamlValue& value) {
  if (!list.isBlock()) return insertEntry(list, index, style_.flow(value));
  // A plain group gets a block list, so that steps can move in and out with their comments.
  const YamlValue* keys = value.keys.size() == 1 ? &value.items.front() : nullptr;
  const std::size_t dash = list.items.front().entry;
  const bool isGroup = keys != nullptr && keys->keys == std::vector<std::string>{"steps"};
  const std::string lines = isGroup ? linesUnder(dash, keys->items.front(), "    ") : "";
  if (lines.empty()) return insertEntry(list, index, "- " + style_.item(value));
  insertEntry(
      list, index,
      fmt::format("- {}:\n{}    steps:{}", style_.key(value.keys[0]), indentOf(dash), lines));
}

void Layout::insertEntry(const Written& parent, std::size_t index, const std::string& entry) {
  if (parent.items.empty()) return insertText(parent.span.start + 1, entry);
  const Written& beside = parent.items[index > 0 ? index - 1 : 0];
  // Finding the indentation of each entry in one long line would take quadratic time.
  const std::string indent = parent.isBlock() || hasOwnLines(beside) ? indentOf(beside.entry) : "";
  if (parent.isBlock()) {
    if (index == 0 && !startsLine(beside.entry))
      return insertText(beside.entry, entry + "\n" + indent);
    return insertLines(parent, index, indent + entry);
  }
  if (!hasOwnLines(beside))
    return index == 0 ? insertText(beside.entry, entry + ", ")
                      : insertText(beside.span.end, ", " + entry);
  const bool needsComma = index == 0 || commaAfter(beside);
  if (!needsComma) insertText(beside.span.end, ",");
  insertLines(parent, index, indent + entry + (needsComma ? "," : ""));
}

/// The lines have no line ending at their end.
void Layout::insertLines(const Written& parent, std::size_t index, const std::string& lines,
                         TextSpan copied) {
  const std::size_t at = index > 0 ? lineEnd(parent.items[index - 1].span.end)
                                   : linesWithComments(parent.items.front()).start;
  splices_->push_back({{at, at}, index > 0 ? "\n" + lines : lines, copied});
  if (index == 0) insertText(at, "\n");
}

void Layout::copyLines(const Written& item, const Written& list, std::size_t index) {
  const TextSpan span = linesWithComments(item);
  const std::string from = indentOf(item.entry);
  const std::string to = indentOf(list.items.front().entry);
  std::string lines;
  for (const std::string_view line : split(text_.substr(span.start, span.end - span.start), '\n')) {
    lines += lines.empty() ? "" : "\n";
    lines += !line.empty() && line.starts_with(from) ? to + std::string(line.substr(from.size()))
                                                     : std::string(line);
  }
  insertLines(list, index, lines);
}

void Layout::removeLines(const TextSpan& lines) {
  if (lines.end < text_.size()) return replaceText({lines.start, lines.end + 1}, "");
  replaceText({lines.start > 0 ? lines.start - 1 : 0, lines.end}, "");
}

void Layout::removeFromBrackets(const Written& parent, std::size_t index) {
  const Written& item = parent.items[index];
  const std::optional<std::size_t> comma = commaAfter(item);
  const std::optional<std::size_t> lastComma =
      !comma && index > 0 ? commaAfter(parent.items[index - 1]) : std::nullopt;
  if (lastComma) replaceText({*lastComma, *lastComma + 1}, "");
  if (hasOwnLines(item)) return removeLines({lineStart(item.entry), lineEnd(item.span.end)});
  if (!comma)
    return replaceText(
        {startsLine(item.entry) ? item.entry : spacesBefore(item.entry), item.span.end}, "");
  const std::size_t next = skipSpaces(*comma + 1);
  const bool isLast = endsLine(next);
  const bool isOnOneLine = *comma < endWithComma(item);
  replaceText({isLast && isOnOneLine ? spacesBefore(item.entry) : item.entry,
               isOnOneLine ? *comma : item.span.end},
              "");
  replaceText({*comma, isLast ? *comma + 1 : next}, "");
}

std::string Layout::commentLinesOf(const Written& item, std::size_t end) const {
  std::string lines;
  for (const TextSpan& comment : commentsIn(text_, item, item.entry, end))
    lines += fmt::format("{}{}\n", indentOf(skipSpaces(lineStart(item.entry))),
                         text_.substr(comment.start, comment.end - comment.start));
  return lines;
}

void Layout::remove(const Written* grandparent, const Written& parent, std::size_t index,
                    Comments comments) {
  const Written& item = parent.items[index];
  const bool isAlone = hasOwnLines(item);
  const std::size_t start = lineStart(item.entry);
  const std::size_t end = isAlone || parent.isBlock() ? lineEnd(item.span.end) : item.span.end;
  if (comments == Comments::allStay && start > 0) {
    // They go at the end of the line before, which no removal below touches.
    const std::string lines = "\n" + commentLinesOf(item, end);
    insertText(start - 1, lines.substr(0, lines.size() - 1));
  } else if (comments == Comments::allStay) {
    insertText(0, commentLinesOf(item, end));
  }
  if (parent.isFlow()) return removeFromBrackets(parent, index);
  if (parent.items.size() == 1) {
    const std::string empty = parent.keys.empty() ? "[]" : "{}";
    if (grandparent == nullptr || grandparent->form != Written::Form::blockMap)
      return replaceText({item.entry, end}, empty);
    const std::size_t keyEnd =
        std::min(text_.find('#', parent.afterColon), lineEnd(parent.afterColon));
    splices_->insert(splices_->begin(),
                     {{spacesBefore(keyEnd), spacesBefore(keyEnd)}, " " + empty});
  }
  if (isAlone)
    return removeLines(comments == Comments::allGo ? linesWithComments(item)
                                                   : TextSpan{start, end});
  // The entry shares its line with a dash. The next entry takes its place, unless a comment is
  // between.
  const std::size_t next = index + 1 < parent.items.size() ? parent.items[index + 1].entry : end;
  replaceText(
      {item.entry, text_.substr(end, next - end).find('#') == std::string_view::npos ? next : end},
      "");
}

void Layout::replaceEntry(const Written& map, std::size_t index, const YamlValue& with) {
  const Written& item = map.items[index];
  std::string entries;
  for (std::size_t n = 0; n < with.keys.size(); ++n) {
    if (n > 0) entries += map.isBlock() ? "\n" + indentOf(item.entry) : ", ";
    entries += fmt::format("{}: {}", style_.key(with.keys[n]), style_.flow(with.items[n]));
  }
  replaceText({item.entry, item.span.end}, entries);
}

void Layout::move(const Written& list, std::size_t from, std::size_t to) {
  const bool hasLines =
      std::ranges::all_of(list.items, [&](const Written& item) { return hasOwnLines(item); });
  if (list.isBlock() && hasLines) {
    const TextSpan lines = linesWithComments(list.items[from]);
    insertLines(list, to > from ? to + 1 : to, "", lines);
    return replaceText(to > from || lines.start == 0 ? TextSpan{lines.start, lines.end + 1}
                                                     : TextSpan{lines.start - 1, lines.end},
                       "");
  }
  // Each place in the list gets the text of the item that moves there, so all commas stay.
  for (std::size_t n = std::min(from, to); n <= std::max(from, to); ++n) {
    const Written& old = list.items[n];
    const Written& moved = list.items[n == to ? from : to > from ? n + 1 : n - 1];
    const auto entryOf = [&](const Written& item) {
      return TextSpan{hasLines ? linesWithComments(item).start : item.entry, item.span.end};
    };
    const auto remarkOf = [&](const Written& item) {
      return TextSpan{endWithComma(item), lineEnd(item.span.end)};
    };
    splices_->push_back({entryOf(old), "", entryOf(moved)});
    if (hasLines) splices_->push_back({remarkOf(old), "", remarkOf(moved)});
  }
}

}  // namespace marble3d
