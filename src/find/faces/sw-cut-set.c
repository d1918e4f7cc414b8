#include "find/faces/sw-cut-set.h"

#include "base/sw-number.h"

#include <glib/gi18n-lib.h>

/* A boss, and a cut that it stands in. */
typedef struct
{
  double depth; /* of the cut's floor below the boss's top */
  guint32 boss, cut;
} Standing;

static SwCut *
get_cut (const SwFinder *self, guint32 index)
{
  return index < self->chosen->len ? &sw_finder_get_cut (self, index)->cut : NULL;
}

/* A boss stands on its parent; any other cut is entered through it. */
static gboolean
starts_on (const SwCut *cut, const SwLink *link)
{
  if (cut->form == SW_CUT_EDGE)
    return TRUE;
  if (!sw_node_faces (link->other, sw_vec3_negate (cut->frame.z)))
    return FALSE;
  return sw_same_length (sw_frame_to_local (&cut->frame, link->other->origin).z,
                         cut->role == SW_CUT_STANDING ? cut->depth : 0);
}

static gboolean
is_ancestor (const SwFinder *self, guint32 ancestor, guint32 cut)
{
  while (cut != SW_NONE && cut != ancestor)
    cut = get_cut (self, cut)->parent;
  return cut == ancestor;
}

/* Calls @visit for each edge between cut @index and another, the contour aside. */
static void
visit_neighbours (SwFinder *self, guint32 index,
                  void (*visit) (SwFinder *, guint32, guint32, const SwLink *, GArray *), GArray *found)
{
  const SwIndices *members = &sw_finder_get_cut (self, index)->nodes;

  for (guint32 i = 0; i < members->count && index != self->contour; i++)
    SW_FOR_EACH_LINK (link, &self->graph->nodes[members->items[i]])
      {
        guint32 other = self->owners[link->other->index];

        if (other < self->chosen->len && other != index && other != self->contour
            && get_cut (self, other)->form != SW_CUT_EDGE)
          visit (self, index, other, link, found);
      }
}

static void
note_parent (SwFinder *self, guint32 index, guint32 other, const SwLink *link, GArray *unused)
{
  SwCut *cut = get_cut (self, index);

  if (cut->parent == SW_NONE && starts_on (cut, link) && !is_ancestor (self, index, other))
    cut->parent = other;
}

static void
note_crossing (SwFinder *self, guint32 index, guint32 other, const SwLink *link, GArray *found)
{
  const SwCut *cut = get_cut (self, index);

  if (link->joint == SW_JOINT_CONVEX && cut->form != SW_CUT_EDGE && cut->parent != other
      && get_cut (self, other)->parent != index)
    g_array_append_val (found, other);
}

/* Every cut that a boss stands in is among its ancestors, the deepest first. */
static void
link_islands (SwFinder *self)
{
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (Standing));

  for (guint32 i = 0; i < self->chosen->len; i++)
    for (guint32 k = 0; k < sw_finder_get_cut (self, i)->islands.count; k++)
      {
        guint32 boss = sw_finder_get_cut (self, i)->islands.items[k];
        SwVec3 floor = sw_frame_lift (&get_cut (self, i)->frame, sw_vec2 (0, 0), get_cut (self, i)->depth);

        g_array_append_vals (
            pairs, &(Standing){ sw_frame_to_local (&get_cut (self, boss)->frame, floor).z, boss, i }, 1);
      }
  g_array_sort (pairs, sw_compare_doubles);
  for (guint i = pairs->len; i-- > 0;)
    {
      Standing pair = g_array_index (pairs, Standing, i);
      guint32 last = pair.boss;

      if (is_ancestor (self, pair.cut, pair.boss))
        continue;
      if (is_ancestor (self, pair.boss, pair.cut))
        get_cut (self, pair.cut)->parent = SW_NONE;
      while (get_cut (self, last)->parent != SW_NONE
             && !is_ancestor (self, get_cut (self, last)->parent, pair.cut))
        last = get_cut (self, last)->parent;
      get_cut (self, last)->parent = pair.cut;
    }
}

