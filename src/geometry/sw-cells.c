/* Segments are cut at their junctions into edges, and each rim is found by always taking the leftmost turn.
 */
#include "geometry/sw-cells.h"

#include "base/sw-index.h"
#include "base/sw-sort.h"
#include "geometry/sw-junctions.h"

#include <stdlib.h>

/* One way along an edge; the other way is its neighbour in the list. */
typedef struct
{
  SwSegment segment;
  guint32 from;    /* its vertex */
  guint32 sibling; /* the next way out of that vertex, clockwise once they are sorted */
  guint32 rim;
  double heading;
  gboolean dropped;
} Way;

typedef struct
{
  const SwJunction *junctions;
  guint32 n_junctions;
  guint32 *first_way; /* for each vertex, which goes by the index of one of its junctions */
  Way *ways;
  guint32 n_ways;
} Net;

/* An end is known better than a crossing. */
static void
join_vertices (const Net *self, guint32 *vertices, guint32 a, guint32 b)
{
  gboolean keep_a;

  a = sw_find_root (vertices, a);
  b = sw_find_root (vertices, b);
  keep_a = self->junctions[a].is_end != self->junctions[b].is_end ? self->junctions[a].is_end : a < b;
  vertices[keep_a ? b : a] = keep_a ? a : b;
}

/* For each junction, one that stands for all that lie close together. */
static guint32 *
merge_junctions (const Net *self)
{
  /* Askew, since many junctions share an x or a y. */
  const SwVec2 across = sw_vec2 (0.8, 0.6);
  const SwJunction *junctions = self->junctions;
  guint32 *vertices = g_new (guint32, self->n_junctions + 1), count = 0, n_apart = 0;
  g_autofree SwKeyed *order = g_new (SwKeyed, self->n_junctions + 1);

  for (guint32 i = 0; i < self->n_junctions; i++)
    {
      vertices[i] = i;
      if (i > 0 && sw_vec2_is_near (junctions[i - 1].point, junctions[i].point, SW_TOLERANCE_POINT))
        join_vertices (self, vertices, i - 1, i);
      else
        order[count++] = (SwKeyed){ sw_vec2_dot (junctions[i].point, across), i };
    }
  sw_sort_keyed (order, count);
  for (guint32 i = 0; i < count; i++)
    {
      SwVec2 point = junctions[order[i].index].point;
      gboolean is_repeat = FALSE;

      for (guint32 k = n_apart; k-- > 0 && !is_repeat && order[i].key - order[k].key <= SW_TOLERANCE_CELL;)
        if (sw_vec2_is_near (point, junctions[order[k].index].point, SW_TOLERANCE_CELL))
          {
            join_vertices (self, vertices, order[i].index, order[k].index);
            is_repeat = sw_vec2_is_near (point, junctions[order[k].index].point, SW_TOLERANCE_POINT);
          }
      if (!is_repeat)
        order[n_apart++] = order[i];
    }
  for (guint32 i = 0; i < self->n_junctions; i++)
    vertices[i] = sw_find_root (vertices, i);
  return vertices;
}

/* How far the middle lies to the right of the chord. */
static double
get_bulge (const SwSegment *segment)
{
  return sw_segment_is_arc (segment)
             ? copysign (segment->radius * (1 - cos (segment->sweep / 2)), segment->sweep)
             : 0;
}

static void
add_edge (Net *self, const SwSegment *segment, guint32 from, guint32 to)
{
  for (guint32 i = self->first_way[from]; i != SW_NONE; i = self->ways[i].sibling)
    {
      SwSegment *known = &self->ways[i].segment;

      if (self->ways[i ^ 1].from != to
          || fabs (get_bulge (known) - get_bulge (segment)) > 2 * SW_TOLERANCE_CELL
          || (from == to && sw_vec2_distance (known->centre, segment->centre) > SW_TOLERANCE_CELL))
        continue;
      if (sw_segment_yields_to (known, segment))
        {
          *known = *segment;
          self->ways[i ^ 1].segment = sw_segment_reverse (segment);
        }
      return;
    }
  for (int back = 0; back < 2; back++)
    {
      guint32 vertex = back ? to : from;

      self->ways[self->n_ways] =
          (Way){ back ? sw_segment_reverse (segment) : *segment, vertex, self->first_way[vertex] };
      self->first_way[vertex] = self->n_ways++;
    }
}

static void
add_edges (Net *self, const SwSegment *segments)
{
  g_autofree guint32 *vertices = merge_junctions (self);

  for (guint32 i = 1; i < self->n_junctions; i++)
    {
      const SwJunction *from = &self->junctions[i - 1], *to = from + 1;
      SwSegment piece;

      if (from->segment != to->segment)
        continue;
      piece = segments[to->segment];
      piece.start = self->junctions[vertices[i - 1]].point;
      piece.end = self->junctions[vertices[i]].point;
      piece.sweep *= to->t - from->t;
      if (vertices[i - 1] != vertices[i] || fabs (piece.sweep) > G_PI)
        add_edge (self, &piece, vertices[i - 1], vertices[i]);
    }
}

/* Edges that leave together are told apart by where they are at one @distance from the vertex. A heading is
 * no angle, but rises with it from -2 to 2. */
