/* A clearing is all the room that there is for a prism by a face: the cell that the part's section and
 * whatever overhangs it leave free. So it is true of any floor or wall, whatever its outline. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-shadow.h"
#include "geometry/sw-cells.h"

#define MOST_AXES 4
#define SLIGHT_PROMISE 0.2
/* What any clearing costs, in lines. */
#define LEAST_EFFORT 30
/* Slopes up to this count as walls of a floor. */
#define MOST_SLOPE sw_radians (30.5)

typedef struct
{
  SwFinder *finder;
  guint32 point; /* the hint */
  SwFrame frame;
  SwNodes nodes;
  SwRange slab;  /* the levels between which it is clear */
  double bottom; /* below the slab by the height of the floor's blends */
  gboolean through;
  double promise;
} Clearing;

static gboolean
is_wanted (const SwFinder *finder, const SwNode *node)
{
  return sw_finder_is_free (finder, node)
         || (!sw_finder_is_outside (finder, node) && sw_finder_is_covered (finder, node));
}

/* The cells */

static gboolean
overhangs (const SwNode *node, const SwFrame *frame)
{
  if (sw_node_is_upright (node, frame->z))
    return FALSE;
  if (sw_node_is_flat (node))
    return sw_vec3_dot (node->axis, frame->z) > 0;
  SW_FOR_EACH_LINK (link, node)
    if (sw_vec3_dot (link->normal, frame->z) > SW_TOLERANCE_TANGENT)
      return TRUE;
  return node->n_links < 4 && !sw_node_is_coaxial (node, node->origin, frame->z);
}

static void
add_obstacle (const Clearing *self, const SwNode *node, SwRange slab, GArray *segments)
{
  SwRange levels = sw_graph_get_box_range (self->finder->graph, &node->box, self->frame.z);
  double offset = sw_vec3_dot (self->frame.origin, self->frame.z);
  gboolean is_curtain = sw_node_is_freeform (node) && sw_node_is_upright (node, self->frame.z),
           hangs = overhangs (node, &self->frame);

  levels = (SwRange){ levels.from - offset, levels.to - offset };
  if (!is_curtain && sw_range_holds (levels, slab.to))
    sw_node_section (node, &self->frame, slab.to, segments);
  if (hangs && sw_range_holds (levels, slab.from))
    sw_node_section (node, &self->frame, slab.from, segments);
  if (hangs)
    sw_append_silhouette (self->finder, node, &self->frame, segments);
  for (guint32 i = 0; i < node->n_links && (hangs || is_curtain); i++)
    sw_link_project_within (&node->links[i], &self->frame,
                            (SwRange){ hangs ? slab.from : -INFINITY, slab.to }, segments);
}

/* The widest circle of the turned body within the slab, which is square to its axis. */
static SwOutline
get_turned_outline (const Clearing *self)
{
  const SwPiece *body = self->finder->turning;
  double top = sw_frame_to_local (&body->frame, sw_vec3_step (self->frame.origin, self->frame.z,
                                                              self->slab.from + SW_TOLERANCE_LEVEL))
                   .z;
  double floor = sw_frame_to_local (&body->frame, sw_vec3_step (self->frame.origin, self->frame.z,
                                                                self->slab.to - SW_TOLERANCE_LEVEL))
                     .z;
  SwSegment circle = sw_segment_arc (
      sw_vec2 (0, 0), sw_piece_get_radius (body, MIN (top, floor), MAX (top, floor)), 0, SW_TURN);

  return (SwOutline){ sw_arena_dup (self->finder->scratch, &circle, 1), circle.radius > 0 };
}

