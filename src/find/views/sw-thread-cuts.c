#include "find/views/sw-thread-cuts.h"

#include "base/sw-number.h"
#include "find/views/sw-sheet-doubts.h"
#include "notes/sw-note.h"
#include "notes/sw-thread-table.h"

#include <glib/gi18n-lib.h>

#define FARTHEST_CUT 1e6

/* What all the signs of a thread say about one end of a cut. Depths are along the cut's z. */
typedef struct
{
  SwThread thread;
  SwRange wall;  /* of its cylinder */
  SwRange drawn; /* of its lines in a side view; empty where there are none */
  double radius, core;
  gboolean through;
  GArray *strokes; /* NULL while there is no sign */
} Evidence;

/* A cut's cylinder that a thread may lie on. */
typedef struct
{
  guint32 cut;
  SwRange wall;
  double start, sense; /* the thread's level is the cut's depth start + sense · level */
  double aside;        /* how far its axis lies from the thread's, along the line of sight */
} Seat;

typedef struct
{
  SwSurvey *survey;
  const SwPartViews *views;
  SwArena *arena;
  SwCutSet *set;
  GArray *cuts;
  Evidence (*evidence)[2]; /* for each cut: at its mouth, and at its far end */
  const SwBoxTree *tree;
  GArray *found;
  double tolerance;
} Placer;

static gboolean
is_round (const SwCut *cut)
{
  return cut->outline.n_segments > 0
         && (cut->form == SW_CUT_TURNED
             || (cut->form == SW_CUT_SWEPT && cut->outline.n_segments == 1
                 && sw_segment_is_circle (cut->outline.segments)));
}

static double
get_length (const SwCut *cut)
{
  return cut->form == SW_CUT_TURNED && !isnan (cut->depth)
             ? sw_outline_get_reach (&cut->outline, sw_vec2 (0, 1))
             : cut->depth;
}

static gboolean
is_wall (const Placer *self, const SwSegment *side, double radius)
{
  return !sw_segment_is_arc (side) && fabs (side->start.x - radius) <= self->tolerance
         && fabs (side->end.x - radius) <= self->tolerance;
}

/* The depths of its cylinder of @radius; empty if it has none. */
static SwRange
find_wall (const Placer *self, const SwCut *cut, double radius)
{
  SwRange wall = { INFINITY, -INFINITY };

  if (cut->form == SW_CUT_SWEPT)
    return fabs (cut->outline.segments->radius - radius) <= self->tolerance
               ? (SwRange){ 0, fmax (cut->depth, 0) }
               : wall;
  for (const SwSegment *side = cut->outline.segments; side < cut->outline.segments + cut->outline.n_segments;
       side++)
    if (is_wall (self, side, radius))
      wall = (SwRange){ MIN (wall.from, MIN (side->start.y, side->end.y)),
                        MAX (wall.to, MAX (side->start.y, side->end.y)) };
  return wall;
}

/* Whether the hole goes on narrower than the radius @core, so that the thread is in one of its steps. */
static gboolean
is_in_step (const Placer *self, const SwCut *cut, double core)
{
  for (const SwSegment *side = cut->outline.segments; side < cut->outline.segments + cut->outline.n_segments;
       side++)
    if (cut->form == SW_CUT_TURNED && cut->role == SW_CUT_REMOVED && is_wall (self, side, side->start.x)
        && side->start.x < core - self->tolerance)
      return TRUE;
  return FALSE;
}

