#include "support/test-csg.h"

#include "mesh/sw-mesh.h"
#include "pipeline/sw-pipeline.h"

#define N_RAYS 150

TestCsg *
test_csg_new (void)
{
  TestCsg *self = g_new (TestCsg, 1);

  *self = (TestCsg){ sw_arena_new (), g_array_new (FALSE, FALSE, sizeof (SwCsgStep)) };
  return self;
}

void
test_csg_free (TestCsg *self)
{
  sw_arena_free (self->arena);
  g_array_unref (self->steps);
  g_free (self);
}

SwFrame
test_csg_frame (SwVec3 origin, int axis)
{
  return sw_frame_new (origin, sw_vec3_axis (axis), sw_vec3_axis ((axis + 1) % 3));
}

SwOutline
test_csg_outline (TestCsg *self, const TestCorner *corners, gsize n_corners)
{
  SwSegment *segments = sw_arena_new0 (self->arena, SwSegment, n_corners);

  for (gsize i = 0; i < n_corners; i++)
    {
      const TestCorner *next = &corners[(i + 1) % n_corners];
      SwVec2 start = sw_vec2 (corners[i].x, corners[i].y), end = sw_vec2 (next->x, next->y);
      SwSegment *segment = &segments[i];

      *segment = sw_segment_line (start, end);
      if (corners[i].sweep == 0)
        continue;
      segment->sweep = corners[i].sweep;
      segment->centre = sw_vec2_step (sw_vec2_lerp (start, end, 0.5), sw_vec2_left (sw_vec2_sub (end, start)),
                                      0.5 / tan (segment->sweep / 2));
      segment->radius = sw_vec2_distance (segment->centre, start);
    }
  return (SwOutline){ segments, (guint32) n_corners };
}

SwOutline
test_csg_circle (TestCsg *self, double x, double y, double radius)
{
  SwSegment circle = sw_segment_arc (sw_vec2 (x, y), radius, 0, SW_TURN);

  return (SwOutline){ sw_arena_dup (self->arena, &circle, 1), 1 };
}

SwOutline
test_csg_rectangle (TestCsg *self, double width, double height, double radius)
{
  double w = width, h = height, r = radius, turn = G_PI / 2;

  if (r == 0)
    return test_csg_outline (self, TEST_CORNERS ({ 0, 0 }, { w, 0 }, { w, h }, { 0, h }));
  return test_csg_outline (self, TEST_CORNERS ({ r, 0 }, { w - r, 0, turn }, { w, r }, { w, h - r, turn },
                                               { w - r, h }, { r, h, turn }, { 0, h - r }, { 0, r, turn }));
}

SwOutline
test_csg_join (TestCsg *self, SwOutline first, SwOutline second)
{
  guint32 count = first.n_segments + second.n_segments;
  SwSegment *segments = sw_arena_new0 (self->arena, SwSegment, count);

  for (guint32 i = 0; i < count; i++)
    segments[i] = i < first.n_segments ? first.segments[i] : second.segments[i - first.n_segments];
  return (SwOutline){ segments, count };
}

static SwCsgStep *
add_step (TestCsg *self, SwCsgStep step)
{
  g_array_append_val (self->steps, step);
  return &g_array_index (self->steps, SwCsgStep, self->steps->len - 1);
}

SwCsgStep *
test_csg_sweep (TestCsg *self, gboolean adds, SwFrame frame, SwOutline outline, double depth)
{
  return add_step (self, (SwCsgStep){ { frame, outline, depth }, .adds = adds });
}

SwCsgStep *
test_csg_turn (TestCsg *self, gboolean adds, SwFrame frame, SwOutline outline)
{
  return add_step (self, (SwCsgStep){ { frame, outline, .turned = TRUE }, .adds = adds });
}

SwCsgStep *
test_csg_box (TestCsg *self, gboolean adds, SwVec3 min, SwVec3 max)
{
  SwVec3 size = sw_vec3_sub (max, min);

  return test_csg_sweep (self, adds, test_csg_frame (min, 2), test_csg_rectangle (self, size.x, size.y, 0),
                         size.z);
}

SwCsgStep *
test_csg_rod (TestCsg *self, gboolean adds, SwVec3 start, int axis, double radius, double length)
{
  return test_csg_sweep (self, adds, test_csg_frame (start, axis), test_csg_circle (self, 0, 0, radius),
                         length);
}

