/* The base: which way it lies, and its contour. That holds whatever no boss does, and is the body's own
 * rectangle, a circle, or else the shadow. */
#include "find/faces/sw-bands.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-shadow.h"

#include <string.h>

/* A block with more walls than this round its outside was cut to a profile, not notched. */
#define MOST_WALLS_ON_A_BLOCK 40
/* Of the shadow, for a round wall that is the body. */
#define LEAST_BODY_SHARE 0.7
/* In choosing the axis, the share of the surface made along it counts to this power, and its shadow once. */
#define FIT_POWER 4
#define LEAST_FIT 0.7
#define LEAST_LUMP 3
/* A larger part that falls into lumps is a casting or an assembly, which they would not mend. */
#define MOST_NODES_IN_LUMPS 400
/* Of the probes, which proposed bosses and bulges between edges may take outside the outline. */
#define MOST_LEFT_OUT 0.05

typedef struct
{
  SwFinder *finder;
  SwFrame frame;
  SwRange levels;
  SwOutline outline;
  SwBounds bounds;
  SwIndices walls; /* those on the outline */
  gboolean blocky;
} Base;

/* The axis */

/* Floors may lean as walls do. Chamfers and inside fillets go on the edges of any side, and so say nothing.
 */
static gboolean
is_made_along (const SwFinder *finder, const SwNode *node, SwVec3 axis)
{
  const SwBlend *blend = sw_finder_get_blend (finder, node);
  double lean = fabs (sw_node_get_lean (node, axis));

  if (blend->kind == SW_BLEND_CHAMFER || blend->edge.concave)
    return FALSE;
  if (sw_node_is_flat (node))
    return lean <= SW_MOST_DRAFT || lean >= G_PI / 2 - SW_MOST_DRAFT;
  return lean <= SW_MOST_DRAFT
         || (node->kind != SW_SURFACE_SPHERE && node->kind <= SW_SURFACE_REVOLUTION
             && sw_vec3_is_parallel (node->axis, axis));
}

static double
get_section (const SwBox *box, int axis)
{
  SwVec3 size = sw_box_get_size (box);

  return sw_vec3_get (size, (axis + 1) % 3) * sw_vec3_get (size, (axis + 2) % 3);
}

static SwFrame
get_frame (const SwFinder *finder, SwVec3 axis)
{
  return sw_graph_make_frame (finder->graph, sw_vec3 (0, 0, 0), axis);
}

/* The widest cylinder along the axis, if it fills the stock, or goes right round and holds most of the
 * shadow. */
static const SwNode *
find_bar (SwFinder *self, const SwFrame *frame)
{
  SwBounds stock = sw_graph_get_box_bounds (self->graph, &self->body, frame);
  const SwNode *bar = NULL;
  SwBand band;

  SW_FOR_EACH_NODE (node, self->graph)
    if (node->kind == SW_SURFACE_CYLINDER && !node->hollow && sw_vec3_is_parallel (node->axis, frame->z)
        && sw_finder_is_free (self, node)
        && G_PI * pow (node->radius, 2) > LEAST_BODY_SHARE * sw_outline_get_area (&self->shadow)
        && (bar == NULL || node->radius > bar->radius + SW_TOLERANCE_LENGTH)
        && sw_band_find (&band, self, node)
        && (band.gap == 0
            || (sw_same_length (2 * node->radius, stock.max.x - stock.min.x)
                && sw_same_length (2 * node->radius, stock.max.y - stock.min.y))
            || sw_band_find_shoulders (&band, self) == 0))
      bar = node;
  return bar;
}

/* It is the axis that most faces are made along, with the base on its broad side. No shadow is larger than
 * the stock, so the most hopeful axis often spares looking along the others. */
