#pragma once

#include "core/base/fail.h"
#include "core/base/text.h"

namespace marble3d {

/// Says how to get a format that this build lacks.
[[noreturn]] inline void refuseWithout(std::string_view library, std::string_view package,
                                       const std::filesystem::path& file) {
  refuse(
      "{}: this marble3d was built without {}, which a {} file needs. The command in the .deb "
      "package has it. To build it from source, first install its development files (on Debian, "
      "`apt install {}`)",
      utf8Of(file), library, extensionOf(file), package);
}

}  // namespace marble3d
