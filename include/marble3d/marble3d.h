#pragma once

#include <marble3d/error.h>
#include <marble3d/marble.h>
#include <marble3d/marble_source.h>
#include <marble3d/scene.h>
#include <marble3d/scene_builder.h>
