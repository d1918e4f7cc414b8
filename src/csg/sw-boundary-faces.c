/* Which loops on one side of a carrier bound the same face. The carrier is laid out on a chart that is flat,
 * or that closes in x like the angle round a pole below it. Either way, each loop is the rim of a face or a
 * hole in the smallest rim round it. */
#include "csg/sw-boundary.h"

#define CHORD_ANGLE 0.2
#define N_VOTES 3
/* So many to an edge show which way even a sliver runs. */
#define FEWEST_CHORDS 12

typedef struct
{
  SwSpan corners;
  double area; /* positive for a rim */
  SwBox box;
} Polygon;

typedef struct
{
  SwBoundary *boundary;
  SwSurface surface;
  gboolean closed;  /* in x */
  gboolean tangled; /* it is a ring that cannot be cut open without cutting a loop */
  GArray *corners;  /* SwVec2 */
  GArray *stops;    /* double */
  Polygon *polygons;
  guint32 n_polygons;
} Chart;

static SwVec2 *
get_corners (const Chart *self, const Polygon *polygon)
{
  return &g_array_index (self->corners, SwVec2, polygon->corners.first);
}

/* Only a sphere or a torus has a face without a rim. */
static gboolean
is_unbounded (const Chart *self)
{
  return self->surface.kind == SW_SURFACE_SPHERE || self->surface.kind == SW_SURFACE_TORUS;
}

static SwVec2
lay_out (const Chart *self, SwVec3 point)
{
  return self->closed ? sw_surface_project (&self->surface, point, NULL)
                      : sw_frame_flatten (&self->surface.frame, point);
}

static void
add_coedge (Chart *self, guint32 coedge, double sag)
{
  const SwArc *arc = &sw_boundary_get_stretch (self->boundary, coedge)->arc;
  gboolean straight = !is_unbounded (self) && sw_surface_has_parallel (&self->surface, arc->curve);

  g_array_set_size (self->stops, 0);
  if (!straight && isfinite (sag))
    sw_arc_flatten (arc, sag, CHORD_ANGLE, self->stops);
  if (self->stops->len <= FEWEST_CHORDS)
    {
      g_array_set_size (self->stops, FEWEST_CHORDS + 1);
      for (guint32 i = 0; i <= FEWEST_CHORDS; i++)
        g_array_index (self->stops, double, i) = sw_range_lerp (arc->range, (double) i / FEWEST_CHORDS);
    }

  for (guint32 i = 0; i + 1 < self->stops->len; i++)
    {
      double t = g_array_index (self->stops, double, coedge % 2 ? self->stops->len - 1 - i : i);
      SwVec2 corner = lay_out (self, sw_curve_get_point (arc->curve, t));

      g_array_append_val (self->corners, corner);
    }
}

/* With @roughly, a whole circle gets just enough corners to show which way it runs. */
static void
add_polygons (Chart *self, const guint32 *loops, gboolean roughly)
{
  const guint32 *next = self->boundary->next;

  g_array_set_size (self->corners, 0);
  for (guint32 i = 0; i < self->n_polygons; i++)
    {
      guint32 coedge = loops[i], first = self->corners->len;
      gboolean circle =
          next[coedge] == coedge && !self->closed
          && sw_boundary_get_stretch (self->boundary, coedge)->arc.curve->kind == SW_CURVE_CIRCLE;

      do
        {
          add_coedge (self, coedge, roughly && circle ? INFINITY : SW_TOLERANCE_ON);
          coedge = next[coedge];
        }
      while (coedge != loops[i]);
      self->polygons[i].corners = (SwSpan){ first, self->corners->len - first };
    }
}

/* The middle of the widest stretch of the angle @axis that no corner has; @width gets its size. */
static double
find_gap (const Chart *self, int axis, double *width)
{
  guint32 count = self->corners->len;
  g_autofree double *angles = g_new (double, count + 1);
  double middle = 0;

  for (guint32 i = 0; i < count; i++)
    angles[i] = sw_angle_wrap (sw_vec2_get (g_array_index (self->corners, SwVec2, i), axis));
  qsort (angles, count, sizeof *angles, sw_compare_doubles);
  angles[count] = angles[0] + SW_TURN;
  *width = 0;
  for (guint32 i = 0; i < count; i++)
    if (angles[i + 1] - angles[i] > *width)
      {
        *width = angles[i + 1] - angles[i];
        middle = angles[i] + *width / 2;
      }
  return middle;
}

