#include "attach/sw-model-image.h"

#define PIECES_ACROSS 64 /* lines are cut this finely, as one piece is either seen or hidden */
#define COARSENESS                                                                                           \
  (3 * SW_TOLERANCE_MESH_SHARE) /* of the model's diagonal: more than the mesh's chords sag */
#define STEEPEST_VALLEY 3.0     /* in which a line still counts as seen */
#define GRAZING 1e-4            /* a normal that leans less towards the reader is edge-on */

typedef enum
{
  UNTESTED,
  VISIBLE,
  HIDDEN,
} Visibility;

static SwVec3
locate (const SwModelImage *self, const SwMeshVertex *vertex)
{
  return sw_frame_to_local (&self->frame,
                            sw_vec3_add (self->mesh->origin, sw_mesh_vertex_get_position (vertex)));
}

static const SwMeshVertex *
get_corner (const SwModelImage *self, guint32 triangle, int corner)
{
  return &self->mesh->vertices[self->mesh->triangles[3 * (gsize) triangle + corner % 3]];
}

static void
add_line (const SwModelImage *self, SwProjectedLine line, GArray *lines)
{
  double length = sw_vec2_distance (sw_vec3_xy (line.start), sw_vec3_xy (line.end));
  int count =
      (int) fmin (fmax (ceil (length * COARSENESS * PIECES_ACROSS / self->coarseness), 1), PIECES_ACROSS);

  for (int i = 0; i < count; i++)
    {
      SwProjectedLine piece = line;

      piece.start = sw_vec3_lerp (line.start, line.end, (double) i / count);
      piece.end = sw_vec3_lerp (line.start, line.end, (i + 1.0) / count);
      g_array_append_val (lines, piece);
    }
}

/* A silhouette crosses a triangle whose corners face both towards the reader and away. */
static void
add_silhouette (const SwModelImage *self, guint32 triangle, GArray *lines)
{
  guint32 face = get_corner (self, triangle, 0)->owner;
  SwVec3 ends[2];
  int count = 0;

  for (int i = 0; i < 3 && count < 2; i++)
    {
      const SwMeshVertex *a = get_corner (self, triangle, i), *b = get_corner (self, triangle, i + 1);
      double first = sw_vec3_dot (sw_mesh_vertex_get_normal (a), self->frame.z) - GRAZING;
      double second = sw_vec3_dot (sw_mesh_vertex_get_normal (b), self->frame.z) - GRAZING;

      if ((first > 0) != (second > 0))
        ends[count++] = sw_vec3_lerp (locate (self, a), locate (self, b), first / (first - second));
    }
  if (count == 2)
    add_line (self, (SwProjectedLine){ ends[0], ends[1], { face, face }, FALSE }, lines);
}

static void
add_flat_point (SwBox *box, SwVec3 point)
{
  sw_box_add_point (box, sw_vec3 (point.x, point.y, 0));
}

static void
index_lines (SwModelImage *self, SwArena *arena)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->n_lines + 1);

  for (guint32 i = 0; i < self->n_lines; i++)
    {
      boxes[i] = SW_BOX_EMPTY;
      add_flat_point (&boxes[i], self->lines[i].start);
      add_flat_point (&boxes[i], self->lines[i].end);
      sw_box_add_box (&self->box, &boxes[i]);
    }
  self->line_tree = sw_box_tree_new (arena, boxes, self->n_lines);
}

/* Only a triangle that faces the reader hides anything. */
static void
index_triangles (SwModelImage *self, SwArena *arena)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->mesh->n_triangles + 1);

  for (guint32 i = 0; i < self->mesh->n_triangles; i++)
    {
      SwVec3 corners[3];

      boxes[i] = SW_BOX_EMPTY;
      for (int k = 0; k < 3; k++)
        add_flat_point (&boxes[i], corners[k] = locate (self, get_corner (self, i, k)));
      if (!(sw_vec3_cross (sw_vec3_sub (corners[1], corners[0]), sw_vec3_sub (corners[2], corners[0])).z
            > SW_TOLERANCE_POINT))
        boxes[i] = SW_BOX_EMPTY;
    }
  self->triangle_tree = sw_box_tree_new (arena, boxes, self->mesh->n_triangles);
}

