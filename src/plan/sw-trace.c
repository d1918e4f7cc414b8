#include "plan/sw-trace.h"

#define MOST_NESTING 12
#define LEAST_SHARP_TURN (G_PI / 3) /* in a blunter corner a nose radius leaves next to nothing */
/* A corner relief that goes no deeper into the shoulder is made with the tool that cuts it sideways. */
#define DEEPEST_CORNER_RELIEF 0.5

static GArray *
new_points (void)
{
  return g_array_new (FALSE, FALSE, sizeof (SwTracePoint));
}

static void
add_point (GArray *points, SwTracePoint point)
{
  g_array_append_val (points, point);
}

static SwTrace
borrow (const GArray *points)
{
  return (SwTrace){ (const SwTracePoint *) (gpointer) points->data, points->len };
}

static SwVec2
flatten (SwTracePoint point)
{
  return sw_vec2 (point.z, point.height);
}

static SwTracePoint
cross_at_z (SwTracePoint a, SwTracePoint b, double z)
{
  return (SwTracePoint){ z, a.height + (b.height - a.height) * (z - a.z) / (b.z - a.z), b.radius };
}

static SwTracePoint
cross_at_height (SwTracePoint a, SwTracePoint b, double height)
{
  return (SwTracePoint){ a.z + (b.z - a.z) * (height - a.height) / (b.height - a.height), height, b.radius };
}

static gboolean
is_above (double value, double level)
{
  return value > level + SW_TOLERANCE_LENGTH;
}

static double
measure_to_edge (SwVec2 point, SwVec2 a, SwVec2 b)
{
  SwVec2 edge = sw_vec2_sub (b, a);
  double t = sw_vec2_dot (sw_vec2_sub (point, a), edge) / MAX (sw_vec2_dot (edge, edge), SW_TOLERANCE_ZERO);

  return sw_vec2_distance (point, sw_vec2_lerp (a, b, CLAMP (t, 0, 1)));
}

SwTrace
sw_trace_from_array (const GArray *points, SwArena *arena)
{
  SwTrace given = borrow (points);
  SwTracePoint *kept = sw_arena_new0 (arena, SwTracePoint, given.count);
  guint32 count = 0;

  for (guint32 i = 0; i < given.count; i++)
    {
      SwTracePoint point = given.points[i];

      if (count > 0 && sw_vec2_is_near (flatten (kept[count - 1]), flatten (point), SW_TOLERANCE_LENGTH))
        continue;
      if (count > 1 && point.radius == 0 && kept[count - 1].radius == 0
          && measure_to_edge (flatten (kept[count - 1]), flatten (kept[count - 2]), flatten (point))
                 <= SW_TOLERANCE_LENGTH)
        count--;
      kept[count++] = point;
    }
  return (SwTrace){ kept, count };
}

SwTrace
sw_trace_append (SwTrace self, double z, double height, SwArena *arena)
{
  g_autoptr (GArray) points = g_array_append_vals (new_points (), self.points, self.count);

  add_point (points, (SwTracePoint){ z, height, 0 });
  return sw_trace_from_array (points, arena);
}

SwLand
sw_trace_get_crown (SwTrace self)
{
  SwLand crown = { INFINITY, -INFINITY, -INFINITY };

  for (guint32 i = 0; i < self.count; i++)
    crown.height = MAX (crown.height, self.points[i].height);
  for (guint32 i = 0; i < self.count; i++)
    if (!is_above (crown.height, self.points[i].height))
      {
        crown.from = MIN (crown.from, self.points[i].z);
        crown.to = MAX (crown.to, self.points[i].z);
      }
  return crown;
}

double
sw_trace_get_lowest (SwTrace self)
{
  double lowest = INFINITY;

  for (guint32 i = 0; i < self.count; i++)
    lowest = MIN (lowest, self.points[i].height);
  return lowest;
}

