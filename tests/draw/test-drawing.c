/* The painter of drawings. */
#include "support/test-dxf.h"

#include "draw/sw-draw-drawing.h"

#define SIZE 200

static SwDocument *
load_drawing (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_line (dxf, 0, 0, 100, 0);
  test_dxf_arc (dxf, 50, 50, 50, 0, 180);
  dxf->linetype = "DASHES";
  test_dxf_line (dxf, 0, 20, 100, 20);
  return test_dxf_load (dxf);
}

/* How many of the pixels in a row, from @from on, are painted. */
static int
count_painted (cairo_surface_t *surface, SwVec2 from, int length)
{
  const guchar *row;
  int count = 0;

  cairo_surface_flush (surface);
  row = cairo_image_surface_get_data (surface) + (gsize) from.y * cairo_image_surface_get_stride (surface);
  for (int x = (int) from.x; x < from.x + length; x++)
    count += row[x] > 0;
  return count;
}

static void
test_paint (void)
{
  g_autoptr (SwDocument) document = load_drawing ();
  g_autoptr (SwDrawingPainter) painter = sw_drawing_painter_new (document->bodies->drawing);
  SwBox box = sw_drawing_painter_get_box (painter);
  SwSheetWindow window = sw_sheet_window_fit (&box, SIZE + 20, SIZE + 20, 10);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, SIZE + 20, SIZE + 20);
  cairo_t *cr = cairo_create (surface);

  sw_drawing_painter_paint (painter, cr, &window, &SW_DRAWING_INKS_ON_WHITE);
  g_assert_cmpint (count_painted (surface, sw_vec2 (10, 210), SIZE), ==, SIZE);
  g_assert_cmpint (count_painted (surface, sw_vec2 (10, 170), SIZE), ==, SIZE * 3 / 4);
  /* The arc bulges upwards, and nothing joins its ends. */
  g_assert_cmpint (count_painted (surface, sw_vec2 (108, 10), 4), ==, 4);
  g_assert_cmpint (count_painted (surface, sw_vec2 (20, 110), SIZE - 20), ==, 0);

  sw_drawing_painter_highlight (painter, cr, &window, (SwIndices){ (guint32[]){ 2 }, 1 },
                                &(SwInk){ 1, 0, 0, 1 }, 6);
  g_assert_cmpint (count_painted (surface, sw_vec2 (10, 172), SIZE), ==, SIZE);
  g_assert_cmpint (count_painted (surface, sw_vec2 (10, 212), SIZE), ==, 0);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_pick (void)
{
  g_autoptr (SwDocument) document = load_drawing ();
  g_autoptr (SwDrawingPainter) painter = sw_drawing_painter_new (document->bodies->drawing);
  SwSheetWindow window = { { 50, 20 }, 4, 400, 300 };

  g_assert_cmpuint (
      sw_drawing_painter_pick (painter, sw_sheet_window_to_sheet (&window, sw_vec2 (200, 228)), 1), ==, 0);
  g_assert_cmpuint (sw_drawing_painter_pick (painter, sw_vec2 (50, 12), 15), ==, 2);
  g_assert_cmpuint (sw_drawing_painter_pick (painter, sw_vec2 (50, 60), 5), ==, SW_NONE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drawing/paint", test_paint);
  g_test_add_func ("/drawing/pick", test_pick);
  return g_test_run ();
}
