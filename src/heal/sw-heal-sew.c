/* Sewing goes in rounds of rising tolerance, each on the edges that are still free, so that a wide gap in
 * one place does not blur fine detail in another. A round welds vertices, pairs edges that run between the
 * same two, then cuts the rest wherever a vertex lies on them and pairs again. */
#include "base/sw-index.h"
#include "geometry/sw-box-tree.h"
#include "heal/sw-heal-steps.h"

enum
{
  WIDENING = 8,    /* from one round's tolerance to the next */
  CELL_WIDTH = 16, /* in tolerances */
  LONGEST_SEARCH = 256,
};

typedef enum
{
  SEAM_KEPT,
  SEAM_FREE,
  SEAM_JOINED, /* it has become edge @other */
  SEAM_SPLIT,  /* into @n_pieces edges, from @other on */
  SEAM_DROPPED,
} SeamState;

/* An edge, and what has become of it. */
typedef struct
{
  SwArc arc;
  guint32 start, end;
  SeamState state;
  guint32 other, n_pieces;
  gboolean opposed; /* to the edge that it has become */
  guint32 built;    /* its index in the result */
  guint32 next;     /* in its bucket */
} Seam;

typedef struct
{
  SwHealer *healer;
  const SwSolid *solid;
  GArray *seams;
  GArray *unpaired; /* guint32, in the order of the faces */
  guint32 *welded_to;
  GArray *corners; /* guint32, the vertices of the free edges */
  SwVec3 origin;
  double tolerance, widest_gap;
} Sewing;

static inline Seam *
get_seam (const Sewing *self, guint32 index)
{
  return &g_array_index (self->seams, Seam, index);
}

static guint32 *
new_buckets (guint32 n_items, guint32 *mask)
{
  *mask = (2u << g_bit_storage (n_items)) - 1;
  return sw_new_nones (*mask + 1);
}

static inline guint32
scatter (guint32 a, guint32 b, guint32 c)
{
  guint32 mixed = a * 0x9e3779b1u + b * 0x85ebca77u + c * 0xc2b2ae3du;

  return mixed ^ mixed >> 15;
}

/* Welding */

typedef struct
{
  guint32 *buckets, mask;
  guint32 *next; /* for each vertex that is in a bucket */
} Grid;

/* Cells are shifted, so that round coordinates do not fall on their walls. */
static inline guint32
get_cell (const Sewing *self, double offset)
{
  return (guint32) (gint64) (offset / (CELL_WIDTH * self->tolerance) + 1.37);
}

/* Joins @vertex to the nearest within the tolerance, or else puts it in the grid. */
static void
weld_vertex (Sewing *self, Grid *grid, guint32 vertex)
{
  const SwVec3 *points = self->solid->vertices;
  SwVec3 at = sw_vec3_sub (points[vertex], self->origin);
  double reach = self->tolerance, least = reach;
  guint32 *bucket;

  for (guint32 x = get_cell (self, at.x - reach); x <= get_cell (self, at.x + reach); x++)
    for (guint32 y = get_cell (self, at.y - reach); y <= get_cell (self, at.y + reach); y++)
      for (guint32 z = get_cell (self, at.z - reach); z <= get_cell (self, at.z + reach); z++)
        for (guint32 other = grid->buckets[scatter (x, y, z) & grid->mask]; other != SW_NONE;
             other = grid->next[other])
          if (sw_vec3_distance (points[other], points[vertex]) <= least)
            {
              least = sw_vec3_distance (points[other], points[vertex]);
              self->welded_to[vertex] = other;
            }

  if (self->welded_to[vertex] != vertex)
    {
      self->widest_gap = MAX (self->widest_gap, least);
      return;
    }
  bucket = &grid->buckets[scatter (get_cell (self, at.x), get_cell (self, at.y), get_cell (self, at.z))
                          & grid->mask];
  grid->next[vertex] = *bucket;
  *bucket = vertex;
}

static void
list_corners (Sewing *self)
{
  g_autofree guint8 *listed = g_new0 (guint8, self->solid->n_vertices);
  guint32 count = 0;

  g_array_set_size (self->corners, 2 * self->unpaired->len);
  for (guint32 i = 0; i < 2 * self->unpaired->len; i++)
    {
      const Seam *seam = get_seam (self, g_array_index (self->unpaired, guint32, i / 2));
      guint32 vertex = sw_find_root (self->welded_to, i % 2 ? seam->end : seam->start);

      if (!listed[vertex])
        g_array_index (self->corners, guint32, count++) = vertex;
      listed[vertex] = TRUE;
    }
  g_array_set_size (self->corners, count);
}

