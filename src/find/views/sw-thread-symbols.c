/* Threads as a drawing shows them. One of their two diameters is an edge of the solid: the minor of an inside
 * thread, and the major of an outside one. The other is drawn thin, or not at all. */
#include "find/views/sw-marker.h"
#include "find/views/sw-thread-lines.h"
#include "notes/sw-thread-table.h"

/* In pitches: by how much a drawn core is narrower than its thread. */
#define LEAST_CORE_DEPTH 0.7
#define MOST_CORE_DEPTH 1.6
/* A callout's own lines are this near to its tip or its axis, in major diameters. */
#define CALL_REACH 0.62

/* An axis in the body, with the radii of a thread about it. */
typedef struct
{
  SwVec3 point, axis;
  double minor, major;
} Tube;

/* Whether the two are the radii of a thread in the table. */
static gboolean
is_standard (double minor, double major, double tolerance)
{
  for (const SwStandardThread *row = sw_get_standard_threads (); row->name != NULL; row++)
    if (fabs (row->diameter / 2 - major) <= tolerance && 2 * (major - minor) >= LEAST_CORE_DEPTH * row->pitch
        && 2 * (major - minor) <= MOST_CORE_DEPTH * row->pitch)
      return TRUE;
  return FALSE;
}

static gboolean
see_from_side (SwViewIndex *index, const Tube *tube, SwThreadSides *sides)
{
  const SwFrame *frame = &index->view->frame;

  *sides = (SwThreadSides){ index,
                            { sw_frame_flatten (frame, tube->point),
                              sw_vec3_xy (sw_frame_direction_to_local (frame, tube->axis)) },
                            tube->minor,
                            tube->major };
  return sw_vec3_is_square (tube->axis, frame->z);
}

/* Other holes may lie in line with it in one view, but hardly in all. */
static SwSidesVerdict
judge_tube (const SwMarker *self, const Tube *tube)
{
  SwSidesVerdict verdict = SW_SIDES_ABSENT;
  SwThreadSides sides;

  for (guint32 i = 0; i < self->views->set.n_views; i++)
    if (see_from_side (&self->indices[i], tube, &sides))
      {
        SwSidesVerdict own = sw_judge_thread_sides (&sides, NAN);

        if (own != SW_SIDES_ABSENT && sides.index->view->n_sections > 0)
          return own;
        verdict =
            own == SW_SIDES_ABSENT || verdict == SW_SIDES_EDGES || verdict == SW_SIDES_GROOVE ? verdict : own;
      }
  return verdict;
}

static double
sum_lengths (GArray *runs)
{
  double sum = 0;

  for (guint32 i = 0; i < runs->len; i++)
    sum += sw_array_at (runs, SwRange, i)->to - sw_array_at (runs, SwRange, i)->from;
  return sum;
}

/* Marks the side views of @tube, or only that of @only. Lines of other holes can only lengthen a run, so the
 * shortest counts. */
static void
add_side_lines (const SwMarker *self, const Tube *tube, const SwViewIndex *only, SwDrawnThread *thread,
                GArray *strokes)
{
  double least = INFINITY;
  SwThreadSides sides;

  for (guint32 i = 0; i < self->views->set.n_views; i++)
    if ((only == NULL || only == &self->indices[i]) && see_from_side (&self->indices[i], tube, &sides))
      {
        g_autoptr (GArray) runs = sw_mark_thread_sides (&sides, thread->radius == tube->major, strokes);

        if (runs->len > 0 && sum_lengths (runs) < least)
          {
            least = sum_lengths (runs);
            thread->runs = sw_arena_copy_array (self->survey->arena, runs);
            thread->n_runs = runs->len;
          }
      }
}

