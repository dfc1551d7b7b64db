#include "core/shader/recording/number.h"

namespace marble3d::tracing {

Number operator+(const Number& a, const Number& b) { return apply<Number>(Op::add, a, b); }
Number operator-(const Number& a, const Number& b) { return apply<Number>(Op::subtract, a, b); }
Number operator*(const Number& a, const Number& b) { return apply<Number>(Op::multiply, a, b); }
Number operator/(const Number& a, const Number& b) { return apply<Number>(Op::divide, a, b); }
Number min(const Number& a, const Number& b) { return apply<Number>(Op::min, a, b); }
Number max(const Number& a, const Number& b) { return apply<Number>(Op::max, a, b); }
Number mulAdd(const Number& a, const Number& b, const Number& c) { return a * b + c; }
Number abs(const Number& x) { return apply<Number>(Op::abs, x); }
Number floor(const Number& x) { return apply<Number>(Op::floor, x); }
Number round(const Number& x) { return apply<Number>(Op::round, x); }
Number sqrt(const Number& x) { return apply<Number>(Op::sqrt, x); }
Number decay(const Number& x) { return apply<Number>(Op::decay, x); }
Number inverseSqrt(const Number& x) { return apply<Number>(Op::inverseSqrt, x); }
Number inverseCbrt(const Number& x) { return apply<Number>(Op::inverseCbrt, x); }
Number saturate(const Number& x) { return apply<Number>(Op::saturate, x); }
Number smoothstep(const Number& x) { return apply<Number>(Op::smoothstep, x); }

Number sinTurns(const Number& turns) {
  // A shader's own sine need only be good to 11 bits, which would show in fine bands.
  return Number::function("sinTurns", [&] { return math::sinNearZero(turns - round(turns)); });
}

Number lookUp(const std::vector<float>& table, const Number& row) {
  Column column;
  for (const float value : table) column.rows.emplace_back(Vector::Constant(value));
  return Number(Recorder::current().lookUp(column, apply<Index>(Op::toIndex, row).read()));
}

Truth operator<(const Number& a, const Number& b) { return apply<Truth>(Op::less, a, b); }
Truth operator<=(const Number& a, const Number& b) { return apply<Truth>(Op::lessOrEqual, a, b); }
Truth operator>(const Number& a, const Number& b) { return b < a; }
Truth operator>=(const Number& a, const Number& b) { return b <= a; }
Truth equal(const Number& a, const Number& b) { return apply<Truth>(Op::equal, a, b); }
Truth operator&(const Truth& a, const Truth& b) { return apply<Truth>(Op::both, a, b); }

Number select(const Truth& mask, const Number& yes, const Number& no) {
  return apply<Number>(Op::select, mask, yes, no);
}
Vec selectVector(const Truth& mask, const Vec& yes, const Vec& no) {
  return apply<Vec>(Op::select, mask, yes, no);
}

Bits toBits(const Number& whole) { return apply<Bits>(Op::toBits, whole); }
Number toNumber(const Bits& bits) { return apply<Number>(Op::toNumber, bits); }
Bits operator+(const Bits& a, const Bits& b) { return apply<Bits>(Op::add, a, b); }
Bits operator*(const Bits& a, const Bits& b) { return apply<Bits>(Op::multiply, a, b); }
Bits operator^(const Bits& a, const Bits& b) { return apply<Bits>(Op::exclusiveOr, a, b); }
Bits operator<<(const Bits& a, int count) { return apply<Bits>(Op::shiftLeft, a, Bits(count)); }
Bits operator>>(const Bits& a, int count) { return apply<Bits>(Op::shiftRight, a, Bits(count)); }

Vec operator+(const Vec& a, const Vec& b) { return apply<Vec>(Op::add, a, b); }
Vec operator-(const Vec& a, const Vec& b) { return apply<Vec>(Op::subtract, a, b); }
Vec operator*(const Vec& a, const Vec& b) { return apply<Vec>(Op::multiply, a, b); }
Vec operator*(const Number& scale, const Vec& a) { return apply<Vec>(Op::multiply, scale, a); }
Number dot(const Vec& a, const Vec& b) { return apply<Number>(Op::dot, a, b); }
Vec cross(const Vec& a, const Vec& b) { return apply<Vec>(Op::cross, a, b); }
Number length(const Vec& a) { return apply<Number>(Op::length, a); }
Vec acrossAxis(const Vec& a, const Vec& axis) { return a - dot(a, axis) * axis; }

void Number::loop(const std::function<Truth()>& goesOn, const Recorder::Body& body) {
  Recorder& recorder = Recorder::current();
  recorder.add(Op::loop, Type::nothing, {});
  recorder.add(Op::breakUnless, Type::nothing, {goesOn().read()});
  body();
  recorder.add(Op::end, Type::nothing, {});
}

void forEach(const std::vector<Vector>& vectors, const std::function<void(const Vec&)>& body) {
  Recorder& recorder = Recorder::current();
  const Reference count =
      recorder.constant(Type::index, Vector::Constant(static_cast<double>(vectors.size())));
  const Reference counter = recorder.add(Op::repeat, Type::index, {count});
  body(Vec(recorder.lookUp({Type::vector, vectors}, counter)));
  recorder.add(Op::end, Type::nothing, {});
}

}  // namespace marble3d::tracing
