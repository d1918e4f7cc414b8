#include "find/reconstruct/sw-billet.h"

#include "geometry/sw-box-tree.h"

struct SwBillet
{
  SwCsg shape;
  SwArena *arena;
  const SwBoxTree *tree;
  GArray *found;
};

SwBillet *
sw_billet_new (const SwCsg *shape)
{
  SwBillet *self = g_new (SwBillet, 1);
  g_autofree SwBox *boxes = g_new (SwBox, shape->n_steps + 1);

  for (guint32 i = 0; i < shape->n_steps; i++)
    boxes[i] = sw_csg_step_get_box (&shape->steps[i]);
  *self = (SwBillet){ *shape, sw_arena_new (), NULL, g_array_new (FALSE, FALSE, sizeof (guint32)) };
  self->tree = sw_box_tree_new (self->arena, boxes, shape->n_steps);
  return self;
}

void
sw_billet_free (SwBillet *self)
{
  sw_arena_free (self->arena);
  g_array_unref (self->found);
  g_free (self);
}

gboolean
sw_billet_contains (const SwBillet *self, SwVec3 point)
{
  sw_box_tree_find (self->tree, &(SwBox){ point, point }, 0, self->found);
  for (guint i = self->found->len; i-- > 0;)
    {
      const SwCsgStep *step = &self->shape.steps[g_array_index (self->found, guint32, i)];

      if (sw_csg_step_contains (step, point))
        return step->adds;
    }
  return FALSE;
}

void
sw_billet_cast (const SwBillet *self, SwVec3 origin, SwVec3 direction, GArray *metal)
{
  SwBox stock = sw_csg_step_get_box (&self->shape.steps[0]);
  double reach = sw_vec3_distance (origin, stock.min) + sw_vec3_distance (stock.min, stock.max);

  g_array_set_size (metal, 0);
  sw_box_tree_find_along (self->tree, sw_vec3_step (origin, direction, -reach), direction, 2 * reach, 0,
                          self->found);
  for (guint i = 0; i < self->found->len; i++)
    {
      const SwCsgStep *step = &self->shape.steps[g_array_index (self->found, guint32, i)];
      g_autofree SwCrossing *own = g_new (SwCrossing, 2 * sw_csg_step_count_crossings (step) + metal->len);
      guint32 count = sw_csg_step_cast (step, origin, direction, own);
      guint32 left = sw_crossings_combine ((const SwCrossing *) (gpointer) metal->data, metal->len, own,
                                           count, step->adds, own + count);

      g_array_append_vals (g_array_set_size (metal, 0), own + count, left);
    }
}
