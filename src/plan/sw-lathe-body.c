#include "plan/sw-lathe-body.h"

#include "recognize/sw-threads.h"

#define MOST_CHORDS 32          /* in a quarter circle */
#define THREAD_DEPTH_SHARE 0.34 /* of its major diameter: a file draws no thread deeper */

/* The section as a closed anticlockwise polygon. Here a point's height is its radius, and z runs from end 0.
 */
typedef struct
{
  GArray *points;
  SwFrame frame;
  double length;
} Polygon;

static SwTracePoint *
get_point (const Polygon *self, gint64 index)
{
  return &g_array_index (self->points, SwTracePoint, (index + self->points->len) % self->points->len);
}

/* Chords end at whole fractions of a quarter turn, so that the top and the bottom of an arc are kept. */
static void
add_arc (Polygon *self, const SwSegment *arc)
{
  double fine = 2 * acos (MAX (1 - SW_TOLERANCE_PROFILE / arc->radius, 0));
  double step = copysign (G_PI / 2 / CLAMP (ceil (G_PI / 2 / fine), 2, MOST_CHORDS), arc->sweep);
  double start = sw_vec2_angle (sw_vec2_sub (arc->start, arc->centre)) / step;

  for (int i = (int) floor (start) + 1; i < start + arc->sweep / step; i++)
    {
      SwVec2 point = sw_vec2_add (arc->centre, sw_vec2_polar (arc->radius, i * step));

      g_array_append_vals (self->points, &(SwTracePoint){ point.y, point.x, copysign (arc->radius, step) },
                           1);
    }
}

static void
add_outline (Polygon *self, const SwOutline *outline)
{
  double start = -sw_outline_get_reach (outline, sw_vec2 (0, -1));

  for (const SwSegment *edge = outline->segments; edge < outline->segments + outline->n_segments; edge++)
    {
      SwTracePoint end = { edge->end.y, edge->end.x, 0 };

      if (sw_segment_is_arc (edge))
        {
          add_arc (self, edge);
          end.radius = copysign (edge->radius, edge->sweep);
        }
      g_array_append_val (self->points, end);
    }
  for (guint i = 0; i < self->points->len; i++)
    {
      get_point (self, i)->z -= start;
      self->length = MAX (self->length, get_point (self, i)->z);
    }
  self->frame.origin = sw_vec3_step (self->frame.origin, self->frame.z, start);
}

/* Threads */

/* The longest cylinder between @from and @to that could bear @thread; SW_NONE if there is none. */
static guint32
find_threaded_edge (const Polygon *self, const SwThread *thread, double from, double to)
{
  guint32 found = SW_NONE;
  double longest = SW_TOLERANCE_LENGTH;

  for (guint32 i = 0; i < self->points->len; i++)
    {
      const SwTracePoint *a = get_point (self, (gint64) i - 1), *b = get_point (self, i);
      double overlap = MIN (MAX (a->z, b->z), to) - MAX (MIN (a->z, b->z), from);

      if (b->radius == 0 && sw_same_length (a->height, b->height) && overlap > longest
          && 2 * b->height <= thread->diameter + SW_TOLERANCE_TOOL_MATCH
          && 2 * b->height >= (1 - THREAD_DEPTH_SHARE) * thread->diameter)
        {
          found = i;
          longest = overlap;
        }
    }
  return found;
}

/* Moves a corner to @radius along the edge that it shares with @neighbour, if that gets there. */
static void
slide (SwTracePoint *corner, const SwTracePoint *neighbour, double radius)
{
  double share = (radius - corner->height) / (neighbour->height - corner->height);

  if (fabs (share) <= 1)
    corner->z += share * (neighbour->z - corner->z);
  corner->height = radius;
}

/* A file may draw a thread at its major, pitch or minor diameter. */
static void
size_for_threading (Polygon *self, guint32 edge, const SwLatheThread *thread)
{
  double radius =
      (thread->side == SW_LATHE_INSIDE ? sw_thread_get_tap_drill (&thread->size) : thread->size.diameter) / 2;

  if (!(thread->size.pitch > 0) || sw_same_length (radius, get_point (self, edge)->height))
    return;
  slide (get_point (self, (gint64) edge - 1), get_point (self, (gint64) edge - 2), radius);
  slide (get_point (self, edge), get_point (self, edge + 1), radius);
}

static void
add_thread (Polygon *self, const SwFeature *feature, GArray *threads)
{
  SwLatheThread thread = { feature->id,
                           feature->hole.thread.diameter > 0 ? feature->hole.thread : feature->cut.thread,
                           .open_end = SW_EITHER_END };
  double depth = thread.size.depth > 0 ? thread.size.depth : feature->depth;
  double mouth = sw_frame_to_local (&self->frame, feature->position).z;
  double far = mouth + copysign (depth, sw_vec3_dot (feature->axis, self->frame.z));
  guint32 edge = thread.size.diameter > 0
                     ? find_threaded_edge (self, &thread.size, MIN (mouth, far), MAX (mouth, far))
                     : SW_NONE;
  const SwTracePoint *a, *b;
  gboolean reaches[2];

  if (edge == SW_NONE)
    return;

  a = get_point (self, (gint64) edge - 1);
  b = get_point (self, edge);
  thread.side = b->z > a->z ? SW_LATHE_OUTSIDE : SW_LATHE_INSIDE;
  reaches[0] = MIN (mouth, far) <= MIN (a->z, b->z) + SW_TOLERANCE_LENGTH;
  reaches[1] = MAX (mouth, far) >= MAX (a->z, b->z) - SW_TOLERANCE_LENGTH;
  size_for_threading (self, edge, &thread);
  thread.land = (SwLand){ reaches[0] ? MIN (a->z, b->z) : MIN (mouth, far),
                          reaches[1] ? MAX (a->z, b->z) : MAX (mouth, far),
                          thread.side == SW_LATHE_INSIDE ? -b->height : b->height };
  thread.size.depth = thread.land.to - thread.land.from;
  if (reaches[0] != reaches[1])
    thread.open_end = reaches[1];
  g_array_append_val (threads, thread);
}

