/* Making the gauge: probes across each node, and a lattice whose columns are rays through the solid. */
#include "find/faces/sw-finder.h"

#include "find/graph/sw-section.h"

#define LEAST_PROBES 4
/* Of the room that there is; off the middle, where other faces tend to lie. */
#define PROBE_INSET 0.487
/* A node as large as the part gets this many more. */
#define MORE_PROBES 16
/* How far off a free-form node's edge its tangent plane stands in for it. */
#define LONGEST_FREEFORM_STEP 0.15
/* A round that turns further is the end of a slot or of a lug. */
#define MOST_BLEND_TURN sw_radians (140)

/* The lattice's columns run along the z of @frame, from its xy plane, which lies before the stock. They stand
 * in rows along its x. */
typedef struct
{
  SwFrame frame;
  int along;
  SwVec3 steps;   /* between points, in the frame */
  guint8 *flips;  /* for each point: an odd number of faces lie between it and the one before */
  guint8 *doubts; /* for the first point of each column: 1 after an odd number of faces, 2 near a thread */
} Columns;

/* Probes */

static double
get_distance_from_chord (SwVec3 point, SwVec3 from, SwVec3 to)
{
  SwVec3 run = sw_vec3_sub (to, from);
  double share =
      sw_vec3_dot (sw_vec3_sub (point, from), run) / MAX (sw_vec3_dot (run, run), SW_TOLERANCE_ZERO);

  return sw_vec3_distance (point, sw_vec3_step (from, run, CLAMP (share, 0, 1)));
}

/* Rough for a spline. */
static double
get_distance_from_link (SwVec3 point, const SwLink *link)
{
  const SwCurve *curve = link->arc->curve;
  SwVec3 nearest, centre = sw_vec3_lerp (link->start, link->end, 0.5);

  if (curve->kind == SW_CURVE_LINE)
    return get_distance_from_chord (point, link->start, link->end);
  if (curve->kind != SW_CURVE_CIRCLE)
    return fmin (get_distance_from_chord (point, link->start, link->middle),
                 get_distance_from_chord (point, link->middle, link->end))
           * 0.6;
  nearest =
      sw_vec3_step (curve->frame.origin,
                    sw_vec3_unit (sw_vec3_reject (sw_vec3_sub (point, curve->frame.origin), curve->frame.z)),
                    curve->radius);
  if (sw_vec3_dot (sw_vec3_sub (nearest, centre), sw_vec3_sub (link->middle, centre)) >= 0)
    return sw_vec3_distance (point, nearest);
  return fmin (sw_vec3_distance (point, link->start), sw_vec3_distance (point, link->end));
}

/* How far a step from @point, on @link, stays within the node. */
static double
measure_room (const SwNode *node, const SwLink *link, SwVec3 point)
{
  const SwCurve *curve = link->arc->curve;
  double room = curve->kind == SW_CURVE_LINE     ? INFINITY
                : curve->kind == SW_CURVE_CIRCLE ? curve->radius
                                                 : link->length / 4;

  if (node->kind == SW_SURFACE_TORUS)
    room = MIN (room, node->surface->minor_radius);
  else if (!sw_node_is_flat (node))
    room = fmin (room, sw_node_is_freeform (node) ? 2 * LONGEST_FREEFORM_STEP
                                                  : sw_node_get_radius_at (node, point));
  SW_FOR_EACH_LINK (other, node)
    {
      double within = room + other->length;
      SwVec3 apart = sw_vec3_sub (other->middle, point);

      if (other != link && sw_vec3_dot (apart, apart) < within * within)
        room = fmin (room, get_distance_from_link (point, other));
    }
  return isfinite (room) ? room : 0;
}

/* Appends the points in the metal and in the air, a little way into @node from @t along @link. Returns that
 * way. */