void
sw_lay_base (SwFinder *self, int given)
{
  double fits[3] = { 0 }, hopes[3], best_fit = SW_TOLERANCE_ZERO, best_score = -1;
  SwFrame frame;

  for (int axis = 0; axis < 3; axis++)
    {
      SW_FOR_EACH_NODE (node, self->graph)
        fits[axis] +=
            (given < 0 || given == axis) && is_made_along (self, node, sw_graph_get_axis (self->graph, axis))
                ? fabs (node->area)
                : 0;
      best_fit = MAX (best_fit, fits[axis]);
    }
  for (int axis = 0; axis < 3; axis++)
    hopes[axis] = fits[axis] >= LEAST_FIT * best_fit
                      ? pow (fits[axis] / best_fit, FIT_POWER) * get_section (&self->graph->stock, axis)
                      : -1;
  for (int round = 0; round < 3; round++)
    {
      int axis = 2;
      SwOutline shadow;
      double score;

      for (int other = 1; other >= 0; other--)
        axis = hopes[other] > hopes[axis] + SW_TOLERANCE_POINT * fabs (hopes[axis]) ? other : axis;
      if (round > 0 && hopes[axis] <= best_score * (1 + SW_TOLERANCE_POINT))
        break;
      frame = get_frame (self, sw_graph_get_axis (self->graph, axis));
      shadow = sw_find_shadow (self, &frame, NULL);
      score = pow (fits[axis] / best_fit, FIT_POWER) * (sw_outline_get_area (&shadow) + SW_TOLERANCE_POINT);
      hopes[axis] = -1;
      if (score > best_score * (1 + SW_TOLERANCE_POINT))
        {
          self->base_axis = self->shadow_axis = frame.z;
          self->shadow = shadow;
          best_score = score;
        }
    }
  frame = get_frame (self, self->base_axis);
  self->bar = find_bar (self, &frame);
}

/* What the bosses leave */

/* Those that are chosen, and those that are proposed. */
static GPtrArray *
list_bosses (const SwFinder *self)
{
  GPtrArray *bosses = g_ptr_array_new ();

  for (guint i = 0; i < self->chosen->len + self->proposed->len; i++)
    {
      SwFaceCut *boss = i < self->chosen->len
                            ? sw_finder_get_cut (self, i)
                            : &g_array_index (self->proposed, SwFaceCut, i - self->chosen->len);

      if (boss->cut.role == SW_CUT_STANDING)
        g_ptr_array_add (bosses, boss);
    }
  return bosses;
}

static gboolean
is_on_boss (const GPtrArray *bosses, const GArray *near, SwVec3 point)
{
  for (guint i = 0; i < near->len; i++)
    {
      const SwCut *boss = &((const SwFaceCut *) bosses->pdata[g_array_index (near, guint32, i)])->cut;
      SwVec3 local = sw_frame_to_local (&boss->frame, point);

      if (local.z >= -SW_TOLERANCE_STRAY && local.z <= boss->depth + SW_TOLERANCE_STRAY
          && (sw_outline_contains (&boss->outline, sw_vec3_xy (local))
              || sw_outline_passes (&boss->outline, sw_vec3_xy (local),
                                    SW_TOLERANCE_STRAY + boss->blends.floor_radius
                                        + boss->blends.floor_chamfer)))
        return TRUE;
    }
  return FALSE;
}

/* Marks the nodes that lie wholly on bosses, and returns the levels of all else. */
static SwRange
measure_rest (SwFinder *self, const GPtrArray *bosses, const SwFrame *frame, guint8 *on_boss)
{
  SwBox *boxes = sw_arena_new0 (self->scratch, SwBox, bosses->len);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree guint8 *held = g_new0 (guint8, self->gauge->n_points); /* by a boss that is only proposed */
  SwRange levels = SW_RANGE_EMPTY;
  const SwBoxTree *tree;

  for (guint i = 0; i < bosses->len; i++)
    {
      const SwFaceCut *boss = bosses->pdata[i];
      SwIndices points = boss->points.items == NULL
                             ? sw_finder_search (self, sw_cut_get_pieces (&boss->cut, self->scratch))
                             : (SwIndices){ 0 };

      for (guint32 k = 0; k < points.count; k++)
        held[points.items[k]] = TRUE;
      boxes[i] = sw_piece_get_box (&(SwPiece){ sw_frame_compose (&self->to_stock, &boss->cut.frame),
                                               boss->cut.outline, boss->cut.depth });
      for (guint32 k = 0; k < boss->nodes.count; k++)
        {
          on_boss[boss->nodes.items[k]] = TRUE;
          sw_box_add_box (&boxes[i], &self->graph->nodes[boss->nodes.items[k]].box);
        }
    }
  tree = sw_box_tree_new (self->scratch, boxes, bosses->len);
  SW_FOR_EACH_NODE (node, self->graph)
    {
      gboolean touches = FALSE, leaves = FALSE;
      SwRange own = SW_RANGE_EMPTY;

      if (on_boss[node->index])
        continue;
      sw_box_tree_find (tree, &node->box, SW_TOLERANCE_STRAY, near);
      for (guint32 i = 0; i < 2 * node->n_links && near->len > 0; i++)
        {
          const SwLink *link = &node->links[i / 2];
          SwVec3 point = i % 2 ? link->middle : link->start;
          double level = sw_frame_to_local (frame, point).z;
          gboolean is_on =
              sw_finder_is_foot_of_boss (self, link->other)
              || is_on_boss (bosses, near,
                             i % 2 ? sw_vec3_step (point, sw_link_get_inward (link), 2 * SW_TOLERANCE_STRAY)
                                   : point);

          touches |= is_on;
          leaves |= !is_on;
          own = is_on ? own : sw_range_join (own, (SwRange){ level, level });
        }
      SW_FOR_EACH_PROBE (point, self, node)
        if (touches && !leaves && self->gauge->flags[point - 1] == SW_POINT_METAL && !held[point - 1]
            && self->holders[point - 1] == SW_NONE && sw_finder_confirm (self, point - 1))
          touches = FALSE;
      on_boss[node->index] = (touches && !leaves) || sw_finder_is_foot_of_boss (self, node);
      if (!on_boss[node->index] && (sw_finder_get_owner (self, node) == NULL || bosses->len == 0))
        levels = sw_range_join (levels, touches ? own : sw_node_get_levels (self, node, frame));
    }
  return levels;
}

