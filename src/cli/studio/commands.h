// The commands that need the libraries for rendering and meshes, and the options that they share.
#pragma once

#include "cli/input.h"
#include "mesh/placement.h"
#include "texture/color_source.h"

namespace marble3d::cli {

Command renderCommand();
Command viewCommand();
Command bakeCommand();
Command surfacesCommand();
Command deformCommand();

constexpr Option kMeshOption{"MESH", "", "An .obj, .ply, .stl, .gltf or .glb", true};
constexpr Option kModeOption{"--mode", "M", "surface, or volume to look through it [surface]"};
constexpr Option kHideOption{"--hide", "INK...", "Makes inks clear, so that what is inside shows"};

/// A command's own options, and then those that place the block about a mesh.
Options withPlacementOptions(Options own);
Placement readPlacement(const Arguments& arguments);

bool isVolumeMode(const Arguments& arguments);

/// The stored voxels if they will do; otherwise the scene, with its hidden inks clear.
ColorSource readSource(const Arguments& arguments, const Input& input,
                       std::optional<std::uint64_t> seed = {});

}  // namespace marble3d::cli
