#include "find/views/sw-islands.h"

#include <stdlib.h>

#define FEWEST_SIDES_OF_CIRCLE 12
#define CIRCLE_ROUNDNESS 0.01 /* as a share of the radius */
#define RECTANGLE_FILL 0.97
#define MOST_SEGMENTS_WITHOUT_TREE 48

/* Edge e has the half-edges 2e, which runs with it from nodes[0], and 2e + 1. */
typedef struct
{
  SwSegment segment;
  guint32 nodes[2];
  guint32 mark;
  gboolean dropped;
} Edge;

typedef struct
{
  guint32 node, half;
  double angle;
} Spoke;

typedef struct
{
  double t;
  guint32 node;
} Stop;

typedef struct
{
  SwSurvey *survey;
  GArray *nodes, *edges, *found;
  const SwBoxTree *node_tree;
  guint32 *next, *face; /* for each half-edge */
} Graph;

static Edge *
get_edge (const Graph *self, guint32 index)
{
  return sw_array_at (self->edges, Edge, index);
}

static SwVec2
get_node (const Graph *self, guint32 index)
{
  return g_array_index (self->nodes, SwVec2, index);
}

static SwSegment
get_half (const Graph *self, guint32 half)
{
  const SwSegment *segment = &get_edge (self, half / 2)->segment;

  return half % 2 == 0 ? *segment : sw_segment_reverse (segment);
}

/* Ends that lie together become one node. An arc's end is taken first, as its circle fixes it best. */
static void
gather_nodes (Graph *self)
{
  guint32 n_ends = 2 * self->edges->len, n_joints = 0;
  double gaps = 0;
  g_autofree SwBox *boxes = g_new0 (SwBox, n_ends + 1);
  g_autoptr (SwArena) arena = sw_arena_new ();
  const SwBoxTree *tree;

  for (guint32 end = 0; end < n_ends; end++)
    {
      const SwSegment *segment = &get_edge (self, end / 2)->segment;
      SwVec2 point = end % 2 == 0 ? segment->start : segment->end;

      boxes[end] = sw_box_between (point, point);
    }
  tree = sw_box_tree_new (arena, boxes, n_ends);

  for (int arcs = 1; arcs >= 0; arcs--)
    for (guint32 end = 0; end < n_ends; end++)
      {
        Edge *edge = get_edge (self, end / 2);
        SwVec2 point = sw_vec3_xy (boxes[end].min);

        if (edge->nodes[end % 2] != SW_NONE || sw_segment_is_arc (&edge->segment) != arcs)
          continue;

        edge->nodes[end % 2] = self->nodes->len;
        sw_survey_find (self->survey, tree, boxes[end], SW_TOLERANCE_SHEET_GAP, self->found);
        for (guint32 k = 0; k < self->found->len; k++)
          {
            guint32 other = g_array_index (self->found, guint32, k);

            if (get_edge (self, other / 2)->nodes[other % 2] == SW_NONE)
              get_edge (self, other / 2)->nodes[other % 2] = self->nodes->len;
            if (self->found->len == 2 && other / 2 != end / 2)
              {
                gaps += sw_vec2_distance (point, sw_vec3_xy (boxes[other].min));
                n_joints++;
              }
          }
        g_array_append_val (self->nodes, point);
      }

  if (self->survey->noise == 0 && n_joints > 0)
    self->survey->noise = MIN (2 * gaps / n_joints, SW_TOLERANCE_SHEET_GAP / 3);
}

static int
compare_stops (gconstpointer first, gconstpointer second)
{
  const Stop *a = first, *b = second;

  return (a->t > b->t) - (a->t < b->t);
}

static void
list_stops (Graph *self, const Edge *edge, GArray *stops)
{
  g_array_set_size (stops, 0);
  sw_survey_find (self->survey, self->node_tree, self->survey->marks[edge->mark].box, SW_TOLERANCE_SHEET_GAP,
                  self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      Stop stop = { 0, g_array_index (self->found, guint32, k) };

      if (stop.node != edge->nodes[0] && stop.node != edge->nodes[1]
          && sw_segment_get_distance (&edge->segment, get_node (self, stop.node)) <= SW_TOLERANCE_SHEET_GAP)
        {
          stop.t = sw_segment_locate (&edge->segment, get_node (self, stop.node));
          if (stop.t > 0 && stop.t < 1)
            g_array_append_val (stops, stop);
        }
    }
  g_array_sort (stops, compare_stops);
  g_array_append_vals (stops, &(Stop){ 1, edge->nodes[1] }, 1);
}

