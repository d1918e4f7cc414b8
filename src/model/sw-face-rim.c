/* From a face's edges to the rim and the window of its chart. */
#include "model/sw-face-chart.h"

#include <stdlib.h>

/* Loose ends are paired by distance up to this many, and beyond it in their order. */
#define MAX_LOOSE_ENDS 256
/* A sphere keeps its axis if the rim stays below this latitude's sine. */
#define SAFE_LATITUDE 0.9
/* As a share of the domain. */
#define MAX_OVERRUN 0.25

typedef struct
{
  SwFaceChart *chart;
  const SwSolid *solid;
  GArray *points;        /* SwRimPoint */
  GArray *links;         /* Link */
  GArray *segments;      /* SwRimSegment */
  GHashTable *by_vertex; /* the point of a vertex, plus 1 */
} Tracer;

typedef struct
{
  guint32 from, to;
} Link;

void
sw_solid_flatten_edge (const SwSolid *solid, guint32 edge, double sag, double angle, GArray *corners)
{
  const SwEdge *own = &solid->edges[edge];
  SwVec3 start = solid->vertices[own->start], end = solid->vertices[own->end];

  g_array_append_val (corners, start);
  if (own->arc.curve->kind != SW_CURVE_LINE)
    {
      g_autoptr (GArray) stops = g_array_sized_new (FALSE, FALSE, sizeof (double), 64);
      SwVec3 first = sw_curve_get_point (own->arc.curve, own->arc.range.from);
      gboolean backwards =
          2 * sw_vec3_distance (first, end) + SW_TOLERANCE_LENGTH < sw_vec3_distance (first, start);

      sw_arc_flatten (&own->arc, sag, angle, stops);

      guint32 before = corners->len - 1;
      g_array_set_size (corners, before + stops->len - 1);
      for (guint32 i = 1; i + 1 < stops->len; i++)
        g_array_index (corners, SwVec3, before + i) = sw_curve_get_point (
            own->arc.curve, g_array_index (stops, double, backwards ? stops->len - 1 - i : i));
    }
  g_array_append_val (corners, end);
}

static SwRimPoint *
get_point (const Tracer *self, guint32 index)
{
  return &g_array_index (self->points, SwRimPoint, index);
}

static guint32
add_point (Tracer *self, SwVec3 position)
{
  return g_array_append_vals (self->points, &(SwRimPoint){ .position = position }, 1)->len - 1;
}

static guint32
add_vertex (Tracer *self, guint32 vertex)
{
  guint32 known = GPOINTER_TO_UINT (g_hash_table_lookup (self->by_vertex, GUINT_TO_POINTER (vertex)));

  if (known == 0)
    {
      known = add_point (self, self->solid->vertices[vertex]) + 1;
      g_hash_table_insert (self->by_vertex, GUINT_TO_POINTER (vertex), GUINT_TO_POINTER (known));
    }
  return known - 1;
}

static void
add_link (Tracer *self, guint32 from, guint32 to)
{
  if (from != to)
    g_array_append_vals (self->links, &(Link){ from, to }, 1);
}

/* Links the point @last on through all @corners but the two at the ends. Returns the last point. */
static guint32
add_inner_corners (Tracer *self, guint32 last, const GArray *corners, gboolean reversed)
{
  guint32 first_point = self->points->len, first_link = self->links->len;

  if (corners->len <= 2)
    return last;

  guint32 count = corners->len - 2;
  g_array_set_size (self->points, first_point + count);
  g_array_set_size (self->links, first_link + count);
  for (guint32 i = 0; i < count; i++)
    {
      *get_point (self, first_point + i) =
          (SwRimPoint){ .position = g_array_index (corners, SwVec3, reversed ? count - i : i + 1) };
      g_array_index (self->links, Link, first_link + i) = (Link){ last, first_point + i };
      last = first_point + i;
    }
  return last;
}

/* Closes the gaps between @ends, which holds vertices: each end of a coedge, then the start that should be
 * it. */
