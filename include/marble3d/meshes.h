// Part of the target marble3d::studio. A mesh is an .obj, .ply, .stl, .gltf or .glb.
#pragma once

#include <marble3d/picture.h>
#include <marble3d/placement.h>
#include <marble3d/solid_texture.h>

#include <optional>

namespace marble3d {

struct BakeOptions {
  static constexpr int kDefaultSide = 2048;
  static constexpr int kDefaultEdgesAcross = 200;

  Placement placement{};
  std::optional<PictureSides> size{};  ///< Of the texture. Left out, kDefaultSide.
  bool vertexColors = false;           ///< Colours the vertices even if the mesh has UVs.
  /// The longest edge for vertex colours, in the mesh's units. Left out, kDefaultEdgesAcross span
  /// it.
  std::optional<double> edge{};
};

/// Carves a mesh from the marble, as a .png texture, a .glb model, or a .ply with vertex colours.
void writeBake(const SolidTexture& texture, const std::filesystem::path& mesh,
               const std::filesystem::path& file, const BakeOptions& options = {},
               const Monitor& monitor = {});

struct SurfacesOptions {
  int triangles = 500'000;  ///< The budget for all the drops together.
};

/// Carries each drop's boundary forward through the later steps, to a .vtp, .ply or .glb.
void writeSurfaces(const SolidTexture& texture, const std::filesystem::path& file,
                   const SurfacesOptions& options = {}, const Monitor& monitor = {});

struct DeformOptions {
  static constexpr int kDefaultAdded = 500'000;

  Placement placement{};
  std::optional<int> triangles{};  ///< The budget. Left out, kDefaultAdded more than the mesh has.
};

/// Carries a mesh forward through all the steps, to a .vtp, .ply or .glb.
void writeDeformed(const SolidTexture& texture, const std::filesystem::path& mesh,
                   const std::filesystem::path& file, const DeformOptions& options = {},
                   const Monitor& monitor = {});

}  // namespace marble3d
