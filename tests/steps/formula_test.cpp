// A second back end, with no vectors and no Highway, as a shader's would be. Its numbers and masks
// are opaque, so a formula that looked inside one would not compile.
#include "core/formulas/formulas.h"
#include "core/sampling/points.h"
#include "core/scene/vocabulary.h"
#include "support/testing.h"

namespace marble3d::test {
namespace opaque {

struct Truth {
  bool holds;

  friend Truth operator&(Truth a, Truth b) { return {a.holds && b.holds}; }
};

// There is no any(): the back end takes over all control flow, as a tracer must.
template <class Body>
void ifAny(const Truth& mask, const Body& body) {
  if (mask.holds) body();
}

template <class Body, class Otherwise>
void ifAny(const Truth& mask, const Body& body, const Otherwise& otherwise) {
  mask.holds ? body() : otherwise();
}

struct Word {
  std::uint32_t bits = 0;

  Word() = default;
  Word(std::uint32_t value) : bits(value) {}

  friend Word operator+(Word a, Word b) { return a.bits + b.bits; }
  friend Word operator*(Word a, Word b) { return a.bits * b.bits; }
  friend Word operator^(Word a, Word b) { return a.bits ^ b.bits; }
  friend Word operator<<(Word a, int count) { return a.bits << count; }
  friend Word operator>>(Word a, int count) { return a.bits >> count; }
};

struct Number {
  using Scalar = double;
  double value = 0;

  Number() = default;
  Number(double from) : value(from) {}

  static auto call(const auto& body) { return body(); }
  static void loop(const auto& goesOn, const auto& body) {
    while (goesOn().holds) body();
  }

  friend Number operator+(Number a, Number b) { return a.value + b.value; }
  friend Number operator-(Number a, Number b) { return a.value - b.value; }
  friend Number operator*(Number a, Number b) { return a.value * b.value; }
  friend Number operator/(Number a, Number b) { return a.value / b.value; }
  friend Truth operator<(Number a, Number b) { return {a.value < b.value}; }
  friend Truth operator<=(Number a, Number b) { return {a.value <= b.value}; }
  friend Truth operator>(Number a, Number b) { return b < a; }
  friend Truth operator>=(Number a, Number b) { return b <= a; }
  friend Truth equal(Number a, Number b) { return {a.value == b.value}; }
  friend Number min(Number a, Number b) { return std::min(a.value, b.value); }
  friend Number max(Number a, Number b) { return std::max(a.value, b.value); }
  friend Number mulAdd(Number a, Number b, Number c) { return a * b + c; }
  friend Number abs(Number a) { return math::abs(a.value); }
  friend Number floor(Number a) { return math::floor(a.value); }
  friend Number round(Number a) { return math::round(a.value); }
  friend Number sqrt(Number a) { return math::sqrt(a.value); }
  friend Number decay(Number a) { return math::decay(a.value); }
  friend Number inverseSqrt(Number a) { return math::inverseSqrt(a.value); }
  friend Number inverseCbrt(Number a) { return math::inverseCbrt(a.value); }
  friend Number sinTurns(Number a) { return math::sinTurns(a.value); }
  friend Word toBits(Number a) { return math::toBits(a.value); }
  friend Number lookUp(const std::vector<double>& table, Number index) {
    return math::lookUp(table, index.value);
  }
};

Number select(Truth mask, Number yes, Number no) { return mask.holds ? yes : no; }
Number toNumber(Word word) { return math::toNumber(word.bits); }

/// One point, whose neighbours have not parted from it. Its gap is a Number, as a pixel's would be.
struct Point {
  std::span<const LinearColor> inks;
  mutable Number spacing;
  mutable math::Vec3<Number> place;
  mutable LinearColor color = LinearColor::Zero();
  mutable double clear = 1;
  mutable double erased = 0;

