// What the volume picture and the viewer both put in a VTK window.
#pragma once

#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>

#include "render/shot.h"
#include "render/stone.h"

namespace marble3d {

/// Voxels on the longest side of a volume that is made only to be looked at.
constexpr int kShownSide = 256;

/// A stone's voxels, made ready to be blended by a volume mapper.
vtkSmartPointer<vtkImageData> voxelsToShow(const Stone& stone, int longestSide);

/// Shows voxels in their own colours and opacities.
void showVoxels(vtkVolume& volume, vtkImageData& voxels, const Bounds& bounds);

void frame(vtkRenderer& renderer, const Bounds& bounds, const Shot& shot);

/// Renders, and reads the window's pixels with alpha as they are held: multiplied into the colour.
Picture capture(vtkRenderWindow& window);

}  // namespace marble3d
