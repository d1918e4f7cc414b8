/* A part's tolerances, and the drawing that is attached to it, in the JSON report. */
#pragma once

#include "model/sw-part.h"
#include "report/sw-json.h"

/* Adds nothing for a part without any. */
void sw_json_add_specs (SwJson *json, const SwPart *part);
