#pragma once

#include <functional>
#include <initializer_list>
#include <map>

#include "core/base/job.h"
#include "core/shader/recording/recording.h"

namespace marble3d::tracing {

/// A value, and the function that it was made in.
struct Reference {
  int frame = 0;
  Id id = 0;
};

/// Thrown once more has been recorded than any shader could hold.
struct TooLong : std::exception {};

/// Writes down what is done to the values of number.h on this thread, for as long as it
/// lives. A function's parameters are whatever values from outside it uses.
class Recorder {
 public:
  using Operands = std::initializer_list<Reference>;
  using Body = std::function<void()>;

  explicit Recorder(const Job& job);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  static Recorder& current();

  Reference constant(Type type, const Vector& value);
  Reference add(Op op, Type type, Operands operands);
  Reference lookUp(const Column& column, Reference row);
  void assign(Reference target, Reference source);
  void name(Reference value, std::string_view name);
  void comment(std::string text);

  /// Derivatives need neighbours to take the same way, so a branch that has one is always taken.
  void branch(Reference condition, const Body& body, const Body& otherwise);

  /// Records a function and a call to it. Its body may end with an Op::result.
  Reference call(std::string_view name, const Body& body);

  /// Records an entry point: a function that is called from outside, with these parameters. Its
  /// loops end once they bring the variable named `guard` to zero.
  void entry(std::string_view name, const std::vector<Reference>& parameters,
             std::string_view guard, const Body& body);

  [[nodiscard]] const Recording& recording() const { return recording_; }

 private:
  struct Frame {
    int serial = 0;
    Function function{};
    std::map<Id, Id> parameters{};  ///< By their ids in the caller.
    std::vector<Id> arguments{};    ///< The caller's ids for the parameters, in order.
  };

  Reference put(Instruction instruction);
  Id idIn(std::size_t depth, Reference value);
  Id idHere(Reference value) { return idIn(frames_.size() - 1, value); }
  Code& code() { return frames_.back().function.code; }
  Reference record(Function function, std::string_view guard, const Body& body);

  Job job_;
  Recorder* outer_;
  Recording recording_;
  std::vector<Frame> frames_{1};
  int serials_ = 0;
  std::size_t instructions_ = 0;
  std::size_t derivatives_ = 0;
};

}  // namespace marble3d::tracing