static void
close_gaps (Tracer *self, GArray *ends)
{
  guint32 *vertices = (guint32 *) ends->data;
  const SwVec3 *places = self->solid->vertices;

  for (guint32 i = 0; i < ends->len; i += 2)
    {
      for (guint32 k = i + 2; k < ends->len && ends->len <= MAX_LOOSE_ENDS; k++)
        if (sw_vec3_distance (places[vertices[i]], places[vertices[k]])
            < sw_vec3_distance (places[vertices[i]], places[vertices[i + 1]]))
          {
            guint32 nearer = vertices[k];

            vertices[k] = vertices[i + 1];
            vertices[i + 1] = nearer;
          }

      if (vertices[i] != vertices[i + 1])
        {
          guint32 from = add_vertex (self, vertices[i]);
          add_link (self, from, add_vertex (self, vertices[i + 1]));
        }
    }
}

static gboolean
is_seam (const SwEdge *edge)
{
  return edge->faces[0] == edge->faces[1];
}

const SwEdge *
sw_solid_find_seam (const SwSolid *solid, guint32 face)
{
  SwSpan span = sw_solid_get_face_coedges (solid, face);

  for (guint32 i = span.first; i < span.first + span.count; i++)
    if (is_seam (&solid->edges[solid->coedges[i].edge]))
      return &solid->edges[solid->coedges[i].edge];
  return NULL;
}

static void
link_loops (Tracer *self, SwSpan loops, SwChordFunc get_chords, gconstpointer user_data)
{
  const SwSolid *solid = self->solid;
  g_autoptr (GArray) corners = g_array_sized_new (FALSE, FALSE, sizeof (SwVec3), 64);
  g_autoptr (GArray) loose_ends = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 loop = loops.first; loop < loops.first + loops.count; loop++)
    {
      SwSpan span = solid->loops[loop].coedges;

      for (guint32 i = 0; i < span.count; i++)
        {
          SwCoedge coedge = solid->coedges[span.first + i];
          guint32 joint[] = { sw_coedge_get_end (solid, coedge),
                              sw_coedge_get_start (solid,
                                                   solid->coedges[span.first + (i + 1) % span.count]) };

          if (joint[0] != joint[1])
            g_array_append_vals (loose_ends, joint, 2);
          if (is_seam (&solid->edges[coedge.edge]))
            continue;

          guint32 last = add_vertex (self, sw_coedge_get_start (solid, coedge));
          get_chords (solid, coedge.edge, user_data, g_array_set_size (corners, 0));
          last = add_inner_corners (self, last, corners, coedge.reversed);
          add_link (self, last, add_vertex (self, joint[0]));
        }
    }
  close_gaps (self, loose_ends);
}

/* The point at @t in @direction, and at @share of the other direction's range. */
static SwVec3
get_side_point (const SwFaceChart *chart, int direction, double t, double share)
{
  SwRange across = sw_domain_get_range (&chart->domain, !direction);
  double s = isfinite (across.to - across.from) ? sw_range_lerp (across, share) : share;

  return sw_surface_get_point (chart->surface, direction ? sw_vec2 (s, t) : sw_vec2 (t, s));
}

/* A face with a seam edge is closed, even where its surface only nearly is. */
static void
close_domain (SwFaceChart *chart)
{
  for (int direction = 0; direction < 2; direction++)
    {
      SwRange range = sw_domain_get_range (&chart->domain, direction);

      if (!isfinite (range.to - range.from))
        continue;

      SwVec3 start = get_side_point (chart, direction, range.from, 0.4);
      if (50 * sw_vec3_distance (start, get_side_point (chart, direction, range.to, 0.4))
          < sw_vec3_distance (start, get_side_point (chart, direction, sw_range_lerp (range, 0.5), 0.4)))
        *(direction ? &chart->domain.period.y : &chart->domain.period.x) = range.to - range.from;
    }
}

