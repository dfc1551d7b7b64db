// The wall between the library and its OpenVDB module. Loading OpenVDB takes longer than a small
// volume does, so the module is loaded only for a .vdb. It links with nothing of ours.
#pragma once

#include <marble3d/types.h>

#include <functional>
#include <map>
#include <span>
#include <vector>

namespace marble3d {

struct VdbRequest {
  enum class Packing : std::uint8_t { none, zlib, blosc };

  /// Some whole planes, with x varying fastest.
  struct Slab {
    std::span<const FloatColor> colors;
    std::vector<std::span<const float>> scalars;
  };

  /// A multiple of the side of OpenVDB's leaves.
  static constexpr int kSlabDepth = 32;

  Size size;
  Vector origin;  ///< The centre of voxel (0, 0, 0).
  Vector spacing;
  bool isHalf = false;
  Packing packing = Packing::blosc;
  std::vector<std::string> scalarNames{};
  std::map<std::string, std::string> metadata{};
  /// Gives the slab that starts at this plane. It lasts until the next call.
  std::function<Slab(int z)> read{};
  std::function<void(std::uint64_t position, std::span<const std::uint8_t>)> write{};
};

/// What the module exports, as `marble3dVdbModule`.
struct VdbModule {
  const char* version;
  void (*write)(const VdbRequest&);
};

}  // namespace marble3d