/* The outline */

/* Draft goes on most walls or on none. One that leans alone was cut afterwards. */
static void
drop_odd_slopes (const Base *self, GArray *walls)
{
  const SwNode *nodes = self->finder->graph->nodes;
  guint n_upright = 0;

  for (guint i = 0; i < walls->len; i++)
    n_upright += sw_node_is_upright (&nodes[g_array_index (walls, guint32, i)], self->frame.z);
  for (guint i = walls->len, count = walls->len; 2 * n_upright > count && i-- > 0;)
    if (sw_node_is_flat (&nodes[g_array_index (walls, guint32, i)])
        && !sw_node_is_upright (&nodes[g_array_index (walls, guint32, i)], self->frame.z))
      g_array_remove_index_fast (walls, i);
}

static SwIndices
list_walls (const Base *self, const SwOutline *outline)
{
  SwFinder *finder = self->finder;
  SwBox *boxes = sw_arena_new0 (finder->scratch, SwBox, outline->n_segments);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_auto (SwNodes) walls = sw_nodes_start (finder);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < outline->n_segments; i++)
    boxes[i] = sw_outline_get_box (&(SwOutline){ &outline->segments[i], 1 }, &SW_FRAME_WORLD, 0, 0);
  tree = sw_box_tree_new (finder->scratch, boxes, outline->n_segments);
  SW_FOR_EACH_NODE (node, finder->graph)
    for (guint32 i = 0; i < node->n_links && sw_finder_get_owner (finder, node) == NULL
                        && !sw_nodes_has (&walls, node) && (i > 0 || sw_node_is_wall (node, &self->frame));
         i++)
      {
        const SwLink *link = &node->links[i];
        SwVec2 at = sw_frame_flatten (&self->frame, link->middle),
               normal = sw_vec3_xy (sw_frame_direction_to_local (&self->frame, link->normal));

        if (self->blocky && !sw_node_is_flat (node)
            && !sw_same_length (node->radius, outline->segments[1].radius))
          break;
        if (!link->outer || fabs (sw_vec3_dot (link->tangent, self->frame.z)) > cos (SW_MOST_DRAFT))
          continue;
        sw_box_tree_find (tree, &(SwBox){ { at.x, at.y, 0 }, { at.x, at.y, 0 } }, SW_TOLERANCE_STRAY, near);
        for (guint k = 0; k < near->len; k++)
          {
            const SwSegment *side = &outline->segments[g_array_index (near, guint32, k)];

            if (sw_segment_get_distance (side, at) <= SW_TOLERANCE_STRAY
                && sw_segment_get_distance (side, sw_vec2_step (at, normal, 4 * SW_TOLERANCE_STRAY))
                       > 3 * SW_TOLERANCE_STRAY)
              sw_nodes_add (&walls, node);
          }
        if (sw_node_is_upright (node, self->frame.z) && !sw_nodes_has (&walls, node) && near->len == 0)
          break;
      }
  drop_odd_slopes (self, walls.indices);
  return sw_indices_from_array (walls.indices, finder->scratch);
}

