#pragma once

#include <cstdint>
#include <functional>

namespace marble3d {

struct GameEngine;

enum class Compression : std::uint8_t {
  usual,  ///< zlib for .vti and .pvti; none for the rest.
  none,
  bc1,
  zstd,
};

/// The processes that share a job.
struct MpiRanks {
  int rank = 0;
  int size = 1;
  std::function<void()> waitForAll = [] {};
  /// Throws, on every rank, unless all have the same fingerprint.
  std::function<void(std::uint64_t)> requireSameJob = [](std::uint64_t) {};
};

struct VolumeOptions {
  Compression compression = Compression::usual;
  bool mipmaps = false;
  bool stack = false;     ///< A PNG for each slice, in place of an atlas.
  bool paraview = false;  ///< Also a script that opens it in ParaView.
  bool resume = false;
  const GameEngine* engine = nullptr;
  MpiRanks ranks{};
};

}  // namespace marble3d
