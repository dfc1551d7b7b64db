#pragma once

#include "core/formulas/curves.h"
#include "core/formulas/sheet.h"
#include "core/formulas/waves.h"
#include "core/steps/vein.h"

namespace marble3d::steps {

/// How far from its middle a vein's core may reach, where its curve has this half-width.
inline double coreReachOf(const Sheet& sheet, double half) {
  return half * swollen(sheet, Vein::kMostSwell) * (1 + sheet.softness);
}

/// The same for all of its paint.
inline double reachOf(const Sheet& sheet, double half) {
  return max(coreReachOf(sheet, half), sheet.halo > 0 ? half + sheet.haloWidth : 0);
}

template <class N>
class Formula<Vein, N> {
 public:
  explicit Formula(const Vein& vein)
      : vein_(vein),
        wander_(vein.wander),
        pieces_(vein.curves, [&](double half) { return reachOf(vein.sheet, half); }) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    paintUnbent(points, wander_.move(points.position(), Direction::backward));
  }

  [[nodiscard]] const Formula<Waves, N>& wander() const { return wander_; }

  /// `position` is where the points are once the wander is undone.
  MARBLE3D_INLINE void paintUnbent(const auto& points, const Vec3<N>& position) const {
    const SpreadInPlane<N> spread(points, vein_.curves);
    const N mostBlur = halfBumpOf(localBlurFor(points, 2 * spread.widest()));
    const Nearest nearest = nearestTo(position, mostBlur);
    ifAny(min(beyondCore(nearest, mostBlur), 0 - nearest.halo) < 0, [&] {
      const N blur =
          halfBumpOf(localBlurFor(points, spread.across(nearest.forwardX, nearest.forwardY)));
      lay(points, vein_.sheet.ink, coverAt(position, nearest, blur));
    });
  }

 private:
  /// The piece of the curves that is nearest for its width. Swelling does not change which that is,
  /// so the paint has no seam where a branch leaves.
  struct Nearest {
    N distance;
    N half;
    N forwardX;
    N forwardY;
    N halo;  ///< The greatest share of the stain that any piece gives.
  };

  [[nodiscard]] MARBLE3D_INLINE Nearest nearestTo(const Vec3<N>& position, const N& blur) const {
    N distance = CurvePieces<N>::kFar / 2;
    N half = vein_.sheet.width / 2;
    N forwardX = 1;
    N forwardY = 0;
    N halo = 0;
    pieces_.forEachNear(position, blur, [&](const BesidePiece<N>& piece) {
      const MaskOf<N> isNearer = (piece.distance < CurvePieces<N>::kFar / 2) &
                                 (piece.distance * (half + blur) < distance * (piece.half + blur));
      distance = select(isNearer, piece.distance, distance);
      half = select(isNearer, piece.half, half);
      forwardX = select(isNearer, piece.forwardX, forwardX);
      forwardY = select(isNearer, piece.forwardY, forwardY);
      if (vein_.sheet.halo > 0) halo = max(halo, haloOf(piece, blur));
    });
    return {distance, half, forwardX, forwardY, halo};
  }

  /// The stain spreads from the written edge, so that a bold vein does not hide it. Thin parts
  /// stain less.
  [[nodiscard]] MARBLE3D_INLINE N haloOf(const BesidePiece<N>& piece, const N& blur) const {
    N share = min(piece.half * (3 / vein_.sheet.width), 1) *
              haloFalloff(vein_.sheet, piece.distance - piece.half);
    if (vein_.haloSide == 0) return share;
    return share * smoothstep(vein_.haloSide * piece.toLeft / (piece.distance + 0.5 * blur));
  }

  [[nodiscard]] MARBLE3D_INLINE N beyondCore(const Nearest& nearest, const N& blur) const {
    return nearest.distance - mulAdd(nearest.half, reachOfUnitCore_, blur);
  }

  /// The stain does not swell with the core, so most of it needs little noise.
  [[nodiscard]] MARBLE3D_INLINE N coverAt(const Vec3<N>& position, const Nearest& nearest,
                                          const N& blur) const {
    const Sheet& sheet = vein_.sheet;
    const bool varies = sheet.variation > 0;
    const N freedom = varies ? freedomAt(position) : N(0);
    N core = 0;
    const MaskOf<N> nearCore = beyondCore(nearest, blur) < 0;
    ifAny(nearCore, [&] {
      const N swell = varies ? noise_.swell(position) : N(0);
      const N half = nearest.half *
                     swollen(sheet, freedom * min(max(swell, -Vein::kMostSwell), Vein::kMostSwell));
      const SheetProfile<N> profile{half, sheet.softness * half, 0};
      core = select(nearCore, profile.coreAt(nearest.distance, blur), 0);
    });
    N cover = sheet.strength * mix<N>(sheet.halo * nearest.halo, 1, core);
    if (!varies) return cover;
    return cover * mix<N>(1, presenceOf(sheet, noise_.presence(position)), freedom);
  }

  /// 0 at the knots, and 1 away from them.
  [[nodiscard]] MARBLE3D_INLINE N freedomAt(const Vec3<N>& position) const {
    N least = square(vein_.knotRadius);
    for (const Vector& knot : vein_.knots) {
      part<N>("nearerKnot", [&] {
        const Vec3<N> offset = vein_.copies.offsetFrom(knot, position);
        least = min(least, dot(offset, offset));
      });
    }
    return 1 - square(1 - least * (1 / square(vein_.knotRadius)));
  }

  Vein vein_;
  Formula<Waves, N> wander_;
  CurvePieces<N> pieces_;
  SheetNoise<N> noise_{vein_.sheet};
  double reachOfUnitCore_ = coreReachOf(vein_.sheet, 1);
};

}  // namespace marble3d::steps
