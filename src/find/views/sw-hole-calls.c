/* Callouts on the circles of holes: which circles each one means, and what it says of them. */
#include "base/sw-number.h"
#include "find/views/sw-marker.h"

#include <glib/gi18n-lib.h>

/* A thread is called out on anything from its core to a clearance hole; this is a share of its diameter. */
#define WIDEST_THREADED_BORE 1.2

/* A circle of one view. */
typedef struct
{
  SwViewIndex *index;
  SwViewCircle *circle;
} Bore;

typedef struct
{
  SwMarker *marker;
  GArray *calls;
  Bore *bores;         /* for each call; its circle is NULL if none fits */
  SwHoleNote ***notes; /* for each view and circle, or NULL */
  guint8 *counted;     /* for each call: an earlier one that says the same has been spread */
} Attacher;

static gboolean
has_size (const SwViewIndex *index, const SwViewCircle *circle, const SwSize *diameter)
{
  double slack = SW_FIGURE_SLACK + 2 * index->tolerance;

  return 2 * circle->radius >= diameter->value + fmin (diameter->lower, 0) - slack
         && 2 * circle->radius <= diameter->value + fmax (diameter->upper, 0) + slack;
}

static gboolean
takes_thread (const SwViewCircle *circle, const SwThread *thread, double widest)
{
  return 2 * circle->radius >= sw_thread_get_narrowest_core (thread)
         && 2 * circle->radius <= widest * thread->diameter + SW_FIGURE_SLACK;
}

/* Of the circles about the centre of @pointed, that which @note speaks of. A thread's is its core, unless the
 * note points at its major diameter. */
static SwViewCircle *
choose_circle (SwViewIndex *index, SwViewCircle *pointed, const SwNote *note)
{
  SwViewCircle *first = &index->circles[pointed->first], *end = &index->circles[pointed->end];

  if (!sw_survey_spend (index->survey, end - first))
    return NULL;
  if (has_size (index, pointed, &note->diameter))
    return pointed;
  for (SwViewCircle *circle = first; circle < end; circle++)
    if (has_size (index, circle, &note->diameter))
      return circle;
  if (note->thread.diameter > 0 && takes_thread (pointed, &note->thread, 1))
    return pointed;
  for (SwViewCircle *circle = first; circle < end && note->thread.diameter > 0; circle++)
    if (takes_thread (circle, &note->thread, WIDEST_THREADED_BORE))
      return circle;

  if (note->diameter.value > 0 || note->thread.diameter > 0)
    return NULL;
  return note->counterbore.value > 0 || note->countersink.value > 0 || note->through ? first : pointed;
}

/* By how much the call misses @circle; infinite if it cannot mean it. */
static double
measure_miss (const SwCall *call, SwViewCircle *circle)
{
  SwVec2 middle = sw_vec2_lerp (call->anchors[0], call->anchors[1], 0.5);
  double off_rim = fabs (sw_vec2_distance (call->anchors[1], circle->centre) - circle->radius),
         miss = INFINITY;

  if (call->kind == SW_ANNOTATION_TAG)
    miss = choose_circle (call->index, circle, &call->note) != NULL ? off_rim : INFINITY;
  else if (call->kind == SW_ANNOTATION_LEADER && off_rim > call->reach)
    return sw_vec2_distance (middle, circle->centre) < circle->radius && call->note.about_holes
                   && sw_view_circle_is_whole (circle)
                   && sw_view_index_find_nearest (call->index, middle, call->reach) == SW_NONE
               ? call->reach + circle->radius
               : INFINITY;
  else if (call->kind == SW_ANNOTATION_LEADER)
    miss = off_rim;
  else if (call->kind == SW_ANNOTATION_LENGTH)
    miss = MAX (off_rim, fabs (sw_vec2_dot (sw_vec2_sub (middle, circle->centre), call->direction)))
           + fabs (fabs (sw_vec2_dot (sw_vec2_sub (call->anchors[1], call->anchors[0]), call->direction))
                   - 2 * circle->radius);
  else
    miss =
        off_rim
        + sw_vec2_distance (call->kind == SW_ANNOTATION_RADIUS ? call->anchors[0] : middle, circle->centre);
  return miss <= call->reach ? miss : INFINITY;
}

