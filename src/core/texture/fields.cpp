#include "core/texture/fields.h"

#include <map>

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/sampling/bricks.h"
#include "core/sampling/points.h"
#include "core/sampling/stretch.h"
#include "core/sampling/velocity.h"

namespace marble3d {
namespace {

using Type = VoxelArray::Type;
using Floats3 = std::array<float, 3>;

Floats3 toFloats(const Vector& v) {
  return {static_cast<float>(v.x()), static_cast<float>(v.y()), static_cast<float>(v.z())};
}

/// An array whose values `measure` gives for the centres of a brick of voxels.
template <class Value>
VoxelArray arrayOf(std::string name, Type type, const Grid& grid,
                   std::function<std::vector<Value>(std::span<const Vector>)> measure) {
  const auto read = [grid, measure](const VoxelBox& region, std::span<std::uint8_t> bytes) {
    const std::span<Value> values = viewAs<Value>(bytes);
    const VoxelBox bricks = blocksOf(region, brickSize(false));
    parallelFor(std::size_t{0}, cellCount(bricks), [&](std::size_t brick) {
      const Size corner = blockOf(region, cellAt(bricks, brick), brickSize(false)).first;
      std::vector<Vector> centers;
      std::vector<std::ptrdiff_t> places;
      for (const Size& offset : brickOrder(false)) {
        if (!isInBox(region, corner + offset)) continue;
        centers.push_back(grid.centerOf(corner + offset));
        places.push_back(indexIn(region, corner + offset));
      }
      const std::vector<Value> measured = measure(centers);
      for (std::size_t n = 0; n < places.size(); ++n) values[places[n]] = measured[n];
    });
  };
  return {std::move(name), type, std::is_same_v<Value, Floats3> ? 3 : 1, read};
}

/// Of equals, the one that got there first.
int commonestInk(std::span<const Sample> samples) {
  std::map<int, int> votes;
  int leader = samples.front().ink;
  for (const Sample& sample : samples) {
    if (const int count = ++votes[sample.ink]; count > votes[leader]) leader = sample.ink;
  }
  return leader;
}

template <class Index>
VoxelArray inkArrayOf(const CompiledScene& compiled, const Grid& grid, Type type) {
  std::vector<Vector> offsets = evenSamples(std::max(compiled.quality().samples, 1), false);
  for (Vector& offset : offsets) offset = grid.steps * offset;
  return arrayOf<Index>(
      kInkArray, type, grid, [compiled, offsets](std::span<const Vector> centers) {
        std::vector<Index> inks;
        if (offsets.size() == 1) {
          for (const Sample& sample : traceBackward(compiled, centers))
            inks.push_back(static_cast<Index>(sample.ink));
          return inks;
        }
        // Enough voxels at a time to fill a few batches.
        const std::size_t atOnce = 1 + 4 * kBatchSize / offsets.size();
        while (inks.size() < centers.size()) {
          std::vector<Vector> points;
          for (std::size_t n = inks.size(); n < std::min(inks.size() + atOnce, centers.size());
               ++n) {
            for (const Vector& offset : offsets) points.emplace_back(centers[n] + offset);
          }
          const std::vector<Sample> samples = traceBackward(compiled, points);
          for (std::size_t first = 0; first < samples.size(); first += offsets.size())
            inks.push_back(static_cast<Index>(commonestInk({&samples[first], offsets.size()})));
        }
        return inks;
      });
}

/// The index of the ink that shows most, at the centre or at most of the samples. It takes two
/// bytes if there are more than 256 inks.
VoxelArray inkArray(const CompiledScene& compiled, const Size& size) {
  const Grid grid = Grid::filling(compiled.scene().bounds(), size);
  return compiled.scene().inks().size() <= 256
             ? inkArrayOf<std::uint8_t>(compiled, grid, Type::uint8)
             : inkArrayOf<std::uint16_t>(compiled, grid, Type::uint16);
}

/// The mean over each voxel of a number that each ink has, from 0 to 1. In 8 bits, 255 stands
/// for 1.
template <class Pixel>
VoxelArray mixedArrayOf(std::string name, const CompiledScene& compiled, const Size& size,
                        const std::function<double(const Ink&)>& numberOf) {
  using Number = decltype(Pixel::alpha);
  std::vector<LinearColor> inks;
  for (const Ink& ink : compiled.scene().inks())
    inks.emplace_back(0, 0, 0, static_cast<float>(numberOf(ink)));
  const Grid grid = Grid::filling(compiled.scene().bounds(), size);
  const auto read = [compiled = compiled.mixing(inks), grid](const VoxelBox& region,
                                                             std::span<std::uint8_t> bytes) {
    const Buffer<Pixel> colors(cellCount(region));
    sampleGrid(compiled, grid, region, std::span<Pixel>(colors));
    std::ranges::transform(colors, viewAs<Number>(bytes).begin(), &Pixel::alpha);
  };
  return {std::move(name),
          std::is_same_v<Number, float> ? Type::float32 : Type::uint8,
          1,
          read,
          0,
          compiled.quality().samples == 0};
}

/// How far the fluid has come: from the start, or from where it landed in a drop.
VoxelArray displacementArray(const CompiledScene& compiled, const Size& size) {
  const auto measure = [compiled](std::span<const Vector> points) {
    std::vector<Floats3> moves;
    for (const Sample& sample : traceBackward(compiled, points, Paint::dropsOnly)) {
      moves.push_back(toFloats(points[moves.size()] - sample.origin));
    }
    return moves;
  };
  return arrayOf<Floats3>("displacement", Type::float32,
                          Grid::filling(compiled.scene().bounds(), size), measure);
}

/// The greatest factor by which any short length there has grown on that way.
VoxelArray stretchArray(const CompiledScene& compiled, const Size& size) {
  return arrayOf<float>("stretch", Type::float32, Grid::filling(compiled.scene().bounds(), size),
                        [gauge = StretchGauge(compiled)](std::span<const Vector> points) {
                          return gauge.measure(points);
                        });
}

VoxelArray velocityArray(const Scene& scene, const Size& size, int tool) {
  const auto measure = [field = velocityFieldOf(scene, tool)](std::span<const Vector> points) {
    std::vector<Floats3> velocities;
    for (const Vector& point : points) velocities.push_back(toFloats(field(point)));
    return velocities;
  };
  VoxelArray array =
      arrayOf<Floats3>("velocity", Type::float32, Grid::filling(scene.bounds(), size), measure);
  array.variant = tool;
  return array;
}

}  // namespace

bool asksForFields(const VolumeOptions& options) {
  return options.fields || options.velocity || options.inkIndex || options.coverage || options.maps;
}

void checkArrayOptions(const VolumeOptions& options) {
  if (options.bits && options.bits != 8 && options.bits != 32)
    refuse("`bits` must be 8 or 32 for this volume, not {}", *options.bits);
  if (options.inkIndex && options.coverage)
    refuse("`inkIndex` does not go with `coverage`; leave one out");
  if (options.inkIndex && options.fields)
    refuse("`inkIndex` does not go with `fields`; leave one out");
  if (options.inkIndex && options.bits == 32)
    refuse("`inkIndex` does not go with `bits` 32; leave one out");
  if (options.rgb && (options.inkIndex || (options.coverage && !options.fields)))
    refuse("`rgb` is for colours, and this volume has one channel; leave it out");
}

std::vector<VoxelArray> arraysOf(const CompiledScene& compiled, const Size& size,
                                 const VolumeOptions& options) {
  const Scene& scene = compiled.scene();
  const bool isFloat = options.bits == 32;
  const auto mixedArray = isFloat ? mixedArrayOf<FloatColor> : mixedArrayOf<Color>;
  std::vector<VoxelArray> arrays;
  if (options.inkIndex) {
    arrays = {inkArray(compiled, size)};
  } else if (!options.coverage || options.fields) {
    arrays = {isFloat ? floatColorArray(compiled, size) : colorArray(compiled, size)};
  }
  if (options.coverage) {
    const int chosen = inkNamed(scene, *options.coverage);
    const auto isChosen = [&](const Ink& ink) { return &ink == &scene.inks()[chosen] ? 1 : 0; };
    arrays.push_back(mixedArray("coverage", compiled, size, isChosen));
    arrays.back().variant = chosen;
  }
  if (options.maps) {
    arrays.push_back(mixedArray("roughness", compiled, size, &Ink::roughness));
    arrays.push_back(mixedArray("metallic", compiled, size, &Ink::metallic));
  }
  if (options.fields) {
    arrays.insert(arrays.end(), {inkArray(compiled, size), displacementArray(compiled, size),
                                 stretchArray(compiled, size)});
  }
  if (options.velocity) arrays.push_back(velocityArray(scene, size, *options.velocity));
  return arrays;
}

}  // namespace marble3d
