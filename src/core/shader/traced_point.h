#pragma once

#include "core/scene/scene_data.h"
#include "core/shader/recording/number.h"

namespace marble3d::shader {

using tracing::Number;
using tracing::Vec;

/// The paint that a pixel has met so far.
struct PaintAccumulator {
  Vec& albedo;  ///< In linear light, times alpha.
  Vec& finish;  ///< Alpha, roughness and metalness.
  Number& transmittance;
  Number& erased;
  const std::vector<Ink>& inks;
  const std::map<const math::Mipmaps*, tracing::PictureTexture>& pictures;

  [[nodiscard]] Vec texel(const math::Mipmaps& maps, const Number& column,
                          const Number& row) const {
    return tracing::apply<Vec>(tracing::Op::readTexel, pictures.at(&maps),
                               Vec(column, row, Number(0)));
  }

  void deposit(const Number& ink, const Number& fraction) const;
  void depositTinted(const Number& ink, const Vec& tint, const Number& fraction) const;
  void cover(const Number& fraction) const { transmittance = transmittance * (1 - fraction); }

  [[nodiscard]] steps::Uncovered<Number> uncovered() const { return {transmittance, erased}; }
  void setUncovered(const steps::Uncovered<Number>& uncovered) const {
    transmittance = uncovered.open;
    erased = uncovered.erased;
  }
};

/// One point of a shader, as a formula sees it: see formulas/formula.h. `Side` is a Number if the
/// point stands for part of a pixel, and a double of zero if it is sharp.
template <class Side>
struct TracedPoint : PaintAccumulator {
  /// The usual gap between a pixel's four points, across a sheet that may face any way.
  static constexpr double kShareOfPixel = 0.35;

  Vec& place;
  Side& side;
  bool mayTurnSharp = false;  ///< Whether a step may have set `side` to zero.

  [[nodiscard]] Vec position() const { return place; }
  void moveTo(const Vec& position) const { place = position; }
  [[nodiscard]] Side quadSide() const { return side; }

  [[nodiscard]] Number variance(const Number& value) const {
    if constexpr (std::is_same_v<Side, double>) return 0;
    const auto across = tracing::apply<Number>(tracing::Op::dFdx, value);
    const auto up = tracing::apply<Number>(tracing::Op::dFdy, value);
    const Number spread = (across * across + up * up) * math::square(kShareOfPixel / 2);
    return mayTurnSharp ? select(Number(side) > 0, spread, 0) : spread;
  }
};

}  // namespace marble3d::shader
