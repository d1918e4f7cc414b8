#include "draw/sw-occluders.h"
#include "draw/sw-paths.h"
#include "draw/sw-shaded.h"
#include "draw/sw-views.h"
#include "support/test-blocks.h"

#define ZOOM 8
#define SIZE 1000

enum
{
  POCKET = 1,
  NOTCH,
  HOLE,
  UNDER_HOLE,
  HOLE_BEHIND,
};

typedef struct
{
  TestBlock *block;
  SwMesh *mesh;
  SwScene *scene;
  SwViews *views;
  SwSheetWindow window;
  cairo_surface_t *image;
} Fixture;

static void
set_up (Fixture *self, gconstpointer unused)
{
  static const SwVec2 bore[] = { { 5, 0 }, { 5, 12 }, { 0, 15 } };

  self->block = test_block_new ();
  test_block_add_box (self->block, SW_FEATURE_POCKET, sw_vec2 (10, 20), sw_vec2 (50, 50), 0, 8, 0);
  test_block_add_box (self->block, SW_FEATURE_STEP, sw_vec2 (30, 0), sw_vec2 (40, 25), 0, 14, 1);
  test_block_add_turned (self->block, SW_FEATURE_HOLE, sw_vec3 (70, 15, 0), sw_vec3 (0, 0, -1), bore, 2);
  test_block_add_turned (self->block, SW_FEATURE_HOLE, sw_vec3 (88, 30, -20), sw_vec3 (0, 0, 1), bore, 3);
  test_block_add_turned (self->block, SW_FEATURE_HOLE, sw_vec3 (70, 45, 0), sw_vec3 (0, 0, -1), bore, 2);

  self->mesh = sw_mesh_new_for_part (&self->block->part, NULL, NULL);
  self->scene = sw_scene_new (self->mesh, &self->block->part);
  self->views = sw_views_new_plan_and_elevation (self->scene, SW_PROJECTION_THIRD_ANGLE, NULL, NULL);
  self->window = (SwSheetWindow){ { 50, 10 }, ZOOM, SIZE, SIZE };
  self->image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIZE, SIZE);
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  cairo_surface_destroy (self->image);
  sw_views_free (self->views);
  sw_scene_free (self->scene);
  sw_mesh_free (self->mesh);
  test_block_free (self->block);
}

static void
paint (Fixture *self, const SwShaded *shaded, const SwLook *look)
{
  cairo_t *cr = cairo_create (self->image);

  if (shaded)
    sw_shaded_paint (shaded, cr, look);
  else
    sw_views_paint (self->views, cr, &self->window, look);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (self->image);
}

static guint32
get_pixel (const Fixture *self, SwVec2 on_sheet)
{
  SwVec2 at = sw_sheet_window_from_sheet (&self->window, on_sheet);

  return ((guint32 *) cairo_image_surface_get_data (self->image))[(gsize) at.y * SIZE + (gsize) at.x];
}

static SwVec2
find (const Fixture *self, guint32 view, double x, double y, double z)
{
  return sw_views_to_sheet (self->views, view, sw_vec3 (x, y, z));
}

/* 1 for a solid line, 0 for none, and between for dashes. */
static double
get_inked_share (const Fixture *self, SwVec2 start, SwVec2 end)
{
  int inked = 0;

  for (int i = 0; i < 200; i++)
    inked += get_pixel (self, sw_vec2_lerp (start, end, (i + 0.5) / 200)) >> 24 > 100;
  return inked / 200.0;
}

static void
assert_dashed (const Fixture *self, SwVec2 start, SwVec2 end)
{
  g_assert_cmpfloat_with_epsilon (get_inked_share (self, start, end), 0.65, 0.15);
}

static void
test_lines_are_solid_or_dashed (Fixture *self, gconstpointer unused)
{
  const guint32 front = SW_VIEW_ELEVATION;

  paint (self, NULL, &(SwLook){ sw_palette_get (FALSE), .line_width = 2.5 });

  /* The pocket's floor is hidden, except through the notch. */
  assert_dashed (self, find (self, front, 11, 0, -8), find (self, front, 29, 0, -8));
  g_assert_cmpfloat (get_inked_share (self, find (self, front, 30.5, 0, -8), find (self, front, 39.5, 0, -8)),
                     ==, 1);
  g_assert_cmpfloat (get_inked_share (self, find (self, front, 52, 0, -8), find (self, front, 63, 0, -8)), ==,
                     0);

  /* Two bores, one behind the other, share the dashes of their silhouettes and their floors. */
  assert_dashed (self, find (self, front, 75, 0, -1), find (self, front, 75, 0, -11));
  assert_dashed (self, find (self, front, 65, 0, -12), find (self, front, 75, 0, -12));

  g_assert_cmpfloat (
      get_inked_share (self, find (self, SW_VIEW_PLAN, 11, 50, 0), find (self, SW_VIEW_PLAN, 49, 50, 0)), ==,
      1);
  g_assert_cmpfloat (
      get_inked_share (self, find (self, SW_VIEW_PLAN, 66, 15, 0), find (self, SW_VIEW_PLAN, 74, 15, 0)), >,
      0.6);
}

