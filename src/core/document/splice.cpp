#include "core/document/splice.h"

#include <algorithm>
#include <map>

#include "core/base/decode_text.h"

namespace marble3d {
namespace {

/// Finds where places in a decoded text lie in the bytes that it came from.
class EncodedText {
 public:
  EncodedText(std::string_view bytes, std::string_view text)
      : bytes_(bytes),
        text_(text),
        encoding_(encodingOf(bytes)),
        crLf_(*encodeText("\r\n", encoding_)) {
    const std::optional<std::string> mark = encodeText("\uFEFF", encoding_);
    while (mark && bytes.substr(first_).starts_with(*mark)) first_ += mark->size();
    if (const std::size_t lineEnd = text.find('\n'); lineEnd != std::string_view::npos) {
      const std::string_view rest = bytes.substr(first_ + sizeOf(text.substr(0, lineEnd)));
      newline_ = rest.starts_with(crLf_)                          ? "\r\n"
                 : rest.starts_with(*encodeText("\r", encoding_)) ? "\r"
                                                                  : "\n";
    }
  }

  /// Replaces each value with the place in the bytes of its key.
  void locate(std::map<std::size_t, std::size_t>& places) const {
    std::size_t inText = 0;
    std::size_t inBytes = first_;
    for (auto& [place, found] : places) {
      while (inText < place) {
        const std::size_t stop = std::min(text_.substr(0, place).find('\n', inText), place);
        inBytes += sizeOf(text_.substr(inText, stop - inText));
        inText = stop;
        if (stop == place) break;
        inBytes += bytes_.substr(inBytes).starts_with(crLf_) ? crLf_.size() : crLf_.size() / 2;
        ++inText;
      }
      found = inBytes;
    }
  }

  [[nodiscard]] std::optional<std::string> encode(std::string_view text) const {
    std::string lines;
    for (const char letter : text)
      lines += letter == '\n' ? newline_ : std::string_view(&letter, 1);
    return encodeText(lines, encoding_);
  }

 private:
  [[nodiscard]] std::size_t sizeOf(std::string_view partOfLine) const {
    return encodeText(partOfLine, encoding_).value().size();
  }

  std::string_view bytes_;
  std::string_view text_;
  TextEncoding encoding_;
  std::string crLf_;
  std::size_t first_ = 0;  ///< After any byte-order marks.
  std::string_view newline_ = "\n";
};

bool isBetweenLetters(std::string_view text, std::size_t place) {
  return place == text.size() || (place < text.size() && !continuesLetter(text[place]));
}

}  // namespace

std::optional<std::string> spliced(std::string_view bytes, std::string_view text, Splices splices) {
  std::ranges::stable_sort(splices, {}, [](const Splice& each) {
    return std::pair(each.removed.start, each.removed.end);
  });
  splices.erase(std::unique(splices.begin(), splices.end(),
                            [](const Splice& a, const Splice& b) {
                              return a == b && a.removed.start < a.removed.end;
                            }),
                splices.end());
  std::map<std::size_t, std::size_t> places;
  for (const auto& [removed, added, copied] : splices) {
    if (removed.end < removed.start || copied.end < copied.start) return std::nullopt;
    for (const std::size_t place : {removed.start, removed.end, copied.start, copied.end}) {
      if (!isBetweenLetters(text, place)) return std::nullopt;
      places[place] = 0;
    }
  }
  const EncodedText encoded(bytes, text);
  encoded.locate(places);

  std::string result;
  std::size_t next = 0;
  for (const auto& [removed, added, copied] : splices) {
    const std::optional<std::string> addedBytes = encoded.encode(added);
    if (!addedBytes || places[removed.start] < next) return std::nullopt;
    result.append(bytes, next, places[removed.start] - next).append(*addedBytes);
    result.append(bytes, places[copied.start], places[copied.end] - places[copied.start]);
    next = places[removed.end];
  }
  return result.append(bytes, next);
}

}  // namespace marble3d
