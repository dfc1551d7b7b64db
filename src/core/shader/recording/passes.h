// Passes that transform a function's code without changing its behaviour.
#pragma once

#include "core/shader/recording/code.h"

namespace marble3d::tracing {

/// As recorded, any value may be assigned to. This leaves variables only where a branch, a loop or
/// a call needs one, drops needless copies, and puts the parameters first.
Code settleVariables(const Code& code);

/// Drops whatever reaches neither the result nor a parameter. Parameters stay.
Code removeDeadCode(const Code& code);

/// Works out what is constant, branches too, and computes nothing twice. Includes the other two.
Code simplify(Code code, const std::vector<Column>& columns);

/// Moves each loop that reads at least `fewestRows` to functions that take some of its turns each,
/// and read at most `mostRows`. Such a row has room for four numbers.
Program pageLoops(const Program& program, int fewestRows, int mostRows);

constexpr Id kNoBlock = -1;

/// For each instruction, that which opened the innermost block around it. An `otherwise` and an
/// `end` are within the block that they end.
std::vector<Id> enclosingBlocks(const Code& code);

/// How often each value is an operand.
std::vector<int> countUses(const Code& code);

/// Only the instructions that are marked, which may use no others.
Code keepOnly(const Code& code, const std::vector<bool>& kept);

}  // namespace marble3d::tracing
