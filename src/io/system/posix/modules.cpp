#include "io/system/modules.h"

#ifndef __linux__

const void* marble3d::findInModule(std::string_view /*name*/, const char* /*symbol*/) {
  return nullptr;
}

#else

#include <dlfcn.h>
#include <link.h>

#include "core/base/fail.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

std::filesystem::path folderOfThisCode() {
  static const char kMarker = 0;
  Dl_info info{};
  link_map* object = nullptr;
  dladdr1(&kMarker, &info, reinterpret_cast<void**>(&object), RTLD_DL_LINKMAP);
  const bool isProgram = object == nullptr || *object->l_name == '\0';
  std::error_code missing;
  return std::filesystem::canonical(isProgram ? "/proc/self/exe" : object->l_name, missing)
      .parent_path();
}

}  // namespace

const void* findInModule(std::string_view name, const char* symbol) {
  const std::filesystem::path own = folderOfThisCode();
  for (const std::filesystem::path& folder :
       {own, own / MARBLE3D_MODULES_FROM_PROGRAM, std::filesystem::path(MARBLE3D_MODULES)}) {
    const std::filesystem::path file = folder / fmt::format("{}.so", name);
    if (std::error_code missing; !file.is_absolute() || !std::filesystem::exists(file, missing))
      continue;
    void* module = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (const void* found = module != nullptr ? dlsym(module, symbol) : nullptr) return found;
    fail("{}: cannot be loaded: {}", utf8Of(file), dlerror());  // NOLINT(concurrency-mt-unsafe)
  }
  return nullptr;
}

}  // namespace marble3d

#endif