/* The mitre plane between two segments, facing along them times @sense. */
static SwHalfSpace
get_mitre (const SwFrame *frame, const SwSegment *before, const SwSegment *after, double sense)
{
  SwVec2 way =
      sw_vec2_unit (sw_vec2_add (sw_segment_get_tangent (before, 1), sw_segment_get_tangent (after, 0)));
  SwVec3 normal = sw_frame_direction_to_world (frame, sw_vec3 (sense * way.x, sense * way.y, 0));

  return (SwHalfSpace){ normal, sw_vec3_dot (normal, sw_frame_lift (frame, after->start, 0)) };
}

void
test_csg_break_edge (TestCsg *self, gboolean adds, SwFrame frame, SwOutline outline, double size,
                     gboolean round)
{
  for (guint32 i = 0, n = outline.n_segments; i < n; i++)
    {
      const SwSegment *segment = &outline.segments[i];
      double wall = sw_segment_is_arc (segment) ? segment->radius : 0, inwards = segment->sweep > 0 ? -1 : 1;
      SwOutline section = test_csg_outline (
          self, TEST_CORNERS ({ wall, 0 }, { wall + inwards * size, 0, round * inwards * G_PI / 2 },
                              { wall, -size }));
      SwVec2 way = sw_segment_get_tangent (segment, 0);
      SwVec3 along = sw_frame_direction_to_world (&frame, sw_vec3 (way.x, way.y, 0));
      SwCsgStep *step;

      if (sw_segment_is_arc (segment))
        step = test_csg_turn (
            self, adds, sw_frame_new (sw_frame_lift (&frame, segment->centre, 0), frame.z, frame.x), section);
      else
        step = test_csg_sweep (
            self, adds,
            sw_frame_new (sw_vec3_step (sw_frame_lift (&frame, segment->start, 0), along, -3 * size), along,
                          sw_vec3_cross (frame.z, along)),
            section, sw_segment_get_length (segment) + 6 * size);
      step->n_clips = n > 1 ? 2 : 0;
      step->clips[0] = get_mitre (&frame, &outline.segments[(i + n - 1) % n], segment, -1);
      step->clips[1] = get_mitre (&frame, segment, &outline.segments[(i + 1) % n], 1);
    }
}

gboolean
test_csg_contains (const TestCsg *self, SwVec3 point)
{
  for (guint32 i = self->steps->len; i-- > 0;)
    if (sw_csg_step_contains (&g_array_index (self->steps, SwCsgStep, i), point))
      return g_array_index (self->steps, SwCsgStep, i).adds;
  return FALSE;
}

const SwSolid *
test_csg_get_boundary (const TestCsg *self)
{
  g_autoptr (GError) error = NULL;
  const SwSolid *solid =
      sw_csg_get_boundary (&(SwCsg){ (const SwCsgStep *) (gpointer) self->steps->data, self->steps->len },
                           self->arena, NULL, &error);

  g_assert_no_error (error);
  return solid;
}

SwAnalysis *
test_csg_analyse (const TestCsg *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SwDocument) document = sw_document_new ("STEP");
  SwBody body = { SW_BODY_SOLID, .solid = test_csg_get_boundary (self),
                  .placements = sw_arena_dup (document->arena, &SW_FRAME_WORLD, 1), .n_placements = 1 };
  SwAnalysis *analysis;

  document->path = "part.step";
  document->bodies = sw_arena_dup (document->arena, &body, 1);
  document->n_bodies = 1;
  analysis = sw_analyse (document, &(SwOptions){ 0 }, NULL, &error);
  g_assert_no_error (error);
  return analysis;
}

static SwMesh *
new_mesh (const SwSolid *solid)
{
  return sw_mesh_new_for_body (&(SwBody){ .kind = SW_BODY_SOLID, .solid = solid }, 1, NULL, NULL);
}

static SwVec3
get_corner (const SwMesh *mesh, guint32 triangle, guint32 corner)
{
  return sw_vec3_add (mesh->origin, sw_mesh_vertex_get_position (
                                        &mesh->vertices[mesh->triangles[3 * triangle + corner % 3]]));
}

