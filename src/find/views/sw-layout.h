/* The figures that are views of one part, and from where each one looks. The body's coordinates are those of
 * the first view, at the size of the sheet. */
#pragma once

#include "find/views/sw-figures.h"

#define SW_MOST_VIEWS 12

typedef enum
{
  SW_PLACED_IN_LINE, /* beside its neighbour, as the projection has it */
  SW_PLACED_APART,   /* anywhere on the sheet, perhaps turned or at another scale */
  SW_PLACED_AUXILIARY,
  SW_PLACED_DETAIL,
} SwPlacement;

typedef struct
{
  const SwFigure *figure;
  guint32 neighbour; /* of one in line: the earlier view that it lines up with; SW_NONE for the first */
  int shift_axis;    /* it lies along this axis of the sheet from that one, */
  int shift_sign;    /* on this side */
  SwPlacement placement;
  double turn, magnification; /* without these, the figure is upright */
  SwFrame frame;              /* lifts an upright point into the body */
  SwBox extent;               /* upright: all that a partial view shows; empty for a whole one */
  gboolean uncut;             /* its hatching marks a surface, as a knurl's does */
  guint32 n_choices;          /* the ways to place it that its lines allow equally */
} SwPlacedView;

typedef struct
{
  SwPlacedView views[SW_MOST_VIEWS];
  guint32 n_views;
  double size[3]; /* along the body's axes; NAN for z until a view gives it */
  SwProjection projection;
  int turning_axis; /* the body's axis that it is round about, where no view looks along that; else -1 */
  gboolean may_be_mirrored; /* the other projection is yet to be tried */
  guint32 n_dimensions;
  double weight; /* how likely it is to be what the sheet is about */
} SwLayout;

typedef struct
{
  SwFrame frame;     /* with x along its line, */
  gboolean directed; /* and z towards its reader if it has arrows */
  const SwCuttingLine *line;
  const SwPlacedView *view; /* that has the line */
} SwCuttingPlane;

SwLayout sw_layout_new (const SwFigure *first);
SwPlacedView sw_placed_view_new (const SwFigure *figure, SwPlacement placement);
/* The view gives the depth if no other has. One in line gets its frame from its neighbour. */
void sw_layout_add (SwLayout *self, SwPlacedView view);
/* Takes out a view other than the first. The rest keep their frames, whatever the projection. */
void sw_layout_remove (SwLayout *self, guint32 index);
/* Places anew the views that are in line. */
void sw_layout_project (SwLayout *self, SwProjection projection);

/* The index of the view that @figure is, or SW_NONE. */
guint32 sw_layout_find (const SwLayout *self, const SwFigure *figure);
/* Whether it is a single view that tells nothing of a third dimension. */
gboolean sw_layout_is_flat (const SwLayout *self);
SwBox sw_layout_get_stock (const SwLayout *self);
/* Where the section @figure is cut. FALSE if no view of the layout draws that. */
gboolean sw_layout_get_cutting_plane (const SwLayout *self, const SwFigure *figure, SwCuttingPlane *plane);

static inline gboolean
sw_placed_view_is_section (const SwPlacedView *self)
{
  return self->figure->hatched && !self->uncut;
}

/* The sheet's @point in the view's upright coordinates. */
SwVec2 sw_placed_view_set_upright (const SwPlacedView *self, SwVec2 point);
SwSegment sw_placed_view_set_segment_upright (const SwPlacedView *self, SwSegment segment);

/* Sizes in two views of one part agree. */
gboolean sw_is_same_size (double a, double b);
