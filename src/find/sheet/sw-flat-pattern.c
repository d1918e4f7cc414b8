#include "find/sheet/sw-flat-pattern.h"

#include "find/graph/sw-section.h"
#include "find/sheet/sw-develop.h"
#include "geometry/sw-junctions.h"

typedef struct
{
  SwOutline outline; /* anticlockwise */
  SwIndices elements;
  gboolean is_within_panel;
  SwCrossing crossing; /* it has no notch unless the loop is one */
} Loop;

typedef struct
{
  SwSkin *skin;
  GArray *loops;
  guint8 *is_traced; /* for each state of a link */
  guint8 *is_listed; /* for each node: it is the edge of a loop */
  /* Of the loop in hand: */
  GArray *segments;
  GArray *nodes;
  const SwPanel *host; /* the first flange that it runs along, */
  GArray *notch;       /* and its segments there, in that flange's frame */
} Tracer;

static void
start_loop (Tracer *self)
{
  g_array_set_size (self->segments, 0);
  g_array_set_size (self->nodes, 0);
  g_array_set_size (self->notch, 0);
  self->host = NULL;
}

/* The edge of a flange has the metal on its left, so a notch in it runs clockwise. */
static SwCrossing
make_crossing (Tracer *self, const SwOutline *outline)
{
  SwArena *scratch = self->skin->finder->scratch;
  SwOutline notch = sw_close_chain (self->notch, scratch), as_traced = sw_outline_of_array (self->notch);

  if (sw_outline_get_area (&as_traced) > -SW_TOLERANCE_UNFOLD * SW_TOLERANCE_UNFOLD)
    return (SwCrossing){ 0 };
  return (SwCrossing){ self->host - sw_skin_get_panel (self->skin, 0),
                       sw_outline_reframe (outline, &SW_FRAME_WORLD, &self->host->flat, scratch), notch,
                       sw_indices_from_array (self->nodes, scratch) };
}

static void
add_loop (Tracer *self, gboolean is_within_panel, gboolean crosses_bend)
{
  SwFinder *finder = self->skin->finder;
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  Loop loop = { sw_close_chain (self->segments, finder->scratch), .is_within_panel = is_within_panel };

  if (sw_outline_get_area (&loop.outline) <= SW_TOLERANCE_UNFOLD * SW_TOLERANCE_UNFOLD)
    return;
  for (guint i = 0; i < self->nodes->len; i++)
    {
      const SwNode *node = &finder->graph->nodes[g_array_index (self->nodes, guint32, i)];

      self->is_listed[node->index] = TRUE;
      g_array_append_vals (faces, node->faces.items, node->faces.count);
    }
  loop.elements = sw_indices_from_array (faces, finder->arena);
  if (crosses_bend && self->host != NULL)
    loop.crossing = make_crossing (self, &loop.outline);
  g_array_append_val (self->loops, loop);
}

/* NULL unless @node is part of a hole that goes square through @flange. */
static const SwFaceCut *
find_plain_hole (const SwSkin *skin, const SwPanel *flange, const SwNode *node)
{
  const SwFaceCut *hole = sw_finder_get_cut (skin->finder, skin->finder->owners[node->index]);

  return hole != NULL && hole->cut.through && !flange->is_bend
                 && sw_vec3_is_parallel (hole->cut.frame.z, flange->frame.z)
             ? hole
             : NULL;
}

/* A countersunk or counterbored hole is cut at its narrowest. */
static void
add_hole (Tracer *self, const SwPanel *flange, const SwFaceCut *hole)
{
  SwSegment circle = sw_segment_arc (sw_frame_flatten (&flange->frame, hole->cut.frame.origin),
                                     -sw_outline_get_reach (&hole->cut.outline, sw_vec2 (-1, 0)), 0, SW_TURN);

  start_loop (self);
  circle = sw_segment_reframe (&circle, &flange->flat, &SW_FRAME_WORLD);
  g_array_append_val (self->segments, circle);
  g_array_append_vals (self->nodes, hole->nodes.items, hole->nodes.count);
  add_loop (self, TRUE, FALSE);
}

