#include "geometry/sw-box-tree.h"

#include "base/sw-sort.h"

enum
{
  LEAF_SIZE = 12,
  BATCH_SIZE = 64,
  DEEPEST = 40, /* every split halves, so 32 levels hold any count */
};

/* The first child follows its parent. */
typedef struct
{
  SwBox box;
  guint32 first, count; /* a leaf's items; with no count, @first is the second child */
} Node;

typedef struct
{
  SwBox box;
  guint32 index;
} Item;

struct SwBoxTree
{
  Node *nodes;
  Item *items;
  guint32 n_nodes;
};

typedef struct
{
  float centre[3];
  guint32 index;
} Key;

typedef struct
{
  SwVec3 from, inverse;
  double length, gap;
} Ray;

static int
find_widest_axis (const Key *keys, guint32 count)
{
  float low[3] = { INFINITY, INFINITY, INFINITY }, high[3] = { -INFINITY, -INFINITY, -INFINITY };
  int widest = 0;

  for (guint32 i = 0; i < count; i++)
    for (int axis = 0; axis < 3; axis++)
      {
        low[axis] = MIN (low[axis], keys[i].centre[axis]);
        high[axis] = MAX (high[axis], keys[i].centre[axis]);
      }
  for (int axis = 1; axis < 3; axis++)
    if (high[axis] - low[axis] > high[widest] - low[widest])
      widest = axis;
  return widest;
}

/* Hoare's selection, with scattered pivots so that no regular layout makes it quadratic. */
static void
split_at_median (Key *keys, guint32 count, int axis)
{
  gint64 low = 0, high = (gint64) count - 1, middle = count / 2;
  guint32 scatter = count;

  while (low < high)
    {
      gint64 i = low, j = high;
      float pivot;

      scatter = scatter * 1664525u + 1013904223u;
      pivot = keys[low + (gint64) (((guint64) scatter * (high - low + 1)) >> 32)].centre[axis];
      while (i <= j)
        {
          while (keys[i].centre[axis] < pivot)
            i++;
          while (keys[j].centre[axis] > pivot)
            j--;
          if (i <= j)
            {
              Key swapped = keys[i];

              keys[i++] = keys[j];
              keys[j--] = swapped;
            }
        }
      if (j < middle)
        low = i;
      if (middle < i)
        high = j;
    }
}

static guint32
count_nodes (guint32 n_items)
{
  return n_items <= LEAF_SIZE ? 1 : 1 + count_nodes (n_items / 2) + count_nodes (n_items - n_items / 2);
}

static guint32
build_node (SwBoxTree *self, const SwBox *boxes, Key *keys, guint32 first, guint32 count)
{
  guint32 index = self->n_nodes++;
  Node *node = &self->nodes[index];

  if (count <= LEAF_SIZE)
    {
      *node = (Node){ SW_BOX_EMPTY, first, count };
      for (guint32 i = first; i < first + count; i++)
        {
          self->items[i] = (Item){ boxes[keys[i].index], keys[i].index };
          sw_box_add_box (&node->box, &self->items[i].box);
        }
      return index;
    }

  split_at_median (keys + first, count, find_widest_axis (keys + first, count));
  node->box = self->nodes[build_node (self, boxes, keys, first, count / 2)].box;
  node->first = build_node (self, boxes, keys, first + count / 2, count - count / 2);
  sw_box_add_box (&node->box, &self->nodes[node->first].box);
  return index;
}

static float
to_key (double coordinate)
{
  return fabs (coordinate) < G_MAXFLOAT ? (float) coordinate : 0;
}

const SwBoxTree *
sw_box_tree_new (SwArena *arena, const SwBox *boxes, guint32 n_boxes)
{
  SwBoxTree *self = sw_arena_new0 (arena, SwBoxTree, 1);
  g_autofree Key *keys = g_new (Key, n_boxes);
  guint32 count = 0;

  for (guint32 i = 0; i < n_boxes; i++)
    if (sw_box_meets (&boxes[i], &boxes[i], 0))
      {
        SwVec3 centre = sw_box_get_centre (&boxes[i]);

        keys[count++] = (Key){ { to_key (centre.x), to_key (centre.y), to_key (centre.z) }, i };
      }
  if (count == 0)
    return self;

  self->items = sw_arena_new0 (arena, Item, count);
  self->nodes = sw_arena_new0 (arena, Node, count_nodes (count));
  build_node (self, boxes, keys, 0, count);
  return self;
}

