/* Propose, choose, and go round again with what is left. */
#include "find/faces/sw-find-faces.h"

#include "find/faces/sw-chooser.h"
#include "find/faces/sw-cut-set.h"

/* On a casting, clearings cost much and explain little. These are in lines tried. */
#define PATIENCE 2500
#define PATIENCE_PER_FACE 30
/* A large part with more is a casting, which neither clearings nor volumes would rebuild. */
#define MOST_SLOPING_FACES 60
#define MOST_WAYS_TRIED 3
/* In faces: a reading with less wrong than this is kept, and another must be better by as much to replace it.
 */
#define LEAST_FAULT 0.4
/* A base on the wrong side gets much wrong. Less than this has other causes. */
#define LEAST_FAULT_TO_TURN 6.0
/* Reading a larger part again would take long, and seldom mend it. */
#define MOST_NODES_READ_AGAIN 250
#define MOST_STRETCHES 3
/* Stretching many cuts takes long, and mends no reading with so many faces wrong. */
#define MANY_CUTS 50
#define HOPELESS_FAULT 20
#define MOST_HINTS_ON_A_FACE 4

typedef void (*Rule) (SwFinder *);

/* One way to read the part. */
typedef struct
{
  int axis;        /* of the base; -1 for the likeliest */
  gboolean bosses; /* else the contour holds all of the part, and only islands stand */
} Reading;

#define CHOOSE_FROM(self, ...) choose_from ((self), (const Rule[]){ __VA_ARGS__, NULL })

static guint32
choose_from (SwFinder *self, const Rule *rules)
{
  for (const Rule *rule = rules; *rule != NULL && !sw_finder_is_cancelled (self); rule++)
    (*rule) (self);
  return sw_choose (self, G_MAXUINT32);
}

static gboolean
lies_on_stock (const SwFaceGraph *graph, const SwNode *node)
{
  return sw_node_is_flat (node) && sw_graph_find_axis (graph, node->axis) >= 0
         && sw_graph_get_stock_range (graph, node->axis).to - sw_graph_get_range (graph, node, node->axis).to
                <= SW_TOLERANCE_JOIN;
}

void
sw_start_reading (SwFinder *self)
{
  guint32 count = self->graph->n_nodes + 1;

  self->blends = sw_arena_dup (self->scratch, self->strict_blends, count);

  self->owners = sw_arena_new0 (self->scratch, guint32, count);
  self->outside = sw_arena_new0 (self->scratch, gboolean, count);
  self->holders = sw_indices_new_unset (self->scratch, self->gauge->n_points);
  self->n_clearers = sw_arena_new0 (self->scratch, guint32, self->gauge->n_points);
  self->is_filled = sw_arena_new0 (self->scratch, guint8, self->gauge->n_points);
  g_array_set_size (self->chosen, 0);
  self->contour = SW_NONE;
  self->bar = NULL;
  self->turning = NULL;
  self->is_casting = FALSE;
  self->patience = PATIENCE;
  self->body = self->graph->stock;
  self->owners[count - 1] = SW_OWNER_STOCK;
  SW_FOR_EACH_NODE (node, self->graph)
    {
      self->outside[node->index] = lies_on_stock (self->graph, node);
      self->owners[node->index] =
          self->outside[node->index] || sw_is_flank_of_thread (self, node) ? SW_OWNER_STOCK : SW_NONE;
    }
}

/* Hints */

/* A lone slanted or curved strip waits until it has been tried as a broken edge. */
static gboolean
may_be_edge_break (const SwFinder *self, const SwNode *node)
{
  if (sw_finder_get_blend (self, node)->kind != SW_BLEND_NONE)
    return TRUE;
  SW_FOR_EACH_LINK (link, node)
    if (link->joint != SW_JOINT_CONVEX && sw_finder_is_free (self, link->other)
        && sw_finder_get_blend (self, link->other)->kind == SW_BLEND_NONE)
      return FALSE;
  return sw_node_is_flat (node) ? sw_graph_find_axis (self->graph, node->axis) < 0
                                : node->kind != SW_SURFACE_CYLINDER && !node->hollow;
}

/* It is large, and many of the faces that no bore makes are upright along none of the stock's axes. */
static gboolean
is_casting (const SwFinder *self)
{
  guint32 count = 0;

  if (self->graph->n_nodes <= MOST_NODES_READ_AGAIN)
    return FALSE;
  SW_FOR_EACH_NODE (node, self->graph)
    {
      gboolean slopes = sw_finder_is_free (self, node) && !sw_finder_is_slight (self, node);

      for (int axis = 0; axis < 3 && slopes; axis++)
        slopes = !sw_node_is_upright (node, sw_graph_get_axis (self->graph, axis));
      count += slopes;
    }
  return count > MOST_SLOPING_FACES;
}

/* Level floors come first, and so get the walls that could be floors themselves. Nodes are in order of size.
 */
static int
rank_hint (const SwFinder *self, const SwNode *node)
{
  return !sw_node_is_flat (node)                             ? 3
         : sw_vec3_is_parallel (node->axis, self->base_axis) ? 0
         : sw_graph_find_axis (self->graph, node->axis) >= 0 ? 1
                                                             : 2;
}

static gboolean
clear_point (SwFinder *self, const SwNode *node, guint32 point)
{
  sw_propose_hollow (self, node);
  for (guint32 place = 0;
       place < MOST_WAYS_TRIED && (sw_propose_clearing (self, node, point, place) || self->proposed->len > 0);
       place++)
    if (sw_choose (self, 1) > 0)
      return TRUE;
  return FALSE;
}