static double
add_probe (const SwFinder *self, const SwNode *node, const SwLink *link, double t, GArray *points)
{
  SwVec3 point = link->middle, tangent = link->tangent, normal = link->normal, pair[2];
  double step, offset;

  if (!sw_node_is_freeform (node))
    {
      point = sw_curve_evaluate (link->arc->curve, sw_range_lerp (link->arc->range, t), &tangent);
      tangent = sw_vec3_scale (sw_vec3_unit (tangent), link->reversed ? -1 : 1);
      sw_node_project (node, point, &normal);
    }
  step = PROBE_INSET * measure_room (node, link, point);
  offset = CLAMP (step / 2, SW_TOLERANCE_PROBE / 4, SW_TOLERANCE_PROBE);
  point = sw_vec3_step (point, sw_vec3_cross (normal, tangent), step);
  if (!sw_node_is_freeform (node))
    point = sw_node_project (node, point, &normal);
  pair[0] = sw_frame_to_world (&self->to_stock, sw_vec3_step (point, normal, -offset));
  pair[1] = sw_frame_to_world (&self->to_stock, sw_vec3_step (point, normal, offset));
  g_array_append_vals (points, pair, 2);
  return step;
}

static gboolean
is_small_blend (const SwFinder *self, const SwNode *node)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  if (blend->kind == SW_BLEND_FILLET && node->kind == SW_SURFACE_CYLINDER && blend->sides[1] != NULL
      && sw_vec3_angle_to (blend->sides[0]->normal, blend->sides[1]->normal) > MOST_BLEND_TURN)
    return FALSE;
  /* No swept or turned piece has the shape of a blend that curves both ways. */
  return blend->kind != SW_BLEND_NONE
         && (node->kind > SW_SURFACE_CONE
             || (node->kind == SW_SURFACE_CONE && node->n_links > 2 && node->links->next != node->links)
             || (blend->kind == SW_BLEND_CHAMFER ? blend->edge.size / sin (blend->edge.angle) / G_SQRT2
                                                 : blend->edge.radius)
                    <= SW_TOLERANCE_PROOF_BLEND + SW_TOLERANCE_LENGTH);
}

/* The probes are spread evenly along the node's edges. */
static void
add_probes (const SwFinder *self, const SwNode *node, GArray *points, GArray *flags)
{
  gboolean slight = is_small_blend (self, node) || self->helices[node->index] != NULL;
  double share =
      sw_vec3_distance (node->box.min, node->box.max) / MAX (self->graph->size, SW_TOLERANCE_POINT);
  guint32 count =
      slight ? LEAST_PROBES / 2 : LEAST_PROBES + (guint32) fmin (MORE_PROBES * share * share, MORE_PROBES);
  double perimeter = 0, passed = 0, widest = 0;
  guint32 first = flags->len, n_placed = 0;

  SW_FOR_EACH_LINK (link, node)
    perimeter += link->length;
  SW_FOR_EACH_LINK (link, node)
    {
      for (; n_placed < count && (n_placed + 1 / G_E) * perimeter < (passed + link->length) * count;
           n_placed++)
        {
          double t = ((n_placed + 1 / G_E) * perimeter / count - passed) / link->length;
          double step = add_probe (self, node, link, CLAMP (t, 0.15, 0.85), points);
          guint8 lenient = slight || step < 2 * SW_TOLERANCE_PROBE ? SW_POINT_LENIENT : 0;

          g_array_append_vals (flags, (guint8[]){ SW_POINT_METAL | lenient, SW_POINT_AIR | lenient }, 2);
          widest = MAX (widest, 2 * step);
        }
      passed += link->length;
    }
  for (guint i = first; i < flags->len && widest < SW_TOLERANCE_PROOF_SLIVER; i++)
    g_array_index (flags, guint8, i) |= SW_POINT_LENIENT;
}

/* The lattice */

