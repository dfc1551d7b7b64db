// A volume in pieces. The .pvti that lists them is written last.
#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/files/part_files.h"
#include "io/volumes/paraview_script.h"
#include "io/volumes/vtk_xml.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;

/// How a volume is cut up. It depends on nothing but its size, so any number of ranks can resume
/// it.
class Pieces : public PartFolder {
 public:
  explicit Pieces(const Export& work)
      : PartFolder(work.file, "_pieces", vtk_xml::fingerprintOf(work)),
        all_(work.volume.all()),
        // Neighbours share a plane of points, so it is the cells between points that are shared
        // out.
        cells_{Size::Zero(), (all_.count - Size::Ones()).cwiseMax(1)},
        block_(kWidth, kWidth, std::clamp(all_.count.z() / 16, kLeastDepth, kMostDepth)) {}

  [[nodiscard]] std::size_t count() const { return cellCount(blocksOf(cells_, block_)); }
  [[nodiscard]] VoxelBox region(std::size_t n) const {
    const VoxelBox cells = blockOf(cells_, cellAt(blocksOf(cells_, block_), n), block_);
    return {cells.first, (cells.count + Size::Ones()).cwiseMin(all_.count)};
  }

 private:
  // In voxels. A piece stays far below the 2 GiB that readers find hard.
  static constexpr int kWidth = 1024;
  static constexpr int kLeastDepth = 8;
  static constexpr int kMostDepth = 64;

  VoxelBox all_;
  VoxelBox cells_;
  Size block_;
};

/// A piece gets its name only when whole, but may have been cut short by a copy since.
bool isWhole(const fs::path& piece) {
  const std::string expected = vtk_xml::closing("ImageData");
  std::string end(expected.size(), 0);
  std::ifstream file(piece, std::ios::binary);
  file.seekg(-std::ssize(end), std::ios::end).read(end.data(), std::ssize(end));
  return end == expected;
}

std::vector<std::size_t> piecesLeft(const Export& work, const Pieces& pieces) {
  std::vector<std::size_t> left;
  for (std::size_t n = 0; n < pieces.count(); ++n) {
    if (!work.options.resume || !isWhole(pieces.path(n))) left.push_back(n);
  }
  if (work.options.resume) {
    work.job.say(
        left.size() == pieces.count()
            ? "no finished piece has this scene and these settings; starting afresh"
            : fmt::format("keeping {} of {} pieces", pieces.count() - left.size(), pieces.count()));
  }
  return left;
}

void writeShare(const Export& work, const Pieces& pieces) {
  const MpiRanks& ranks = work.options.ranks;
  const std::vector<std::size_t> left = piecesLeft(work, pieces);
  if (ranks.barrier) ranks.barrier();  // Every rank must see the same pieces left.
  const std::size_t rounds = (left.size() + ranks.count - 1) / ranks.count;
  for (std::size_t turn = ranks.rank; turn < left.size(); turn += ranks.count) {
    const VoxelBox region = pieces.region(left[turn]);
    OutputFiles files;  // Each piece appears once it is whole, so that the job can be resumed.
    OutputFile& file = files.create(pieces.path(left[turn]));
    file.write(vtk_xml::opening("ImageData", work, region));
    if (left[turn] == 0)
      vtk_xml::writeFieldData(file, work);  // VTK 9.1 looks for it only in pieces.
    vtk_xml::writePiece(file, work, region, work.job.part(turn / ranks.count, rounds));
    file.write(vtk_xml::closing("ImageData"));
    work.job.stopIfCancelled();
    files.commit();
  }
  if (ranks.barrier) ranks.barrier();
}

void writeList(OutputFile& file, const Export& work, const Pieces& pieces) {
  file.write(vtk_xml::opening("PImageData", work, work.volume.all()));
  vtk_xml::writeFieldData(file, work);
  std::string text = fmt::format("<PPointData {}>\n", vtk_xml::pointDataAttributes(work.volume));
  for (const VoxelArray& array : work.volume.arrays) {
    text += fmt::format("<PDataArray {}/>\n", vtk_xml::attributesOf(array));
  }
  text += "</PPointData>\n";
  for (std::size_t n = 0; n < pieces.count(); ++n) {
    if (!isWhole(pieces.path(n))) {
      fail("{}: is missing; every rank must write to the same folder, with the same arguments",
           utf8Of(pieces.path(n)));
    }
    text += fmt::format("<Piece Extent=\"{}\" Source=\"{}\"/>\n",
                        vtk_xml::extentText(pieces.region(n)), pieces.source(n));
  }
  file.write(text + vtk_xml::closing("PImageData"));
}

}  // namespace

void writePvti(const Export& work) {
  const Pieces pieces(work);
  if (work.options.ranks.requireSame) work.options.ranks.requireSame(pieces.fingerprint());
  if (work.options.ranks.rank != 0) return writeShare(work, pieces);

  FilePlan files(work.file, work.job);
  OutputFile& list = files.add(work.file);
  addParaViewScript(files, work);
  pieces.plan(pieces.count(), files);
  writeShare(work, pieces);
  writeList(list, work, pieces);
  files.commit();
}

}  // namespace marble3d
