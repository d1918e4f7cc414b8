/* Clusters of faces joined by inside corners, rejoined where other cuts have parted them. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-prism.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* How many earlier pieces on its surface a piece is tried against. */
#define MOST_PARTNERS 24
#define MOST_LOOKOUTS 4

typedef struct
{
  SwFinder *finder;
  SwPrism *prisms;
  guint32 n_prisms;
  GHashTable *prism_of_node; /* only walls and floors that are in one prism alone */
} Joiner;

/* A chamfer, or a round on an outside edge, was made after the cuts beside it and is part of none. */
static gboolean
is_later_break (const SwFinder *self, const SwNode *node)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  if (blend->kind == SW_BLEND_CHAMFER)
    return TRUE;
  return blend->kind == SW_BLEND_FILLET && !node->hollow && blend->sides[1] != NULL
         && (node->kind != SW_SURFACE_CYLINDER
             || (sw_node_is_flat (blend->sides[0]->other) && sw_node_is_flat (blend->sides[1]->other)));
}

static gboolean
binds (const SwFinder *self, const SwLink *link)
{
  const SwBlend *blend = sw_finder_get_blend (self, link->other);

  return link->joint != SW_JOINT_CONVEX && sw_finder_is_free (self, link->other)
         && !sw_finder_is_foot_of_boss (self, link->other)
         && (!is_later_break (self, link->other) || blend->edge.concave);
}

/* The wall that @link's own would meet in an inside corner, but for the relief hole between them; or NULL. */
static const SwNode *
look_past_relief (const SwFinder *self, const SwLink *link)
{
  const SwNode *wall = link->twin != NULL ? sw_link_get_node (link) : NULL, *bore = link->other;

  if (wall == NULL || !sw_node_is_flat (wall) || bore->kind != SW_SURFACE_CYLINDER || !bore->hollow
      || sw_finder_is_free (self, bore) || !sw_link_runs_along (link, bore->axis))
    return NULL;
  SW_FOR_EACH_LINK (onward, bore)
    if (sw_node_is_flat (onward->other) && sw_finder_is_free (self, onward->other)
        && sw_link_runs_along (onward, bore->axis) && !sw_vec3_is_parallel (onward->other->axis, wall->axis)
        && !sw_node_reaches_behind (self, onward->other, wall)
        && !sw_node_reaches_behind (self, wall, onward->other))
      return onward->other;
  return NULL;
}

/* Where all other corners are sharp, a round one was added afterwards. */
static void
drop_odd_fillet (const SwFinder *self, SwPrism *prism)
{
  guint32 odd = 0, n_curved = 0, n_sharp = 0;
  const SwBlend *blend;

  for (guint32 i = 0; i < prism->n_nodes; i++)
    if (!sw_node_is_flat (prism->nodes[i]) && n_curved++ == 0)
      odd = i;
  blend = n_curved == 1 ? sw_finder_get_blend (self, prism->nodes[odd]) : NULL;
  if (blend == NULL || blend->sides[1] == NULL || !blend->edge.concave
      || prism->nodes[odd]->kind != SW_SURFACE_CYLINDER
      || sw_vec3_is_parallel (blend->sides[0]->normal, blend->sides[1]->normal))
    return;
  for (int side = 0; side < 2; side++)
    SW_FOR_EACH_LINK (link, blend->sides[side]->other)
      n_sharp += link->joint == SW_JOINT_CONCAVE && sw_link_runs_along (link, prism->nodes[odd]->axis);
  if (n_sharp > 0)
    prism->nodes[odd] = prism->nodes[--prism->n_nodes];
}

/* FALSE if the cluster is too large for a prism. */
static gboolean
collect_cluster (SwFinder *self, const SwNode *seed, gboolean *seen, SwPrism *prism)
{
  g_auto (SwNodes) cluster = sw_nodes_start (self);
  guint32 count = 0;

  sw_nodes_add (&cluster, seed);
  for (guint32 i = 0; i < sw_nodes_count (&cluster); i++)
    {
      const SwNode *node = sw_nodes_get (&cluster, i);

      seen[node->index] = TRUE;
      if (!is_later_break (self, node) && count++ < SW_MOST_PRISM_NODES)
        prism->nodes[prism->n_nodes++] = node;
      SW_FOR_EACH_LINK (link, node)
        if (binds (self, link))
          sw_nodes_add (&cluster, link->other);
        else if (look_past_relief (self, link) != NULL)
          sw_nodes_add (&cluster, look_past_relief (self, link));
    }
  drop_odd_fillet (self, prism);
  return count <= SW_MOST_PRISM_NODES;
}

