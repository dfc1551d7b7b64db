#pragma once

#include <span>
#include <vector>

#include "core/sampling/compiled_scene.h"

namespace marble3d {

/// Measures the greatest factor by which a short length has grown, since the start or since the
/// fluid landed in a drop.
///
/// Probes that went through the whole scene would drift too far apart for a difference to be a
/// derivative. So each step is probed by itself, and the chain rule joins the steps.
class StretchGauge {
 public:
  explicit StretchGauge(const CompiledScene& compiled);

  /// The points are in the scene's coordinates. This runs on one thread.
  [[nodiscard]] std::vector<float> measure(std::span<const Vector> points) const;

 private:
  CompiledScene usual_;
  CompiledScene precise_;  ///< For the few places where a step bends too sharply for float.
};

}  // namespace marble3d
