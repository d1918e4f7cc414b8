/* Holes and ring grooves: stacks of hollow faces on one axis. */
#include "find/faces/sw-bands.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-stack.h"

#define MOST_RIM_LINKS 16

typedef struct
{
  SwFinder *finder;
  SwNodes nodes;
  SwFrame frame;
  const guint8 *seen;   /* for each node, whether it is in another stack */
  const SwNode *island; /* a convex wall on the same axis that rises from the bottom */
  GArray *partial;      /* the carriers of the bores that wrap less than a full turn; NULL if none does */
} Stack;

/* One end of a stack. */
typedef struct
{
  gboolean closed, slanted;
  double level; /* along the frame's z */
} End;

static double
get_radius (const Stack *stack, SwVec3 point)
{
  return sw_vec2_length (sw_frame_flatten (&stack->frame, point));
}

static gboolean
is_level (const Stack *stack, const SwNode *node)
{
  return sw_node_is_flat (node) && sw_vec3_is_parallel (node->axis, stack->frame.z);
}

/* A floor is the stack's own if it reaches no further out than the edge that leads to it. */
static gboolean
is_own_floor (const Stack *stack, const SwLink *link)
{
  double radius = get_radius (stack, link->middle);

  if (!is_level (stack, link->other) || link->joint == SW_JOINT_CONVEX
      || (link->joint == SW_JOINT_TANGENT && !sw_link_get_node (link)->hollow)
      || sw_vec3_dot (sw_link_get_inward (link->twin),
                      sw_vec3_reject (sw_vec3_sub (link->middle, stack->frame.origin), stack->frame.z))
             > 0)
    return FALSE;

  SW_FOR_EACH_LINK (edge, link->other)
    if (MAX (get_radius (stack, edge->start), get_radius (stack, edge->middle)) > radius + SW_TOLERANCE_JOIN)
      return FALSE;
  return TRUE;
}

static gboolean
looks_inwards (const SwNode *node)
{
  return node->kind == SW_SURFACE_TORUS || node->kind == SW_SURFACE_REVOLUTION ? sw_node_looks_inwards (node)
                                                                               : node->hollow;
}

/* Seen from the narrow bore, a shoulder is a flat whose rim is the foot of a wider one. */
static gboolean
is_shoulder (const Stack *stack, const SwNode *node)
{
  const SwLink *link = node->rim;

  for (int i = 0; i < MOST_RIM_LINKS && link != NULL && is_level (stack, node); i++, link = link->next)
    if (link->twin != NULL && sw_node_is_coaxial (link->other, stack->frame.origin, stack->frame.z))
      return is_own_floor (stack, link->twin);
  return FALSE;
}

/* If a bore is @known to run there, any sliver of it will do that is no part of a longer wall. */
static gboolean
add_band (Stack *stack, const SwNode *node, gboolean known)
{
  SwBand band;

  if (!sw_band_find (&band, stack->finder, node) && !(known && band.gap < SW_TURN))
    return FALSE;

  sw_band_add_to (&band, &stack->nodes);
  if (band.gap > 0 && stack->partial == NULL)
    stack->partial = g_array_new (FALSE, FALSE, sizeof (guint32));
  if (band.gap > 0)
    g_array_append_val (stack->partial, node->carrier);
  return TRUE;
}

static void
follow_link (Stack *stack, const SwNode *node, const SwLink *link)
{
  const SwNode *other = link->other;

  if (!sw_node_is_coaxial (other, stack->frame.origin, stack->frame.z))
    {
      if (!sw_node_is_flat (node)
          && (is_own_floor (stack, link) || (!link->twin->outer && is_shoulder (stack, other))))
        sw_nodes_add (&stack->nodes, other);
    }
  else if (!looks_inwards (other))
    {
      if (link->joint == SW_JOINT_CONCAVE && other->kind <= SW_SURFACE_CONE)
        stack->island = other;
    }
  else if (other->kind == SW_SURFACE_CYLINDER)
    add_band (stack, other, TRUE);
  else
    sw_nodes_add (&stack->nodes, other);
}

static void
grow_stack (Stack *stack)
{
  for (guint32 i = 0; i < sw_nodes_count (&stack->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&stack->nodes, i);

      SW_FOR_EACH_LINK (link, node)
        if (sw_finder_is_free (stack->finder, link->other) && !stack->seen[link->other->index]
            && !sw_nodes_has (&stack->nodes, link->other))
          follow_link (stack, node, link);
    }
}

