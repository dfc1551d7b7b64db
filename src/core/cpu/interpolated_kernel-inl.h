// Undoes a whole run of steps by polynomials, on a lattice that is fixed to the scene.
#if defined(MARBLE3D_INTERPOLATED_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_INTERPOLATED_KERNEL_INL
#undef MARBLE3D_INTERPOLATED_KERNEL_INL
#else
#define MARBLE3D_INTERPOLATED_KERNEL_INL
#endif

#include "core/cpu/pipeline-inl.h"
#include "core/cpu/route_planner-inl.h"
#include "core/cpu/subset-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Each point follows the route of the cell that it starts in, which is planned when a point first
/// needs it. So what becomes of a point still depends on that point alone.
class InterpolatedKernel : public Kernel<float> {
 public:
  /// Takes the steps of a run and their kernels in the scene's order.
  InterpolatedKernel(std::span<const Step> steps,
                     std::span<const std::shared_ptr<const Kernel<float>>> kernels,
                     double tolerance, std::shared_ptr<RouteCache> cache)
      : plain_({kernels.rbegin(), kernels.rend()}),
        tolerance_(tolerance),
        cache_(std::move(cache)),
        name_(cache_->nameNewRun()) {
    for (std::size_t n = steps.size(); n-- > 0;) {
      run_.push_back({&steps[n], kernels[n].get(), traitsOf(steps[n])->cost});
    }
  }

  [[nodiscard]] bool moves() const final { return true; }
  [[nodiscard]] Box support() const final { return everywhere(); }

  /// Only backward.
  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction /*direction*/) const final {
    alignas(64) std::array<Cell::Key, kBatchSize> keys;
    alignas(64) Positions entry;
    Subset left;
    for (const Some points : Packs(batch, batch.live)) {
      points.set(entry, points.position());
      keysOf(points.position()).store(&keys[points.first()]);
      left.set(points, bitmaskOf(points.get(batch.transmittance) > 0));
    }
    while (left.packs() != 0) {
      const Some next = *Packs(batch, left.packs());
      const Found found = routeOf(keys[next.first() + std::countr_zero(left.of(next))], batch);
      Subset inCell;
      for (const Some points : Packs(batch, left.packs())) {
        const Bits<float> cells = Bits<float>::load(&keys[points.first()]) & found.cell.mask();
        inCell.set(points, left.of(points) & bitmaskOf(equal(cells, found.cell.key)));
        left.set(points, left.of(points) ^ inCell.of(points));
      }
      const auto followRoute = [&](Batch<float>& some) { follow(*found.route, some); };
      if (inCell.isWorthGathering(batch, found.route->size())) {
        inCell.runGathered(batch, followRoute);
      } else {
        inCell.runInPlace(batch, entry, followRoute);
      }
    }
    if (batch.quadSide > 0) keepQuadsTogether(batch, entry);
  }

 private:
  using Some = Points<float>;

  struct Found {
    Cell cell;
    std::shared_ptr<const Route> route;
  };

  MARBLE3D_OP static Bits<float> keysOf(const Pack3<float>& at) {
    constexpr double kMiddle = Cell::kExtent * Cell::kFinestPerUnit;
    // A grid's middle plane is at zero give or take rounding, which must not choose its cell.
    constexpr double kNudge = 1e-4;
    const auto placeOf = [](const Pack<float>& x)
                             HWY_ATTR { return floor(x * Cell::kFinestPerUnit + kNudge); };
    const Pack<float> key = placeOf(at.x) + 0x100 * placeOf(at.y) + 0x10000 * placeOf(at.z);
    const Mask<float> inside = max(abs(at.x), max(abs(at.y), abs(at.z))) < Cell::kExtent - kNudge;
    return toBits(select(inside, key + 0x010101 * kMiddle, -1));
  }

  /// Painted points have not moved. Older paint would take that for a stretch, and blur their
  /// neighbours, so they go as far as those did.
  MARBLE3D_OP static void keepQuadsTogether(Batch<float>& batch, const Positions& entry) {
    for (const Some points : Packs(batch, batch.live)) {
      const Mask<float> painted = points.get(batch.transmittance) <= 0;
      if (!any(painted)) continue;
      const Pack3<float> moved = points.position() - points.get(entry);
      const Pack<float> share = select(painted, 1 / max(sumOverQuads(select(painted, 0, 1)), 1), 0);
      const Pack3<float> sum(sumOverQuads(moved.x), sumOverQuads(moved.y), sumOverQuads(moved.z));
      points.moveTo(points.position() + share * sum);
    }
  }

  [[nodiscard]] HWY_NOINLINE Found routeOf(Cell::Key key, const Batch<float>& batch) const {
    if (key == Cell::kOutside) return {{key, Cell::kMostSplits}, allPlain_};
    for (int splits = 0;; ++splits) {
      const Cell cell = Cell::holding(key, splits);
      auto route = cache_->find(name_, cell, [&] {
        return RoutePlanner(run_, plain_.supports(), tolerance_, batch.inks).plan(cell);
      });
      if (!route->empty()) return {cell, std::move(route)};
    }
  }

  HWY_NOINLINE void follow(const Route& route, Batch<float>& batch) const {
    for (const Leg& leg : route) {
      if (batch.live == 0) return;
      if (leg.degree > 0) {
        interpolate(leg, batch);
      } else {
        runPlainly(leg, batch);
      }
    }
  }

  HWY_NOINLINE void runPlainly(const Leg& leg, Batch<float>& batch) const {
    plain_.run(batch, Direction::backward, {leg.first, leg.end}, Paint::all);
  }

  /// The few points that stray from where the polynomial holds go through the steps themselves.
  MARBLE3D_ENTRY void interpolate(const Leg& leg, Batch<float>& batch) const {
    constexpr double kSlack = 1.02;
    Subset strays;
    for (const Some points : Packs(batch, batch.live)) {
      Pack3<float> at = transformed(leg.toCube, points.position());
      const Pack<float> out = max(abs(at.x), max(abs(at.y), abs(at.z)));
      Pack<float> kept = 1;
      if (any(out > kSlack)) {
        // A neighbour from the next cell gets a fair guess, for the sake of its quad.
        at = select(out > 2, 0, 1) * at;
        const Mask<float> isStray = (out > kSlack) & (points.get(batch.transmittance) > 0);
        kept = select(isStray, 0, 1);
        strays.set(points, bitmaskOf(isStray));
      }
      points.moveTo(points.position() + kept * displacementBy(leg, at));
    }
    if (strays.packs() != 0)
      strays.runInPlace(batch, batch.position, [&](Batch<float>& some) { runPlainly(leg, some); });
  }

  CullingList<float> plain_;
  std::vector<Motion> run_;
  double tolerance_;
  std::shared_ptr<RouteCache> cache_;
  std::size_t name_;
  std::shared_ptr<const Route> allPlain_ = std::make_shared<Route>(1, Leg{0, plain_.size()});
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