static SwDrawnThread
start_thread (const Tube *tube, double radius, const SwNote *note)
{
  SwDrawnThread thread = { { .diameter = 2 * tube->major, .pitch = NAN, .depth = NAN },
                           tube->point,
                           tube->axis,
                           .radius = radius,
                           .core = tube->minor < radius ? tube->minor : NAN };

  if (note != NULL)
    {
      thread.thread = note->thread;
      thread.through = note->thread_through;
      thread.count = note->count;
      thread.all_walls = note->both_sides || (note->thread_through && note->through_all);
    }
  return thread;
}

static void
add_thread (SwMarker *self, SwDrawnThread thread, GArray *strokes)
{
  thread.strokes = sw_indices_from_array (strokes, self->survey->arena);
  g_array_append_val (self->threads, thread);
}

/* From the end */

static Tube
get_tube (const SwViewIndex *index, SwVec2 centre, double minor, double major)
{
  return (Tube){ sw_frame_lift (&index->view->frame, centre, 0), sw_vec3_negate (index->view->frame.z), minor,
                 major };
}

static const SwNote **
get_note (const SwMarker *self, const SwViewIndex *index, const SwViewCircle *circle)
{
  return &self->circle_notes[index - self->indices][circle - index->circles];
}

/* @thin is NULL where there is only a note. */
static void
add_end_view (SwMarker *self, SwViewIndex *index, const SwViewCircle *edge, SwViewCircle *thin)
{
  const SwNote *note = *get_note (self, index, edge);
  double other = thin != NULL ? thin->radius : MAX (note->thread.diameter / 2, edge->radius);
  Tube tube = get_tube (index, edge->centre, MIN (edge->radius, other), MAX (edge->radius, other));
  g_autoptr (GArray) strokes = sw_array_of (guint32);
  SwDrawnThread thread;

  note = note == NULL && thin != NULL ? *get_note (self, index, thin) : note;
  thread = start_thread (&tube, edge->radius, note);
  thread.level = (thin != NULL && thin->hidden && !sw_view_circle_is_whole (thin)) || edge->hidden
                         || (note != NULL && note->far_side)
                     ? INFINITY
                     : -INFINITY;
  sw_view_index_add_strokes (index, edge->lines, strokes);
  if (thin != NULL)
    {
      sw_view_index_mark_circle (index, thin);
      sw_view_index_add_strokes (index, thin->lines, strokes);
      *get_note (self, index, thin) = NULL;
    }
  if (sw_is_thread_core (tube.minor, tube.major)
      && (thin != NULL || judge_tube (self, &tube) == SW_SIDES_INSIDE))
    add_side_lines (self, &tube, NULL, &thread, strokes);
  *get_note (self, index, edge) = NULL;
  add_thread (self, thread, strokes);
}

static gboolean
is_loose_end (SwViewIndex *index, guint32 own, SwVec2 end)
{
  GArray *found = sw_view_index_find_lines (index, end, index->tolerance);

  for (guint32 k = 0; k < found->len; k++)
    {
      const SwViewLine *line = &index->view->lines[g_array_index (found, guint32, k)];

      if (g_array_index (found, guint32, k) != own && line->style != SW_LINE_CENTRE
          && sw_segment_get_distance (&line->segment, end) <= index->tolerance)
        return FALSE;
    }
  return TRUE;
}

/* An edge that is cut short ends on another; a thread's arc ends in the open. */
static gboolean
is_open_arc (SwViewIndex *index, const SwViewCircle *circle)
{
  for (guint32 i = 0; i < circle->lines.count && !sw_view_circle_is_whole (circle); i++)
    {
      const SwSegment *arc = &index->view->lines[circle->lines.items[i]].segment;

      if (is_loose_end (index, circle->lines.items[i], arc->start)
          || is_loose_end (index, circle->lines.items[i], arc->end))
        return TRUE;
    }
  return FALSE;
}

/* The next circle inwards or outwards from @after that could be the other diameter of the thread of @arc. */
static SwViewCircle *
find_mate (SwViewIndex *index, const SwViewCircle *arc, const SwViewCircle *after, int step)
{
  for (gint64 i = after - index->circles + step; i >= arc->first && i < arc->end; i += step)
    {
      SwViewCircle *circle = &index->circles[i];

      if (!circle->symbol
          && sw_is_thread_core (MIN (circle->radius, arc->radius), MAX (circle->radius, arc->radius))
          && !is_open_arc (index, circle))
        return circle;
    }
  return NULL;
}