/* Pieces that another cut has parted from the stack lie on its surfaces, level with it. */
static void
rejoin_pieces (Stack *stack)
{
  const SwFaceGraph *graph = stack->finder->graph;

  for (guint32 i = 0, count = sw_nodes_count (&stack->nodes); i < count; i++)
    {
      const SwNode *node = sw_nodes_get (&stack->nodes, i);
      const SwIndices *pieces = &graph->carriers[node->carrier];

      for (guint32 k = 0; k < pieces->count && !sw_node_is_flat (node) && node->kind != SW_SURFACE_CYLINDER;
           k++)
        if (sw_finder_is_free (stack->finder, &graph->nodes[pieces->items[k]])
            && !stack->seen[pieces->items[k]])
          sw_nodes_add (&stack->nodes, &graph->nodes[pieces->items[k]]);
    }
}

/* @outwards is +1 for the end that z points to, and -1 for the other. */
static End
measure_end (const Stack *stack, const SwTurn *turn, int outwards)
{
  SwVec2 rim = outwards > 0 ? turn->segment.end : turn->segment.start;
  SwVec3 out = sw_vec3_scale (stack->frame.z, outwards);
  End end = { .closed = rim.x <= SW_TOLERANCE_JOIN, .level = rim.y };
  const SwNode *mouth = NULL;
  gboolean one_mouth = TRUE, has_opening = FALSE, has_floor = FALSE;

  for (guint32 i = 0; i < sw_nodes_count (&stack->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&stack->nodes, i);

      if (sw_node_is_flat (node) && node->n_links > 0
          && sw_same_length (sw_frame_to_local (&stack->frame, node->links->middle).z, rim.y)
          && sw_vec3_dot (node->axis, out) < 0)
        has_floor = TRUE;
      if (node->carrier != turn->carrier)
        continue;

      SW_FOR_EACH_LINK (link, node)
        if (link->twin != NULL && !sw_nodes_has (&stack->nodes, link->other)
            && stack->finder->helices[link->other->index] == NULL
            && sw_vec3_dot (sw_link_get_inward (link), out) < -SW_TOLERANCE_TANGENT)
          {
            has_floor = has_floor
                        || (link->joint == SW_JOINT_CONCAVE
                            && (is_level (stack, link->other) || link->other == stack->island));
            has_opening = TRUE;
            one_mouth = one_mouth && (mouth == NULL || mouth->carrier == link->other->carrier);
            mouth = link->other;
          }
    }

  end.closed = end.closed || has_floor;
  if (end.closed || !has_opening || !one_mouth || is_level (stack, mouth)
      || sw_node_is_coaxial (mouth, stack->frame.origin, stack->frame.z))
    return end;

  /* A slanted mouth is where the axis passes through the face. */
  end.slanted = TRUE;
  if (sw_node_is_flat (mouth) && turn->segment.start.x == turn->segment.end.x
      && fabs (sw_vec3_dot (mouth->axis, out)) > SW_TOLERANCE_TANGENT)
    {
      double level = sw_vec3_dot (sw_vec3_sub (mouth->origin, stack->frame.origin), mouth->axis)
                     / sw_vec3_dot (stack->frame.z, mouth->axis);

      if (level > turn->segment.start.y && level < turn->segment.end.y)
        end.level = level;
    }
  return end;
}

static gboolean
is_reachable (const Stack *stack, const GArray *turns, const End *end, int outwards)
{
  const SwTurn *turn = &g_array_index (turns, SwTurn, outwards > 0 ? turns->len - 1 : 0);
  SwVec3 up = sw_vec3_scale (stack->frame.z, outwards);

  for (guint32 i = 0; i < sw_nodes_count (&stack->nodes) && !end->closed; i++)
    {
      const SwNode *node = sw_nodes_get (&stack->nodes, i);

      if (node->carrier == turn->carrier)
        return sw_is_reachable (stack->finder, &node, 1, up,
                                sw_vec3_dot (sw_frame_lift (&stack->frame, sw_vec2 (0, 0), end->level), up)
                                    + SW_TOLERANCE_CLEARANCE);
    }
  return FALSE;
}

/* Measures the stack along its frame, and returns whether it has any round face. */
static gboolean
measure_stack (Stack *stack, GArray *turns, End *ends)
{
  g_array_set_size (turns, 0);
  sw_stack_measure (stack->finder->graph, &stack->nodes, &stack->frame, turns);
  if (turns->len == 0)
    return FALSE;

  ends[0] = measure_end (stack, &g_array_index (turns, SwTurn, 0), -1);
  ends[1] = measure_end (stack, &g_array_index (turns, SwTurn, turns->len - 1), 1);
  return TRUE;
}