static void
weld_vertices (Sewing *self)
{
  Grid grid;
  g_autofree guint32 *next = grid.next = g_new (guint32, self->solid->n_vertices);
  g_autofree guint32 *buckets = NULL;

  list_corners (self);
  buckets = new_buckets (self->corners->len, &grid.mask);
  grid.buckets = buckets;
  for (guint32 i = 0; i < self->corners->len && sw_healer_poll (self->healer); i++)
    weld_vertex (self, &grid, g_array_index (self->corners, guint32, i));
}

/* Pairing */

static SwVec3
get_point (const Seam *seam, double share)
{
  return sw_curve_get_point (seam->arc.curve, sw_range_lerp (seam->arc.range, share));
}

/* The distance from @point to the edge, which is infinite past its ends; @t gets the parameter. */
static double
measure_to (const Seam *seam, SwVec3 point, double *t)
{
  const SwArc *arc = &seam->arc;
  double period;

  *t = sw_curve_project (arc->curve, point);
  if (!sw_range_holds (arc->range, *t) && (period = sw_curve_get_period (arc->curve)) > 0)
    *t = sw_range_wrap ((SwRange){ arc->range.from, arc->range.from + period }, *t);
  return sw_range_holds (arc->range, *t) ? sw_vec3_distance (sw_curve_get_point (arc->curve, *t), point)
                                         : INFINITY;
}

static gboolean
is_degenerate (const Sewing *self, const Seam *seam)
{
  SwVec3 vertex = self->solid->vertices[seam->start];

  return seam->start == seam->end
         && (seam->arc.curve->kind == SW_CURVE_LINE
             || (sw_vec3_distance (get_point (seam, 0.35), vertex) <= 2 * self->tolerance
                 && sw_vec3_distance (get_point (seam, 0.7), vertex) <= 2 * self->tolerance));
}

/* Whether two edges between the same vertices take the same way. */
static gboolean
run_together (Sewing *self, const Seam *a, const Seam *b, gboolean *opposed)
{
  gboolean closed = a->start == a->end;

  *opposed = a->start != b->start;
  if (a->arc.curve->kind == SW_CURVE_LINE && b->arc.curve->kind == SW_CURVE_LINE)
    return TRUE;

  /* It is cheaper to project on the plainer curve. */
  if (a->arc.curve->kind < b->arc.curve->kind)
    return run_together (self, b, a, opposed);

  for (int i = 1; i <= 2; i++)
    {
      SwVec3 tangent,
          point = sw_curve_evaluate (a->arc.curve, sw_range_lerp (a->arc.range, i / 3.0), &tangent);
      double t, gap = sw_vec3_distance (point, get_point (b, (*opposed ? 3 - i : i) / 3.0));

      if (gap > self->tolerance || closed)
        gap = measure_to (b, point, &t);
      if (gap > self->tolerance)
        return FALSE;
      if (closed)
        *opposed = sw_vec3_dot (tangent, sw_curve_get_derivative (b->arc.curve, t)) < 0;
      if (i == 2 || a->arc.curve->kind == SW_CURVE_CIRCLE)
        {
          self->widest_gap = MAX (self->widest_gap, gap);
          break;
        }
    }
  return TRUE;
}

/* Looks among the edges that wait in @link's bucket, the latest first: where bodies touch and more than two
 * faces meet, those that are nearest in the file belong together. The plainer curve is kept. */
static gboolean
join_to_partner (Sewing *self, guint32 index, guint32 *link)
{
  Seam *seam = get_seam (self, index);

  for (int tried = 0; *link != SW_NONE && tried < LONGEST_SEARCH;
       tried++, link = &get_seam (self, *link)->next)
    {
      guint32 other_index = *link;
      Seam *other = get_seam (self, other_index);
      gboolean opposed, plainer = seam->arc.curve->kind < other->arc.curve->kind;
      Seam *kept = plainer ? seam : other, *joined = plainer ? other : seam;

      if (MIN (other->start, other->end) != MIN (seam->start, seam->end)
          || MAX (other->start, other->end) != MAX (seam->start, seam->end)
          || !run_together (self, seam, other, &opposed))
        continue;

      *link = other->next;
      kept->state = SEAM_KEPT;
      joined->state = SEAM_JOINED;
      joined->other = plainer ? index : other_index;
      joined->opposed = opposed;
      return TRUE;
    }
  return FALSE;
}

