#include "core/shader/traced_point.h"

#include "core/base/color.h"

namespace marble3d::shader {

void PaintAccumulator::deposit(const Number& ink, const Number& fraction) const {
  using tracing::apply;
  using tracing::Op;
  std::vector<float> roughness;
  std::vector<float> metallic;
  for (const Ink& each : inks) {
    roughness.push_back(static_cast<float>(each.roughness));
    metallic.push_back(static_cast<float>(each.metallic));
  }
  ink.name("ink");
  Number::function("deposit", [&] {
    const auto index = apply<tracing::Index>(Op::toIndex, ink);
    const Number share = fraction * transmittance;
    const Number opacity = max(apply<Number>(Op::inkOpacity, index), kTraceOfFloatAlpha);
    albedo = albedo + (share * opacity) * apply<Vec>(Op::inkColor, index);
    finish = finish + share * Vec(opacity, lookUp(roughness, ink), lookUp(metallic, ink));
  });
}

void PaintAccumulator::depositTinted(const Number& ink, const Vec& tint,
                                     const Number& fraction) const {
  Number::function("depositTinted", [&] {
    Vec plain;
    PaintAccumulator{plain, finish, transmittance, erased, inks, pictures}.deposit(ink, fraction);
    albedo = albedo + plain * tint;
  });
}

}  // namespace marble3d::shader
