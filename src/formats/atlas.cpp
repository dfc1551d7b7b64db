// A volume as PNG: all its slices in one picture, or one picture for each.
#include "formats/atlas.h"

#include <fstream>

#include "base/fail.h"
#include "base/geometry.h"
#include "base/limits.h"
#include "base/text.h"
#include "encoding/png.h"
#include "encoding/rechunker.h"
#include "formats/description.h"
#include "system/memory.h"
#include "system/output_files.h"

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

std::filesystem::path sliceOfStack(std::filesystem::path file, int slice, int depth) {
  return file.replace_filename(fmt::format("{}_{:0{}}{}", file.stem().string(), slice,
                                           depth > 10000 ? 5 : 4, file.extension().string()));
}

/// Zero unless the JSON beside the file describes a stack.
int depthOfEarlierStack(const std::filesystem::path& file) {
  const auto json = nlohmann::json::parse(std::ifstream(withSuffix(file, ".json")), nullptr, false);
  const nlohmann::json::json_pointer depth("/size/2");
  if (!json.is_object() || !json.contains("first") || !json.contains(depth) ||
      !json[depth].is_number())
    return 0;
  return static_cast<int>(std::clamp(json[depth].get<double>(), 0.0, double{limits::kSide}));
}

/// The slices of an earlier stack that the new one would leave. Pictures that carry the numbering
/// on but are not known to be ours are neither removed nor left to pass for slices.
std::vector<std::filesystem::path> leftOverSlices(const Export& work) {
  const int depth = work.volume.size.z();
  const int earlier = depthOfEarlierStack(work.file);
  std::vector<std::filesystem::path> leftOver;
  for (int slice = 0; slice < earlier; ++slice) {
    const std::filesystem::path name = sliceOfStack(work.file, slice, earlier);
    if (slice >= depth || name != sliceOfStack(work.file, slice, depth)) leftOver.push_back(name);
  }
  const std::filesystem::path next = sliceOfStack(work.file, std::max(depth, earlier), depth);
  if (std::error_code missing; std::filesystem::exists(next, missing)) {
    refuse(
        "{}: would pass for a slice of the new stack; move it and those after it, or choose "
        "another output name",
        next.string());
  }
  return leftOver;
}

}  // namespace

AtlasGrid atlasGridFor(const Export& work) {
  const Size& size = work.volume.size;
  if (const std::optional<AtlasGrid> grid = findGrid(size, work.engine)) return *grid;
  refuse(
      "{}: no grid of exactly {} slices of {}x{} fits the limit of {} pixels a side; use `size` {}",
      work.file.string(), size.z(), size.x(), size.y(), limits::kSide,
      listOf(sizesWithGrids(size, work.engine)));
}

void writeAtlas(const Export& work) {
  const Volume& volume = work.volume;
  const VoxelArray& array = volume.arrays.front();
  const AtlasGrid grid = atlasGridFor(work);
  OutputFiles files(work.job);
  OutputFile& file = files.create(work.file);
  files.create(withSuffix(work.file, ".json"))
      .write(describeAsJson(work, {{"columns", grid.columns}, {"rows", grid.rows}}));
  const EngineProfile* engine = work.engine;
  if (engine != nullptr && engine->importFile != nullptr) {
    files.create(withSuffix(work.file, ".import")).write(engine->importFile(work));
  } else {
    warnOfLeftOver(withSuffix(work.file, ".import"), work.job);
  }

  const std::size_t rowBytes = volume.size.x() * array.bytesPerVoxel();
  const std::size_t bytes = volume.all().count() * array.bytesPerVoxel();
  announceMemory("the atlas", 3 * bytes, work.job);  // Plain, filtered and compressed.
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
  files.commit();
}

void writeStack(const Export& work) {
  const Volume& volume = work.volume;
  const VoxelArray& array = volume.arrays.front();
  const auto nameOf = [&](int slice) { return sliceOfStack(work.file, slice, volume.size.z()); };
  const std::vector<std::filesystem::path> leftOver = leftOverSlices(work);
  OutputFiles files(work.job);
  files.create(withSuffix(work.file, ".json"))
      .write(describeAsJson(work, {{"first", nameOf(0).filename().string()}}));

  const std::size_t sliceBytes = volume.all().count() / volume.size.z() * array.bytesPerVoxel();
  announceMemory("each slice", 3 * sliceBytes, work.job);
  int slice = 0;
  Rechunker slices(sliceBytes, [&](Bytes whole) {
    for (; !whole.empty(); whole = whole.subspan(sliceBytes)) {
      OutputFile& file = files.create(nameOf(slice++));
      file.write(
          encodePng(whole.first(sliceBytes), volume.size.head<2>(), array.components).bytes());
      file.close();
    }
  });
  streamArray(array, volume.all(), work.job, [&](Bytes chunk) { slices.add(chunk); });
  files.commit();
  for (const std::filesystem::path& name : leftOver) {
    std::error_code error;
    if (!files.isInput(name)) std::filesystem::remove(name, error);
    if (error)
      fail("{}: is of the earlier stack, but cannot be removed: {}", name.string(),
           error.message());
  }
}

}  // namespace marble3d
