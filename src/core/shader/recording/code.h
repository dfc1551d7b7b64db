// A shader in no language yet: functions, each a flat list of instructions.
#pragma once

#include <marble3d/types.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d::tracing {

/// The place of an instruction in its function, which stands for its value.
using Id = int;

enum class Type : std::uint8_t { nothing, number, vector, bits, truth, index, texture, picture };

enum class Op : std::uint8_t {
  // Values that have a name.
  input,     ///< A parameter.
  inOut,     ///< A parameter that is written to.
  variable,  ///< Starts as its operand.
  copy,      ///< A snapshot of the operand's current value.

  // Values that depend on their operands alone. Most are those of math/number.h.
  constant,
  add,
  subtract,
  multiply,
  divide,
  less,
  lessOrEqual,
  equal,
  both,
  exclusiveOr,
  shiftLeft,
  shiftRight,
  min,
  max,
  abs,
  floor,
  round,
  sqrt,
  decay,
  inverseSqrt,
  inverseCbrt,
  saturate,
  smoothstep,
  select,
  toBits,
  toNumber,
  toIndex,
  compose,
  x,
  y,
  z,
  dot,
  cross,
  length,
  lookUp,  ///< A row of the column `link`.
  inkColor,
  inkOpacity,
  readTexture,
  readAlpha,
  readTexel,  ///< Of a picture, at a whole column and row, unfiltered.
  dFdx,
  dFdy,

  call,  ///< Calls the function `link`.

  // Statements.
  assign,
  result,
  comment,  ///< The text `link`.
  breakUnless,
  ifTrue,
  otherwise,
  loop,
  repeat,  ///< Counts up to its first operand, while any second one is above zero.
  end,
};

struct Instruction {
  Op op;
  Type type = Type::nothing;
  std::vector<Id> operands{};
  /// A constant's value. A scalar constant fills all three components.
  Vector value = Vector::Zero();
  int link = 0;
  std::uint64_t written = 0;  ///< A bit for each operand that it writes to.
  std::string_view name{};    ///< For people, if it has one.

  [[nodiscard]] bool isParameter() const { return op == Op::input || op == Op::inOut; }
  [[nodiscard]] bool isMutable() const { return op == Op::inOut || op == Op::variable; }
  [[nodiscard]] bool isPure() const { return op >= Op::constant && op <= Op::call && written == 0; }
  [[nodiscard]] bool isDerivative() const { return op == Op::dFdx || op == Op::dFdy; }
  [[nodiscard]] bool isLoop() const { return op == Op::loop || op == Op::repeat; }
  [[nodiscard]] bool opensBlock() const { return op == Op::ifTrue || isLoop(); }

  [[nodiscard]] bool writes(std::size_t operand) const {
    return operand < 64 && (written >> operand & 1U) != 0;
  }
  [[nodiscard]] std::vector<Id> targets() const {
    std::vector<Id> ids;
    for (std::size_t n = 0; n < operands.size(); ++n) {
      if (writes(n)) ids.push_back(operands[n]);
    }
    return ids;
  }
};

using Code = std::vector<Instruction>;

inline Id append(Code& code, Instruction instruction) {
  code.push_back(std::move(instruction));
  return static_cast<Id>(code.size()) - 1;
}

inline Instruction constantOf(Type type, const Vector& value) {
  return {.op = Op::constant, .type = type, .value = value};
}

/// The instruction with each operand replaced by its entry in `newIds`.
inline Instruction renumbered(Instruction instruction, const std::vector<Id>& newIds) {
  for (Id& operand : instruction.operands) operand = newIds[operand];
  return instruction;
}

/// Constants that are looked up by row.
struct Column {
  Type type = Type::number;
  std::vector<Vector> rows{};
  bool isOfPage = false;  ///< It has only the rows for some turns of a loop.

  bool operator==(const Column&) const = default;
};

struct Function {
  std::string name;
  Code code;  ///< Parameters come first.
  Type result = Type::nothing;
  bool isEntry = false;  ///< It is called from outside, so its name and parameters are fixed.
};

struct Program {
  std::vector<Function> functions;  ///< Each calls only those before it.
  std::vector<Column> columns;
  std::vector<std::string> comments;

  /// The place of a column, which is added if it is new.
  int place(const Column& column) {
    const auto found = std::find(columns.begin(), columns.end(), column);
    if (found != columns.end()) return static_cast<int>(found - columns.begin());
    columns.push_back(column);
    return static_cast<int>(columns.size()) - 1;
  }
};

}  // namespace marble3d::tracing
