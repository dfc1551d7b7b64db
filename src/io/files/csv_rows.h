#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

using CsvRow = std::vector<std::string>;

/// Takes rows from the front of a text. A quoted cell may hold separators and line breaks.
class CsvRows {
 public:
  CsvRows(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// The next line as it stands, or nothing at the end.
  [[nodiscard]] std::string_view peekLine() const { return rest_.substr(0, rest_.find('\n')); }
  [[nodiscard]] bool isAtEnd() const { return rest_.empty(); }
  void skipLine();

  /// The cells are trimmed. Runs of spaces are one separator, and make no empty cells.
  CsvRow next();

  /// Where the last row or skipped line began, from 1.
  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] char separator() const { return separator_; }
  /// Whether the last row had a quote that was never closed, or more text after a closing one.
  [[nodiscard]] bool hadStrayQuote() const { return hadStrayQuote_; }

 private:
  std::string_view rest_;
  char separator_;
  int line_ = 0;
  int nextLine_ = 1;
  bool hadStrayQuote_ = false;
};

}  // namespace marble3d