static void
pair_edges (Sewing *self)
{
  guint32 mask, n_left = 0, *list = (guint32 *) self->unpaired->data;
  g_autofree guint32 *buckets = new_buckets (self->unpaired->len, &mask);

  for (guint32 i = 0; i < self->unpaired->len && sw_healer_poll (self->healer); i++)
    {
      Seam *seam = get_seam (self, list[i]);
      guint32 *bucket;

      seam->start = sw_find_root (self->welded_to, seam->start);
      seam->end = sw_find_root (self->welded_to, seam->end);
      bucket = &buckets[scatter (MIN (seam->start, seam->end), MAX (seam->start, seam->end), 0) & mask];
      if (is_degenerate (self, seam))
        seam->state = SEAM_DROPPED;
      else if (!join_to_partner (self, list[i], bucket))
        {
          seam->next = *bucket;
          *bucket = list[i];
        }
    }

  for (guint32 i = 0; i < self->unpaired->len; i++)
    if (get_seam (self, list[i])->state == SEAM_FREE)
      list[n_left++] = list[i];
  g_array_set_size (self->unpaired, n_left);
}

/* Splitting */

typedef struct
{
  double t;
  guint32 vertex;
} Stop;

static int
compare_stops (gconstpointer a, gconstpointer b)
{
  const Stop *first = a, *second = b;

  return (first->t > second->t) - (first->t < second->t);
}

static void
find_stops (const Sewing *self, const Seam *seam, const SwBoxTree *tree, GArray *found, GArray *stops)
{
  const SwArc *arc = &seam->arc;

  if (arc->curve->kind == SW_CURVE_LINE)
    sw_box_tree_find_along (tree, get_point (seam, 0), arc->curve->frame.z, arc->range.to - arc->range.from,
                            self->tolerance, found);
  else
    {
      SwBox box = sw_arc_get_box (arc, &SW_FRAME_WORLD);

      sw_box_tree_find (tree, &box, self->tolerance, found);
    }

  g_array_set_size (stops, 0);
  for (guint32 i = 0; i < found->len && sw_healer_poll (self->healer); i++)
    {
      Stop stop = { 0, g_array_index (self->corners, guint32, g_array_index (found, guint32, i)) };

      if (stop.vertex != seam->start && stop.vertex != seam->end
          && measure_to (seam, self->solid->vertices[stop.vertex], &stop.t) <= self->tolerance
          && stop.t > arc->range.from && stop.t < arc->range.to)
        g_array_append_val (stops, stop);
    }
  g_array_sort (stops, compare_stops);
}

static void
split_edge (Sewing *self, guint32 index, GArray *stops, GArray *unpaired)
{
  Seam piece = *get_seam (self, index);
  guint32 first = self->seams->len;

  g_array_append_vals (stops, &(Stop){ piece.arc.range.to, piece.end }, 1);
  for (guint32 i = 0; i < stops->len; i++)
    {
      Stop stop = g_array_index (stops, Stop, i);

      if (stop.t <= piece.arc.range.from)
        continue;
      piece.arc.range.to = stop.t;
      piece.end = stop.vertex;
      g_array_append_val (unpaired, self->seams->len);
      g_array_append_val (self->seams, piece);
      piece.arc.range.from = stop.t;
      piece.start = stop.vertex;
    }
  *get_seam (self, index) =
      (Seam){ .state = SEAM_SPLIT, .other = first, .n_pieces = self->seams->len - first };
}

/* This also serves two closed edges that start at different points: each is cut at the other's. */
static void
split_edges (Sewing *self)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) before = g_array_copy (self->unpaired);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  /* Edges that all overlap one another would be cut into the square of their number. */
  gsize most_seams = 8 * (gsize) self->solid->n_edges + LONGEST_SEARCH;
  const SwBoxTree *tree;
  SwBox *boxes;

  list_corners (self);
  boxes = sw_arena_new0 (arena, SwBox, self->corners->len);
  for (guint32 i = 0; i < self->corners->len; i++)
    boxes[i].min = boxes[i].max = self->solid->vertices[g_array_index (self->corners, guint32, i)];
  tree = sw_box_tree_new (arena, boxes, self->corners->len);

  g_array_set_size (self->unpaired, 0);
  for (guint32 i = 0; i < before->len && sw_healer_poll (self->healer); i++)
    {
      guint32 index = g_array_index (before, guint32, i);

      g_array_set_size (stops, 0);
      if (self->seams->len < most_seams)
        find_stops (self, get_seam (self, index), tree, found, stops);
      if (stops->len > 0)
        split_edge (self, index, stops, self->unpaired);
      else
        g_array_append_val (self->unpaired, index);
    }
}

