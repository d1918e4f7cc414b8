#include "draw/sw-projected.h"

/* A tip misses the tangent planes by less than this share of what the bend of the rim would let it. */
#define TIP_SHARE 0.1

void
sw_projected_init (SwProjected *self, const SwScene *scene, const SwFrame *axes)
{
  const SwMesh *mesh = scene->mesh;

  *self = (SwProjected){ scene, sw_frame_compose (&scene->frame, axes), g_new (SwVec3, mesh->n_vertices) };
  for (guint32 i = 0; i < mesh->n_vertices; i++)
    self->points[i] = sw_frame_to_local (&self->frame, sw_mesh_vertex_get_position (&mesh->vertices[i]));
}

void
sw_projected_clear (SwProjected *self)
{
  g_clear_pointer (&self->points, g_free);
}

static const SwMeshVertex *
get_vertex (const SwProjected *self, guint32 triangle, int corner)
{
  return &self->scene->mesh->vertices[self->scene->mesh->triangles[3 * (gsize) triangle + corner]];
}

guint32
sw_projected_get_id (const SwProjected *self, guint32 triangle)
{
  return sw_scene_get_id (self->scene, get_vertex (self, triangle, 0)->owner);
}

SwVec3
sw_projected_get_normal (const SwProjected *self, guint32 triangle, int corner)
{
  return sw_frame_direction_to_local (&self->frame,
                                      sw_mesh_vertex_get_normal (get_vertex (self, triangle, corner)));
}

/* A cone's tip has every normal of the cone, so each silhouette ends there. The tangent planes at the other
 * two corners differ, and both pass through it. */
static gboolean
is_tip (const SwProjected *self, guint32 triangle, int corner)
{
  const SwMeshVertex *tip = get_vertex (self, triangle, corner);
  const SwMeshVertex *rim[] = { get_vertex (self, triangle, (corner + 1) % 3),
                                get_vertex (self, triangle, (corner + 2) % 3) };
  SwVec3 normals[] = { sw_mesh_vertex_get_normal (rim[0]), sw_mesh_vertex_get_normal (rim[1]) };
  double bend = fabs (
      sw_vec3_dot (sw_vec3_sub (normals[0], normals[1]),
                   sw_vec3_sub (sw_mesh_vertex_get_position (rim[0]), sw_mesh_vertex_get_position (rim[1]))));

  for (int i = 0; i < 2; i++)
    if (fabs (sw_vec3_dot (normals[i], sw_vec3_sub (sw_mesh_vertex_get_position (tip),
                                                    sw_mesh_vertex_get_position (rim[i]))))
        >= TIP_SHARE * bend)
      return FALSE;
  return TRUE;
}

/* Where the normals, blended across the triangle, are square to the line of sight. Unlike the folds of the
 * mesh itself, that makes a smooth curve. */
static gboolean
find_silhouette (const SwProjected *self, guint32 triangle, SwProjectedEdge *edge)
{
  double facing[3];
  int n_ends = 0;

  for (int i = 0; i < 3; i++)
    {
      facing[i] = sw_vec3_dot (sw_mesh_vertex_get_normal (get_vertex (self, triangle, i)), self->frame.z);
      if (fabs (facing[i]) < SW_TOLERANCE_EDGE_ON)
        facing[i] = 0;
    }
  if (facing[0] == facing[1] && facing[1] == facing[2])
    return FALSE;

  for (int i = 0; i < 3; i++)
    if (facing[(i + 1) % 3] * facing[(i + 2) % 3] <= 0 && is_tip (self, triangle, i))
      facing[i] = 0;

  for (int i = 0; i < 3 && n_ends < 2; i++)
    {
      int low = facing[i] < 0 ? i : (i + 1) % 3, high = facing[i] < 0 ? (i + 1) % 3 : i;

      if (facing[i] == 0)
        edge->ends[n_ends++] = sw_projected_get_corner (self, triangle, i);
      else if (facing[low] < 0 && facing[high] > 0)
        edge->ends[n_ends++] = sw_vec3_lerp (sw_projected_get_corner (self, triangle, low),
                                             sw_projected_get_corner (self, triangle, high),
                                             facing[low] / (facing[low] - facing[high]));
    }
  if (n_ends < 2)
    return FALSE;

  edge->ids[0] = edge->ids[1] = sw_projected_get_id (self, triangle);
  edge->kind = SW_EDGE_SILHOUETTE;
  edge->outward =
      sw_vec3_unit (sw_vec3_reject (sw_projected_get_normal (self, triangle, 0), sw_vec3_axis (2)));
  return TRUE;
}

gboolean
sw_projected_next_edge (const SwProjected *self, guint32 *cursor, SwProjectedEdge *edge)
{
  const SwMesh *mesh = self->scene->mesh;

  if (*cursor < mesh->n_lines)
    {
      gsize line = (*cursor)++;
      guint32 a = sw_scene_get_id (self->scene, mesh->line_owners[2 * line]),
              b = sw_scene_get_id (self->scene, mesh->line_owners[2 * line + 1]);

      *edge = (SwProjectedEdge){ .ids = { MAX (a, b), MIN (a, b) },
                                 .kind = mesh->smooth_lines[line] ? SW_EDGE_SMOOTH : SW_EDGE_CREASE };
      for (int i = 0; i < 2; i++)
        edge->ends[i] =
            sw_frame_to_local (&self->frame, sw_mesh_vertex_get_position (&mesh->line_ends[2 * line + i]));
      return TRUE;
    }

  while (*cursor < mesh->n_lines + mesh->n_triangles)
    if (find_silhouette (self, (*cursor)++ - mesh->n_lines, edge))
      return TRUE;
  return FALSE;
}

guint32
sw_scene_count_slots (const SwScene *self)
{
  return (self->part ? self->part->n_features : 0) + 3;
}

/* The stock, the features, the unexplained, and last whatever else. */
guint32
sw_scene_get_slot (const SwScene *self, guint32 id)
{
  guint32 unexplained = sw_scene_count_slots (self) - 2;

  return id < unexplained ? id : unexplained + (id != SW_ID_UNEXPLAINED);
}

guint8 *
sw_scene_list_emphasis (const SwScene *self, const SwLook *look)
{
  guint8 *emphasis = g_new0 (guint8, sw_scene_count_slots (self));

  for (guint32 i = 0; i < look->hovered.count; i++)
    emphasis[sw_scene_get_slot (self, look->hovered.items[i])] = SW_EMPHASIS_HOVERED;
  for (guint32 i = 0; i < look->selected.count; i++)
    emphasis[sw_scene_get_slot (self, look->selected.items[i])] = SW_EMPHASIS_SELECTED;
  return emphasis;
}
