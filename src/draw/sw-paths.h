/* Loose lines on a sheet, made fit to stroke: those that cover each other are merged and the rest joined end
 * to end, so that dashes stay dashes. */
#pragma once

#include "draw/sw-draw-drawing.h"
#include "model/sw-solid.h"

/* In the order of painting. */
typedef enum
{
  SW_PEN_CENTRE,
  SW_PEN_HIDDEN,
  SW_PEN_THIN,
  SW_PEN_VISIBLE,
  SW_N_PENS,
} SwPen;

typedef struct
{
  SwVec2 ends[2];
  guint32 id;
  SwPen pen;
} SwPenLine;

typedef struct
{
  SwSpan points;
  guint32 id;
  SwPen pen;
  SwVec2 min, max;
} SwPath;

typedef struct
{
  GArray *paths;  /* SwPath */
  GArray *points; /* SwVec2 */
} SwPaths;

void sw_paths_init (SwPaths *self);
void sw_paths_clear (SwPaths *self);

/* Lines closer than @tolerance are one. The new paths come by rising id. Overwrites @lines. */
void sw_paths_add (SwPaths *self, SwPenLine *lines, guint32 n_lines, double tolerance);

double sw_paths_get_distance (const SwPaths *self, const SwPath *path, SwVec2 point);
/* Adds @path to cairo's, without the corners that stray less than @flatness from their neighbours' line. */
void sw_paths_trace (const SwPaths *self, const SwPath *path, cairo_t *cr, const SwSheetWindow *window,
                     double flatness);
