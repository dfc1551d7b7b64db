#pragma once

#include <algorithm>
#include <vector>

#include "core/base/color.h"

namespace marble3d {

/// The inks' roughness and metalness as colours that can be mixed, in glTF's channels.
struct MetallicRoughness {
  static constexpr int kRoughness = 1;
  static constexpr int kMetallic = 2;

  std::vector<LinearColor> ofInks;

  explicit MetallicRoughness(const std::vector<Ink>& inks) {
    for (const Ink& ink : inks) {
      ofInks.emplace_back(1, static_cast<float>(ink.roughness), static_cast<float>(ink.metallic),
                          1);
    }
  }

  [[nodiscard]] bool varies() const {
    return std::ranges::any_of(ofInks,
                               [&](const LinearColor& ink) { return (ink != ofInks[0]).any(); });
  }
};

}  // namespace marble3d
