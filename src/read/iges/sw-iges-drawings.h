/* The body of a file that has only curves: a wireframe, a flat drawing, or views placed on sheets. */
#pragma once

#include "read/iges/sw-iges-notes.h"
#include "read/iges/sw-iges-wires.h"

/* Goes through subfigures and groups, and hands the curves and annotations that it finds to its arrays. */
typedef struct
{
  SwIgesReader *reader;
  SwIgesTransform world;
  guint8 *roles, *unread; /* of each entry, as the walk keeps them */
  /* What stands in model space and shows in @view, or in any if that is SW_NONE. */
  void (*gather_model) (gpointer walk, guint32 view, const SwIgesTransform *transform, SwIgesWires *wires,
                        GArray *annotations);
  /* The entry that @like names, and all in it, as annotations like that one. */
  void (*gather_paper) (gpointer walk, const SwIgesAnnotation *like, GArray *annotations);
  gpointer walk;
} SwIgesGatherer;

/* Appends it to @bodies (SwBody), if there is one. */
void sw_iges_gather_curves (const SwIgesGatherer *gatherer, GArray *bodies);