SwLand
sw_lathe_body_get_thread_land (const SwLatheBody *self, const SwLatheThread *thread, int end)
{
  SwLand land = thread->land;

  return end == 0 ? land : (SwLand){ self->length - land.to, self->length - land.from, land.height };
}

/* Features */

static void
add_mark (const Polygon *self, const SwFeature *feature, SwVec3 point, GArray *marks)
{
  SwVec3 local = sw_frame_to_local (&self->frame, point);

  g_array_append_vals (marks, &(SwLatheMark){ feature->id, sw_vec2 (hypot (local.x, local.y), local.z) }, 1);
}

static void
add_marks (const Polygon *self, const SwFeature *feature, GArray *marks)
{
  const SwCut *cut = &feature->cut;

  if (cut->outline.n_segments == 0)
    add_mark (self, feature, cut->frame.origin, marks);
  for (guint32 i = 0; i < cut->outline.n_segments; i++)
    {
      SwVec2 middle = sw_segment_get_point (&cut->outline.segments[i], 0.5);

      add_mark (self, feature,
                cut->form == SW_CUT_SWEPT ? sw_frame_lift (&cut->frame, middle, cut->depth / 2)
                                          : sw_frame_lift (&cut->frame, sw_vec2 (middle.x, 0), middle.y),
                marks);
    }
}

SwIndices
sw_lathe_body_find_features (const SwLatheBody *self, int end, SwTrace path, SwArena *arena)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  double sense = sw_trace_get_lowest (path) < -SW_TOLERANCE_LENGTH ? -1 : 1;

  for (const SwLatheMark *mark = self->marks; mark < self->marks + self->n_marks; mark++)
    if (sw_trace_get_distance (path, end == 0 ? mark->point.y : self->length - mark->point.y,
                               sense * mark->point.x)
        <= SW_TOLERANCE_ON_TRACE)
      g_array_append_val (ids, mark->feature);
  return sw_indices_from_array (ids, arena);
}

/* Traces */

static guint32
find_inner_edge (const Polygon *self, double z)
{
  guint32 found = 0;
  double least = INFINITY;

  for (guint32 i = 0; i < self->points->len; i++)
    if (sw_same_length (get_point (self, i)->z, z) && get_point (self, i)->height < least)
      {
        found = i;
        least = get_point (self, i)->height;
      }
  return found;
}

static SwTrace
walk (const Polygon *self, int end, SwLatheSide side, SwArena *arena)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwTracePoint));
  guint32 index = find_inner_edge (self, end * self->length);
  guint32 last = find_inner_edge (self, (1 - end) * self->length);
  gboolean forwards = (end == 0) == (side == SW_LATHE_OUTSIDE);

  for (;; index = (index + (forwards ? 1 : self->points->len - 1)) % self->points->len)
    {
      const SwTracePoint *point = get_point (self, index);
      SwTracePoint seen = { end == 0 ? point->z : self->length - point->z,
                            side == SW_LATHE_OUTSIDE ? point->height : -point->height,
                            get_point (self, index + !forwards)->radius };

      g_array_append_val (points, seen);
      if (index == last || (side == SW_LATHE_INSIDE && point->height <= SW_TOLERANCE_LENGTH))
        return sw_trace_from_array (points, arena);
    }
}

gboolean
sw_lathe_body_init (SwLatheBody *self, const SwPart *part, SwArena *arena)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwTracePoint));
  g_autoptr (GArray) threads = g_array_new (FALSE, FALSE, sizeof (SwLatheThread));
  g_autoptr (GArray) marks = g_array_new (FALSE, FALSE, sizeof (SwLatheMark));
  Polygon polygon = { .points = points };
  SwOutline section;

  if (part->turning == NULL || !(fabs (sw_outline_get_area (&part->turning->outline)) > SW_TOLERANCE_POINT))
    return FALSE;

  section = part->turning->outline;
  if (sw_outline_get_area (&section) < 0)
    section = sw_outline_reverse (&section, arena);
  polygon.frame = part->turning->frame;
  add_outline (&polygon, &section);
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->cut.turned)
      {
        add_marks (&polygon, feature, marks);
        add_thread (&polygon, feature, threads);
      }

  *self = (SwLatheBody){ polygon.frame.z,
                         polygon.length,
                         .threads = sw_arena_copy_array (arena, threads),
                         .n_threads = threads->len,
                         .marks = sw_arena_copy_array (arena, marks),
                         .n_marks = marks->len };
  for (int end = 0; end < 2; end++)
    for (SwLatheSide side = 0; side < SW_N_LATHE_SIDES; side++)
      self->traces[end][side] = walk (&polygon, end, side, arena);
  self->radius = sw_trace_get_crown (self->traces[0][SW_LATHE_OUTSIDE]).height;
  self->bore = -sw_trace_get_crown (self->traces[0][SW_LATHE_INSIDE]).height;
  if (self->bore <= SW_TOLERANCE_LENGTH)
    self->bore = 0;
  return self->length > SW_TOLERANCE_RECESS && self->radius > SW_TOLERANCE_RECESS;
}
