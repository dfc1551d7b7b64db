#include "core/sampling/stretch.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include "core/sampling/points.h"

namespace marble3d {
namespace {

/// The point itself, and then a probe ahead and one behind along each axis.
constexpr int kProbesPerPoint = 7;
constexpr std::size_t kProbedPoints = 64;  ///< In one batch.

/// From a point to its probes, in half-sides of the bounds.
template <class T>
constexpr T kProbeDistance = std::is_same_v<T, float> ? 0x1p-11 : 0x1p-20;

/// What undoing one step does at one point.
struct UndoneStep {
  Vector move = Vector::Zero();
  Eigen::Matrix3d forward = Eigen::Matrix3d::Identity();  ///< The Jacobian of doing the step.
  bool lands = false;  ///< The point is inside this step's drop, so no older step moved it.
  bool isDoubtful = false;
};

/// A point on its way back through the steps.
struct ProbedPoint {
  Vector place;
  float* stretch;
  /// The Jacobian of the forward map, from this place to the end.
  Eigen::Matrix3d growth = Eigen::Matrix3d::Identity();

  void finish(double rounding) const {
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(growth.transpose() * growth, Eigen::EigenvaluesOnly);
    const double greatest = std::sqrt(solver.eigenvalues()[2]);
    // Where volume is kept, only rounding can bring it under 1.
    *stretch = greatest < 1 && greatest > 1 - rounding
                   ? 1
                   : static_cast<float>(std::fmin(greatest, std::numeric_limits<float>::max()));
  }
};

template <class T>
class StepProber {
 public:
  StepProber(const Pipeline<T>& pipeline, Batch<T>& batch) : pipeline_(&pipeline), batch_(&batch) {}

  /// Undoes the newest step before `end` that may move a point, and gives its index.
  std::optional<std::size_t> undoBefore(std::size_t end, std::span<const ProbedPoint> points) {
    for (int axis = 0; axis < 3; ++axis) {
      T* probes = batch_->position[axis].data();
      for (const ProbedPoint& point : points) {
        std::fill_n(probes, kProbesPerPoint, static_cast<T>(point.place[axis]));
        probes[1 + 2 * axis] += kProbeDistance<T>;
        probes[2 + 2 * axis] -= kProbeDistance<T>;
        probes += kProbesPerPoint;
      }
    }
    batch_->useFirst(static_cast<int>(points.size()) * kProbesPerPoint);
    before_ = batch_->position;
    return pipeline_->undoLatest(*batch_, {0, end}, Paint::dropsOnly);
  }

  [[nodiscard]] UndoneStep resultAt(std::size_t point) const {
    const std::size_t first = point * kProbesPerPoint;
    const Vector move = moveOf(first);
    Eigen::Matrix3d backward = Eigen::Matrix3d::Identity();
    double squaredBend = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const Vector ahead = (moveOf(first + 1 + 2 * axis) - move) / kProbeDistance<T>;
      const Vector behind = (move - moveOf(first + 2 + 2 * axis)) / kProbeDistance<T>;
      const double bend = (ahead - behind).squaredNorm();
      const Vector& smaller = ahead.squaredNorm() < behind.squaredNorm() ? ahead : behind;
      // One side may jump across a fault, or the boundary of a drop.
      backward.col(axis) += bend > 1 + smaller.squaredNorm() ? smaller : (ahead + behind) / 2;
      squaredBend = std::max(squaredBend, bend);
    }
    const Eigen::Matrix3d forward = backward.inverse();
    // A central difference is wrong by about the square of the bend, which the inverse magnifies.
    constexpr double kMostError = 0.004;
    constexpr double kFarthest = 4;  // Further out, float is too coarse for the probes.
    const Vector place(before_[0][first], before_[1][first], before_[2][first]);
    return {
        move, forward, batch_->transmittance[first] < 0.5,
        !(squaredBend * forward.norm() < kMostError) || place.cwiseAbs().maxCoeff() > kFarthest};
  }

 private:
  /// It is exactly zero where the step does nothing.
  [[nodiscard]] Vector moveOf(std::size_t probe) const {
    const auto along = [&](int axis) {
      return static_cast<double>(batch_->position[axis][probe]) - before_[axis][probe];
    };
    return {along(0), along(1), along(2)};
  }

  const Pipeline<T>* pipeline_;
  Batch<T>* batch_;
  decltype(Batch<T>::position) before_{};
};

/// Undoes a step again, in double precision, at the points where its result is doubtful.
void settleDoubts(const CompiledScene& precise, std::size_t step,
                  std::span<const ProbedPoint> points, std::span<UndoneStep> results) {
  std::vector<ProbedPoint> doubtful;
  for (std::size_t n = 0; n < points.size(); ++n) {
    if (results[n].isDoubtful) doubtful.push_back(points[n]);
  }
  if (doubtful.empty()) return;
  precise.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
    StepProber<T> prober(pipeline, batch);
    const bool isFelt = prober.undoBefore(step + 1, doubtful) == step;
    for (std::size_t n = 0; UndoneStep & result : results) {
      if (result.isDoubtful) result = isFelt ? prober.resultAt(n++) : UndoneStep();
    }
  });
}

template <class T>
void followBack(StepProber<T>& prober, const CompiledScene& precise,
                std::vector<ProbedPoint> points) {
  constexpr double kRounding = 10 * kProbeDistance<T>;
  std::vector<UndoneStep> results;
  std::optional<std::size_t> step = precise.data().steps.size();
  while (!points.empty() && (step = prober.undoBefore(*step, points))) {
    results.clear();
    for (std::size_t n = 0; n < points.size(); ++n) results.push_back(prober.resultAt(n));
    if (std::is_same_v<T, float>) settleDoubts(precise, *step, points, results);
    for (std::size_t n = points.size(); n-- > 0;) {
      if (results[n].lands) {
        std::exchange(points[n], points.back()).finish(kRounding);
        points.pop_back();
      } else {
        points[n].growth *= results[n].forward;
        points[n].place += results[n].move;
      }
    }
  }
  for (const ProbedPoint& point : points) point.finish(kRounding);
}

}  // namespace

StretchGauge::StretchGauge(const CompiledScene& compiled)
    : usual_(compiled), precise_(compiled.inDoublePrecision()) {}

std::vector<float> StretchGauge::measure(std::span<const Vector> points) const {
  std::vector<float> stretches(points.size());
  usual_.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
    StepProber<T> prober(pipeline, batch);
    for (std::size_t first = 0; first < points.size(); first += kProbedPoints) {
      usual_.stopIfCancelled();
      std::vector<ProbedPoint> some;
      for (std::size_t n = first; n < std::min(first + kProbedPoints, points.size()); ++n)
        some.push_back({toBatch(usual_.data().units, points[n]), &stretches[n]});
      followBack(prober, precise_, std::move(some));
    }
  });
  return stretches;
}

}  // namespace marble3d
