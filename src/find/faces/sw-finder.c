#include "find/faces/sw-finder.h"

SwNodes
sw_nodes_start (SwFinder *finder)
{
  return (SwNodes){ finder, g_array_sized_new (FALSE, FALSE, sizeof (guint32), 16), ++finder->last_stamp };
}

void
sw_nodes_clear (SwNodes *self)
{
  g_clear_pointer (&self->indices, g_array_unref);
}

gboolean
sw_nodes_add (SwNodes *self, const SwNode *node)
{
  if (sw_nodes_has (self, node) || node->index == self->finder->graph->n_nodes)
    return FALSE;

  self->finder->stamps[node->index] = self->stamp;
  g_array_append_val (self->indices, node->index);
  return TRUE;
}

const SwCut *
sw_finder_get_owner (const SwFinder *self, const SwNode *node)
{
  guint32 owner = self->owners[node->index];

  return owner < self->cuts->len ? &g_array_index (self->cuts, SwCut, owner) : NULL;
}

gboolean
sw_finder_is_cancelled (const SwFinder *self)
{
  return self->progress != NULL && g_cancellable_is_cancelled (self->progress->cancellable);
}

static void
claim (SwFinder *self, guint32 cut, const SwNode *node)
{
  if (self->owners[node->index] >= SW_OWNER_STOCK)
    self->owners[node->index] = cut;
}

guint32
sw_finder_add_cut (SwFinder *self, const SwCut *cut, const SwNodes *nodes)
{
  SwIndices members = sw_indices_from_array (nodes->indices, self->scratch);

  for (guint32 i = 0; i < members.count; i++)
    claim (self, self->cuts->len, &self->graph->nodes[members.items[i]]);
  g_array_append_val (self->cut_nodes, members);
  return g_array_append_vals (self->cuts, cut, 1)->len - 1;
}

void
sw_finder_adopt (SwFinder *self, guint32 cut, const SwNode *node)
{
  self->owners[node->index] = cut;
}
