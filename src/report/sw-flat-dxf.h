/* The flat pattern of a sheet metal part as a DXF file for the cutter. What is to be cut is on the layer CUT,
 * and the bend lines are on BEND; docs/sheet-metal.md lists the rest. */
#pragma once

#include "base/sw-units.h"
#include "model/sw-part.h"

#include <gio/gio.h>

/* Fails if @part is not sheet metal. */
GBytes *sw_flat_dxf_new (const SwPart *part, SwUnits units, GError **error);
/* A NULL @path is standard output. If it fails, a file that was at @path stays whole. */
gboolean sw_flat_dxf_save (const SwPart *part, SwUnits units, const char *path, GError **error);