void
sw_model_image_init (SwModelImage *self, const SwMesh *mesh, const SwFrame *frame, SwArena *arena)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (SwProjectedLine));

  *self = (SwModelImage){ *frame, SW_BOX_EMPTY, .mesh = mesh,
                          .found = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  self->coarseness = COARSENESS * sw_vec3_length (sw_box_get_size (&mesh->box));
  for (gsize i = 0; i < mesh->n_lines; i++)
    add_line (self,
              (SwProjectedLine){ locate (self, &mesh->line_ends[2 * i]),
                                 locate (self, &mesh->line_ends[2 * i + 1]),
                                 { mesh->line_owners[2 * i], mesh->line_owners[2 * i + 1] },
                                 !mesh->smooth_lines[i] },
              lines);
  for (guint32 i = 0; i < mesh->n_triangles; i++)
    add_silhouette (self, i, lines);

  self->lines = sw_arena_copy_array (arena, lines);
  self->n_lines = lines->len;
  self->visibilities = sw_arena_new0 (arena, guint8, lines->len);
  index_lines (self, arena);
  index_triangles (self, arena);
}

void
sw_model_image_clear (SwModelImage *self)
{
  g_clear_pointer (&self->found, g_array_unref);
}

static SwBox
box_at (SwVec2 point)
{
  return (SwBox){ { point.x, point.y, 0 }, { point.x, point.y, 0 } };
}

void
sw_model_image_find_lines (const SwModelImage *self, SwVec2 point, double gap, GArray *found)
{
  SwBox near = box_at (point);
  guint kept = 0;

  sw_box_tree_gather (self->line_tree, &near, gap, found);
  for (guint i = 0; i < found->len; i++)
    {
      SwSegment line = sw_projected_line_flatten (&self->lines[g_array_index (found, guint32, i)]);

      if (sw_segment_get_distance (&line, point) <= gap)
        g_array_index (found, guint32, kept++) = g_array_index (found, guint32, i);
    }
  g_array_set_size (found, kept);
}

/* -INFINITY where @point lies beside the triangle. */
static double
get_height (const SwModelImage *self, guint32 triangle, SwVec2 point)
{
  SwVec3 corners[3];
  double height = 0, area = 0;

  for (int i = 0; i < 3; i++)
    corners[i] = locate (self, get_corner (self, triangle, i));
  for (int i = 0; i < 3; i++)
    {
      double weight = sw_vec2_cross (sw_vec2_sub (sw_vec3_xy (corners[(i + 1) % 3]), point),
                                     sw_vec2_sub (sw_vec3_xy (corners[(i + 2) % 3]), point));

      if (weight < 0)
        return -INFINITY;
      height += weight * corners[i].z;
      area += weight;
    }
  return height / area;
}

guint32
sw_model_image_find_face (SwModelImage *self, SwVec2 point, double *height)
{
  SwBox near = box_at (point);
  guint32 face = SW_NONE;

  *height = -INFINITY;
  sw_box_tree_gather (self->triangle_tree, &near, 0, self->found);
  for (guint i = 0; i < self->found->len; i++)
    {
      guint32 triangle = g_array_index (self->found, guint32, i);
      double own = get_height (self, triangle, point);

      if (own > *height)
        {
          *height = own;
          face = get_corner (self, triangle, 0)->owner;
        }
    }
  return face;
}

/* A line is seen if nothing stands above it on one of its two sides. */
static gboolean
test_visibility (SwModelImage *self, const SwProjectedLine *line)
{
  SwVec3 middle = sw_vec3_lerp (line->start, line->end, 0.5);
  double heading = sw_vec2_angle (sw_vec3_xy (sw_vec3_sub (line->end, line->start))), height;

  for (int side = -1; side <= 1; side += 2)
    {
      SwVec2 beside =
          sw_vec2_add (sw_vec3_xy (middle), sw_vec2_polar (self->coarseness, heading + side * G_PI / 2));

      sw_model_image_find_face (self, beside, &height);
      if (height <= middle.z + STEEPEST_VALLEY * self->coarseness)
        return TRUE;
    }
  return FALSE;
}

gboolean
sw_model_image_is_visible (SwModelImage *self, guint32 line)
{
  if (self->visibilities[line] == UNTESTED)
    self->visibilities[line] = test_visibility (self, &self->lines[line]) ? VISIBLE : HIDDEN;
  return self->visibilities[line] == VISIBLE;
}
