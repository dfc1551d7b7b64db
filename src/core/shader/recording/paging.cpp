#include <algorithm>
#include <map>
#include <set>

#include "core/shader/recording/passes.h"

namespace marble3d::tracing {
namespace {

/// A loop with a fixed count and no blocks within it, which reads a row of some columns each turn.
class TableLoop {
 public:
  TableLoop(const Code& code, Id head) : code_(&code), head_(head), end_(head + 1) {
    if (at(head).op != Op::repeat || at(at(head).operands[0]).op != Op::constant) return;
    std::set<int> columns;
    std::map<Type, int> columnsOfType;
    std::set<Id> outside(at(head).operands.begin() + 1, at(head).operands.end());
    for (; at(end_).op != Op::end; ++end_) {
      const Instruction& instruction = at(end_);
      if (instruction.op >= Op::result) return;
      if (readsRow(instruction)) {
        if (columns.insert(instruction.link).second) ++columnsOfType[instruction.type];
        continue;
      }
      for (const Id operand : instruction.operands) {
        if (operand == head) return;
        if (operand < head) outside.insert(operand);
      }
      for (const Id target : instruction.targets()) written_.insert(target);
    }
    for (const Id id : outside) (at(id).op == Op::constant ? constants_ : arguments_).push_back(id);
    if (arguments_.size() > kMostWrittenOperands) return;
    for (const auto& [type, count] : columnsOfType)
      rowsPerTurn_ += type == Type::vector ? count : (count + 3) / 4;
  }

  [[nodiscard]] Id end() const { return end_; }
  [[nodiscard]] int turns() const { return static_cast<int>(at(at(head_).operands[0]).value[0]); }
  /// Rows of four numbers. Zero if the instruction starts no such loop.
  [[nodiscard]] int rowsPerTurn() const { return rowsPerTurn_; }

  /// A function that takes some of the turns, from columns that hold only their rows.
  [[nodiscard]] Function page(int firstTurn, int turnCount, Program& program) const {
    Code own;
    std::vector<Id> newIds(code_->size());
    for (const Id id : arguments_) {
      newIds[id] = append(own, {.op = written_.contains(id) ? Op::inOut : Op::input,
                                .type = at(id).type,
                                .name = at(id).name});
    }
    for (const Id id : constants_) newIds[id] = append(own, at(id));
    const Id count = append(own, constantOf(Type::index, Vector::Constant(turnCount)));
    for (Id id = head_; id <= end_; ++id) {
      Instruction instruction = renumbered(at(id), newIds);
      if (id == head_) instruction.operands[0] = count;
      if (readsRow(at(id))) {
        const auto first = program.columns[instruction.link].rows.begin() + firstTurn;
        instruction.link = program.place({instruction.type, {first, first + turnCount}, true});
      }
      newIds[id] = append(own, instruction);
    }
    return {"page", own};
  }

  /// In the loop's own function.
  [[nodiscard]] Instruction callOf(int function) const {
    Instruction call{.op = Op::call, .operands = arguments_, .link = function};
    for (std::size_t n = 0; n < arguments_.size(); ++n) {
      if (written_.contains(arguments_[n])) call.written |= std::uint64_t{1} << n;
    }
    return call;
  }

 private:
  static constexpr std::size_t kMostWrittenOperands = 64;

  [[nodiscard]] const Instruction& at(Id id) const { return (*code_)[id]; }
  [[nodiscard]] bool readsRow(const Instruction& instruction) const {
    return instruction.op == Op::lookUp && instruction.operands[0] == head_;
  }

  const Code* code_;
  Id head_;
  Id end_;
  int rowsPerTurn_ = 0;
  std::vector<Id> arguments_;
  std::vector<Id> constants_;
  std::set<Id> written_;
};

}  // namespace

Program pageLoops(const Program& program, int fewestRows, int mostRows) {
  Program paged{{}, program.columns, program.comments};
  std::vector<int> places;
  for (Function function : program.functions) {
    for (Instruction& instruction : function.code) {
      if (instruction.op == Op::call) instruction.link = places[instruction.link];
    }
    Code code;
    std::vector<Id> newIds(function.code.size());
    for (Id id = 0; id < std::ssize(function.code); ++id) {
      const TableLoop loop(function.code, id);
      const int rows = loop.rowsPerTurn();
      if (rows == 0 || rows > mostRows || rows * loop.turns() < fewestRows) {
        newIds[id] = append(code, renumbered(function.code[id], newIds));
        continue;
      }
      const int each = mostRows / rows;
      for (int first = 0; first < loop.turns(); first += each) {
        Function page = loop.page(first, std::min(each, loop.turns() - first), paged);
        append(code, renumbered(loop.callOf(static_cast<int>(paged.functions.size())), newIds));
        paged.functions.push_back(std::move(page));
      }
      id = loop.end();
    }
    function.code = std::move(code);
    places.push_back(static_cast<int>(paged.functions.size()));
    paged.functions.push_back(std::move(function));
  }
  return paged;
}

}  // namespace marble3d::tracing
