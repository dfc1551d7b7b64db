#pragma once

#include <string_view>

namespace marble3d {

/// Loads one of our modules for good, and gives the address of a symbol in it. The module is sought
/// beside the program or shared library that holds this code, and then where it is installed. Gives
/// null if there is none, and throws if there is one that cannot be loaded.
const void* findInModule(std::string_view name, const char* symbol);

}  // namespace marble3d
