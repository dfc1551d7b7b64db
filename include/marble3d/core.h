// All of the target marble3d::core, which needs neither VTK nor POSIX.
#pragma once

#include <marble3d/catalog.h>
#include <marble3d/choices.h>
#include <marble3d/diagnostic.h>
#include <marble3d/document.h>
#include <marble3d/error.h>
#include <marble3d/sampler.h>
#include <marble3d/scene.h>
#include <marble3d/scene_builder.h>
#include <marble3d/shader.h>
#include <marble3d/slice.h>
#include <marble3d/text.h>