/* A bit for each of the body's four sides that @node reaches. */
static guint
get_sides_touched (const Base *self, const SwNode *node)
{
  guint sides = 0;

  for (int i = 0; i < 2; i++)
    {
      SwRange range = sw_graph_get_range (self->finder->graph, node, i ? self->frame.y : self->frame.x);

      sides |= (fabs (range.from - sw_vec2_get (self->bounds.min, i)) <= SW_TOLERANCE_JOIN) << 2 * i;
      sides |= (fabs (range.to - sw_vec2_get (self->bounds.max, i)) <= SW_TOLERANCE_JOIN) << (2 * i + 1);
    }
  return sides;
}

/* The bit of the side that it is, or 0. */
static guint
get_side (const Base *self, const SwNode *node)
{
  for (int side = 0; side < 4; side++)
    if (sw_node_faces (node, sw_vec3_scale (side / 2 ? self->frame.y : self->frame.x, side % 2 ? 1 : -1)))
      return get_sides_touched (self, node) & 1u << side;
  return 0;
}

static gboolean
is_corner_round (const Base *self, const SwNode *node)
{
  const SwLink *const *sides = sw_finder_get_blend (self->finder, node)->sides;

  return node->kind == SW_SURFACE_CYLINDER && !node->hollow && sw_node_is_upright (node, self->frame.z)
         && sides[1] != NULL && sw_vec3_is_square (sides[0]->normal, sides[1]->normal)
         && get_side (self, sides[0]->other) && get_side (self, sides[1]->other);
}

/* What the walls on the shadow say. */
typedef struct
{
  guint flat_sides, round_corners; /* a bit for each */
  guint32 n_corner_rounds, n_other_rounds, n_others;
  double radius; /* NAN if the corners differ */
  gboolean curved, stepped;
} Census;

static void
count_wall (const Base *self, const SwNode *node, Census *census)
{
  const SwLink *const *sides = sw_finder_get_blend (self->finder, node)->sides;
  SwRange levels = sw_node_get_levels (self->finder, node, &self->frame);

  census->flat_sides |= get_side (self, node);
  if (get_side (self, node))
    {
      SW_FOR_EACH_LINK (link, node)
        census->radius = get_side (self, link->other) ? NAN : census->radius;
    }
  else if (is_corner_round (self, node))
    {
      census->radius =
          census->radius == 0 || sw_same_length (census->radius, node->radius) ? node->radius : NAN;
      census->round_corners |= 1u << get_sides_touched (self, node);
      census->n_corner_rounds++;
    }
  else
    {
      gboolean is_fillet = sides[1] != NULL && sw_node_is_flat (sides[0]->other)
                           && sw_node_is_flat (sides[1]->other)
                           && !sw_vec3_is_parallel (sides[0]->normal, sides[1]->normal);

      census->n_others++;
      if (sw_node_is_flat (node))
        census->stepped |= get_sides_touched (self, node) != 0
                           && !sw_same_length (levels.to - levels.from, self->levels.to - self->levels.from);
      else if (sw_node_is_upright (node, self->frame.z))
        {
          census->curved |= sw_node_is_freeform (node) || (!node->hollow && !is_fillet);
          census->n_other_rounds += !node->hollow;
        }
    }
}

/* Notches and bevels leave a block a block, even where steps have eaten one of its sides. Curves, other than
 * the odd rounded edge, make it a profile, as do two or three round corners alone. */
static void
square_up (Base *self)
{
  Census census = { 0 };
  int n_sides;
  double radius;

  for (guint32 i = 0; i < self->walls.count; i++)
    count_wall (self, &self->finder->graph->nodes[self->walls.items[i]], &census);
  n_sides = __builtin_popcount (census.flat_sides);
  radius = __builtin_popcount (census.round_corners) >= 3 && census.radius > 0 ? census.radius : 0;
  self->blocky = (n_sides == 4 || (n_sides == 3 && census.stepped)) && !census.curved
                 && census.n_other_rounds < 2 && self->walls.count <= MOST_WALLS_ON_A_BLOCK
                 && !(radius == 0 && census.n_corner_rounds >= 2 && census.n_others == 0);
  if (self->blocky)
    self->outline = sw_bounds_get_outline (&self->bounds, radius, FALSE, self->finder->scratch);
}

