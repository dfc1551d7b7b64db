#include "io/files/csv_rows.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/document/yaml_repair.h"

namespace marble3d {

void CsvRows::skipLine() {
  line_ = nextLine_++;
  rest_.remove_prefix(std::min(peekLine().size() + 1, rest_.size()));
}

CsvRow CsvRows::next() {
  enum class Cell : std::uint8_t { blank, plain, quoted, closed };
  line_ = nextLine_++;
  hadStrayQuote_ = false;
  CsvRow row(1);
  Cell cell = Cell::blank;
  std::size_t used = 0;
  while (used < rest_.size()) {
    const char letter = rest_[used++];
    if (cell == Cell::quoted) {
      const bool closes = letter == '"' && rest_.substr(used, 1) != "\"";
      if (closes) cell = Cell::closed;
      if (!closes) row.back() += letter;
      used += letter == '"' && !closes ? 1 : 0;
      nextLine_ += letter == '\n' ? 1 : 0;
    } else if (letter == '\n') {
      break;
    } else if (letter == separator_) {
      if (separator_ != ' ' || cell != Cell::blank) row.emplace_back();
      cell = Cell::blank;
    } else if (letter == '"' && cell == Cell::blank) {
      cell = Cell::quoted;
    } else {
      row.back() += letter;
      if (letter == ' ' || letter == '\t') continue;
      hadStrayQuote_ = hadStrayQuote_ || cell == Cell::closed;
      cell = Cell::plain;
    }
  }
  rest_.remove_prefix(used);
  hadStrayQuote_ = hadStrayQuote_ || cell == Cell::quoted;
  for (std::string& text : row) text = std::string(withoutCurlyQuotes(trim(text)));
  return row;
}

}  // namespace marble3d