/* @thread is in the space of the cuts. */
static GArray *
list_seats (Placer *self, const SwDrawnThread *thread)
{
  GArray *seats = sw_array_of (Seat);
  gboolean located = sw_vec3_length (thread->unknown) == 0;

  if (located)
    sw_box_tree_find_along (self->tree, sw_vec3_step (thread->point, thread->axis, -FARTHEST_CUT),
                            thread->axis, 2 * FARTHEST_CUT, self->tolerance, self->found);
  for (guint32 k = 0;
       k < (located ? self->found->len : self->set->n_cuts) && sw_survey_spend (self->survey, 1); k++)
    {
      Seat seat = { .cut = located ? g_array_index (self->found, guint32, k) : k };
      const SwCut *cut = &self->set->cuts[seat.cut];
      SwVec3 apart;

      if (!is_round (cut)
          || (cut->role != SW_CUT_REMOVED && cut->lathe == SW_LATHE_NONE
              && sw_is_thread_core (2 * thread->radius, thread->thread.diameter))
          || !sw_vec3_is_parallel (cut->frame.z, thread->axis) || cut->lathe == SW_LATHE_GROOVE
          || cut->lathe == SW_LATHE_RELIEF)
        continue;
      apart = sw_frame_lift (&cut->frame,
                             cut->form == SW_CUT_SWEPT ? cut->outline.segments->centre : sw_vec2 (0, 0), 0);
      apart = sw_vec3_reject (sw_vec3_sub (apart, thread->point), thread->axis);
      seat.wall = find_wall (self, cut, thread->radius);
      seat.start = sw_frame_to_local (&cut->frame, thread->point).z;
      seat.sense = sw_vec3_dot (cut->frame.z, thread->axis) < 0 ? -1 : 1;
      seat.aside = sw_vec3_length (apart);
      if (seat.wall.from <= seat.wall.to
          && sw_vec3_length (sw_vec3_reject (apart, thread->unknown)) <= self->tolerance)
        g_array_append_val (seats, seat);
    }
  return seats;
}

static Evidence *
add_evidence (Placer *self, const Seat *seat, const SwDrawnThread *thread, gboolean at_far_end)
{
  const SwCut *cut = &self->set->cuts[seat->cut];
  Evidence *own;

  /* A step can only be tapped from the end that it opens to. */
  if (cut->through && is_in_step (self, cut, fmin (thread->core, thread->radius)))
    at_far_end = seat->wall.from > get_length (cut) - seat->wall.to;
  own = &self->evidence[seat->cut][at_far_end];

  if (own->strokes == NULL)
    *own = (Evidence){ thread->thread, seat->wall,           { INFINITY, -INFINITY }, thread->radius, NAN,
                       FALSE,          sw_array_of (guint32) };
  if (thread->thread.name != NULL && (own->thread.name == NULL || thread->thread.depth > 0))
    own->thread = thread->thread;
  own->core = fmax (own->core, thread->core);
  own->through |= thread->through;
  g_array_append_vals (own->strokes, thread->strokes.items, thread->strokes.count);
  return own;
}

/* Whether any of the thread's lines lie beside the seat. */
static gboolean
add_runs (Placer *self, const Seat *seat, const SwDrawnThread *thread)
{
  gboolean any = FALSE;

  for (guint32 i = 0; i < thread->n_runs; i++)
    {
      const SwRange *run = &thread->runs[i];
      double a = seat->start + seat->sense * run->from, b = seat->start + seat->sense * run->to;
      SwRange drawn = { MAX (MIN (a, b), seat->wall.from), MIN (MAX (a, b), seat->wall.to) };
      const SwCut *cut = &self->set->cuts[seat->cut];
      gboolean open_behind = cut->through || cut->role != SW_CUT_REMOVED;

      if (drawn.to - drawn.from > self->tolerance)
        {
          add_evidence (self, seat, thread,
                        open_behind
                            && drawn.from - seat->wall.from > seat->wall.to - drawn.to + self->tolerance)
              ->drawn = drawn;
          any = TRUE;
        }
    }
  return any;
}

/* How far the seat is from where the thread was pointed at, or from the end at which it was seen. */
static double
get_remoteness (const Seat *seat, const SwDrawnThread *thread)
{
  double depth = seat->start + seat->sense * CLAMP (thread->level, -FARTHEST_CUT, FARTHEST_CUT);

  return MAX (0, MAX (seat->wall.from - depth, depth - seat->wall.to));
}

static void
add_nearest_end (Placer *self, const Seat *seat, const SwDrawnThread *thread)
{
  const SwCut *cut = &self->set->cuts[seat->cut];
  gboolean at_far_end = seat->start + seat->sense * thread->level > sw_range_lerp (seat->wall, 0.5);

  add_evidence (self, seat, thread, at_far_end && (cut->through || cut->role != SW_CUT_REMOVED));
}

static void
doubt (Placer *self, const guint32 *strokes, guint32 count, const char *text)
{
  g_autoptr (GArray) marks = g_array_append_vals (sw_array_of (guint32), strokes, count);

  sw_doubt_marks (self->survey, self->views, marks, self->arena, self->set, text);
}

static const char *
get_name (const Placer *self, const SwThread *thread)
{
  return thread->name != NULL
             ? thread->name
             : sw_arena_printf (self->survey->arena, "Ø%s", sw_number_format (thread->diameter, 3).text);
}