/* Cuts every edge at the nodes that lie on it. */
static void
split_edges (Graph *self, SwArena *arena)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, self->nodes->len + 1);
  g_autoptr (GArray) whole = g_steal_pointer (&self->edges);
  g_autoptr (GArray) stops = sw_array_of (Stop);

  for (guint32 i = 0; i < self->nodes->len; i++)
    boxes[i] = sw_box_between (get_node (self, i), get_node (self, i));
  self->node_tree = sw_box_tree_new (arena, boxes, self->nodes->len);

  self->edges = g_array_sized_new (FALSE, FALSE, sizeof (Edge), whole->len);
  for (guint32 i = 0; i < whole->len && self->survey->error == NULL; i++)
    {
      const Edge *edge = sw_array_at (whole, Edge, i);
      Stop last = { 0, edge->nodes[0] };

      list_stops (self, edge, stops);
      sw_survey_spend (self->survey, 16 * (guint64) (stops->len - 1));
      for (guint32 k = 0; k < stops->len; k++)
        {
          Stop stop = g_array_index (stops, Stop, k);
          Edge piece = { edge->segment, { last.node, stop.node }, edge->mark, FALSE };

          piece.segment.start = get_node (self, last.node);
          piece.segment.end = get_node (self, stop.node);
          piece.segment.sweep *= stop.t - last.t;
          if (last.node != stop.node
              || (fabs (piece.segment.sweep) > G_PI && piece.segment.radius > SW_TOLERANCE_SHEET_GAP))
            g_array_append_val (self->edges, piece);
          last = stop;
        }
    }
}

static int
compare_edges (gconstpointer first, gconstpointer second)
{
  const Edge *a = first, *b = second;
  guint64 key_a = (guint64) MIN (a->nodes[0], a->nodes[1]) << 32 | MAX (a->nodes[0], a->nodes[1]);
  guint64 key_b = (guint64) MIN (b->nodes[0], b->nodes[1]) << 32 | MAX (b->nodes[0], b->nodes[1]);

  return (key_a > key_b) - (key_a < key_b);
}

static void
drop_overlaps (Graph *self)
{
  g_array_sort (self->edges, compare_edges);
  for (guint32 i = 0; i < self->edges->len; i++)
    for (guint32 k = i + 1;
         !get_edge (self, i)->dropped && k < self->edges->len
         && compare_edges (get_edge (self, i), get_edge (self, k)) == 0 && sw_survey_spend (self->survey, 1);
         k++)
      get_edge (self, k)->dropped |=
          sw_segment_get_distance (&get_edge (self, i)->segment,
                                   sw_segment_get_point (&get_edge (self, k)->segment, 0.5))
          <= 2 * SW_TOLERANCE_SHEET_GAP;
}

/* Joins each loose end to the nearest other one, if the gap is too small to have been meant. */
static void
bridge_gaps (Graph *self)
{
  g_autofree guint32 *degrees = g_new0 (guint32, self->nodes->len + 1);
  g_autofree guint32 *halves = g_new0 (guint32, self->nodes->len + 1);

  for (guint32 half = 0; half < 2 * self->edges->len; half++)
    if (!get_edge (self, half / 2)->dropped)
      {
        degrees[get_edge (self, half / 2)->nodes[half % 2]]++;
        halves[get_edge (self, half / 2)->nodes[half % 2]] = half;
      }

  for (guint32 node = 0; node < self->nodes->len; node++)
    {
      SwVec2 point = get_node (self, node);
      double nearest = SW_TOLERANCE_SHEET_BRIDGE;
      guint32 partner = SW_NONE;
      Edge *edge;

      if (degrees[node] != 1)
        continue;

      edge = get_edge (self, halves[node] / 2);
      nearest = MIN (nearest, sw_segment_get_length (&edge->segment) / 4);
      sw_survey_find (self->survey, self->node_tree, sw_box_between (point, point), nearest, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 other = g_array_index (self->found, guint32, k);

          if (other != node && degrees[other] == 1
              && sw_vec2_distance (point, get_node (self, other)) < nearest)
            {
              partner = other;
              nearest = sw_vec2_distance (point, get_node (self, other));
            }
        }
      if (partner == SW_NONE)
        continue;

      /* The edge that runs towards the gap is the one to stretch, so that neither is turned. */
      if (fabs (sw_vec2_dot (sw_segment_get_tangent (&edge->segment, halves[node] % 2),
                             sw_vec2_sub (get_node (self, partner), point)))
              < nearest * M_SQRT1_2
          && partner > node)
        continue;
      edge->nodes[halves[node] % 2] = partner;
      edge->segment = sw_segment_move_ends (&edge->segment, get_node (self, edge->nodes[0]),
                                            get_node (self, edge->nodes[1]));
      degrees[node] = 0;
      degrees[partner] = 2;
      self->survey->marks[edge->mark].bridged = MAX (self->survey->marks[edge->mark].bridged, nearest);
    }
}

