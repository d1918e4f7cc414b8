#include "support/test-wires.h"

TestWires *
test_wires_new (void)
{
  TestWires *self = g_new0 (TestWires, 1);

  self->document = sw_document_new ("IGES");
  self->wires = g_array_new (FALSE, FALSE, sizeof (SwWire));
  self->frame = SW_FRAME_WORLD;
  return self;
}

void
test_wires_free (TestWires *self)
{
  sw_document_unref (self->document);
  g_array_unref (self->wires);
  g_free (self);
}

static void
add_wire (TestWires *self, SwCurveKind kind, const SwFrame *frame, double radius, SwRange range)
{
  SwCurve curve = { .kind = kind, .frame = sw_frame_compose (&self->frame, frame), .radius = radius };
  SwWire wire = { { sw_arena_dup (self->document->arena, &curve, 1), range },
                  self->style,
                  self->wires->len + 1 };

  g_array_append_val (self->wires, wire);
}

void
test_wires_add_line (TestWires *self, SwVec3 start, SwVec3 end)
{
  SwFrame frame = sw_frame_new (start, sw_vec3_sub (end, start), sw_vec3_axis (0));

  add_wire (self, SW_CURVE_LINE, &frame, 0, (SwRange){ 0, sw_vec3_distance (start, end) });
}

void
test_wires_add_arc (TestWires *self, SwVec3 centre, double radius, double from, double to)
{
  SwFrame frame = sw_frame_new (centre, sw_vec3_axis (2), sw_vec3_axis (0));

  add_wire (self, SW_CURVE_CIRCLE, &frame, radius, (SwRange){ sw_radians (from), sw_radians (to) });
}

void
test_wires_add_prism (TestWires *self, const SwVec2 *corners, guint n_corners, double low, double high)
{
  for (guint i = 0; i < n_corners; i++)
    {
      SwVec2 a = corners[i], b = corners[(i + 1) % n_corners];

      test_wires_add_line (self, sw_vec3 (a.x, a.y, low), sw_vec3 (b.x, b.y, low));
      test_wires_add_line (self, sw_vec3 (a.x, a.y, high), sw_vec3 (b.x, b.y, high));
      test_wires_add_line (self, sw_vec3 (a.x, a.y, low), sw_vec3 (a.x, a.y, high));
    }
}

void
test_wires_add_box (TestWires *self, SwVec3 low, SwVec3 high)
{
  const SwVec2 corners[] = { { low.x, low.y }, { high.x, low.y }, { high.x, high.y }, { low.x, high.y } };

  test_wires_add_prism (self, corners, G_N_ELEMENTS (corners), low.z, high.z);
}

SwDocument *
test_wires_get_document (TestWires *self)
{
  self->wireframe = (SwWireframe){ (const SwWire *) self->wires->data, self->wires->len, SW_TOLERANCE_POINT };
  self->body = (SwBody){
    .kind = SW_BODY_WIREFRAME,
    .wireframe = &self->wireframe,
    .placements = sw_arena_dup (self->document->arena, &SW_FRAME_WORLD, 1),
    .n_placements = 1,
  };
  self->document->bodies = &self->body;
  self->document->n_bodies = 1;
  return self->document;
}
