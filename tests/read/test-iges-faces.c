/* IGES surfaces, their trimming, and solids. Sizes are worked out by formula. */
#include "heal/sw-heal-measure.h"
#include "support/test-iges.h"

#define AXIS "110,0,0,0,0,0,1; | status=10000\n"
#define TURN "6.28318530718"
#define FLAT_PATCH "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,10,0,0,0,20,0,10,20,0,0,1,0,1;\n"

/* Entities 1 to 9: the circles of radius 5 at z = 0 and z = 8, a seam, and the discs that close them. */
#define PIN_ENDS                                                                                             \
  "100,0,0,0,5,0,5,0;\n100,8,0,0,5,0,5,0;\n110,5,0,0,5,0,8;\n108,0,0,1,0,1; | form=1\n108,0,0,1,8,3; | "     \
  "form=1\n"

/* Entities 1 to 31, and the last is a cone of radius 3 and height 4 as a solid. Its disc faces inwards. */
#define CONE_SOLID                                                                                           \
  "116,0,0,0;\n123,0,0,-1;\n194,1,3,3.,36.8698976458;\n123,0,0,1;\n190,1,7;\n100,0,0,0,3,0,3,0;\n"           \
  "110,0,0,4,3,0,0;\n502,2,3,0,0,0,0,4;\n504,2,11,15,1,15,1,13,15,1,15,2;\n"                                 \
  "508,4,0,17,1,1,0,0,17,2,1,0,1,15,2,1,0,0,17,2,0,0;\n508,1,0,17,1,1,0;\n510,5,1,1,19;\n510,9,1,1,21;\n"    \
  "514,2,23,1,25,0;\n406,1,4HCONE; | form=15\n186,27,1,0,0,1,29;\n"

typedef struct
{
  const char *name, *entities;
  SwSurfaceKind kind; /* of one of its faces */
  double area, volume;
} Shape;

