#include "io/system/modules.h"

// The only module is OpenVDB's, which is not built for Windows.
const void* marble3d::findInModule(std::string_view /*name*/, const char* /*symbol*/) {
  return nullptr;
}
