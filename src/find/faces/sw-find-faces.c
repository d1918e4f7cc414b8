#include "find/faces/sw-find-faces.h"

#include "find/faces/sw-finder.h"

#define GRAPH_SHARE 0.4

/* The plainest and surest readings come first, so that each stage has less to tell apart. */
static void (*const stages[]) (SwFinder *) = {
  sw_mark_blends, sw_set_helices_aside, sw_find_bores,  sw_find_contour, sw_find_shafts, sw_release_helices,
  sw_find_bosses, sw_find_passages,     sw_find_prisms, sw_find_floors,  sw_adopt_tops,  sw_find_notches,
  sw_find_knobs,  sw_find_edge_breaks,  sw_adopt_tops,  sw_relate_cuts,
};

static gboolean
lies_on_stock (const SwFaceGraph *graph, const SwNode *node)
{
  return sw_node_is_flat (node) && sw_graph_find_axis (graph, node->axis) >= 0
         && sw_graph_get_stock_range (graph, node->axis).to - sw_graph_get_range (graph, node, node->axis).to
                <= SW_TOLERANCE_JOIN;
}

static void
start_finder (SwFinder *self)
{
  guint32 count = self->graph->n_nodes + 1;

  self->owners = sw_arena_new0 (self->scratch, guint32, count);
  self->on_stock = sw_arena_new0 (self->scratch, gboolean, count);
  self->blends = sw_arena_new0 (self->scratch, SwBlend, count);
  self->helices = sw_arena_new0 (self->scratch, const SwHelix *, count);
  self->stamps = sw_arena_new0 (self->scratch, guint32, count);
  self->sight = sw_sight_new (self->graph, self->scratch);
  self->contour = SW_NONE;

  self->owners[count - 1] = SW_OWNER_STOCK;
  SW_FOR_EACH_NODE (node, self->graph)
    {
      self->on_stock[node->index] = lies_on_stock (self->graph, node);
      self->owners[node->index] = self->on_stock[node->index] ? SW_OWNER_STOCK : SW_NONE;
    }
}

/* Gives each cut its faces and their box, and moves it into the stock's axes. */
static const SwCut *
finish_cuts (SwFinder *self)
{
  const SwFaceGraph *graph = self->graph;
  const SwFrame to_stock = sw_frame_invert (&graph->axes);
  SwCut *cuts = sw_arena_copy_array (self->arena, self->cuts);
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 *first_owned = sw_arena_new0 (self->scratch, guint32, self->cuts->len);
  guint32 *next_owned = sw_arena_new0 (self->scratch, guint32, graph->n_nodes);

  /* Lists, counting from 1, of the nodes that each cut owns: those that it adopted are not among its members.
   */
  SW_FOR_EACH_NODE (node, graph)
    if (sw_finder_get_owner (self, node) != NULL)
      {
        next_owned[node->index] = first_owned[self->owners[node->index]];
        first_owned[self->owners[node->index]] = node->index + 1;
      }

  for (guint32 i = 0; i < self->cuts->len; i++)
    {
      const SwIndices *members = &g_array_index (self->cut_nodes, SwIndices, i);
      guint32 owned = first_owned[i];
      gboolean has_box = !sw_box_is_empty (&cuts[i].box);

      g_array_set_size (faces, 0);
      for (guint32 k = 0; k < members->count || owned != 0; k++)
        {
          const SwNode *node = &graph->nodes[k < members->count ? members->items[k] : owned - 1];

          owned = k < members->count ? owned : next_owned[node->index];
          g_array_append_vals (faces, node->faces.items, node->faces.count);
          if (!has_box)
            sw_box_add_box (&cuts[i].box, &node->box);
        }
      cuts[i].elements = sw_indices_from_array (faces, self->arena);
      cuts[i].frame = sw_frame_compose (&to_stock, &cuts[i].frame);
    }
  return cuts;
}

static SwIndices
list_unexplained (const SwFinder *self)
{
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));

  SW_FOR_EACH_NODE (node, self->graph)
    if (sw_finder_is_free (self, node))
      g_array_append_vals (faces, node->faces.items, node->faces.count);
  return sw_indices_from_array (faces, self->arena);
}

gboolean
sw_find_cuts_in_faces (const SwSolid *solid, SwArena *arena, GArray *cut_sets, const SwProgress *progress,
                       GError **error)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) cuts = g_array_new (FALSE, FALSE, sizeof (SwCut));
  g_autoptr (GArray) cut_nodes = g_array_new (FALSE, FALSE, sizeof (SwIndices));
  SwProgress building = sw_progress_part (progress, 0, GRAPH_SHARE),
             finding = sw_progress_part (progress, GRAPH_SHARE, 1);
  SwFinder self = {
    .arena = arena, .scratch = scratch, .progress = progress, .cuts = cuts, .cut_nodes = cut_nodes
  };
  SwCutSet set = { 0 };

  self.graph = sw_face_graph_new (solid, scratch, &building, error);
  if (self.graph == NULL)
    return FALSE;

  start_finder (&self);
  for (guint32 i = 0; i < G_N_ELEMENTS (stages); i++)
    {
      stages[i](&self);
      if (!sw_progress_step (&finding, (i + 1.0) / G_N_ELEMENTS (stages), error))
        return FALSE;
    }

  set.axes = self.graph->axes;
  set.stock = self.graph->stock;
  set.cuts = finish_cuts (&self);
  set.n_cuts = cuts->len;
  set.unexplained = list_unexplained (&self);
  g_array_append_val (cut_sets, set);
  return TRUE;
}
