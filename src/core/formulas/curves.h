#pragma once

#include <vector>

#include "core/formulas/formula.h"
#include "core/steps/curves.h"

namespace marble3d::steps {

/// Where points lie beside one straight piece of a curve.
template <class N>
struct BesidePiece {
  N distance;
  N toLeft;  ///< From the piece's line, extended both ways.
  N half;    ///< Half of the width at the nearest point.
  ScalarOf<N> forwardX;
  ScalarOf<N> forwardY;
};

/// Goes through the pieces of some curves that are near some points.
template <class N>
class CurvePieces {
 public:
  /// Nothing matters beyond `reachOf(half)` from a curve of that half-width.
  CurvePieces(const Curves& curves, const auto& reachOf) : curves_(curves) {
    for (const Curves::Run& run : curves.runs) {
      const auto vertexAt = [&](const Curves::Vertex& vertex) -> Curves::Vertex {
        return {vertex.place - run.middle(), vertex.half};
      };
      Run own{run.middle().cast<T>(),
              Piece(vertexAt(run.vertices.front()), vertexAt(run.vertices.back())),
              static_cast<T>(run.sag + reachOf(run.widest)),
              {}};
      for (std::size_t n = 1; n < run.vertices.size(); ++n)
        own.pieces.emplace_back(vertexAt(run.vertices[n - 1]), vertexAt(run.vertices[n]));
      runs_.push_back(std::move(own));
    }
  }

  /// Calls `visit(beside)` for each piece that is in reach, or within `margin` of that. For the
  /// points that are not, the distance is huge.
  MARBLE3D_INLINE void forEachNear(const Vec3<N>& position, const N& margin,
                                   const auto& visit) const {
    const Vec3<N> offset = position - curves_.origin;
    const N across = dot(offset, curves_.right);
    const N up = dot(offset, curves_.up);
    for (const Run& run : runs_) {
      part<N>("visitRun", [&] {
        const N x = wrapped(across - run.middle.x(), curves_.periods.x());
        const N y = wrapped(up - run.middle.y(), curves_.periods.y());
        const MaskOf<N> near = run.chord.beside(x, y, 0).distance < run.reach + margin;
        ifAny(near, [&] {
          const N farness = select(near, 0, kFar);
          for (const Piece& piece : run.pieces)
            part<N>("visitPiece", [&] { visit(piece.beside(x, y, farness)); });
        });
      });
    }
  }

  static constexpr double kFar = 1e12;

 private:
  using T = ScalarOf<N>;

  struct Piece {
    Eigen::Vector2<T> start;
    Eigen::Vector2<T> forward;  ///< Unit.
    T length;
    T half;
    T growth;  ///< Of `half`, for each unit of length.

    Piece(const Curves::Vertex& from, const Curves::Vertex& to)
        : start(from.place.cast<T>()),
          forward(Eigen::Vector2<T>::UnitX()),
          length(static_cast<T>((to.place - from.place).norm())),
          half(static_cast<T>(from.half)),
          growth(length > 0 ? static_cast<T>(to.half - from.half) / length : 0) {
      if (length > 0) forward = (to.place - from.place).normalized().cast<T>();
    }

    [[nodiscard]] MARBLE3D_INLINE BesidePiece<N> beside(const N& x, const N& y,
                                                        const N& farness) const {
      const N fromX = x - start.x();
      const N fromY = y - start.y();
      const N ahead = mulAdd(fromX, forward.x(), fromY * forward.y());
      const N toLeft = mulAdd(fromY, forward.x(), fromX * -forward.y());
      const N within = min(max(ahead, 0), length);
      const N squared = mulAdd(toLeft, toLeft, mulAdd(ahead - within, ahead - within, kTiny));
      return {mulAdd(squared, inverseSqrt(squared), farness), toLeft, mulAdd(within, growth, half),
              forward.x(), forward.y()};
    }
  };

  /// Its pieces are measured from its middle.
  struct Run {
    Eigen::Vector2<T> middle;
    Piece chord;
    T reach;  ///< From the chord.
    std::vector<Piece> pieces;
  };

  MARBLE3D_INLINE static N wrapped(const N& offset, double period) {
    return period > 0 ? offset - period * round(offset * (1 / period)) : offset;
  }

  Curves curves_;
  std::vector<Run> runs_;
};

/// How far each point's quad has spread in the plane of some curves.
template <class N>
class SpreadInPlane {
 public:
  MARBLE3D_INLINE SpreadInPlane(const auto& points, const Curves& curves)
      : across_(points.variance(dot(points.position(), curves.right))),
        up_(points.variance(dot(points.position(), curves.up))),
        diagonal_(points.variance(dot(points.position(), Vector(curves.right + curves.up)))) {}

  /// The variance along the widest of the plane's two axes.
  [[nodiscard]] MARBLE3D_INLINE N widest() const { return max(across_, up_); }

  /// The variance at right angles to a unit vector.
  [[nodiscard]] MARBLE3D_INLINE N across(const N& x, const N& y) const {
    return max(y * y * across_ + x * x * up_ - x * y * (diagonal_ - across_ - up_), 0);
  }

 private:
  N across_;
  N up_;
  N diagonal_;
};

template <class N>
class Formula<Ribbon, N> {
 public:
  explicit Formula(const Ribbon& ribbon)
      : ribbon_(ribbon),
        pieces_(ribbon.curves, [&](double half) { return half + ribbon.fade / 2; }) {}

  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points) const {
    const N blur = localBlurFor(points, SpreadInPlane<N>(points, ribbon_.curves).widest());
    N distance = CurvePieces<N>::kFar;
    pieces_.forEachNear(points.position(), blur, [&](const BesidePiece<N>& piece) {
      distance = min(distance, piece.distance);
    });
    const double half = ribbon_.curves.runs.front().widest;
    return shareBeyond<N>(half - distance, ribbon_.fade, blur) -
           shareBeyond<N>(0 - half - distance, ribbon_.fade, blur);
  }

 private:
  Ribbon ribbon_;
  CurvePieces<N> pieces_;
};

}  // namespace marble3d::steps