/* Whether @outline goes round the metal of the nodes that are not on bosses, or nearly all of it. */
static gboolean
goes_round (const Base *self, const SwOutline *outline, const guint8 *on_boss)
{
  const SwFinder *finder = self->finder;
  const SwStencil *stencil = sw_stencil_new (outline, finder->scratch);
  guint32 n_outside = 0, count = 0;

  SW_FOR_EACH_NODE (node, finder->graph)
    SW_FOR_EACH_PROBE (point, finder, node)
      if (!on_boss[node->index] && finder->gauge->flags[point - 1] == SW_POINT_METAL
          && finder->holders[point - 1] == SW_NONE)
        {
          n_outside += !sw_stencil_contains (
              stencil, sw_frame_flatten (&self->frame, sw_finder_get_point (finder, point - 1)));
          count++;
        }
  return outline->n_segments > 0 && n_outside <= MOST_LEFT_OUT * count;
}

/* Bosses may be all that closes the outline, and a sculpted part may show no edge round it. */
static SwOutline
find_outline (const Base *self, gboolean has_bosses, const guint8 *on_boss)
{
  SwFinder *finder = self->finder;
  SwOutline outline = has_bosses ? sw_find_shadow (finder, &self->frame, on_boss) : (SwOutline){ 0 };
  SwBounds stock = sw_graph_get_box_bounds (finder->graph, &finder->graph->stock, &self->frame);

  if (has_bosses && goes_round (self, &outline, on_boss))
    return outline;
  outline = sw_vec3_is_parallel (self->frame.z, finder->shadow_axis)
                ? finder->shadow
                : sw_find_shadow (finder, &self->frame, NULL);
  return goes_round (self, &outline, on_boss) ? outline
                                              : sw_bounds_get_outline (&stock, 0, FALSE, finder->scratch);
}

static Base
fit_base (SwFinder *finder, SwVec3 axis)
{
  g_autoptr (GPtrArray) bosses = list_bosses (finder);
  guint8 *on_boss = sw_arena_new0 (finder->scratch, guint8, finder->graph->n_nodes + 1);
  Base self = { finder, get_frame (finder, axis), .bounds = SW_BOUNDS_EMPTY };
  const SwNode *bar = finder->bar;

  SwSegment circle = sw_segment_arc (sw_frame_flatten (&self.frame, bar != NULL ? bar->origin : axis),
                                     bar != NULL ? bar->radius : 0, 0, SW_TURN);

  self.levels = measure_rest (finder, bosses, &self.frame, on_boss);
  self.outline = sw_bridge_slits (finder, &self.frame, find_outline (&self, bosses->len > 0, on_boss));
  for (guint32 i = 0; i < self.outline.n_segments && bar != NULL; i++)
    if (sw_vec2_distance (self.outline.segments[i].start, circle.centre) > bar->radius + SW_TOLERANCE_STRAY)
      bar = NULL;
  if (bar != NULL)
    self.outline = (SwOutline){ sw_arena_dup (finder->scratch, &circle, 1), 1 };
  sw_bounds_add_segments (&self.bounds, self.outline.segments, self.outline.n_segments);
  self.walls = list_walls (&self, &self.outline);
  square_up (&self);
  if (self.blocky)
    self.walls = list_walls (&self, &self.outline);
  return self;
}

static SwBox
get_body (const Base *self)
{
  SwRange stock = sw_graph_get_stock_range (self->finder->graph, self->frame.z);
  SwFrame frame = sw_frame_compose (&self->finder->to_stock, &self->frame);

  return sw_box_to_world (&(SwBox){ { self->bounds.min.x, self->bounds.min.y, stock.from },
                                    { self->bounds.max.x, self->bounds.max.y, stock.to } },
                          &frame);
}

/* A block is the same outline from every side. It lies on the broad one, unless bores speak for another. */
static SwVec3
choose_block_axis (const Base *self)
{
  const SwFinder *finder = self->finder;
  int best = sw_graph_find_axis (finder->graph, self->frame.z);
  double merits[3];

  for (int axis = 0; axis < 3; axis++)
    merits[axis] = get_section (&finder->graph->stock, axis);
  SW_FOR_EACH_NODE (node, finder->graph)
    {
      int axis = node->kind == SW_SURFACE_CYLINDER && node->hollow
                     ? sw_graph_find_axis (finder->graph, node->axis)
                     : -1;

      if (axis >= 0 && !sw_finder_is_free (finder, node))
        merits[axis] += node->area;
    }
  for (int axis = 0; axis < 3 && self->blocky && self->outline.n_segments == 4; axis++)
    best = merits[axis] > merits[best] * (1 + SW_TOLERANCE_WORK_SHARE) ? axis : best;
  return sw_graph_get_axis (finder->graph, best);
}

