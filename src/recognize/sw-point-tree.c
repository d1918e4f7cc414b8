#include "recognize/sw-point-tree.h"

#include "base/sw-arena.h"
#include "geometry/sw-box.h"

#define LEAF_SIZE 6

/* The middle node of each range splits it along its @axis. */
typedef struct
{
  double place[3];
  guint32 index, axis;
} Node;

struct SwPointTree
{
  Node *nodes;
  guint32 n_nodes;
};

typedef struct
{
  double place[3];
  double limit; /* the squared distance past which a point is of no use */
  SwNeighbour *found;
  guint32 count, wanted;
} Query;

static SwVec3
get_place (const Node *node)
{
  return sw_vec3 (node->place[0], node->place[1], node->place[2]);
}

static guint32
get_widest_axis (const Node *nodes, guint32 count)
{
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < count; i++)
    sw_box_add_point (&box, get_place (&nodes[i]));

  SwVec3 size = sw_box_get_size (&box);
  return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

/* Quickselect. Pivots come from a fixed scramble, as the points often arrive in a regular order. */
static void
put_median_in_middle (Node *nodes, guint32 count, guint32 axis)
{
  gint64 low = 0, high = (gint64) count - 1, middle = count / 2;
  guint32 scramble = count;

  while (low < high)
    {
      scramble = scramble * 1664525u + 1013904223u;

      double pivot = nodes[low + (scramble >> 8) % (high - low + 1)].place[axis];
      gint64 left = low, right = high;

      while (left <= right)
        {
          while (nodes[left].place[axis] < pivot)
            left++;
          while (nodes[right].place[axis] > pivot)
            right--;
          if (left <= right)
            {
              Node swapped = nodes[left];

              nodes[left++] = nodes[right];
              nodes[right--] = swapped;
            }
        }
      if (right < middle)
        low = left;
      if (left > middle)
        high = right;
    }
}

static void
build (Node *nodes, guint32 count)
{
  if (count <= LEAF_SIZE)
    return;

  guint32 axis = get_widest_axis (nodes, count), middle = count / 2;

  put_median_in_middle (nodes, count, axis);
  nodes[middle].axis = axis;
  build (nodes, middle);
  build (nodes + middle + 1, count - middle - 1);
}

SwPointTree *
sw_point_tree_new (const SwVec3 *points, guint32 n_points)
{
  SwPointTree *self = g_new (SwPointTree, 1);

  self->nodes = g_new (Node, n_points);
  self->n_nodes = n_points;
  for (guint32 i = 0; i < n_points; i++)
    self->nodes[i] = (Node){ .place = { points[i].x, points[i].y, points[i].z }, .index = i };
  build (self->nodes, n_points);
  return self;
}

void
sw_point_tree_free (SwPointTree *self)
{
  g_free (self->nodes);
  g_free (self);
}

static inline void
offer (Query *query, const Node *node)
{
  SwVec3 offset = sw_vec3 (node->place[0] - query->place[0], node->place[1] - query->place[1],
                           node->place[2] - query->place[2]);
  double squared_distance = sw_vec3_dot (offset, offset);

  if (!(squared_distance < query->limit))
    return;

  guint32 slot = query->count < query->wanted ? query->count++ : query->wanted - 1;

  for (; slot > 0 && query->found[slot - 1].squared_distance > squared_distance; slot--)
    query->found[slot] = query->found[slot - 1];
  query->found[slot] = (SwNeighbour){ node->index, squared_distance };
  if (query->count == query->wanted)
    query->limit = query->found[query->count - 1].squared_distance;
}

static void
search (Query *query, const Node *nodes, guint32 count)
{
  if (count <= LEAF_SIZE)
    {
      for (guint32 i = 0; i < count; i++)
        offer (query, &nodes[i]);
      return;
    }

  guint32 middle = count / 2;
  double beyond = query->place[nodes[middle].axis] - nodes[middle].place[nodes[middle].axis];
  const Node *halves[] = { nodes, nodes + middle + 1 };
  guint32 counts[] = { middle, count - middle - 1 };
  int near = beyond >= 0;

  search (query, halves[near], counts[near]);
  if (beyond * beyond < query->limit)
    {
      offer (query, &nodes[middle]);
      search (query, halves[!near], counts[!near]);
    }
}

guint32
sw_point_tree_find_nearest (const SwPointTree *self, SwVec3 place, double reach, guint32 wanted,
                            SwNeighbour *found)
{
  Query query = { { place.x, place.y, place.z }, reach * reach, found, 0, wanted };

  if (wanted > 0)
    search (&query, self->nodes, self->n_nodes);
  return query.count;
}

guint32
sw_point_tree_find (const SwPointTree *self, SwVec3 place, double reach)
{
  SwNeighbour nearest;

  return sw_point_tree_find_nearest (self, place, reach, 1, &nearest) > 0 ? nearest.index : SW_NONE;
}

static void
search_ring (const Node *nodes, guint32 count, SwVec3 centre, double inner, double outer, GArray *found)
{
  gboolean leaf = count <= LEAF_SIZE;
  guint32 middle = count / 2;

  for (guint32 i = leaf ? 0 : middle; i < (leaf ? count : middle + 1); i++)
    {
      double distance = sw_vec3_distance (get_place (&nodes[i]), centre);

      if (distance >= inner && distance <= outer)
        g_array_append_val (found, nodes[i].index);
    }
  if (leaf)
    return;

  double beyond = sw_vec3_get (centre, (int) nodes[middle].axis) - nodes[middle].place[nodes[middle].axis];

  if (beyond <= outer)
    search_ring (nodes, middle, centre, inner, outer, found);
  if (beyond >= -outer)
    search_ring (nodes + middle + 1, count - middle - 1, centre, inner, outer, found);
}

void
sw_point_tree_find_ring (const SwPointTree *self, SwVec3 centre, double radius, double gap, GArray *found)
{
  search_ring (self->nodes, self->n_nodes, centre, radius - gap, radius + gap, g_array_set_size (found, 0));
}
