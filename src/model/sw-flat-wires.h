/* A wireframe that lies in one plane is a drawing, whichever format it came in. */
#pragma once

#include "model/sw-document.h"

/* Makes @body, a wireframe, a drawing in @arena if it is flat, and says whether it did. The sheet's axes go
 * into its placements. @unit is the millimetres in one unit of the file. */
gboolean sw_body_make_drawing_if_flat (SwBody *body, double unit, SwArena *arena);