/* Beyond the outline of the boss or contour that it is cut from, there is nothing to remove. */
static void
add_host (const Clearing *self, GArray *segments)
{
  const SwFaceCut *host = sw_finder_get_cut (self->finder, self->finder->holders[self->point]);
  SwOutline outline;

  if (host == NULL || !sw_vec3_is_parallel (host->cut.frame.z, self->frame.z))
    return;
  for (guint32 i = 0; i < sw_nodes_count (&self->nodes) && host->cut.role != SW_CUT_BASE; i++)
    SW_FOR_EACH_PROBE (point, self->finder, sw_nodes_get (&self->nodes, i))
      if (sw_finder_is_uncut (self->finder, point)
          && self->finder->holders[point] != self->finder->holders[self->point])
        return;
  outline = self->finder->turning != NULL && host->cut.role == SW_CUT_BASE ? get_turned_outline (self)
                                                                           : host->cut.outline;
  outline = sw_outline_reframe (&outline, &host->cut.frame, &self->frame, self->finder->scratch);
  for (guint32 i = 0; i < outline.n_segments; i++)
    g_array_index (g_array_append_vals (segments, &outline.segments[i], 1), SwSegment, segments->len - 1)
        .open = TRUE;
}

static SwCells
divide (const Clearing *self, const SwBounds *window, gboolean within_host)
{
  SwFinder *finder = self->finder;
  double skin = CLAMP (finder->graph->solid->tolerance, SW_TOLERANCE_LENGTH, SW_TOLERANCE_CLEARANCE);
  SwRange slab = { self->slab.from + skin, self->slab.to - skin };
  SwFrame frame = sw_frame_compose (&finder->to_stock, &self->frame);
  SwBox box = sw_box_to_world (
      &(SwBox){ { window->min.x, window->min.y, slab.from }, { window->max.x, window->max.y, slab.to } },
      &frame);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwOutline sides = sw_bounds_get_outline (window, 0, TRUE, finder->scratch);
  guint count = 0;

  sw_box_tree_find (finder->gauge->face_tree, &box, skin / 2, near);
  for (guint i = 0; i < near->len && segments->len <= finder->patience; i++)
    if (finder->helices[g_array_index (near, guint32, i)] == NULL)
      add_obstacle (self, &finder->graph->nodes[g_array_index (near, guint32, i)], slab, segments);
  finder->patience -= segments->len + near->len + LEAST_EFFORT;
  if (finder->patience < 0)
    return (SwCells){ 0 };
  if (within_host)
    add_host (self, segments);
  for (guint i = 0; i < segments->len; i++)
    if (sw_bounds_meet_segment (window, &g_array_index (segments, SwSegment, i), SW_TOLERANCE_CELL))
      g_array_index (segments, SwSegment, count++) = g_array_index (segments, SwSegment, i);
  g_array_append_vals (g_array_set_size (segments, count), sides.segments, sides.n_segments);
  return sw_cells_new ((const SwSegment *) (gpointer) segments->data, segments->len, finder->scratch);
}

/* The cut */

static SwPiece
make_prism (const Clearing *self, const SwOutline *outline, double bottom)
{
  SwPiece piece = { self->frame, *outline, bottom - self->slab.from };

  piece.frame.origin = sw_vec3_step (self->frame.origin, self->frame.z, self->slab.from);
  return piece;
}

