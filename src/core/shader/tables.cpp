#include "core/shader/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

namespace marble3d::shader {
namespace {

using tracing::Column;
using tracing::Type;

constexpr int kLanes = 4;

int lanesOf(const Column& column) { return column.type == Type::vector ? 3 : 1; }

int lanesOf(const std::vector<const Column*>& table) {
  int lanes = 0;
  for (const Column* column : table) lanes += lanesOf(*column);
  return lanes;
}

/// A row of three numbers takes the room of four.
std::size_t bytesOf(const std::vector<const Column*>& table) {
  const unsigned lanes = std::bit_ceil(static_cast<unsigned>(lanesOf(table)));
  return table[0]->rows.size() * lanes * kWideRowBytes / kLanes;
}

/// At most what a function's variables and loop counters take.
std::size_t bytesOfVariables(const tracing::Function& function) {
  return kWideRowBytes * std::ranges::count_if(function.code, [](const tracing::Instruction& own) {
           return own.op == tracing::Op::variable || own.op == tracing::Op::repeat;
         });
}

bool holdsFloats(const Column& column) {
  return column.type == Type::number || column.type == Type::vector;
}

/// Formats a number with no needless zero beside the decimal point. Tables are most of a shader's
/// text.
std::string shortLiteral(double number) {
  std::string text = numberLiteral(number);
  const std::size_t first = text[0] == '-' ? 1 : 0;
  if (text.ends_with(".0")) return text.substr(0, text.size() - 1);
  return text[first] == '0' ? text.erase(first, 1) : text;
}

/// An expression for the row called `row`, among those that start at the row `first`.
std::string selection(const Language& language, std::span<const std::string> rows,
                      std::size_t first) {
  if (rows.size() == 1) return rows[0];
  const std::size_t half = rows.size() / 2;
  return fmt::format(fmt::runtime(language.spellings.at(tracing::Op::select).pattern),
                     fmt::arg("a", fmt::format("row < {}", first + half)),
                     fmt::arg("b", selection(language, rows.first(half), first)),
                     fmt::arg("c", selection(language, rows.subspan(half), first + half)));
}

/// Statements that return the same. Mesa misreads a long switch, and wgpu is some thirty times
/// slower with a constant array. Selecting among a few rows costs less than branching.
std::string bisection(const Language& language, std::span<const std::string> rows,
                      std::size_t first, int depth) {
  constexpr std::size_t kMostSelected = 16;
  const std::string indent(2 * static_cast<std::size_t>(depth), ' ');
  if (rows.size() <= kMostSelected)
    return fmt::format("{}return {};\n", indent, selection(language, rows, first));
  const std::size_t half = rows.size() / 2;
  return fmt::format("{0}if (row < {1}) {{\n{2}{0}}} else {{\n{3}{0}}}\n", indent, first + half,
                     bisection(language, rows.first(half), first, depth + 1),
                     bisection(language, rows.subspan(half), first + half, depth + 1));
}

}  // namespace

Tables::Tables(const tracing::Program& program, const Language& language, std::string prefix,
               std::size_t inkBytes)
    : program_(&program), language_(&language), prefix_(std::move(prefix)) {
  // The vectors go first, so that numbers fill the lanes that they leave.
  for (const bool vectors : {true, false}) {
    for (const tracing::Function& function : program.functions) {
      for (const tracing::Instruction& instruction : function.code) {
        if (instruction.op == tracing::Op::lookUp && (instruction.type == Type::vector) == vectors)
          add(instruction.link, function);
      }
    }
  }
  if (const std::optional<TableRoom>& room = language.tableRoom)
    fitInto(room->globalBytes - std::min(inkBytes, room->globalBytes), room->localBytes);
}

void Tables::add(int column, const tracing::Function& reader) {
  if (places_.contains(column)) return;
  const Column& own = program_->columns[column];
  const tracing::Function* page = own.isOfPage ? &reader : nullptr;
  auto table = std::ranges::find_if(tables_, [&](const Table& other) {
    const Column& first = *other.columns[0];
    return other.page == page && !language_->wideType.empty() && holdsFloats(own) &&
           holdsFloats(first) && first.rows.size() == own.rows.size() &&
           lanesOf(other.columns) + lanesOf(own) <= kLanes;
  });
  if (table == tables_.end()) table = tables_.insert(table, {{}, page});
  places_[column] = {static_cast<std::size_t>(table - tables_.begin()), lanesOf(table->columns)};
  table->columns.push_back(&own);
}

std::set<std::size_t> Tables::tablesReadBy(const tracing::Function& function) const {
  std::set<std::size_t> read;
  for (const tracing::Instruction& instruction : function.code) {
    if (instruction.op == tracing::Op::lookUp) read.insert(places_.at(instruction.link).table);
  }
  return read;
}

/// The smallest tables stay global. Each of the rest is local if all its readers have room for it,
/// or else a function, which is the slowest.
void Tables::fitInto(std::size_t globalBytes, std::size_t localBytes) {
  std::vector<std::vector<std::size_t>> readers(tables_.size());
  std::vector<std::size_t> room;
  for (const tracing::Function& function : program_->functions) {
    for (const std::size_t table : tablesReadBy(function)) readers[table].push_back(room.size());
    room.push_back(localBytes - std::min(bytesOfVariables(function), localBytes));
  }
  std::vector<std::size_t> order(tables_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t n) { return bytesOf(tables_[n].columns); });
  for (const std::size_t n : order) {
    Table& table = tables_[n];
    const std::size_t bytes = bytesOf(table.columns);
    if (table.page == nullptr && bytes <= globalBytes) {
      globalBytes -= bytes;
    } else if (std::ranges::all_of(readers[n], [&](std::size_t at) { return bytes <= room[at]; })) {
      table.storage = Storage::local;
      for (const std::size_t reader : readers[n]) room[reader] -= bytes;
    } else {
      table.storage = Storage::function;
    }
  }
}