/* How near to a pole counts as at it: what the file allows, but little beside the face's own size. */
static double
get_pole_reach (const Tracer *self)
{
  double size = 0;

  for (guint32 i = 1; i < self->points->len; i++)
    size = MAX (size, sw_vec3_distance (get_point (self, 0)->position, get_point (self, i)->position));
  return fmin (CLAMP (self->solid->tolerance, SW_TOLERANCE_LENGTH, SW_TOLERANCE_POLE),
               size > 0 ? size / 200 : INFINITY);
}

static void
find_poles (SwFaceChart *chart, double reach)
{
  for (int direction = 0; direction < 2; direction++)
    for (int end = 0; end < 2 && sw_vec2_get (chart->domain.period, direction) == 0; end++)
      {
        SwRange range = sw_domain_get_range (&chart->domain, direction);
        double t = end ? range.to : range.from;
        SwPole *pole = &chart->poles[direction][end];

        if (isinf (t))
          continue;

        *pole = (SwPole){ TRUE, get_side_point (chart, direction, t, 0) };
        for (int i = 1; i <= 3 && pole->exists && !sw_surface_is_round (chart->surface); i++)
          pole->exists =
              sw_vec3_distance (pole->position, get_side_point (chart, direction, t, i / 3.0)) <= reach;
      }
}

static double
get_highest_latitude (const Tracer *self, SwVec3 axis)
{
  const SwSurface *sphere = self->chart->surface;
  double highest = 0;

  for (guint32 i = 0; i < self->points->len; i++)
    highest =
        fmax (highest,
              fabs (sw_vec3_dot (sw_vec3_sub (get_point (self, i)->position, sphere->frame.origin), axis)));
  return highest / sphere->radius;
}

/* Any axis serves a sphere, and near a pole a chord is far from straight in the parameters. */
static void
turn_sphere (Tracer *self, SwArena *arena)
{
  const SwFrame *frame = &self->chart->surface->frame;
  SwSurface *turned = sw_arena_dup (arena, self->chart->surface, 1);
  double least = get_highest_latitude (self, frame->z);

  for (int i = 0; i < 13 && least > SAFE_LATITUDE; i++)
    {
      div_t low = div (i, 3), high = div (low.quot, 3);
      SwVec3 axis = sw_vec3_unit (
          sw_frame_direction_to_world (frame, sw_vec3 (low.rem - 1, high.rem - 1, high.quot - 1)));
      double latitude = get_highest_latitude (self, axis);

      if (latitude < least)
        {
          least = latitude;
          turned->frame = sw_frame_new (frame->origin, axis, frame->x);
        }
    }
  self->chart->surface = turned;
}

/* Edges often stray a little past the end of a patch. Carrying their parameters on past it keeps them from
 * falling on top of each other there. */
static SwVec2
extend_past_domain (const SwFaceChart *chart, SwVec2 uv, SwVec3 position)
{
  double at[] = { uv.x, uv.y };

  for (int direction = 0; direction < 2; direction++)
    {
      SwRange range = sw_domain_get_range (&chart->domain, direction);
      gboolean end = at[direction] >= range.to;
      SwVec3 point, slopes[2];

      if ((!end && at[direction] > range.from) || sw_vec2_get (chart->domain.period, direction) > 0
          || chart->poles[direction][end].exists)
        continue;

      sw_surface_get_derivatives (chart->surface, uv, &point, &slopes[0], &slopes[1]);
      double step = sw_vec3_dot (sw_vec3_sub (position, point), slopes[direction])
                    / sw_vec3_dot (slopes[direction], slopes[direction]);
      if (fabs (step) < MAX_OVERRUN * (range.to - range.from))
        at[direction] += step;
    }
  return sw_vec2 (at[0], at[1]);
}