/* Moves the pole to y = 0. A ring is cut open for that, round its axis or else round its tube. */
static void
open_chart (Chart *self)
{
  SwDomain domain = sw_surface_get_domain (&self->surface);
  double low = domain.v.from, width = INFINITY, across_width = 0, across = 0;

  if (domain.period.y > 0)
    low = find_gap (self, 1, &width);
  if (width < 2 * CHORD_ANGLE)
    across = find_gap (self, 0, &across_width);
  self->tangled = MAX (width, across_width) < 2 * CHORD_ANGLE;
  for (guint32 i = 0; i < self->corners->len && isinf (domain.v.from); i++)
    low = MIN (i > 0 ? low : INFINITY, g_array_index (self->corners, SwVec2, i).y - 1);

  for (guint32 i = 0; i < self->corners->len; i++)
    {
      SwVec2 *corner = &g_array_index (self->corners, SwVec2, i);

      if (across_width > width)
        *corner = sw_vec2 (-corner->y, sw_angle_wrap (corner->x - across));
      else
        corner->y = domain.period.y > 0 ? sw_angle_wrap (corner->y - low) : corner->y - low;
    }

  /* A line runs straight into a tip. */
  for (guint32 i = 0; i < self->corners->len && self->surface.kind == SW_SURFACE_CONE; i++)
    if (g_array_index (self->corners, SwVec2, i).y < self->boundary->weld)
      g_array_index (self->corners, SwVec2, i).y = 0;
}

/* From @from to @to along x, by the shorter way. */
static double
get_run (const Chart *self, double from, double to)
{
  return self->closed ? remainder (to - from, SW_TURN) : to - from;
}

static void
measure (const Chart *self, Polygon *polygon, gboolean reversed)
{
  const SwVec2 *corners = get_corners (self, polygon);

  polygon->area = 0;
  polygon->box = SW_BOX_EMPTY;
  for (guint32 i = 0; i < polygon->corners.count; i++)
    {
      SwVec2 a = corners[i], b = corners[(i + 1) % polygon->corners.count];

      if (!self->closed || (a.y > 0 && b.y > 0))
        polygon->area += (reversed ? 1 : -1) * get_run (self, a.x, b.x) * (a.y + b.y) / 2;
      sw_box_add_point (&polygon->box, sw_vec3 (self->closed ? 0 : a.x, a.y, 0));
    }
  if (self->closed)
    polygon->box.min.y = 0;
}

static gboolean
encloses (const Chart *self, const Polygon *polygon, SwVec2 point)
{
  const SwVec2 *corners = get_corners (self, polygon);
  gboolean inside = FALSE;

  for (guint32 i = 0; i < polygon->corners.count; i++)
    {
      SwVec2 a = corners[i], b = corners[(i + 1) % polygon->corners.count];
      double from = get_run (self, point.x, a.x), to = get_run (self, point.x, b.x);

      if ((from > 0) != (to > 0) && (!self->closed || (fabs (to - from) < G_PI && a.y > 0 && b.y > 0)))
        inside ^= a.y + (b.y - a.y) * from / (from - to) > point.y;
    }
  return inside;
}

static SwVec2
get_voter (const Chart *self, const Polygon *hole, int vote)
{
  const SwVec2 *corners = get_corners (self, hole);
  guint32 i = (guint32) (hole->corners.count * (vote + SW_ODD_SHARE) / N_VOTES);
  SwVec2 a = corners[i], b = corners[(i + 1) % hole->corners.count];

  return sw_vec2 (a.x + SW_ODD_SHARE * get_run (self, a.x, b.x), a.y + SW_ODD_SHARE * (b.y - a.y));
}

/* A hole may touch its rim, so several of its points are asked. */
static gboolean
surrounds (const Chart *self, const Polygon *rim, const Polygon *hole)
{
  int votes = 0;

  for (int vote = 0; vote < N_VOTES; vote++)
    votes += encloses (self, rim, get_voter (self, hole, vote));
  return 2 * votes > N_VOTES;
}

