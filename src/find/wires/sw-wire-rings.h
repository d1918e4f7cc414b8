/* Whole circles, stacked by their axes. They imply what no wire draws: the wall of a bore, and a thread. */
#pragma once

#include "find/wires/sw-wire-loops.h"
#include "model/sw-cut.h"

typedef struct SwWireRings SwWireRings;

typedef struct
{
  guint32 bore; /* a loop of the wall that it is cut in */
  double diameter;
  SwVec3 ends[2]; /* on the axis */
  SwVec3 way_in;  /* from the end of the bore at which it starts; zero if it is as near to both */
  SwIndices wires;
} SwWireThread;

SwWireRings *sw_wire_rings_new (SwWireLoops *loops);
void sw_wire_rings_free (SwWireRings *self);
/* Between tracing and choosing: adds the cylinders and cones between circles that no line joins. */
void sw_wire_rings_add_walls (SwWireRings *self);
/* After assembling: appends to @threads (SwWireThread) and rejects their loops, which bound no material. */
void sw_wire_rings_take_threads (SwWireRings *self, GArray *threads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwWireRings, sw_wire_rings_free)
