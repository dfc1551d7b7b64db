// Gradient noise for a cluster of points, which mostly lie in the same few cells.
#if defined(MARBLE3D_CLUSTER_NOISE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_CLUSTER_NOISE_INL
#undef MARBLE3D_CLUSTER_NOISE_INL
#else
#define MARBLE3D_CLUSTER_NOISE_INL
#endif

#include "core/cpu/cluster-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// The slopes at the eight corners of each cell of a block. Hashing those is two thirds of the work
/// of noise, so it is done here once for all the points of a cell.
class SlopeTable {
 public:
  MARBLE3D_OP SlopeTable(const CellGrid<Floats>& cells, const CellBlock& block) {
    for (int first = 0; static_cast<float>(first) < block.count; first += kWidth<float>) {
      const Neighborhood<Floats, 2> corners(cells, block.cornerOf(Floats::counting(first)));
#pragma GCC unroll 8
      for (int n = 0; n < 8; ++n) {
        const Floats3 slope = partsOf<Floats>(corners.hash(n & 1, n >> 1 & 1, n >> 2));
        slope.x.store(&slopes_[n][0][first]);
        slope.y.store(&slopes_[n][1][first]);
        slope.z.store(&slopes_[n][2][first]);
      }
    }
  }

  /// `read` takes a table with a number for each cell, and gives each point its own.
  template <class Read>
  [[nodiscard]] MARBLE3D_OP Floats noiseAt(const Floats3& inCell, const Read& read) const {
    return blendCorners(inCell, [&](int i, int j, int k) HWY_ATTR {
      const auto& slope = slopes_[i + 2 * j + 4 * k];
      return Floats3(read(slope[0].data()), read(slope[1].data()), read(slope[2].data()));
    });
  }

 private:
  using Table = std::array<float, std::max(kLongTable, kWidth<float>)>;
  alignas(64) std::array<std::array<Table, 3>, 8> slopes_;
};

/// Adds one octave to a column of sums. Every way of doing so gives the same sum to the last bit.
class OctaveAdder {
 public:
  OctaveAdder(const CellGrid<Floats>& cells, float weight, const Cluster& cluster, Column& sums)
      : cells_(cells), weight_(weight), cluster_(&cluster), sums_(sums.data()) {}

  MARBLE3D_ENTRY void add() const {
    // Filling a table is as much work as noise at a point for each cell.
    const CellBlock block(cells_, cluster_->box, 0);
    const float filled = std::max<float>(block.count, kWidth<float>);
    if (kLanes<float> < 4 || !(block.count <= kLongTable) ||
        2 * filled > static_cast<float>(cluster_->count()))
      return addDirectly();
    const SlopeTable table(cells_, block);
    if (block.count == 1) return addInOneCell(table, block);
    if (block.count <= kShortTable) return addByChoosing<kShortTable>(table, block);
    addByChoosing<kLongTable>(table, block);
  }

 private:
  template <class Noise>
  MARBLE3D_OP void addEach(const Noise& noise) const {
    const CellGrid<Floats> cells = cells_;
    const float weight = weight_;
    float* sums = sums_;
    cluster_->forEachPack([&](std::size_t first, const Floats3& position) HWY_ATTR {
      mulAdd(Floats(weight), noise(cells, position), Floats::load(sums + first))
          .store(sums + first);
    });
  }

  MARBLE3D_ENTRY void addDirectly() const {
    addEach([](const CellGrid<Floats>& cells, const Floats3& position)
                HWY_ATTR { return unscaledNoise(cells, position); });
  }

  MARBLE3D_ENTRY void addInOneCell(const SlopeTable& table, const CellBlock& block) const {
    const Floats3 corner = block.low.matrix().eval();
    addEach([&](const CellGrid<Floats>& cells, const Floats3& position) HWY_ATTR {
      return table.noiseAt(cells.placeOf(position) - corner,
                           [](const float* entries) HWY_ATTR { return Floats(entries[0]); });
    });
  }

  template <int kEntries>
  MARBLE3D_ENTRY void addByChoosing(const SlopeTable& table, const CellBlock& block) const {
    const float perRow = block.sides.x();
    const float perPlane = perRow * block.sides.y();
    const float lowest = block.low.x() + perRow * block.low.y() + perPlane * block.low.z();
    addEach([&](const CellGrid<Floats>& cells, const Floats3& position) HWY_ATTR {
      const Floats3 place = cells.placeOf(position);
      const Floats3 corner = floor(place);
      const Choice<kEntries> cell(
          mulAdd(corner.z, perPlane, mulAdd(corner.y, perRow, corner.x - lowest)));
      return table.noiseAt(place - corner,
                           [&](const float* entries) HWY_ATTR { return cell.in(entries); });
    });
  }

  CellGrid<Floats> cells_;
  float weight_;
  const Cluster* cluster_;
  float* sums_;
};

/// Adds what `noise` gives at the cluster's points to their part of a column.
inline void addNoise(const FractalNoise<Pack<float>>& noise, double size, const Cluster& cluster,
                     Column& values) {
  for (const auto& octave : noise.octaves()) {
    const auto weight = static_cast<float>(octave.weightFor(size) * noise.scale());
    if (weight > 0) OctaveAdder(octave.cells, weight, cluster, values).add();
  }
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