static int
compare_spokes (const void *first, const void *second)
{
  const Spoke *a = first, *b = second;

  if (a->node != b->node)
    return a->node < b->node ? -1 : 1;
  return a->angle != b->angle ? (a->angle > b->angle) - (a->angle < b->angle) : a->half < b->half ? -1 : 1;
}

/* Edges that leave a node in one direction part further on, so each is taken a little way out. */
static void
sort_spokes (Graph *self, Spoke *spokes, guint32 count)
{
  double reach = INFINITY;

  for (guint32 i = 0; i < count; i++)
    reach = MIN (reach, sw_segment_get_length (&get_edge (self, spokes[i].half / 2)->segment) / 3);
  for (guint32 i = 0; i < count; i++)
    {
      SwSegment segment = get_half (self, spokes[i].half);
      double bend = segment.sweep * reach / MAX (sw_segment_get_length (&segment), SW_TOLERANCE_ZERO) / 2;

      spokes[i].angle = sw_angle_wrap (sw_vec2_angle (sw_segment_get_tangent (&segment, 0)) + bend);
    }
  qsort (spokes, count, sizeof *spokes, compare_spokes);
}

/* Each half-edge has its face on the left: at a node, it goes on by the next spoke clockwise. */
static void
trace_faces (Graph *self)
{
  guint32 n_halves = 2 * self->edges->len, count = 0;
  g_autofree Spoke *spokes = g_new0 (Spoke, n_halves + 1);

  for (guint32 half = 0; half < n_halves; half++)
    {
      self->face[half] = SW_NONE;
      if (!get_edge (self, half / 2)->dropped)
        spokes[count++] = (Spoke){ get_edge (self, half / 2)->nodes[half % 2], half, 0 };
    }
  qsort (spokes, count, sizeof *spokes, compare_spokes);

  for (guint32 first = 0, end; first < count; first = end)
    {
      for (end = first + 1; end < count && spokes[end].node == spokes[first].node; end++)
        continue;
      if (end - first > 2)
        sort_spokes (self, spokes + first, end - first);
      for (guint32 i = first; i < end; i++)
        self->next[spokes[i].half ^ 1] = spokes[i > first ? i - 1 : end - 1].half;
    }

  for (guint32 first = 0; first < n_halves; first++)
    for (guint32 half = first; !get_edge (self, half / 2)->dropped && self->face[half] == SW_NONE;
         half = self->next[half])
      self->face[half] = first;
}

/* An edge with the same face on both sides bounds nothing. */
static gboolean
drop_bridges (Graph *self)
{
  gboolean any = FALSE;

  for (guint32 i = 0; i < self->edges->len; i++)
    if (!get_edge (self, i)->dropped && self->face[2 * i] == self->face[2 * i + 1])
      any = get_edge (self, i)->dropped = TRUE;
  return any;
}

/* The face that begins at half-edge @first, or the same run backwards. */
static SwRing
make_ring (Graph *self, guint32 first, guint32 outer, gboolean backwards)
{
  guint32 count = 1, half = first, *marks;
  SwSegment *segments;
  SwRing ring;

  while ((half = self->next[half]) != first)
    count++;

  segments = sw_arena_new0 (self->survey->arena, SwSegment, count);
  marks = sw_arena_new0 (self->survey->arena, guint32, count);
  for (guint32 i = 0; i < count; i++, half = self->next[half])
    {
      guint32 at = backwards ? count - 1 - i : i;

      segments[at] = get_half (self, half ^ backwards);
      segments[at].open = self->face[half ^ 1] == outer;
      marks[at] = get_edge (self, half / 2)->mark;
      self->survey->marks[marks[at]].in_ring = TRUE;
    }

  ring = (SwRing){ .outline = { segments, count }, .marks = marks };
  ring.area = sw_outline_get_area (&ring.outline);
  ring.box = sw_outline_get_flat_box (&ring.outline);
  if (count > MOST_SEGMENTS_WITHOUT_TREE)
    {
      g_autofree SwBox *boxes = g_new0 (SwBox, count);

      for (guint32 i = 0; i < count; i++)
        boxes[i] = sw_segment_get_flat_box (&segments[i]);
      ring.tree = sw_box_tree_new (self->survey->arena, boxes, count);
    }
  return ring;
}

