#include <algorithm>
#include <numeric>

#include "core/shader/recording/passes.h"

namespace marble3d::tracing {
namespace {

/// What is assigned only in its own block can take a new name each time. The rest cannot.
std::vector<bool> needsVariable(const Code& code) {
  const std::vector<Id> blocks = enclosingBlocks(code);
  std::vector<bool> needs(code.size());
  for (std::size_t id = 0; id < code.size(); ++id) {
    for (const Id target : code[id].targets()) {
      if (code[id].op == Op::call || blocks[id] != blocks[target]) needs[target] = true;
    }
    if (code[id].op == Op::inOut) needs[id] = true;
  }
  return needs;
}

Code renameAssignments(const Code& code) {
  const std::vector<bool> needs = needsVariable(code);
  Code renamed;
  std::vector<Id> now(code.size());
  const auto snapshot = [&](Id id) {
    if (!renamed[id].isMutable()) return id;
    return append(renamed, {.op = Op::copy, .type = renamed[id].type, .operands = {id}});
  };
  for (std::size_t id = 0; id < code.size(); ++id) {
    if (code[id].isParameter()) now[id] = append(renamed, code[id]);
  }
  for (std::size_t id = 0; id < code.size(); ++id) {
    const Instruction& old = code[id];
    if (old.isParameter()) continue;
    if (old.op == Op::assign && !needs[old.operands[0]]) {
      now[old.operands[0]] = snapshot(now[old.operands[1]]);
      continue;
    }
    const bool isCopy = old.op == Op::copy || old.op == Op::variable;
    const Id value = isCopy ? now[old.operands[0]] : append(renamed, renumbered(old, now));
    if (needs[id]) {
      now[id] = append(
          renamed, {.op = Op::variable, .type = old.type, .operands = {value}, .name = old.name});
    } else {
      now[id] = isCopy ? snapshot(value) : value;
    }
  }
  return renamed;
}

/// For each value, how far it must last: to its last use, or to the end of a loop around that.
std::vector<Id> lifetimes(const Code& code) {
  const std::vector<Id> blocks = enclosingBlocks(code);
  std::vector<Id> ends(code.size());
  for (Id id = 0; id < std::ssize(code); ++id) {
    if (code[id].op == Op::end) ends[blocks[id]] = id;
  }
  std::vector<Id> lasts(code.size());
  for (Id id = 0; id < std::ssize(code); ++id) {
    for (const Id operand : code[id].operands) {
      // A call may write before it has read all, where arguments are passed by reference.
      Id last = code[id].op == Op::call ? id + 1 : id;
      for (Id block = blocks[id]; block > operand; block = blocks[block]) {
        if (code[block].isLoop()) last = ends[block];
      }
      lasts[operand] = std::max(lasts[operand], last);
    }
  }
  return lasts;
}

/// Uses a variable in place of its copy, if it does not change while the copy is needed.
Code forwardCopies(Code code) {
  const std::vector<Id> lasts = lifetimes(code);
  std::vector<std::vector<Id>> writes(code.size());
  for (Id id = 0; id < std::ssize(code); ++id) {
    for (const Id target : code[id].targets()) writes[target].push_back(id);
  }
  std::vector<Id> standIns(code.size());
  std::iota(standIns.begin(), standIns.end(), 0);
  std::vector<bool> kept(code.size(), true);
  for (Id id = 0; id < std::ssize(code); ++id) {
    code[id] = renumbered(std::move(code[id]), standIns);
    if (code[id].op != Op::copy) continue;
    const Id source = code[id].operands[0];
    const auto nextWrite = std::ranges::upper_bound(writes[source], id);
    if (nextWrite != writes[source].end() && *nextWrite < lasts[id]) continue;
    standIns[id] = source;
    kept[id] = false;
  }
  return keepOnly(code, kept);
}

}  // namespace

Code settleVariables(const Code& code) {
  return forwardCopies(removeDeadCode(renameAssignments(code)));
}

}  // namespace marble3d::tracing
