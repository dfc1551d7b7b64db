#include <fmt/format.h>

#include <algorithm>

#include "core/base/text.h"
#include "io/volumes/description.h"

namespace marble3d {
namespace {

/// MetaImage has no quoting: it reads '%' as a pattern, and trims or ends a name at other bytes.
bool metaImageCanName(std::string_view name) {
  return std::ranges::none_of(name, [](unsigned char byte) { return byte < ' ' || byte == '%'; });
}

std::string metaImageHeader(const Volume& volume, std::string name) {
  // Its reader skips leading signs and spaces, and takes LIST and LOCAL for keywords.
  if (std::isalnum(static_cast<unsigned char>(name.front())) == 0 || name.starts_with("LIST")) {
    name = "./" + name;
  }
  const Grid grid = volume.grid();
  return fmt::format(
      "ObjectType = Image\nNDims = 3\nBinaryData = True\nBinaryDataByteOrderMSB = False\n"
      "DimSize = {}\nOffset = {}\nElementSpacing = {}\nElementNumberOfChannels = {}\n"
      "ElementType = MET_{}\nElementDataFile = {}\n",
      spaced(volume.size), spaced(grid.origin), spaced(Vector(grid.steps.diagonal())),
      volume.arrays.front().components, volume.arrays.front().isFloat() ? "FLOAT" : "UCHAR", name);
}

}  // namespace

void writeRaw(const Export& work, FilePlan& files) {
  const Volume& volume = work.volume;
  const std::string name = utf8Of(work.file.filename());
  OutputFile& raw = files.open(work.file);
  files.add(withSuffix(work.file, ".json")).write(describeAsJson(work, {{"file", name}}));
  if (metaImageCanName(name)) {
    const std::string kind = utf8Of(work.file.stem()).substr(utf8Of(files.output().stem()).size());
    files.addLinked(kind + ".mhd").write(metaImageHeader(volume, name));
  } else {
    work.job.say("no .mhd is written: that format cannot name a file with '%' or a line break");
  }

  const VoxelArray& array = volume.arrays.front();
  raw.expect(cellCount(volume.all()) * array.bytesPerVoxel());
  streamArray(array, volume.all(), work.job, [&](Bytes bytes) { raw.write(bytes); });
}

}  // namespace marble3d