/* Material within the cell that is no boss yet becomes one, as high as the clearing. */
static void
raise_islands (const Clearing *self, const SwCells *cells, const SwRim *cell)
{
  SwFinder *finder = self->finder;
  SwPiece prism = make_prism (self, &cell->outline, self->slab.to);
  SwIndices points = sw_gauge_search_probes (finder->search, (SwPieces){ &prism, 1 }, &finder->to_stock);
  g_autoptr (GPtrArray) islands = g_ptr_array_new ();
  g_autoptr (GArray) others = NULL;

  for (guint32 i = 0; i < points.count; i++)
    if (finder->gauge->flags[points.items[i]] == SW_POINT_METAL
        && finder->holders[points.items[i]] == finder->holders[self->point])
      {
        const SwRim *island = sw_cells_find_island (
            cells, cell, sw_frame_flatten (&self->frame, sw_finder_get_point (finder, points.items[i])));

        if (island != NULL && !g_ptr_array_find (islands, island, NULL))
          g_ptr_array_add (islands, (gpointer) (guintptr) island);
      }
  others = g_steal_pointer (&finder->proposed);
  finder->proposed = g_array_new (FALSE, FALSE, sizeof (SwFaceCut));
  for (guint i = 0; i < islands->len; i++)
    {
      SwOutline outline = sw_outline_simplify (&((const SwRim *) islands->pdata[i])->outline,
                                               SW_TOLERANCE_LENGTH, finder->scratch);
      SwCut boss = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &self->frame);
      g_auto (SwNodes) walls = sw_nodes_start (finder);
      SwRange levels = { self->slab.to, self->bottom };

      prism = make_prism (self, &outline, self->slab.to);
      points = sw_gauge_search_probes (finder->search, (SwPieces){ &prism, 1 }, &finder->to_stock);
      for (guint32 k = 0; k < points.count; k++)
        if (points.items[k] % 2 == 0)
          {
            const SwNode *node = &finder->graph->nodes[finder->probe_nodes[points.items[k] / 2]];

            levels.from = fmin (levels.from, sw_node_get_levels (finder, node, &self->frame).from);
            if (sw_finder_is_free (finder, node) && !sw_gauge_search_has (finder->search, points.items[k] + 1)
                && sw_node_is_upright (node, self->frame.z))
              sw_nodes_add (&walls, node);
          }
      sw_measure_swept_cut (finder, &boss, &outline, &walls, levels);
      boss.frame.origin = sw_vec3_step (self->frame.origin, self->frame.z, levels.from);
      boss.depth = levels.to - levels.from;
      if (sw_nodes_count (&walls) > 0)
        sw_propose (finder, &boss, &walls)->is_rest = TRUE;
    }
  sw_choose (finder, G_MAXUINT32);
  g_array_unref (finder->proposed);
  finder->proposed = g_steal_pointer (&others);
}

/* Its faces are those that bound the prism, and the blends and slopes that it started with. */
static void
collect_faces (const Clearing *self, const SwOutline *outline, SwNodes *nodes)
{
  SwFinder *finder = self->finder;
  SwPiece prism = make_prism (self, outline, self->bottom);
  SwIndices points = sw_gauge_search_probes (finder->search, (SwPieces){ &prism, 1 }, &finder->to_stock);

  for (guint32 i = 0; i < points.count; i++)
    if (points.items[i] % 2 == 1 && !sw_gauge_search_has (finder->search, points.items[i] - 1))
      {
        const SwNode *node = &finder->graph->nodes[finder->probe_nodes[points.items[i] / 2]];

        if ((sw_node_is_upright (node, self->frame.z)
             || (sw_node_is_flat (node) && sw_vec3_is_parallel (node->axis, self->frame.z)))
            && is_wanted (finder, node))
          sw_nodes_add (nodes, node);
      }
  for (guint32 i = 0; i < sw_nodes_count (&self->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&self->nodes, i);

      SW_FOR_EACH_LINK (link, node)
        if (is_wanted (finder, node) && !sw_nodes_has (nodes, node)
            && fabs (sw_vec3_dot (link->tangent, self->frame.z)) < G_SQRT2 / 2
            && sw_outline_passes (outline, sw_frame_flatten (&self->frame, link->middle), SW_TOLERANCE_STRAY)
            && (link->joint != SW_JOINT_CONVEX || sw_node_is_upright (node, self->frame.z)))
          sw_nodes_add (nodes, node);
    }
  for (guint32 i = 0, count = sw_nodes_count (nodes); i < count; i++)
    if (!sw_node_is_flat (sw_nodes_get (nodes, i)))
      sw_add_blend_corners (finder, nodes, i);
}

static guint32
count_walls (const SwOutline *outline)
{
  guint32 count = 0;

  for (guint32 i = 0; i < outline->n_segments; i++)
    count += !outline->segments[i].open;
  return count;
}

static guint32
count_surfaces_round (const Clearing *self)
{
  guint32 count = 0;

  for (guint32 i = 0; i < sw_nodes_count (&self->nodes); i++)
    count += !sw_node_faces (sw_nodes_get (&self->nodes, i), sw_vec3_negate (self->frame.z));
  return count;
}