static gboolean
has_own_top (const Stack *stack, const SwNode *wall)
{
  SW_FOR_EACH_LINK (link, wall)
    if (link->joint == SW_JOINT_CONVEX && is_level (stack, link->other) && link->twin->outer
        && link->twin->next->other == wall)
      return TRUE;
  return FALSE;
}

/* The island's wall closes a ring groove, unless it is a pin that stands proud, or a low one in a wide bore.
 */
static gboolean
close_ring (Stack *stack, GArray *chain, const SwFrame *frame)
{
  const SwFaceGraph *graph = stack->finder->graph;
  const SwIndices *pieces = &graph->carriers[stack->island->carrier];
  SwVec2 foot = g_array_index (chain, SwSegment, chain->len - 1).end;
  double offset = sw_vec3_dot (frame->origin, frame->z), top = foot.y;
  double radius = sw_node_get_radius_at (stack->island, sw_vec3_step (frame->origin, frame->z, foot.y));

  for (guint32 i = 0; i < pieces->count; i++)
    {
      double level = sw_graph_get_range (graph, &graph->nodes[pieces->items[i]], frame->z).from - offset;

      top = level < foot.y ? MIN (top, level) : top;
    }
  if (!sw_same_length (top, 0)
      && (top < 0 || (foot.x - radius > radius && has_own_top (stack, stack->island))))
    return FALSE;

  for (guint32 i = 0; i < pieces->count; i++)
    {
      const SwNode *piece = &graph->nodes[pieces->items[i]];

      if (sw_finder_is_free (stack->finder, piece)
          && sw_graph_get_range (graph, piece, frame->z).from - offset < foot.y)
        sw_nodes_add (&stack->nodes, piece);
    }
  sw_segments_line_to (chain, sw_vec2 (radius, foot.y), FALSE);
  sw_segments_line_to (
      chain,
      sw_vec2 (sw_node_get_radius_at (stack->island, sw_vec3_step (frame->origin, frame->z, top)),
               MAX (top, 0)),
      FALSE);
  return TRUE;
}

static void
mark_partial_bores (const Stack *stack, GArray *turns)
{
  for (guint i = 0; stack->partial != NULL && i < turns->len; i++)
    for (guint k = 0; k < stack->partial->len; k++)
      if (g_array_index (turns, SwTurn, i).carrier == g_array_index (stack->partial, guint32, k))
        g_array_index (turns, SwTurn, i).segment.open = TRUE;
}

static void
add_stack (Stack *stack)
{
  SwFinder *finder = stack->finder;
  g_autoptr (GArray) turns = g_array_new (FALSE, FALSE, sizeof (SwTurn));
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  gboolean reachable[2];
  End ends[2];
  SwCut cut;

  if (!measure_stack (stack, turns, ends))
    return;

  reachable[0] = is_reachable (stack, turns, &ends[0], -1);
  reachable[1] = is_reachable (stack, turns, &ends[1], 1);
  if (!reachable[0] && (reachable[1] || (ends[0].closed && !ends[1].closed)))
    {
      stack->frame = sw_frame_new (stack->frame.origin, sw_vec3_negate (stack->frame.z), stack->frame.x);
      measure_stack (stack, turns, ends);
    }

  g_array_index (turns, SwTurn, 0).segment.start.y = ends[0].level;
  g_array_index (turns, SwTurn, turns->len - 1).segment.end.y = ends[1].level;
  mark_partial_bores (stack, turns);
  sw_stack_chain (turns, -ends[0].level, chain);

  cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &stack->frame);
  cut.frame.origin = sw_frame_lift (&stack->frame, sw_vec2 (0, 0), ends[0].level);
  cut.through = !ends[1].closed;
  cut.partial = stack->partial != NULL;
  cut.slanted_entry = ends[0].slanted;
  cut.one_way = cut.through && reachable[0] != reachable[1];
  cut.enclosed = !reachable[0] && !reachable[1];
  if (ends[1].closed && (stack->island == NULL || !close_ring (stack, chain, &cut.frame)))
    sw_segments_line_to (chain, sw_vec2 (0, ends[1].level - ends[0].level), FALSE);

  cut.outline = (SwOutline){ sw_arena_copy_array (finder->arena, chain), chain->len };
  if (turns->len > 1)
    cut.segment_elements = sw_stack_share_faces (finder, &stack->nodes, &cut.frame, &cut.outline);
  cut.thread = sw_take_thread (&stack->nodes, &cut.frame);
  sw_propose (finder, &cut, &stack->nodes);
}

