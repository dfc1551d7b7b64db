// The libFuzzer target. MARBLE3D_READER picks the reader: see scripts/fuzz.
#include <cstdint>
#include <cstdlib>

#include "readers.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const reader = std::getenv("MARBLE3D_READER");
  marble3d::test::feed(reader != nullptr ? reader : "scene",
                       {reinterpret_cast<const char*>(data), size});
  return 0;
}
