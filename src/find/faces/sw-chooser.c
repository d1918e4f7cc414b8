#include "find/faces/sw-chooser.h"

#include "find/faces/sw-shaping.h"

#define MOST_LOOKOUTS 6
/* The lattice is rough where faces are free-form, so this share of a cut's cells may be metal. */
#define STRAY_CELL_SHARE 0.005

/* What a cut accounts for, in faces. */
#define WORTH_OF_A_SLIGHT_FACE 0.2
#define WORTH_OF_THE_VOLUME 20.0

/* The preferences: each multiplies the worth of a cut that it applies to. */
#define IF_ENCLOSED 0.25
#define IF_ASKEW_TO_THE_STOCK 0.6
#define IF_FLOOR_IS_SHAPED 0.8
#define IF_ALONG_THE_BASE 1.3
#define IF_ACROSS_THE_TURNED_BODY 1.4
#define IF_WALLED_ALL_ROUND 1.1
#define IF_ALL_IN_THE_AIR 0.6 /* in proportion, for one that cuts again what others have */

SwFaceCut *
sw_propose (SwFinder *self, const SwCut *cut, const SwNodes *nodes)
{
  SwFaceCut proposal = { *cut, sw_indices_from_array (nodes->indices, self->scratch), SW_NONE };

  sw_shape_cut (self, &proposal.cut, proposal.nodes);
  g_array_append_val (self->proposed, proposal);
  return &g_array_index (self->proposed, SwFaceCut, self->proposed->len - 1);
}

/* Truth and access */

gboolean
sw_is_all_air (SwFinder *self, SwIndices points)
{
  guint32 n_cells = 0, n_stray = 1 + (guint32) (STRAY_CELL_SHARE * points.count);

  for (guint32 i = 0; i < points.count; i++)
    if (self->gauge->flags[points.items[i]] == SW_POINT_METAL)
      {
        if (points.items[i] >= self->gauge->first_cell)
          n_cells++;
        else if (sw_finder_confirm (self, points.items[i]))
          return FALSE;
      }
  for (guint32 i = 0, n_sure = 0; i < points.count && n_cells > n_stray && n_sure <= n_stray; i++)
    if (self->gauge->flags[points.items[i]] == SW_POINT_METAL && points.items[i] >= self->gauge->first_cell)
      {
        if (sw_finder_confirm (self, points.items[i]))
          n_sure++;
        else
          n_cells--;
      }
  return n_cells <= n_stray;
}

gboolean
sw_is_reachable (SwFinder *self, const SwNode *const *nodes, guint32 n_nodes, SwVec3 up, double mouth)
{
  guint32 n_probes = 0, n_passed = 0, n_free = 0, n_blocked = 0, count;

  for (guint32 i = 0; i < n_nodes; i++)
    n_probes += self->gauge->faces[nodes[i]->index].probes.count;
  count = MIN (n_probes, MOST_LOOKOUTS);
  for (guint32 i = 0; i < n_nodes; i++)
    SW_FOR_EACH_PROBE (point, self, nodes[i])
      if (n_passed++ * count >= (n_free + n_blocked) * n_probes && 2 * n_free < count
          && 2 * n_blocked <= count)
        {
          SwVec3 from = sw_finder_get_point (self, point);

          from = sw_vec3_step (from, up, MAX (mouth - sw_vec3_dot (from, up), 0));
          ++*(sw_sight_escapes (self->sight, from, up) ? &n_free : &n_blocked);
        }
  return 2 * n_free >= count;
}

gboolean
sw_nodes_are_reachable (const SwNodes *nodes, SwVec3 up, double mouth)
{
  g_autofree const SwNode **list = g_new (const SwNode *, sw_nodes_count (nodes) + 1);

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    list[i] = sw_nodes_get (nodes, i);
  return sw_is_reachable (nodes->finder, list, sw_nodes_count (nodes), up, mouth);
}

static gboolean
is_listed (const GArray *indices, guint32 index)
{
  for (guint i = indices->len; i-- > 0;)
    if (g_array_index (indices, guint32, i) == index)
      return TRUE;
  return FALSE;
}

/* A boss stands in a cut if the cut holds some of its metal, and none of the cut's own faces lie inside it.
 */
