#include "formats/points_csv.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "base/fail.h"
#include "base/text.h"
#include "scene/typing.h"

namespace marble3d {
namespace {

constexpr std::array kSeparators{'\t', ';', ',', '|', ' '};
constexpr int kMostTitleLines = 32;

using Row = std::vector<std::string>;

/// Takes rows from the front of a text. A quoted cell may hold separators and line breaks.
class Rows {
 public:
  Rows(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// The next that is neither blank nor a comment.
  bool next(Row& row) {
    while (!rest_.empty()) {
      line_ = nextLine_++;
      const bool isComment = trim(rest_.substr(0, rest_.find('\n'))).starts_with('#');
      readRow(row);
      if (isComment && row.size() < 3) continue;
      if (std::ranges::any_of(row, [](const auto& cell) { return !cell.empty(); })) return true;
    }
    return false;
  }

  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] bool endedInQuotes() const { return endedInQuotes_; }

 private:
  void readRow(Row& row) {
    row.assign(1, "");
    bool quoted = false;
    bool blank = true;  // So far in this cell, or since its last quote.
    std::size_t used = 0;
    while (used < rest_.size()) {
      const char letter = rest_[used++];
      if (letter == '"' && (quoted || blank)) {
        quoted = !quoted;
        blank = true;
      } else if (letter == '\n' && !quoted) {
        break;
      } else if (letter == separator_ && !quoted) {
        if (separator_ != ' ' || !row.back().empty()) row.emplace_back();
        blank = true;
      } else {
        nextLine_ += letter == '\n' ? 1 : 0;
        blank = blank && letter == ' ';
        row.back() += letter;
      }
    }
    rest_.remove_prefix(used);
    endedInQuotes_ = quoted;
    for (std::string& cell : row) cell = withoutCurlyQuotes(trim(cell));
  }

  std::string_view rest_;
  char separator_;
  int line_ = 0;
  int nextLine_ = 1;
  bool endedInQuotes_ = false;
};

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

struct Table {
  Rows rows;  ///< At the first row of data.
  std::array<std::size_t, 3> columns{0, 1, 2};
  std::size_t width = 3;
};

std::optional<Table> findHeader(Rows rows, const std::string& name) {
  for (Row row; rows.line() < kMostTitleLines && rows.next(row);) {
    Table table{rows, {}, row.size()};
    std::array<std::ptrdiff_t, 3> matches{};
    for (int axis = 0; axis < 3; ++axis) {
      const auto names = [axis](const std::string& cell) { return namesAxis(cell, axis); };
      matches.at(axis) = std::ranges::count_if(row, names);
      table.columns.at(axis) = std::ranges::find_if(row, names) - row.begin();
    }
    if (std::ranges::min(matches) == 0 || row.front() == "#") continue;
    if (std::ranges::max(matches) > 1) {
      refuse("{}:{}:1: two columns name the same axis; rename one", name, rows.line());
    }
    return table;
  }
  return std::nullopt;
}

/// With no header, the data starts at the first row with a number, after any titles.
std::optional<Table> findBareData(Rows rows) {
  Row row;
  for (Rows before = rows; rows.line() < kMostTitleLines && rows.next(row); before = rows) {
    const auto isNumber = [](const std::string& cell) { return readCell(cell).has_value(); };
    if (widthOf(row) == 3 && std::ranges::count_if(row, isNumber) >= 2) return Table{before};
    const bool isTitle = rows.separator() == ' ' ? !isNumber(row.front())
                                                 : widthOf(row) == 1 && !isNumber(row.front());
    if (!isTitle) break;
  }
  return std::nullopt;
}

Table findTable(std::string_view text, const std::string& name) {
  for (const char separator : kSeparators) {
    if (std::optional<Table> table = findHeader({text, separator}, name)) return *table;
  }
  std::optional<Table> earliest;
  for (const char separator : kSeparators) {
    const std::optional<Table> table = findBareData({text, separator});
    if (table && (!earliest || table->rows.line() < earliest->rows.line())) earliest = table;
  }
  if (!earliest) {
    refuse(
        "{}:1:1: no columns x, y and z were found; start with the line 'x,y,z', or give just "
        "three numbers on each line",
        name);
  }
  return *earliest;
}

}  // namespace

std::vector<Vector> parsePoints(std::string_view text, const std::string& name) {
  Table table = findTable(text, name);
  Rows& rows = table.rows;
  std::vector<Vector> points;
  for (Row row; rows.next(row);) {
    // Without the space it may be a spreadsheet's #DIV/0!, which must not be passed over.
    if (row.front().starts_with("# ") && table.columns[0] == 0) continue;
    if (rows.endedInQuotes()) refuse("{}:{}:1: a quote is never closed", name, rows.line());
    if (widthOf(row) > table.width) {
      refuse(
          "{}:{}:1: {} values where {} were expected; if these are decimal commas, write points "
          "or separate the values with semicolons",
          name, rows.line(), widthOf(row), table.width);
    }
    Vector& point = points.emplace_back();
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t column = table.columns.at(axis);
      const std::string cell = column < row.size() ? row[column] : "";
      const std::optional<double> value = readCell(cell);
      if (!value || !std::isfinite(*value)) {
        refuse("{}:{}:{}: {} needs a finite number, not {}", name, rows.line(), column + 1,
               "xyz"[axis], cell.empty() ? "an empty cell" : excerpt(cell));
      }
      if (rows.separator() == ',' && mayGroupThousands(cell)) {
        refuse(
            "{}:{}:{}: the comma in {} may be decimal or for thousands; write a point, or "
            "leave it out",
            name, rows.line(), column + 1, excerpt(cell));
      }
      point[axis] = *value;
    }
  }
  return points;
}

std::string csvCell(std::string_view text) {
  std::string cell(text);
  if (text.find_first_of("=+-@\t\r") == 0) cell.insert(0, "'");
  if (text.find_first_of(",\"\n\r") == std::string_view::npos) return cell;
  std::string quoted = "\"";
  for (const char letter : cell) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace marble3d
