// A host without files, as a port to WebAssembly has. It is linked in place of src/io/host/.
#include <marble3d/error.h>

#include "core/base/host.h"

namespace marble3d::host {

Entry entryAt(const std::filesystem::path& /*path*/) { return Entry::missing; }

std::string readFile(const std::filesystem::path& /*file*/, std::size_t /*mostBytes*/) {
  throw InputError("there are no files here");
}

std::uint64_t memoryLimit() { return std::uint64_t{1} << 31U; }

void adviseHugePages(Bytes /*untouched*/) {}

}  // namespace marble3d::host