/* Whether a side view has the sides of @circle. */
static gboolean
has_walls (const SwMarker *self, const SwViewIndex *index, const SwViewCircle *circle)
{
  Tube tube = get_tube (index, circle->centre, circle->radius, circle->radius);
  gboolean found = FALSE;
  SwThreadSides sides;

  for (guint32 i = 0; i < self->views->set.n_views && !found; i++)
    if (see_from_side (&self->indices[i], &tube, &sides))
      {
        g_autoptr (GArray) levels = sw_list_cylinder_levels (sides.index, &sides.axis, circle->radius);

        found = levels->len > 0;
      }
  return found;
}

/* How much speaks for @circle as the edge of the thread whose thin line is @arc. */
static int
rate_mate (const SwMarker *self, SwViewIndex *index, const SwViewCircle *arc, const SwViewCircle *circle)
{
  Tube tube =
      get_tube (index, arc->centre, MIN (arc->radius, circle->radius), MAX (arc->radius, circle->radius));
  const SwNote *note = *get_note (self, index, circle);
  SwSidesVerdict verdict = judge_tube (self, &tube);
  gboolean is_bore = circle < arc;

  return 16 * (note != NULL && fabs (note->thread.diameter / 2 - tube.major) <= SW_FIGURE_SLACK)
         + 8
               * (is_bore ? verdict == SW_SIDES_INSIDE || verdict == SW_SIDES_GROOVE
                          : verdict == SW_SIDES_OUTSIDE)
         + 4 * has_walls (self, index, circle)
         + 2 * is_standard (tube.minor, tube.major, MAX (index->tolerance, SW_TOLERANCE_THREAD)) + is_bore;
}

/* The rims of chamfers and countersinks may lie on either side of the arc, and nearer to it than its own
 * edge. */
static void
read_open_arc (SwMarker *self, SwViewIndex *index, SwViewCircle *arc)
{
  SwViewCircle *best = NULL;
  int best_rating = -1;

  for (int step = -1; step <= 1; step += 2)
    for (SwViewCircle *circle = find_mate (index, arc, arc, step); circle != NULL;
         circle = find_mate (index, arc, circle, step))
      {
        int rating = arc->end - arc->first > 2 ? rate_mate (self, index, arc, circle) : 0;

        best = rating > best_rating ? circle : best;
        best_rating = MAX (best_rating, rating);
      }
  if (best != NULL)
    add_end_view (self, index, best, arc);
}

/* Two whole circles are as often a tube, a groove or a counterbore. They are a thread if a note or the table
 * has their sizes, and the other views agree; where those show nothing, the thin one must be dashed or named.
 */
static void
read_whole_circles (SwMarker *self, SwViewIndex *index, SwViewCircle *outer, SwViewCircle *inner)
{
  const SwNote *note = *get_note (self, index, inner) != NULL ? *get_note (self, index, inner)
                                                              : *get_note (self, index, outer);
  gboolean named = note != NULL && fabs (note->thread.diameter / 2 - outer->radius) <= SW_FIGURE_SLACK;
  Tube tube = get_tube (index, outer->centre, inner->radius, outer->radius);
  SwSidesVerdict verdict;

  if (!named
      && (note != NULL
          || !is_standard (inner->radius, outer->radius, MAX (index->tolerance, SW_TOLERANCE_THREAD))))
    return;

  verdict = judge_tube (self, &tube);
  if (verdict == SW_SIDES_OUTSIDE && (named || inner->hidden))
    add_end_view (self, index, outer, inner);
  else if (verdict == SW_SIDES_INSIDE
           || (verdict == SW_SIDES_GROOVE && outer->hidden && (named || !inner->hidden)
               && *get_note (self, index, outer) == NULL)
           || (verdict == SW_SIDES_ABSENT && !has_walls (self, index, outer)
               && ((outer->hidden && !inner->hidden) || (named && !(note->countersink.value > 0)))))
    add_end_view (self, index, inner, outer);
}