static double
get_face_area (Graph *self, guint32 first, GArray *segments)
{
  guint32 half = first;

  g_array_set_size (segments, 0);
  do
    {
      SwSegment segment = get_half (self, half);
      g_array_append_val (segments, segment);
    }
  while ((half = self->next[half]) != first);
  return sw_outline_get_area (&(SwOutline){ sw_array_at (segments, SwSegment, 0), segments->len });
}

static int
compare_rings (const void *first, const void *second)
{
  const SwRing *a = first, *b = second;

  return a->area != b->area ? (a->area > b->area) - (a->area < b->area)
                            : (a->marks[0] < b->marks[0]) - (a->marks[0] > b->marks[0]);
}

/* Replaces the contents of @faces with all that hang together with @first. */
static void
list_linked_faces (Graph *self, guint32 first, guint8 *seen, GArray *faces)
{
  g_array_set_size (faces, 0);
  g_array_append_val (faces, first);
  seen[first] = TRUE;
  for (guint32 i = 0; i < faces->len; i++)
    {
      guint32 face = g_array_index (faces, guint32, i), half = face;

      do
        if (!seen[self->face[half ^ 1]])
          {
            seen[self->face[half ^ 1]] = TRUE;
            g_array_append_val (faces, self->face[half ^ 1]);
          }
      while ((half = self->next[half]) != face);
    }
}

static void
collect_islands (Graph *self, GArray *islands)
{
  g_autofree guint8 *seen = g_new0 (guint8, 2 * self->edges->len + 1);
  g_autoptr (GArray) faces = sw_array_of (guint32);
  g_autoptr (GArray) segments = sw_array_of (SwSegment);

  for (guint32 first = 0; first < 2 * self->edges->len && sw_survey_spend (self->survey, 1); first++)
    {
      SwIsland island = { 0 };
      guint32 outer = SW_NONE;
      double least = -SW_TOLERANCE_SHEET_GAP * SW_TOLERANCE_SHEET_GAP;
      SwRing *rings;

      if (self->face[first] != first || seen[first])
        continue;

      /* The way round the outside runs clockwise. */
      list_linked_faces (self, first, seen, faces);
      for (guint32 i = 0; i < faces->len; i++)
        {
          double area = get_face_area (self, g_array_index (faces, guint32, i), segments);

          outer = area < least ? g_array_index (faces, guint32, i) : outer;
          least = MIN (least, area);
        }
      if (outer == SW_NONE)
        continue;

      island.outer = make_ring (self, outer, SW_NONE - 1, TRUE);
      island.faces = rings = sw_arena_new0 (self->survey->arena, SwRing, faces->len - 1);
      for (guint32 i = 0; i < faces->len; i++)
        if (g_array_index (faces, guint32, i) != outer)
          {
            rings[island.n_faces] = make_ring (self, g_array_index (faces, guint32, i), outer, FALSE);
            island.n_faces += rings[island.n_faces].area > 0;
          }
      qsort (rings, island.n_faces, sizeof *rings, compare_rings);
      g_array_append_val (islands, island);
    }
}

static int
compare_islands (gconstpointer first, gconstpointer second)
{
  return compare_rings (&((const SwIsland *) second)->outer, &((const SwIsland *) first)->outer);
}

void
sw_sort_islands (GArray *islands)
{
  g_array_sort (islands, compare_islands);
}

