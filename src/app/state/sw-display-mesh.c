#include "app/state/sw-display-mesh.h"

#include "geometry/sw-box-tree.h"

/* Neighbours in a mesh's arrays mostly lie together, so one box serves a run of them. */
#define RUN_LENGTH 32

static SwVec3
get_point (const SwMesh *mesh, const SwMeshVertex *vertex)
{
  return sw_vec3_add (mesh->origin, sw_mesh_vertex_get_position (vertex));
}

static const SwMeshVertex *
get_corner (const SwMesh *mesh, gboolean of_line, gsize index)
{
  return of_line ? &mesh->line_ends[index] : &mesh->vertices[mesh->triangles[index]];
}

/* Indexes the triangles or the lines, and adds them to their owners' boxes. */
static const SwBoxTree *
index_runs (const SwDisplayMesh *self, gboolean of_lines, SwBox *owner_boxes)
{
  const SwMesh *mesh = self->mesh;
  guint32 count = of_lines ? mesh->n_lines : mesh->n_triangles;
  gsize corners = of_lines ? 2 : 3;
  guint32 n_runs = (count + RUN_LENGTH - 1) / RUN_LENGTH;
  g_autofree SwBox *boxes = g_new (SwBox, n_runs);

  for (guint32 run = 0; run < n_runs; run++)
    {
      boxes[run] = SW_BOX_EMPTY;
      for (gsize i = corners * run * RUN_LENGTH; i < corners * MIN (count, (run + 1) * RUN_LENGTH); i++)
        {
          const SwMeshVertex *vertex = get_corner (mesh, of_lines, i);

          if (vertex->owner >= self->n_owners)
            continue;
          sw_box_add_point (&boxes[run], get_point (mesh, vertex));
          sw_box_add_point (&owner_boxes[vertex->owner], get_point (mesh, vertex));
        }
    }
  return sw_box_tree_new (mesh->arena, boxes, n_runs);
}

SwDisplayMesh *
sw_display_mesh_new (SwMesh *mesh, const SwBody *body, const SwPart *rebuilt)
{
  SwDisplayMesh *self = g_atomic_rc_box_new0 (SwDisplayMesh);
  SwBox *owner_boxes;

  self->mesh = mesh;
  self->body = body;
  self->rebuilt = rebuilt;
  self->n_owners = rebuilt != NULL ? rebuilt->n_features + 1 : sw_body_count_elements (body);
  self->owner_boxes = owner_boxes = sw_arena_new0 (mesh->arena, SwBox, self->n_owners);
  for (guint32 owner = 0; owner < self->n_owners; owner++)
    owner_boxes[owner] = SW_BOX_EMPTY;
  self->triangle_runs = index_runs (self, FALSE, owner_boxes);
  self->line_runs = index_runs (self, TRUE, owner_boxes);
  return self;
}

SwDisplayMesh *
sw_display_mesh_new_overlay (SwMesh *mesh, guint32 n_owners)
{
  SwDisplayMesh *self = g_atomic_rc_box_new0 (SwDisplayMesh);

  self->mesh = mesh;
  self->n_owners = n_owners;
  return self;
}

SwDisplayMesh *
sw_display_mesh_ref (SwDisplayMesh *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_display_mesh (gpointer data)
{
  sw_mesh_free (((SwDisplayMesh *) data)->mesh);
}

void
sw_display_mesh_unref (SwDisplayMesh *self)
{
  g_atomic_rc_box_release_full (self, clear_display_mesh);
}

/* Each test gives a score, of which the lowest wins; INFINITY is a miss. */
static double
test_triangle (const SwMesh *mesh, gsize triangle, const SwRay *ray, SwRayHit *hit)
{
  const SwMeshVertex *first = get_corner (mesh, FALSE, 3 * triangle);
  SwVec3 a = sw_vec3_sub (get_point (mesh, first), ray->from);
  SwVec3 b = sw_vec3_sub (get_point (mesh, get_corner (mesh, FALSE, 3 * triangle + 1)), ray->from);
  SwVec3 c = sw_vec3_sub (get_point (mesh, get_corner (mesh, FALSE, 3 * triangle + 2)), ray->from);
  /* The ray passes through the triangle when it passes all three sides on the same hand. */
  double u = sw_vec3_dot (sw_vec3_cross (b, c), ray->direction);
  double v = sw_vec3_dot (sw_vec3_cross (c, a), ray->direction);
  double w = sw_vec3_dot (sw_vec3_cross (a, b), ray->direction);
  double sum = u + v + w;
  SwVec3 weighted = sw_vec3_step (sw_vec3_step (sw_vec3_scale (a, u), b, v), c, w);

  if (sum == 0 || u * sum < 0 || v * sum < 0 || w * sum < 0)
    return INFINITY;
  *hit = (SwRayHit){ sw_vec3_dot (weighted, ray->direction) / sum, first->owner, sum > 0 };
  return hit->distance;
}

static double
test_line (const SwMesh *mesh, gsize line, const SwRay *ray, SwRayHit *hit)
{
  SwVec3 start = sw_vec3_sub (get_point (mesh, &mesh->line_ends[2 * line]), ray->from);
  SwVec3 end = sw_vec3_sub (get_point (mesh, &mesh->line_ends[2 * line + 1]), ray->from);
  SwVec3 seen = sw_vec3_reject (sw_vec3_sub (end, start), ray->direction);
  double along = -sw_vec3_dot (start, seen) / MAX (sw_vec3_dot (seen, seen), SW_TOLERANCE_ZERO);
  SwVec3 nearest = sw_vec3_lerp (start, end, CLAMP (along, 0, 1));
  double miss = sw_vec3_length (sw_vec3_reject (nearest, ray->direction));

  if (miss > ray->reach)
    return INFINITY;
  *hit = (SwRayHit){ sw_vec3_dot (nearest, ray->direction), mesh->line_ends[2 * line].owner, FALSE };
  /* Of lines that hide each other, the one in front wins. */
  return miss / ray->reach + 0.1 * hit->distance / ray->length;
}

gboolean
sw_display_mesh_cast (const SwDisplayMesh *self, const SwRay *ray, SwRayHit *hit)
{
  gboolean wires = self->mesh->n_triangles == 0;
  guint32 count = wires ? self->mesh->n_lines : self->mesh->n_triangles;
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (guint32));
  double best = INFINITY;

  sw_box_tree_find_along (wires ? self->line_runs : self->triangle_runs, ray->from, ray->direction,
                          ray->length, ray->reach, runs);
  for (guint i = 0; i < runs->len; i++)
    {
      guint32 first = g_array_index (runs, guint32, i) * RUN_LENGTH;

      for (guint32 index = first; index < MIN (count, first + RUN_LENGTH); index++)
        {
          SwRayHit candidate = { 0 };
          double score = (wires ? test_line : test_triangle) (self->mesh, index, ray, &candidate);

          if (score < best && candidate.distance >= 0 && candidate.distance <= ray->length)
            {
              best = score;
              *hit = candidate;
            }
        }
    }
  return isfinite (best);
}