/* A side view does not tell apart the holes that lie behind each other, unless it is a section through one.
 */
static void
drop_seats_behind (Placer *self, const SwDrawnThread *thread, GArray *seats)
{
  gboolean in_plane = FALSE, in_line = TRUE;

  for (guint32 i = 0; i < seats->len; i++)
    {
      in_plane |= sw_array_at (seats, Seat, i)->aside <= self->tolerance;
      in_line &=
          fabs (sw_array_at (seats, Seat, i)->aside - sw_array_at (seats, Seat, 0)->aside) <= self->tolerance;
    }
  for (guint32 i = seats->len; in_plane && i-- > 0;)
    if (sw_array_at (seats, Seat, i)->aside > self->tolerance)
      g_array_remove_index_fast (seats, i);
  if (!in_plane && !in_line)
    sw_warnings_add (&self->set->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("The thread %s is called out where identical holes lie behind each other; all are "
                        "taken to have it."),
                     get_name (self, &thread->thread));
}

/* A count in a side view takes in the like holes elsewhere, provided that there are no more of them. */
static void
spread_thread (Placer *self, const SwDrawnThread *thread, const Seat *own)
{
  const SwCut *first = &self->set->cuts[own->cut];
  g_autoptr (GArray) like = sw_array_of (guint32);

  for (guint32 i = 0; i < self->set->n_cuts && sw_survey_spend (self->survey, 1); i++)
    {
      const SwCut *cut = &self->set->cuts[i];
      SwRange wall = is_round (cut) ? find_wall (self, cut, thread->radius) : (SwRange){ NAN, NAN };

      g_array_append_vals (like, &i,
                           cut->role == first->role
                               && sw_vec3_is_same_direction (cut->frame.z, first->frame.z)
                               && fabs (wall.from - own->wall.from) <= self->tolerance
                               && fabs (wall.to - own->wall.to) <= self->tolerance);
    }
  if (like->len > thread->count)
    {
      doubt (self, thread->strokes.items, thread->strokes.count,
             sw_arena_printf (self->arena,
                              _ ("The thread %s is called out %u times, but there are %u identical holes; "
                                 "check which of them have it."),
                              get_name (self, &thread->thread), thread->count, like->len));
      return;
    }
  for (guint32 i = 0; i < like->len; i++)
    {
      Seat seat = *own;

      seat.cut = g_array_index (like, guint32, i);
      if (!add_runs (self, &seat, thread))
        add_nearest_end (self, &seat, thread);
    }
}

static void
place_thread (Placer *self, SwDrawnThread thread)
{
  g_autoptr (GArray) seats = NULL;
  gboolean placed = FALSE;
  double least = INFINITY;

  thread.point = sw_frame_to_local (&self->set->axes, thread.point);
  thread.axis = sw_frame_direction_to_local (&self->set->axes, thread.axis);
  thread.unknown = sw_frame_direction_to_local (&self->set->axes, thread.unknown);
  seats = list_seats (self, &thread);
  drop_seats_behind (self, &thread, seats);

  for (guint32 i = 0; i < seats->len; i++)
    {
      placed |= add_runs (self, sw_array_at (seats, Seat, i), &thread);
      least = fmin (least, get_remoteness (sw_array_at (seats, Seat, i), &thread));
    }
  for (guint32 i = 0; i < seats->len && !placed; i++)
    if (thread.all_walls || get_remoteness (sw_array_at (seats, Seat, i), &thread) <= least + self->tolerance)
      add_nearest_end (self, sw_array_at (seats, Seat, i), &thread);

  if (seats->len > 0 && seats->len < thread.count && sw_vec3_length (thread.unknown) > 0)
    spread_thread (self, &thread, sw_array_at (seats, Seat, 0));
  if (seats->len == 0)
    doubt (self, thread.strokes.items, thread.strokes.count,
           sw_arena_printf (
               self->arena,
               _ ("The thread %s lies on no hole or turned diameter that was found, and is left out."),
               get_name (self, &thread.thread)));
}

static void
set_core (const Placer *self, SwCut *cut, const Evidence *evidence, double core)
{
  SwSegment *sides = sw_arena_dup (self->arena, cut->outline.segments, cut->outline.n_segments);

  for (SwSegment *side = sides; side < sides + cut->outline.n_segments; side++)
    {
      side->start.x = fabs (side->start.x - evidence->radius) <= self->tolerance ? core : side->start.x;
      side->end.x = fabs (side->end.x - evidence->radius) <= self->tolerance ? core : side->end.x;
    }
  cut->outline.segments = sides;
  cut->box = SW_BOX_EMPTY;
}

