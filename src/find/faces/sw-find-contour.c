/* The part's outline: the stock's own rectangle, a circle, or the widest slice through its outer walls. */
#include "find/faces/sw-bands.h"
#include "find/faces/sw-walls.h"

#define MOST_LEVELS 8
/* A slice that runs into holes or over slopes is worth this share of one through walls alone. */
#define BROKEN_SLICE_WORTH 0.9
/* In choosing the base's axis, the share of the surface made along it counts to this power, and its footprint
 * once. */
#define FIT_POWER 6
#define LEAST_FIT 0.7
/* A block with more walls than this round its outside was cut to a profile, not notched. */
#define MOST_WALLS_ON_A_BLOCK 40

/* The slice that takes in most. */
typedef struct
{
  SwFrame frame;
  const SwNode *wall; /* NULL if no slice closes */
  double level, area;
} Footprint;

static double
measure_fit (const SwFinder *self, SwVec3 axis)
{
  double area = 0;

  SW_FOR_EACH_NODE (node, self->graph)
    if (fabs (sw_node_get_lean (node, axis)) <= SW_MOST_DRAFT
        || (node->kind != SW_SURFACE_SPHERE && node->kind <= SW_SURFACE_REVOLUTION
            && sw_vec3_is_parallel (node->axis, axis)))
      area += fabs (node->area);
  return area;
}

/* A bit for each of the four sides of the stock round the axis that @node reaches. */
static guint
get_sides_touched (const SwFinder *self, const SwNode *node, const SwFrame *frame)
{
  guint sides = 0;

  for (int i = 0; i < 2; i++)
    {
      SwRange stock = sw_graph_get_stock_range (self->graph, i ? frame->y : frame->x);
      SwRange range = sw_graph_get_range (self->graph, node, i ? frame->y : frame->x);

      sides |= (sw_same_length (range.from, stock.from) | sw_same_length (range.to, stock.to) << 1) << 2 * i;
    }
  return sides;
}

static gboolean
find_round_contour (SwFinder *self, const SwFrame *frame)
{
  SwBounds stock = sw_finder_get_stock_bounds (self, frame);
  const SwNode *best = NULL;
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_BASE, frame);
  SwSegment circle;
  SwBand band;

  SW_FOR_EACH_NODE (node, self->graph)
    if (node->kind == SW_SURFACE_CYLINDER && !node->hollow && sw_vec3_is_parallel (node->axis, frame->z)
        && sw_finder_is_free (self, node) && sw_same_length (2 * node->radius, stock.max.x - stock.min.x)
        && sw_same_length (2 * node->radius, stock.max.y - stock.min.y)
        && (best == NULL || node->area > best->area))
      best = node;
  if (best == NULL || !sw_band_find (&band, self, best))
    return FALSE;

  sw_band_add_to (&band, &nodes);

  circle = sw_segment_arc (sw_vec3_xy (sw_frame_to_local (frame, best->origin)), best->radius, 0, SW_TURN);
  self->contour = sw_add_swept_cut (self, &cut, &(SwOutline){ &circle, 1 }, &nodes);
  return TRUE;
}

static gboolean
is_stock_side (const SwFinder *self, const SwNode *node, const SwFrame *frame)
{
  return self->on_stock[node->index] && sw_vec3_is_square (node->axis, frame->z);
}

static gboolean
is_corner_round (const SwFinder *self, const SwNode *node, const SwFrame *frame)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  return node->kind == SW_SURFACE_CYLINDER && !node->hollow && sw_node_is_upright (node, frame->z)
         && blend->sides[1] != NULL && is_stock_side (self, blend->sides[0]->other, frame)
         && is_stock_side (self, blend->sides[1]->other, frame);
}

static gboolean
has_sharp_corner (const SwFinder *self, const SwNode *side, const SwFrame *frame)
{
  SW_FOR_EACH_LINK (link, side)
    if (is_stock_side (self, link->other, frame))
      return TRUE;
  return FALSE;
}

/* The radius that the stock's corners are all rounded to, or 0. A step may have taken one of them. */
static double
find_corner_radius (const SwFinder *self, const SwFrame *frame)
{
  guint corners = 0;
  double radius = 0;

  SW_FOR_EACH_NODE (node, self->graph)
    if (is_stock_side (self, node, frame) && has_sharp_corner (self, node, frame))
      return 0;

  SW_FOR_EACH_NODE (node, self->graph)
    if (is_corner_round (self, node, frame))
      {
        if (corners != 0 && !sw_same_length (node->radius, radius))
          return 0;
        radius = node->radius;
        corners |= 1u << get_sides_touched (self, node, frame);
      }
  return __builtin_popcount (corners) >= 3 ? radius : 0;
}

