#pragma once

#include <marble3d/core.h>
#include <marble3d/marble.h>
#include <marble3d/marble_source.h>