/* Some offices draw the thin line of a tapped hole inside the thick one. And a core that coarse paper shows a
 * little under the thread's least minor diameter is that diameter. NAN where the drawn radius stands. */
static double
find_core (const Placer *self, const Evidence *evidence)
{
  const SwStandardThread *standard =
      sw_find_standard_thread (evidence->thread.diameter, evidence->thread.pitch);
  double least = standard != NULL && self->survey->drawing->grain > 0 ? standard->minor_min / 2 : NAN;

  if (evidence->core > 0)
    return evidence->core;
  return least > evidence->radius && least <= evidence->radius + self->tolerance ? least : NAN;
}

/* From the mouth of @cut, which has been turned to face the thread. NAN if nothing gives it. */
static double
measure_depth (const Placer *self, const SwCut *cut, const Evidence *evidence, gboolean turned_round)
{
  double length = get_length (cut), reach = turned_round ? length - evidence->drawn.from : evidence->drawn.to;
  gboolean stepped = is_in_step (self, cut, fmin (evidence->core, evidence->radius));
  double wall_end = turned_round ? length - evidence->wall.from : evidence->wall.to;

  if (evidence->drawn.from < evidence->drawn.to
      && (cut->role != SW_CUT_REMOVED || isnan (evidence->thread.depth)))
    return cut->through && !stepped && reach >= wall_end - self->tolerance ? length : reach;
  if (evidence->thread.depth > 0)
    return fmin (evidence->thread.depth, length);
  if (stepped)
    return wall_end;
  return cut->through || evidence->through || cut->role != SW_CUT_REMOVED ? length : NAN;
}

static gboolean
is_whole (const Placer *self, const Evidence *evidence)
{
  if (evidence->drawn.from < evidence->drawn.to)
    return evidence->drawn.from <= evidence->wall.from + self->tolerance
           && evidence->drawn.to >= evidence->wall.to - self->tolerance;
  return !(evidence->thread.depth < evidence->wall.to - evidence->wall.from);
}

static void
warn_of_thread (Placer *self, const SwCut *cut, const Evidence *evidence)
{
  const char *name = get_name (self, &cut->thread);
  gboolean inside = cut->role == SW_CUT_REMOVED;

  if (isnan (cut->thread.depth) && !cut->through)
    doubt (self, (const guint32 *) (gconstpointer) evidence->strokes->data, evidence->strokes->len,
           sw_arena_printf (self->arena, _ ("The depth of this %s thread is not shown."), name));
  if (!inside && !(evidence->drawn.from < evidence->drawn.to) && isnan (evidence->thread.depth))
    sw_warnings_add (&self->set->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("The length of the outside thread %s is not shown; it is taken to run the whole "
                        "length of that diameter."),
                     name);
  if (inside && isnan (evidence->core) && 2 * evidence->radius >= cut->thread.diameter - self->tolerance)
    sw_warnings_add (&self->set->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("A thread of Ø%s mm is called out on a hole that is drawn at Ø%s mm, which is "
                        "not its core; the hole is reported as drawn."),
                     sw_number_format (cut->thread.diameter, 3).text,
                     sw_number_format (2 * evidence->radius, 3).text);
}

static void
thread_cut (Placer *self, SwCut *cut, const Evidence *evidence, gboolean at_far_end)
{
  g_autoptr (GArray) elements = g_array_copy (evidence->strokes);
  gboolean turns =
      at_far_end
      && (!is_whole (self, evidence) || is_in_step (self, cut, fmin (evidence->core, evidence->radius)))
      && !cut->one_way && !isnan (get_length (cut));

  if (turns)
    sw_cut_turn_round (cut, self->arena);
  if (cut->role == SW_CUT_REMOVED && cut->form == SW_CUT_TURNED && find_core (self, evidence) > 0)
    set_core (self, cut, evidence, find_core (self, evidence));

  cut->thread = evidence->thread;
  cut->thread.name = sw_arena_strdup (self->arena, cut->thread.name);
  cut->thread.fit = sw_arena_strdup (self->arena, cut->thread.fit);
  cut->thread.depth = measure_depth (self, cut, evidence, turns);
  g_array_append_vals (elements, cut->elements.items, cut->elements.count);
  cut->elements = sw_indices_from_array (elements, self->arena);
  warn_of_thread (self, cut, evidence);
}