static void
read_end_view (SwMarker *self, SwViewIndex *index)
{
  SwViewCircle *end = index->circles + index->n_circles;

  for (SwViewCircle *circle = index->circles;
       circle < end && sw_survey_spend (self->survey, circle->end - circle->first); circle++)
    if (circle->end - circle->first > 1 && is_open_arc (index, circle))
      read_open_arc (self, index, circle);
  for (SwViewCircle *circle = index->circles; circle < end && sw_survey_spend (self->survey, 1); circle++)
    {
      SwViewCircle *inner = circle->symbol ? NULL : find_mate (index, circle, circle, -1);

      /* Beyond a thread's own thin circle, a wider one is its countersink. */
      if (inner != NULL && !circle[-1].symbol)
        read_whole_circles (self, index, circle, inner);
    }
  for (SwViewCircle *circle = index->circles; circle < end; circle++)
    if (*get_note (self, index, circle) != NULL)
      add_end_view (self, index, circle, NULL);
}

void
sw_find_threads_end_on (SwMarker *self)
{
  for (guint32 i = 0; i < self->views->set.n_views; i++)
    read_end_view (self, &self->indices[i]);
}

/* From the side */

static Tube
lift_sides (const SwThreadSides *sides)
{
  const SwPartView *view = sides->index->view;
  SwVec2 along = sides->axis.along;

  return (Tube){
    sw_frame_lift (&view->frame, sides->axis.point,
                   view->n_sections > 0 && isfinite (view->sections->level) ? view->sections->level : 0),
    sw_frame_direction_to_world (&view->frame, sw_vec3 (along.x, along.y, 0)), sides->minor, sides->major
  };
}

static SwViewAxis
get_turning_axis (const SwMarker *self, const SwViewIndex *index)
{
  const SwFrame *axis = self->views->set.turning_axis, *frame = &index->view->frame;

  return (SwViewAxis){ sw_frame_flatten (frame, axis->origin),
                       sw_vec3_xy (sw_frame_direction_to_local (frame, axis->z)) };
}

/* A line at about the thread's major diameter from the one at the tip, or at that of its core. */
static gboolean
find_axis_by_mate (const SwCall *call, SwViewAxis *axis)
{
  guint32 own = sw_view_index_find_nearest (call->index, call->anchors[0], call->reach);
  const SwSegment *line = own != SW_NONE ? &call->index->view->lines[own].segment : NULL;
  double major = call->note.thread.diameter, least = INFINITY;
  g_autoptr (GArray) sides = NULL;
  SwViewAxis edge;

  if (line == NULL || sw_segment_is_arc (line))
    return FALSE;
  edge = (SwViewAxis){ sw_segment_get_nearest (line, call->anchors[0]), sw_segment_get_tangent (line, 0) };
  sides = sw_view_index_list_sides (call->index, &edge, major, (1 - SW_NARROWEST_THREAD_CORE) * major);
  for (guint32 i = 0; i < sides->len; i++)
    {
      const SwSideLine *side = sw_array_at (sides, SwSideLine, i);
      double misfit = fabs (fabs (side->offset) - major)
                      + fabs (side->levels.to - side->levels.from - sw_segment_get_length (line));

      if (side->levels.from <= call->reach && side->levels.to >= -call->reach
          && fabs (side->offset) <= major + SW_FIGURE_SLACK && misfit < least)
        {
          *axis = (SwViewAxis){ sw_view_axis_get_point (&edge, 0, side->offset / 2), edge.along };
          least = misfit;
        }
    }
  return isfinite (least);
}

/* Those of the circles that other views show, where they could be the thread's and pass within @reach of the
 * call. */
