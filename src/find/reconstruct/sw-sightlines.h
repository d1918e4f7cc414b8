/* Where a shape is held against the views. Scan lines run across each view, with a ray into the part on
 * either side of every drawn line and at steps between. Two neighbouring rays must meet different surfaces
 * where a line parts them, and the same ones where none does. */
#pragma once

#include "find/reconstruct/sw-line-work.h"
#include "model/sw-solid.h"

/* What lies between a ray and the next. */
typedef enum
{
  SW_BETWEEN_ANYTHING,
  SW_BETWEEN_NO_LINE,
  SW_BETWEEN_NO_VISIBLE_LINE, /* in a view without hidden lines */
  SW_BETWEEN_SOME_LINE,       /* hidden or visible */
  SW_BETWEEN_HIDDEN_LINE,
  SW_BETWEEN_VISIBLE_LINE,
} SwBetween;

typedef enum
{
  SW_CUT_FACE_UNKNOWN,
  SW_CUT_FACE_METAL,
  SW_CUT_FACE_AIR,
} SwCutFace;

typedef struct
{
  SwVec2 at;
  double start; /* the distance along the ray at which a section begins, or -INFINITY */
  guint8 view;
  guint8 between;      /* SwBetween */
  guint8 cut_face;     /* SwCutFace */
  guint8 sees_through; /* its view has hidden lines */
  SwSpan lines;        /* in the list of crossed lines: those between it and the next */
} SwSightline;

typedef struct
{
  double at;
  SwSpan rays; /* in rising order along it */
} SwScanLine;

typedef struct
{
  const SwScanLine *lines; /* in rising order */
  guint32 count;
} SwScan;

typedef struct
{
  const SwViewSet *views;
  const SwSightline *rays;
  guint32 n_rays;
  const guint32 *crossed; /* indices among a view's lines */
  const SwScan *scans;    /* of each view, along its x and along its y */
} SwSightlines;

/* NULL where they would be more than SW_LIMIT_SIGHTLINES. */
const SwSightlines *sw_sightlines_new (const SwViewSet *views, SwArena *arena);

/* Replaces the contents of @spans (SwSpan) with the runs of rays that may meet @box. */
void sw_sightlines_find (const SwSightlines *self, const SwBox *box, GArray *spans);

/* Whether some view shows the two boxes overlapping. */
gboolean sw_sightlines_may_share (const SwSightlines *self, const SwBox *a, const SwBox *b);

static inline const SwFrame *
sw_sightlines_get_frame (const SwSightlines *self, guint32 ray)
{
  return &self->views->views[self->rays[ray].view].frame;
}

/* The point at the distance @t along a ray, in the body's coordinates. */
static inline SwVec3
sw_sightlines_get_point (const SwSightlines *self, guint32 ray, double t)
{
  return sw_frame_lift (sw_sightlines_get_frame (self, ray), self->rays[ray].at, -t);
}
