/* One way to read a part from its views, and the stages that build it. */
#pragma once

#include "find/views/sw-depths.h"
#include "find/views/sw-scale.h"
#include "model/sw-solid.h"

/* What the depth of a sweep rests on. */
typedef enum
{
  SW_PROOF_LINES,    /* its lines in the side views */
  SW_PROOF_LIKENESS, /* a section through a hole like it */
  SW_PROOF_CALLOUT,
  SW_PROOF_BOTH_FACES, /* it shows on the opposite view too */
  SW_PROOF_PROFILE,    /* an opening in a flat profile */
  SW_PROOF_ASSUMED,    /* through, as no view says otherwise */
  SW_PROOF_NONE,       /* the depth is not known */
} SwProof;

/* A contour with its depths. Each stage of a hole is one sweep. */
typedef struct
{
  const SwContour *contour;
  const SwSight *sight;
  SwDepths depths;
  SwProof proof;
  gboolean base, notch;
  SwSlope far_slope;   /* of the base */
  double radius;       /* of a circle; less than the contour's where that is a thread's crest */
  SwThread thread;     /* in true millimetres */
  guint32 parents[2];  /* the sweeps that it lies in, on its own side of the part and on the other */
  gboolean holds_more; /* it is the parent of another */
  SwSpan elements;
} SwSweep;

typedef struct
{
  SwSurvey *survey;
  const SwLayout *layout;
  SwViewLines *views;
  double scale;
  SwProjection projection;
  guint32 base_view; /* the one that shows the outline of the base */
  SwFrame frames[SW_MOST_VIEWS];
  SwSight sights[SW_MOST_VIEWS + 1][2]; /* from the front and from behind; the last is for a missing view */
  GArray *sweeps;                       /* the base comes first */
  GArray *elements, *unexplained, *found;
  guint32 n_unproven;
} SwReading;

static inline SwSweep *
sw_reading_get_sweep (const SwReading *self, guint32 index)
{
  return sw_array_at (self->sweeps, SwSweep, index);
}

static inline gboolean
sw_sweep_is_bore (const SwSweep *self)
{
  return self->contour->kind == SW_CONTOUR_CIRCLE && !self->depths.standing && !self->base;
}

/* The depth of its floor, or of its top if it stands. */
static inline double
sw_sweep_get_level (const SwSweep *self)
{
  return self->depths.standing ? self->depths.from - self->depths.slope.drop
                               : self->depths.to + self->depths.slope.drop;
}

/* sw-reading.c: @thickness is that of a single view, on the sheet, or NAN. */
SwReading *sw_reading_new (SwSurvey *survey, const SwLayout *layout, SwViewLines *views, double scale,
                           double thickness, SwProjection projection, guint32 base_view);
void sw_reading_free (SwReading *self);
/* Sets up the pair of sights at @index for a view with @frame. */
void sw_reading_aim (SwReading *self, guint32 index, const SwFrame *frame, double thickness);
SwSweep sw_sweep_new (const SwSight *sight, const SwContour *contour, SwDepths depths);
/* Adds @sweep and claims its lines. */
guint32 sw_reading_add (SwReading *self, SwSweep sweep);
/* The depth along @sight of the far face of the base. */
double sw_reading_get_far_depth (const SwReading *self, const SwSight *sight);
/* The wider stage of the same hole on side 0 or 1 of @sweep, or NULL. */
SwSweep *sw_reading_get_stage (const SwReading *self, const SwSweep *sweep, int side);

/* sw-matching.c */
typedef enum
{
  SW_MATCH_OPEN = 1,   /* areas that reach the silhouette */
  SW_MATCH_CLOSED = 2, /* all others */
  SW_MATCH_LATE = 4,   /* only those open areas that may be holes seen from the side */
} SwMatchKinds;

void sw_match_base (SwReading *self, const SwContours *contours);
/* Makes sweeps of those @contours that the side views bear out, for the sights at @index. */
void sw_match_contours (SwReading *reading, guint32 index, const SwContours *contours, SwMatchKinds kinds);
/* Decides what it can about the sweeps that the side views said nothing of. */
void sw_settle_unproven (SwReading *self);

/* sw-side-features.c */
void sw_match_notches (SwReading *self);
void sw_match_unseen_holes (SwReading *self);

/* sw-checking.c: each claim adds the marks that are mostly its own to the reading's elements. */
void sw_claim_sweep (SwReading *self, const SwSweep *sweep);
void sw_claim_contour (SwReading *self, const SwViewLines *view, const SwContour *contour);
/* The share of the contour that the opposite view shows too. */
double sw_claim_opposite (SwReading *self, const SwSight *sight, const SwContour *contour);
/* The share, by length, of the ring's walls that are accounted for. */
double sw_get_claimed_share (const SwReading *self, const SwRing *ring);
gboolean sw_is_unexplained (const SwMark *mark);
gboolean sw_has_unexplained (const SwReading *self, const SwViewLines *view);
/* Whether a side view has an unexplained line at the circle's wall or slope. */
gboolean sw_has_unexplained_wall (SwReading *self, const SwSight *sight, const SwContour *circle,
                                  const SwDepths *depths);
void sw_list_unexplained (SwReading *self);

/* sw-sweep-cuts.c: sets the stock, cuts and pitch hints of @cuts, at true size. */
void sw_make_cuts (const SwReading *reading, SwArena *arena, SwCutSet *cuts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwReading, sw_reading_free)
