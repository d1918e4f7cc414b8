#include "support/test-faces.h"

#define X sw_vec3_axis (0)
#define Y sw_vec3_axis (1)
#define Z sw_vec3_axis (2)
#define ORIGIN sw_vec3 (0, 0, 0)
#define NOWHERE                                                                                              \
  {                                                                                                          \
    NAN, NAN, NAN                                                                                            \
  }

typedef struct
{
  SwArena *arena;
  SwSolidBuilder *builder;
  guint32 n_vertices;
  SwSurface surface;
  gboolean reversed;
} Maker;

static guint32
add_vertex (Maker *self, SwVec3 point)
{
  for (guint32 i = 0; i < self->n_vertices; i++)
    if (sw_vec3_distance (sw_solid_builder_get_vertex (self->builder, i), point) < 1e-9)
      return i;
  self->n_vertices++;
  return sw_solid_builder_add_vertex (self->builder, point);
}

static guint32
add_edge (Maker *self, SwCurve curve, double from, double to)
{
  SwArc arc = { sw_arena_dup (self->arena, &curve, 1), { from, to } };
  guint32 start = add_vertex (self, sw_curve_get_point (&curve, from));
  guint32 edge = sw_solid_builder_add_edge (self->builder, arc, start,
                                            add_vertex (self, sw_curve_get_point (&curve, to)));

  sw_solid_builder_add_coedge (self->builder, edge, FALSE);
  return edge;
}

static guint32
add_line (Maker *self, SwVec3 start, SwVec3 end)
{
  SwCurve line = { .kind = SW_CURVE_LINE, .frame = sw_frame_new (start, sw_vec3_sub (end, start), X) };

  return add_edge (self, line, 0, sw_vec3_distance (start, end));
}

/* Anticlockwise about @axis. */
static void
add_arc (Maker *self, SwVec3 centre, SwVec3 axis, SwVec3 spoke, double sweep)
{
  add_edge (self,
            (SwCurve){ .kind = SW_CURVE_CIRCLE,
                       .frame = sw_frame_new (centre, axis, spoke),
                       .radius = sw_vec3_length (spoke) },
            0, sweep);
}

static void
add_ring (Maker *self, double radius, double z, gboolean clockwise)
{
  add_arc (self, sw_vec3 (0, 0, z), Z, sw_vec3 (radius, 0, 0), SW_TURN);
  sw_solid_builder_end_loop (self->builder, clockwise);
}

static TestFace
make_washer_with_wrong_loops (Maker *self)
{
  add_ring (self, 4, 0, FALSE);
  add_ring (self, 10, 0, TRUE);
  return (TestFace){ NULL, 84 * G_PI, { { -10, -10, 0 }, { 10, 10, 0 } }, { 0, 7, 0 }, { 1, 1, 0 } };
}

static TestFace
make_triangle_with_gap_and_shuffled_edges (Maker *self)
{
  add_line (self, ORIGIN, sw_vec3 (10, 0, 0));
  add_line (self, sw_vec3 (0, 10, 0), sw_vec3 (0, 0.01, 0));
  add_line (self, sw_vec3 (10, 0, 0), sw_vec3 (0, 10, 0));
  return (TestFace){ NULL, 50, { { 0, 0, 0 }, { 10, 10, 0 } }, { 5, 0.005, 0 }, { 6, 6, 0 } };
}

static TestFace
make_bore_with_seam (Maker *self)
{
  self->surface.kind = SW_SURFACE_CYLINDER;
  self->reversed = TRUE;
  add_arc (self, ORIGIN, sw_vec3 (0, 0, -1), sw_vec3 (5, 0, 0), SW_TURN);
  guint32 seam = add_line (self, sw_vec3 (5, 0, 0), sw_vec3 (5, 0, 8));
  add_arc (self, sw_vec3 (0, 0, 8), Z, sw_vec3 (5, 0, 0), SW_TURN);
  sw_solid_builder_add_coedge (self->builder, seam, TRUE);
  return (TestFace){ NULL, 80 * G_PI, { { -5, -5, 0 }, { 5, 5, 8 } }, { 5, 0, 4 }, { 0, 5, 9 } };
}

static TestFace
make_slanted_tube_with_window (Maker *self)
{
  self->surface.kind = SW_SURFACE_CYLINDER;
  add_ring (self, 5, 0, FALSE);
  add_edge (self,
            (SwCurve){ .kind = SW_CURVE_ELLIPSE,
                       .frame = sw_frame_new (sw_vec3 (0, 0, 20), sw_vec3 (0, 1, -1), sw_vec3 (0, 1, 1)),
                       .radius = 5 * G_SQRT2,
                       .minor_radius = 5 },
            1, 1 + SW_TURN);
  sw_solid_builder_end_loop (self->builder, FALSE);
  add_arc (self, sw_vec3 (0, 0, 8), Z, sw_vec3 (0, -5, 0), G_PI);
  add_line (self, sw_vec3 (0, 5, 8), sw_vec3 (0, 5, 4));
  add_arc (self, sw_vec3 (0, 0, 4), sw_vec3 (0, 0, -1), sw_vec3 (0, 5, 0), G_PI);
  add_line (self, sw_vec3 (0, -5, 4), sw_vec3 (0, -5, 8));
  return (TestFace){ NULL, 180 * G_PI, { { -5, -5, 0 }, { 5, 5, 25 } }, { -5, 0, 6 }, { 5, 0, 6 } };
}

