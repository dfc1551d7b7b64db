// The formula of every step in core/steps/steps.h. Only a back end needs all of them.
#pragma once

#include "core/formulas/clouds.h"
#include "core/formulas/cracks.h"
#include "core/formulas/drop.h"
#include "core/formulas/faults.h"
#include "core/formulas/fragments.h"
#include "core/formulas/grain.h"
#include "core/formulas/layers.h"
#include "core/formulas/rake.h"
#include "core/formulas/rotation.h"
#include "core/formulas/shift.h"
#include "core/formulas/speckle.h"
#include "core/formulas/spot.h"
#include "core/formulas/stretch.h"
#include "core/formulas/tool.h"
#include "core/formulas/veins.h"
#include "core/formulas/waves.h"
