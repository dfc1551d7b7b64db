#include "io/files/points_csv.h"

#include <marble3d/files.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/files/csv_rows.h"
#include "io/host/input_file.h"

namespace marble3d {
namespace {

constexpr std::array kSeparators{'\t', ';', ',', '|', ' '};
constexpr int kMostTitleLines = 32;

using Row = CsvRow;

/// The cells up to the last that is not empty.
std::size_t widthOf(const Row& row) {
  const auto last =
      std::find_if(row.rbegin(), row.rend(), [](const auto& cell) { return !cell.empty(); });
  return row.rend() - last;
}

bool namesAxis(std::string_view cell, int axis) {
  // A header may be commented out, and may give units, as in "# x (mm)".
  if (cell.starts_with('#')) cell.remove_prefix(1);
  const std::string name = lowercase(trim(cell.substr(0, cell.find_first_of("(["))));
  const char letter = "xyz"[axis];
  return name == std::string(1, letter) || name == fmt::format("points:{}", axis) ||
         name == fmt::format("points_{}", axis) || name == fmt::format("points_{}", letter);
}

std::optional<double> readCell(std::string cell) {
  if (std::ranges::count(cell, ',') == 1) cell[cell.find(',')] = '.';
  return parseNumber(cell);
}

/// What spreadsheets and R write in place of a number: #N/A, #DIV/0!, #WERT!, NA.
bool marksMissingValue(std::string_view word) {
  const bool hasSmallLetter =
      std::ranges::any_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
  const bool hasCapital = lowercase(word) != word;
  if (word.starts_with('#')) return hasCapital && !hasSmallLetter;
  return std::ranges::count(std::array{"na", "n/a", "null"}, lowercase(word)) > 0;
}

/// Whether a line is mostly values, however they are separated.
bool looksLikeData(std::string_view line) {
  const std::vector<std::string_view> words = wordsOf(line, " \t,;|\"");
  const auto isValue = [](std::string_view word) {
    return parseNumber(word) || marksMissingValue(word);
  };
  return 2 * std::ranges::count_if(words, isValue) > std::ssize(words);
}

bool isComment(std::string_view line) {
  line = trim(line);
  if (!line.starts_with('#')) return false;
  const std::string_view first = line.substr(0, line.find_first_of(" \t,;|"));
  if (line == "#" || line.starts_with("# ")) return true;
  return !marksMissingValue(first) && !looksLikeData(line) && !looksLikeData(line.substr(1));
}

struct Table {
  CsvRows rows;  ///< At the first row of data.
  std::array<std::size_t, 3> columns{0, 1, 2};
  std::size_t width = 3;
};

/// The table under the next line, if that is a header.
std::optional<Table> tableUnderHeader(CsvRows rows, const std::string& name) {
  const bool wasComment = isComment(rows.peekLine());
  Row row = rows.next();
  if (rows.separator() == ' ') {
    // Neither the mark of a comment nor units are columns.
    std::erase_if(row, [](const std::string& cell) {
      return cell.empty() || cell == "#" || cell.starts_with('(') || cell.starts_with('[');
    });
  }
  Table table{rows, {}, row.size()};
  std::array<std::ptrdiff_t, 3> matches{};
  for (int axis = 0; axis < 3; ++axis) {
    const auto names = [axis](const std::string& cell) { return namesAxis(cell, axis); };
    matches.at(axis) = std::ranges::count_if(row, names);
    table.columns.at(axis) = std::ranges::find_if(row, names) - row.begin();
  }
  if (std::ranges::min(matches) == 0) return std::nullopt;
  if (std::ranges::max(matches) > 1) {
    refuse("{}:{}:1: two columns name the same axis; rename one", name, rows.line());
  }
  // A sentence may mention x, y and z too.
  while (!rows.isAtEnd() && (trim(rows.peekLine()).empty() || isComment(rows.peekLine())))
    rows.skipLine();
  const bool isSentence = rows.separator() == ' ' && table.width > 3 && widthOf(rows.next()) <= 3;
  if (isSentence && std::ranges::is_sorted(table.columns) && wasComment) return std::nullopt;
  return table;
}

/// A title is passed over, so it must not be a header that puts an axis elsewhere.
bool namesAxisOutOfPlace(std::string_view line) {
  std::vector<std::string_view> words = wordsOf(line, " \t,;|\"#");
  for (int column = 0; column < 3 && words.size() == 3; ++column) {
    if (namesAxis(words[column], (column + 1) % 3) || namesAxis(words[column], (column + 2) % 3))
      return true;
  }
  return false;
}

/// The table starts at a header or at the first line of values. Titles may come before either.
Table findTable(std::string_view text, const std::string& name) {
  std::vector<CsvRows> readings;
  readings.reserve(kSeparators.size());
  for (const char separator : kSeparators) readings.emplace_back(text, separator);
  int doubtfulLine = 0;
  int line = 1;
  for (int titles = 0; titles < kMostTitleLines && !readings[0].isAtEnd(); ++line) {
    const std::string_view next = readings[0].peekLine();
    for (const CsvRows& rows : readings) {
      if (std::optional<Table> table = tableUnderHeader(rows, name)) return *table;
    }
    if (!isComment(next) && looksLikeData(next)) {
      for (const CsvRows& rows : readings) {
        const Row row = CsvRows(rows).next();
        const auto isNumber = [](const std::string& cell) { return readCell(cell).has_value(); };
        if (doubtfulLine == 0 && widthOf(row) == 3 && std::ranges::count_if(row, isNumber) >= 2)
          return {rows};
      }
      if (doubtfulLine == 0) doubtfulLine = line;
      break;
    }
    const bool hasColumns = !isComment(next) && wordsOf(next, "\t,;|").size() >= 3;
    if (doubtfulLine == 0 && (hasColumns || namesAxisOutOfPlace(next))) doubtfulLine = line;
    titles += trim(next).empty() || isComment(next) ? 0 : 1;
    for (CsvRows& rows : readings) rows.skipLine();
  }
  refuse(
      "{}:{}:1: no columns x, y and z were found; start with the line 'x,y,z', or give just three "
      "numbers on each line",
      name, std::max(doubtfulLine, 1));
}

/// "1,234" and "1.234" may have decimals or thousands. The file's other numbers tell which.
class DecimalMarks {
 public:
  explicit DecimalMarks(char separator) : separator_(separator) {}