/* A point at a pole gets NAN for the parameter that the pole leaves free. */
static void
project_points (Tracer *self, double reach)
{
  SwFaceChart *chart = self->chart;
  const SwVec2 *near = NULL;

  for (guint32 i = 0; i < self->points->len; i++)
    {
      SwRimPoint *point = get_point (self, i);
      gboolean at_pole = FALSE;

      for (int side = 0; side < 4 && !at_pole; side++)
        {
          SwPole *pole = &chart->poles[side / 2][side % 2];
          SwRange range = sw_domain_get_range (&chart->domain, side / 2);
          double t = side % 2 ? range.to : range.from;

          at_pole = pole->exists && sw_vec3_distance (pole->position, point->position) <= reach;
          if (at_pole)
            {
              point->uv = side / 2 ? sw_vec2 (NAN, t) : sw_vec2 (t, NAN);
              pole->position = point->position;
            }
        }

      if (!at_pole)
        point->uv = extend_past_domain (chart, sw_surface_project (chart->surface, point->position, near),
                                        point->position);
      near = at_pole ? NULL : &point->uv;
    }
}

/* A closed direction is opened in the widest gap between the rim's points, so that none lies on the cut. With
 * more bins than points, that gap is never within a bin. */
static SwRange
open_closed_direction (const Tracer *self, int direction)
{
  SwRange turn = sw_domain_get_range (&self->chart->domain, direction);
  guint32 n_bins = self->points->len + 1, n_filled = 0;
  g_autofree SwRange *bins = g_new (SwRange, n_bins);
  double period = turn.to - turn.from, widest = 0, start = turn.from;

  for (guint32 i = 0; i < n_bins; i++)
    bins[i] = (SwRange){ INFINITY, -INFINITY };
  for (guint32 i = 0; i < self->points->len; i++)
    {
      double t = sw_vec2_get (get_point (self, i)->uv, direction);

      if (isnan (t))
        continue;

      t = sw_range_wrap (turn, t);
      double place = (t - turn.from) / period * n_bins;
      SwRange *bin = &bins[place < n_bins ? (guint32) place : n_bins - 1];
      *bin = (SwRange){ MIN (bin->from, t), MAX (bin->to, t) };
    }
  for (guint32 i = 0; i < n_bins; i++)
    if (bins[i].from <= bins[i].to)
      bins[n_filled++] = bins[i];

  for (guint32 i = 0; i < n_filled; i++)
    {
      double gap = (i + 1 < n_filled ? bins[i + 1].from : bins[0].from + period) - bins[i].to;

      if (gap > widest)
        {
          widest = gap;
          start = bins[i].to + gap / 2;
        }
    }
  return (SwRange){ start, start + period };
}

/* An open direction runs to its poles, and otherwise a little past the rim. */
static SwRange
choose_window (const Tracer *self, int direction)
{
  const SwFaceChart *chart = self->chart;
  SwRange whole = sw_domain_get_range (&chart->domain, direction), reached = { INFINITY, -INFINITY };

  if (sw_vec2_get (chart->domain.period, direction) > 0)
    return open_closed_direction (self, direction);

  for (guint32 i = 0; i < self->points->len; i++)
    {
      double t = sw_vec2_get (get_point (self, i)->uv, direction);

      if (!isnan (t))
        reached = (SwRange){ MIN (reached.from, t), MAX (reached.to, t) };
    }
  if (reached.from > reached.to)
    return whole;

  double margin = (reached.to - reached.from) / 16 + SW_TOLERANCE_LENGTH;
  return (SwRange){ chart->poles[direction][0].exists ? whole.from : reached.from - margin,
                    chart->poles[direction][1].exists ? whole.to : reached.to + margin };
}

/* Both ends of @segment lie in the window, but it may be meant to leave by one side and come back by the
 * other. Both cut ends then stand for the same point of the rim, so that the face gains no corner that its
 * neighbour lacks. */
