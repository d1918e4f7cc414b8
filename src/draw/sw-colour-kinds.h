/* What the colours of features stand for. A turned or bent part borrows the colours of the types, and has
 * names of its own for them. */
#pragma once

#include "model/sw-part.h"

typedef struct
{
  SwFeatureType colour; /* its place among the palette's kinds */
  const char *name;     /* translated */
} SwColourKind;

SwFeatureType sw_feature_get_colour (const SwFeature *feature);
/* Adds to @kinds those of @part that it lacks, and keeps them in the order of their colours. */
void sw_part_list_colour_kinds (const SwPart *part, GArray *kinds);
