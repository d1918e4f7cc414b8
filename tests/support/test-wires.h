/* Wireframes for tests, drawn a wire at a time. */
#pragma once

#include "model/sw-document.h"

typedef struct
{
  SwDocument *document;
  GArray *wires;
  SwFrame frame;     /* in which further wires are drawn */
  SwLineStyle style; /* likewise */
  SwWireframe wireframe;
  SwBody body;
} TestWires;

TestWires *test_wires_new (void);
void test_wires_free (TestWires *self);
void test_wires_add_line (TestWires *self, SwVec3 start, SwVec3 end);
/* About the frame's z, in degrees. */
void test_wires_add_arc (TestWires *self, SwVec3 centre, double radius, double from, double to);
/* The polygon of @corners at two heights, with a line between them at each corner. */
void test_wires_add_prism (TestWires *self, const SwVec2 *corners, guint n_corners, double low, double high);
void test_wires_add_box (TestWires *self, SwVec3 low, SwVec3 high);
/* The wires so far as a document of one body, which stays @self's. */
SwDocument *test_wires_get_document (TestWires *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestWires, test_wires_free)
