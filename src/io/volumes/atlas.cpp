// A volume as PNG: all its slices in one picture, or one picture for each.
#include "io/volumes/atlas.h"

#include "core/base/fail.h"
#include "core/base/geometry.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "io/encoding/png.h"
#include "io/encoding/rechunker.h"
#include "io/volumes/description.h"

namespace marble3d {
namespace {

std::optional<AtlasGrid> findGrid(const Size& size, const EngineProfile* engine) {
  const int mostCells = engine != nullptr ? engine->mostCellsPerSide : limits::kSide;
  std::optional<AtlasGrid> best;
  int shortest = limits::kSide + 1;
  for (int rows = 1; rows <= size.z(); ++rows) {
    const int columns = size.z() / rows;
    int side = std::max(columns * size.x(), rows * size.y());
    if (columns * rows != size.z() || side > limits::kSide || std::max(columns, rows) > mostCells) {
      continue;
    }
    if (engine != nullptr && engine->guessesSquareGrid && columns == rows) side = 0;
    if (side < shortest) {
      shortest = side;
      best = {columns, rows};
    }
  }
  return best;
}

/// The nearest sizes of the same shape, below and above, that have a grid. They are given as the
/// user would give them: before an engine's change of axes.
std::vector<std::string> sizesWithGrids(const Size& size, const EngineProfile* engine) {
  std::vector<std::string> sizes;
  for (const int step : {-1, 1}) {
    for (int side = size.maxCoeff() + step; side > 0 && side <= 2 * size.maxCoeff(); side += step) {
      Size near = scaledTo(size.cast<double>(), side);
      const Size largest =
          engine != nullptr ? engine->largestOf(true) : Size::Constant(limits::kSide);
      if ((near.array() > largest.array()).any()) continue;
      if (!findGrid(near, engine)) continue;
      if (engine != nullptr && engine->swapsYAndZ) std::swap(near.y(), near.z());
      sizes.push_back(describeSize(near));
      break;
    }
  }
  return sizes;
}

AtlasGrid chosenGrid(const Export& work) {
  const Size& size = work.volume.size;
  const std::optional<int> rows = work.options.rows;
  const std::optional<int> columns = work.options.columns;
  if (rows) requireCount("rows", *rows, limits::kSide);
  if (columns) requireCount("columns", *columns, limits::kSide);
  const AtlasGrid grid{columns.value_or(size.z() / rows.value_or(1)),
                       rows.value_or(size.z() / columns.value_or(1))};
  if (grid.columns * grid.rows != size.z()) {
    std::vector<std::string> divisors;
    for (int n = 1; n <= size.z(); ++n) {
      if (size.z() % n == 0) divisors.push_back(std::to_string(n));
    }
    refuse(
        "{}: `rows` times `columns` must be the {} slices, with no cell to spare; give one of them "
        "as {}",
        utf8Of(work.file), size.z(), listOf(divisors));
  }
  const int side = std::max(grid.columns * size.x(), grid.rows * size.y());
  const int mostCells = work.engine != nullptr ? work.engine->mostCellsPerSide : limits::kSide;
  if (side > limits::kSide || std::max(grid.columns, grid.rows) > mostCells) {
    refuse(
        "{}: a grid of {} by {} is over the limit of {} a side; use a squarer grid or a smaller "
        "`size`",
        utf8Of(work.file), grid.columns, grid.rows,
        side > limits::kSide ? counted(limits::kSide, "pixel") : counted(mostCells, "cell"));
  }
  return grid;
}

/// Pictures that carry the numbering on, but are not of the earlier stack, must be neither removed
/// nor left to pass for slices.
void requireEndOfStack(const Export& work, std::size_t earlierDepth) {
  const int depth = work.volume.size.z();
  const std::filesystem::path next =
      sliceOfStack(work.file, std::max(depth, static_cast<int>(earlierDepth)), depth);
  if (std::error_code missing; std::filesystem::exists(next, missing)) {
    refuse(
        "{}: would be mistaken for a slice of the new stack; move this file and the "
        "higher-numbered ones, or choose another output name",
        utf8Of(next));
  }
}

}  // namespace

AtlasGrid atlasGridFor(const Export& work) {
  if (work.options.rows || work.options.columns) return chosenGrid(work);
  const Size& size = work.volume.size;
  if (const std::optional<AtlasGrid> grid = findGrid(size, work.engine)) return *grid;
  refuse(
      "{}: no grid of exactly {} slices of {}x{} fits the limit of {} pixels a side; use `size` {}",
      utf8Of(work.file), size.z(), size.x(), size.y(), limits::kSide,
      listOf(sizesWithGrids(size, work.engine)));
}

void writeAtlas(const Export& work, FilePlan& files) {
  const Volume& volume = work.volume;
  const VoxelArray& array = volume.arrays.front();
  const AtlasGrid grid = atlasGridFor(work);
  OutputFile& file = files.open(work.file);
  files.add(withSuffix(work.file, ".json"))
      .write(describeAsJson(work, {{"columns", grid.columns}, {"rows", grid.rows}}));
  const EngineProfile* engine = work.engine;
  if (engine != nullptr && engine->importFile != nullptr)
    files.add(withSuffix(work.file, ".import")).write(engine->importFile(work));

  const std::size_t rowBytes = volume.size.x() * array.bytesPerVoxel();
  const std::size_t bytes = cellCount(volume.all()) * array.bytesPerVoxel();
  announceMemory(work.isMap ? "the map " + array.name : "the atlas", 3 * bytes,
                 work.job);  // Plain, filtered and compressed.
  const auto pixels = largeBuffer<std::uint8_t>(bytes);
  std::size_t rowsDone = 0;
  streamArray(array, volume.all(), work.job, [&](Bytes chunk) {
    for (; !chunk.empty(); chunk = chunk.subspan(rowBytes), ++rowsDone) {
      const std::size_t slice = rowsDone / volume.size.y();
      const std::size_t y = slice / grid.columns * volume.size.y() + rowsDone % volume.size.y();
      std::ranges::copy(chunk.first(rowBytes),
                        &pixels[(y * grid.columns + slice % grid.columns) * rowBytes]);
    }
  });
  const PictureSize size(grid.columns * volume.size.x(), grid.rows * volume.size.y());
  file.write(encodePng(pixels, size, array.components).bytes());
}

void writeStack(const Export& work, FilePlan& files) {
  const Volume& volume = work.volume;
  const VoxelArray& array = volume.arrays.front();
  const auto nameOf = [&](int slice) { return sliceOfStack(work.file, slice, volume.size.z()); };
  const Paths earlier = slicesOfEarlierStack(work.file);
  requireEndOfStack(work, earlier.size());
  files.replaceParts(earlier);
  for (int slice = 0; slice < volume.size.z(); ++slice) files.reservePart(nameOf(slice));
  files.add(withSuffix(work.file, ".json"))
      .write(describeAsJson(work, {{"first", utf8Of(nameOf(0).filename())}}));

  const std::size_t sliceBytes = cellCount(volume.all()) / volume.size.z() * array.bytesPerVoxel();
  announceMemory("each slice", 3 * sliceBytes, work.job);
  int slice = 0;
  Rechunker slices(sliceBytes, [&](Bytes whole) {
    for (; !whole.empty(); whole = whole.subspan(sliceBytes)) {
      OutputFile& file = files.open(nameOf(slice++));
      file.write(
          encodePng(whole.first(sliceBytes), volume.size.head<2>(), array.components).bytes());
      file.close();
    }
  });
  streamArray(array, volume.all(), work.job, [&](Bytes chunk) { slices.add(chunk); });
}

}  // namespace marble3d
