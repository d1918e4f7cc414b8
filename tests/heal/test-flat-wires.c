#include "heal/sw-heal.h"
#include "model/sw-drawing.h"
#include "support/test-wires.h"

static SwVec3
get_world_point (const SwBody *body, guint32 stroke, double t)
{
  return sw_frame_lift (body->placements, sw_segment_get_point (&body->drawing->strokes[stroke].segment, t),
                        0);
}

static void
test_any_plane_is_a_sheet (void)
{
  static const SwVec3 normals[] = { { 0, 0, 1 }, { 0, 0, -1 }, { 0, 1, 0 }, { 1, 0, 0 }, { 1, 2, -3 } };

  for (gsize i = 0; i < G_N_ELEMENTS (normals); i++)
    {
      g_autoptr (TestWires) wires = test_wires_new ();
      g_autoptr (SwDocument) healed = NULL;
      const SwBody *body;

      wires->frame = sw_frame_new (sw_vec3 (5, 6, 7), normals[i], sw_vec3 (1, 1, 1));
      test_wires_add_line (wires, sw_vec3 (0, 0, 0), sw_vec3 (40, 0, 0));
      wires->style = SW_LINE_HIDDEN;
      test_wires_add_arc (wires, sw_vec3 (10, 10, 0), 4, 0, 180);
      healed = sw_heal_document (test_wires_get_document (wires), NULL, NULL);
      body = healed->bodies;

      g_assert_cmpint (body->kind, ==, SW_BODY_DRAWING);
      g_assert_cmpint (body->drawing->strokes[1].style, ==, SW_LINE_HIDDEN);
      g_assert_cmpuint (sw_body_get_source_id (body, 1), ==, 2);
      g_assert_cmpfloat (sw_vec3_distance (get_world_point (body, 0, 1),
                                           sw_frame_to_world (&wires->frame, sw_vec3 (40, 0, 0))),
                         <, 1e-9);
      g_assert_cmpfloat (sw_vec3_distance (get_world_point (body, 1, 0.5),
                                           sw_frame_to_world (&wires->frame, sw_vec3 (10, 14, 0))),
                         <, 1e-9);
    }
}

static void
test_a_thin_part_is_no_sheet (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwDocument) healed = NULL;

  test_wires_add_box (wires, sw_vec3 (0, 0, 0), sw_vec3 (500, 300, 0.1));
  healed = sw_heal_document (test_wires_get_document (wires), NULL, NULL);
  g_assert_cmpint (healed->bodies->kind, ==, SW_BODY_WIREFRAME);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flat-wires/any-plane-is-a-sheet", test_any_plane_is_a_sheet);
  g_test_add_func ("/flat-wires/a-thin-part-is-no-sheet", test_a_thin_part_is_no_sheet);
  return g_test_run ();
}