static void
test_hidden_circle_is_dashed_all_round (Fixture *self, gconstpointer unused)
{
  int inked = 0;

  paint (self, NULL, &(SwLook){ sw_palette_get (FALSE), .line_width = 2.5 });
  for (int i = 0; i < 360; i++)
    inked += get_pixel (self, sw_vec2_add (sw_vec2 (88, 30), sw_vec2_polar (5, sw_radians (i)))) >> 24 > 100;
  g_assert_cmpfloat_with_epsilon (inked / 360.0, 0.65, 0.12);
}

static void
test_selection_lights_up_behind_another (Fixture *self, gconstpointer unused)
{
  guint32 id = HOLE;
  int lit = 0;

  paint (self, NULL, &(SwLook){ sw_palette_get (FALSE), .selected = { &id, 1 }, .line_width = 2 });
  g_assert_cmphex (get_pixel (self, sw_vec2 (73, 19)), ==, 0xfffd4900);
  g_assert_cmphex (get_pixel (self, sw_vec2 (73, 49)), !=, 0xfffd4900);
  for (int i = 1; i < 12; i++)
    lit += get_pixel (self, find (self, SW_VIEW_ELEVATION, 75, 0, -i)) == 0xfffd4900;
  g_assert_cmpint (lit, >=, 5);
}

static void
test_views_pick_lines_then_faces (Fixture *self, gconstpointer unused)
{
  guint32 id = POCKET;
  SwBox box = sw_views_get_ids_box (self->views, (SwIndices){ &id, 1 });

  g_assert_cmpuint (sw_views_pick (self->views, sw_vec2 (91, 34.2), 0.5), ==, UNDER_HOLE);
  /* Half way up the flank of its point. */
  g_assert_cmpuint (sw_views_pick (self->views, find (self, SW_VIEW_ELEVATION, 90.5, 0, -6.5), 0.2), ==,
                    UNDER_HOLE);
  g_assert_cmpuint (sw_views_pick (self->views, find (self, SW_VIEW_ELEVATION, 20, 0, -8.2), 0.5), ==,
                    POCKET);
  g_assert_cmpuint (sw_views_pick (self->views, sw_vec2 (20, 35), 0.5), ==, POCKET);
  g_assert_cmpuint (sw_views_pick (self->views, sw_vec2 (57, 30), 0.5), ==, SW_ID_STOCK);
  g_assert_cmpuint (sw_views_pick (self->views, sw_vec2 (120, 30), 0.5), ==, SW_NONE);
  g_assert_cmpfloat_with_epsilon (box.min.x, 10, 1e-3);
  g_assert_cmpfloat_with_epsilon (box.max.y, 50, 1e-3);
}

static void
test_first_angle_puts_the_plan_below (Fixture *self, gconstpointer unused)
{
  g_autoptr (SwViews) first =
      sw_views_new_plan_and_elevation (self->scene, SW_PROJECTION_FIRST_ANGLE, NULL, NULL);

  g_assert_cmpfloat (sw_views_get_view_box (first, SW_VIEW_ELEVATION).min.y, >, 60);
  g_assert_cmpfloat (sw_views_get_view_box (self->views, SW_VIEW_ELEVATION).max.y, <, 0);
}

static void
test_round_outline_is_solid_from_any_side (Fixture *self, gconstpointer unused)
{
  g_autoptr (TestBlock) shaft = test_block_new ();

  test_block_add_turned (shaft, SW_FEATURE_CONTOUR, sw_vec3 (0, 0, 0), sw_vec3 (0, 0, -1),
                         (SwVec2[]){ { 40, 0 }, { 40, 20 } }, 2);

  g_autoptr (SwMesh) mesh = sw_mesh_new_for_part (&shaft->part, NULL, NULL);
  g_autoptr (SwScene) scene = sw_scene_new (mesh, &shaft->part);
  for (int i = 0; i < 12; i++)
    {
      SwFrame axes =
          sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3 (sin (i * 0.01), -cos (i * 0.01), 0), sw_vec3_axis (0));

      sw_views_free (self->views);
      self->views = sw_views_new (scene, &axes, 1, NULL, NULL);
      cairo_surface_destroy (self->image);
      self->image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIZE, SIZE);
      paint (self, NULL, &(SwLook){ sw_palette_get (FALSE), .line_width = 2.5 });
      g_assert_cmpfloat (get_inked_share (self, sw_vec2 (39.97, -1), sw_vec2 (39.97, -19)), ==, 1);
    }
}