static const Shape shapes[] = {
  { "whole-patch", FLAT_PATCH, SW_SURFACE_PLANE, 200, 0 },
  { "hole-in-parameters", FLAT_PATCH "100,0,.5,.5,.7,.5,.7,.5;\n142,0,1,3,0,1;\n144,1,0,1,0,5;",
    SW_SURFACE_PLANE, 200 - 8 * G_PI, 0 },
  { "boundary-in-parameters",
    FLAT_PATCH "106,1,4,0,0,0,1,0,0,1,0,0; | form=11\n141,1,2,1,1,0,1,1,3;\n143,1,1,1,5;", SW_SURFACE_PLANE,
    100, 0 },
  { "unbounded-plane-and-jumbled-sides",
    "108,0,0,2,4,0;\n110,0,0,2,6,0,2;\n110,0,0,2,0,4,2;\n110,6,4,2,6,0,2;\n110,6,4,2,0,4,2;\n102,4,3,5,7,9;"
    "\n142,0,1,0,11,2;\n144,1,1,0,13;",
    SW_SURFACE_PLANE, 24, 0 },
  { "gap-in-space",
    FLAT_PATCH "106,1,4,0,0,0,1,0,0,1,0,0; | form=11\n110,0,0,0,10,0,0;\n142,0,1,3,5,2;\n144,1,1,0,7;",
    SW_SURFACE_PLANE, 100, 0 },
  { "plane-with-holes",
    "100,0,0,0,5,0,5,0;\n100,0,0,0,2,0,2,0;\n108,0,0,1,0,1; | form=1\n108,0,0,1,0,3; | form=-1\n402,1,1,5,7; "
    "| form=9",
    SW_SURFACE_PLANE, 21 * G_PI, 0 },
  { "bicubic",
    "114,3,1,1,1,0,2,0,3,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,.5,0,0,0,0,0,0,"
    "0,0,0,0,0,0,0;",
    SW_SURFACE_SPLINE, 3 * 2.9578857, 0 },
  { "revolved-pin", PIN_ENDS AXIS "120,11,5,0,6.2832;", SW_SURFACE_CYLINDER, 130 * G_PI, 200 * G_PI },
  { "extruded-pin", PIN_ENDS "122,1,5,0,8;", SW_SURFACE_CYLINDER, 130 * G_PI, 200 * G_PI },
  { "ruled-pin", PIN_ENDS "118,1,3,0,0; | form=1", SW_SURFACE_CYLINDER, 130 * G_PI, 200 * G_PI },
  { "offset-pin", PIN_ENDS "100,0,0,0,3,0,3,0;\n122,11,3,0,8;\n140,-1,0,0,2,13;", SW_SURFACE_CYLINDER,
    130 * G_PI, 200 * G_PI },
  { "pin-with-a-circle-backwards",
    PIN_ENDS AXIS "120,11,5,0," TURN ";\n102,4,1,5,3,5;\n142,0,13,0,15,2;\n144,13,1,0,17;",
    SW_SURFACE_CYLINDER, 130 * G_PI, 200 * G_PI },
  { "pin-without-a-seam", PIN_ENDS "122,1,5,0,8;\n142,0,11,0,1,2;\n142,0,11,0,3,2;\n144,11,1,1,13,15;",
    SW_SURFACE_CYLINDER, 130 * G_PI, 200 * G_PI },
  { "pin-whose-circles-start-apart", PIN_ENDS "100,0,0,0,3,4,3,4;\n122,11,3,4,8;", SW_SURFACE_CYLINDER,
    130 * G_PI, 200 * G_PI },
  { "pin-in-halves-of-splines",
    PIN_ENDS "128,3,1,3,1,0,0,0,0,0,0,0,0,0,1,1,1,1,0,0,1,1,3,1,1,3,3,1,1,3,5,0,0,5,10,0,-5,10,0,-5,0,0,5,0,"
             "8,5,10,8,-5,10,8,-5,0,8,0,1,0,1;\n"
             "128,3,1,3,1,0,0,0,0,0,0,0,0,0,1,1,1,1,0,0,1,1,3,1,1,3,3,1,1,3,5,0,0,5,-10,0,-5,-10,0,-5,0,0,5,"
             "0,8,5,-10,8,-5,-10,8,-5,0,8,0,1,0,1;",
    SW_SURFACE_CYLINDER, 130 * G_PI, 200 * G_PI },
  { "revolved-cone", AXIS "110,3,0,0,0,0,4;\n120,1,3,0," TURN ";\n110,0,0,0,3,0,0;\n120,1,7,0," TURN ";",
    SW_SURFACE_CONE, 24 * G_PI, 12 * G_PI },
  { "cone-ruled-to-a-point", "100,0,0,0,3,0,3,0;\n116,0,0,4;\n118,1,3,0,0;\n108,0,0,1,0,1; | form=1",
    SW_SURFACE_CONE, 24 * G_PI, 12 * G_PI },
  { "cone-of-one-circle",
    "100,0,0,0,3,0,3,0;\n116,0,0,0;\n123,0,0,-1;\n194,3,5,3.,36.8698976458;\n144,7,1,0,1;\n108,0,0,1,0,1; | "
    "form=1",
    SW_SURFACE_CONE, 24 * G_PI, 12 * G_PI },
  { "revolved-ball", "110,0,0,0,1,0,0;\n100,0,0,0,2,0,-2,0;\n120,1,3,0," TURN ";", SW_SURFACE_SPHERE,
    16 * G_PI, 32 * G_PI / 3 },
  { "revolved-dome",
    "110,0,0,0,1,0,0;\n100,0,0,0,0,2,-2,0;\n120,1,3,0," TURN ";\n110,0,0,0,0,2,0;\n120,1,7,0," TURN ";",
    SW_SURFACE_SPHERE, 12 * G_PI, 16 * G_PI / 3 },
  { "revolved-ring", "110,0,0,0,1,0,0;\n100,0,0,5,1,5,1,5;\n120,1,3,0," TURN ";", SW_SURFACE_TORUS,
    20 * G_PI *G_PI, 10 * G_PI *G_PI },
  { "revolved-profile",
    AXIS "106,2,7,0,0,0,4,0,0,4,0,2,2,0,2,2,0,9,0,0,9,0,0,0; | form=12\n120,1,3,0," TURN ";",
    SW_SURFACE_CYLINDER, 76 * G_PI, 60 * G_PI },
  { "extruded-profile", "100,0,0,0,2,0,-2,0;\n110,-2,0,0,2,0,0;\n102,2,1,3;\n122,5,2,0,5;",
    SW_SURFACE_CYLINDER, 20 + 10 * G_PI, 0 },
  { "whole-torus", "116,0,0,0;\n123,0,1,0;\n198,1,3,5.,1.;", SW_SURFACE_TORUS, 20 * G_PI *G_PI,
    10 * G_PI *G_PI },
  { "solid", CONE_SOLID, SW_SURFACE_CONE, 24 * G_PI, 12 * G_PI },
  { "mirrored-and-scaled-solid",
    CONE_SOLID "308,0,1HA,1,31;\n408,33,0,0,0,2; | matrix=37\n124,1,0,0,0,0,1,0,0,0,0,-1,0;", SW_SURFACE_CONE,
    96 * G_PI, 96 * G_PI },
};