static void
follow_hint (SwFinder *self, const SwNode *node)
{
  guint32 n_tried = 0, n_chosen = self->chosen->len;

  SW_FOR_EACH_PROBE (point, self, node)
    if (self->patience > 0 && sw_finder_is_uncut (self, point)
        && (sw_finder_is_free (self, node) || !(self->gauge->flags[point] & SW_POINT_LENIENT))
        && sw_finder_confirm (self, point)
        && (sw_finder_is_cancelled (self) || !clear_point (self, node, point)
            || ++n_tried == MOST_HINTS_ON_A_FACE))
      break;
  for (guint32 i = n_chosen; i < self->chosen->len; i++)
    for (guint32 k = 0;
         k < sw_finder_get_cut (self, i)->nodes.count && !sw_finder_get_cut (self, i)->cut.enclosed; k++)
      self->patience +=
          self->owners[sw_finder_get_cut (self, i)->nodes.items[k]] == i ? PATIENCE_PER_FACE : 0;
}

static void
follow_hints (SwFinder *self, gboolean with_edge_breaks)
{
  for (int rank = 0; rank < 4; rank++)
    SW_FOR_EACH_NODE (node, self->graph)
      if (rank_hint (self, node) == rank && self->helices[node->index] == NULL
          && (with_edge_breaks || (sw_finder_is_free (self, node) && !may_be_edge_break (self, node))))
        follow_hint (self, node);
}

static void
stretch (SwFinder *self)
{
  if (self->chosen->len > MANY_CUTS && sw_measure_fault (self) > HOPELESS_FAULT)
    return;
  for (int round = 0; round < MOST_STRETCHES && self->patience > 0; round++)
    if (CHOOSE_FROM (self, sw_propose_stretches) == 0)
      return;
  /* A cut that was stretched last may have left a wall further on, which the proof must know of. */
  sw_call_witnesses (self);
}

/* Each round has only what the ones before it have left to go by: first the plain cuts, then the room that
 * there is by each face that is still covered. */
void
sw_finish_reading (SwFinder *self)
{
  gint64 patience;

  CHOOSE_FROM (self, sw_propose_undercut_slots, sw_propose_passages, sw_propose_prisms);
  follow_hints (self, FALSE);
  sw_adopt_loose_nodes (self, FALSE);
  SW_FOR_EACH_NODE (node, self->graph)
    if (sw_finder_is_free (self, node) && !sw_finder_is_cancelled (self))
      sw_blend_settle (&self->blends[node->index], self->graph, node);
  CHOOSE_FROM (self, sw_propose_vees, sw_propose_slopes);
  CHOOSE_FROM (self, sw_propose_edge_breaks);
  stretch (self);
  patience = self->patience;
  follow_hints (self, TRUE);
  if (self->patience != patience)
    stretch (self);
  sw_drop_needless_cuts (self);
  sw_adopt_loose_nodes (self, TRUE);
}

static void
read_part (SwFinder *self, Reading reading)
{
  gint64 left = self->patience;

  sw_start_reading (self);
  /* The other sides share what patience is left. */
  if (reading.axis >= 0 && reading.bosses)
    self->patience = MIN (left, self->patience);
  CHOOSE_FROM (self, sw_propose_bores, sw_propose_grooves);
  self->is_casting = is_casting (self);
  self->patience = self->is_casting ? 0 : self->patience;
  sw_lay_base (self, reading.axis);
  if (reading.bosses)
    {
      CHOOSE_FROM (self, sw_propose_shafts, sw_propose_ribs);
      CHOOSE_FROM (self, sw_propose_islands, sw_propose_pads);
    }
  sw_choose_base (self, reading.bosses);
  CHOOSE_FROM (self, sw_propose_necks);
  sw_finish_reading (self);
}

/* Whether bosses hold air that stays uncut, or lack metal. */
static gboolean
are_bosses_at_fault (const SwFinder *self)
{
  guint32 count = 0;

  for (guint32 point = 0; point < self->gauge->n_points; point++)
    count += self->holders[point] != self->contour && sw_finder_is_wrong (self, point);
  return count > 1;
}

/* The likeliest reading first. If that does not rebuild the part, one without bosses or on another side may.
 */
SwCutSet
sw_find_milled_cuts (SwFinder *self)
{
  double least = INFINITY, with_bosses = 0;
  gboolean bosses_mislead = TRUE;
  SwCutSet best = { 0 };
  int first_axis = -1;

  for (int i = 0;
       i < 6 && least > (i < 2 ? LEAST_FAULT : LEAST_FAULT_TO_TURN) && !sw_finder_is_cancelled (self); i++)
    {
      double fault;

      read_part (self, (Reading){ i == 0 ? -1 : (first_axis + i / 2) % 3, i % 2 == 0 });
      first_axis = i == 0 ? sw_graph_find_axis (self->graph, self->base_axis) : first_axis;
      fault = sw_measure_fault (self);
      if (fault < least / 2 && fault < least - LEAST_FAULT)
        {
          best = sw_make_cut_set (self);
          best.fault = least = fault;
        }
      if (self->graph->n_nodes > MOST_NODES_READ_AGAIN || !self->gauge->closed || self->patience <= 0)
        break;
      if (i % 2 == 0)
        with_bosses = fault;
      bosses_mislead = i == 1 ? fault < with_bosses / 2 : bosses_mislead;
      i += i % 2 == 0 && !(bosses_mislead && are_bosses_at_fault (self));
    }
  return best;
}
