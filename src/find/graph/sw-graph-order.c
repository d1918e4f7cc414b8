/* Puts nodes and links in an order that comes from their shape. Where two readings of a face are equally good
 * the first one wins, and which that is must not depend on how the file lists them. */
#include "find/graph/sw-face-graph.h"

#include <stdlib.h>

#define N_KEYS 6

/* The later keys only part mirror images, which are read alike whichever comes first. */
typedef struct
{
  double keys[N_KEYS];
  guint32 item;
} Rank;

typedef struct
{
  SwLink *links;
  guint32 *places; /* for each old link: its new index */
  guint32 n_placed;
  SwVec3 centre;
  GArray *loops; /* Rank */
} Sorter;

static Rank
make_rank (double group, double size, SwVec3 place, SwVec3 centre, guint32 item)
{
  Rank rank = { { group, -size, -sw_vec3_distance (place, centre), place.x, place.y, place.z }, item };

  for (int i = 1; i < N_KEYS; i++)
    rank.keys[i] = sw_sort_key (rank.keys[i]);
  return rank;
}

static int
compare_ranks (const void *a, const void *b)
{
  const Rank *first = a, *second = b;
  int order = sw_compare_keys (first->keys, second->keys, N_KEYS);

  return order != 0 ? order : (first->item > second->item) - (first->item < second->item);
}

/* Weighted by length, so that it stays where it is when an edge is split. */
static SwVec3
get_mean_place (const SwLink *links, guint32 count)
{
  SwVec3 sum = { 0 };
  double length = SW_TOLERANCE_ZERO;

  for (const SwLink *link = links; link < links + count; link++)
    {
      sum = sw_vec3_step (sum, link->middle, link->length);
      length += link->length;
    }
  return sw_vec3_scale (sum, 1 / length);
}

/* Outer loops come first, and each starts with its longest link. */
static void
rank_loops (Sorter *self, const SwNode *node)
{
  gboolean starts_loop = TRUE;

  g_array_set_size (self->loops, 0);
  SW_FOR_EACH_LINK (link, node)
    {
      Rank rank = make_rank (!link->outer, link->length, link->middle, self->centre, link - self->links);

      if (starts_loop)
        g_array_append_val (self->loops, rank);
      else if (compare_ranks (&rank, &g_array_index (self->loops, Rank, self->loops->len - 1)) < 0)
        g_array_index (self->loops, Rank, self->loops->len - 1) = rank;
      starts_loop = link->next <= link;
    }
  if (self->loops->len > 1)
    g_array_sort (self->loops, compare_ranks);
}

static void
place_links (Sorter *self, SwNode *node)
{
  rank_loops (self, node);
  node->links = self->links + self->n_placed;
  for (guint i = 0; i < self->loops->len; i++)
    {
      const SwLink *first = self->links + g_array_index (self->loops, Rank, i).item;

      for (const SwLink *link = first; link != NULL; link = link->next != first ? link->next : NULL)
        self->places[link - self->links] = self->n_placed++;
    }
  node->rim = node->n_links > 0 && node->rim != NULL ? node->links : NULL;
}

/* Moves each link to its place, by following the cycles of @places, which it spoils. */
static void
move_links (SwLink *links, guint32 *places, guint32 n_links)
{
  for (guint32 i = 0; i < n_links; i++)
    while (places[i] != i)
      {
        guint32 place = places[i];
        SwLink displaced = links[place];

        links[place] = links[i];
        links[i] = displaced;
        places[i] = places[place];
        places[place] = place;
      }
}

void
sw_graph_sort (SwFaceGraph *graph, SwLink *links, guint32 n_links)
{
  g_autofree SwNode *old_nodes = g_memdup2 (graph->nodes, (graph->n_nodes + 1) * sizeof (SwNode));
  g_autofree Rank *ranks = g_new (Rank, graph->n_nodes + 1);
  g_autofree guint32 *node_places = g_new (guint32, graph->n_nodes + 1);
  g_autofree guint32 *link_places = g_new0 (guint32, n_links + 1);
  g_autoptr (GArray) loops = g_array_new (FALSE, FALSE, sizeof (Rank));
  Sorter self = { links, link_places, 0, get_mean_place (links, n_links), loops };

  SW_FOR_EACH_NODE (node, graph)
    ranks[node->index] = make_rank (MIN (node->kind, SW_SURFACE_TORUS + 1), sqrt (fabs (node->area)),
                                    get_mean_place (node->links, node->n_links), self.centre, node->index);
  qsort (ranks, graph->n_nodes, sizeof *ranks, compare_ranks);

  node_places[graph->n_nodes] = graph->n_nodes;
  for (guint32 i = 0; i < graph->n_nodes; i++)
    {
      node_places[ranks[i].item] = i;
      graph->nodes[i] = old_nodes[ranks[i].item];
      graph->nodes[i].index = i;
      place_links (&self, &graph->nodes[i]);
    }

  for (SwLink *link = links; link < links + n_links; link++)
    {
      link->other = &graph->nodes[node_places[link->other - graph->nodes]];
      link->twin = link->twin != NULL ? &links[link_places[link->twin - links]] : NULL;
      link->next = &links[link_places[link->next - links]];
    }
  move_links (links, link_places, n_links);
}