SwViewCircle *
sw_find_called_circle (const SwCall *call)
{
  g_autoptr (GArray) found =
      g_array_copy (sw_view_index_find_circles (call->index, call->anchors[1], call->reach));
  SwViewCircle *nearest = NULL;
  double least = INFINITY;

  for (guint32 k = 0; k < found->len; k++)
    {
      SwViewCircle *circle = &call->index->circles[g_array_index (found, guint32, k)];
      double miss = measure_miss (call, circle);

      nearest = miss < least ? circle : nearest;
      least = MIN (least, miss);
    }
  return nearest;
}

/* A note on a thread may point at either of its circles, but its depth is that of the core. */
static SwViewCircle *
get_core (Bore bore, const SwNote *note)
{
  SwViewCircle *inner = bore.circle - 1;

  return note->thread.diameter > 0 && bore.circle > &bore.index->circles[bore.circle->first]
                 && takes_thread (inner, &note->thread, 1) && sw_view_circle_is_whole (inner)
             ? inner
             : bore.circle;
}

static void
take_value (double *value, double said)
{
  *value = isnan (said) ? *value : said;
}

static void
apply_note (Attacher *self, Bore bore, const SwNote *note, GArray *strokes)
{
  guint32 view = (guint32) (bore.index - self->marker->indices);
  SwViewCircle *core = get_core (bore, note);
  SwHoleNote **slot = &self->notes[view][core - bore.index->circles], *own;

  sw_view_index_add_strokes (bore.index, bore.circle->lines, strokes);
  if (!sw_note_adds_to_lines (note))
    return;
  if (note->thread.diameter > 0)
    self->marker->circle_notes[view][bore.circle - bore.index->circles] = note;
  if (*slot == NULL)
    {
      SwHoleNote blank = { core->centre,       core->radius,
                           .depth = NAN,       .thread_depth = NAN,
                           .counterbore = NAN, .counterbore_depth = NAN,
                           .countersink = NAN, .countersink_angle = NAN };

      *slot = sw_arena_dup (self->marker->survey->arena, &blank, 1);
    }

  own = *slot;
  own->through |= note->through;
  own->through_all |= note->through_all;
  take_value (&own->depth, note->depth.value);
  take_value (&own->thread_depth, note->thread.depth);
  take_value (&own->counterbore, note->counterbore.value);
  take_value (&own->counterbore_depth, note->counterbore_depth.value);
  take_value (&own->countersink, note->countersink.value);
  take_value (&own->countersink_angle, note->countersink_angle.value);
  if (isnan (own->countersink_angle))
    own->countersink_angle = 2 * atan ((own->countersink / 2 - core->radius) / note->countersink_depth.value);
}

static guint32
count_rings (Bore bore)
{
  return bore.circle->end - (guint32) (bore.circle - bore.index->circles);
}

static gboolean
is_innermost (Bore bore)
{
  return bore.circle == &bore.index->circles[bore.circle->first];
}

/* A hole is not like the thread's arc or the counterbore round another. With @strictly, what is drawn round
 * them must be alike too. */
static gboolean
is_like (Bore a, Bore b, gboolean strictly)
{
  return fabs (a.circle->radius - b.circle->radius) <= a.index->tolerance
         && is_innermost (a) == is_innermost (b)
         && (!strictly
             || (a.circle->hidden == b.circle->hidden && count_rings (a) == count_rings (b)
                 && (count_rings (a) == 1
                     || fabs (a.circle[1].radius - b.circle[1].radius) <= a.index->tolerance)));
}

/* The holes (Bore) like @bore, in its own view or in all. */
static GArray *
list_like (const Attacher *self, Bore bore, gboolean strictly, gboolean everywhere)
{
  GArray *like = sw_array_of (Bore);

  for (guint32 i = 0; i < self->marker->views->set.n_views; i++)
    {
      SwViewIndex *index = &self->marker->indices[i];

      if ((everywhere || index == bore.index) && sw_survey_spend (index->survey, index->n_circles))
        for (SwViewCircle *circle = index->circles; circle < index->circles + index->n_circles; circle++)
          g_array_append_vals (like, &(Bore){ index, circle },
                               is_like (bore, (Bore){ index, circle }, strictly));
    }
  return like;
}

