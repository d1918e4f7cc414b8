/* Which stroke follows which across a gap. The ends of mark i are numbers 2i and 2i + 1. */
#pragma once

#include "find/views/sw-mark-index.h"

typedef struct
{
  SwSurvey *survey;
  SwMarkIndex index; /* of the marks that are not aside */
  GArray *found;
  guint32 *next;   /* for each end, the one that faces it, or SW_NONE */
  guint8 *contact; /* for each end */
} SwDashLinks;

/* FALSE if no stroke follows another. It must be cleared either way. */
gboolean sw_dash_links_init (SwDashLinks *self, SwSurvey *survey);
void sw_dash_links_clear (SwDashLinks *self);
/* Looks at the marks anew, after they have changed. */
void sw_dash_links_index (SwDashLinks *self);
/* Whether it lies on another line, as the end of an edge does and that of a dash only by chance. */
gboolean sw_dash_links_is_anchored (SwDashLinks *self, guint32 end);

gboolean sw_may_be_dash (const SwSurvey *survey, guint32 mark);
SwVec2 sw_get_mark_end (const SwSurvey *survey, guint32 end);
/* How far beyond @end, along the mark's line or round its circle, @point lies. */
double sw_measure_beyond (const SwSurvey *survey, guint32 end, SwVec2 point);
/* On one line, or on one circle. */
gboolean sw_segments_run_together (const SwSegment *a, const SwSegment *b);