static gboolean
may_stand_in (const SwFinder *self, guint32 boss, const SwFaceCut *cut)
{
  if (boss == SW_NONE || boss == self->contour)
    return FALSE;
  for (guint32 i = 0; i < cut->nodes.count; i++)
    SW_FOR_EACH_PROBE (point, self, &self->graph->nodes[cut->nodes.items[i]])
      if (self->holders[point] == boss && self->gauge->flags[point] == SW_POINT_AIR
          && sw_gauge_search_has (self->search, point))
        return FALSE;
  return TRUE;
}

/* The metal under a face of a boss is the boss's, even where its volume falls short. */
static guint32
get_holder (const SwFinder *self, guint32 point)
{
  guint32 owner = point < self->gauge->first_cell && point % 2 == 0
                      ? self->owners[self->probe_nodes[point / 2]]
                      : SW_NONE;
  const SwFaceCut *boss = self->holders[point] == self->contour ? sw_finder_get_cut (self, owner) : NULL;

  return boss != NULL && boss->cut.role == SW_CUT_STANDING ? owner : self->holders[point];
}

/* A prism runs on beneath the chamfers and fillets in its corners, which are features of their own. */
static gboolean
is_in_filled_corner (const SwFinder *self, const SwFaceCut *cut, guint32 point)
{
  for (guint32 i = 0; i < cut->fills.count && (self->gauge->flags[point] & SW_POINT_METAL); i++)
    if (sw_box_holds (&self->graph->nodes[cut->fills.items[i]].box, sw_gauge_get_point (self->gauge, point),
                      SW_TOLERANCE_PROBE))
      return TRUE;
  return FALSE;
}

/* No cut would take away again what a boss puts where the lathe has left air. */
static gboolean
fills_turned_air (const SwFinder *self, SwIndices points)
{
  for (guint32 i = 0; i < points.count; i++)
    if (self->gauge->flags[points.items[i]] == SW_POINT_AIR && self->holders[points.items[i]] == SW_NONE)
      return TRUE;
  return FALSE;
}

/* Sets the points that @cut holds or clears, and its islands. FALSE if it would remove some of the part. */
static gboolean
try_cut (SwFinder *self, SwFaceCut *cut)
{
  SwIndices points = sw_finder_search (self, sw_cut_get_pieces (&cut->cut, self->scratch));
  g_autoptr (GArray) islands = NULL;
  guint32 *kept = sw_arena_dup (self->scratch, points.items, points.count), n_kept = 0, refused = SW_NONE;

  cut->points = (SwIndices){ kept, points.count };
  cut->box = sw_gauge_search_get_box (self->search);
  if (self->turning != NULL && cut->cut.role == SW_CUT_STANDING)
    return !fills_turned_air (self, points);
  if (cut->cut.role != SW_CUT_REMOVED || cut->cut.form == SW_CUT_EDGE || sw_is_all_air (self, points))
    return TRUE;
  islands = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint32 i = 0; i < points.count; i++)
    {
      guint32 holder = self->gauge->flags[points.items[i]] == SW_POINT_METAL
                           ? get_holder (self, points.items[i])
                           : refused;

      if (holder == refused || is_listed (islands, holder))
        continue;
      if (may_stand_in (self, holder, cut))
        g_array_append_val (islands, holder);
      else
        refused = holder;
    }
  if (islands->len + cut->fills.count == 0)
    return FALSE;
  for (guint32 i = 0; i < points.count; i++)
    if (!is_listed (islands, get_holder (self, points.items[i]))
        && !is_in_filled_corner (self, cut, points.items[i]))
      kept[n_kept++] = points.items[i];
  cut->points.count = n_kept;
  cut->islands = sw_indices_from_array (islands, self->scratch);
  return sw_is_all_air (self, cut->points);
}

/* Worth */

static double
get_worth_of_point (const SwFinder *self, guint32 point)
{
  const SwGauge *gauge = self->gauge;
  gboolean lenient = (gauge->flags[point] & SW_POINT_LENIENT) != 0;
  guint32 node;

  if (point >= gauge->first_witness)
    return WORTH_OF_A_SLIGHT_FACE;
  if (point >= gauge->first_cell)
    return lenient ? 0 : WORTH_OF_THE_VOLUME / self->n_metal_cells;
  node = self->probe_nodes[point / 2];
  return (lenient ? WORTH_OF_A_SLIGHT_FACE : 1) / gauge->faces[node].probes.count;
}

