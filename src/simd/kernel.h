#pragma once

#include <cstdint>
#include <limits>
#include <memory>

#include "base/geometry.h"
#include "simd/batch.h"

namespace marble3d::steps {

enum class Direction : std::uint8_t { forward, backward };

/// A step compiled for one instruction set.
class Kernel {
 public:
  Kernel() = default;
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;
  virtual ~Kernel() = default;

  /// Moves the live points. Going backward, it also adds whatever paint they meet.
  virtual void apply(Batch<float>& batch, Direction direction) const = 0;
  virtual void apply(Batch<double>& batch, Direction direction) const = 0;

  /// False for a step that only paints.
  [[nodiscard]] virtual bool moves() const { return true; }

  /// Points more than a batch's leastRadius() outside this box are left exactly as they are.
  [[nodiscard]] virtual Box region() const {
    constexpr double kFar = std::numeric_limits<float>::max();
    return {Vector::Constant(-kFar), Vector::Constant(kFar)};
  }
};

using KernelPointer = std::unique_ptr<const Kernel>;

class FlowTables;

/// What a kernel is compiled for.
struct Target {
  bool precise = false;
  const FlowTables* tables = nullptr;
};

}  // namespace marble3d::steps
