/* What the user may say about a file. All zeroes leaves everything to the file. */
#pragma once

#include "model/sw-process.h"

#include <glib.h>

#define SW_DEFAULT_LARGEST_DRILL 32.0

typedef enum
{
  SW_PROJECTION_UNKNOWN,
  SW_PROJECTION_FIRST_ANGLE,
  SW_PROJECTION_THIRD_ANGLE,
} SwProjection;

typedef struct SwLayerSwitch SwLayerSwitch;

typedef struct
{
  double unit;  /* millimetres in one unit of the file */
  double scale; /* drawn size over true size: 2 for 2:1 */
  SwProjection projection;
  double thickness;     /* of a flat profile, in millimetres */
  double largest_drill; /* a wider bore is a pocket; 0 is SW_DEFAULT_LARGEST_DRILL */
  SwProcess process;
  double
      k_factor; /* where a bend keeps its length, in thicknesses from the inside; 0 is SW_DEFAULT_K_FACTOR */
  const char *drawing;         /* the path of a drawing to attach to a model, or NULL */
  const SwLayerSwitch *layers; /* borrowed */
  guint n_layers;
} SwOptions;