static guint32
count_free_nodes (const SwFinder *self, const SwFaceCut *cut)
{
  guint32 count = 0;

  for (guint32 i = 0; i < cut->nodes.count; i++)
    count += self->owners[cut->nodes.items[i]] == SW_NONE;
  return count;
}

static gboolean
is_walled_all_round (const SwCut *cut)
{
  for (guint32 i = 0; i < cut->outline.n_segments; i++)
    if (cut->outline.segments[i].open)
      return FALSE;
  return cut->form == SW_CUT_SWEPT;
}

double
sw_get_preference (const SwFinder *self, SwVec3 axis, gboolean enclosed)
{
  /* A turned body is indexed to any angle, and its keyways are milled from the side. */
  if (self->turning != NULL && sw_vec3_is_square (axis, self->base_axis))
    return (enclosed ? IF_ENCLOSED : 1) * IF_ACROSS_THE_TURNED_BODY;
  return (enclosed ? IF_ENCLOSED : 1)
         * (sw_vec3_is_parallel (axis, self->base_axis)  ? IF_ALONG_THE_BASE
            : sw_graph_find_axis (self->graph, axis) < 0 ? IF_ASKEW_TO_THE_STOCK
                                                         : 1);
}

/* How much of what is left it accounts for, weighed by the preferences. */
static double
measure_worth (const SwFinder *self, const SwFaceCut *cut)
{
  double gain = WORTH_OF_A_SLIGHT_FACE * count_free_nodes (self, cut), n_uncut = 0, n_cut = 0;

  for (guint32 i = 0; i < cut->points.count && cut->cut.role == SW_CUT_REMOVED; i++)
    if (sw_finder_is_uncut (self, cut->points.items[i]))
      {
        gain += get_worth_of_point (self, cut->points.items[i]);
        n_uncut++;
      }
    else
      n_cut += self->n_clearers[cut->points.items[i]] > 0;
  return gain * sw_get_preference (self, cut->cut.frame.z, cut->cut.enclosed)
         * (1 + (IF_ALL_IN_THE_AIR - 1) * n_cut / MAX (n_cut + n_uncut, 1))
         * (cut->cut.shaped_floor ? IF_FLOOR_IS_SHAPED : 1)
         * (is_walled_all_round (&cut->cut) ? IF_WALLED_ALL_ROUND : 1);
}

double
sw_measure_fault (const SwFinder *self)
{
  double fault = 0;

  for (guint32 point = 0; point < self->gauge->n_points; point++)
    if (sw_finder_is_wrong (self, point))
      fault += get_worth_of_point (self, point);
  return fault;
}

/* Taking */

/* The ends of a standing volume, and whatever else lies wholly on its surface, are its faces too. */
static void
add_surface (SwFinder *self, SwFaceCut *cut)
{
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwIndices points = sw_gauge_recall_probes (self->search, cut->points);

  for (guint32 i = 0; i < cut->nodes.count; i++)
    sw_nodes_add (&nodes, &self->graph->nodes[cut->nodes.items[i]]);
  for (guint32 i = 0; i < points.count; i++)
    {
      guint32 first = points.items[i];
      const SwNode *node = &self->graph->nodes[self->probe_nodes[first / 2]];
      gboolean lies_on =
          first == 2 * self->gauge->faces[node->index].probes.first && sw_node_is_flat (node)
          && (sw_finder_is_free (self, node)
              || (self->owners[node->index] == SW_OWNER_STOCK && cut->cut.role == SW_CUT_STANDING));

      if (!lies_on)
        continue;
      SW_FOR_EACH_PROBE (point, self, node)
        lies_on = lies_on && sw_gauge_search_has (self->search, point - 1)
                  && !sw_gauge_search_has (self->search, point);
      if (lies_on)
        sw_nodes_add (&nodes, node);
    }
  cut->nodes = sw_indices_from_array (nodes.indices, self->scratch);
}

/* Of two bosses the smaller holds a point, and any boss before the contour. */
static gboolean
is_closer_holder (const SwFinder *self, const SwFaceCut *cut, guint32 holder)
{
  return holder == SW_NONE
         || (cut->cut.role == SW_CUT_STANDING
             && (holder == self->contour
                 || cut->points.count < sw_finder_get_cut (self, holder)->points.count));
}