/* Building */

typedef struct
{
  Sewing *sewing;
  SwSolidBuilder *builder;
  guint32 *built_vertices;
  GArray *coedges;    /* of the face in hand, by seam; SW_NONE ends a loop */
  guint32 *last_face; /* for each seam */
  guint32 n_unpaired; /* coedges of the face in hand whose edges it does not use twice */
} Result;

static guint32
build_vertex (Result *self, guint32 vertex)
{
  vertex = sw_find_root (self->sewing->welded_to, vertex);
  if (self->built_vertices[vertex] == SW_NONE)
    self->built_vertices[vertex] =
        sw_solid_builder_add_vertex (self->builder, self->sewing->solid->vertices[vertex]);
  return self->built_vertices[vertex];
}

static void
list_coedge (Result *self, guint32 face, guint32 index, gboolean reversed)
{
  Seam *seam = get_seam (self->sewing, index);
  guint32 start, end;

  if (seam->state == SEAM_JOINED)
    list_coedge (self, face, seam->other, reversed != seam->opposed);
  for (guint32 i = 0; seam->state == SEAM_SPLIT && i < seam->n_pieces; i++)
    list_coedge (self, face, seam->other + (reversed ? seam->n_pieces - 1 - i : i), reversed);
  if (seam->state > SEAM_FREE)
    return;

  /* A later round may have welded the two ends of a short edge that an earlier one had sewn. */
  start = sw_find_root (self->sewing->welded_to, seam->start);
  end = sw_find_root (self->sewing->welded_to, seam->end);
  if (start == end && seam->start != seam->end
      && is_degenerate (self->sewing, &(Seam){ .arc = seam->arc, .start = start, .end = end }))
    return;

  self->n_unpaired += self->last_face[index] == face ? -1 : 1;
  self->last_face[index] = face;
  g_array_append_vals (self->coedges, &(SwCoedge){ index, reversed }, 1);
}

static gboolean
can_close_on_itself (const SwSurface *surface)
{
  SwVec2 period = sw_surface_get_domain (surface).period;

  return surface->kind > SW_SURFACE_CONE && (period.x > 0 || period.y > 0);
}

/* A sliver that is sewn only to itself, or has lost all its edges, is left out. */
static void
build_face (Result *self, guint32 index)
{
  const SwSolid *solid = self->sewing->solid;
  const SwFace *face = &solid->faces[index];
  const SwLoop *loop = &solid->loops[face->loops.first];
  gboolean empty = TRUE;

  g_array_set_size (self->coedges, 0);
  self->n_unpaired = 0;
  for (guint32 i = 0; i < face->loops.count; i++)
    {
      for (guint32 k = loop[i].coedges.first; k < loop[i].coedges.first + loop[i].coedges.count; k++)
        list_coedge (self, index, solid->coedges[k].edge, solid->coedges[k].reversed);
      g_array_append_vals (self->coedges, &(SwCoedge){ SW_NONE, FALSE }, 1);
    }
  if (self->n_unpaired == 0 && face->loops.count > 0 && !can_close_on_itself (face->surface))
    return;

  for (guint32 i = 0; i < self->coedges->len; i++)
    {
      SwCoedge coedge = g_array_index (self->coedges, SwCoedge, i);
      Seam *seam = coedge.edge != SW_NONE ? get_seam (self->sewing, coedge.edge) : NULL;

      if (seam != NULL && seam->built == SW_NONE)
        {
          guint32 start = build_vertex (self, seam->start);

          seam->built =
              sw_solid_builder_add_edge (self->builder, seam->arc, start, build_vertex (self, seam->end));
        }
      if (seam != NULL)
        sw_solid_builder_add_coedge (self->builder, seam->built, coedge.reversed);
      else if (!empty)
        sw_solid_builder_end_loop (self->builder, FALSE);
      else if (face->surface->kind > SW_SURFACE_CYLINDER)
        sw_solid_builder_add_vertex_loop (self->builder,
                                          build_vertex (self, loop->coedges.count > 0 ? sw_coedge_get_start (
                                                                  solid, solid->coedges[loop->coedges.first])
                                                                                      : loop->vertex));
      empty = seam == NULL;
      loop += seam == NULL;
    }
  sw_solid_builder_end_face (self->builder, face->surface, face->reversed, face->source_id);
}