/* The plain hole, if any, that the loop from @first is the mouth of. */
static const SwFaceCut *
find_mouth (const SwSkin *skin, const SwPanel *flange, const SwLink *first)
{
  const SwFaceCut *hole = find_plain_hole (skin, flange, first->other);

  SW_FOR_EACH_IN_LOOP (link, first)
    if (hole == NULL || link->outer || find_plain_hole (skin, flange, link->other) != hole)
      return NULL;
  return hole;
}

static void
add_link (Tracer *self, const SwPanel *panel, const SwLink *link)
{
  sw_develop_link (self->skin, panel, link, &panel->flat, self->segments);
  g_array_append_val (self->nodes, link->other->index);
  if (self->host == NULL && !panel->is_bend)
    self->host = panel;
  if (panel == self->host && link->outer)
    sw_develop_link (self->skin, panel, link, &SW_FRAME_WORLD, self->notch);
}

/* Follows the edge of the skin from @first, on across each hinge. The blank is left whole where a shape is to
 * be formed, so the loop round one is not cut at all; nor is the rim of a recess. */
static void
trace_loop (Tracer *self, const SwNode *start, const SwLink *first)
{
  const SwSkin *skin = self->skin;
  const SwPanel *own = sw_skin_get_panel (skin, skin->panel_of[start->index]);
  const SwFaceCut *hole = find_mouth (skin, own, first);
  const SwNode *node = start;
  gboolean is_within_panel = TRUE, is_rim = FALSE, is_window = FALSE, has_formed = FALSE, is_cut = FALSE;

  start_loop (self);
  for (const SwLink *link = first; !self->is_traced[sw_skin_get_state (skin, node, link) - skin->links];
       link = link->next)
    {
      const SwLinkState *state = sw_skin_get_state (skin, node, link);
      const SwPanel *panel = sw_skin_get_panel (skin, skin->panel_of[node->index]);

      self->is_traced[state - skin->links] = TRUE;
      is_rim = is_rim || (link->outer && !panel->is_bend);
      is_window = is_window || !link->outer;
      if (state->is_hinge)
        {
          is_within_panel = FALSE;
          node = link->other;
          link = link->twin;
          continue;
        }
      is_cut = is_cut || skin->is_through[link->other->index];
      if (sw_skin_get_role (skin, link->other) == SW_ROLE_FORMED)
        has_formed = TRUE;
      else if (hole == NULL)
        add_link (self, panel, link);
    }
  if (hole != NULL)
    add_hole (self, own, hole);
  else if (is_rim || (has_formed ? !is_within_panel : is_cut))
    add_loop (self, is_within_panel, !is_within_panel && !is_window);
}

/* A nut or a pad on the front hides the hole behind it. */
static void
trace_hidden_holes (Tracer *self)
{
  const SwSkin *skin = self->skin;

  SW_FOR_EACH_PANEL (panel, skin)
    for (guint32 i = 0; panel->back != NULL && i < panel->back->n_links; i++)
      {
        const SwLink *link = &panel->back->links[i];
        const SwFaceCut *hole = self->is_listed[link->other->index] ? NULL : find_mouth (skin, panel, link);

        if (hole != NULL)
          add_hole (self, panel, hole);
      }
}

/* The holes in the top of an emboss lie straight over their places in the blank. */
static void
trace_raised_holes (Tracer *self, const SwFormed *formed)
{
  const SwPanel *host = sw_skin_get_panel (self->skin, formed->host);

  for (guint32 i = 0; i < formed->nodes.count; i++)
    {
      const SwNode *top = &self->skin->finder->graph->nodes[formed->nodes.items[i]];

      if (!sw_node_faces (top, host->frame.z) || sw_skin_get_mate (self->skin, top) == NULL)
        continue;
      SW_FOR_EACH_LOOP (first, top)
        {
          if (first->outer || first->joint != SW_JOINT_CONVEX
              || !sw_node_is_upright (first->other, top->axis))
            continue;
          start_loop (self);
          SW_FOR_EACH_IN_LOOP (link, first)
            {
              sw_link_project (link, &host->frame, FALSE, self->segments);
              g_array_append_val (self->nodes, link->other->index);
            }
          for (guint k = 0; k < self->segments->len; k++)
            g_array_index (self->segments, SwSegment, k) = sw_segment_reframe (
                &g_array_index (self->segments, SwSegment, k), &host->flat, &SW_FRAME_WORLD);
          add_loop (self, TRUE, FALSE);
        }
    }
}

