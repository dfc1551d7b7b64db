#pragma once

#include <fmt/core.h>
#include <marble3d/error.h>

#include <utility>

namespace marble3d {

/// Throws an InputError: the fault is in an argument or an input file.
template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
  throw InputError(fmt::format(message, std::forward<Args>(args)...));
}

/// Throws an Error: the input was good, but the work could not be done.
template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace marble3d