static const SwSolid *
build (Sewing *self)
{
  const SwSolid *solid = self->solid;
  g_autoptr (SwSolidBuilder) builder = sw_solid_builder_new ();
  g_autoptr (GArray) coedges = g_array_new (FALSE, FALSE, sizeof (SwCoedge));
  g_autofree guint32 *vertices = sw_new_nones (solid->n_vertices);
  g_autofree guint32 *last_face = sw_new_nones (self->seams->len);
  Result result = { self, builder, vertices, coedges, last_face, 0 };

  for (guint32 i = 0; i < solid->n_faces && sw_healer_poll (self->healer); i++)
    build_face (&result, i);
  return sw_solid_builder_finish (builder, MAX (solid->tolerance, self->widest_gap), self->healer->arena);
}

/* Returns the diagonal of the edges' bounds, roughly. */
static double
list_seams (Sewing *self)
{
  const SwSolid *solid = self->solid;
  g_autofree guint8 *doubled = g_new0 (guint8, solid->n_faces);
  SwBox box = SW_BOX_EMPTY;

  if (solid->faceted)
    sw_heal_find_doubles (solid, doubled);
  g_array_set_size (self->seams, solid->n_edges);
  for (guint32 i = 0; i < solid->n_edges; i++)
    {
      const SwEdge *edge = &solid->edges[i];
      gboolean is_free = sw_edge_is_free (edge);

      *get_seam (self, i) =
          (Seam){ edge->arc, edge->start, edge->end, is_free ? SEAM_FREE : SEAM_KEPT, .built = SW_NONE };
      if (is_free && doubled[MIN (edge->faces[0], edge->faces[1])])
        get_seam (self, i)->state = SEAM_DROPPED;
      else if (is_free)
        g_array_append_val (self->unpaired, i);
      if (sw_vec3_distance (solid->vertices[edge->start], solid->vertices[edge->end]) <= SW_TOLERANCE_SEW)
        sw_box_add_point (&box, get_point (get_seam (self, i), 0.5));
    }
  for (guint32 i = 0; i < solid->n_vertices; i++)
    {
      self->welded_to[i] = i;
      sw_box_add_point (&box, solid->vertices[i]);
    }
  self->origin = box.min;
  return sw_box_is_empty (&box) ? 0 : sw_vec3_length (sw_box_get_size (&box));
}

const SwSolid *
sw_heal_sew (SwHealer *healer, const SwSolid *solid, double *widest_gap)
{
  g_autoptr (GArray) seams = g_array_new (FALSE, FALSE, sizeof (Seam));
  g_autoptr (GArray) unpaired = g_array_sized_new (FALSE, FALSE, sizeof (guint32), solid->n_edges);
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree guint32 *welded_to = g_new (guint32, solid->n_vertices);
  Sewing self = { healer, solid, seams, unpaired, welded_to, corners, .tolerance = 0 };
  double size = list_seams (&self);
  double widest = MAX (MIN (SW_TOLERANCE_SEW_LAST_SHARE * size, SW_TOLERANCE_SEW),
                       MIN (SW_TOLERANCE_SEW_FILE_SHARE * size, 2 * solid->tolerance));
  double next =
      fmax (fmin (SW_TOLERANCE_SEW_FIRST_SHARE * size, SW_TOLERANCE_LENGTH), SW_TOLERANCE_SOLVE * size);

  while (unpaired->len > 0 && self.tolerance < widest && size > SW_TOLERANCE_POINT && healer->error == NULL)
    {
      self.tolerance = MIN (next, widest);
      next *= WIDENING;
      weld_vertices (&self);
      pair_edges (&self);
      if (unpaired->len == 0)
        break;
      split_edges (&self);
      pair_edges (&self);
    }

  *widest_gap = self.widest_gap;
  return healer->error == NULL ? build (&self) : solid;
}
