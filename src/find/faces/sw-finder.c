#include "find/faces/sw-finder.h"

#define GRAPH_SHARE 0.3
#define GAUGE_SHARE 0.5

SwFinder *
sw_finder_new (const SwSolid *solid, SwArena *arena, const SwProgress *progress, GError **error)
{
  SwArena *scratch = sw_arena_new ();
  SwProgress building = sw_progress_part (progress, 0, GRAPH_SHARE);
  g_autoptr (SwFinder) self = sw_arena_new0 (scratch, SwFinder, 1);

  *self = (SwFinder){ sw_face_graph_new (solid, scratch, &building, error),
                      arena,
                      scratch,
                      progress,
                      .proposed = g_array_new (FALSE, FALSE, sizeof (SwFaceCut)),
                      .chosen = g_array_new (FALSE, FALSE, sizeof (SwFaceCut)) };
  if (self->graph == NULL)
    return NULL;
  self->to_stock = sw_frame_invert (&self->graph->axes);
  self->stamps = sw_arena_new0 (scratch, guint32, self->graph->n_nodes + 1);
  self->blends = sw_arena_new0 (scratch, SwBlend, self->graph->n_nodes + 1);
  SW_FOR_EACH_NODE (node, self->graph)
    self->blends[node->index] = sw_node_find_blend (self->graph, node);
  self->strict_blends = self->blends;
  sw_mark_helices (self);
  sw_make_gauge (self);
  self->search = sw_gauge_search_new (self->gauge);
  return sw_progress_step (progress, GAUGE_SHARE, error) ? g_steal_pointer (&self) : NULL;
}

void
sw_finder_free (SwFinder *self)
{
  g_clear_pointer (&self->search, sw_gauge_search_free);
  g_array_unref (self->proposed);
  g_array_unref (self->chosen);
  sw_arena_free (self->scratch);
}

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
  const SwFaceCut *owner = sw_finder_get_cut (self, self->owners[node->index]);

  return owner != NULL ? &owner->cut : NULL;
}

gboolean
sw_finder_is_covered (const SwFinder *self, const SwNode *node)
{
  SW_FOR_EACH_PROBE (point, self, node)
    if (sw_finder_is_uncut (self, point))
      return TRUE;
  return FALSE;
}

static gboolean
confirm_probe (SwFinder *self, guint32 point)
{
  const SwNode *node = &self->graph->nodes[self->probe_nodes[point / 2]];
  SwVec3 from = sw_finder_get_point (self, point ^ 1), to = sw_finder_get_point (self, point);

  if (sw_node_is_freeform (node) || sw_sight_is_on (self->sight, node, sw_vec3_lerp (from, to, 0.5)))
    return sw_sight_is_clear (self->sight, from, to, node);
  self->flags[point ^ 1] = SW_POINT_LENIENT;
  return FALSE;
}

gboolean
sw_finder_confirm (SwFinder *self, guint32 point)
{
  if (point < self->gauge->first_cell ? confirm_probe (self, point)
                                      : !sw_sight_is_in_air (self->sight, sw_finder_get_point (self, point)))
    return TRUE;
  self->flags[point] = SW_POINT_LENIENT;
  return FALSE;
}

gboolean
sw_finder_is_slight (const SwFinder *self, const SwNode *node)
{
  SW_FOR_EACH_PROBE (point, self, node)
    if (!(self->gauge->flags[point] & SW_POINT_LENIENT))
      return FALSE;
  return TRUE;
}

SwVec3
sw_finder_get_point (const SwFinder *self, guint32 point)
{
  return sw_frame_to_world (&self->graph->axes, sw_gauge_get_point (self->gauge, point));
}

SwIndices
sw_finder_search (SwFinder *self, SwPieces pieces)
{
  return sw_gauge_search (self->search, pieces, &self->to_stock);
}

gboolean
sw_finder_is_cancelled (const SwFinder *self)
{
  return self->progress != NULL && g_cancellable_is_cancelled (self->progress->cancellable);
}

gboolean
sw_finder_is_foot_of_boss (const SwFinder *self, const SwNode *node)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  for (int side = 0; side < 2 && blend->edge.concave && blend->sides[1] != NULL; side++)
    {
      const SwNode *wall = blend->sides[side]->other;
      const SwCut *boss = sw_finder_get_owner (self, wall);

      if (boss != NULL && boss->role == SW_CUT_STANDING && sw_node_is_wall (wall, &boss->frame))
        return TRUE;
    }
  return FALSE;
}

const SwNode *
sw_finder_look_past_blend (const SwFinder *self, const SwLink *link)
{
  const SwBlend *blend = sw_finder_get_blend (self, link->other);

  for (int side = 0; side < 2 && blend->sides[1] != NULL; side++)
    if (blend->sides[side]->other->carrier == sw_link_get_node (link)->carrier)
      return blend->sides[!side]->other;
  return link->other;
}