/* A small free-form face is taken to run evenly between its edges. */
static double
interpolate_level (const SwNode *node, const SwFrame *frame, SwVec2 point)
{
  double sum = 0, weights = 0;

  SW_FOR_EACH_LINK (link, node)
    for (int i = 0; i < 2; i++)
      {
        SwVec3 local = sw_frame_to_local (frame, i ? link->middle : link->start);
        SwVec2 apart = sw_vec2_sub (sw_vec3_xy (local), point);
        double weight = 1 / (sw_vec2_dot (apart, apart) + SW_TOLERANCE_POINT);

        sum += weight * local.z;
        weights += weight;
      }
  return sum / weights;
}

static void
add_hit (const SwFinder *self, Columns *columns, guint32 column, double distance)
{
  double next = (distance - self->graph->size) / columns->steps.z + 1;

  columns->doubts[column] = isnan (distance) ? 2 : columns->doubts[column] ^ 1;
  if (next < self->gauge->counts[columns->along])
    columns->flips[column + (guint32) MAX (next, 0)] ^= 1;
}

/* A level flat, like a small free-form face, is met wherever its edges enclose the column. */
static void
add_hits (const SwFinder *self, const SwNode *node, Columns *columns)
{
  const SwGauge *gauge = self->gauge;
  const SwFrame *frame = &columns->frame;
  int a = (columns->along + 1) % 3, b = (columns->along + 2) % 3;
  SwVec3 reach = sw_vec3_scale (sw_vec3_axis (columns->along), self->graph->size);
  SwBox shadow = { sw_vec3_sub (node->box.min, reach), sw_vec3_add (node->box.max, reach) };
  gboolean is_flank = sw_is_flank_of_thread (self, node),
           is_level = sw_node_is_flat (node) && sw_vec3_is_parallel (node->axis, frame->z);
  double level =
      sw_frame_to_local (frame, sw_frame_to_world (&self->graph->axes, sw_box_get_centre (&node->box))).z;
  const SwStencil *stencil = NULL;
  guint32 first[3], last[3];

  if (sw_node_is_upright (node, frame->z) || !sw_gauge_find_cells (gauge, &shadow, first, last))
    return;
  if ((is_level || sw_sight_overlooks (self->sight, node)) && self->helices[node->index] == NULL)
    stencil = sw_node_make_stencil (node, frame, self->scratch);
  for (guint32 j = first[b]; j <= last[b]; j++)
    {
      guint8 inside[SW_GAUGE_LONGEST_ROW];

      if (stencil != NULL)
        sw_stencil_scan (stencil, sw_vec2 (0, j * columns->steps.y), columns->steps.x, last[a] + 1, inside);
      for (guint32 i = first[a]; i <= last[a]; i++)
        {
          guint32 column = gauge->first_cell + i * gauge->strides[a] + j * gauge->strides[b], count = 0;
          SwVec2 at = sw_vec2 (i * columns->steps.x, j * columns->steps.y);
          double distances[SW_MOST_HITS];

          if (is_flank)
            distances[count++] = NAN;
          else if (stencil == NULL)
            count = sw_sight_pierce (self->sight, node, sw_frame_lift (frame, at, 0), frame->z, INFINITY,
                                     distances);
          else if (inside[i])
            distances[count++] = is_level ? level : interpolate_level (node, frame, at);
          for (guint32 k = 0; k < count; k++)
            add_hit (self, columns, column, distances[k]);
        }
    }
}

/* A point is metal if its column passes an odd number of faces before it. A column that passes an odd number
 * in all has slipped between two, and tells nothing; nor does one near a thread. Returns how many points are
 * metal. */
