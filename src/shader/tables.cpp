#include "shader/tables.h"

#include <fmt/format.h>

#include <algorithm>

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

bool holdsFloats(const Column& column) {
  return column.type == Type::number || column.type == Type::vector;
}

/// With no zero beside its point. Tables are most of a shader's text.
std::string shortLiteral(double number) {
  std::string text = numberLiteral(number);
  const std::size_t first = text[0] == '-' ? 1 : 0;
  if (text.ends_with(".0")) return text.substr(0, text.size() - 1);
  return text[first] == '0' ? text.erase(first, 1) : text;
}

}  // namespace

Tables::Tables(const tracing::Program& program, const Language& language, std::string prefix)
    : program_(&program), language_(&language), prefix_(std::move(prefix)) {
  // The vectors go first, so that numbers fill the lanes that they leave.
  for (const bool vectors : {true, false}) {
    for (const tracing::Function& function : program.functions) {
      for (const tracing::Instruction& instruction : function.code) {
        if (instruction.op == tracing::Op::lookUp && (instruction.type == Type::vector) == vectors)
          add(instruction.link);
      }
    }
  }
}

void Tables::add(int column) {
  if (places_.contains(column)) return;
  const Column& own = program_->columns[column];
  auto table = std::ranges::find_if(tables_, [&](const Columns& other) {
    return !language_->wideType.empty() && holdsFloats(own) && holdsFloats(*other[0]) &&
           other[0]->rows.size() == own.rows.size() && lanesOf(other) + lanesOf(own) <= kLanes;
  });
  if (table == tables_.end()) table = tables_.emplace(table);
  places_[column] = {static_cast<std::size_t>(table - tables_.begin()), lanesOf(*table)};
  table->push_back(&own);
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
  std::string whole = spell(language_->tableRow, "", nameOf(table), row);
  if (tables_[table].size() == 1) return whole;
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

std::string Tables::declarations() const {
  std::string text;
  for (std::size_t n = 0; n < tables_.size(); ++n) {
    std::vector<std::string> rows;
    while (rows.size() < tables_[n][0]->rows.size()) rows.push_back(rowOf(tables_[n], rows.size()));
    text += spell(language_->table, typeOf(tables_[n]), nameOf(n),
                  fmt::format("{}", fmt::join(rows, ", ")), rows.size());
    text += '\n';
  }
  return text;
}

std::size_t Tables::rowCount() const {
  std::size_t rows = 0;
  for (const Columns& table : tables_) rows += table[0]->rows.size();
  return rows;
}

}  // namespace marble3d::shader
