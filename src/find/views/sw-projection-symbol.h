/* The two views of a cone by which a title block tells the projection. */
#pragma once

#include "find/views/sw-figures.h"

/* Sets the symbol's marks aside. Unknown where there is none. */
SwProjection sw_read_projection_symbol (SwFigures *figures);