/* Signs at both ends are of one thread, unless each stops short of the other. */
static gboolean
are_two_threads (const Placer *self, const Evidence *both)
{
  gboolean drawn[2] = { both[0].drawn.from < both[0].drawn.to, both[1].drawn.from < both[1].drawn.to };

  if (fabs (both[0].radius - both[1].radius) > self->tolerance || (drawn[0] && drawn[1]))
    return TRUE;
  return both[0].thread.depth + both[1].thread.depth < both[0].wall.to - both[0].wall.from;
}

static void
merge_ends (Evidence *kept, const Evidence *other)
{
  kept->thread = kept->thread.name == NULL ? other->thread : kept->thread;
  kept->through |= other->through;
  g_array_append_vals (kept->strokes, other->strokes->data, other->strokes->len);
}

/* A stud has a thread at each end of one diameter; the second becomes a cut of its own. */
static void
add_far_thread (Placer *self, SwCut cut, const Evidence *evidence)
{
  if (cut.role == SW_CUT_REMOVED)
    {
      doubt (self, (const guint32 *) (gconstpointer) evidence->strokes->data, evidence->strokes->len,
             _ ("A hole has more than one thread; only one is reported."));
      return;
    }
  cut.role = SW_CUT_STANDING;
  cut.elements = (SwIndices){ 0 };
  thread_cut (self, &cut, evidence, TRUE);
  g_array_append_val (self->cuts, cut);
}

static void
settle_cut (Placer *self, guint32 index)
{
  Evidence *both = self->evidence[index];
  const SwCut *cut = &self->set->cuts[index];
  int end = both[0].strokes == NULL;

  if (both[end].strokes == NULL)
    return;
  if (cut->role != SW_CUT_REMOVED && cut->lathe == SW_LATHE_NONE)
    {
      doubt (self, (const guint32 *) (gconstpointer) both[end].strokes->data, both[end].strokes->len,
             sw_arena_printf (self->arena,
                              _ ("The outside thread %s is on no turned diameter, and is left out."),
                              get_name (self, &both[end].thread)));
      return;
    }

  if (end == 0 && both[1].strokes != NULL && are_two_threads (self, both))
    add_far_thread (self, *cut, &both[1]);
  else if (end == 0 && both[1].strokes != NULL)
    {
      end = both[1].drawn.from < both[1].drawn.to
            || (!(both[0].drawn.from < both[0].drawn.to) && both[1].thread.depth > 0);
      merge_ends (&both[end], &both[!end]);
    }
  thread_cut (self, sw_array_at (self->cuts, SwCut, index), &both[end], end);
}

void
sw_put_threads_on_cuts (const SwMarkings *markings, SwSurvey *survey, const SwPartViews *views,
                        SwArena *arena, SwCutSet *cuts)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) all = sw_array_of (SwCut);
  Placer self = { survey,
                  views,
                  arena,
                  cuts,
                  all,
                  .found = found,
                  .tolerance = 2 * MAX (SW_TOLERANCE_SHEET_GAP / views->scale, 2 * views->set.noise) };
  SwBox *boxes;

  if (markings->n_threads == 0)
    return;

  boxes = sw_arena_new0 (survey->arena, SwBox, cuts->n_cuts);
  for (guint32 i = 0; i < cuts->n_cuts; i++)
    boxes[i] = is_round (&cuts->cuts[i]) ? sw_cut_get_volume_box (&cuts->cuts[i]) : SW_BOX_EMPTY;
  self.tree = sw_box_tree_new (survey->arena, boxes, cuts->n_cuts);
  self.evidence = sw_arena_alloc (survey->arena, cuts->n_cuts, sizeof *self.evidence);
  g_array_append_vals (all, cuts->cuts, cuts->n_cuts);

  for (guint32 i = 0; i < markings->n_threads; i++)
    place_thread (&self, markings->threads[i]);
  for (guint32 i = 0; i < cuts->n_cuts; i++)
    {
      settle_cut (&self, i);
      g_clear_pointer (&self.evidence[i][0].strokes, g_array_unref);
      g_clear_pointer (&self.evidence[i][1].strokes, g_array_unref);
    }
  cuts->cuts = sw_arena_copy_array (arena, all);
  cuts->n_cuts = all->len;
}
