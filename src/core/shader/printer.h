#pragma once

#include "core/shader/language.h"

namespace marble3d::shader {

struct PrintedProgram {
  std::string tables;
  std::string functions;
  std::size_t tableRows = 0;
};

/// Every global name starts with the prefix. The inks count against a language's room for tables.
PrintedProgram print(const tracing::Program& program, const Language& language,
                     const std::string& prefix, std::size_t inkCount);

}  // namespace marble3d::shader