/* Each group of cells has a rim round it, and those come first. */
static gboolean
has_islands (const SwCells *cells)
{
  return cells->n_rims > 1 && cells->rims[1].area < 0;
}

/* A cutter runs straight on past the part's outline, unless that leads it along walls that are not its own,
 * or round an island. */
static const SwRim *
find_cell (const Clearing *self, const SwBounds *window, SwCells *cells, SwOutline *outline)
{
  SwVec2 hint = sw_frame_flatten (&self->frame, sw_finder_get_point (self->finder, self->point));
  const SwRim *cell = NULL;

  for (gboolean within_host = self->through;; within_host = TRUE)
    {
      *cells = divide (self, window, within_host);
      cell = sw_cells_find (cells, hint);
      *outline = cell != NULL
                     ? sw_outline_simplify (&cell->outline, SW_TOLERANCE_LENGTH, self->finder->scratch)
                     : (SwOutline){ 0 };
      if (within_host || cell == NULL || count_walls (outline) == outline->n_segments
          || (count_walls (outline) <= count_surfaces_round (self) && !has_islands (cells)))
        return cell;
    }
}

/* Returns whether the cell has an open side. */
static gboolean
propose_within (const Clearing *self, const SwBounds *window, gboolean closed_only)
{
  SwFinder *finder = self->finder;
  SwVec3 hint = sw_finder_get_point (finder, self->point);
  SwCells cells;
  SwOutline outline;
  const SwRim *cell = find_cell (self, window, &cells, &outline);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &self->frame);
  gboolean is_open = count_walls (&outline) < outline.n_segments;
  g_auto (SwNodes) nodes = { 0 };

  if (cell == NULL || outline.n_segments == 0 || (is_open && closed_only))
    return is_open;
  if (!self->through && has_islands (&cells)
      && sw_sight_escapes (finder->sight, hint, sw_vec3_negate (self->frame.z)))
    raise_islands (self, &cells, cell);
  nodes = sw_nodes_start (finder);
  collect_faces (self, &outline, &nodes);
  cut.through = self->through && count_walls (&outline) > 0;
  /* Over or under lugs, it only finishes a bore whose wall is in another cut. */
  cut.partial = outline.n_segments == 1;
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    cut.partial = cut.partial
                  && (sw_node_is_flat (sw_nodes_get (&nodes, i))
                      || !sw_finder_is_free (finder, sw_nodes_get (&nodes, i)));
  sw_measure_swept_cut (finder, &cut, &outline, &nodes, (SwRange){ self->slab.from, self->bottom });
  if (!(cut.depth > SW_TOLERANCE_JOIN)
      || !sw_range_holds ((SwRange){ 0, cut.depth }, sw_frame_to_local (&cut.frame, hint).z))
    {
      cut.frame.origin = sw_vec3_step (self->frame.origin, self->frame.z, self->slab.from);
      cut.depth = self->bottom - self->slab.from;
    }
  cut.enclosed =
      !sw_nodes_are_reachable (&nodes, sw_vec3_negate (self->frame.z),
                               -sw_vec3_dot (cut.frame.origin, cut.frame.z) - SW_TOLERANCE_CLEARANCE);
  sw_propose (finder, &cut, &nodes)->is_rest = TRUE;
  return is_open;
}

/* Whether there is metal on all four sides of the hint. */
static gboolean
is_hemmed_in (const Clearing *self)
{
  SwVec3 from = sw_finder_get_point (self->finder, self->point);

  for (int side = 0; side < 4; side++)
    if (sw_sight_escapes (self->finder->sight, from,
                          sw_vec3_scale (side / 2 ? self->frame.y : self->frame.x, side % 2 ? 1 : -1)))
      return FALSE;
  return TRUE;
}

