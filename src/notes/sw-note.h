/* What a dimension's text or a callout says. Sizes come back in millimetres and radians; NAN is "not said".
 */
#pragma once

#include "model/sw-cut.h"
#include "notes/sw-tokens.h"

/* A figure with its tolerance. */
typedef struct
{
  double value;        /* between limits, their middle */
  double thousands;    /* the value if its comma marks thousands, where that is open; else NAN */
  double rounding;     /* half the step of its last digit */
  double lower, upper; /* signed deviations */
  guint32 decimals;
  gboolean limits;   /* it is written as its two limits */
  gboolean has_unit; /* it is in a unit of its own, whatever the sheet's */
  char fit[8];       /* such as "H7" or "H7/g6"; else empty */
} SwSize;

typedef struct
{
  guint32 count; /* 0 where it gives none */
  SwSize length; /* a figure without a sign or a word */
  SwSize diameter, radius, angle;
  SwSize depth;
  gboolean through, through_all;
  SwThread thread; /* its diameter is 0 if there is none; it has a name */
  gboolean thread_through;
  SwSize counterbore, counterbore_depth;
  SwSize countersink, countersink_angle, countersink_depth;
  SwSize chamfer, chamfer_angle;
  gboolean typical;   /* it holds for all like features */
  gboolean reference; /* in brackets, and not to be worked to */
  gboolean reamed;
  gboolean far_side, both_sides;
  gboolean about_holes;    /* it has a sign or a word that only holes and threads have */
  gboolean depth_unmarked; /* a bare figure was taken for a depth, whose sign some programs draw in lines */
  gboolean incomplete;     /* a figure has no meaning, or a sign lacks its figure */
  gboolean is_history;     /* it is a row of a revision table */
  guint32 n_unknown_words;
} SwNote;

/* Figures that name no unit are in units of @unit millimetres. The thread's texts live in @arena. */
SwNote sw_note_read (const char *text, double unit, SwArena *arena);
/* The size that it gives as the text of a dimension, or NULL. A thread gives none. */
const SwSize *sw_note_get_figure (const SwNote *self);
/* Whether @text gives a diameter or a thread, so that what it measures is round. */
gboolean sw_note_is_diameter (const char *text);
/* Whether it is about holes or threads, and is not prose. */
gboolean sw_note_is_callout (const SwNote *self);

/* Whether it says more of a hole than its circle shows. */
gboolean sw_note_adds_to_lines (const SwNote *self);

/* A thread's core is within these shares of its major diameter. */
#define SW_NARROWEST_THREAD_CORE 0.66
#define SW_WIDEST_THREAD_CORE 0.992

/* Draughtsmen draw a core by its pitch, or at about four fifths whatever the pitch. */
static inline double
sw_thread_get_narrowest_core (const SwThread *self)
{
  return fmax (fmin (0.78 * self->diameter, self->pitch > 0 ? self->diameter - 1.75 * self->pitch : 0),
               SW_NARROWEST_THREAD_CORE * self->diameter);
}

static inline gboolean
sw_is_thread_core (double core, double major)
{
  return core >= SW_NARROWEST_THREAD_CORE * major && core <= SW_WIDEST_THREAD_CORE * major;
}

static inline gboolean
sw_size_has_tolerance (const SwSize *self)
{
  return !isnan (self->upper) || self->fit[0] != '\0';
}