/* Overlaps */

typedef struct
{
  const SwStencil **stencils;
  const SwBoxTree *tree;
  GArray *near;
} Layers;

static const SwStencil *
make_stencil (const SwSkin *skin, const SwPanel *panel, SwBox *box)
{
  SwArena *scratch = skin->finder->scratch;
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwOutline loops = sw_develop_loop (skin, panel, NULL, &panel->flat, scratch);

  *box = sw_outline_get_box (&loops, &SW_FRAME_WORLD, 0, 0);
  g_array_append_vals (segments, loops.segments, loops.n_segments);
  if (!panel->is_bend && panel->front != NULL)
    SW_FOR_EACH_LOOP (first, panel->front)
      if (!first->outer && sw_skin_get_role (skin, first->other) != SW_ROLE_HOLE)
        {
          loops = sw_develop_loop (skin, panel, first, &panel->flat, scratch);
          g_array_append_vals (segments, loops.segments, loops.n_segments);
        }
  loops = sw_outline_of_array (segments);
  return sw_stencil_new (&loops, scratch);
}

static guint32
count_layers (Layers *self, SwVec2 point)
{
  SwVec3 at = sw_vec3 (point.x, point.y, 0);
  guint32 count = 0;

  sw_box_tree_find (self->tree, &(SwBox){ at, at }, 0, self->near);
  for (guint i = 0; i < self->near->len; i++)
    count += sw_stencil_contains (self->stencils[g_array_index (self->near, guint32, i)], point);
  return count;
}

/* Where two panels overlap, some stretch of the pattern's edge has both of them just inside it. */
static gboolean
find_overlap (const SwSkin *skin, const GArray *edges)
{
  SwArena *scratch = skin->finder->scratch;
  SwBox *boxes = sw_arena_new0 (scratch, SwBox, skin->panels->len);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  Layers layers = { sw_arena_new0 (scratch, const SwStencil *, skin->panels->len), NULL, near };
  SwOutline all = sw_outline_of_array (edges);
  guint32 count;
  g_autofree SwJunction *junctions = sw_find_junctions (all.segments, all.n_segments, &count);

  for (guint32 i = 0; i < skin->panels->len; i++)
    layers.stencils[i] = make_stencil (skin, sw_skin_get_panel (skin, i), &boxes[i]);
  layers.tree = sw_box_tree_new (scratch, boxes, skin->panels->len);
  for (guint32 i = 1; i < count; i++)
    {
      const SwSegment *segment = &all.segments[junctions[i].segment];
      /* Off the middle, where a hinge often ends. */
      double t = sw_range_lerp ((SwRange){ junctions[i - 1].t, junctions[i].t }, 1 / G_E);
      SwVec2 inside = sw_vec2_step (sw_segment_get_point (segment, t),
                                    sw_vec2_left (sw_segment_get_tangent (segment, t)), SW_TOLERANCE_UNFOLD);

      if (junctions[i].segment == junctions[i - 1].segment
          && (junctions[i].t - junctions[i - 1].t) * sw_segment_get_length (segment) > 2 * SW_TOLERANCE_UNFOLD
          && count_layers (&layers, inside) > 1
          && count_layers (
                 &layers, sw_vec2_step (inside, sw_segment_get_tangent (segment, t), SW_TOLERANCE_UNFOLD / 2))
                 > 1)
        return TRUE;
    }
  return FALSE;
}

/* Laying it down */

static void
move_outline_to_front (GArray *loops)
{
  guint largest = 0;
  double most = 0;

  for (guint i = 0; i < loops->len; i++)
    {
      double area = sw_outline_get_area (&g_array_index (loops, Loop, i).outline);

      largest = area > most ? i : largest;
      most = MAX (most, area);
    }
  if (largest > 0)
    {
      Loop outline = g_array_index (loops, Loop, largest);

      g_array_prepend_val (g_array_remove_index (loops, largest), outline);
    }
}

