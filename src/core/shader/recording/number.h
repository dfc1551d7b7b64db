// The shaders' back end of math/number.h: values that compute nothing, and tell the Recorder what
// is done to them.
#pragma once

#include <concepts>

#include "core/math/vec3.h"
#include "core/shader/recording/recorder.h"

namespace marble3d::tracing {

/// Each object is a variable of the shader, so a formula may assign to it in a branch or a loop.
template <Type kType>
class Value {
 public:
  explicit Value(Reference reference) : reference_(reference) {}
  Value(const Value& other) : Value(Recorder::current().add(Op::copy, kType, {other.read()})) {}
  Value& operator=(const Value& other) {
    if (this != &other) Recorder::current().assign(reference_, other.read());
    return *this;
  }
  ~Value() = default;

  [[nodiscard]] Reference read() const {
    return part_ == Op::copy ? reference_ : Recorder::current().add(part_, kType, {reference_});
  }

  void name(std::string_view name) const { Recorder::current().name(reference_, name); }

  static constexpr Type type() { return kType; }

 protected:
  explicit Value(const Vector& value) : Value(Recorder::current().constant(kType, value)) {}
  /// A view of one part of a vector, as it is whenever this is read.
  Value(Reference vector, Op part) : reference_(vector), part_(part) {}

 private:
  Reference reference_;
  Op part_ = Op::copy;
};

template <class Result, class... Operands>
Result apply(Op op, const Operands&... operands) {
  return Result(Recorder::current().add(op, Result::type(), {operands.read()...}));
}

using Truth = Value<Type::truth>;
using Index = Value<Type::index>;
using Texture = Value<Type::texture>;
using PictureTexture = Value<Type::picture>;

struct Bits : Value<Type::bits> {
  explicit Bits(Reference reference) : Value(reference) {}
  Bits(std::uint32_t bits = 0) : Value(Vector::Constant(bits)) {}
};

struct Number : Value<Type::number> {
  using Scalar = float;
  static constexpr bool kWritesFunctions = true;

  explicit Number(Reference reference) : Value(reference) {}
  Number(Reference vector, Op part) : Value(vector, part) {}
  Number(double value = 0) : Value(Vector::Constant(value)) {}

  template <class Body>
  static auto function(std::string_view name, const Body& body) {
    using Result = decltype(body());
    Recorder& recorder = Recorder::current();
    if constexpr (std::is_void_v<Result>) {
      recorder.call(name, body);
    } else if constexpr (requires { Result::type(); }) {
      return Result(
          recorder.call(name, [&] { recorder.add(Op::result, Type::nothing, {body().read()}); }));
    } else {
      Result several;
      recorder.call(name, [&] { several = body(); });
      return several;
    }
  }

  static void loop(const std::function<Truth()>& goesOn, const Recorder::Body& body);
};

}  // namespace marble3d::tracing

/// One vector of the shader, in place of three numbers.
template <>
struct marble3d::math::Vec3<marble3d::tracing::Number> : tracing::Value<tracing::Type::vector> {
  using Number = tracing::Number;
  using Op = tracing::Op;

  const Number x{read(), Op::x};
  const Number y{read(), Op::y};
  const Number z{read(), Op::z};

  Vec3() : Vec3(0, 0, 0) {}
  explicit Vec3(tracing::Reference reference) : Value(reference) {}
  Vec3(const Number& a, const Number& b, const Number& c)
      : Value(tracing::apply<Value>(Op::compose, a, b, c).read()) {}
  Vec3(double a, double b, double c) : Value(Vector(a, b, c)) {}
  template <class Scalar>
  Vec3(const Eigen::Vector3<Scalar>& v) : Value(Vector(v.template cast<double>())) {}

  Vec3(const Vec3& other) : Value(other) {}
  Vec3& operator=(const Vec3& other) {
    Value::operator=(other);
    return *this;
  }
  ~Vec3() = default;
};

namespace marble3d::tracing {

using Vec = math::Vec3<Number>;

Number operator+(const Number& a, const Number& b);
Number operator-(const Number& a, const Number& b);
Number operator*(const Number& a, const Number& b);
Number operator/(const Number& a, const Number& b);
Number min(const Number& a, const Number& b);
Number max(const Number& a, const Number& b);
Number mulAdd(const Number& a, const Number& b, const Number& c);
Number abs(const Number& x);
Number floor(const Number& x);
Number round(const Number& x);
Number sqrt(const Number& x);
Number decay(const Number& x);
Number inverseSqrt(const Number& x);
Number inverseCbrt(const Number& x);
Number sinTurns(const Number& turns);
Number saturate(const Number& x);
Number smoothstep(const Number& x);
Number lookUp(const std::vector<float>& table, const Number& row);

Truth operator<(const Number& a, const Number& b);
Truth operator<=(const Number& a, const Number& b);
Truth operator>(const Number& a, const Number& b);
Truth operator>=(const Number& a, const Number& b);
Truth equal(const Number& a, const Number& b);
Truth operator&(const Truth& a, const Truth& b);
Number select(const Truth& mask, const Number& yes, const Number& no);
Vec selectVector(const Truth& mask, const Vec& yes, const Vec& no);

Bits toBits(const Number& whole);
Number toNumber(const Bits& bits);
Bits operator+(const Bits& a, const Bits& b);
Bits operator*(const Bits& a, const Bits& b);
Bits operator^(const Bits& a, const Bits& b);
Bits operator<<(const Bits& a, int count);
Bits operator>>(const Bits& a, int count);

Vec operator+(const Vec& a, const Vec& b);
Vec operator-(const Vec& a, const Vec& b);
Vec operator*(const Vec& a, const Vec& b);
Vec operator*(const Number& scale, const Vec& a);
inline Vec mulAdd(const Vec& a, const Vec& b, const Vec& c) { return a * b + c; }
inline Vec mulAdd(const Number& scale, const Vec& a, const Vec& b) { return scale * a + b; }
Number dot(const Vec& a, const Vec& b);
inline Number dotPlus(const Vec& a, const Vec& b, const Number& c) { return dot(a, b) + c; }
Vec cross(const Vec& a, const Vec& b);
Number length(const Vec& a);
Vec acrossAxis(const Vec& a, const Vec& axis);

template <class Body>
void ifAny(const Truth& mask, const Body& body) {
  Recorder::current().branch(mask.read(), body, {});
}

template <class Body, class Otherwise>
void ifAny(const Truth& mask, const Body& body, const Otherwise& otherwise) {
  Recorder::current().branch(mask.read(), body, otherwise);
}

/// A loop of the shader over some fixed vectors.
void forEach(const std::vector<Vector>& vectors, const std::function<void(const Vec&)>& body);

}  // namespace marble3d::tracing
