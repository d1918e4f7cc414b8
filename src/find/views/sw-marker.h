/* What the steps of sw_mark_views() share. */
#pragma once

#include "find/views/sw-markings.h"
#include "find/views/sw-view-index.h"
#include "notes/sw-note.h"

/* A figure in a note is rounded by at most this many millimetres. */
#define SW_FIGURE_SLACK 0.06

/* An annotation in the plane of one view, at true size. */
typedef struct
{
  guint32 annotation;
  SwAnnotationKind kind;
  SwNote note;
  SwViewIndex *index;
  SwVec2 anchors[2], direction;
  double reach;         /* by which an anchor may miss its line */
  SwViewCircle *circle; /* that it points at, or NULL */
} SwCall;

typedef struct
{
  SwSurvey *survey;
  const SwAnnotations *annotations;
  const SwPartViews *views;
  double unit;
  SwViewIndex *indices;         /* for each view */
  const SwNote ***circle_notes; /* for each view and circle: the note that gives it a thread, or NULL */
  GArray *threads;              /* SwDrawnThread */
  GArray *ties;                 /* SwTie */
} SwMarker;

/* Ties the call's annotation to @strokes (guint32; may be NULL). The result lasts until the next. */
SwTie *sw_marker_tie (SwMarker *self, guint32 annotation, GArray *strokes);

/* sw-tag-calls.c */

/* Appends to @calls those of one view's @tags (SwCall, in the order of their rows) that are meant for it. */
void sw_settle_tags (const SwMarker *self, GArray *tags, GArray *calls);

/* sw-hole-calls.c */

/* The circle that @call points at, or NULL. */
SwViewCircle *sw_find_called_circle (const SwCall *call);
/* Applies @calls (SwCall), each of which points at a circle, and the sheet's loose callouts. */
void sw_apply_hole_calls (SwMarker *marker, GArray *calls);

/* sw-thread-symbols.c */

/* Finds the threads of which a view shows the end, by their symbol or by their note. */
void sw_find_threads_end_on (SwMarker *self);
/* Finds the thread that @call names on a side view. FALSE if no lines there suit it. */
gboolean sw_find_called_thread (SwMarker *self, const SwCall *call);
/* Finds those on a turned part and in sections that no note points at. */
void sw_find_threads_on_axes (SwMarker *self);