static void
count_points (SwFinder *self, const SwFaceCut *cut, guint32 index, int change)
{
  for (guint32 i = 0; i < cut->points.count; i++)
    if (cut->cut.edge.concave)
      self->is_filled[cut->points.items[i]] = TRUE;
    else if (cut->cut.role == SW_CUT_REMOVED)
      self->n_clearers[cut->points.items[i]] += change;
    else if (is_closer_holder (self, cut, self->holders[cut->points.items[i]]))
      self->holders[cut->points.items[i]] = index;
}

static SwIndices
unite (const SwFinder *self, SwIndices a, SwIndices b)
{
  g_autoptr (GArray) both = g_array_new (FALSE, FALSE, sizeof (guint32));

  g_array_append_vals (both, a.items, a.count);
  g_array_append_vals (both, b.items, b.count);
  return sw_indices_from_array (both, self->scratch);
}

/* A cut that makes no face of its own only completes the shape of the one whose faces it finishes, as long as
 * that has no more pieces than faces. */
static guint32
find_cut_to_complete (const SwFinder *self, const SwFaceCut *cut)
{
  guint32 best = SW_NONE;

  for (guint32 i = 0; i < cut->nodes.count && cut->is_rest && cut->cut.role == SW_CUT_REMOVED
                      && cut->replaces == SW_NONE && count_free_nodes (self, cut) == 0;
       i++)
    {
      const SwNode *node = &self->graph->nodes[cut->nodes.items[i]];
      const SwFaceCut *owner = sw_finder_get_cut (self, self->owners[node->index]);

      if (best == SW_NONE && owner != NULL && owner->cut.role == SW_CUT_REMOVED
          && owner->cut.form != SW_CUT_TURNED && !owner->cut.edge.concave && sw_finder_is_covered (self, node)
          && MAX (owner->cut.volume.count, 1) + MAX (cut->cut.volume.count, 1) <= owner->nodes.count + 1)
        best = self->owners[node->index];
    }
  return best;
}

static void
take (SwFinder *self, SwFaceCut *cut)
{
  guint32 completed = find_cut_to_complete (self, cut);
  guint32 index = MIN (MIN (completed, cut->replaces), self->chosen->len);
  SwFaceCut *old = sw_finder_get_cut (self, index);

  if (cut->cut.role != SW_CUT_REMOVED)
    add_surface (self, cut);
  if (old != NULL)
    count_points (self, old, index, -1);
  if (old != NULL && completed != SW_NONE)
    {
      old->cut.volume = sw_pieces_join (sw_cut_get_pieces (&old->cut, self->arena),
                                        sw_cut_get_pieces (&cut->cut, self->arena), self->arena);
      sw_box_add_box (&old->box, &cut->box);
      old->points = unite (self, old->points, cut->points);
      old->islands = unite (self, old->islands, cut->islands);
    }
  else if (old != NULL)
    *old = *cut;
  else
    g_array_append_val (self->chosen, *cut);
  count_points (self, sw_finder_get_cut (self, index), index, 1);
  for (guint32 i = 0; i < cut->nodes.count; i++)
    if (self->owners[cut->nodes.items[i]] >= SW_OWNER_STOCK)
      self->owners[cut->nodes.items[i]] = index;
  if (cut->cut.role == SW_CUT_BASE)
    self->contour = index;
}

static gboolean
clears_something (const SwFinder *self, const SwFaceCut *cut)
{
  for (guint32 i = 0; i < cut->points.count; i++)
    if (sw_finder_is_uncut (self, cut->points.items[i])
        && get_worth_of_point (self, cut->points.items[i]) > 0)
      return TRUE;
  return FALSE;
}

static gboolean
holds_something (const SwFinder *self, const SwFaceCut *cut)
{
  for (guint32 i = 0; i < cut->points.count; i++)
    if ((self->gauge->flags[cut->points.items[i]] & SW_POINT_METAL)
        && self->holders[cut->points.items[i]] == SW_NONE)
      return TRUE;
  return FALSE;
}

/* Until the contour is chosen nothing is uncut, and a cut counts by its faces alone; so do bosses and edge
 * breaks. */
static gboolean
is_of_use (const SwFinder *self, const SwFaceCut *cut)
{
  if (cut->cut.role != SW_CUT_REMOVED && cut->replaces != SW_NONE)
    return holds_something (self, cut);
  if (cut->cut.role != SW_CUT_REMOVED)
    return cut->cut.role == SW_CUT_BASE || cut->is_rest
           || (2 * count_free_nodes (self, cut) >= cut->nodes.count && holds_something (self, cut));
  if (self->contour == SW_NONE || cut->cut.form == SW_CUT_EDGE)
    return count_free_nodes (self, cut) > 0;
  return clears_something (self, cut) && cut->nodes.count > 0;
}