static gboolean
says_the_same (const SwNote *a, const SwNote *b)
{
  return g_strcmp0 (a->thread.name, b->thread.name) == 0 && g_str_equal (a->diameter.fit, b->diameter.fit)
         && sw_size_has_tolerance (&a->diameter) == sw_size_has_tolerance (&b->diameter)
         && a->through == b->through && fmax (a->depth.value, 0) == fmax (b->depth.value, 0)
         && fmax (a->thread.depth, 0) == fmax (b->thread.depth, 0)
         && fmax (a->counterbore.value, 0) == fmax (b->counterbore.value, 0)
         && fmax (a->countersink.value, 0) == fmax (b->countersink.value, 0);
}

/* How many holes like @bore the notes of its view count that say what @note does. */
static guint32
count_called (const Attacher *self, Bore bore, const SwNote *note)
{
  guint32 count = 0;

  for (guint32 i = 0; i < self->calls->len && sw_survey_spend (self->marker->survey, 1); i++)
    if (self->bores[i].index == bore.index && self->bores[i].circle != NULL
        && is_like (bore, self->bores[i], FALSE)
        && says_the_same (note, &sw_array_at (self->calls, SwCall, i)->note))
      {
        count += MAX (sw_array_at (self->calls, SwCall, i)->note.count, 1);
        self->counted[i] = TRUE;
      }
  return count;
}

/* A count takes in the like holes, provided that there are no more of them. Gives how many it found. */
static guint32
spread_note (Attacher *self, Bore bore, const SwNote *note, guint32 n_counted, GArray *strokes)
{
  g_autoptr (GArray) like = list_like (self, bore, TRUE, FALSE);

  for (int step = 1; step < 4 && like->len < n_counted; step++)
    {
      g_autoptr (GArray) more = list_like (self, bore, step == 2, step > 1);

      if (more->len > like->len && more->len <= n_counted)
        {
          g_array_unref (like);
          like = g_steal_pointer (&more);
        }
    }
  for (guint32 i = 0; i < like->len && (like->len <= n_counted || note->count == 0); i++)
    apply_note (self, g_array_index (like, Bore, i), note, strokes);
  return like->len;
}

static const char *
quote (const Attacher *self, guint32 annotation)
{
  return sw_annotation_quote (&self->marker->annotations->items[annotation], self->marker->survey->arena);
}

static void
apply_call (Attacher *self, const SwCall *call, Bore bore)
{
  const SwNote *note = &call->note;
  g_autoptr (GArray) strokes = sw_array_of (guint32);
  gboolean spreads = call->kind != SW_ANNOTATION_TAG
                     && !self->counted[call - sw_array_at (self->calls, SwCall, 0)]
                     && (note->count > 1 || note->typical);
  guint32 n_counted = spreads ? count_called (self, bore, note) : 1, n_like = 1;
  SwTie *tie;

  apply_note (self, bore, note, strokes);
  if (spreads)
    n_like = spread_note (self, bore, note, n_counted, strokes);
  tie = sw_marker_tie (self->marker, call->annotation, strokes);
  if (note->count > 1 && n_like != n_counted && spreads
      && (sw_note_adds_to_lines (note) || sw_size_has_tolerance (&note->diameter)))
    {
      tie->is_minor = n_like < n_counted;
      tie->doubt = sw_arena_printf (
          self->marker->survey->arena,
          _ ("The notes on the holes of Ø%s mm count %u, but the drawing shows %u; check which "
             "holes they mean."),
          sw_number_format (2 * bore.circle->radius, 3).text, n_counted, n_like);
    }
}

static void
doubt_size (Attacher *self, const SwCall *call, const SwViewCircle *pointed)
{
  g_autoptr (GArray) strokes = sw_array_of (guint32);

  sw_view_index_add_strokes (call->index, pointed->lines, strokes);
  sw_marker_tie (self->marker, call->annotation, strokes)->doubt = sw_arena_printf (
      self->marker->survey->arena,
      _ ("“%s” points at a circle that is drawn at Ø%s mm; the size is taken from the lines."),
      quote (self, call->annotation), sw_number_format (2 * pointed->radius, 3).text);
}

/* Loose notes */

typedef enum
{
  MATCH_DIAMETER, /* the note gives the circle's size */
  MATCH_MAJOR,    /* a thread of the note's size is drawn round it */
  MATCH_CORE,     /* it could be the core of that thread */
} Match;

