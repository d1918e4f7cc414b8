/* The bodies of a file that has only curves. */
#pragma once

#include "read/iges/sw-iges-geometry.h"

typedef struct
{
  SwIgesReader *reader;
  GArray *wires, *points; /* SwWire */
  GArray *pieces, *arcs;
} SwIgesWires;

void sw_iges_wires_init (SwIgesWires *self, SwIgesReader *reader);
void sw_iges_wires_clear (SwIgesWires *self);
/* @font is that of the subfigure's instance, for a curve that has none of its own. */
void sw_iges_add_wires (SwIgesWires *self, guint32 entry, gint32 font, const SwIgesTransform *outer);
/* A point (116), or a list of them (106). */
void sw_iges_add_points (SwIgesWires *self, guint32 entry, const SwIgesTransform *outer);
/* The curves and then the points, in the document's arena. */
SwWireframe sw_iges_wires_finish (SwIgesWires *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwIgesWires, sw_iges_wires_clear)
