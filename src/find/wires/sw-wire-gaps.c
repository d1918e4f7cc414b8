/* Where a bore without lines ends on a slope or in another bore, its rim has no corner to give a face away.
 */
#include "find/wires/sw-wire-loops.h"
#include "geometry/sw-box-tree.h"

/* A closed run of edges that are all short of the same number of faces. */
typedef struct
{
  SwHalf *halves;
  guint32 n_halves;
  guint32 n_missing;
  double height; /* along the cylinder that is being tried */
} Rim;

static guint32
count_missing_faces (const SwWireLoops *loops, SwHalf half)
{
  return 2 - MIN (sw_wire_loops_count_uses (loops, half / 2, SW_CANDIDATE_CHOSEN), 2);
}

/* FALSE unless the edges from @first on close without a fork. */
static gboolean
follow_rim (const SwWireLoops *loops, SwHalf first, gboolean *followed, GArray *halves)
{
  const SwNet *net = loops->net;
  guint32 n_missing = count_missing_faces (loops, first);
  SwHalf half = first;

  g_array_set_size (halves, 0);
  while (!followed[half / 2])
    {
      SwSpan star = net->stars[sw_net_get_end (net, half)];
      SwHalf back = sw_half_reverse (half);
      guint n_ways = 0;

      followed[half / 2] = TRUE;
      g_array_append_val (halves, half);
      for (guint32 i = star.first; i < star.first + star.count && n_ways < 2; i++)
        if (net->leaving[i] != back && count_missing_faces (loops, net->leaving[i]) == n_missing)
          {
            half = net->leaving[i];
            n_ways++;
          }
      if (n_ways != 1)
        return FALSE;
    }
  return half == first;
}

static GArray *
find_rims (const SwWireLoops *loops)
{
  g_autofree gboolean *followed = g_new0 (gboolean, loops->net->n_edges + 1);
  g_autoptr (GArray) halves = g_array_new (FALSE, FALSE, sizeof (SwHalf));
  GArray *rims = g_array_new (FALSE, FALSE, sizeof (Rim));

  for (guint32 edge = 0; edge < loops->net->n_edges; edge++)
    if (!followed[edge] && count_missing_faces (loops, 2 * edge) > 0
        && follow_rim (loops, 2 * edge, followed, halves))
      {
        Rim rim = { sw_arena_copy_array (loops->arena, halves), halves->len,
                    count_missing_faces (loops, 2 * edge), 0 };

        g_array_append_val (rims, rim);
      }
  return rims;
}

static gboolean
lies_on (const SwNet *net, const Rim *rim, const SwSurface *surface)
{
  for (guint32 i = 0; i < rim->n_halves; i++)
    if (!sw_net_edge_lies_on (net, rim->halves[i], surface))
      return FALSE;
  return TRUE;
}

/* The cylinders that the rim's first conic could be a section of: one for a circle, two for an ellipse. */
static guint
propose_cylinders (const SwNet *net, const Rim *rim, SwSurface cylinders[2])
{
  for (guint32 i = 0; i < rim->n_halves; i++)
    {
      const SwCurve *conic = sw_net_get_curve (net, rim->halves[i]);
      double radius, tilt;

      if (conic->kind != SW_CURVE_CIRCLE && conic->kind != SW_CURVE_ELLIPSE)
        continue;

      radius = conic->kind == SW_CURVE_CIRCLE ? conic->radius : MIN (conic->radius, conic->minor_radius);
      tilt = conic->kind == SW_CURVE_CIRCLE ? 0 : acos (radius / MAX (conic->radius, conic->minor_radius));
      for (int side = 0; side < 2; side++)
        {
          SwVec3 axis = sw_vec3_step (sw_vec3_scale (conic->frame.z, cos (tilt)),
                                      conic->radius > radius ? conic->frame.x : conic->frame.y,
                                      sin (side ? -tilt : tilt));

          cylinders[side] = (SwSurface){ SW_SURFACE_CYLINDER, sw_frame_new (conic->frame.origin, axis, axis),
                                         .radius = radius };
        }
      return tilt > 0 ? 2 : 1;
    }
  return 0;
}

/* If so, it is turned to run anticlockwise and given its height. */
static gboolean
goes_round (const SwNet *net, Rim *rim, const SwSurface *cylinder)
{
  double winding = rim->n_missing > 0 && lies_on (net, rim, cylinder)
                       ? sw_net_get_winding (net, &cylinder->frame, rim->halves, rim->n_halves)
                       : 0;

  if (winding < -G_PI)
    sw_halves_reverse (rim->halves, rim->n_halves);
  rim->height = sw_frame_to_local (&cylinder->frame, sw_net_get_sample (net, rim->halves[0], 0)).z;
  return fabs (winding) > G_PI;
}

static int
compare_heights (const void *a, const void *b)
{
  const Rim *first = *(Rim *const *) a, *second = *(Rim *const *) b;

  return (first->height > second->height) - (first->height < second->height);
}