GArray *
sw_find_islands (SwSurvey *survey, GArray *marks)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) nodes = sw_array_of (SwVec2);
  g_autoptr (GArray) found = sw_array_of (guint32);
  Graph self = { survey, nodes, g_array_sized_new (FALSE, FALSE, sizeof (Edge), marks->len), found, NULL,
                 NULL,   NULL };
  GArray *islands = sw_array_of (SwIsland);

  for (guint32 i = 0; i < marks->len; i++)
    {
      guint32 mark = g_array_index (marks, guint32, i);
      Edge edge = { survey->marks[mark].segment, { SW_NONE, SW_NONE }, mark, FALSE };

      g_array_append_val (self.edges, edge);
    }

  gather_nodes (&self);
  split_edges (&self, arena);
  drop_overlaps (&self);
  bridge_gaps (&self);

  self.next = sw_arena_new0 (arena, guint32, 2 * self.edges->len);
  self.face = sw_arena_new0 (arena, guint32, 2 * self.edges->len);
  trace_faces (&self);
  if (drop_bridges (&self))
    trace_faces (&self);
  collect_islands (&self, islands);

  g_array_unref (self.edges);
  sw_sort_islands (islands);
  return islands;
}

static gboolean
keeps_to_circle (const SwOutline *outline, SwVec2 centre, double radius, double slack)
{
  for (const SwSegment *segment = outline->segments; segment < outline->segments + outline->n_segments;
       segment++)
    if (fabs (sw_vec2_distance (segment->start, centre) - radius) > slack
        || (sw_segment_is_arc (segment)
                ? fabs (sw_vec2_distance (sw_segment_get_point (segment, 0.5), centre) - radius) > slack
                : sw_segment_get_length (segment) > SW_TURN * radius / FEWEST_SIDES_OF_CIRCLE))
      return FALSE;
  return TRUE;
}

gboolean
sw_ring_is_circle (const SwRing *self, SwSegment *circle)
{
  const SwOutline *outline = &self->outline;
  const SwSegment *first = outline->segments;
  SwVec2 centre = first->centre;
  double radius = first->radius, length = 0;

  if (!sw_segment_is_arc (first) || first->fitted
      || !keeps_to_circle (outline, centre, radius, SW_TOLERANCE_SHEET_GAP))
    {
      /* The centre of gravity of the line, and the mean distance of its corners from that. */
      centre = sw_vec2 (0, 0);
      radius = 0;
      for (guint32 i = 0; i < outline->n_segments; i++)
        {
          for (int k = 0; k < 4; k++)
            centre = sw_vec2_step (centre, sw_segment_get_point (&first[i], (k + 0.5) / 4),
                                   sw_segment_get_length (&first[i]) / 4);
          length += sw_segment_get_length (&first[i]);
        }
      centre = sw_segment_is_arc (first) ? sw_vec3_xy (sw_box_get_centre (&self->box))
                                         : sw_vec2_scale (centre, 1 / length);
      for (guint32 i = 0; i < outline->n_segments; i++)
        radius += sw_vec2_distance (first[i].start, centre) / outline->n_segments;
      if (!keeps_to_circle (
              outline, centre, radius,
              CLAMP (CIRCLE_ROUNDNESS * radius, SW_TOLERANCE_LENGTH, 4 * SW_TOLERANCE_SHEET_GAP)))
        return FALSE;
    }

  *circle = sw_segment_arc (centre, radius, 0, SW_TURN);
  return TRUE;
}

gboolean
sw_ring_contains (const SwRing *self, SwSurvey *survey, SwVec2 point)
{
  g_autoptr (GArray) near = NULL;
  gboolean inside = FALSE;

  if (!sw_box_holds (&self->box, sw_vec3 (point.x, point.y, 0), 0) || !sw_survey_spend (survey, 4))
    return FALSE;
  if (self->tree == NULL)
    return sw_outline_contains (&self->outline, point);

  near = sw_array_of (guint32);
  sw_survey_find (survey, self->tree, sw_box_between (point, sw_vec2 (self->box.max.x, point.y)),
                  SW_TOLERANCE_SHEET_GAP, near);
  for (guint32 i = 0; i < near->len; i++)
    inside ^= sw_outline_flips_inside (&self->outline, g_array_index (near, guint32, i), point);
  return inside;
}

gboolean
sw_ring_is_rectangle (const SwRing *self)
{
  return self->area >= RECTANGLE_FILL * sw_box_get_area (&self->box);
}

SwVec2
sw_ring_get_inner_point (const SwRing *self)
{
  const SwSegment *longest = self->outline.segments;

  for (guint32 i = 1; i < self->outline.n_segments; i++)
    if (sw_segment_get_length (&self->outline.segments[i]) > sw_segment_get_length (longest))
      longest = &self->outline.segments[i];
  return sw_vec2_step (sw_segment_get_point (longest, 0.5),
                       sw_vec2_left (sw_segment_get_tangent (longest, 0.5)), 2 * SW_TOLERANCE_SHEET_GAP);
}
