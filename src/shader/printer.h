#pragma once

#include "shader/language.h"

namespace marble3d::shader {

struct PrintedProgram {
  std::string tables;
  std::string functions;
  std::size_t tableRows = 0;
};

/// Every global name starts with the prefix.
PrintedProgram print(const tracing::Program& program, const Language& language,
                     const std::string& prefix);

}  // namespace marble3d::shader