static int
compare_worth (gconstpointer a, gconstpointer b)
{
  double first = (*(const SwFaceCut *const *) a)->worth, second = (*(const SwFaceCut *const *) b)->worth;

  return fabs (first - second) <= SW_TOLERANCE_POINT ? 0 : first > second ? -1 : 1;
}

guint32
sw_choose (SwFinder *self, guint32 most)
{
  g_autoptr (GPtrArray) sound = g_ptr_array_new ();
  g_autoptr (GArray) replaced = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 count = 0;

  for (guint i = 0; i < self->proposed->len && !sw_finder_is_cancelled (self); i++)
    {
      SwFaceCut *cut = &g_array_index (self->proposed, SwFaceCut, i);
      gboolean is_true = try_cut (self, cut);

      cut->worth = is_true ? measure_worth (self, cut) : 0;
      if (is_true)
        g_ptr_array_add (sound, cut);
    }
  g_ptr_array_sort (sound, compare_worth);
  for (guint i = 0; i < sound->len && count < most; i++)
    {
      SwFaceCut *cut = sound->pdata[i];

      if (!is_of_use (self, cut) || is_listed (replaced, cut->replaces))
        continue;
      g_array_append_vals (replaced, &cut->replaces, cut->replaces != SW_NONE);
      take (self, cut);
      count++;
    }
  g_array_set_size (self->proposed, 0);
  return count;
}

static gboolean
is_needed (const SwFinder *self, const SwFaceCut *cut)
{
  for (guint32 i = 0; i < cut->points.count; i++)
    {
      guint32 point = cut->points.items[i];

      if (self->n_clearers[point] == 1 && self->holders[point] != SW_NONE
          && (self->gauge->flags[point] & SW_POINT_AIR)
          && (point < self->gauge->first_cell || !(self->gauge->flags[point] & SW_POINT_LENIENT)))
        return TRUE;
    }
  return !cut->is_rest;
}

void
sw_drop_needless_cuts (SwFinder *self)
{
  for (guint32 index = self->chosen->len; index-- > 0;)
    {
      SwFaceCut *cut = sw_finder_get_cut (self, index);

      if (cut->dropped || cut->cut.role != SW_CUT_REMOVED || !cut->is_rest || is_needed (self, cut))
        continue;
      count_points (self, cut, index, -1);
      for (guint32 i = 0; i < cut->nodes.count; i++)
        if (self->owners[cut->nodes.items[i]] == index)
          self->owners[cut->nodes.items[i]] = SW_NONE;
      *cut = (SwFaceCut){ cut->cut, .dropped = TRUE };
    }
}

static void
adopt (SwFinder *self, guint32 index, const SwNode *node)
{
  self->owners[node->index] = index;
  sw_finder_get_cut (self, index)->nodes =
      unite (self, sw_finder_get_cut (self, index)->nodes, (SwIndices){ &node->index, 1 });
}

static gboolean
is_loose (const SwFinder *self, const SwNode *node, gboolean with_blends)
{
  return sw_finder_is_free (self, node)
         && (with_blends || sw_finder_get_blend (self, node)->kind == SW_BLEND_NONE)
         && !sw_finder_is_covered (self, node);
}

void
sw_adopt_loose_nodes (SwFinder *self, gboolean with_blends)
{
  for (guint32 index = 0; index < self->chosen->len; index++)
    for (guint32 i = 0; i < sw_finder_get_cut (self, index)->points.count
                        && sw_finder_get_cut (self, index)->cut.role == SW_CUT_REMOVED;
         i++)
      {
        guint32 point = sw_finder_get_cut (self, index)->points.items[i];
        const SwNode *node = point < self->gauge->first_cell && point % 2 == 1
                                 ? &self->graph->nodes[self->probe_nodes[point / 2]]
                                 : NULL;

        if (node != NULL && self->holders[point] != SW_NONE && self->n_clearers[point - 1] == 0
            && is_loose (self, node, with_blends))
          adopt (self, index, node);
      }
  SW_FOR_EACH_NODE (node, self->graph)
    SW_FOR_EACH_PROBE (point, self, node)
      if (self->holders[point - 1] != SW_NONE && is_loose (self, node, with_blends))
        adopt (self, self->holders[point - 1], node);
}
