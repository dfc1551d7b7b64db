// Works out the route of one cell through a run of steps.
#if defined(MARBLE3D_ROUTE_PLANNER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_ROUTE_PLANNER_INL
#undef MARBLE3D_ROUTE_PLANNER_INL
#else
#define MARBLE3D_ROUTE_PLANNER_INL
#endif

#include <Eigen/LU>
#include <bitset>

#include "core/cpu/cell_polynomial-inl.h"
#include "core/cpu/kernel-inl.h"
#include "core/cpu/motion_traits.h"
#include "core/cpu/supports-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// A step of a run.
struct Motion {
  const Step* step;
  const Kernel<float>* kernel;
  double cost;  ///< See MotionTraits.
};

/// Each leg takes in steps for as long as a polynomial fits them. A step that none fits, such as a
/// tool that passes through the cell, is run as it is. Tracers follow the cell all the way, and
/// show where each new polynomial must hold.
class RoutePlanner {
 public:
  /// The run is in the order that it is undone. Its drops need `inks`, though no colour is kept.
  RoutePlanner(std::span<const Motion> run, const Supports& supports, double tolerance,
               std::span<const LinearColor> inks)
      : run_(run), supports_(&supports), tolerance_(tolerance) {
    batch_.inks = inks;
    for (auto& channel : batch_.color) std::fill_n(channel.begin(), kCellNodes, 0);
  }

  /// Call it once.
  HWY_NOINLINE Route plan(const Cell& cell) {
    AffineMap frame;
    frame << Eigen::Matrix3f::Identity() * cell.side() / 2, cell.box().center().cast<float>();
    tracers_ = transformed(frame, cellNodes());
    while (planned() < run_.size() && !caught_.all()) {
      if (planned() > 0) frame = frameAroundTracers();
      const Fit fit = longestFit(frame);
      if (fit.end > planned()) addFitted(fit, frame);
      if (fit.nextIsRough) addPlain(fit.end + 1, run_[fit.end].cost);
    }
    if (planned() < run_.size()) addPlain(run_.size(), 0);
    if (isWorthSplitting(cell)) route_.clear();
    route_.shrink_to_fit();
    return std::move(route_);
  }

 private:
  /// The steps from planned() up to `end`.
  struct Fit {
    std::size_t end;
    double cost = 0;
    NodeCloud displacement{};
    bool nextIsRough = false;
  };

  /// Some steps that the nodes have just gone through.
  struct Stride {
    std::size_t end;
    std::size_t lastFelt = 0;
    int felt = 0;  ///< How many of them moved the nodes.
    double cost = 0;
  };

  [[nodiscard]] std::size_t planned() const { return route_.empty() ? 0 : route_.back().end; }
  [[nodiscard]] double uncaughtShare() const {
    return static_cast<double>((~caught_).count()) / kCellNodes;
  }

  /// For the points into which `frame` maps the cube [-1, 1]³.
  Fit longestFit(const AffineMap& frame) {
    const NodeCloud start = transformed(frame, cellNodes());
    load(start);
    // A check costs more than a cheap step, so several steps share one, until that fails.
    double costPerCheck = 150;
    Fit fit{planned()};
    while (fit.end < run_.size()) {
      const Stride stride = advance(fit.end, costPerCheck);
      if (stride.felt == 0) {
        fit.end = stride.end;
        fit.nextIsRough = stride.end < run_.size();
        break;
      }
      const NodeCloud displacement = cloudOf([&](int first) HWY_ATTR {
        return Points<float>(batch_, first).position() - packOf(start, first);
      });
      const double error = errorOfFit(CellFit::kMostDegree, displacement);
      if (error < tolerance_) {
        fit = {stride.end, fit.cost + stride.cost, displacement};
      } else if (stride.felt > 1) {
        costPerCheck = 1;
        load(cloudOf([&](int first) HWY_ATTR {
          return packOf(start, first) + packOf(fit.displacement, first);
        }));
      } else {
        // A step that only just spoils the fit may well start the next one.
        fit.nextIsRough = fit.cost == 0 || !(error < 10 * tolerance_);
        fit.end = stride.lastFelt;
        break;
      }
    }
    return fit;
  }

  /// Stops before a step that may elude the nodes.
  Stride advance(std::size_t first, double cost) {
    Box box = boxAroundNodes();
    Stride stride{first};
    for (;; ++stride.end) {
      stride.end = supports_->firstToMeet(box, {stride.end, run_.size()});
      if (stride.end == run_.size()) break;
      const Motion& motion = run_[stride.end];
      if (mayMissSamples(*motion.step, box)) break;
      motion.kernel->apply(batch_, Direction::backward);
      stride = {stride.end, stride.end, stride.felt + 1, stride.cost + motion.cost};
      if (stride.cost >= cost) return {stride.end + 1, stride.end, stride.felt, stride.cost};
      const std::optional<Box> after = boxAfter(*motion.step, box);
      box = after ? *after : boxAroundNodes();
    }
    return stride;
  }