double
test_solid_get_volume (const SwSolid *solid)
{
  g_autoptr (SwMesh) mesh = new_mesh (solid);
  double volume = 0;

  for (guint32 i = 0; i < mesh->n_triangles; i++)
    volume += sw_vec3_dot (get_corner (mesh, i, 0),
                           sw_vec3_cross (get_corner (mesh, i, 1), get_corner (mesh, i, 2)));
  return volume / 6;
}

int
test_solid_count_euler (const SwSolid *solid)
{
  return (int) (solid->n_vertices + 2 * solid->n_faces) - (int) (solid->n_edges + solid->n_loops);
}

static gboolean
is_edge_in_place (const SwSolid *solid, const SwEdge *edge)
{
  double gap = 4 * solid->tolerance;

  for (int i = 0; i < 8; i++)
    {
      const SwSurface *surface = solid->faces[edge->faces[i % 2]].surface;
      SwVec3 point = sw_curve_get_point (edge->arc.curve, sw_range_lerp (edge->arc.range, i / 7.0));

      if (sw_vec3_distance (point, sw_surface_get_point (surface, sw_surface_project (surface, point, NULL)))
          > gap)
        return FALSE;
    }
  return sw_vec3_distance (sw_curve_get_point (edge->arc.curve, edge->arc.range.from),
                           solid->vertices[edge->start])
             <= gap
         && sw_vec3_distance (sw_curve_get_point (edge->arc.curve, edge->arc.range.to),
                              solid->vertices[edge->end])
                <= gap;
}

/* How often the mesh is left on the way from @point along z, less how often it is entered. */
static int
count_exits (const SwMesh *mesh, SwVec3 point)
{
  int count = 0;

  for (guint32 i = 0; i < mesh->n_triangles; i++)
    {
      SwVec3 corners[3];
      double weights[3], height = 0;

      for (guint32 k = 0; k < 3; k++)
        corners[k] = sw_vec3_sub (get_corner (mesh, i, k), point);
      for (guint32 k = 0; k < 3; k++)
        {
          weights[k] = sw_vec2_cross (sw_vec3_xy (corners[(k + 1) % 3]), sw_vec3_xy (corners[(k + 2) % 3]));
          height += weights[k] * corners[k].z;
        }
      count += weights[0] > 0 && weights[1] > 0 && weights[2] > 0 && height > 0;
      count -= weights[0] < 0 && weights[1] < 0 && weights[2] < 0 && height < 0;
    }
  return count;
}

/* Whether the steps give another answer somewhere within @gap of @point. */
static gboolean
is_near_boundary (const TestCsg *self, SwVec3 point, double gap)
{
  gboolean metal = test_csg_contains (self, point);

  for (int i = 0; i < 27 * 8; i++)
    {
      int scale = i / 27, x = i % 3, y = i / 3 % 3, z = i / 9 % 3;

      if (test_csg_contains (self, sw_vec3_step (point, sw_vec3 (x - 1, y - 1, z - 1), gap * (scale + 1) / 8))
          != metal)
        return TRUE;
    }
  return FALSE;
}

static gboolean
holds_same_points (const TestCsg *self, const SwMesh *mesh)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < self->steps->len; i++)
    if (g_array_index (self->steps, SwCsgStep, i).adds)
      {
        SwBox own = sw_csg_step_get_box (&g_array_index (self->steps, SwCsgStep, i));

        sw_box_add_box (&box, &own);
      }
  for (int i = 0; i < N_RAYS; i++)
    {
      SwVec3 point = { g_rand_double_range (random, box.min.x, box.max.x), 0, 0 };

      point.y = g_rand_double_range (random, box.min.y, box.max.y);
      point.z = g_rand_double_range (random, box.min.z, box.max.z);
      if (count_exits (mesh, point) != test_csg_contains (self, point)
          && !is_near_boundary (self, point, 2e-3 * sw_vec3_distance (box.min, box.max)))
        return FALSE;
    }
  return TRUE;
}

const char *
test_csg_compare (const TestCsg *self, const SwSolid *solid)
{
  g_autoptr (SwMesh) mesh = NULL;

  if (!solid->closed && solid->n_faces > 0)
    return "not closed";
  for (guint32 i = 0; i < solid->n_edges; i++)
    if (!is_edge_in_place (solid, &solid->edges[i]))
      return "an edge strays";
  mesh = new_mesh (solid);
  return holds_same_points (self, mesh) ? NULL : "other points are inside";
}
