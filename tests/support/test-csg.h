/* Sequences of volumes, and checks on their boundaries. */
#pragma once

#include "csg/sw-csg-boundary.h"
#include "model/sw-part.h"

typedef struct
{
  SwArena *arena;
  GArray *steps; /* SwCsgStep */
} TestCsg;

/* A corner of an outline, and the angle of the arc from it to the next; 0 for a line. */
typedef struct
{
  double x, y, sweep;
} TestCorner;

#define TEST_CORNERS(...)                                                                                    \
  (const TestCorner[]){ __VA_ARGS__ }, sizeof ((TestCorner[]){ __VA_ARGS__ }) / sizeof (TestCorner)

TestCsg *test_csg_new (void);
void test_csg_free (TestCsg *self);

/* With z along the world's @axis, and x along the next one round. */
SwFrame test_csg_frame (SwVec3 origin, int axis);
SwOutline test_csg_outline (TestCsg *self, const TestCorner *corners, gsize n_corners);
SwOutline test_csg_circle (TestCsg *self, double x, double y, double radius);
/* From the origin; with no @radius, its corners are sharp. */
SwOutline test_csg_rectangle (TestCsg *self, double width, double height, double radius);
/* Both as the loops of one outline. */
SwOutline test_csg_join (TestCsg *self, SwOutline first, SwOutline second);

/* Each returns its step, which may be changed until the next is added. */
SwCsgStep *test_csg_sweep (TestCsg *self, gboolean adds, SwFrame frame, SwOutline outline, double depth);
SwCsgStep *test_csg_turn (TestCsg *self, gboolean adds, SwFrame frame, SwOutline outline);
SwCsgStep *test_csg_box (TestCsg *self, gboolean adds, SwVec3 min, SwVec3 max);
SwCsgStep *test_csg_rod (TestCsg *self, gboolean adds, SwVec3 start, int axis, double radius, double length);
/* Chamfers or rounds the edge that the anticlockwise @outline has in the xy plane of @frame, one wedge for
 * each segment. It removes metal that lies below the plane, inside the outline; or with @adds it fills the
 * corner there of a pocket that lies below. */
void test_csg_break_edge (TestCsg *self, gboolean adds, SwFrame frame, SwOutline outline, double size,
                          gboolean round);

gboolean test_csg_contains (const TestCsg *self, SwVec3 point);
const SwSolid *test_csg_get_boundary (const TestCsg *self);
/* Of its boundary, as if that came from a file. It must not outlive @self. */
SwAnalysis *test_csg_analyse (const TestCsg *self);
/* Of the mesh of @solid, and so within about a thousandth. */
double test_solid_get_volume (const SwSolid *solid);
/* Twice the shells, less twice the handles. */
int test_solid_count_euler (const SwSolid *solid);
/* NULL if @solid is closed, its edges lie on its faces, and it holds the same points as @self; or else what
 * is wrong. */
const char *test_csg_compare (const TestCsg *self, const SwSolid *solid);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestCsg, test_csg_free)