/* FALSE if there is no room. */
static gboolean
add_node (SwPrism *prism, const SwNode *node, gboolean shared)
{
  for (guint32 i = 0; i < prism->n_nodes; i++)
    if (prism->nodes[i] == node)
      return TRUE;
  if (prism->n_nodes == SW_MOST_PRISM_NODES)
    return FALSE;

  prism->shared |= (guint64) shared << prism->n_nodes;
  prism->nodes[prism->n_nodes++] = node;
  return TRUE;
}

static gboolean
unite (const SwFinder *finder, const SwPrism *a, const SwPrism *b, SwPrism *both)
{
  /* Most pairs fail on any one face of the second. */
  both->n_nodes = 2;
  both->nodes[1] = b->nodes[0];
  for (guint32 i = 0; i < a->n_nodes; i++)
    {
      both->nodes[0] = a->nodes[i];
      both->shared = (a->shared >> i & 1) | (b->shared & 1) << 1;
      if (!sw_prism_is_convex (both, finder))
        return FALSE;
    }
  *both = *a;
  for (guint32 i = 0; i < b->n_nodes; i++)
    if (!add_node (both, b->nodes[i], b->shared >> i & 1))
      return FALSE;
  return sw_prism_is_convex (both, finder);
}

/* All of a prism is air, so every point of it sees every other. */
static gboolean
see_each_other (SwFinder *self, const SwNode *a, const SwNode *b)
{
  for (guint32 i = 0; i < MIN (MIN (a->n_links, b->n_links), MOST_LOOKOUTS); i++)
    if (a->links[i].outer && b->links[i].outer
        && !sw_sight_is_clear (self->sight, sw_link_get_lookout (&a->links[i]),
                               sw_link_get_lookout (&b->links[i]), NULL))
      return FALSE;
  return TRUE;
}

static SwPrism *
find_prism (const Joiner *self, const SwNode *node)
{
  return node != NULL ? g_hash_table_lookup (self->prism_of_node, node) : NULL;
}

static void
list_nodes (Joiner *self, SwPrism *prism)
{
  for (guint32 i = 0; i < prism->n_nodes; i++)
    if (!(prism->shared >> i & 1))
      g_hash_table_insert (self->prism_of_node, &self->finder->graph->nodes[prism->nodes[i]->index], prism);
}

static void
absorb (Joiner *self, SwPrism *into, SwPrism *from, const SwPrism *both)
{
  *into = *both;
  from->n_nodes = 0;
  list_nodes (self, into);
}

static gboolean
is_one_surface (const SwPrism *prism)
{
  for (guint32 i = 1; i < prism->n_nodes; i++)
    if (prism->nodes[i]->carrier != prism->nodes[0]->carrier)
      return FALSE;
  return TRUE;
}

static void
join_on_surface (Joiner *self, const SwNode *node)
{
  const SwFaceGraph *graph = self->finder->graph;
  const SwIndices *pieces = &graph->carriers[node->carrier];

  for (guint32 i = node->place > MOST_PARTNERS ? node->place - MOST_PARTNERS : 0; i < node->place; i++)
    {
      const SwNode *piece = &graph->nodes[pieces->items[i]];
      SwPrism *own = find_prism (self, node), *other = find_prism (self, piece), both;

      if (own != NULL && other != NULL && other != own && unite (self->finder, other, own, &both)
          && see_each_other (self->finder, node, piece)
          && (is_one_surface (&both) || sw_prism_fit (&both, self->finder)))
        absorb (self, other, own, &both);
    }
}

static SwPrismSides
count_sides (SwFinder *self, SwPrism *prism)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  return sw_prism_fit (prism, self) ? sw_prism_trace (prism, self, segments) : (SwPrismSides){ 0 };
}

/* Two facing walls make a slot only if they are no further apart than they are large. */
static gboolean
is_slit (const SwNode *a, const SwNode *b)
{
  return sw_node_is_flat (a) && sw_node_faces (b, sw_vec3_negate (a->axis))
         && sw_vec3_dot (sw_vec3_sub (b->origin, a->origin), a->axis)
                <= sw_vec3_distance (a->box.min, a->box.max);
}

/* Whether @both is plainer than its pieces: they close up, or they are the two walls of one slot. */
static gboolean
is_completed (SwFinder *self, SwPrism *both)
{
  SwPrismSides sides = count_sides (self, both);

  if (sides.n_walls == 2 && sides.n_open == 2)
    return both->floor != NULL || is_slit (both->nodes[0], both->nodes[both->n_nodes - 1]);
  return sides.n_walls >= 2 && sides.n_open == 0;
}