static void
add_segment (Tracer *self, SwRimSegment segment, int direction)
{
  const SwFaceChart *chart = self->chart;

  for (; direction < 2; direction++)
    {
      double period = sw_vec2_get (chart->domain.period, direction);
      double from = sw_vec2_get (segment.at[0], direction), to = sw_vec2_get (segment.at[1], direction);

      if (period == 0 || fabs (to - from) <= period / 2)
        continue;

      gboolean rising = to < from;
      SwRange window = chart->window[direction];
      double exit = rising ? window.to : window.from, entry = rising ? window.from : window.to;
      SwVec2 cut = sw_vec2_lerp (segment.at[0], segment.at[1],
                                 (exit - from) / (to + (rising ? period : -period) - from));
      double other = sw_vec2_get (cut, !direction),
             other_period = sw_vec2_get (chart->domain.period, !direction);
      double run = sw_vec2_get (segment.at[1], !direction) - sw_vec2_get (segment.at[0], !direction);
      guint32 point = segment.point[!rising];

      if (other_period > 0 && fabs (run) > other_period / 2)
        {
          double start = sw_vec2_get (segment.at[0], !direction);
          other = sw_range_wrap (chart->window[!direction],
                                 start + (other - start) * (1 - other_period / fabs (run)));
        }

      add_segment (
          self,
          (SwRimSegment){ { segment.at[0], direction ? sw_vec2 (other, exit) : sw_vec2 (exit, other) },
                          { segment.point[0], point } },
          direction + 1);
      segment.at[0] = direction ? sw_vec2 (other, entry) : sw_vec2 (entry, other);
      segment.point[0] = point;
    }
  g_array_append_val (self->segments, segment);
}

static void
lay_out_links (Tracer *self)
{
  const SwFaceChart *chart = self->chart;

  for (guint32 i = 0; i < self->points->len; i++)
    {
      SwVec2 *uv = &get_point (self, i)->uv;

      if (chart->domain.period.x > 0 && !isnan (uv->x))
        uv->x = sw_range_wrap (chart->window[0], uv->x);
      if (chart->domain.period.y > 0 && !isnan (uv->y))
        uv->y = sw_range_wrap (chart->window[1], uv->y);
    }

  for (guint32 i = 0; i < self->links->len; i++)
    {
      Link link = g_array_index (self->links, Link, i);
      SwVec2 a = get_point (self, link.from)->uv, b = get_point (self, link.to)->uv;

      /* A chord runs straight into a pole. */
      a = sw_vec2 (isnan (a.x) ? b.x : a.x, isnan (a.y) ? b.y : a.y);
      b = sw_vec2 (isnan (b.x) ? a.x : b.x, isnan (b.y) ? a.y : b.y);
      if (isfinite (a.x + a.y + b.x + b.y))
        add_segment (self, (SwRimSegment){ { a, b }, { link.from, link.to } }, 0);
    }
}

void
sw_face_chart_trace (SwFaceChart *self, const SwSolid *solid, guint32 face, SwChordFunc get_chords,
                     gconstpointer user_data, SwArena *arena)
{
  g_autoptr (GArray) points = g_array_sized_new (FALSE, FALSE, sizeof (SwRimPoint), 64);
  g_autoptr (GArray) links = g_array_sized_new (FALSE, FALSE, sizeof (Link), 64);
  g_autoptr (GArray) segments = g_array_sized_new (FALSE, FALSE, sizeof (SwRimSegment), 64);
  g_autoptr (GHashTable) by_vertex = g_hash_table_new (NULL, NULL);
  Tracer tracer = { self, solid, points, links, segments, by_vertex };

  self->surface = solid->faces[face].surface;
  self->domain = sw_surface_get_domain (self->surface);
  link_loops (&tracer, solid->faces[face].loops, get_chords, user_data);

  if (self->surface->kind == SW_SURFACE_SPHERE)
    turn_sphere (&tracer, arena);
  else if (self->surface->kind >= SW_SURFACE_EXTRUSION && sw_solid_find_seam (solid, face))
    close_domain (self);

  double reach = get_pole_reach (&tracer);
  find_poles (self, reach);
  project_points (&tracer, reach);

  for (int direction = 0; direction < 2; direction++)
    self->window[direction] = choose_window (&tracer, direction);
  lay_out_links (&tracer);

  self->points = sw_arena_copy_array (arena, points);
  self->n_points = points->len;
  self->segments = sw_arena_copy_array (arena, segments);
  self->n_segments = segments->len;
}