static void
add_axes_of_circles (const SwMarker *self, const SwCall *call, double reach, GArray *axes)
{
  double narrowest = sw_thread_get_narrowest_core (&call->note.thread) / 2,
         widest = call->note.thread.diameter / 2 + SW_FIGURE_SLACK;
  SwThreadSides sides;

  for (const SwViewIndex *index = self->indices;
       index < self->indices + self->views->set.n_views && sw_survey_spend (self->survey, index->n_circles);
       index++)
    for (const SwViewCircle *circle = index->circles; circle < index->circles + index->n_circles; circle++)
      {
        Tube tube = get_tube (index, circle->centre, 0, 0);

        if (circle->radius >= narrowest && circle->radius <= widest
            && see_from_side (call->index, &tube, &sides)
            && fabs (sw_view_axis_locate (&sides.axis, call->anchors[0]).y) <= reach)
          g_array_append_val (axes, sides.axis);
      }
}

/* The axes (SwViewAxis) that the call may mean, the likeliest first. The level of each is zero at the call.
 */
static GArray *
list_called_axes (const SwMarker *self, const SwCall *call)
{
  GArray *axes = sw_array_of (SwViewAxis), *found;
  double reach = CALL_REACH * call->note.thread.diameter + call->reach;
  SwViewAxis axis = { sw_vec2_lerp (call->anchors[0], call->anchors[1], 0.5),
                      sw_vec2_left (call->direction) };

  if (call->kind != SW_ANNOTATION_LEADER)
    return g_array_append_vals (axes, &axis, sw_vec2_length (call->direction) > 0);

  if (self->views->set.turning_axis != NULL)
    {
      axis = get_turning_axis (self, call->index);
      g_array_append_vals (axes, &axis, fabs (sw_view_axis_locate (&axis, call->anchors[0]).y) <= reach);
    }
  add_axes_of_circles (self, call, reach, axes);
  found = sw_view_index_find_lines (call->index, call->anchors[0], reach);
  for (guint32 k = 0; k < found->len; k++)
    {
      const SwViewLine *line = &call->index->view->lines[g_array_index (found, guint32, k)];

      axis = (SwViewAxis){ line->segment.start, sw_segment_get_tangent (&line->segment, 0) };
      g_array_append_vals (axes, &axis, line->style == SW_LINE_CENTRE && !sw_segment_is_arc (&line->segment));
    }
  if (find_axis_by_mate (call, &axis))
    g_array_append_val (axes, axis);

  for (SwViewAxis *each = (SwViewAxis *) (gpointer) axes->data;
       axes->len > 0 && each < sw_array_at (axes, SwViewAxis, axes->len); each++)
    each->point = sw_view_axis_get_point (each, sw_view_axis_locate (each, call->anchors[0]).x, 0);
  return axes;
}

/* Of the cylinders about @axis whose radii lie in @radii, and which come within @reach of level zero, the
 * radius of that which is nearest, and nearest to @best in size; else NAN. */
static double
find_radius (SwViewIndex *index, const SwViewAxis *axis, SwRange radii, double best, double reach)
{
  g_autoptr (GArray) sides =
      sw_view_index_list_sides (index, axis, sw_range_lerp (radii, 0.5), (radii.to - radii.from) / 2);
  double radius = NAN, least = INFINITY;

  for (guint32 i = 0; i < sides->len; i++)
    {
      double own = fabs (sw_array_at (sides, SwSideLine, i)->offset);
      g_autoptr (GArray) levels = sw_list_cylinder_levels (index, axis, own);

      for (guint32 k = 0; k < levels->len; k++)
        {
          double gap =
              MAX (0, MAX (sw_array_at (levels, SwRange, k)->from, -sw_array_at (levels, SwRange, k)->to));

          if (gap <= reach && gap + fabs (own - best) < least)
            {
              least = gap + fabs (own - best);
              radius = own;
            }
        }
    }
  return radius;
}