static void
mark_outside (const Base *self)
{
  SwFinder *finder = self->finder;

  finder->base_axis = self->frame.z;
  finder->blocky = self->blocky;
  finder->body = get_body (self);
  SW_FOR_EACH_NODE (node, finder->graph)
    finder->outside[node->index] =
        finder->owners[node->index] == SW_OWNER_STOCK && finder->helices[node->index] == NULL;
  for (guint32 i = 0; i < self->walls.count; i++)
    finder->outside[self->walls.items[i]] = TRUE;
}

/* A boss at the edge of a floor is one only if the contour ends there; else the floor is a step round it. */
static gboolean
drop_buried_bosses (const Base *self)
{
  GArray *proposed = self->finder->proposed;
  guint count = proposed->len;

  for (guint i = count; i-- > 0;)
    {
      SwVec3 local =
          sw_frame_to_local (&self->frame, sw_link_get_lookout (g_array_index (proposed, SwFaceCut, i).foot));

      if (sw_range_holds (self->levels, local.z) && sw_outline_contains (&self->outline, sw_vec3_xy (local)))
        g_array_remove_index (proposed, i);
    }
  return proposed->len < count;
}

/* Beside a missing face, a boss may go unnoticed; only the walls are sure then. */
static SwCut
make_cut (const Base *self, SwCutRole role, SwNodes *walls)
{
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, role, &self->frame);

  sw_measure_swept_cut (self->finder, &cut, &self->outline, walls, SW_ALL_LEVELS);
  if (self->finder->gauge->closed || !(cut.depth > 0))
    {
      cut.frame.origin = sw_vec3_step (self->frame.origin, self->frame.z, self->levels.from);
      cut.depth = self->levels.to - self->levels.from;
    }
  return cut;
}

static gboolean
is_largely_covered (const SwFinder *self, const SwNode *node)
{
  guint32 count = 0;

  SW_FOR_EACH_PROBE (point, self, node)
    count += sw_finder_is_uncut (self, point);
  return count > SW_TOLERANCE_PROOF_PROBE_SHARE * self->gauge->faces[node->index].probes.count;
}

/* The nodes that hang together with @seed, away from bosses and bores. */
static void
collect_lump (SwFinder *self, const SwNode *seed, guint8 *on_boss, SwNodes *lump)
{
  sw_nodes_add (lump, seed);
  for (guint32 i = 0; i < sw_nodes_count (lump); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (lump, i))
      if (!on_boss[link->other->index] && sw_finder_get_owner (self, link->other) == NULL)
        sw_nodes_add (lump, link->other);
}

/* Its shadow along the axis that gives the least volume. */
static void
propose_lump (SwFinder *self, const SwNodes *lump)
{
  g_autofree guint8 *elsewhere = g_malloc (self->graph->n_nodes + 1);
  g_auto (SwNodes) walls = { 0 };
  Base best = { 0 };
  double least = INFINITY;
  SwCut cut;

  memset (elsewhere, TRUE, self->graph->n_nodes + 1);
  for (guint32 i = 0; i < sw_nodes_count (lump); i++)
    elsewhere[sw_nodes_get (lump, i)->index] = FALSE;
  for (int axis = 0; axis < 3; axis++)
    {
      Base way = { self, get_frame (self, sw_graph_get_axis (self->graph, axis)), SW_RANGE_EMPTY };
      double volume;

      for (guint32 i = 0; i < sw_nodes_count (lump); i++)
        way.levels =
            sw_range_join (way.levels, sw_node_get_levels (self, sw_nodes_get (lump, i), &way.frame));
      way.outline = sw_find_shadow (self, &way.frame, elsewhere);
      volume = sw_outline_get_area (&way.outline) * (way.levels.to - way.levels.from);
      if (volume > SW_TOLERANCE_POINT && volume < least * (1 - SW_TOLERANCE_WORK_SHARE)
          && goes_round (&way, &way.outline, elsewhere))
        {
          best = way;
          least = volume;
        }
    }
  if (best.finder == NULL)
    return;
  best.walls = list_walls (&best, &best.outline);
  walls = sw_nodes_start (self);
  for (guint32 i = 0; i < best.walls.count; i++)
    if (!elsewhere[best.walls.items[i]])
      sw_nodes_add (&walls, &self->graph->nodes[best.walls.items[i]]);
  cut = make_cut (&best, SW_CUT_STANDING, &walls);
  sw_propose (self, &cut, &walls)->is_rest = TRUE;
}

