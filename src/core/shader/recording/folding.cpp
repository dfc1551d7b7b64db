#include "core/shader/recording/folding.h"

#include <algorithm>

#include "core/math/functions.h"

namespace marble3d::tracing {
namespace {

std::optional<double> ofBits(Op op, std::uint32_t a, std::uint32_t b) {
  switch (op) {
    case Op::add:
      return a + b;
    case Op::multiply:
      return a * b;
    case Op::exclusiveOr:
      return a ^ b;
    case Op::shiftLeft:
      return a << b;
    case Op::shiftRight:
      return a >> b;
    case Op::toNumber:
      return math::toNumber(a);
    default:
      return std::nullopt;
  }
}

double truth(bool holds) { return holds ? 1 : 0; }

std::optional<double> ofNumbers(Op op, double a, double b) {
  switch (op) {
    case Op::divide:
      return a / b;
    case Op::less:
      return truth(a < b);
    case Op::lessOrEqual:
      return truth(a <= b);
    case Op::equal:
      return truth(a == b);
    case Op::both:
      return a * b;
    case Op::min:
      return math::min(a, b);
    case Op::max:
      return math::max(a, b);
    case Op::abs:
      return math::abs(a);
    case Op::floor:
      return math::floor(a);
    case Op::round:
      return math::round(a);
    case Op::sqrt:
      return math::sqrt(a);
    case Op::decay:
      return math::decay(a);
    case Op::inverseSqrt:
      return math::inverseSqrt(a);
    case Op::inverseCbrt:
      return math::inverseCbrt(a);
    case Op::saturate:
      return math::saturate(a);
    case Op::smoothstep:
      return math::smoothstep(a);
    case Op::toBits:
      return math::toBits(a);
    case Op::toIndex:
      return a;
    case Op::dFdx:
    case Op::dFdy:
      return 0;
    default:
      return std::nullopt;
  }
}

std::optional<Vector> everyPart(std::optional<double> number) {
  if (!number) return std::nullopt;
  return Vector::Constant(*number);
}

std::optional<Vector> ofConstants(const Instruction& instruction, const Code& code) {
  const Instruction& first = code[instruction.operands.front()];
  const Vector& a = first.value;
  const Vector& b = code[instruction.operands.back()].value;
  if (first.type == Type::bits)
    return everyPart(ofBits(instruction.op, math::toBits(a[0]), math::toBits(b[0])));
  switch (instruction.op) {
    case Op::add:
      return a + b;
    case Op::subtract:
      return a - b;
    case Op::multiply:
      return a.cwiseProduct(b);
    case Op::compose:
      return Vector(a[0], code[instruction.operands[1]].value[0], b[0]);
    case Op::x:
      return everyPart(a.x());
    case Op::y:
      return everyPart(a.y());
    case Op::z:
      return everyPart(a.z());
    case Op::dot:
      return everyPart(a.dot(b));
    case Op::cross:
      return a.cross(b);
    case Op::length:
      return everyPart(a.norm());
    default:
      return everyPart(ofNumbers(instruction.op, a[0], b[0]));
  }
}

bool isExactly(const Instruction& instruction, double number) {
  return instruction.op == Op::constant && instruction.value == Vector::Constant(number);
}

}  // namespace

std::optional<Vector> knownValue(const Instruction& instruction, const Code& code,
                                 const std::vector<Column>& columns) {
  const Op op = instruction.op;
  const std::vector<Id>& operands = instruction.operands;
  if (operands.empty() || op == Op::call) return std::nullopt;
  if (op == Op::lookUp) {
    const std::vector<Vector>& rows = columns[instruction.link].rows;
    if (std::ranges::count(rows, rows.front()) == std::ssize(rows)) return rows.front();
    const Instruction& row = code[operands[0]];
    if (row.op != Op::constant) return std::nullopt;
    return rows.at(static_cast<std::size_t>(row.value[0]));
  }
  if ((op == Op::multiply || op == Op::dot || op == Op::both) &&
      std::ranges::any_of(operands, [&](Id id) { return isExactly(code[id], 0); }))
    return Vector::Zero();
  if (std::ranges::any_of(operands, [&](Id id) { return code[id].op != Op::constant; }))
    return std::nullopt;
  return ofConstants(instruction, code);
}

std::optional<Id> equalOperand(const Instruction& instruction, const Code& code) {
  const Op op = instruction.op;
  const std::vector<Id>& operands = instruction.operands;
  if (op == Op::select) {
    if (operands[1] == operands[2] || isExactly(code[operands[0]], 1)) return operands[1];
    if (isExactly(code[operands[0]], 0)) return operands[2];
  }
  if (op >= Op::x && op <= Op::z && code[operands[0]].op == Op::compose) {
    const Id part = code[operands[0]].operands[static_cast<int>(op) - static_cast<int>(Op::x)];
    if (!code[part].isMutable()) return part;
  }
  const bool scales = op == Op::multiply || op == Op::divide;
  if (!scales && op != Op::add && op != Op::subtract) return std::nullopt;
  const auto leaves = [&](Id kept, Id neutral) {
    return isExactly(code[neutral], scales ? 1 : 0) && code[kept].type == instruction.type;
  };
  if (leaves(operands[0], operands[1])) return operands[0];
  if ((op == Op::add || op == Op::multiply) && leaves(operands[1], operands[0])) return operands[1];
  return std::nullopt;
}

}  // namespace marble3d::tracing