static void
add_side_view (SwMarker *self, const SwThreadSides *sides, SwSidesVerdict verdict, double radius,
               const SwNote *note, GArray *strokes)
{
  Tube tube = lift_sides (sides);
  SwDrawnThread thread = start_thread (&tube,
                                       verdict == SW_SIDES_INSIDE    ? tube.minor
                                       : verdict == SW_SIDES_OUTSIDE ? tube.major
                                                                     : radius,
                                       note);
  g_autoptr (GArray) edges =
      sw_view_index_list_sides (sides->index, &sides->axis, thread.radius, sides->index->tolerance);

  thread.unknown = sides->index->view->frame.z;
  thread.core = NAN;
  if (verdict >= SW_SIDES_INSIDE)
    add_side_lines (self, &tube, sides->index, &thread, strokes);
  for (guint32 i = 0; i < edges->len && strokes->len == 0; i++)
    if (sw_array_at (edges, SwSideLine, i)->levels.from <= tube.major
        && sw_array_at (edges, SwSideLine, i)->levels.to >= -tube.major)
      sw_view_index_add_strokes (sides->index, (SwIndices){ &sw_array_at (edges, SwSideLine, i)->line, 1 },
                                 strokes);
  add_thread (self, thread, strokes);
}

/* With a callout, a groove's lines are those of a thread that goes to the bottom. On a turned part, solid
 * lines within the outline are in a section, hatched or not. */
static SwSidesVerdict
judge_called_sides (const SwMarker *self, const SwThreadSides *sides)
{
  const SwOutline *silhouette = &sides->index->view->silhouette;
  SwSidesVerdict verdict = sw_judge_thread_sides (sides, 0);
  gboolean is_outermost = self->views->set.turning_axis == NULL;

  for (const SwSegment *side = silhouette->segments;
       side < silhouette->segments + silhouette->n_segments && !is_outermost; side++)
    is_outermost = fabs (fabs (sw_view_axis_locate (&sides->axis, side->start).y) - sides->major)
                       <= sides->index->tolerance
                   && fabs (sw_vec2_cross (sides->axis.along, sw_vec2_sub (side->end, side->start)))
                          <= sides->index->tolerance;
  return verdict == SW_SIDES_GROOVE || (verdict == SW_SIDES_OUTSIDE && !is_outermost) ? SW_SIDES_INSIDE
                                                                                      : verdict;
}

gboolean
sw_find_called_thread (SwMarker *self, const SwCall *call)
{
  g_autoptr (GArray) axes = list_called_axes (self, call);
  g_autoptr (GArray) strokes = sw_array_of (guint32);
  const SwThread *size = &call->note.thread;
  double major = size->diameter / 2, slack = SW_FIGURE_SLACK + call->index->tolerance;
  double usual_core = size->pitch > 0 ? major - size->pitch / 2 : major;

  for (guint32 i = 0; i < axes->len && sw_survey_spend (self->survey, 16); i++)
    {
      SwThreadSides sides = { call->index, g_array_index (axes, SwViewAxis, i), NAN, NAN, FALSE };
      double called = fabs (sw_view_axis_locate (&sides.axis, call->anchors[0]).y);
      SwSidesVerdict verdict = SW_SIDES_ABSENT;

      sides.major =
          find_radius (call->index, &sides.axis, (SwRange){ major - slack, major + slack }, major, major);
      sides.minor = find_radius (
          call->index, &sides.axis, (SwRange){ sw_thread_get_narrowest_core (size) / 2, major - slack },
          sw_is_thread_core (called + slack, major) && called > SW_NARROWEST_THREAD_CORE * major ? called
                                                                                                 : usual_core,
          major);
      /* What is pointed at must be one of the two, even where a thread is drawn turn by turn and has no
       * straight sides. */
      if (isnan (sides.major) && fabs (called - major) <= slack)
        sides = (SwThreadSides){ sides.index, sides.axis, NAN, major };
      if (isnan (sides.major) && isnan (sides.minor))
        continue;
      if (sides.minor < sides.major)
        verdict = judge_called_sides (self, &sides);
      add_side_view (self, &sides, verdict,
                     isnan (sides.major) || fabs (called - sides.minor) <= slack ? sides.minor : sides.major,
                     &call->note, strokes);
      sw_marker_tie (self, call->annotation, strokes);
      return TRUE;
    }
  return FALSE;
}