/* The greatest height of the edge within the range, where more than an end of it lies there. */
static double
get_highest_on_edge (SwTracePoint a, SwTracePoint b, double from, double to)
{
  double low = MAX (MIN (a.z, b.z), from), high = MIN (MAX (a.z, b.z), to);

  return is_above (high, low) ? MAX (cross_at_z (a, b, low).height, cross_at_z (a, b, high).height)
                              : -INFINITY;
}

double
sw_trace_get_highest (SwTrace self, double from, double to)
{
  double highest = -INFINITY;

  for (guint32 i = 1; i < self.count; i++)
    highest = fmax (highest, get_highest_on_edge (self.points[i - 1], self.points[i], from, to));
  return highest;
}

gboolean
sw_trace_get_land (SwTrace self, guint32 index, SwLand *land)
{
  const SwTracePoint *a = &self.points[index - 1], *b = &self.points[index];

  *land = (SwLand){ a->z, b->z, b->height };
  return b->radius == 0 && sw_same_length (a->height, b->height) && is_above (b->z, a->z);
}

double
sw_trace_get_tightest_hollow (SwTrace self)
{
  double tightest = INFINITY;

  for (guint32 i = 1; i < self.count; i++)
    if (self.points[i].radius < 0)
      tightest = MIN (tightest, -self.points[i].radius);
  return tightest;
}

gboolean
sw_trace_has_sharp_hollow (SwTrace self)
{
  for (guint32 i = 1; i + 1 < self.count; i++)
    {
      SwVec2 before = sw_vec2_sub (flatten (self.points[i]), flatten (self.points[i - 1]));
      SwVec2 after = sw_vec2_sub (flatten (self.points[i + 1]), flatten (self.points[i]));

      if (self.points[i].radius == 0 && self.points[i + 1].radius == 0
          && atan2 (sw_vec2_cross (before, after), sw_vec2_dot (before, after)) > LEAST_SHARP_TURN)
        return TRUE;
    }
  return FALSE;
}

double
sw_trace_get_area_below (SwTrace self, double height)
{
  double area = 0;

  for (guint32 i = 1; i < self.count; i++)
    area += (self.points[i].z - self.points[i - 1].z)
            * (MAX (height - self.points[i].height, 0) + MAX (height - self.points[i - 1].height, 0)) / 2;
  return area;
}

double
sw_trace_get_distance (SwTrace self, double z, double height)
{
  double distance = INFINITY;

  for (guint32 i = 1; i < self.count; i++)
    distance = fmin (distance, measure_to_edge (sw_vec2 (z, height), flatten (self.points[i - 1]),
                                                flatten (self.points[i])));
  return distance;
}

SwTrace
sw_trace_clip (SwTrace self, double z, SwArena *arena)
{
  double top = sw_trace_get_crown (self).height;

  for (guint32 i = 0; i < self.count; i++)
    if (!is_above (top, self.points[i].height) && !is_above (z, self.points[i].z))
      {
        SwLand land;

        if (i > 0 && sw_trace_get_land (self, i, &land) && is_above (land.to, z))
          return sw_trace_append ((SwTrace){ self.points, i }, z, land.height, arena);
        return (SwTrace){ self.points, i + 1 };
      }
  return self;
}

/* Recesses */

/* The highest floor or ridge between the rims that is not the very bottom; -INFINITY if there is none. */
static double
find_upper_floor (SwTrace trace)
{
  double rim = MIN (trace.points->height, sw_trace_get_last (trace)->height);
  double bottom = sw_trace_get_lowest (trace), level = -INFINITY;

  for (guint32 i = 1; i + 1 < trace.count; i++)
    {
      double height = trace.points[i].height;
      SwLand land;

      if (is_above (height, bottom) && is_above (rim, height)
          && (sw_trace_get_land (trace, i, &land)
              || (height > trace.points[i - 1].height && height > trace.points[i + 1].height)))
        level = MAX (level, height);
    }
  return level;
}

static void add_recess (GArray *recesses, SwRecess recess, int nesting, SwArena *arena);

