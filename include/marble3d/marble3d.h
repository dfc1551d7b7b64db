// Includes every header of the CMake target marble3d::marble3d.
#pragma once

#include <marble3d/core.h>
#include <marble3d/files.h>
#include <marble3d/image.h>
#include <marble3d/marble.h>
#include <marble3d/marble_source.h>
#include <marble3d/shader.h>
#include <marble3d/slice.h>
#include <marble3d/volume.h>
