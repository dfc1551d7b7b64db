#pragma once

#include <optional>

#include "core/shader/recording/code.h"

namespace marble3d::tracing {

/// The value of an instruction whose operands are in `code`, if it can be known already.
std::optional<Vector> knownValue(const Instruction& instruction, const Code& code,
                                 const std::vector<Column>& columns);

/// An earlier value that it always equals, as x + 0 does x.
std::optional<Id> equalOperand(const Instruction& instruction, const Code& code);

}  // namespace marble3d::tracing