static TestFace
make_drill_point (Maker *self)
{
  self->surface.kind = SW_SURFACE_CONE;
  self->surface.half_angle = G_PI / 4;
  add_ring (self, 5, 0, TRUE);
  return (TestFace){ NULL, 25 * G_PI * G_SQRT2, { { -5, -5, -5 }, { 5, 5, 0 } }, { 0, 1, -4 }, { 6, 0, 1 } };
}

static TestFace
make_half_cone (Maker *self)
{
  self->surface.kind = SW_SURFACE_CONE;
  self->surface.half_angle = G_PI / 4;
  add_arc (self, ORIGIN, sw_vec3 (0, 0, -1), sw_vec3 (0, 5, 0), G_PI);
  add_line (self, sw_vec3 (0, -5, 0), sw_vec3 (0, 0, -5));
  add_line (self, sw_vec3 (0, 0, -5), sw_vec3 (0, 5, 0));
  return (
      TestFace){ NULL, 12.5 * G_PI * G_SQRT2, { { 0, -5, -5 }, { 5, 5, 0 } }, { 1, 0, -4 }, { -1, 0, -4 } };
}

static TestFace
make_ball (Maker *self)
{
  self->surface.kind = SW_SURFACE_SPHERE;
  return (TestFace){ NULL, 100 * G_PI, { { -5, -5, -5 }, { 5, 5, 5 } }, { 0, 0, 5 }, NOWHERE };
}

static TestFace
make_half_ball_across_poles (Maker *self)
{
  self->surface.kind = SW_SURFACE_SPHERE;
  add_arc (self, ORIGIN, X, sw_vec3 (0, 5, 0), SW_TURN);
  return (TestFace){ NULL, 50 * G_PI, { { 0, -5, -5 }, { 5, 5, 5 } }, { 3, 0, 4 }, { -3, 0, 4 } };
}

static TestFace
make_ball_socket (Maker *self)
{
  self->surface.kind = SW_SURFACE_SPHERE;
  self->reversed = TRUE;
  add_ring (self, 4, 3, FALSE);
  return (TestFace){ NULL, 80 * G_PI, { { -5, -5, -5 }, { 5, 5, 3 } }, { 0, 0, -5 }, { 0, 3, 4 } };
}

static TestFace
make_torus (Maker *self)
{
  self->surface.kind = SW_SURFACE_TORUS;
  self->surface.minor_radius = 2;
  return (TestFace){ NULL, 40 * G_PI * G_PI, { { -7, -7, -2 }, { 7, 7, 2 } }, { 3, 0, 0 }, NOWHERE };
}

static TestFace
make_outer_half_of_torus (Maker *self)
{
  make_torus (self);
  add_ring (self, 5, -2, FALSE);
  add_ring (self, 5, 2, TRUE);
  return (
      TestFace){ NULL, 4 * G_PI * (5 * G_PI + 4), { { -7, -7, -2 }, { 7, 7, 2 } }, { 7, 0, 0 }, { 3, 0, 0 } };
}

static TestFace
make_fillet_with_seam_and_wrong_loop (Maker *self)
{
  make_torus (self);
  add_arc (self, ORIGIN, sw_vec3 (0, 0, -1), sw_vec3 (7, 0, 0), SW_TURN);
  guint32 seam = add_edge (self,
                           (SwCurve){ .kind = SW_CURVE_CIRCLE,
                                      .frame = sw_frame_new (sw_vec3 (5, 0, 0), sw_vec3 (0, -1, 0), X),
                                      .radius = 2 },
                           0, G_PI / 2);
  add_arc (self, sw_vec3 (0, 0, 2), Z, sw_vec3 (5, 0, 0), SW_TURN);
  sw_solid_builder_add_coedge (self->builder, seam, TRUE);
  return (TestFace){
    NULL, 2 * G_PI * (5 * G_PI + 4), { { -7, -7, 0 }, { 7, 7, 2 } }, { 0, 6.2, 1.6 }, { 3, 0, 0 }
  };
}

static TestFace
make_fillet_corner_with_wrong_sense (Maker *self)
{
  make_torus (self);
  self->reversed = TRUE;
  add_arc (self, ORIGIN, Z, sw_vec3 (7, 0, 0), G_PI / 2);
  add_arc (self, sw_vec3 (0, 5, 0), X, sw_vec3 (0, 2, 0), G_PI / 2);
  add_arc (self, sw_vec3 (0, 0, 2), sw_vec3 (0, 0, -1), sw_vec3 (0, 5, 0), G_PI / 2);
  add_arc (self, sw_vec3 (5, 0, 0), Y, sw_vec3 (0, 0, 2), G_PI / 2);
  return (TestFace){
    NULL, G_PI / 2 * (5 * G_PI + 4), { { 0, 0, 0 }, { 7, 7, 2 } }, { 3.72, 4.96, 1.6 }, { -3, 0, 0 }
  };
}

