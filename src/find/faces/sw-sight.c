/* Rays against the solid's faces: whether a tool gets in, and whether there is air between two places. */
#include "find/faces/sw-finder.h"
#include "geometry/sw-box-tree.h"
#include "model/sw-face-region.h"

/* Other surfaces than planes and cylinders are searched for a change of side in this many steps. */
#define MARCHING_STEPS 6
#define BISECTIONS 10

struct SwSight
{
  const SwFaceGraph *graph;
  SwArena *arena;
  const SwBoxTree *tree;        /* of nodes, made at the first look */
  const SwFaceRegion **regions; /* of faces, each made when it is first met */
};

typedef struct
{
  SwVec3 from, direction;
  double length;
} Ray;

SwSight *
sw_sight_new (const SwFaceGraph *graph, SwArena *arena)
{
  SwSight *self = sw_arena_new0 (arena, SwSight, 1);

  self->graph = graph;
  self->arena = arena;
  return self;
}

static void
build_index (SwSight *self)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->graph->n_nodes);

  SW_FOR_EACH_NODE (node, self->graph)
    boxes[node->index] = node->box;
  self->tree = sw_box_tree_new (self->arena, boxes, self->graph->n_nodes);
  self->regions = sw_arena_new0 (self->arena, const SwFaceRegion *, self->graph->solid->n_faces);
}

static gboolean
covers (SwSight *self, const SwNode *node, SwVec3 point)
{
  const SwSolid *solid = self->graph->solid;

  if (!sw_box_holds (&node->box, sw_frame_to_local (&self->graph->axes, point), SW_TOLERANCE_CLEARANCE))
    return FALSE;

  for (guint32 i = 0; i < node->faces.count; i++)
    {
      guint32 face = node->faces.items[i];

      if (self->regions[face] == NULL)
        self->regions[face] = sw_face_region_new (solid, face, self->arena);
      if (sw_face_region_contains (self->regions[face],
                                   sw_surface_project (solid->faces[face].surface, point, NULL)))
        return TRUE;
    }
  return FALSE;
}

static double
get_height_over (const SwNode *node, const Ray *ray, double distance)
{
  SwVec3 point = sw_vec3_step (ray->from, ray->direction, distance);
  SwVec2 uv = sw_surface_project (node->surface, point, NULL);

  return sw_vec3_dot (sw_vec3_sub (point, sw_surface_get_point (node->surface, uv)),
                      sw_surface_get_normal (node->surface, uv));
}

static guint32
march (const SwFaceGraph *graph, const SwNode *node, const Ray *ray, double *distances)
{
  SwVec3 centre = sw_frame_to_world (&graph->axes, sw_box_get_centre (&node->box));
  SwVec3 local = sw_frame_direction_to_local (&graph->axes, ray->direction),
         size = sw_box_get_size (&node->box);
  double reach = (fabs (local.x) * size.x + fabs (local.y) * size.y + fabs (local.z) * size.z) / 2
                 + SW_TOLERANCE_CLEARANCE;
  double middle = sw_vec3_dot (sw_vec3_sub (centre, ray->from), ray->direction);
  double from = MAX (middle - reach, 0), step = (MIN (middle + reach, ray->length) - from) / MARCHING_STEPS;
  gboolean above = get_height_over (node, ray, from) > 0;
  guint32 count = 0;

  for (int i = 0; i < MARCHING_STEPS && count < 2; i++)
    {
      double near = from + i * step, far = near + step;

      if ((get_height_over (node, ray, far) > 0) == above)
        continue;
      for (int k = 0; k < BISECTIONS; k++)
        *((get_height_over (node, ray, (near + far) / 2) > 0) == above ? &near : &far) = (near + far) / 2;
      distances[count++] = near;
      above = !above;
    }
  return count;
}

/* Up to two places where the ray meets the node's surface, the nearer first. */
static guint32
meet_surface (const SwFaceGraph *graph, const SwNode *node, const Ray *ray, double *distances)
{
  SwVec3 offset = sw_vec3_sub (ray->from, node->origin), across;
  double a, b, root;

  if (sw_node_is_flat (node))
    {
      double approach = sw_vec3_dot (ray->direction, node->axis);

      distances[0] = fabs (approach) > SW_TOLERANCE_POINT ? -sw_vec3_dot (offset, node->axis) / approach : -1;
      return 1;
    }
  if (node->kind != SW_SURFACE_CYLINDER)
    return march (graph, node, ray, distances);

  offset = sw_vec3_reject (offset, node->axis);
  across = sw_vec3_reject (ray->direction, node->axis);
  a = sw_vec3_dot (across, across);
  b = sw_vec3_dot (across, offset);
  root = b * b - a * (sw_vec3_dot (offset, offset) - node->radius * node->radius);
  if (a < SW_TOLERANCE_ZERO || root < 0)
    return 0;

  distances[0] = (-b - sqrt (root)) / a;
  distances[1] = (-b + sqrt (root)) / a;
  return 2;
}

const SwNode *
sw_sight_look (SwSight *self, SwVec3 from, SwVec3 direction, double length)
{
  const SwFaceGraph *graph = self->graph;
  g_autoptr (GArray) near = g_array_sized_new (FALSE, FALSE, sizeof (guint32), 16);
  Ray ray = { from, direction, length };
  const SwNode *first = NULL;

  if (self->tree == NULL)
    build_index (self);

  sw_box_tree_find_along (self->tree, sw_frame_to_local (&graph->axes, from),
                          sw_frame_direction_to_local (&graph->axes, direction), length, SW_TOLERANCE_POINT,
                          near);
  for (guint i = 0; i < near->len; i++)
    {
      const SwNode *node = &graph->nodes[g_array_index (near, guint32, i)];
      double distances[2];
      guint32 count = meet_surface (graph, node, &ray, distances);

      for (guint32 k = 0; k < count; k++)
        if (distances[k] > 0 && distances[k] < ray.length
            && covers (self, node, sw_vec3_step (from, direction, distances[k])))
          {
            ray.length = distances[k];
            first = node;
          }
    }
  return first;
}

gboolean
sw_sight_escapes (SwSight *self, SwVec3 from, SwVec3 direction)
{
  double length = sw_graph_get_stock_range (self->graph, direction).to - sw_vec3_dot (from, direction);

  return length <= 0 || sw_sight_look (self, from, direction, length + SW_TOLERANCE_CLEARANCE) == NULL;
}

gboolean
sw_sight_is_clear (SwSight *self, SwVec3 from, SwVec3 to)
{
  return sw_sight_look (self, from, sw_vec3_unit (sw_vec3_sub (to, from)), sw_vec3_distance (from, to))
         == NULL;
}
