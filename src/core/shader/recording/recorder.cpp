#include "core/shader/recording/recorder.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/base/limits.h"

namespace marble3d::tracing {
namespace {

// An operator such as + has no other way to find its recorder.
thread_local Recorder* active = nullptr;

}  // namespace

Recorder::Recorder(const Job& job) : job_(job), outer_(std::exchange(active, this)) {}

Recorder::~Recorder() { active = outer_; }

Recorder& Recorder::current() { return *active; }

Reference Recorder::put(Instruction instruction) {
  if (++instructions_ > limits::kTracedOperations) throw TooLong();
  for (const Id target : instruction.targets()) {
    if (code()[target].op == Op::input) code()[target].op = Op::inOut;
  }
  return {frames_.back().serial, append(code(), std::move(instruction))};
}

Id Recorder::idIn(std::size_t depth, Reference value) {
  Frame& frame = frames_[depth];
  if (frame.serial == value.frame) return value.id;
  if (depth == 0) throw std::logic_error("a formula used a value outside its function");
  const Id outside = idIn(depth - 1, value);
  const auto [found, isNew] = frame.parameters.emplace(outside, frame.function.code.size());
  if (isNew) {
    const Instruction& source = frames_[depth - 1].function.code[outside];
    append(frame.function.code, {.op = Op::input, .type = source.type, .name = source.name});
    frame.arguments.push_back(outside);
  }
  return found->second;
}

Reference Recorder::constant(Type type, const Vector& value) {
  // What rounding left of a zero would be printed, and multiplied by.
  const double least = value.allFinite() ? 1e-12 * value.cwiseAbs().maxCoeff() : 0;
  return put(constantOf(type, (value.array().abs() < least).select(0, value)));
}

Reference Recorder::add(Op op, Type type, Operands operands) {
  Instruction instruction{op, type};
  for (const Reference operand : operands) instruction.operands.push_back(idHere(operand));
  if (op == Op::copy) instruction.name = code()[instruction.operands[0]].name;
  if (instruction.isDerivative()) ++derivatives_;
  if (op == Op::result) frames_.back().function.result = code()[instruction.operands[0]].type;
  return put(std::move(instruction));
}

Reference Recorder::lookUp(const Column& column, Reference row) {
  return put({.op = Op::lookUp,
              .type = column.type,
              .operands = {idHere(row)},
              .link = recording_.shapes.place(column)});
}

void Recorder::assign(Reference target, Reference source) {
  put({.op = Op::assign, .operands = {idHere(target), idHere(source)}, .written = 1});
}

void Recorder::name(Reference value, std::string_view name) {
  const Id id = idHere(value);
  code()[id].name = name;
}

void Recorder::comment(std::string text) {
  std::vector<std::string>& comments = recording_.shapes.comments;
  put({.op = Op::comment, .link = static_cast<int>(comments.size())});
  comments.push_back(std::move(text));
}

void Recorder::branch(Reference condition, const Body& body, const Body& otherwise) {
  const std::size_t before = derivatives_;
  const Id start = add(Op::ifTrue, Type::nothing, {condition}).id;
  body();
  if (derivatives_ > before && !otherwise) {
    code()[start] = constantOf(Type::truth, Vector::Ones());
    return;
  }
  if (otherwise) {
    put({Op::otherwise});
    otherwise();
  }
  if (derivatives_ > before) throw std::logic_error("a formula took a derivative in a branch");
  put({Op::end});
}

Reference Recorder::record(Function function, std::string_view guard, const Body& body) {
  job_.stopIfCancelled();
  frames_.push_back({++serials_, std::move(function)});
  body();
  Frame frame = std::move(frames_.back());
  frames_.pop_back();
  Instruction call{Op::call, frame.function.result, frame.arguments};
  for (std::size_t n = 0; n < call.operands.size(); ++n) {
    if (frame.function.code[frame.parameters[call.operands[n]]].op != Op::inOut) continue;
    if (n >= 64) throw std::logic_error("a part of a formula has too many parameters");
    call.written |= std::uint64_t{1} << n;
  }
  call.link = recording_.add(std::move(frame.function), guard);
  return put(std::move(call));
}

Reference Recorder::call(std::string_view name, const Body& body) {
  return record({std::string(name), {}}, "", body);
}

void Recorder::entry(std::string_view name, const std::vector<Reference>& parameters,
                     std::string_view guard, const Body& body) {
  record({.name = std::string(name), .code = {}, .isEntry = true}, guard, [&] {
    for (const Reference parameter : parameters) idHere(parameter);
    body();
  });
}

}  // namespace marble3d::tracing
