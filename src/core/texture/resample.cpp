#include "core/texture/resample.h"

#include <algorithm>

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/sampling/bleeding.h"
#include "core/texture/fields.h"

namespace marble3d {
namespace {

/// Along one axis: the old voxels that a new one covers, and the share of each.
struct Footprint {
  int first;
  std::vector<float> shares;
};

std::vector<Footprint> footprintsAlong(std::int64_t from, std::int64_t to) {
  // In units in which both sizes of voxel are whole: an old one is `to` long, and a new one `from`.
  std::vector<Footprint> footprints;
  for (std::int64_t start = 0; start < from * to; start += from) {
    Footprint& footprint = footprints.emplace_back(Footprint{static_cast<int>(start / to), {}});
    for (std::int64_t old = start / to * to; old < start + from; old += to) {
      const std::int64_t overlap = std::min(old + to, start + from) - std::max(old, start);
      footprint.shares.push_back(static_cast<float>(overlap) / static_cast<float>(from));
    }
  }
  return footprints;
}

/// Fills a region of the new size with the result of a Mixer that has been given each old voxel.
template <class Mixer, class Old, class New>
void resample(std::span<const Old> old, const Size& from, const Size& to, const VoxelBox& region,
              std::span<New> result) {
  const std::array along{footprintsAlong(from.x(), to.x()), footprintsAlong(from.y(), to.y()),
                         footprintsAlong(from.z(), to.z())};
  const VoxelBox all{Size::Zero(), from};
  parallelFor(std::size_t{0}, cellCount(region), std::size_t(region.count.x()),
              [&](std::size_t row) {
                for (Size cell = cellAt(region, row); cell.x() < endOf(region).x(); ++cell.x()) {
                  const Footprint& x = along[0][cell.x()];
                  const Footprint& y = along[1][cell.y()];
                  const Footprint& z = along[2][cell.z()];
                  Mixer mixer;
                  for (int k = 0; k < std::ssize(z.shares); ++k) {
                    for (int j = 0; j < std::ssize(y.shares); ++j) {
                      const Old* value = &old[indexIn(all, {x.first, y.first + j, z.first + k})];
                      for (const float share : x.shares)
                        mixer.add(*value++, share * y.shares[j] * z.shares[k]);
                    }
                  }
                  mixer.store(result[indexIn(region, cell)]);
                }
              });
}

struct ColorMixer {
  using Stored = Color;
  using Exact = LinearColor;
  LinearColor sum = LinearColor::Zero();

  /// The hue of clear voxels must count for nothing beside even the faintest paint.
  void add(Color color, float share) {
    sum += (color.alpha > 0 ? share : kTraceOfAlpha * share) * toLinear(color);
  }
  void add(const LinearColor& color, float share) { sum += share * color; }
  void store(LinearColor& result) const { result = sum; }
  void store(Color& result) const { result = toColor(sum); }
};

struct CoverageMixer {
  using Stored = std::uint8_t;
  using Exact = float;
  float sum = 0;

  void add(float value, float share) { sum += share * value; }
  void store(float& result) const { result = sum; }
  void store(std::uint8_t& result) const { result = static_cast<std::uint8_t>(std::lrint(sum)); }
};

struct IndexMixer {
  using Stored = std::uint8_t;
  using Exact = std::uint8_t;
  std::array<float, 256> votes{};
  std::uint8_t leader = 0;

  void add(std::uint8_t ink, float share) {
    votes[ink] += share;
    if (votes[ink] > votes[leader]) leader = ink;
  }
  void store(std::uint8_t& result) const { result = leader; }
};

/// Each level is made from the last one before it was rounded, so errors do not pile up.
template <class Mixer>
std::vector<MipLevel> shrinkRepeatedly(const MipLevel& top) {
  using Stored = typename Mixer::Stored;
  using Exact = typename Mixer::Exact;
  std::vector<MipLevel> levels;
  Buffer<Exact> above;
  for (Size size = top.size; size != Size::Ones(); size = halved(size)) {
    const VoxelBox all{Size::Zero(), halved(size)};
    Buffer<Exact> exact = largeBuffer<Exact>(cellCount(all));
    if (levels.empty()) {
      resample<Mixer, Stored, Exact>(viewAs<Stored>(top.bytes), size, all.count, all, exact);
    } else {
      resample<Mixer, Exact, Exact>(above, size, all.count, all, exact);
    }
    levels.push_back({all.count, Buffer<std::uint8_t>(cellCount(all) * sizeof(Stored))});
    resample<Mixer, Exact, Stored>(exact, all.count, all.count, all,
                                   viewAs<Stored>(levels.back().bytes));
    above = std::move(exact);
  }
  return levels;
}

}  // namespace

MipLevel readLevel(const Volume& volume, const Job& job) {
  const VoxelArray& array = volume.arrays.front();
  MipLevel level{volume.size,
                 largeBuffer<std::uint8_t>(cellCount(volume.all()) * array.bytesPerVoxel())};
  std::uint8_t* next = level.bytes.data();
  streamArray(array, volume.all(), job,
              [&](Bytes bytes) { next = std::ranges::copy(bytes, next).out; });
  return level;
}

std::vector<MipLevel> mipmapsBelow(const MipLevel& top, const Volume& volume) {
  const VoxelArray& kind = volume.arrays.front();
  if (kind.name == kInkArray) return shrinkRepeatedly<IndexMixer>(top);
  if (!kind.isColor()) return shrinkRepeatedly<CoverageMixer>(top);
  std::vector<MipLevel> levels = shrinkRepeatedly<ColorMixer>(top);
  for (MipLevel& level : levels)
    bleedPaint(viewAs<Color>(level.bytes), level.size, volume.tiledAxes);
  return levels;
}

VoxelArray resampledArray(const Voxels& voxels, const Size& size) {
  VoxelArray array = colorArray(voxels);
  if (size == voxels.size()) return array;
  array.read = [voxels, size](const VoxelBox& region, std::span<std::uint8_t> bytes) {
    const auto read = [&](const VoxelBox& part, std::span<Color> colors) {
      resample<ColorMixer>(voxels.colors(), voxels.size(), size, part, colors);
    };
    readAndBleed<Color>(read, size, {}, region, viewAs<Color>(bytes));
  };
  array.readsMargin = true;
  return array;
}

}  // namespace marble3d