static guint32
find_rim (const Chart *self, const SwBoxTree *rims, const Polygon *hole, GArray *found)
{
  SwVec2 point = get_voter (self, hole, 0);
  SwVec3 place = sw_vec3 (self->closed ? 0 : point.x, point.y, 0);
  guint32 best = SW_NONE;

  sw_box_tree_gather (rims, &(SwBox){ place, place }, self->boundary->weld, found);
  for (guint32 i = 0; i < found->len; i++)
    {
      guint32 index = g_array_index (found, guint32, i);
      const Polygon *rim = &self->polygons[index];

      if (rim->area > -hole->area && (best == SW_NONE || rim->area < self->polygons[best].area)
          && ((found->len == 1 && !is_unbounded (self)) || surrounds (self, rim, hole)))
        best = index;
    }
  return best;
}

/* On a ring, the face that runs out at the top of the chart comes in again at the bottom. */
static guint32
find_lowest_rim (const Chart *self)
{
  guint32 best = SW_NONE;

  for (guint32 i = 0; i < self->n_polygons && sw_surface_get_domain (&self->surface).period.y > 0; i++)
    if (self->polygons[i].area > 0 && encloses (self, &self->polygons[i], sw_vec2 (SW_ODD_SHARE, 0))
        && (best == SW_NONE || self->polygons[i].area < self->polygons[best].area))
      best = i;
  return best;
}

static void
nest_holes (Chart *self, guint32 *leaders)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwBox *boxes = sw_arena_new0 (scratch, SwBox, self->n_polygons);
  guint32 outermost = find_lowest_rim (self);
  const SwBoxTree *rims;

  for (guint32 i = 0; i < self->n_polygons; i++)
    boxes[i] = self->polygons[i].area > 0 ? self->polygons[i].box : SW_BOX_EMPTY;
  rims = sw_box_tree_new (scratch, boxes, self->n_polygons);

  for (guint32 i = 0; i < self->n_polygons; i++)
    {
      leaders[i] = i;
      if (self->polygons[i].area <= 0 && sw_boundary_poll (self->boundary))
        leaders[i] = find_rim (self, rims, &self->polygons[i], found);
      if (leaders[i] != SW_NONE)
        continue;
      if (outermost == SW_NONE || !is_unbounded (self))
        outermost = i;
      leaders[i] = outermost;
    }
}

/* Returns the number of rims. */
static guint32
draw_chart (Chart *self, const guint32 *loops, gboolean roughly)
{
  guint32 n_rims = 0;

  add_polygons (self, loops, roughly);
  if (self->closed)
    open_chart (self);
  for (guint32 i = 0; i < self->n_polygons; i++)
    {
      measure (self, &self->polygons[i], sw_boundary_get_flank (self->boundary, loops[0])->reversed);
      n_rims += self->polygons[i].area > 0;
    }
  return n_rims;
}

static void
chart_clear (Chart *self)
{
  g_array_unref (self->corners);
  g_array_unref (self->stops);
  g_free (self->polygons);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Chart, chart_clear)

static Chart
chart_new (SwBoundary *boundary, const guint32 *loops, guint32 n_loops)
{
  guint32 carrier = sw_boundary_get_flank (boundary, loops[0])->carrier;
  SwSurface surface = sw_boundary_get_carrier (boundary, carrier)->surface;

  /* No loop is likely to pass through the poles of this axis. */
  if (surface.kind == SW_SURFACE_SPHERE)
    surface.frame = sw_frame_about (surface.frame.origin, sw_vec3 (1, G_E, G_PI));
  return (Chart){ boundary,
                  surface,
                  surface.kind != SW_SURFACE_PLANE,
                  FALSE,
                  g_array_new (FALSE, FALSE, sizeof (SwVec2)),
                  g_array_new (FALSE, FALSE, sizeof (double)),
                  g_new (Polygon, n_loops),
                  n_loops };
}

void
sw_boundary_group_loops (SwBoundary *self, const guint32 *loops, guint32 n_loops, guint32 *leaders)
{
  g_auto (Chart) chart = chart_new (self, loops, n_loops);

  for (guint32 i = 0; i < n_loops; i++)
    leaders[i] = 0;
  if ((draw_chart (&chart, loops, TRUE) == 1 && !is_unbounded (&chart)) || chart.tangled)
    return;
  if (!chart.closed)
    draw_chart (&chart, loops, FALSE);
  nest_holes (&chart, leaders);
}

gboolean
sw_boundary_is_hole (SwBoundary *self, guint32 loop)
{
  g_auto (Chart) chart = chart_new (self, &loop, 1);

  return draw_chart (&chart, &loop, TRUE) == 0 || chart.tangled;
}