static void
add_block_contour (SwFinder *self, const SwFrame *frame)
{
  SwBounds stock = sw_finder_get_stock_bounds (self, frame);
  double radius = find_corner_radius (self, frame);
  const SwVec2 low = sw_vec2 (stock.min.x + radius, stock.min.y + radius),
               high = sw_vec2 (stock.max.x - radius, stock.max.y - radius);
  const SwVec2 centres[] = { { high.x, high.y }, { low.x, high.y }, { low.x, low.y }, { high.x, low.y } };
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_BASE, frame);
  SwSegment segments[8];
  guint32 count = 0;

  for (int i = 0; i < 4; i++)
    {
      SwVec2 outwards = sw_vec2_polar (radius, (i + 1) * G_PI / 2);

      if (radius > 0)
        segments[count++] = sw_segment_arc (centres[i], radius, i * G_PI / 2, G_PI / 2);
      segments[count++] =
          sw_segment_line (sw_vec2_add (centres[i], outwards), sw_vec2_add (centres[(i + 1) % 4], outwards));
    }

  SW_FOR_EACH_NODE (node, self->graph)
    if (is_stock_side (self, node, frame) || (radius > 0 && is_corner_round (self, node, frame)))
      sw_nodes_add (&nodes, node);
  self->contour = sw_add_swept_cut (self, &cut, &(SwOutline){ segments, count }, &nodes);
  self->blocky = TRUE;
}

/* Notches and bevels leave a block a block; curves, other than the odd rounded edge, make it a profile. */
static gboolean
is_shaped (const SwFinder *self, const SwSlice *slice, const SwFrame *frame)
{
  guint32 n_rounds = 0;

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&slice->nodes, i);
      const SwBlend *blend = sw_finder_get_blend (self, node);

      if (sw_node_is_flat (node) || !sw_node_is_upright (node, frame->z) || !sw_finder_is_free (self, node)
          || is_corner_round (self, node, frame))
        continue;
      if (sw_node_is_freeform (node)
          || (!node->hollow
              && (blend->sides[1] == NULL || !sw_node_is_flat (blend->sides[0]->other)
                  || !sw_node_is_flat (blend->sides[1]->other))))
        return TRUE;
      n_rounds += !node->hollow;
    }
  return n_rounds >= 2 || sw_nodes_count (&slice->nodes) > MOST_WALLS_ON_A_BLOCK;
}

static void
try_level (SwFinder *self, const SwNode *wall, double level, Footprint *best)
{
  g_auto (SwSlice) slice = sw_slice_new (self, wall, NULL, &best->frame, level, NULL);
  SwOutline outline = sw_slice_get_outline (&slice);
  double area =
      slice.closed ? sw_outline_get_area (&outline) * (slice.all_walls ? 1 : BROKEN_SLICE_WORTH) : 0;

  if (area > best->area * (1 + SW_TOLERANCE_POINT))
    *best = (Footprint){ best->frame, wall, level, area };
}

static double
get_stock_section (const SwFinder *self, int axis)
{
  SwVec3 size = sw_box_get_size (&self->graph->stock);

  return sw_vec3_get (size, (axis + 1) % 3) * sw_vec3_get (size, (axis + 2) % 3);
}

static Footprint
find_footprint (SwFinder *self, int axis)
{
  /* Off the middle, where side holes and the vertices of split faces tend to lie. */
  static const double heights[] = { 0.47, 0.02, 0.98 };
  Footprint best = { sw_graph_make_frame (self->graph, sw_vec3 (0, 0, 0),
                                          sw_graph_get_axis (self->graph, axis)) };
  double whole = get_stock_section (self, axis) * (1 - SW_TOLERANCE_POINT);
  SwRange tried[MOST_LEVELS];
  guint32 n_tried = 0;

  SW_FOR_EACH_NODE (node, self->graph)
    if (n_tried < MOST_LEVELS && best.area < whole && !node->hollow && sw_node_is_wall (node, &best.frame)
        && get_sides_touched (self, node, &best.frame) != 0)
      {
        SwRange levels = sw_node_get_levels (self, node, &best.frame);
        gboolean is_new = TRUE;

        for (guint32 i = 0; i < n_tried; i++)
          is_new =
              is_new
              && !(sw_same_length (tried[i].from, levels.from) && sw_same_length (tried[i].to, levels.to));
        for (guint32 i = 0; i < G_N_ELEMENTS (heights) && is_new && best.area < whole; i++)
          try_level (self, node, levels.from + heights[i] * (levels.to - levels.from), &best);
        if (is_new)
          tried[n_tried++] = levels;
      }
  return best;
}

