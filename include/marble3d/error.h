#pragma once

#include <stdexcept>

namespace marble3d {

/// Anything that the library fails to do, such as writing to a full disk.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fault in an argument or an input file. The message names the place and the cause. In this and
/// in a Monitor's notes, a word in backquotes is a member of the options, as in `size`.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The work's Monitor asked it to stop. Earlier files are as they were.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the work was cancelled") {}
};

}  // namespace marble3d