static gboolean
is_known (const SwMarker *self, const SwThreadSides *sides)
{
  const SwFrame *frame = &sides->index->view->frame;

  for (guint32 i = 0; i < self->threads->len && sw_survey_spend (self->survey, 1); i++)
    {
      const SwDrawnThread *thread = sw_array_at (self->threads, SwDrawnThread, i);

      if (thread->n_runs > 0 && fabs (thread->thread.diameter / 2 - sides->major) <= SW_FIGURE_SLACK
          && fabs (sw_view_axis_locate (&sides->axis, sw_frame_flatten (frame, thread->point)).y)
                 <= SW_FIGURE_SLACK)
        return TRUE;
    }
  return FALSE;
}

/* The different distances (SwRange) from the axis at which lines run along it. */
static GArray *
list_radii (const SwMarker *self, const SwThreadSides *sides)
{
  double widest = sw_vec3_length (sw_box_get_size (&self->views->set.stock)) / 2;
  g_autoptr (GArray) lines = sw_view_index_list_sides (sides->index, &sides->axis, widest / 2, widest / 2);
  GArray *radii = sw_array_of (SwRange);

  for (guint32 i = 0; i < lines->len; i++)
    {
      double radius = fabs (sw_array_at (lines, SwSideLine, i)->offset);

      g_array_append_vals (radii, &(SwRange){ radius, radius }, 1);
    }
  sw_ranges_merge (radii, sides->index->tolerance);
  return radii;
}

/* Unless all is round about the axis, like lines may be those of other holes, and only the hatching tells. */
static void
read_axis (SwMarker *self, SwViewIndex *index, SwViewAxis axis, gboolean needs_hatching)
{
  SwThreadSides sides = { index, axis, 0, 0, needs_hatching };
  g_autoptr (GArray) radii = list_radii (self, &sides);

  for (guint32 outer = 1; outer < radii->len; outer++)
    for (guint32 inner = outer; inner-- > 0 && sw_survey_spend (self->survey, 1);)
      {
        g_autoptr (GArray) strokes = NULL;
        SwSidesVerdict verdict;

        sides.minor = sw_array_at (radii, SwRange, inner)->from;
        sides.major = sw_array_at (radii, SwRange, outer)->from;
        if (sides.minor < SW_NARROWEST_THREAD_CORE * sides.major)
          break;
        if (!is_standard (sides.minor, sides.major, MAX (index->tolerance, SW_TOLERANCE_THREAD))
            || is_known (self, &sides))
          continue;
        verdict = sw_judge_thread_sides (&sides, NAN);
        if (verdict < SW_SIDES_INSIDE)
          continue;
        strokes = sw_array_of (guint32);
        add_side_view (self, &sides, verdict, NAN, NULL, strokes);
        sw_array_at (self->threads, SwDrawnThread, self->threads->len - 1)->level = NAN;
      }
}

void
sw_find_threads_on_axes (SwMarker *self)
{
  if (self->views->set.turning_axis != NULL)
    read_axis (self, self->indices, get_turning_axis (self, self->indices), FALSE);
  for (SwViewIndex *index = self->indices; index < self->indices + self->views->set.n_views; index++)
    for (guint32 i = 0; i < index->view->n_lines && index->view->hatched.n_segments > 0; i++)
      {
        const SwViewLine *line = &index->view->lines[i];

        if (line->style == SW_LINE_CENTRE && !sw_segment_is_arc (&line->segment))
          read_axis (self, index,
                     (SwViewAxis){ line->segment.start, sw_segment_get_tangent (&line->segment, 0) }, TRUE);
      }
}
