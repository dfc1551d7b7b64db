#pragma once

#include <marble3d/choices.h>

namespace marble3d {

/// The engine's name as its makers write it, such as "three.js". Throws InputError for a number
/// that is no GameEngine.
std::string_view titleOf(GameEngine engine);

}  // namespace marble3d