/* The turned body bulges out beyond the walls that are cut into it. */
static void
reach_turned_outline (const Clearing *self, SwBounds *window)
{
  SwVec2 centre = sw_frame_flatten (&self->frame, self->finder->turning->frame.origin);
  SwVec2 farthest = { MAX (window->max.x - centre.x, centre.x - window->min.x),
                      MAX (window->max.y - centre.y, centre.y - window->min.y) };
  double radius = get_turned_outline (self).segments->radius;
  double half_chord = MIN (sw_vec2_distance (window->min, window->max) / 2, radius);
  double bulge = radius - sqrt (radius * radius - half_chord * half_chord) + SW_TOLERANCE_STRAY;

  if (sw_vec2_length (farthest) >= radius - SW_TOLERANCE_STRAY)
    *window = (SwBounds){ sw_vec2_step (window->min, sw_vec2 (1, 1), -bulge),
                          sw_vec2_step (window->max, sw_vec2 (1, 1), bulge) };
}

/* First within the bounds of its own faces. Walls may close round it further out, beyond deeper cuts; and a
 * lone wall has no bounds to speak of. */
static void
propose_clearing (Clearing *self)
{
  SwFinder *finder = self->finder;
  SwVec3 hint = sw_finder_get_point (finder, self->point);
  SwBounds window = SW_BOUNDS_EMPTY,
           stock = sw_graph_get_box_bounds (finder->graph, &finder->graph->stock, &self->frame);
  double headroom = sw_frame_to_local (&self->frame, hint).z - self->slab.from;
  const SwCut *owner =
      sw_finder_get_owner (finder, &finder->graph->nodes[finder->probe_nodes[self->point / 2]]);
  gboolean borders_on_cut = FALSE, round_boss = owner != NULL && owner->role == SW_CUT_STANDING;

  if (sw_sight_look (finder->sight, hint, sw_vec3_negate (self->frame.z), &headroom) != NULL)
    self->slab.from = sw_frame_to_local (&self->frame, hint).z - headroom;
  if (!(self->slab.to - self->slab.from > SW_TOLERANCE_STRAY))
    return;
  for (guint32 i = 0; i < sw_nodes_count (&self->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&self->nodes, i);

      sw_bounds_add_node (&window, finder->graph, node, &self->frame);
      for (guint32 k = 0;
           k < node->n_links && !self->through && sw_node_faces (node, sw_vec3_negate (self->frame.z)); k++)
        {
          const SwLink *link = &node->links[k];
          const SwNode *beyond = link->outer && link->joint != SW_JOINT_CONCAVE
                                     ? sw_finder_look_past_blend (finder, link)
                                     : NULL;

          if (beyond == NULL || sw_finder_get_blend (finder, link->other)->edge.concave)
            continue;
          /* Its edge was broken after it was cut. */
          if (beyond != link->other && !sw_node_is_upright (link->other, self->frame.z))
            sw_bounds_add_node (&window, finder->graph, link->other, &self->frame);
          borders_on_cut |= !sw_finder_is_outside (finder, beyond);
        }
    }
  for (int axis = 0; axis < 2; axis++)
    if (sw_vec2_get (window.max, axis) - sw_vec2_get (window.min, axis) <= SW_TOLERANCE_STRAY)
      {
        gboolean onward =
            sw_vec2_get (sw_frame_flatten (&self->frame, hint), axis) > sw_vec2_get (window.max, axis);
        SwVec2 *corner = onward ? &window.max : &window.min;
        SwBox host = sw_get_host_box (finder, &self->frame, finder->holders[self->point]);

        *(axis ? &corner->y : &corner->x) = sw_vec3_get (onward ? host.max : host.min, axis);
      }
  if (finder->turning != NULL && sw_vec3_is_parallel (self->frame.z, finder->base_axis))
    reach_turned_outline (self, &window);
  if (propose_within (self, &window, FALSE) && (round_boss || (borders_on_cut && is_hemmed_in (self))))
    propose_within (self, &stock, !round_boss);
}

/* Floors */

static gboolean
is_cut_out (const SwFinder *finder, const SwNode *node)
{
  const SwCut *owner = sw_finder_get_owner (finder, node);

  return owner != NULL ? owner->role == SW_CUT_REMOVED && owner->form == SW_CUT_SWEPT
                       : !sw_finder_is_foot_of_boss (finder, node);
}

/* The walls that rise from its edge, the blends between, and the further pieces of floor that those walls
 * stand on. */