/* Inlined, so that each kind of search calls its test directly. */
G_ALWAYS_INLINE static inline void
search (const SwBoxTree *self, gboolean (*meets) (const SwBox *, gconstpointer), gconstpointer probe,
        GArray *found)
{
  guint32 waiting[DEEPEST], n_waiting = self->n_nodes > 0;
  guint32 batch[BATCH_SIZE], n_batched = 0;

  waiting[0] = 0;
  g_array_set_size (found, 0);
  while (n_waiting > 0)
    {
      guint32 index = waiting[--n_waiting];
      const Node *node = &self->nodes[index];

      if (!meets (&node->box, probe))
        continue;

      if (node->count == 0)
        {
          waiting[n_waiting++] = node->first;
          waiting[n_waiting++] = index + 1;
        }
      for (guint32 i = node->first; i < node->first + node->count; i++)
        {
          batch[n_batched] = self->items[i].index;
          n_batched += meets (&self->items[i].box, probe);
        }
      if (n_batched > BATCH_SIZE - LEAF_SIZE)
        {
          g_array_append_vals (found, batch, n_batched);
          n_batched = 0;
        }
    }
  g_array_append_vals (found, batch, n_batched);
}

static inline gboolean
meets_box (const SwBox *box, gconstpointer other)
{
  return sw_box_meets (box, other, 0);
}

void
sw_box_tree_gather (const SwBoxTree *self, const SwBox *near, double gap, GArray *found)
{
  SwVec3 margin = sw_vec3 (gap, gap, gap);
  SwBox grown = { sw_vec3_sub (near->min, margin), sw_vec3_add (near->max, margin) };

  search (self, meets_box, &grown, found);
}

void
sw_box_tree_find (const SwBoxTree *self, const SwBox *near, double gap, GArray *found)
{
  sw_box_tree_gather (self, near, gap, found);
  sw_sort_indices ((guint32 *) found->data, found->len);
}

/* Narrows the stretch of a ray to where it lies between two planes, given as distances from its start. */
static inline gboolean
clip_to_slab (double low, double high, double inverse, double *enter, double *leave)
{
  if (isinf (inverse))
    return low <= 0 && high >= 0;

  *enter = MAX (*enter, (inverse > 0 ? low : high) * inverse);
  *leave = MIN (*leave, (inverse > 0 ? high : low) * inverse);
  return *enter <= *leave;
}

static inline gboolean
meets_ray (const SwBox *box, gconstpointer data)
{
  const Ray *ray = data;
  SwVec3 low = sw_vec3_sub (box->min, ray->from), high = sw_vec3_sub (box->max, ray->from);
  double enter = 0, leave = ray->length;

  return clip_to_slab (low.x - ray->gap, high.x + ray->gap, ray->inverse.x, &enter, &leave)
         && clip_to_slab (low.y - ray->gap, high.y + ray->gap, ray->inverse.y, &enter, &leave)
         && clip_to_slab (low.z - ray->gap, high.z + ray->gap, ray->inverse.z, &enter, &leave);
}

void
sw_box_tree_find_along (const SwBoxTree *self, SwVec3 from, SwVec3 direction, double length, double gap,
                        GArray *found)
{
  Ray ray = { from, sw_vec3 (1 / direction.x, 1 / direction.y, 1 / direction.z), length, gap };

  SwVec3 to = sw_vec3_step (from, direction, length);
  SwBox way = SW_BOX_EMPTY;

  /* Along an axis, its box is as good as the ray, and quicker. */
  if (isfinite (length)
      && (fabs (to.x - from.x) <= gap) + (fabs (to.y - from.y) <= gap) + (fabs (to.z - from.z) <= gap) >= 2)
    {
      sw_box_add_point (&way, from);
      sw_box_add_point (&way, to);
      sw_box_tree_gather (self, &way, gap, found);
    }
  else
    search (self, meets_ray, &ray, found);
  sw_sort_indices ((guint32 *) found->data, found->len);
}