static void
test_sliver_hides_nothing_past_its_tip (void)
{
  static const SwMeshVertex corners[] = { { .position = { 50, 0, 9 } },      { .position = { 100, 0, 9 } },
                                          { .position = { 100, 1e-5f, 9 } }, { .position = { 0, -9, 0 } },
                                          { .position = { 9, -9, 0 } },      { .position = { 0, 9, 0 } } };
  SwMesh mesh = {
    .vertices = corners, .triangles = (guint32[]){ 0, 1, 2, 3, 4, 5 }, .n_vertices = 6, .n_triangles = 2
  };
  g_autoptr (SwScene) scene = sw_scene_new (&mesh, NULL);
  g_autoptr (GArray) visible = g_array_new (FALSE, FALSE, sizeof (SwRange));
  SwProjected projected;

  sw_projected_init (&projected, scene, &SW_FRAME_WORLD);

  SwOccluders *occluders = sw_occluders_new (&projected);
  sw_occluders_find_visible (occluders, (SwVec3[]){ { 20, 0, 1 }, { 80, 0, 1 } }, 0.01, visible);
  g_assert_cmpuint (visible->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (g_array_index (visible, SwRange, 0).to, 0.5, 1e-4);
  sw_occluders_free (occluders);
  sw_projected_clear (&projected);
}

static void
test_lines_that_do_not_meet_stay_apart (void)
{
  SwPenLine lines[400];
  SwPaths paths;

  for (guint32 i = 0; i < G_N_ELEMENTS (lines); i++)
    lines[i] = (SwPenLine){ { { -4.0 * i, 0 }, { -4.0 * i, 9 } }, i, SW_PEN_HIDDEN };
  sw_paths_init (&paths);
  sw_paths_add (&paths, lines, G_N_ELEMENTS (lines), 1);
  g_assert_cmpuint (paths.paths->len, ==, G_N_ELEMENTS (lines));
  sw_paths_clear (&paths);
}

static void
test_shaded_picks_at_double_density (Fixture *self, gconstpointer unused)
{
  SwFrame axes = sw_side_get_axes (SW_SIDE_CORNER);
  g_autoptr (SwShaded) shaded = sw_shaded_new (self->scene, &axes, &self->window, 2);
  SwVec3 floor = sw_vec3 (20, 42, -8), place;
  SwVec2 on_sheet = sw_vec3_xy (sw_frame_to_local (&axes, floor));

  g_assert_cmpuint (sw_shaded_pick (shaded, sw_sheet_window_from_sheet (&self->window, on_sheet), &place), ==,
                    POCKET);
  g_assert_cmpfloat (sw_vec3_distance (place, floor), <, 0.1);
  g_assert_cmpuint (sw_shaded_pick (shaded, sw_vec2 (2, 2), NULL), ==, SW_NONE);
  g_assert_cmpuint (sw_shaded_pick (shaded, sw_vec2 (-50, 1e12), NULL), ==, SW_NONE);
}

static void
test_shaded_shows_a_selection_through_material (Fixture *self, gconstpointer unused)
{
  SwFrame axes = sw_side_get_axes (SW_SIDE_TOP);
  g_autoptr (SwShaded) shaded = sw_shaded_new (self->scene, &axes, &self->window, 1);
  guint32 id = UNDER_HOLE;

  paint (self, shaded, &(SwLook){ sw_palette_get (FALSE), .by_kind = TRUE, .selected = { &id, 1 } });

  guint32 stock = get_pixel (self, sw_vec2 (57, 30));
  g_assert_cmpuint (get_pixel (self, sw_vec2 (88, 30)) & 0xff, <, (stock & 0xff) - 40);
  g_assert_cmpuint (get_pixel (self, sw_vec2 (20, 35)) >> 16 & 0xff, <, (stock >> 16 & 0xff) - 40);
  g_assert_cmpuint (get_pixel (self, sw_vec2 (110, 30)), ==, 0);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *path;
    void (*run) (Fixture *self, gconstpointer unused);
  } tests[] = {
    { "/views/lines-are-solid-or-dashed", test_lines_are_solid_or_dashed },
    { "/views/hidden-circle-is-dashed-all-round", test_hidden_circle_is_dashed_all_round },
    { "/views/selection-lights-up-behind-another", test_selection_lights_up_behind_another },
    { "/views/pick-lines-then-faces", test_views_pick_lines_then_faces },
    { "/views/first-angle-puts-the-plan-below", test_first_angle_puts_the_plan_below },
    { "/views/round-outline-is-solid-from-any-side", test_round_outline_is_solid_from_any_side },
    { "/shaded/picks-at-double-density", test_shaded_picks_at_double_density },
    { "/shaded/shows-a-selection-through-material", test_shaded_shows_a_selection_through_material },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
  g_test_add_func ("/views/sliver-hides-nothing-past-its-tip", test_sliver_hides_nothing_past_its_tip);
  g_test_add_func ("/views/lines-that-do-not-meet-stay-apart", test_lines_that_do_not_meet_stay_apart);
  return g_test_run ();
}
