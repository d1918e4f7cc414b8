/* A blank with some of its bends made, as it lies in the press brake. The sheet is taken at its middle
 * surface. */
#pragma once

#include "model/sw-sheet-metal.h"

typedef struct SwFolding SwFolding;

/* It starts flat, and lives in @arena. */
SwFolding *sw_folding_new (const SwSheetMetal *metal, SwArena *arena);
void sw_folding_set_angle (SwFolding *self, guint32 bend, double angle);

/* Whether two bends that lie on one line in the flat pattern still do. */
gboolean sw_folding_are_in_line (SwFolding *self, guint32 first, guint32 second);

/* Appends to @lines (SwSegment) what lies between the ends of @bend, seen along it. The middle of the bend is
 * at the origin; y points at the punch, and x away from the base. */
void sw_folding_slice (SwFolding *self, guint32 bend, GArray *lines);

/* From the centre line of @bend, which is still flat, to the farthest metal on the side of the base or on the
 * other. NAN if that is the edge of a flange that slants or stands edgeways, which would slide on a back
 * gauge. */
double sw_folding_measure_gauge (SwFolding *self, guint32 bend, gboolean on_base);