  void see(const std::string& cell, int line, std::size_t column) {
    const std::size_t at = cell.find_first_of(",.");
    if (at == std::string::npos) return;
    Mark& mark = cell[at] == ',' ? comma_ : point_;
    std::string withComma = cell;
    withComma[at] = ',';
    const bool isDoubtful = mayGroupThousands(withComma);
    mark.isDecimal = mark.isDecimal || !isDoubtful;
    if (isDoubtful && mark.doubt.empty())
      mark.doubt = fmt::format("{}:{}: the {} in {}", line, column + 1,
                               cell[at] == ',' ? "comma" : "point", excerpt(cell));
  }

  void check(const std::string& name) const {
    const bool hasPoints = point_.isDecimal || !point_.doubt.empty();
    // Semicolons are what spreadsheets write where the comma is decimal.
    const bool commasAreDecimal = separator_ != ',' && (comma_.isDecimal || separator_ == ';');
    const std::string& doubt = !comma_.doubt.empty() && (hasPoints || !commasAreDecimal)
                                   ? comma_.doubt
                               : comma_.isDecimal && !point_.isDecimal ? point_.doubt
                                                                       : std::string();
    if (!doubt.empty()) {
      refuse(
          "{}:{} may be decimal or for thousands; write decimals with points, and use no thousands "
          "separators",
          name, doubt);
    }
  }

 private:
  struct Mark {
    bool isDecimal = false;  ///< In some number it can be nothing else.
    std::string doubt;       ///< The first place where it could be either.
  };

  char separator_;
  Mark comma_;
  Mark point_;
};

bool holdsPoint(std::string_view line, const Table& table) {
  const Row row = CsvRows(line, table.rows.separator()).next();
  return std::ranges::any_of(table.columns, [&](std::size_t column) {
    return row.size() >= 3 && column < row.size() && readCell(row[column]);
  });
}

void checkShape(const Row& row, const Table& table, const std::string& name) {
  const CsvRows& rows = table.rows;
  if (rows.hadStrayQuote()) {
    refuse("{}:{}:1: a quote is never closed, or closes in the middle of a cell", name,
           rows.line());
  }
  if (widthOf(row) > table.width) {
    refuse(
        "{}:{}:1: {} values where {} were expected; if these are decimal commas, write points "
        "or separate the values with semicolons",
        name, rows.line(), widthOf(row), table.width);
  }
  // Spaces cannot show which value it is that is missing.
  if (rows.separator() == ' ' && widthOf(row) < table.width) {
    refuse("{}:{}:1: {} values where {} were expected", name, rows.line(), widthOf(row),
           table.width);
  }
}

}  // namespace

std::vector<Vector> parsePoints(std::string_view text, const std::string& name) {
  Table table = findTable(text, name);
  CsvRows& rows = table.rows;
  DecimalMarks marks(rows.separator());
  std::vector<Vector> points;
  while (!rows.isAtEnd()) {
    // Where the first column is not an axis, a whole row may start with '#', as in "# 7".
    const std::string_view line = rows.peekLine();
    if (isComment(line) && (std::ranges::min(table.columns) == 0 || !holdsPoint(line, table))) {
      rows.skipLine();
      continue;
    }
    const Row row = rows.next();
    if (widthOf(row) == 0) continue;
    checkShape(row, table, name);
    Vector& point = points.emplace_back();
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t column = table.columns.at(axis);
      const std::string cell = column < row.size() ? row[column] : "";
      const std::optional<double> value = readCell(cell);
      if (!value || !std::isfinite(*value)) {
        refuse("{}:{}:{}: {} needs a finite number, not {}", name, rows.line(), column + 1,
               "xyz"[axis], cell.empty() ? "an empty cell" : excerpt(cell));
      }
      marks.see(cell, rows.line(), column);
      point[axis] = *value;
    }
  }
  marks.check(name);
  return points;
}

std::vector<Vector> readPoints(const std::filesystem::path& file) {
  return parsePoints(readText(file, limits::kPointsBytes), utf8Of(file));
}

std::vector<Vector> readPoints(std::istream& stream, const std::string& name) {
  return parsePoints(readText(stream, name, limits::kPointsBytes), name);
}

}  // namespace marble3d