/* The base lies square to the axis that most faces are made along, and on its broad side. */
static Footprint
choose_base (SwFinder *self)
{
  double fits[3], hopes[3], best_fit = SW_TOLERANCE_ZERO, best_score = -1;
  Footprint best = { SW_FRAME_WORLD };

  for (int axis = 0; axis < 3; axis++)
    {
      fits[axis] = measure_fit (self, sw_graph_get_axis (self->graph, axis));
      best_fit = MAX (best_fit, fits[axis]);
    }

  /* No footprint is larger than the stock, so the most hopeful axis often spares slicing along the others. */
  for (int axis = 0; axis < 3; axis++)
    hopes[axis] = fits[axis] >= LEAST_FIT * best_fit
                      ? pow (fits[axis] / best_fit, FIT_POWER) * get_stock_section (self, axis)
                      : -1;
  for (int round = 0; round < 3; round++)
    {
      int axis = 2;
      Footprint footprint;
      double score;

      for (int other = 1; other >= 0; other--)
        axis = hopes[other] > hopes[axis] + SW_TOLERANCE_POINT * fabs (hopes[axis]) ? other : axis;
      if (round > 0 && hopes[axis] <= best_score)
        break;

      footprint = find_footprint (self, axis);
      score = pow (fits[axis] / best_fit, FIT_POWER) * (footprint.area + SW_TOLERANCE_POINT);
      hopes[axis] = -1;
      if (score > best_score * (1 + SW_TOLERANCE_POINT))
        {
          best = footprint;
          best_score = score;
        }
    }
  return best;
}

static void
add_profile_contour (SwFinder *self, const SwSlice *slice, const SwFrame *frame)
{
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_BASE, frame);
  SwOutline outline = sw_slice_get_outline (slice);
  g_auto (SwNodes) walls = sw_nodes_start (self);

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&slice->nodes, i);

      if (sw_node_is_wall (node, frame) && sw_finder_get_owner (self, node) == NULL)
        sw_nodes_add (&walls, node);
    }
  if (sw_nodes_count (&walls) > 0)
    self->contour = sw_add_swept_cut (self, &cut, &outline, &walls);
}

static int
count_flat_sides (const SwFinder *self, const SwFrame *frame)
{
  guint sides = 0;

  SW_FOR_EACH_NODE (node, self->graph)
    if (is_stock_side (self, node, frame))
      sides |= 1u << (2 * sw_vec3_is_parallel (node->axis, frame->y)
                      + (sw_vec3_dot (node->axis, sw_vec3_add (frame->x, frame->y)) > 0));
  return __builtin_popcount (sides);
}

/* Whether steps have eaten the block's missing side, which a profile cut in one pass does not look like. */
static gboolean
is_stepped (const SwFinder *self, const SwSlice *slice, const SwFrame *frame)
{
  SwRange stock = sw_graph_get_stock_range (self->graph, frame->z);

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&slice->nodes, i);
      SwRange range = sw_graph_get_range (self->graph, node, frame->z);

      if (!self->on_stock[node->index] && sw_node_is_flat (node) && get_sides_touched (self, node, frame) != 0
          && !sw_same_length (range.to - range.from, stock.to - stock.from))
        return TRUE;
    }
  return FALSE;
}

/* A rectangle with some of its corners rounded is one outline, as it is in a drawing. */
static gboolean
is_partly_rounded (const SwFinder *self, const SwSlice *slice, const SwFrame *frame)
{
  guint32 n_rounds = 0;

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    if (is_corner_round (self, sw_nodes_get (&slice->nodes, i), frame))
      n_rounds++;
    else if (!is_stock_side (self, sw_nodes_get (&slice->nodes, i), frame))
      return FALSE;
  return n_rounds >= 2 && find_corner_radius (self, frame) == 0;
}

static gboolean
is_block (const SwFinder *self, const SwSlice *slice, const SwFrame *frame)
{
  int n_sides = count_flat_sides (self, frame);

  if (slice == NULL)
    return n_sides >= 3;
  return (n_sides == 4 || (n_sides == 3 && is_stepped (self, slice, frame)))
         && !is_shaped (self, slice, frame) && !is_partly_rounded (self, slice, frame);
}

void
sw_find_contour (SwFinder *self)
{
  const Footprint base = choose_base (self);
  g_auto (SwSlice) slice = { 0 };

  self->base_axis = base.frame.z;
  if (find_round_contour (self, &base.frame))
    return;

  if (base.wall != NULL)
    slice = sw_slice_new (self, base.wall, NULL, &base.frame, base.level, NULL);

  if (is_block (self, base.wall != NULL ? &slice : NULL, &base.frame))
    add_block_contour (self, &base.frame);
  else if (base.wall != NULL)
    add_profile_contour (self, &slice, &base.frame);
}
