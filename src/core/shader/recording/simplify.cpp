#include <map>
#include <tuple>

#include "core/shader/recording/folding.h"
#include "core/shader/recording/passes.h"

namespace marble3d::tracing {
namespace {

/// One walk through a function.
class Simplifier {
 public:
  explicit Simplifier(const std::vector<Column>& columns) : columns_(&columns) {}

  Code run(const Code& old) {
    std::vector<Id> newIds(old.size());
    for (std::size_t id = 0; id < old.size(); ++id) {
      Instruction instruction = renumbered(old[id], newIds);
      if (instruction.opensBlock()) {
        newIds[id] = open(instruction);
      } else if (instruction.op == Op::otherwise || instruction.op == Op::end) {
        close(instruction);
      } else if (blocks_.back().isReached || instruction.isParameter()) {
        newIds[id] = instruction.isPure() ? valueOf(std::move(instruction)) : add(instruction);
      }
    }
    return std::move(code_);
  }

 private:
  /// An operation, its operands, how often each had been written, and any constant.
  using Key = std::tuple<Op, Type, int, std::vector<std::pair<Id, int>>, double, double, double>;

  struct Block {
    bool isReached = true;
    bool isKept = true;  ///< Otherwise it is known which way its branch goes.
    std::map<Key, Id> known{};
  };

  Id add(const Instruction& instruction) {
    for (const Id target : instruction.targets()) ++writes_[target];
    writes_.push_back(0);
    return append(code_, instruction);
  }

  Id valueOf(Instruction instruction) {
    if (const auto value = knownValue(instruction, code_, *columns_)) {
      instruction = constantOf(instruction.type, *value);
    } else if (const auto same = equalOperand(instruction, code_)) {
      return add({.op = Op::copy, .type = instruction.type, .operands = {*same}});
    }
    std::vector<std::pair<Id, int>> operands;
    for (const Id operand : instruction.operands) operands.emplace_back(operand, writes_[operand]);
    const Vector& value = instruction.value;
    const Key key{instruction.op, instruction.type, instruction.link, operands,
                  value.x(),      value.y(),        value.z()};
    for (const Block& block : blocks_) {
      if (const auto found = block.known.find(key); found != block.known.end())
        return found->second;
    }
    return blocks_.back().known[key] = add(instruction);
  }

  Id open(const Instruction& instruction) {
    Block block{blocks_.back().isReached, blocks_.back().isReached};
    if (block.isReached && instruction.op == Op::ifTrue) {
      const Instruction& condition = code_[instruction.operands[0]];
      if (condition.op == Op::constant) block = {condition.value[0] != 0, false};
    }
    blocks_.push_back(block);
    if (!block.isKept) return 0;
    // A loop may come round again with any variable changed.
    for (std::size_t id = 0; instruction.isLoop() && id < code_.size(); ++id)
      writes_[id] += code_[id].isMutable() ? 1 : 0;
    return add(instruction);
  }

  void close(const Instruction& instruction) {
    const Block ended{blocks_.back().isReached, blocks_.back().isKept};
    blocks_.pop_back();
    if (ended.isKept) add(instruction);
    if (instruction.op == Op::otherwise)
      blocks_.push_back(
          {ended.isKept || (blocks_.back().isReached && !ended.isReached), ended.isKept});
  }

  const std::vector<Column>* columns_;
  Code code_;
  std::vector<int> writes_;
  std::vector<Block> blocks_{1};
};

}  // namespace

Code simplify(Code code, const std::vector<Column>& columns) {
  // A walk can turn a variable into a constant, which the next one makes use of.
  for (std::size_t before = code.size() + 1; code.size() < before;) {
    before = code.size();
    code = settleVariables(Simplifier(columns).run(code));
  }
  return code;
}

}  // namespace marble3d::tracing