static TestFace
make_pipe_bend (Maker *self)
{
  make_torus (self);
  add_arc (self, sw_vec3 (5, 0, 0), Y, sw_vec3 (2, 0, 0), SW_TURN);
  sw_solid_builder_end_loop (self->builder, FALSE);
  add_arc (self, sw_vec3 (0, 5, 0), X, sw_vec3 (0, 0, 2), SW_TURN);
  return (TestFace){ NULL, 10 * G_PI * G_PI, { { 0, 0, -2 }, { 7, 7, 2 } }, { 3, 4, 2 }, { -3, 4, 2 } };
}

static TestFace
make_turned_spline_dome (Maker *self)
{
  SwCurve circle = { .kind = SW_CURVE_CIRCLE,
                     .frame = sw_frame_new (ORIGIN, sw_vec3 (0, -1, 0), X),
                     .radius = 5 };
  SwCurve meridian = { .kind = SW_CURVE_SPLINE,
                       .spline = sw_arc_to_spline (&(SwArc){ &circle, { -1, G_PI / 2 } }, self->arena) };

  self->surface.kind = SW_SURFACE_REVOLUTION;
  self->surface.curve = sw_arena_dup (self->arena, &meridian, 1);
  add_ring (self, 4, -3, FALSE);
  return (TestFace){ NULL, 80 * G_PI, { { -5, -5, -3 }, { 5, 5, 5 } }, { 0, 3, 4 }, { 0, 3, -4 } };
}

/* z = 4 - (x² + y²) / 4, cut off at z = 0. */
static TestFace
make_spline_cap (Maker *self)
{
  static const double knots[] = { 0, 0, 0, 1, 1, 1 };
  static const SwVec3 poles[] = { { -6, -6, -14 }, { -6, 0, 4 },   { -6, 6, -14 }, { 0, -6, 4 }, { 0, 0, 22 },
                                  { 0, 6, 4 },     { 6, -6, -14 }, { 6, 0, 4 },    { 6, 6, -14 } };
  static const SwPatch patch = { { 2, 3, knots }, { 2, 3, knots }, poles, NULL };

  self->surface.kind = SW_SURFACE_SPLINE;
  self->surface.patch = &patch;
  add_ring (self, 4, 0, FALSE);
  return (TestFace){
    NULL, 8 * G_PI / 3 * (5 * sqrt (5) - 1), { { -4, -4, 0 }, { 4, 4, 4 } }, { 2, 0, 3 }, { 4, 4, -4 }
  };
}

static const struct
{
  const char *name;
  TestFace (*make) (Maker *self);
} faces[] = {
  { "washer-with-wrong-loops", make_washer_with_wrong_loops },
  { "triangle-with-gap-and-shuffled-edges", make_triangle_with_gap_and_shuffled_edges },
  { "bore-with-seam", make_bore_with_seam },
  { "slanted-tube-with-window", make_slanted_tube_with_window },
  { "drill-point", make_drill_point },
  { "half-cone", make_half_cone },
  { "ball", make_ball },
  { "half-ball-across-poles", make_half_ball_across_poles },
  { "ball-socket", make_ball_socket },
  { "torus", make_torus },
  { "outer-half-of-torus", make_outer_half_of_torus },
  { "fillet-with-seam-and-wrong-loop", make_fillet_with_seam_and_wrong_loop },
  { "fillet-corner-with-wrong-sense", make_fillet_corner_with_wrong_sense },
  { "pipe-bend", make_pipe_bend },
  { "turned-spline-dome", make_turned_spline_dome },
  { "spline-cap", make_spline_cap },
};

typedef struct
{
  TestFace (*make) (Maker *self);
  void (*check) (const TestFace *face);
} Case;

static void
run_case (gconstpointer data)
{
  const Case *own = data;
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (SwSolidBuilder) builder = sw_solid_builder_new ();
  Maker maker = { arena, builder,
                  .surface = { .kind = SW_SURFACE_PLANE, .frame = SW_FRAME_WORLD, .radius = 5 } };
  TestFace face = own->make (&maker);

  sw_solid_builder_end_loop (builder, FALSE);
  sw_solid_builder_end_face (builder, &maker.surface, maker.reversed, 1);
  face.solid = sw_solid_builder_finish (builder, SW_TOLERANCE_POINT, arena);
  own->check (&face);
}

void
test_add_for_faces (const char *prefix, void (*check) (const TestFace *face))
{
  for (gsize i = 0; i < G_N_ELEMENTS (faces); i++)
    {
      g_autofree char *path = g_strconcat (prefix, "/", faces[i].name, NULL);

      g_test_add_data_func_full (path, g_memdup2 (&(Case){ faces[i].make, check }, sizeof (Case)), run_case,
                                 g_free);
    }
}