static const SwBoxTree *
index_rims (const SwWireLoops *loops, GArray *rims, double *reach)
{
  g_autofree SwBox *boxes = g_new (SwBox, rims->len);
  SwBox all = SW_BOX_EMPTY;

  for (guint i = 0; i < rims->len; i++)
    {
      const Rim *rim = &g_array_index (rims, Rim, i);

      boxes[i] =
          sw_wire_loops_get_box (loops, &(SwWireLoop){ .halves = rim->halves, .n_halves = rim->n_halves });
      sw_box_add_box (&all, &boxes[i]);
    }
  *reach = sw_vec3_length (sw_box_get_size (&all));
  return sw_box_tree_new (loops->arena, boxes, rims->len);
}

/* Along a cylinder, its rims by turns begin and end a wall. */
static gboolean
join_rims_on (SwWireLoops *loops, const SwSurface *cylinder, GArray *rims, GArray *near)
{
  g_autoptr (GPtrArray) row = g_ptr_array_new ();

  for (guint i = 0; i < near->len; i++)
    if (goes_round (loops->net, &g_array_index (rims, Rim, g_array_index (near, guint32, i)), cylinder))
      g_ptr_array_add (row, &g_array_index (rims, Rim, g_array_index (near, guint32, i)));
  g_ptr_array_sort (row, compare_heights);

  for (guint i = 0; i + 1 < row->len; i += 2)
    {
      Rim *low = row->pdata[i], *high = row->pdata[i + 1];

      sw_wire_loops_add_wall (loops, cylinder, low->halves, low->n_halves, high->halves, high->n_halves);
      low->n_missing = high->n_missing = 0;
    }
  return row->len > 1;
}

gboolean
sw_wire_loops_join_rims (SwWireLoops *loops)
{
  g_autoptr (GArray) rims = find_rims (loops);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  gboolean joined = FALSE;
  double reach = 0;
  const SwBoxTree *tree = rims->len > 1 ? index_rims (loops, rims, &reach) : NULL;

  for (guint i = 0; i < rims->len && tree != NULL && sw_wire_loops_go_on (loops, i); i++)
    {
      Rim *rim = &g_array_index (rims, Rim, i);
      SwSurface cylinders[2];

      for (guint k = 0, count = propose_cylinders (loops->net, rim, cylinders); k < count; k++)
        if (goes_round (loops->net, rim, &cylinders[k]))
          {
            const SwFrame *frame = &cylinders[k].frame;

            sw_box_tree_find_along (tree, sw_vec3_step (frame->origin, frame->z, -reach), frame->z, 2 * reach,
                                    loops->net->tolerance, near);
            joined |= join_rims_on (loops, &cylinders[k], rims, near);
          }
    }
  return joined;
}

static const SwBoxTree *
index_curved_faces (const SwWireLoops *loops)
{
  g_autofree SwBox *boxes = g_new (SwBox, loops->loops->len);

  for (guint32 i = 0; i < loops->loops->len; i++)
    {
      const SwWireLoop *loop = sw_wire_loops_get (loops, i);

      boxes[i] = SW_BOX_EMPTY;
      if (loop->state == SW_CANDIDATE_CHOSEN && loop->surface->kind != SW_SURFACE_PLANE)
        {
          SwBox own = sw_wire_loops_get_box (loops, loop);

          sw_box_add_box (&boxes[loop->outer != SW_NONE ? loop->outer : i], &own);
        }
    }
  return sw_box_tree_new (loops->arena, boxes, loops->loops->len);
}

/* Makes @rim a hole in the curved face @outer, if it lies on it and is no rim of it already. */
static gboolean
add_hole (SwWireLoops *loops, guint32 outer, Rim *rim)
{
  const SwSurface *surface = sw_wire_loops_get (loops, outer)->surface;
  double area = lies_on (loops->net, rim, surface)
                    ? sw_wire_loops_measure (loops, surface, rim->halves, rim->n_halves)
                    : 0;

  for (const SwWireUse *use = sw_wire_loops_get_uses (loops, rim->halves[0] / 2); use != NULL;
       use = sw_wire_loops_get_next_use (loops, use))
    if (use->loop == outer)
      return FALSE;

  if (area > 0)
    sw_halves_reverse (rim->halves, rim->n_halves);
  if (area != 0)
    sw_wire_loops_add (loops, surface, rim->halves, rim->n_halves, SW_CANDIDATE_CHOSEN)->outer = outer;
  return area != 0;
}

void
sw_wire_loops_pierce_curved_faces (SwWireLoops *loops)
{
  g_autoptr (GArray) rims = find_rims (loops);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  const SwBoxTree *tree = rims->len > 0 ? index_curved_faces (loops) : NULL;

  for (guint i = 0; i < rims->len && sw_wire_loops_go_on (loops, i); i++)
    {
      Rim *rim = &g_array_index (rims, Rim, i);
      SwVec3 point = sw_net_get_sample (loops->net, rim->halves[0], 1);
      gboolean placed = rim->n_missing != 1;

      sw_box_tree_find (tree, &(SwBox){ point, point }, loops->net->tolerance, near);
      for (guint k = 0; k < near->len && !placed; k++)
        placed = add_hole (loops, g_array_index (near, guint32, k), rim);
    }
}