/* Pieces without a surface in common find each other by looking across the cut. */
static gboolean
join_across (Joiner *self, SwPrism *prism)
{
  for (guint32 i = 0; i < prism->n_nodes; i++)
    for (guint32 k = 0;
         k < MIN (prism->nodes[i]->n_links, MOST_LOOKOUTS) && prism->nodes[i]->kind <= SW_SURFACE_CYLINDER;
         k++)
      {
        const SwLink *link = &prism->nodes[i]->links[k];
        const SwNode *seen = sw_sight_look (self->finder->sight, sw_link_get_lookout (link), link->normal,
                                            &(double){ self->finder->graph->size });
        SwPrism *other = find_prism (self, seen), both;

        if (other != NULL && other != prism && unite (self->finder, prism, other, &both)
            && see_each_other (self->finder, prism->nodes[i], seen) && is_completed (self->finder, &both))
          {
            absorb (self, prism, other, &both);
            return TRUE;
          }
      }
  return FALSE;
}

static gboolean
is_whole (SwFinder *self, SwPrism *prism)
{
  SwPrismSides sides = count_sides (self, prism);

  return sides.n_walls > 0 && sides.n_open == 0 && sides.n_lost == 0;
}

/* A round that runs smoothly into a face on each side is a fillet, not a channel. */
static gboolean
is_lone_fillet (const SwFinder *self, const SwPrism *prism)
{
  for (guint32 i = 0; i < prism->n_nodes; i++)
    if (sw_finder_get_blend (self, prism->nodes[i])->kind != SW_BLEND_FILLET)
      return FALSE;
  return TRUE;
}

/* What is cut along a shaft may end on the shoulder that the shaft stands on, which is no face of the
 * cluster. */
static gboolean
ends_on_shoulder (const SwFinder *self, const SwPrism *prism)
{
  for (guint32 i = 0; i < prism->n_nodes; i++)
    SW_FOR_EACH_LINK (link, prism->nodes[i])
      if (link->joint == SW_JOINT_CONCAVE && !link->twin->outer
          && sw_finder_get_owner (self, link->other) != NULL)
        return TRUE;
  return FALSE;
}

static SwIndices
list_fills (const SwNodes *nodes)
{
  g_autoptr (GArray) fills = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      {
        const SwBlend *blend = sw_finder_get_blend (nodes->finder, link->other);

        if (blend->edge.concave && blend->sides[1] != NULL && !sw_nodes_has (nodes, link->other)
            && sw_nodes_has (nodes, blend->sides[0]->other) && sw_nodes_has (nodes, blend->sides[1]->other))
          g_array_append_val (fills, link->other->index);
      }
  return sw_indices_from_array (fills, nodes->finder->scratch);
}

static void
add_prism (SwFinder *self, const SwPrism *prism)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwPrismSides sides = sw_prism_trace (prism, self, segments);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &prism->frame);
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwFaceCut *proposal;
  SwOutline outline;

  if (sides.n_walls == 0)
    return;

  for (guint32 i = 0; i < prism->n_nodes; i++)
    sw_nodes_add (&nodes, prism->nodes[i]);
  cut.through = prism->floor == NULL;
  cut.enclosed = prism->enclosed || (sides.has_low_wall && cut.through);
  if (sides.has_low_wall)
    cut.evidence = _ ("It starts at the edge of a face, and runs on under material that roofs it over.");
  if (sides.n_lost > 0)
    cut.evidence =
        sw_arena_printf (self->arena,
                         g_dngettext (GETTEXT_PACKAGE, "Other cuts have taken %u wall, which is assumed.",
                                      "Other cuts have taken %u walls, which are assumed.", sides.n_lost),
                         sides.n_lost);
  outline = sw_outline_of_array (segments);
  proposal = sw_propose_swept_cut (self, &cut, &outline, &nodes);
  proposal->is_size_assumed = sides.is_size_assumed;
  proposal->fills = list_fills (&nodes);
  /* What no tool reaches along its walls may be reached across them. */
  if (prism->enclosed)
    sw_propose_hollow (self, prism->nodes[0]);
}

static void
join_pieces (SwFinder *finder, GArray *prisms)
{
  g_autoptr (GHashTable) prism_of_node = g_hash_table_new (NULL, NULL);
  Joiner self = { finder, (SwPrism *) (gpointer) prisms->data, prisms->len, prism_of_node };

  for (guint32 i = 0; i < self.n_prisms; i++)
    list_nodes (&self, &self.prisms[i]);
  for (guint32 i = 0; i < self.n_prisms && !sw_finder_is_cancelled (finder); i++)
    {
      const SwPrism original = self.prisms[i];

      for (guint32 k = 0; k < original.n_nodes; k++)
        join_on_surface (&self, original.nodes[k]);
    }
  for (guint32 i = 0; i < self.n_prisms && !sw_finder_is_cancelled (finder); i++)
    while (!is_lone_fillet (finder, &self.prisms[i]) && !is_whole (finder, &self.prisms[i])
           && join_across (&self, &self.prisms[i]))
      ;
}

