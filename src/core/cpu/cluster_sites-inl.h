// The nearest Voronoi sites for a cluster of points, which mostly have the same few.
#if defined(MARBLE3D_CLUSTER_SITES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_CLUSTER_SITES_INL
#undef MARBLE3D_CLUSTER_SITES_INL
#else
#define MARBLE3D_CLUSTER_SITES_INL
#endif

#include "core/cpu/cluster-inl.h"
#include "core/math/voronoi.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Sites, with a column for each of their numbers.
struct SiteColumns {
  alignas(64) Column nearest;
  Column second;
  Column label;
  Column secondLabel;

  template <SiteLabels kAsked>
  MARBLE3D_OP void set(std::size_t first, const Sites<Floats>& sites) {
    sites.nearest.store(&nearest[first]);
    sites.second.store(&second[first]);
    if constexpr (kAsked != SiteLabels::none) sites.label.store(&label[first]);
    if constexpr (kAsked == SiteLabels::random) sites.secondLabel.store(&secondLabel[first]);
  }

  template <SiteLabels kAsked>
  [[nodiscard]] MARBLE3D_OP Sites<Pack<float>> get(const Points<float>& points) const {
    return {points.get(nearest), points.get(second),
            kAsked != SiteLabels::none ? points.get(label) : 0,
            kAsked == SiteLabels::random ? points.get(secondLabel) : 0};
  }
};

/// The sites that may be nearest or second to some point of a box, in the order of their cells.
class Contenders {
 public:
  static constexpr int kMostCells = 256;

  /// The block has a margin of one cell, and at most kMostCells.
  MARBLE3D_ENTRY Contenders(const CellGrid<Floats>& cells, const CellBlock& block) {
    const Floats3 center = ((block.from + block.to) / 2).matrix().eval();
    const Floats3 half = ((block.to - block.from) / 2).matrix().eval();
    alignas(64) Table toBox;
    Floats least = kFar;
    Floats next = kFar;
    for (int first = 0; static_cast<float>(first) < block.count; first += kWidth<float>) {
      const Floats number = Floats::counting(first);
      const Floats3 corner = block.cornerOf(number);
      const Floats3 middle = corner + Floats3(0.5, 0.5, 0.5);
      const Floats3 parts = partsOf<Floats>(hashOfCell(cells, corner));
      store(middle, middles_, first);
      store(parts, parts_, first);
      const Floats3 offset = offsetFromSite(center - middle, parts);
      const Floats3 apart(abs(offset.x), abs(offset.y), abs(offset.z));
      const Floats3 gap(max(apart.x - half.x, 0), max(apart.y - half.y, 0),
                        max(apart.z - half.z, 0));
      select(number < block.count, dot(gap, gap), kFar).store(&toBox[first]);
      const Floats furthest = select(number < block.count, dot(apart + half, apart + half), kFar);
      next = min(next, max(least, furthest));
      least = min(least, furthest);
    }
    // Two sites are within this of every point, so no site that is further from the box can count.
    const Floats overall = leastOf(least);
    const float bound = std::min(leastOf(select(least > overall, least, next)), kSure * kSure);
    for (int first = 0; static_cast<float>(first) < block.count; first += kWidth<float>) {
      std::uint64_t bits = bitmaskOf(Floats::load(&toBox[first]) <= 1.02F * bound);
      for (; bits != 0; bits &= bits - 1)
        chosen_[count_++] = static_cast<std::uint8_t>(first + std::countr_zero(bits));
    }
  }

  [[nodiscard]] int count() const { return count_; }

  /// No site beyond a point's own 27 cells is this near. So sites whose second is nearer are those
  /// that searchBlockOf27() finds, to the last bit.
  static constexpr float kSure = 1.49F - static_cast<float>(kSiteJitter) / 2;

  template <SiteLabels kAsked>
  [[nodiscard]] MARBLE3D_OP Sites<Floats> nearestTo(const Floats3& place) const {
    const Floats3 corner = floor(place);
    const Floats3 rounded = corner + (place - corner);
    SiteRanking<kAsked, Floats> ranking;
    for (int n = 0; n < count_; ++n) {
      const int site = chosen_[n];
      const Floats3 middle(middles_[0][site], middles_[1][site], middles_[2][site]);
      ranking.consider(rounded - middle, Floats3(parts_[0][site], parts_[1][site], parts_[2][site]),
                       middles_[0][site] + 3 * middles_[1][site] + 9 * middles_[2][site]);
    }
    Sites<Floats> sites = ranking.sites();
    if constexpr (kAsked == SiteLabels::place)
      sites.label = sites.label + 6.5 - dot(corner, Floats3(1, 3, 9));
    return sites;
  }

 private:
  using Table = std::array<float, kMostCells>;
  static constexpr float kFar = 1e9F;

  MARBLE3D_OP static void store(const Floats3& values, std::array<Table, 3>& tables, int first) {
    values.x.store(&tables[0][first]);
    values.y.store(&tables[1][first]);
    values.z.store(&tables[2][first]);
  }

  alignas(64) std::array<Table, 3> middles_;
  std::array<Table, 3> parts_;
  std::array<std::uint8_t, kMostCells> chosen_;
  int count_ = 0;
};

template <SiteLabels kAsked>
MARBLE3D_ENTRY void searchDirectly(const CellGrid<Floats>& grid, const Cluster& cluster,
                                   SiteColumns& sites) {
  const CellGrid<Floats> cells = grid;
  cluster.forEachPack([&](std::size_t first, const Floats3& position) HWY_ATTR {
    sites.set<kAsked>(first, searchBlockOf27<kAsked>(cells, position));
  });
}

/// Gives the bits of the points whose sites are not sure.
template <SiteLabels kAsked>
MARBLE3D_ENTRY std::uint64_t searchContenders(const CellGrid<Floats>& cells, const Cluster& cluster,
                                              SiteColumns& sites) {
  constexpr int kMostContenders = 40;
  const CellBlock block(cells, cluster.box, 1);
  if (kLanes<float> < 4 || !(block.count <= Contenders::kMostCells)) return cluster.bits;
  const Contenders contenders(cells, block);
  if (contenders.count() > kMostContenders) return cluster.bits;
  std::uint64_t unsure = 0;
  cluster.forEachPack([&](std::size_t first, const Floats3& position) HWY_ATTR {
    const Sites<Floats> found = contenders.nearestTo<kAsked>(cells.placeOf(position));
    sites.set<kAsked>(first, found);
    if (any(found.second >= Contenders::kSure))
      unsure |= Batch<float>::bitsOf(static_cast<int>(first), kWidth<float>);
  });
  return unsure;
}

/// Sets the cluster's part of the columns to what the diagram gives at its points.
template <SiteLabels kAsked>
void findSites(const Voronoi<Pack<float>, kAsked>& diagram, const Cluster& cluster,
               SiteColumns& sites) {
  const std::uint64_t unsure = searchContenders<kAsked>(diagram.cells, cluster, sites);
  if (unsure != 0)
    searchDirectly<kAsked>(diagram.cells, {cluster.positions, unsure, cluster.box}, sites);
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