  [[nodiscard]] math::Vec3<Number> position() const { return place; }
  void moveTo(const math::Vec3<Number>& to) const { place = to; }
  void deposit(int ink, Number fraction) const {
    color += static_cast<float>(clear * fraction.value) * inks[ink];
  }
  void depositTinted(int ink, const math::Vec3<Number>& tint, Number fraction) const {
    const Eigen::Array4d factors(tint.x.value, tint.y.value, tint.z.value, 1);
    color += (clear * fraction.value * factors).cast<float>() * inks[ink];
  }
  [[nodiscard]] static math::Vec3<Number> texel(const math::Mipmaps& maps, Number column,
                                                Number row) {
    const std::uint8_t* codes =
        &maps.bytes[maps.indexOf(maps.levels[0], int(column.value), int(row.value))];
    return {codes[0] / 255.0, codes[1] / 255.0, codes[2] / 255.0};
  }
  void cover(Number fraction) const { clear *= 1 - fraction.value; }
  [[nodiscard]] steps::Uncovered<Number> uncovered() const { return {clear, erased}; }
  void setUncovered(const steps::Uncovered<Number>& uncovered) const {
    clear = uncovered.open.value;
    erased = uncovered.erased.value;
  }
  [[nodiscard]] Number quadSide() const { return spacing; }
  [[nodiscard]] static Number variance(Number /*value*/) { return 0; }
};

void run(const steps::Step& step, const Point& point, steps::Direction direction);

template <class Step>
void runOwn(const Step& step, const Point& point, steps::Direction direction) {
  const steps::Formula<Step, Number> formula(step);
  steps::run(formula, point, direction);
  steps::passQuadSide(formula, point.spacing);
}

void runOwn(const steps::Group& group, const Point& point, steps::Direction direction) {
  if (direction == steps::Direction::forward) return;
  using Layer = steps::Formula<steps::Group, Number>;
  const Layer::Outside outside = Layer::enter(point, group.strength);
  for (std::size_t n = group.steps.size(); n-- > 0;) run(group.steps[n], point, direction);
  Layer::leave(point, outside);
}

void run(const steps::Step& step, const Point& point, steps::Direction direction) {
  std::visit([&](const auto& own) { runOwn(own, point, direction); }, step);
}

void run(const steps::Step& step, const std::vector<Point>& points, steps::Direction direction) {
  for (const Point& point : points) run(step, point, direction);
}

}  // namespace opaque

namespace {

class Formulas : public testing::TestWithParam<std::string> {
 protected:
  static Marble exampleOf(const char* tile) {
    const Word& word = *std::ranges::find(vocabulary(), GetParam(), &Word::name);
    return marbleOf(fmt::format("{{layers: {{inks: [navy, white], axis: x, thickness: 0.25}}}}, "
                                "{{{}: {}}}",
                                word.name, word.example),
                    kPrecise, canTile(word.name) ? tile : "");
  }

  [[nodiscard]] std::vector<opaque::Point> lonePoints(const Marble& marble, double gap) const {
    std::vector<opaque::Point> all;
    for (const Vector& point : points)
      all.push_back({CompiledScene::of(marble).inks(), gap, point});
    return all;
  }

  Points points = randomPoints(24, 0.7);
};

TEST_P(Formulas, MoveAlikeOnAnotherBackEnd) {
  for (const char* tile : {"tile: false", "tile: true"}) {
    const Marble marble = exampleOf(tile);
    const std::vector<opaque::Point> lone = lonePoints(marble, 0);
    for (const steps::Step& step : SceneData::of(marble.scene()).steps)
      opaque::run(step, lone, steps::Direction::forward);
    Points moved;
    for (const opaque::Point& point : lone)
      moved.emplace_back(point.place.x.value, point.place.y.value, point.place.z.value);
    EXPECT_LT(distanceWithin(moved, marble.forward(points), 1), 1e-8) << tile;
  }
}

TEST_P(Formulas, PaintAlikeOnAnotherBackEnd) {
  Points quads;
  for (const Vector& point : points) quads.insert(quads.end(), 4, point);
  for (const auto& [tile, gap] : {std::pair("tile: false", 0.0), {"tile: true", 0.2}}) {
    const Marble marble = exampleOf(tile);
    const std::vector<opaque::Point> lone = lonePoints(marble, gap);
    const std::vector<steps::Step>& all = SceneData::of(marble.scene()).steps;
    for (auto step = all.rbegin(); step != all.rend(); ++step)
      opaque::run(*step, lone, steps::Direction::backward);
    const std::vector<LinearColor> expected = shade(CompiledScene::of(marble), quads, gap);
    for (std::size_t n = 0; n < lone.size(); ++n)
      EXPECT_LT((lone[n].color - expected[4 * n]).abs().maxCoeff(), 1e-5) << tile;
  }
}

Words namesOfSteps() {
  Words names;
  for (const CatalogEntry& step : knownSteps()) names.push_back(step.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(, Formulas, testing::ValuesIn(namesOfSteps()), nameAfter);

}  // namespace
}  // namespace marble3d::test