static void
collect_floor (Clearing *self, const SwNode *floor, gboolean with_blends)
{
  SwFinder *finder = self->finder;
  /* What stands within a turned shoulder is no boss, but a diameter that has been cut into. */
  gboolean is_shoulder = finder->turning != NULL && sw_vec3_is_parallel (floor->axis, finder->base_axis);

  sw_nodes_add (&self->nodes, floor);
  for (guint32 i = 0; i < sw_nodes_count (&self->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&self->nodes, i);

      SW_FOR_EACH_LINK (link, node)
        {
          const SwNode *below = link->twin != NULL && link->other->carrier != floor->carrier
                                    ? sw_finder_look_past_blend (finder, link)
                                    : link->other;
          const SwLink *foot = node->carrier == floor->carrier && (link->outer || is_shoulder)
                                   ? sw_find_foot (finder, link, MOST_SLOPE)
                                   : NULL;

          if (link->joint != SW_JOINT_CONVEX && below->carrier == floor->carrier && link->twin != NULL
              && link->twin->outer && is_wanted (finder, below))
            sw_nodes_add (&self->nodes, below);
          if (foot == NULL || !is_cut_out (finder, sw_link_get_node (foot))
              || !is_cut_out (finder, link->other))
            continue;
          sw_nodes_add (&self->nodes, sw_link_get_node (foot));
          self->slab.from =
              fmin (self->slab.from, sw_node_get_levels (finder, sw_link_get_node (foot), &self->frame).from);
          if (foot != link->twin && with_blends && sw_nodes_add (&self->nodes, link->other))
            self->slab.to = fmin (self->slab.to, sw_node_get_levels (finder, link->other, &self->frame).from);
        }
    }
}

static Clearing
start_on_floor (SwFinder *finder, const SwNode *floor, guint32 point, gboolean with_blends)
{
  Clearing self = { finder, point,
                    sw_graph_make_frame (finder->graph, floor->origin, sw_vec3_negate (floor->axis)),
                    sw_nodes_start (finder) };

  collect_floor (&self, floor, with_blends);
  if (self.slab.from > sw_frame_to_local (&self.frame, sw_finder_get_point (finder, point)).z)
    self.slab.from = sw_get_host_box (finder, &self.frame, finder->holders[point]).min.z;
  return self;
}

/* Walls */

/* The flat that @wall stands on, against @down; or NULL. */
static const SwNode *
find_floor (const SwFinder *finder, const SwNode *wall, SwVec3 down, double level)
{
  SW_FOR_EACH_LINK (link, wall)
    {
      const SwNode *floor = sw_node_faces (link->other, sw_vec3_negate (down))
                                ? link->other
                                : sw_finder_look_past_blend (finder, link);

      if (link->joint != SW_JOINT_CONVEX && sw_node_faces (floor, sw_vec3_negate (down))
          && sw_vec3_dot (floor->origin, down) > level)
        return floor;
    }
  return NULL;
}

/* The walls that run on from it side by side, as far along @axis as it does itself. */
static Clearing
start_on_wall (SwFinder *finder, const SwNode *wall, SwVec3 axis, guint32 point)
{
  SwVec3 hint = sw_finder_get_point (finder, point);
  Clearing self = { finder, point,
                    sw_graph_make_frame (finder->graph, hint,
                                         sw_sight_escapes (finder->sight, hint, axis) ? sw_vec3_negate (axis)
                                                                                      : axis),
                    sw_nodes_start (finder) };
  double legroom;

  self.slab = sw_node_get_levels (finder, wall, &self.frame);
  legroom = self.slab.to + SW_TOLERANCE_STRAY;
  self.through = sw_sight_look (finder->sight, hint, self.frame.z, &legroom) == NULL;
  self.bottom = self.slab.to = MIN (self.slab.to, legroom);
  sw_nodes_add (&self.nodes, wall);
  for (guint32 i = 0; i < sw_nodes_count (&self.nodes); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (&self.nodes, i))
      if (link->outer && sw_link_runs_along (link, axis) && sw_node_is_upright (link->other, axis)
          && is_wanted (finder, link->other) && is_cut_out (finder, link->other))
        sw_nodes_add (&self.nodes, link->other);
  return self;
}

