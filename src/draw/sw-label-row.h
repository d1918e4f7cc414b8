/* Figures that stand upright in a row above or below a view, each on a line from its place. Where places are
 * closer than figures can be, the lines jog aside, as those of ordinate dimensions do. */
#pragma once

#include "draw/sw-sketch.h"

typedef struct
{
  SwVec2 place;
  char *text;
  guint32 id;
} SwLabel;

/* An array of SwLabel that owns their texts. */
GArray *sw_label_row_new (void);
/* From one figure to the next. */
double sw_label_row_get_pitch (const SwSketch *sketch);
/* The row starts at @level, and is above the view if that is positive. Sorts @row. */
void sw_label_row_draw (GArray *row, SwSketch *sketch, double level);
/* The same beside the view, with x and y exchanged, also in the labels' places. */
void sw_label_column_draw (GArray *column, SwSketch *sketch, double level);
