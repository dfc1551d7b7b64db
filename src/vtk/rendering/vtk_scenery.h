// What the volume picture and the viewer both put in a VTK window.
#pragma once

#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>

#include "vtk/rendering/lit_voxels.h"

namespace marble3d {

/// Where the bounds lie in a window. VTK draws in float, so it is given the steps' units.
Box shownBox(const Bounds& bounds);

/// Shows voxels in their own colours and opacities, and moves them to fill the shown box. There
/// must be at least two along each axis.
void showVoxels(vtkVolume& volume, vtkImageData& voxels, const Bounds& bounds);

void frame(vtkRenderer& renderer, const Bounds& bounds, const Camera& camera);

/// Renders, and reads the window's pixels with alpha as they are held: multiplied into the colour.
Picture capture(vtkRenderWindow& window);

}  // namespace marble3d