/* Cuts of one depth that cross have a face in common: it runs past a wall that stands on it. */
static gboolean
is_shared (const SwFinder *self, const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->joint == SW_JOINT_CONCAVE && sw_node_is_flat (link->other)
        && sw_node_reaches_behind (self, node, link->other))
      return TRUE;
  return FALSE;
}

static gboolean
is_walled_all_round (const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->outer && link->joint == SW_JOINT_CONVEX)
      return FALSE;
  return TRUE;
}

/* The nodes that hang together with @seed without passing through a shared one, and the shared ones beside
 * them. */
static SwPrism
take_piece (const SwPrism *cluster, guint32 seed, guint64 *taken)
{
  SwPrism piece = { { cluster->nodes[seed] }, 1 };

  for (guint32 i = 0; i < piece.n_nodes; i++)
    if (!(piece.shared >> i & 1))
      SW_FOR_EACH_LINK (link, piece.nodes[i])
        for (guint32 k = 0; k < cluster->n_nodes && link->joint != SW_JOINT_CONVEX; k++)
          if (link->other == cluster->nodes[k])
            {
              add_node (&piece, link->other, cluster->shared >> k & 1);
              *taken |= (guint64) 1 << k;
            }
  return piece;
}

/* Two lone walls on one floor that look much the same way are one step with a bend, not two that cross. */
static gboolean
has_twin (const GArray *prisms, guint first, const SwPrism *piece)
{
  for (guint i = first; i < prisms->len && piece->n_nodes == 2; i++)
    {
      const SwPrism *other = &g_array_index (prisms, SwPrism, i);

      if (other->n_nodes == 2 && other->nodes[1] == piece->nodes[1]
          && sw_vec3_dot (other->nodes[0]->axis, piece->nodes[0]->axis) > SW_TOLERANCE_TANGENT
          && !sw_vec3_is_parallel (other->nodes[0]->axis, piece->nodes[0]->axis))
        return TRUE;
    }
  return FALSE;
}

/* Parts a cluster of flats into the prisms that share its faces, if it is nothing more than that. A floor
 * with walls all round is one pocket, whatever its outline. */
static void
split_cluster (SwFinder *self, SwPrism *cluster, GArray *prisms)
{
  guint first = prisms->len;
  guint64 taken;

  for (guint32 i = 0; i < cluster->n_nodes; i++)
    {
      if (!sw_node_is_flat (cluster->nodes[i]) || is_walled_all_round (cluster->nodes[i]))
        return;
      cluster->shared |= (guint64) is_shared (self, cluster->nodes[i]) << i;
    }

  taken = cluster->shared;
  for (guint32 i = 0; i < cluster->n_nodes; i++)
    if (!(taken >> i & 1))
      {
        SwPrism piece = take_piece (cluster, i, &taken);

        if (has_twin (prisms, first, &piece) || !sw_prism_is_convex (&piece, self)
            || !sw_prism_fit (&piece, self))
          {
            g_array_set_size (prisms, first);
            return;
          }
        g_array_append_val (prisms, piece);
      }
}

void
sw_propose_prisms (SwFinder *self)
{
  g_autoptr (GArray) prisms = g_array_new (FALSE, FALSE, sizeof (SwPrism));
  gboolean *seen = sw_arena_new0 (self->scratch, gboolean, self->graph->n_nodes);

  SW_FOR_EACH_NODE (node, self->graph)
    if (!seen[node->index] && sw_finder_is_free (self, node) && !is_later_break (self, node)
        && !sw_finder_is_foot_of_boss (self, node))
      {
        SwPrism cluster = { 0 };

        if (!collect_cluster (self, node, seen, &cluster))
          continue;
        if (sw_prism_is_convex (&cluster, self))
          g_array_append_val (prisms, cluster);
        else
          split_cluster (self, &cluster, prisms);
      }

  join_pieces (self, prisms);
  for (guint i = 0; i < prisms->len && !sw_finder_is_cancelled (self); i++)
    {
      SwPrism *prism = &g_array_index (prisms, SwPrism, i);

      if (!is_lone_fillet (self, prism) && !ends_on_shoulder (self, prism) && sw_prism_fit (prism, self))
        add_prism (self, prism);
    }
}