static void
test_shape (gconstpointer data)
{
  const Shape *shape = data;
  g_autoptr (SwDocument) document = test_iges_load (shape->entities);
  const SwSolid *solid = document->bodies->solid;
  double volume = 0;

  g_assert_cmpuint (document->n_bodies, ==, 1);
  g_assert_cmpuint (test_count_faces (solid, shape->kind), >, 0);
  g_assert_cmpint (test_has_warning (document, "do not close"), ==, shape->volume == 0);
  test_assert_solid (solid, shape->area, shape->volume);

  /* This one goes by the loops, where the mesh went by the normals. */
  for (guint32 face = 0; face < solid->n_faces && solid->closed; face++)
    volume += sw_face_get_volume (solid, face, sw_vec3 (1, 2, 3));
  g_assert_cmpfloat_with_epsilon (volume, shape->volume, shape->volume / 20 + 1e-9);
}

static void
test_copies_share_one_body (void)
{
  g_autoptr (SwDocument) document =
      test_iges_load (CONE_SOLID "124,0,-1,0,7,1,0,0,0,0,0,1,0;\n184,2,31,31,0,33;\n430,31;");
  const SwBody *body = document->bodies;

  g_assert_cmpuint (document->n_bodies, ==, 1);
  g_assert_cmpstr (body->name, ==, "CONE");
  g_assert_cmpuint (body->n_placements, ==, 3);
  g_assert_cmpfloat (
      sw_vec3_distance (sw_frame_to_world (&body->placements[1], sw_vec3 (1, 0, 0)), sw_vec3 (7, 1, 0)), <,
      1e-12);
  g_assert_cmpuint (body->solid->faces[0].source_id, ==, 23);
  g_assert_cmpuint (document->warnings.count, ==, 0);
}

/* Rounding is far above the tolerance here, and must not be followed as if it were shape. */
static void
test_a_huge_surface_stays_simple (void)
{
  g_autoptr (SwDocument) document = test_iges_load (AXIS "110,1E11,0,0,1E11,0,1E10;\n120,1,3,0,6.;");
  const SwSolid *solid = document->bodies->solid;

  g_assert_cmpuint (solid->n_edges, ==, 4);
  for (guint32 i = 0; i < solid->n_edges; i++)
    g_assert_cmpint (solid->edges[i].arc.curve->kind, <=, SW_CURVE_CIRCLE);
}

static void
test_losses_beside_faces_are_told (void)
{
  g_autoptr (SwDocument) document = test_iges_load (FLAT_PATCH "110,0,0,9,1,0,9;\n150,1,1,1;\n144,5,0,0,0;");

  g_assert_cmpuint (document->bodies->solid->n_faces, ==, 1);
  g_assert_true (test_has_warning (document, "1 loose curve"));
  g_assert_true (test_has_warning (document, "entity 5 (type 150): this is not a kind of surface"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      g_autofree char *path = g_strconcat ("/iges/shape/", shapes[i].name, NULL);

      g_test_add_data_func (path, &shapes[i], test_shape);
    }
  g_test_add_func ("/iges/copies-share-one-body", test_copies_share_one_body);
  g_test_add_func ("/iges/a-huge-surface-stays-simple", test_a_huge_surface_stays_simple);
  g_test_add_func ("/iges/losses-beside-faces-are-told", test_losses_beside_faces_are_told);
  return g_test_run ();
}