/* Adds the recess down to @level, and then whatever dips below that. */
static void
split_recess (GArray *recesses, SwRecess recess, double level, int nesting, SwArena *arena)
{
  g_autoptr (GArray) upper = new_points ();
  g_autoptr (GArray) dip = new_points ();
  const SwTracePoint *points = recess.trace.points;
  guint place = recesses->len;

  g_array_append_val (recesses, recess);
  add_point (upper, points[0]);
  for (guint32 i = 1; i < recess.trace.count; i++)
    {
      gboolean was_below = is_above (level, points[i - 1].height),
               is_below = is_above (level, points[i].height);

      if (was_below != is_below)
        {
          SwTracePoint rim = cross_at_height (points[i - 1], points[i], level);

          add_point (dip, rim);
          rim.radius = was_below ? 0 : rim.radius;
          add_point (upper, rim);
        }
      if (was_below && !is_below)
        {
          add_recess (recesses, (SwRecess){ sw_trace_from_array (dip, arena), recess.in_face }, nesting + 1,
                      arena);
          g_array_set_size (dip, 0);
        }
      add_point (is_below ? dip : upper, points[i]);
    }
  g_array_index (recesses, SwRecess, place).trace = sw_trace_from_array (upper, arena);
}

static void
add_recess (GArray *recesses, SwRecess recess, int nesting, SwArena *arena)
{
  double level;

  if (recess.trace.count < 3
      || recess.trace.points->height - sw_trace_get_lowest (recess.trace) < SW_TOLERANCE_RECESS)
    return;

  level = find_upper_floor (recess.trace);
  if (isinf (level) || nesting == MOST_NESTING)
    g_array_append_val (recesses, recess);
  else
    split_recess (recesses, recess, level, nesting, arena);
}

static void
add_face_recess (GArray *recesses, SwTrace hidden, SwArena *arena)
{
  g_autoptr (GArray) points = new_points ();

  for (const SwTracePoint *point = hidden.points; point < hidden.points + hidden.count; point++)
    add_point (points, (SwTracePoint){ point->height, -point->z, point->radius });
  add_recess (recesses, (SwRecess){ sw_trace_from_array (points, arena), TRUE }, 0, arena);
}

/* @hidden runs from one point of the envelope to the next. Where those differ in both z and height, it lies
 * in a corner: the part before the shoulder is open to the side, and the part in the shoulder to the end. */
static void
add_hidden_stretch (GArray *recesses, SwTrace hidden, SwArena *arena)
{
  g_autoptr (GArray) side = new_points ();
  g_autoptr (GArray) face = new_points ();
  SwTracePoint first = hidden.points[0], last = *sw_trace_get_last (hidden);
  double deepest = last.z;
  gboolean is_in_face;
  guint32 i = 0;

  if (!is_above (last.z, first.z))
    {
      add_face_recess (recesses, hidden, arena);
      return;
    }
  if (!is_above (last.height, first.height))
    {
      g_array_append_vals (side, hidden.points, hidden.count);
      add_recess (recesses, (SwRecess){ sw_trace_from_array (side, arena), FALSE }, 0, arena);
      return;
    }

  for (; i + 1 < hidden.count && hidden.points[i].z < last.z; i++)
    add_point (side, hidden.points[i]);
  add_point (face, cross_at_z (hidden.points[i - 1], hidden.points[i], last.z));
  add_point (side, borrow (face).points[0]);
  add_point (side, (SwTracePoint){ last.z, first.height, 0 });
  for (; i < hidden.count; i++)
    {
      deepest = MAX (deepest, hidden.points[i].z);
      add_point (face, hidden.points[i]);
    }
  is_in_face = deepest - last.z > DEEPEST_CORNER_RELIEF
               || first.height - sw_trace_get_lowest (hidden) < SW_TOLERANCE_RECESS;
  add_recess (recesses,
              (SwRecess){ sw_trace_from_array (side, arena), FALSE, is_in_face ? 0 : deepest - last.z }, 0,
              arena);
  if (is_in_face)
    add_face_recess (recesses, borrow (face), arena);
}

SwTrace
sw_recess_get_path (const SwRecess *self, SwArena *arena)
{
  SwTracePoint *points = sw_arena_dup (arena, self->trace.points, self->trace.count);

  for (guint32 i = 0; self->in_face && i < self->trace.count; i++)
    points[i] = (SwTracePoint){ -points[i].height, points[i].z, points[i].radius };
  return (SwTrace){ points, self->trace.count };
}