  void addFitted(const Fit& fit, const AffineMap& frame) {
    int degree = CellFit::kMostDegree;
    while (degree > CellFit::kLeastDegree && errorOfFit(degree - 1, fit.displacement) < tolerance_)
      --degree;
    if (fit.cost <= costOfDegree(degree)) return addPlain(fit.end, fit.cost);

    route_.push_back(
        {planned(), fit.end, degree, inverseOf(frame), fittedTerms(degree, fit.displacement)});
    routeCost_ += uncaughtShare() * costOfDegree(degree);
    plainCost_ += fit.cost;
    if (fit.end == run_.size()) return;
    const Leg& leg = route_.back();
    tracers_ = cloudOf([&](int first) HWY_ATTR {
      const Pack3<float> at = packOf(tracers_, first);
      return at + displacementBy(leg, transformed(leg.toCube, at));
    });
  }

  void addPlain(std::size_t end, double cost) {
    const std::size_t first = planned();
    if (route_.empty() || route_.back().degree > 0) route_.push_back({first});
    route_.back().end = end;
    routeCost_ += uncaughtShare() * cost;
    plainCost_ += cost;
    if (end == run_.size()) return;
    for (std::size_t n = first; n < end; ++n) {
      load(tracers_);
      n = supports_->firstToMeet(boxAroundNodes(), {n, end});
      if (n < end) moveTracers(run_[n]);
    }
  }

  /// One that is caught stands in for the points just outside the drop.
  void moveTracers(const Motion& motion) {
    motion.kernel->apply(batch_, Direction::backward);
    tracers_ = cloudOf([&](int first) HWY_ATTR { return Points<float>(batch_, first).position(); });
    for (int n = 0; n < kCellNodes; ++n) {
      if (batch_.transmittance[n] > 0) continue;
      caught_.set(n);
      const Vector focus = focusOf(*motion.step, {tracers_[0][n], tracers_[1][n], tracers_[2][n]});
      for (int axis = 0; axis < 3; ++axis) tracers_[axis][n] = static_cast<float>(focus[axis]);
    }
  }

  /// Eight smaller cells save about half of what a route costs beyond one polynomial. Planning
  /// costs a node about twice the plain steps. That must pay in a volume of about the usual size.
  [[nodiscard]] bool isWorthSplitting(const Cell& cell) const {
    constexpr double kVoxelsPerUnit = 140;
    const double saving = (routeCost_ - costOfDegree(CellFit::kMostDegree)) / 2;
    return cell.splits < Cell::kMostSplits &&
           saving * cube(cell.side() * kVoxelsPerUnit) > 8 * kCellNodes * 2 * plainCost_;
  }

  /// The parallelepiped that leans as the tracers do, and holds them all with a little to spare.
  AffineMap frameAroundTracers() {
    AffineMap frame = AffineMap::Zero();
    for (int axis = 0; axis < 3; ++axis)
      frame.col(axis) = weigh(cellNodes()[axis], tracers_).normalized();
    if (!(std::abs(frame.leftCols<3>().determinant()) > 0.05F)) frame.setIdentity();
    load(transformed(inverseOf(frame), tracers_));
    const Eigen::AlignedBox3f box = boxAroundNodes().cast<float>();
    frame.col(3) = frame.leftCols<3>() * box.center();
    for (int axis = 0; axis < 3; ++axis) frame.col(axis) *= 0.52F * box.sizes()[axis] + 1e-3F;
    return frame;
  }

  static AffineMap inverseOf(const AffineMap& map) {
    const Eigen::Matrix3f linear = map.leftCols<3>().inverse();
    AffineMap inverse;
    inverse << linear, -linear * map.col(3);
    return inverse;
  }

  void load(const NodeCloud& cloud) {
    for (int axis = 0; axis < 3; ++axis)
      std::ranges::copy(cloud[axis], batch_.position[axis].begin());
    std::fill_n(batch_.transmittance.begin(), kCellNodes, 1);
    batch_.live = Batch<float>::bitsOf(0, kCellNodes);
  }

  Box boxAroundNodes() { return boxAround(batch_.position, batch_.live); }

  Batch<float> batch_;
  std::span<const Motion> run_;
  const Supports* supports_;
  double tolerance_;
  Route route_;
  NodeCloud tracers_;
  std::bitset<kCellNodes> caught_;
  double routeCost_ = 0;  ///< For a point of the cell, on average.
  double plainCost_ = 0;  ///< The cost of running the steps that affect the cell.
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
