/* Which figures are views of one part, and from where each one looks. */
#pragma once

#include "find/views/sw-figures.h"

#define SW_MOST_VIEWS 6

typedef struct
{
  const SwFigure *figure;
  guint32 neighbour; /* the earlier view that it lines up with; SW_NONE for the first */
  int shift_axis;    /* it lies along this axis of the sheet from that one, */
  int shift_sign;    /* on this side */
  int axes[2];       /* the body's axes along the sheet's x and y */
} SwPlacedView;

typedef struct
{
  SwPlacedView views[SW_MOST_VIEWS];
  guint32 n_views;
  double size[3]; /* along the body's axes; a single view gives none for z, and has NAN */
  guint32 n_dimensions;
  double weight; /* how likely it is to be what the sheet is about */
} SwLayout;

/* The parts (SwLayout) among @figures, the main one first. With @single, every figure stands alone. Sets
 * @n_others to how many sizeable figures belong to none of them. */
GArray *sw_find_layouts (SwSurvey *survey, GPtrArray *figures, gboolean single, guint32 *n_others);

/* Whether it is a single view that tells nothing of a third dimension. */
gboolean sw_layout_is_flat (const SwLayout *self);
/* The stock, in the body's coordinates at the size of the sheet. */
SwBox sw_layout_get_stock (const SwLayout *self);
/* Sets each view's frame, which lifts a point of the sheet on to the near face of the stock. */
void sw_layout_get_frames (const SwLayout *self, SwProjection projection, SwFrame frames[SW_MOST_VIEWS]);
/* The frame of a view along @axis that is not drawn, with the middle of the stock at the sheet's origin. */
SwFrame sw_layout_get_missing_frame (const SwLayout *self, int axis);
