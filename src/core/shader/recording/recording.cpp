#include "core/shader/recording/recording.h"

#include <algorithm>

#include "core/shader/recording/passes.h"

namespace marble3d::tracing {
namespace {

/// A sequence of calls that repeats: its length, and the number of repetitions.
struct Cycle {
  int calls = 1;
  int turns = 1;
};

/// Turns calls that recur into loops, and moves the instances of all calls into `callees`.
class LoopRoller {
 public:
  LoopRoller(const Code& code, const std::vector<Instance>& instances, std::string_view guard)
      : old_(&code), instances_(&instances), guard_(guard), newIds_(code.size()) {}

  Code roll(std::vector<std::vector<int>>& callees) {
    for (Id first = 0; first < std::ssize(*old_);) {
      const Cycle cycle = longestCycleFrom(first);
      if (cycle.turns > 1) append(code_, loopFor(first, cycle));
      for (Id id = first; id < first + cycle.calls; ++id) {
        newIds_[id] = append(code_, renumbered(at(id), newIds_));
        if (at(id).op != Op::call) continue;
        code_.back().link = shapeOf(id);
        callees.emplace_back();
        for (int turn = 0; turn < cycle.turns; ++turn)
          callees.back().push_back(at(id + turn * cycle.calls).link);
      }
      if (cycle.turns > 1) append(code_, {Op::end});
      first += cycle.calls * cycle.turns;
    }
    return std::move(code_);
  }

 private:
  [[nodiscard]] const Instruction& at(Id id) const { return (*old_)[id]; }
  [[nodiscard]] int shapeOf(Id call) const { return (*instances_)[at(call).link].shape; }

  [[nodiscard]] bool canRecur(Id id) const {
    return id < std::ssize(*old_) && at(id).op == Op::call && at(id).type == Type::nothing;
  }

  [[nodiscard]] Cycle longestCycleFrom(Id first) const {
    constexpr int kMostCalls = 32;
    Cycle best;
    for (int calls = 1; calls <= kMostCalls && canRecur(first + calls - 1); ++calls) {
      Id end = first + calls;
      while (canRecur(end) && shapeOf(end) == shapeOf(end - calls) &&
             at(end).operands == at(end - calls).operands)
        ++end;
      const int turns = (end - first) / calls;
      if (turns > 1 && calls * turns > best.calls * best.turns) best = {calls, turns};
    }
    return best;
  }

  [[nodiscard]] Instruction loopFor(Id first, const Cycle& cycle) const {
    Instruction loop{.op = Op::repeat, .type = Type::index, .link = Recording::kRolled};
    for (Id call = first; call < first + cycle.calls; ++call) {
      if ((*instances_)[at(call).link].takesDerivative)
        return {.op = loop.op, .type = loop.type, .link = loop.link};
      for (const Id target : at(call).targets()) {
        if (!guard_.empty() && at(target).name == guard_) loop.operands = {newIds_[target]};
      }
    }
    return loop;
  }

  const Code* old_;
  const std::vector<Instance>* instances_;
  std::string_view guard_;
  std::vector<Id> newIds_;
  Code code_;
};

/// A key that is equal for two functions if only their constants differ.
std::string shapeKeyOf(const Function& function) {
  std::string key = function.name;
  const auto put = [&](const auto& value) {
    key.append(reinterpret_cast<const char*>(&value), sizeof value);
  };
  for (const Instruction& instruction : function.code) {
    put(instruction.op);
    put(instruction.type);
    put(instruction.link);
    put(instruction.operands.size());
    for (const Id operand : instruction.operands) put(operand);
  }
  return key;
}

}  // namespace

int Recording::add(Function function, std::string_view guard) {
  Instance instance;
  const Code settled = settleVariables(function.code);
  instance.takesDerivative = std::ranges::any_of(settled, [&](const Instruction& step) {
    return step.isDerivative() || (step.op == Op::call && instances[step.link].takesDerivative);
  });
  function.code = LoopRoller(settled, instances, guard).roll(instance.callees);
  for (const Instruction& instruction : function.code) {
    if (instruction.op == Op::constant) instance.constants.push_back(instruction.value);
  }
  const auto [found, isNew] = shapesByKey_.emplace(shapeKeyOf(function), shapes.functions.size());
  if (isNew) shapes.functions.push_back(std::move(function));
  instance.shape = found->second;
  instances.push_back(std::move(instance));
  return static_cast<int>(instances.size()) - 1;
}

}  // namespace marble3d::tracing
