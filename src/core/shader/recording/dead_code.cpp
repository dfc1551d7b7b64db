#include <algorithm>
#include <utility>

#include "core/shader/recording/passes.h"

namespace marble3d::tracing {

std::vector<Id> enclosingBlocks(const Code& code) {
  std::vector<Id> blocks;
  std::vector<Id> open{kNoBlock};
  for (Id id = 0; id < std::ssize(code); ++id) {
    blocks.push_back(open.back());
    if (code[id].op == Op::end || code[id].op == Op::otherwise) open.pop_back();
    if (code[id].opensBlock() || code[id].op == Op::otherwise) open.push_back(id);
  }
  return blocks;
}

std::vector<int> countUses(const Code& code) {
  std::vector<int> uses(code.size());
  for (const Instruction& instruction : code) {
    for (const Id operand : instruction.operands) ++uses[operand];
  }
  return uses;
}

Code keepOnly(const Code& code, const std::vector<bool>& kept) {
  Code shorter;
  std::vector<Id> newIds(code.size());
  for (std::size_t id = 0; id < code.size(); ++id) {
    if (kept[id]) newIds[id] = append(shorter, renumbered(code[id], newIds));
  }
  return shorter;
}

Code removeDeadCode(const Code& code) {
  const std::vector<Id> blocks = enclosingBlocks(code);
  std::vector<bool> live(code.size());
  bool changed = true;
  const auto keep = [&](Id id) {
    if (id == kNoBlock || live[id]) return;
    live[id] = true;
    changed = true;
  };
  const auto hasEffect = [&](Id id) {
    const Instruction& instruction = code[id];
    if (instruction.op == Op::result || instruction.op == Op::comment) return true;
    if (instruction.isParameter()) return true;
    Id block = blocks[id];
    if (instruction.op == Op::end && code[block].op == Op::otherwise) block = blocks[block];
    if (instruction.op == Op::end || instruction.op == Op::breakUnless) return bool{live[block]};
    return std::ranges::any_of(instruction.targets(), [&](Id target) { return live[target]; });
  };
  while (std::exchange(changed, false)) {
    for (Id id = static_cast<Id>(code.size()) - 1; id >= 0; --id) {
      if (!live[id] && !hasEffect(id)) continue;
      keep(id);
      if (code[id].op != Op::end) keep(blocks[id]);
      for (const Id operand : code[id].operands) keep(operand);
    }
  }
  return keepOnly(code, live);
}

}  // namespace marble3d::tracing