/* What only bosses join to the largest lump, as a rod does its far eye, is a boss too. */
static void
propose_lumps (SwFinder *self)
{
  g_autoptr (GPtrArray) bosses = list_bosses (self);
  guint8 *done = sw_arena_new0 (self->scratch, guint8, self->graph->n_nodes + 1);
  SwFrame frame = get_frame (self, self->base_axis);
  gboolean is_first = TRUE;

  if (bosses->len == 0 || self->graph->n_nodes > MOST_NODES_IN_LUMPS)
    return;
  measure_rest (self, bosses, &frame, done);
  for (guint32 i = 0; i <= self->graph->n_nodes; i++)
    {
      const SwNode *seed = i == 0 ? self->bar : &self->graph->nodes[i - 1];
      g_auto (SwNodes) lump = { 0 };

      if (seed == NULL || done[seed->index] || sw_finder_get_owner (self, seed) != NULL
          || sw_finder_is_slight (self, seed))
        continue;
      lump = sw_nodes_start (self);
      collect_lump (self, seed, done, &lump);
      for (guint32 k = 0; k < sw_nodes_count (&lump); k++)
        done[sw_nodes_get (&lump, k)->index] = TRUE;
      if (!is_first && sw_nodes_count (&lump) >= LEAST_LUMP)
        propose_lump (self, &lump);
      is_first = FALSE;
    }
}

/* Where the bosses hold all of the part, the widest is its base. */
static void
promote_boss (SwFinder *self)
{
  double widest = 0;

  for (guint32 i = 0; i < self->chosen->len; i++)
    {
      const SwCut *cut = &sw_finder_get_cut (self, i)->cut;

      if (cut->role == SW_CUT_STANDING
          && fabs (sw_outline_get_area (&cut->outline)) > widest + SW_TOLERANCE_POINT)
        {
          widest = fabs (sw_outline_get_area (&cut->outline));
          self->contour = i;
        }
    }
  if (widest > 0)
    sw_finder_get_cut (self, self->contour)->cut.role = SW_CUT_BASE;
}

void
sw_choose_base (SwFinder *self, gboolean edge_bosses)
{
  g_auto (SwNodes) walls = { 0 };
  Base base, other;
  SwVec3 axis;
  SwCut cut;

  propose_lumps (self);
  sw_choose (self, G_MAXUINT32);
  base = fit_base (self, self->base_axis);
  axis = choose_block_axis (&base);

  if (!sw_vec3_is_parallel (axis, self->base_axis) && (other = fit_base (self, axis)).blocky)
    base = other;
  mark_outside (&base);
  if (edge_bosses)
    sw_propose_edge_bosses (self);
  while (self->proposed->len > 0 && (other = fit_base (self, self->base_axis), drop_buried_bosses (&other)))
    continue;
  if (sw_choose (self, G_MAXUINT32) > 0)
    {
      base = fit_base (self, self->base_axis);
      mark_outside (&base);
    }
  if (!(base.levels.to - base.levels.from > SW_TOLERANCE_JOIN))
    {
      promote_boss (self);
      return;
    }
  walls = sw_nodes_start (self);
  for (guint32 i = 0; i < base.walls.count; i++)
    sw_nodes_add (&walls, &self->graph->nodes[base.walls.items[i]]);
  cut = make_cut (&base, SW_CUT_BASE, &walls);
  sw_propose (self, &cut, &walls);
  sw_choose (self, 1);
  /* A wall that runs on from the outline into the part, or a flat on a bar, is the face of a cut too. */
  SW_FOR_EACH_NODE (node, self->graph)
    if (self->outside[node->index] && is_largely_covered (self, node))
      {
        self->owners[node->index] = SW_NONE;
        self->outside[node->index] = FALSE;
      }
}
