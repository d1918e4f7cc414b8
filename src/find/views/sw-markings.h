/* What the notes and the thread symbols of a sheet say about one part. They are found before its solid is
 * built, so that a thread's lines are not taken for edges, and put on its cuts afterwards. */
#pragma once

#include "find/views/sw-annotations.h"
#include "find/views/sw-part-views.h"
#include "find/views/sw-scale.h"

/* One sign of a thread, in the body's coordinates; a thread may have several. A level is along @axis from
 * @point. */
typedef struct
{
  SwThread thread; /* its name is NULL unless a note gives it */
  SwVec3 point, axis;
  SwVec3 unknown; /* if only a side view shows it, the direction in which @point is not fixed; else zero */
  double radius;  /* of the cylinder that is drawn as an edge */
  double core;    /* the radius of its minor diameter, where that is drawn as the thinner line; else NAN */
  double level;   /* it is on the cylinder nearest to this; infinite for the first or last on the axis */
  const SwRange *runs; /* the levels at which side views have its lines */
  guint32 n_runs;
  gboolean through, all_walls;
  guint32 count; /* that its note gives, or 0 */
  SwIndices strokes;
} SwDrawnThread;

/* An annotation that belongs to the part. */
typedef struct
{
  guint32 annotation;
  SwIndices strokes; /* at which it points; with a count, those of all like holes */
  const char *doubt; /* a translated sentence on what is amiss, or NULL */
  gboolean is_minor; /* it is worth a warning only */
} SwTie;

/* It lives in the survey's arena. */
typedef struct
{
  const SwDrawnThread *threads;
  guint32 n_threads;
  const SwTie *ties;
  guint32 n_ties;
  double unit; /* millimetres in the unit of the figures */
} SwMarkings;

/* Gives @views their hole notes, and marks the lines that are only a thread's symbol. */
const SwMarkings *sw_mark_views (SwSurvey *survey, const SwAnnotations *annotations, const SwScale *scale,
                                 SwPartViews *views);
/* Gives @cuts, which were read from @views, their threads, pitch circles and doubts. The annotations that
 * were used become placed. */
void sw_markings_apply (const SwMarkings *self, SwSurvey *survey, SwAnnotations *annotations,
                        const SwPartViews *views, SwArena *arena, SwCutSet *cuts);
