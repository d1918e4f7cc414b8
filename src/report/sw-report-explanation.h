/* One feature with the evidence for it: its values, its reason, and how its faces meet. */
#pragma once

#include "base/sw-units.h"
#include "model/sw-part.h"

void sw_explanation_append (GString *text, const SwPart *part, const SwFeature *feature, SwUnits units);