/* Those of its straight edges, the stock's, and the normals of the flats beside a free-form wall. */
static guint32
list_axes (const SwFinder *finder, const SwNode *wall, SwVec3 *axes)
{
  guint32 count = 0;

  for (guint32 i = 0; i < 4 + wall->n_links && count < MOST_AXES; i++)
    {
      const SwLink *link = i > 3 ? &wall->links[i - 4] : NULL;
      SwVec3 axis = i == 0                              ? finder->base_axis
                    : i <= 3                            ? sw_graph_get_axis (finder->graph, (int) i - 1)
                    : wall->kind == SW_SURFACE_CYLINDER ? wall->axis
                    : sw_link_is_straight (link)        ? link->tangent
                                                        : link->other->axis;
      gboolean is_new = sw_vec3_length (axis) > 0 && sw_node_is_upright (wall, axis)
                        && (link == NULL || !sw_node_is_flat (wall)
                            || (link->joint != SW_JOINT_CONVEX && sw_link_is_straight (link)));

      for (guint32 k = 0; k < count; k++)
        is_new = is_new && !sw_vec3_is_parallel (axes[k], axis);
      if (is_new)
        axes[count++] = axis;
    }
  return count;
}

/* Finding a cell is slow, so the ways are ranked first, by the faces that each starts with and by the
 * chooser's preferences. */
static void
add_way (GArray *ways, Clearing way)
{
  SwFinder *finder = way.finder;
  gboolean is_open =
      sw_sight_escapes (finder->sight, sw_finder_get_point (finder, way.point), sw_vec3_negate (way.frame.z));
  guint place = 0;

  for (guint32 i = 0; i < sw_nodes_count (&way.nodes); i++)
    if (sw_finder_is_covered (finder, sw_nodes_get (&way.nodes, i)))
      way.promise += sw_get_preference (finder, way.frame.z, !is_open)
                     * (sw_finder_is_slight (finder, sw_nodes_get (&way.nodes, i)) ? SLIGHT_PROMISE : 1);
  while (place < ways->len
         && g_array_index (ways, Clearing, place).promise >= way.promise - SW_TOLERANCE_POINT)
    place++;
  g_array_insert_val (ways, place, way);
}

/* Where a higher floor lies lower than the top of the blends, only the floor's own outline is true. */
static void
add_ways_onto (GArray *ways, SwFinder *finder, const SwNode *floor, guint32 point)
{
  Clearing way = start_on_floor (finder, floor, point, TRUE);

  add_way (ways, way);
  if (way.slab.to < 0)
    add_way (ways, start_on_floor (finder, floor, point, FALSE));
}

gboolean
sw_propose_clearing (SwFinder *self, const SwNode *node, guint32 point, guint32 place)
{
  g_autoptr (GArray) ways = g_array_new (FALSE, FALSE, sizeof (Clearing));
  SwVec3 axes[MOST_AXES], hint = sw_finder_get_point (self, point);

  if (sw_node_is_flat (node))
    add_ways_onto (ways, self, node, point);
  for (guint32 i = 0, count = list_axes (self, node, axes); i < count; i++)
    {
      guint before = ways->len;

      for (int sign = -1; sign <= 1; sign += 2)
        {
          SwVec3 down = sw_vec3_scale (axes[i], sign);
          const SwNode *floor = find_floor (self, node, down, sw_vec3_dot (hint, down));

          if (floor != NULL && is_cut_out (self, floor))
            add_ways_onto (ways, self, floor, point);
        }
      if (ways->len == before)
        add_way (ways, start_on_wall (self, node, axes[i], point));
    }
  if (place < ways->len)
    propose_clearing (&g_array_index (ways, Clearing, place));
  for (guint i = 0; i < ways->len; i++)
    sw_nodes_clear (&g_array_index (ways, Clearing, i).nodes);
  return place < ways->len;
}
