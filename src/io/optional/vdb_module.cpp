#include "io/optional/vdb_module.h"

#include <openvdb/io/Archive.h>
#include <openvdb/openvdb.h>

#include <ostream>

namespace marble3d {
namespace {

using openvdb::Coord;
using openvdb::FloatGrid;
using openvdb::Vec3SGrid;

/// The request's `write`, as a stream that can seek.
class SeekingBuffer final : public std::streambuf {
 public:
  explicit SeekingBuffer(const VdbRequest& request) : request_(&request) { std::ignore = sync(); }

 private:
  int sync() final {
    const auto count = static_cast<std::size_t>(pptr() - pbase());
    request_->write(start_, {reinterpret_cast<const std::uint8_t*>(room_.data()), count});
    start_ += count;
    setp(room_.data(), room_.data() + room_.size());
    return 0;
  }

  int_type overflow(int_type letter) final {
    sync();
    return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
  }

  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode mode) final {
    if (from == std::ios::cur && offset == 0)
      return static_cast<off_type>(start_) + (pptr() - pbase());
    return from == std::ios::beg ? seekpos(offset, mode) : pos_type(-1);
  }

  pos_type seekpos(pos_type position, std::ios::openmode /*mode*/) final {
    sync();
    start_ = static_cast<std::uint64_t>(position);
    return position;
  }

  const VdbRequest* request_;
  std::vector<char> room_ = std::vector<char>(std::size_t{1} << 20U);
  std::uint64_t start_ = 0;
};

/// io::File writes only to a name, and io::Stream writes no table of grids.
struct SeekingArchive : openvdb::io::Archive {
  using Archive::write;
};

class Grids {
 public:
  explicit Grids(const VdbRequest& request) : request_(&request) {
    describe(*density_, "density");
    describe(*color_, "color");
    density_->setGridClass(openvdb::GRID_FOG_VOLUME);
    for (const std::string& name : request.scalarNames)
      describe(*scalars_.emplace_back(FloatGrid::create()), name);
  }

  void addSlab(int first) {
    const Size& size = request_->size;
    const VdbRequest::Slab slab = request_->read(first);
    for (int z = first; z < std::min(first + VdbRequest::kSlabDepth, size.z()); z += kLeafSide) {
      for (int y = 0; y < size.y(); y += kLeafSide) {
        for (int x = 0; x < size.x(); x += kLeafSide) addLeaf({x, y, z}, slab, first);
      }
    }
  }

  [[nodiscard]] openvdb::GridCPtrVec all() const {
    openvdb::GridCPtrVec grids{density_, color_};
    grids.insert(grids.end(), scalars_.begin(), scalars_.end());
    return grids;
  }

 private:
  static constexpr int kLeafSide = FloatGrid::TreeType::LeafNodeType::DIM;

  void describe(openvdb::GridBase& grid, const std::string& name) const {
    const auto transform = openvdb::math::Transform::createLinearTransform();
    transform->preScale(openvdb::Vec3d(request_->spacing.data()));
    transform->postTranslate(openvdb::Vec3d(request_->origin.data()));
    grid.setTransform(transform);
    grid.setName(name);
    grid.setSaveFloatAsHalf(request_->isHalf);
  }

  /// Clear voxels are inactive. Those in a leaf with paint keep their colour, which is that of the
  /// paint, so that filtering makes no dark rim.
  void addLeaf(const Coord& corner, const VdbRequest::Slab& slab, int firstPlane) {
    const Size& size = request_->size;
    const Coord last =
        Coord::minComponent(corner.offsetBy(kLeafSide - 1), Coord(size.data()).offsetBy(-1));
    const auto indexOf = [&](const Coord& at) {
      return (static_cast<std::size_t>(at.z() - firstPlane) * size.y() + at.y()) * size.x() +
             at.x();
    };
    const openvdb::CoordBBox box(corner, last);
    bool isPainted = false;
    for (auto at = box.begin(); at && !isPainted; ++at)
      isPainted = slab.colors[indexOf(*at)].alpha > 0;
    if (!isPainted) return;

    const auto fill = [&](auto& grid, const auto& valueAt) {
      auto& leaf = *grid.tree().touchLeaf(corner);
      for (const Coord& at : box) {
        leaf.setValueOnly(at, valueAt(indexOf(at)));
        leaf.setActiveState(at, slab.colors[indexOf(at)].alpha > 0);
      }
    };
    fill(*density_, [&](std::size_t n) { return slab.colors[n].alpha; });
    fill(*color_, [&](std::size_t n) { return openvdb::Vec3s(&slab.colors[n].red); });
    for (std::size_t which = 0; which < scalars_.size(); ++which)
      fill(*scalars_[which], [&](std::size_t n) { return slab.scalars[which][n]; });
  }

  const VdbRequest* request_;
  FloatGrid::Ptr density_ = FloatGrid::create();
  Vec3SGrid::Ptr color_ = Vec3SGrid::create();
  std::vector<FloatGrid::Ptr> scalars_;
};

std::uint32_t compressionFlagsOf(VdbRequest::Packing packing) {
  namespace io = openvdb::io;
  if (packing == VdbRequest::Packing::none) return io::COMPRESS_NONE;
  const bool isBlosc = packing == VdbRequest::Packing::blosc && io::Archive::hasBloscCompression();
  return io::COMPRESS_ACTIVE_MASK | (isBlosc ? io::COMPRESS_BLOSC : io::COMPRESS_ZIP);
}

void writeGrids(const VdbRequest& request) {
  openvdb::initialize();
  Grids grids(request);
  for (int z = 0; z < request.size.z(); z += VdbRequest::kSlabDepth) grids.addSlab(z);
  openvdb::MetaMap metadata;
  for (const auto& [name, text] : request.metadata)
    metadata.insertMeta(name, openvdb::StringMetadata(text));

  SeekingBuffer buffer(request);
  std::ostream stream(&buffer);
  stream.exceptions(std::ios::badbit |
                    std::ios::failbit);  // It then passes on what `write` throws.
  SeekingArchive archive;
  archive.setCompression(compressionFlagsOf(request.packing));
  archive.write(stream, grids.all(), true, metadata);
  stream.flush();
}

}  // namespace
}  // namespace marble3d

extern "C" [[gnu::visibility("default")]] const marble3d::VdbModule marble3dVdbModule{
    MARBLE3D_VERSION, marble3d::writeGrids};