/* The direction that most of the bends run along or square to; without any, that of the base. */
static SwVec3
find_grain (const SwSkin *skin)
{
  SwVec3 grain = sw_vec3_axis (0);
  double most = 0;

  SW_FOR_EACH_PANEL (panel, skin)
    {
      double length = 0;

      if (!panel->is_bend || (most > 0 && sw_vec3_is_parallel (panel->flat.x, grain)))
        continue;
      SW_FOR_EACH_PANEL (other, skin)
        if (other->is_bend
            && (sw_vec3_is_parallel (other->flat.x, panel->flat.x)
                || sw_vec3_is_square (other->flat.x, panel->flat.x)))
          length += other->entry->length;
      if (length > most + SW_TOLERANCE_LENGTH)
        {
          most = length;
          grain = panel->flat.x;
        }
    }
  return grain;
}

/* The motion that lays @outline lengthwise, square to @grain, from the origin up. */
static SwFrame
choose_motion (const SwOutline *outline, SwVec3 grain, SwVec2 *size)
{
  SwFrame motion = sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3_axis (2), sw_vec3 (grain.x, -grain.y, 0));
  SwBox box = sw_outline_get_box (outline, &motion, 0, 0);

  if (sw_box_get_size (&box).y > sw_box_get_size (&box).x + SW_TOLERANCE_LENGTH)
    {
      motion = sw_frame_new (motion.origin, motion.z, motion.y);
      box = sw_outline_get_box (outline, &motion, 0, 0);
    }
  motion.origin = sw_vec3_negate (box.min);
  *size = sw_vec3_xy (sw_box_get_size (&box));
  return motion;
}

static SwFlatPattern
lay_down (SwSkin *skin, const GArray *traced)
{
  SwArena *arena = skin->finder->arena;
  SwOutline *loops = sw_arena_new0 (arena, SwOutline, traced->len);
  SwIndices *elements = sw_arena_new0 (arena, SwIndices, traced->len);
  SwFlatPattern flat = { loops, elements, traced->len };
  SwFrame motion = choose_motion (&g_array_index (traced, Loop, 0).outline, find_grain (skin), &flat.size);
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  for (guint32 i = 0; i < skin->panels->len; i++)
    sw_skin_get_panel (skin, i)->flat = sw_frame_compose (&motion, &sw_skin_get_panel (skin, i)->flat);
  for (guint i = 0; i < traced->len; i++)
    {
      const Loop *loop = &g_array_index (traced, Loop, i);
      SwOutline outline = i == 0 ? loop->outline : sw_outline_reverse (&loop->outline, skin->finder->scratch);

      loops[i] = sw_outline_reframe (&outline, &motion, &SW_FRAME_WORLD, arena);
      elements[i] = loop->elements;
      flat.area += sw_outline_get_area (&loops[i]);
      flat.cut_length += sw_outline_get_length (&loops[i]);
      if (!loop->is_within_panel)
        g_array_append_vals (edges, loops[i].segments, loops[i].n_segments);
    }
  flat.overlaps = edges->len > 0 && find_overlap (skin, edges);
  return flat;
}

SwFlatPattern
sw_unfold (SwSkin *skin, const GArray *formed, GArray *crossings)
{
  g_autoptr (GArray) loops = g_array_new (FALSE, FALSE, sizeof (Loop));
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) notch = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree guint8 *is_listed = g_new0 (guint8, skin->finder->graph->n_nodes + 1);
  g_autofree guint8 *is_traced = g_new0 (guint8, skin->first_links[skin->finder->graph->n_nodes] + 1);
  Tracer self = { skin, loops, is_traced, is_listed, segments, nodes, NULL, notch };

  SW_FOR_EACH_PANEL (panel, skin)
    for (guint32 i = 0; panel->front != NULL && i < panel->front->n_links; i++)
      {
        const SwLinkState *state = sw_skin_get_state (skin, panel->front, &panel->front->links[i]);

        if (!state->is_hinge && !is_traced[state - skin->links])
          trace_loop (&self, panel->front, &panel->front->links[i]);
      }
  trace_hidden_holes (&self);
  for (guint i = 0; i < formed->len; i++)
    trace_raised_holes (&self, &g_array_index (formed, SwFormed, i));
  move_outline_to_front (loops);
  for (guint i = 1; i < loops->len; i++)
    if (g_array_index (loops, Loop, i).crossing.notch.n_segments > 0)
      g_array_append_val (crossings, g_array_index (loops, Loop, i).crossing);
  return loops->len > 0 ? lay_down (skin, loops) : (SwFlatPattern){ 0 };
}