/* The envelope */

/* The least z of each point and those after it. */
static double *
list_nearest_ahead (SwTrace trace)
{
  double *nearest = g_new (double, trace.count + 1);

  nearest[trace.count] = INFINITY;
  for (guint32 i = trace.count; i-- > 0;)
    nearest[i] = MIN (nearest[i + 1], trace.points[i].z);
  return nearest;
}

/* Adds a point wherever an edge comes out from behind a higher point, or goes in behind a nearer one. */
static GArray *
split_at_shadows (SwTrace trace)
{
  g_autofree double *nearest = list_nearest_ahead (trace);
  GArray *points = new_points ();
  double highest = trace.points->height;

  add_point (points, trace.points[0]);
  for (guint32 i = 1; i < trace.count; i++)
    {
      SwTracePoint a = trace.points[i - 1], b = trace.points[i];

      if (is_above (highest, a.height) && is_above (b.height, highest))
        add_point (points, a = cross_at_height (a, b, highest));
      if (is_above (nearest[i], a.z) && is_above (b.z, nearest[i]))
        add_point (points, cross_at_z (a, b, nearest[i]));
      add_point (points, b);
      highest = MAX (highest, b.height);
    }
  return points;
}

SwTrace
sw_trace_get_envelope (SwTrace self, GArray *recesses, SwArena *arena)
{
  g_autoptr (GArray) split = split_at_shadows (self);
  g_autoptr (GArray) envelope = new_points ();
  SwTrace trace = borrow (split);
  g_autofree double *nearest = list_nearest_ahead (trace);
  double highest = trace.points->height;
  guint32 seen = 0;

  add_point (envelope, trace.points[0]);
  for (guint32 i = 1; i < trace.count; i++)
    {
      SwTracePoint point = trace.points[i];

      highest = MAX (highest, point.height);
      if (is_above (highest, point.height) || is_above (point.z, nearest[i]))
        continue;
      if (i > seen + 1)
        {
          if (recesses != NULL)
            add_hidden_stretch (recesses, (SwTrace){ trace.points + seen, i - seen + 1 }, arena);
          add_point (envelope, (SwTracePoint){ point.z, trace.points[seen].height, 0 });
          point.radius = 0;
        }
      add_point (envelope, point);
      seen = i;
    }
  return sw_trace_from_array (envelope, arena);
}

double
sw_envelope_get_z (SwTrace self, double height)
{
  for (guint32 i = 0; i < self.count; i++)
    if (is_above (self.points[i].height, height))
      return i > 0 && self.points[i - 1].height < height
                 ? cross_at_height (self.points[i - 1], self.points[i], height).z
                 : self.points[i - (i > 0)].z;
  return sw_trace_get_last (self)->z;
}

double
sw_envelope_get_height (SwTrace self, double z)
{
  for (guint32 i = 0; i < self.count; i++)
    if (!is_above (z, self.points[i].z))
      return i > 0 && is_above (self.points[i].z, z)
                 ? cross_at_z (self.points[i - 1], self.points[i], z).height
                 : self.points[i].height;
  return sw_trace_get_last (self)->height;
}

SwTrace
sw_envelope_get_part (SwTrace self, double from, double to, SwArena *arena)
{
  g_autoptr (GArray) points = new_points ();
  guint32 i = 1;

  while (i < self.count && !is_above (self.points[i].z, from))
    i++;
  add_point (points, i < self.count && is_above (from, self.points[i - 1].z)
                         ? cross_at_z (self.points[i - 1], self.points[i], from)
                         : self.points[i - 1]);
  for (; i < self.count && !is_above (self.points[i].z, to); i++)
    add_point (points, self.points[i]);
  if (i < self.count && is_above (to, self.points[i - 1].z))
    add_point (points, cross_at_z (self.points[i - 1], self.points[i], to));
  return sw_trace_from_array (points, arena);
}
