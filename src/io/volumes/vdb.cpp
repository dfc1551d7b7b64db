#include "core/base/memory.h"
#include "core/base/version.h"
#include "io/absent/missing_library.h"
#include "io/optional/vdb_module.h"
#include "io/system/modules.h"
#include "io/volumes/export.h"

namespace marble3d {
namespace {

const VdbModule& loadVdbModule(const std::filesystem::path& file) {
  const auto* module =
      static_cast<const VdbModule*>(findInModule("marble3d-vdb", "marble3dVdbModule"));
  if (module == nullptr) refuseWithout("OpenVDB", "libopenvdb-dev", file);
  if (module->version != kVersion) {
    fail("the module marble3d-vdb is of version {}, and this marble3d is {}; install both together",
         module->version, kVersion);
  }
  return *module;
}

VdbRequest describeForVdb(const Export& work) {
  const Volume& volume = work.volume;
  VdbRequest request{volume.size, volume.grid().origin, volume.grid().steps.diagonal(),
                     work.options.bits == 16};
  if (work.options.compression == Compression::none) request.packing = VdbRequest::Packing::none;
  if (work.options.compression == Compression::zlib) request.packing = VdbRequest::Packing::zlib;
  for (const VoxelArray& array : std::span(volume.arrays).subspan(1))
    request.scalarNames.push_back(array.name);
  request.metadata["creator"] = fmt::format("marble3d {}", kVersion);
  if (volume.recipe) {
    request.metadata["scene"] = volume.recipe->scene;
    request.metadata["settings"] = volume.recipe->settings;
  }
  return request;
}

}  // namespace

void checkVdbOptions(const VolumeOptions& options) {
  if (options.bits && options.bits != 16 && options.bits != 32)
    refuse("`bits` must be 16 or 32 for a .vdb file, not {}", *options.bits);
  if (options.inkIndex || options.coverage)
    refuse("a .vdb holds colour and density; leave out `{}`",
           options.inkIndex ? "inkIndex" : "coverage");
}

void writeVdb(const Export& work) {
  const VdbModule& module = loadVdbModule(work.file);
  const Volume& volume = work.volume;
  FilePlan files(work.file, work.job);
  OutputFile& file = files.add(work.file);
  const Size slabSize(volume.size.x(), volume.size.y(),
                      std::min(VdbRequest::kSlabDepth, volume.size.z()));
  const std::size_t slabVoxels = cellCount({Size::Zero(), slabSize});
  std::size_t bytesPerVoxel = 0;
  for (const VoxelArray& array : volume.arrays) bytesPerVoxel += array.bytesPerVoxel();
  announceMemory("the whole .vdb", (cellCount(volume.all()) + slabVoxels) * bytesPerVoxel,
                 work.job);
  std::vector<Buffer<std::uint8_t>> buffers;
  for (const VoxelArray& array : volume.arrays)
    buffers.push_back(largeBuffer<std::uint8_t>(slabVoxels * array.bytesPerVoxel()));

  VdbRequest request = describeForVdb(work);
  request.read = [&](int z) {
    const VoxelBox box = overlapOf(volume.all(), {{0, 0, z}, slabSize});
    const auto read = [&](std::size_t n) {
      const std::span bytes(buffers[n].data(), cellCount(box) * volume.arrays[n].bytesPerVoxel());
      volume.arrays[n].read(box, bytes);
      return bytes;
    };
    VdbRequest::Slab slab{viewAs<FloatColor>(read(0)), {}};
    for (std::size_t n = 1; n < buffers.size(); ++n)
      slab.scalars.emplace_back(viewAs<float>(read(n)));
    work.job.progress(0.9 * endOf(box).z() / volume.size.z());
    return slab;
  };
  request.write = [&](std::uint64_t position, Bytes bytes) {
    work.job.stopIfCancelled();
    file.overwrite(position, bytes);
  };
  module.write(request);
  work.job.progress(1);
  files.commit();
  work.job.say(
      "in Blender, choose Add > Volume > Import OpenVDB, and give it a material. In its Principled "
      "Volume, set Color Attribute to 'color' and Color to white, and raise Density");
}

}  // namespace marble3d
