#pragma once

#include <string>
#include <string_view>

#include "core/base/fail.h"
#include "core/base/geometry.h"
#include "core/base/text.h"
#include "io/host/input_file.h"

namespace marble3d {

/// Reads the words of a mesh file that is text. Its errors name the line.
class WordReader {
 public:
  /// The text must outlive it.
  WordReader(std::string_view text, std::string name) : text_(text), name_(std::move(name)) {}

  /// The next word on this line. Empty at the end of the line, or at a comment.
  std::string_view wordOnLine() {
    skipBlanks();
    const std::size_t start = at_;
    if (at_ < text_.size() && text_[at_] == '#') return {};
    while (at_ < text_.size() && !isBlank(text_[at_]) && text_[at_] != '\n' && !isContinued())
      ++at_;
    return text_.substr(start, at_ - start);
  }

  /// Empty at the end of the text.
  std::string_view word() {
    std::string_view found = wordOnLine();
    while (found.empty() && nextLine()) found = wordOnLine();
    return found;
  }

  std::string_view restOfLine() {
    const std::size_t start = std::exchange(at_, std::min(text_.find('\n', at_), text_.size()));
    const std::string_view line = text_.substr(start, at_ - start);
    return trim(line.substr(0, line.find('\r')));
  }

  /// False at the end of the text.
  bool nextLine() {
    restOfLine();
    return at_ < text_.size() && ++at_ < text_.size();
  }

  [[nodiscard]] double toNumber(std::string_view word) const {
    const std::optional<double> number = parseNumber(word);
    if (!number)
      refuseHere(word.empty() ? "a number is missing"
                              : fmt::format("{} is not a number", excerpt(word)));
    return *number;
  }

  [[noreturn]] void refuseHere(std::string_view why) const {
    refuse("{}:{}: {}", name_, 1 + std::count(text_.begin(), text_.begin() + at_, '\n'), why);
  }

  /// What has not been read.
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }

 private:
  static bool isBlank(char letter) {
    return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\0';
  }

  [[nodiscard]] bool isContinued() const {
    return text_[at_] == '\\' && text_.substr(at_).starts_with("\\\n");
  }

  void skipBlanks() {
    while (at_ < text_.size() && (isBlank(text_[at_]) || isContinued()))
      at_ += isContinued() ? 2 : 1;
  }

  std::string_view text_;
  std::string name_;
  std::size_t at_ = 0;
};

}  // namespace marble3d