static guint32
fill_lattice (const SwFinder *self, int along, guint8 *flags)
{
  const SwGauge *gauge = self->gauge;
  SwVec3 direction = sw_graph_get_axis (self->graph, along);
  SwVec3 start = sw_vec3_step (sw_finder_get_point (self, gauge->first_cell), direction, -self->graph->size);
  SwBox cell = sw_gauge_get_cell (gauge, gauge->first_cell);
  SwVec3 size = sw_box_get_size (&cell);
  g_autofree guint8 *flips = g_new0 (guint8, gauge->n_points);
  g_autofree guint8 *doubts = g_new0 (guint8, gauge->n_points);
  Columns columns = { sw_frame_new (start, direction, sw_graph_get_axis (self->graph, (along + 1) % 3)),
                      along,
                      { sw_vec3_get (size, (along + 1) % 3), sw_vec3_get (size, (along + 2) % 3),
                        sw_vec3_get (size, along) },
                      flips,
                      doubts };
  guint32 n_metal = 0, n_levels = gauge->counts[along];

  SW_FOR_EACH_NODE (node, self->graph)
    if (!sw_finder_is_cancelled (self))
      add_hits (self, node, &columns);
  for (guint32 column = gauge->first_cell; column < gauge->first_witness; column += n_levels)
    for (guint32 point = column, inside = 0, end = doubts[column] ? 0 : column + n_levels; point < end;
         point++)
      {
        inside ^= flips[point];
        flags[point] = inside ? SW_POINT_METAL : SW_POINT_AIR;
        n_metal += inside;
      }
  return n_metal;
}

static void
mark_lenient_cells (const SwGauge *gauge, const SwBox *box, guint8 *flags)
{
  guint32 first[3], last[3];

  if (sw_gauge_find_cells (gauge, box, first, last))
    for (guint32 i = first[0]; i <= last[0]; i++)
      for (guint32 j = first[1]; j <= last[1]; j++)
        for (guint32 k = first[2]; k <= last[2]; k++)
          flags[gauge->first_cell + i * gauge->strides[0] + j * gauge->strides[1] + k * gauge->strides[2]] |=
              SW_POINT_LENIENT;
}

void
sw_make_gauge (SwFinder *self)
{
  const SwFaceGraph *graph = self->graph;
  SwGauge *gauge = sw_arena_new0 (self->arena, SwGauge, 1);
  SwGaugeFace *faces = sw_arena_new0 (self->arena, SwGaugeFace, graph->n_nodes + 1);
  SwBox *boxes = sw_arena_new0 (self->scratch, SwBox, graph->n_nodes);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  g_autoptr (GArray) probe_flags = g_array_new (FALSE, TRUE, sizeof (guint8));
  guint32 *probe_nodes;
  guint8 *flags;
  int along;

  SW_FOR_EACH_NODE (node, graph)
    {
      guint32 first = points->len / 2;

      add_probes (self, node, points, probe_flags);
      faces[node->index] = (SwGaugeFace){ { sw_arena_dup (self->arena, node->faces.items, node->faces.count),
                                            node->faces.count },
                                          node->box,
                                          { first, points->len / 2 - first } };
      boxes[node->index] = node->box;
    }
  *gauge = (SwGauge){ faces,
                      sw_box_tree_new (self->arena, boxes, graph->n_nodes),
                      sw_arena_copy_array (self->arena, points),
                      .n_faces = graph->n_nodes,
                      .first_cell = points->len,
                      .stock = graph->stock,
                      .closed = graph->solid->closed };
  along = sw_gauge_lay_lattice (gauge);
  gauge->flags = self->flags = flags =
      sw_arena_copy_array (self->arena, g_array_set_size (probe_flags, gauge->n_points));
  self->gauge = gauge;
  self->sight = sw_sight_new (graph, gauge->face_tree, self->scratch);
  self->probe_nodes = probe_nodes = sw_arena_new0 (self->scratch, guint32, points->len / 2);
  self->n_metal_cells = fill_lattice (self, along, flags) + 1;
  self->volume = self->n_metal_cells * sw_gauge_get_cell_volume (gauge);
  SW_FOR_EACH_NODE (node, graph)
    {
      SW_FOR_EACH_PROBE (point, self, node)
        probe_nodes[point / 2] = node->index;
      if (sw_finder_is_slight (self, node))
        mark_lenient_cells (gauge, &node->box, flags);
    }
}