static gboolean
matches (const Attacher *self, Bore bore, const SwNote *note, Match match)
{
  const SwViewCircle *circle = bore.circle;

  if (match == MATCH_DIAMETER)
    return has_size (bore.index, circle, &note->diameter)
           && (is_innermost (bore) || (!note->through && sw_view_circle_is_whole (circle)));
  if (note->diameter.value > 0 || note->thread.diameter == 0 || !takes_thread (circle, &note->thread, 1)
      || self->marker->circle_notes[bore.index - self->marker->indices][circle - bore.index->circles] != NULL)
    return FALSE;
  if (match == MATCH_MAJOR)
    return count_rings (bore) > 1 && fabs (2 * circle[1].radius - note->thread.diameter) <= SW_FIGURE_SLACK;
  return is_innermost (bore);
}

/* A note that points at no circle must fit just as many as it counts, or name a thread that is drawn. */
static void
apply_loose_note (Attacher *self, guint32 annotation)
{
  SwMarker *marker = self->marker;
  SwNote read =
      sw_note_read (marker->annotations->items[annotation].text, marker->unit, marker->survey->arena);
  g_autoptr (GArray) bores = sw_array_of (Bore);
  g_autoptr (GArray) strokes = sw_array_of (guint32);
  const SwNote *note;

  if (!sw_note_adds_to_lines (&read) && !sw_size_has_tolerance (&read.diameter))
    return;
  for (Match match = MATCH_DIAMETER; match <= MATCH_CORE; match++)
    for (SwViewIndex *index = marker->indices; index < marker->indices + marker->views->set.n_views
                                               && sw_survey_spend (marker->survey, 1 + index->n_circles);
         index++)
      {
        g_array_set_size (bores, 0);
        for (SwViewCircle *circle = index->circles; circle < index->circles + index->n_circles; circle++)
          g_array_append_vals (bores, &(Bore){ index, circle },
                               matches (self, (Bore){ index, circle }, &read, match));
        if (bores->len == 0 || (match == MATCH_CORE && read.n_unknown_words > 0 && read.count == 0)
            || (bores->len != MAX (read.count, 1)
                && !(read.count == 0 && (match == MATCH_MAJOR || read.typical))))
          continue;

        note = sw_arena_dup (marker->survey->arena, &read, 1);
        for (guint32 i = 0; i < bores->len; i++)
          apply_note (self, g_array_index (bores, Bore, i), note, strokes);
        sw_marker_tie (marker, annotation, strokes);
        return;
      }
}

static void
store_notes (const Attacher *self, guint32 view)
{
  const SwViewIndex *index = &self->marker->indices[view];
  g_autoptr (GArray) notes = sw_array_of (SwHoleNote);

  for (guint32 i = 0; i < index->n_circles; i++)
    if (self->notes[view][i] != NULL)
      g_array_append_vals (notes, self->notes[view][i], 1);
  index->view->notes = sw_arena_copy_array (index->survey->arena, notes);
  index->view->n_notes = notes->len;
}

void
sw_apply_hole_calls (SwMarker *marker, GArray *calls)
{
  SwArena *arena = marker->survey->arena;
  guint32 n_views = marker->views->set.n_views;
  Attacher self = { marker, calls, sw_arena_new0 (arena, Bore, calls->len),
                    sw_arena_new0 (arena, SwHoleNote **, n_views),
                    sw_arena_new0 (arena, guint8, calls->len) };
  SwIndices loose = marker->annotations->loose_callouts;

  for (guint32 i = 0; i < n_views; i++)
    self.notes[i] = sw_arena_new0 (arena, SwHoleNote *, marker->indices[i].n_circles);
  for (guint32 i = 0; i < calls->len; i++)
    {
      const SwCall *call = sw_array_at (calls, SwCall, i);

      self.bores[i] = (Bore){ call->index, choose_circle (call->index, call->circle, &call->note) };
      if (self.bores[i].circle == NULL
          && (call->kind != SW_ANNOTATION_LEADER
              || fabs (sw_vec2_distance (call->anchors[0], call->circle->centre) - call->circle->radius)
                     <= call->reach))
        doubt_size (&self, call, call->circle);
    }
  for (guint32 i = 0; i < calls->len; i++)
    if (self.bores[i].circle != NULL)
      apply_call (&self, sw_array_at (calls, SwCall, i), self.bores[i]);
  for (guint32 i = 0; i < loose.count && sw_survey_spend (marker->survey, 64); i++)
    apply_loose_note (&self, loose.items[i]);
  for (guint32 i = 0; i < n_views; i++)
    store_notes (&self, i);
}