static SwBox
clip_box (const SwBox *box, const SwBox *to)
{
  SwBox both = { { MAX (box->min.x, to->min.x), MAX (box->min.y, to->min.y), MAX (box->min.z, to->min.z) },
                 { MIN (box->max.x, to->max.x), MIN (box->max.y, to->max.y), MIN (box->max.z, to->max.z) } };

  return sw_box_meets (box, to, SW_TOLERANCE_JOIN) ? both : *box;
}

/* Of a face that runs on into another cut, or up the side of a boss, only the share within this one counts.
 */
static SwCut
finish_cut (SwFinder *self, const SwFaceCut *chosen, const guint32 *n_uses, const guint32 *numbers,
            GArray *list)
{
  SwCut cut = chosen->cut;
  SwBox volume = SW_BOX_EMPTY;

  cut.frame = sw_frame_compose (&self->to_stock, &cut.frame);
  cut.volume = sw_pieces_move (cut.volume, &self->to_stock, self->arena);
  cut.parent = cut.parent != SW_NONE ? numbers[cut.parent] : SW_NONE;
  for (guint i = 0; i < list->len; i++)
    g_array_index (list, guint32, i) = numbers[g_array_index (list, guint32, i)];
  if (list->len > 0)
    cut.crosses = sw_indices_from_array (list, self->arena);
  g_array_set_size (list, 0);
  for (guint32 i = 0; i < chosen->nodes.count; i++)
    {
      const SwNode *node = &self->graph->nodes[chosen->nodes.items[i]];
      gboolean clipped = cut.form == SW_CUT_SWEPT && (n_uses[node->index] > 1 || cut.role == SW_CUT_BASE);
      SwBox box;

      volume = clipped && sw_box_is_empty (&volume) ? sw_cut_get_volume_box (&cut) : volume;
      box = clipped ? clip_box (&node->box, &volume) : node->box;
      sw_box_add_box (&cut.box, &box);
      g_array_append_vals (list, node->faces.items, node->faces.count);
    }
  cut.elements = sw_indices_from_array (list, self->arena);
  return cut;
}

SwCutSet
sw_make_cut_set (SwFinder *self)
{
  SwCut *cuts = sw_arena_new0 (self->arena, SwCut, self->chosen->len);
  SwCutSet set = {
    .axes = self->graph->axes, .stock = self->graph->stock, .cuts = cuts, .gauge = self->gauge
  };
  guint32 *n_uses = sw_arena_new0 (self->scratch, guint32, self->graph->n_nodes),
          *numbers = sw_arena_new0 (self->scratch, guint32, self->chosen->len);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < self->chosen->len; i++)
    {
      const SwFaceCut *chosen = sw_finder_get_cut (self, i);

      numbers[i] = chosen->dropped ? SW_NONE : set.n_cuts++;
      for (guint32 k = 0; k < chosen->nodes.count; k++)
        n_uses[chosen->nodes.items[k]]++;
      visit_neighbours (self, i, note_parent, NULL);
      if (chosen->is_size_assumed)
        sw_warnings_add (
            &set.warnings, self->arena, SW_WARNING_GENERAL,
            _ ("Other cuts have taken so much of the feature at face #%s that its size is assumed: it is "
               "given "
               "as the least that its walls allow."),
            sw_number_format (
                self->graph->solid->faces[self->graph->nodes[chosen->nodes.items[0]].faces.items[0]]
                    .source_id,
                0)
                .text);
    }
  link_islands (self);
  for (guint32 i = 0; i < self->chosen->len; i++)
    if (numbers[i] != SW_NONE)
      {
        visit_neighbours (self, i, note_crossing, g_array_set_size (list, 0));
        cuts[numbers[i]] = finish_cut (self, sw_finder_get_cut (self, i), n_uses, numbers, list);
      }
  g_array_set_size (list, 0);
  SW_FOR_EACH_NODE (node, self->graph)
    if (sw_finder_is_free (self, node)
        || (self->owners[node->index] == SW_OWNER_STOCK && self->helices[node->index] != NULL))
      g_array_append_vals (list, node->faces.items, node->faces.count);
  set.unexplained = sw_indices_from_array (list, self->arena);
  return set;
}