static void
try_seed (SwFinder *self, const SwNode *seed, gboolean known, guint8 *seen)
{
  Stack stack = { self, sw_nodes_start (self),
                  sw_graph_make_frame (self->graph, seed->origin, sw_node_get_turning_axis (seed)), seen };

  if (add_band (&stack, seed, known))
    {
      grow_stack (&stack);
      rejoin_pieces (&stack);
      add_stack (&stack);
      for (guint32 i = 0; i < sw_nodes_count (&stack.nodes); i++)
        seen[sw_nodes_get (&stack.nodes, i)->index] = TRUE;
    }
  sw_nodes_clear (&stack.nodes);
  g_clear_pointer (&stack.partial, g_array_unref);
}

/* Cylinders go first: a cone or a sphere is a hole of its own only if it ends no bore. The widest go first,
 * since a shoulder is told most surely from its rim. */
static int
compare_seeds (gconstpointer a, gconstpointer b, gpointer nodes)
{
  const SwNode *first = (const SwNode *) nodes + *(const guint32 *) a;
  const SwNode *second = (const SwNode *) nodes + *(const guint32 *) b;

  if (first->kind != second->kind)
    return first->kind < second->kind ? -1 : 1;
  return (first->radius < second->radius) - (first->radius > second->radius);
}

/* The ball at the end of a flute is no hole. */
static gboolean
is_seed (const SwFinder *self, const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (node->kind == SW_SURFACE_SPHERE && link->joint == SW_JOINT_TANGENT && link->other->hollow)
      return FALSE;
  return node->hollow && node->kind <= SW_SURFACE_SPHERE && sw_finder_is_free (self, node)
         && (node->kind == SW_SURFACE_CYLINDER || sw_finder_get_blend (self, node)->kind == SW_BLEND_NONE);
}

/* However little is left of a ring groove, its floor lies between two walls on one axis. */
static gboolean
is_rest_of_ring (const SwFinder *self, const SwNode *wall)
{
  SwFrame frame = sw_graph_make_frame (self->graph, wall->origin, wall->axis);
  SwBounds stock = sw_graph_get_box_bounds (self->graph, &self->graph->stock, &frame);

  if (MAX (MAX (stock.min.x, stock.min.y), -MIN (stock.max.x, stock.max.y)) > -wall->radius)
    return FALSE;
  SW_FOR_EACH_LINK (link, wall)
    if (link->joint == SW_JOINT_CONCAVE && sw_node_is_flat (link->other)
        && sw_vec3_is_parallel (link->other->axis, wall->axis))
      SW_FOR_EACH_LINK (foot, link->other)
        if (foot->joint == SW_JOINT_CONCAVE && foot->other->kind == SW_SURFACE_CYLINDER
            && !foot->other->hollow && sw_node_is_coaxial (foot->other, wall->origin, wall->axis))
          return TRUE;
  return FALSE;
}

void
sw_propose_bores (SwFinder *self)
{
  g_autoptr (GArray) seeds = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwNode *nodes = self->graph->nodes;
  guint8 *seen = sw_arena_new0 (self->scratch, guint8, self->graph->n_nodes + 1);
  guint8 *drilled = sw_arena_new0 (self->scratch, guint8, self->graph->n_carriers);

  SW_FOR_EACH_NODE (node, self->graph)
    if (is_seed (self, node))
      g_array_append_val (seeds, node->index);
  g_array_sort_with_data (seeds, compare_seeds, nodes);
  for (guint i = 0; i < seeds->len && !sw_finder_is_cancelled (self); i++)
    if (!seen[g_array_index (seeds, guint32, i)])
      try_seed (self, &nodes[g_array_index (seeds, guint32, i)], FALSE, seen);

  /* A drill that comes out into another cut may graze its far side. */
  SW_FOR_EACH_NODE (node, self->graph)
    drilled[node->carrier] |= node->kind == SW_SURFACE_CYLINDER && seen[node->index];
  SW_FOR_EACH_NODE (node, self->graph)
    if (!seen[node->index]
        && (drilled[node->carrier]
            || (node->kind == SW_SURFACE_CYLINDER && is_seed (self, node) && is_rest_of_ring (self, node)))
        && !sw_finder_is_cancelled (self))
      try_seed (self, node, TRUE, seen);
}