static double
measure_heading (const SwSegment *segment, double distance)
{
  SwVec2 way = sw_vec2_sub (segment->end, segment->start);
  double size;

  if (sw_segment_is_arc (segment))
    {
      gboolean wide = fabs (segment->sweep) > G_PI;
      double bend = copysign (asin (MIN (distance / (2 * segment->radius), 1)), segment->sweep);
      SwVec2 turn = sw_vec2_polar (1, wide ? bend : bend - segment->sweep / 2);

      way = wide ? sw_segment_get_tangent (segment, 0) : way;
      way = sw_vec2_step (sw_vec2_scale (way, turn.x), sw_vec2_left (way), turn.y);
    }
  size = fabs (way.x) + fabs (way.y);
  return copysign (1 - way.x / MAX (size, SW_TOLERANCE_ZERO), way.y);
}

/* Makes the ways out of @vertex a clockwise ring. */
static void
sort_ways (Net *self, guint32 vertex)
{
  guint32 sorted = SW_NONE, count = 0, *link = &sorted;
  double shortest = INFINITY;

  for (guint32 i = self->first_way[vertex]; i != SW_NONE; i = self->ways[i].sibling, count++)
    shortest = MIN (shortest, sw_segment_get_length (&self->ways[i].segment));
  for (guint32 i = self->first_way[vertex], next; i != SW_NONE; i = next)
    {
      next = self->ways[i].sibling;
      self->ways[i].heading = count > 2 ? measure_heading (&self->ways[i].segment, shortest / 3) : 0;
      for (link = &sorted; *link != SW_NONE && self->ways[*link].heading > self->ways[i].heading;)
        link = &self->ways[*link].sibling;
      self->ways[i].sibling = *link;
      *link = i;
    }
  while (*link != SW_NONE)
    link = &self->ways[*link].sibling;
  *link = sorted;
}

static guint32
get_onward_way (const Net *self, guint32 way)
{
  guint32 onward = self->ways[way ^ 1].sibling;

  while (self->ways[onward].dropped)
    onward = self->ways[onward].sibling;
  return onward;
}

/* An edge with the same rim on both sides parts nothing. */
static void
drop_loose_edges (Net *self)
{
  for (guint32 i = 0; i < self->n_ways; i++)
    for (guint32 way = i; self->ways[way].rim == 0; way = get_onward_way (self, way))
      self->ways[way].rim = i + 1;
  for (guint32 i = 0; i < self->n_ways; i++)
    self->ways[i].dropped = self->ways[i].rim == self->ways[i ^ 1].rim;
}

static int
compare_areas (const void *a, const void *b)
{
  return sw_compare_doubles (&((const SwRim *) a)->area, &((const SwRim *) b)->area);
}

static SwCells
list_rims (Net *self, SwArena *arena)
{
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, self->n_ways);
  SwRim *rims = sw_arena_new0 (arena, SwRim, self->n_ways);
  guint32 n_rims = 0;

  for (guint32 i = 0; i < self->n_ways; i++)
    {
      SwOutline outline = { segments, 0 };

      for (guint32 way = i; !self->ways[way].dropped && self->ways[way].rim != 0;
           way = get_onward_way (self, way))
        {
          self->ways[way].rim = 0;
          segments[outline.n_segments++] = self->ways[way].segment;
        }
      segments += outline.n_segments;
      if (outline.n_segments > 0)
        rims[n_rims++] = (SwRim){ outline, sw_outline_get_area (&outline) };
    }
  qsort (rims, n_rims, sizeof *rims, compare_areas);
  return (SwCells){ rims, n_rims };
}

SwCells
sw_cells_new (const SwSegment *segments, guint32 n_segments, SwArena *arena)
{
  guint32 count;
  g_autofree SwJunction *junctions = sw_find_junctions (segments, n_segments, &count);
  g_autofree guint32 *first_way = g_new (guint32, count + 1);
  g_autofree Way *ways = g_new0 (Way, 2 * (gsize) count + 1);
  Net self = { junctions, count, first_way, ways };

  for (guint32 i = 0; i < self.n_junctions; i++)
    first_way[i] = SW_NONE;
  add_edges (&self, segments);
  for (guint32 vertex = 0; vertex < self.n_junctions; vertex++)
    if (first_way[vertex] != SW_NONE)
      sort_ways (&self, vertex);
  drop_loose_edges (&self);
  return list_rims (&self, arena);
}

const SwRim *
sw_cells_find (const SwCells *self, SwVec2 point)
{
  for (guint32 i = 0; i < self->n_rims; i++)
    if (self->rims[i].area > 0 && sw_outline_contains (&self->rims[i].outline, point))
      return &self->rims[i];
  return NULL;
}

const SwRim *
sw_cells_find_island (const SwCells *self, const SwRim *cell, SwVec2 point)
{
  for (const SwRim *rim = self->rims; rim < self->rims + self->n_rims && rim->area < 0; rim++)
    if (-rim->area < cell->area * (1 - SW_TOLERANCE_POINT) && sw_outline_contains (&rim->outline, point))
      return rim;
  return NULL;
}

SwOutline
sw_enclose (GArray *segments, SwArena *arena)
{
  SwCells cells = sw_cells_new ((const SwSegment *) (gpointer) segments->data, segments->len, arena);

  return cells.n_rims > 0 ? sw_outline_simplify (&cells.rims[0].outline, SW_TOLERANCE_LENGTH, arena)
                          : (SwOutline){ 0 };
}
