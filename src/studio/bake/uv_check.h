#pragma once

#include <optional>
#include <string>

#include "core/base/job.h"
#include "studio/bake/uv_layout.h"

namespace marble3d {

/// Whether a mesh's own UVs can hold a solid texture. Each text follows the file's name in a
/// message.
struct UvCheck {
  std::string fault;               ///< Why they cannot. Empty if they can.
  std::string weakness;            ///< Why new ones would be much better, if so.
  std::string blemish;             ///< A few wrong texels, as most unwrappers leave.
  bool wraps = false;              ///< Some are outside the range 0 to 1.
  std::optional<UvLayout> layout;  ///< If there is no fault.

  UvCheck(const Mesh& mesh, const PictureSize& size);

  /// For UVs that are kept.
  void sayDrawbacks(const std::string& name, const Job& job) const;
};

}  // namespace marble3d