std::string Tables::nameOf(std::size_t table) const {
  return fmt::format("{}table{}", prefix_, table + 1);
}

std::string Tables::typeOf(const Columns& table) const {
  if (table.size() == 1) return std::string(language_->types.at(table[0]->type));
  return spell(language_->wideType, "", "", "", lanesOf(table));
}

std::string Tables::read(int column, std::string_view row) const {
  const auto [table, lane] = places_.at(column);
  const bool isCalled = tables_[table].storage == Storage::function;
  std::string whole =
      spell(isCalled ? "{name}({value})" : language_->tableRow, "", nameOf(table), row);
  if (tables_[table].columns.size() == 1) return whole;
  return fmt::format("{}.{}", whole,
                     std::string_view("xyzw").substr(lane, lanesOf(program_->columns[column])));
}

std::string Tables::rowOf(const Columns& table, std::size_t row) const {
  if (!holdsFloats(*table[0])) return literalOf(*language_, table[0]->type, table[0]->rows[row]);
  std::vector<std::string> numbers;
  for (const Column* column : table) {
    for (int lane = 0; lane < lanesOf(*column); ++lane)
      numbers.push_back(shortLiteral(column->rows[row][lane]));
  }
  if (numbers.size() == 1) return numbers[0];
  return fmt::format("{}({})", typeOf(table), fmt::join(numbers, ","));
}

std::string Tables::declarationOf(std::size_t table) const {
  const Columns& columns = tables_[table].columns;
  std::vector<std::string> rows;
  while (rows.size() < columns[0]->rows.size()) rows.push_back(rowOf(columns, rows.size()));
  const std::string type = typeOf(columns);
  const std::string list = fmt::format("{}", fmt::join(rows, ", "));
  const std::optional<TableRoom>& room = language_->tableRoom;
  if (!room || tables_[table].storage == Storage::global)
    return spell(language_->table, type, nameOf(table), list, rows.size());
  if (tables_[table].storage == Storage::local)
    return spell(room->constant, type, nameOf(table) + "Rows", list, rows.size());
  return spell(room->function, type, nameOf(table), bisection(*language_, rows, 0, 1));
}

std::string Tables::declarations() const {
  std::string text;
  for (std::size_t n = 0; n < tables_.size(); ++n) text += declarationOf(n) + '\n';
  return text;
}

std::vector<std::string> Tables::localsOf(const tracing::Function& function) const {
  std::vector<std::string> statements;
  for (const std::size_t table : tablesReadBy(function)) {
    if (tables_[table].storage != Storage::local) continue;
    statements.push_back(spell(language_->variable, "", nameOf(table), nameOf(table) + "Rows"));
  }
  return statements;
}

std::size_t Tables::rowCount() const {
  std::size_t rows = 0;
  for (const Table& table : tables_) rows += table.columns[0]->rows.size();
  return rows;
}

bool Tables::allFit() const {
  return std::ranges::count(tables_, Storage::function, &Table::storage) == 0;
}

}  // namespace marble3d::shader
