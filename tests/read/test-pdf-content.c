/* What the operators of a PDF page paint, and the files that are no vector drawing. */
#include "base/sw-error.h"
#include "model/sw-layers.h"
#include "read/pdf/sw-pdf.h"
#include "support/test-pdf.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>
#include <string.h>

#define EXACT 1e-3
#define LINE "10 10 m 50 10 l S "
#define P sw_vec2

static void
assert_refused (const TestPdf *pdf, int code, const char *words)
{
  g_autoptr (GBytes) bytes = test_pdf_write (pdf);
  g_autoptr (GError) error = NULL;

  g_assert_null (sw_pdf_read (bytes, &(SwOptions){ 0 }, NULL, &error));
  g_assert_error (error, SW_ERROR, code);
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_paths (void)
{
  g_autoptr (SwDocument) document = test_pdf_read (
      &(TestPdf){ "% a comment with ) and S\n 10 10 30 20 re S q 0 1 -1 0 100 10 cm 0 0 m 20 0 l 20 5 l s Q "
                  "[3 1] 0 d 10 50 m 60 50 l S [12 1 2 1] 0 d 10 60 m 60 60 l S [] 0 d "
                  "1 G 10 70 m 60 70 l S 0 G 10 80 m 60 80 l n 10 89.9 50 .2 re f "
                  "BI /W 2 /H 1 /BPC 8 /CS /G ID (\xff\nEI 10 100 m 60 100 l S" });
  const SwDrawing *drawing = document->bodies[0].drawing;

  g_assert_cmpstr (document->format, ==, "PDF");
  g_assert_cmpstr (document->dialect, ==, "1.5");
  g_assert_cmpuint (drawing->n_strokes, ==, 11);
  test_find_line (drawing, P (40, 10), P (40, 30), EXACT);
  test_find_line (drawing, P (95, 30), P (100, 10), EXACT);
  g_assert_cmpint (test_find_line (drawing, P (10, 50), P (60, 50), EXACT)->style, ==, SW_LINE_HIDDEN);
  g_assert_cmpint (test_find_line (drawing, P (10, 60), P (60, 60), EXACT)->style, ==, SW_LINE_CENTRE);
  test_find_line (drawing, P (10, 90), P (60, 90), EXACT);
  test_find_line (drawing, P (10, 100), P (60, 100), EXACT);
}

static void
test_turned_page (void)
{
  static const struct
  {
    const char *entries;
    SwVec2 from, to;
  } pages[] = {
    { "/Rotate 90", { 10, 287 }, { 10, 247 } },
    { "/Rotate 180", { 287, 200 }, { 247, 200 } },
    { "/Rotate -90", { 200, 10 }, { 200, 50 } },
    { "/UserUnit 2", { 20, 20 }, { 100, 20 } },
    { "/CropBox [72 0 800 500]", { 0, 10 }, { 24.6, 10 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autoptr (SwDocument) document = test_pdf_read (&(TestPdf){ LINE, .page = pages[i].entries });

      test_find_line (document->bodies[0].drawing, pages[i].from, pages[i].to, EXACT);
    }
}

static void
test_forms_clips_and_layers (void)
{
  g_autoptr (SwDocument) document = test_pdf_read (&(TestPdf){
      "q 1 0 0 1 100 100 cm /X Do Q q 0 0 100 30 re 20 5 10 10 re W* n " LINE "Q 10 50 m 50 50 l S "
      "/OC /Off BDC 10 60 m 50 60 l S EMC /OC /On BDC 10 70 m 50 70 l S EMC",
      .resources = "/XObject << /X 5 0 R >> /Properties << /Off 6 0 R /On 7 0 R >>",
      .catalog = "/OCProperties << /OCGs [6 0 R 7 0 R] /D << /OFF [6 0 R] >> >>",
      .objects = { test_pdf_stream ("/Subtype /Form /BBox [0 0 30 30] /Matrix [2 0 0 2 0 0]", LINE),
                   "<< /Type /OCG /Name (Old) >>", "<< /Type /OCG /Name <feff00c4> >>" } });
  const SwDrawing *drawing = document->bodies[0].drawing;

  g_assert_cmpuint (drawing->n_strokes, ==, 5);
  test_find_line (drawing, P (120, 120), P (160, 120), EXACT);
  test_find_line (drawing, P (10, 10), P (20, 10), EXACT);
  test_find_line (drawing, P (30, 10), P (50, 10), EXACT);
  test_find_line (drawing, P (10, 50), P (50, 50), EXACT);
  g_assert_cmpstr (test_find_line (drawing, P (10, 70), P (50, 70), EXACT)->layer, ==, "Ä");
  g_assert_cmpuint (document->n_layers, ==, 2);
  g_assert_true (test_has_warning (document, "“Old”"));
}

static void
test_switched_layers (void)
{
  static const SwLayerSwitch switches[] = { { "old", SW_LAYER_ON } };
  g_autoptr (GBytes) bytes =
      test_pdf_write (&(TestPdf){ "/OC /Off BDC " LINE "EMC /OC /On BDC 10 70 m 50 70 l S EMC",
                                  .resources = "/Properties << /Off 5 0 R /On 6 0 R >>",
                                  .catalog = "/OCProperties << /D << /OFF [5 0 R] >> >>",
                                  .objects = { "<< /Name (Old) >>", "<< /Name (Border) >>" } });
  g_autoptr (SwDocument) document =
      sw_pdf_read (bytes, &(SwOptions){ .layers = switches, .n_layers = 1 }, NULL, NULL);
  const SwDrawing *drawing = document->bodies[0].drawing;

  g_assert_cmpint (test_find_line (drawing, P (10, 10), P (50, 10), EXACT)->role, ==, SW_STROKE_GEOMETRY);
  g_assert_cmpint (test_find_line (drawing, P (10, 70), P (50, 70), EXACT)->role, ==, SW_STROKE_ANNOTATION);
}

static void
test_fonts (void)
{
  g_autoptr (SwDocument) document = test_pdf_read (&(TestPdf){
      LINE "BT /F 5 Tf 20 180 Td (\\3308 \\(2x\\)) Tj 0 -20 Td [(M)-50(6)-600(THRU)] TJ 6 TL (2 PLACES) ' "
           "/D 5 Tf 0 -20 Td (ABC) Tj /C 5 Tf 0 -20 Td <000100020003000400050009> Tj "
           "/G 5 Tf 0 -20 Td (vn) Tj /F 5 Tf (11) Tj 0 1 -1 0 200 100 Tm (4040) Tj ET",
      .fonts = "/D << /Subtype /Type1 /Encoding << /Differences [65 /plusminus /one /uni00B0] >> >> "
               "/G << /Subtype /TrueType /BaseFont /ABCDEF+AIGDT >> "
               "/C << /Subtype /Type0 /Encoding /Identity-H /ToUnicode 5 0 R /DescendantFonts [<< /W [1 "
               "[500] 2 9 400] >>] >>",
      .objects = {
          test_pdf_stream ("", "1 beginbfchar <0001> <21A7> endbfchar 2 beginbfrange <0002> <0003> <0031> "
                               "<0004> <0005> [<002E> <0035>] endbfrange") } });
  const SwDrawing *drawing = document->bodies[0].drawing;
  const SwText *upright = test_find_text (drawing, "4040");

  test_find_text (drawing, "Ø8 (2x)");
  test_find_text (drawing, "M6 THRU\n2 PLACES");
  test_find_text (drawing, "±1°");
  test_find_text (drawing, "⌴Ø11");
  g_assert_cmpfloat_with_epsilon (test_find_text (drawing, "↧12.5\uFFFD")->position.x,
                                  20 + 5 * (0.5 + 5 * 0.4) / 2, EXACT);
  g_assert_true (test_has_warning (document, "font"));
  g_assert_cmpfloat_with_epsilon (upright->angle, G_PI / 2, EXACT);
  g_assert_cmpfloat_with_epsilon (upright->height, 3.5, EXACT);
  g_assert_cmpfloat_with_epsilon (upright->position.x, 200 - 3.5 / 2, EXACT);
}

static void
test_stacked_and_drawn_text (void)
{
  g_autoptr (SwDocument) document = test_pdf_read (&(TestPdf){
      LINE "BT /F 5 Tf 20 180 Td (20) Tj /F 3 Tf 6.5 3 Td (+0.1) Tj 0 -3 Td (-0.2) Tj ET "
           "BT /F 5 Tf 20 150 Td (M6) Tj ET 0.18 w 27 153.5 m 30.5 153.5 l 28.75 153.5 m 28.75 150 l "
           "27.5 151.5 m 28.75 150 l 30 151.5 m 28.75 150 l S BT 31.5 150 Td (12) Tj ET "
           "100 100 m 101 103 l 102 100 l S",
      .page = "/Annots [<< /T (AutoCAD SHX Text) /Contents (R5) /Rect [280 282 300 294] >>]" });
  const SwDrawing *drawing = document->bodies[0].drawing;

  test_find_text (drawing, "20 +0.1/-0.2");
  test_find_text (drawing, "M6 ↧ 12");
  test_find_text (drawing, "R5");
  g_assert_cmpuint (drawing->n_strokes, ==, 1);
}

static cairo_status_t
append_bytes (void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* Another writer's file: packed streams, an embedded font, arcs as cubics, and several pages. */
static void
test_pages_from_cairo (void)
{
  GByteArray *array = g_byte_array_new ();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (append_bytes, array, 720, 720);
  cairo_t *cr = cairo_create (surface);
  g_autoptr (PangoLayout) layout = pango_cairo_create_layout (cr);
  g_autoptr (GError) error = NULL;

  cairo_arc (cr, 360, 360, 216, 0, 2 * G_PI);
  cairo_stroke (cr);
  pango_layout_set_text (layout, "Ø152.4 ±0.1", -1);
  pango_cairo_show_layout (cr, layout);
  cairo_show_page (cr);
  cairo_show_page (cr);
  cairo_new_path (cr);
  cairo_arc (cr, 72, 72, 36, 0, 2);
  cairo_stroke (cr);
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (array);
  g_autoptr (SwDocument) document = sw_pdf_read (bytes, &(SwOptions){ 0 }, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (document->n_bodies, ==, 2);
  g_assert_cmpstr (document->bodies[1].name, ==, "Page 3");
  g_assert_true (test_has_warning (document, "Page 2: It has no lines"));
  g_assert_cmpfloat (test_find_round (document->bodies[0].drawing, P (127, 127), 76.2, 0.003)->segment.sweep,
                     ==, SW_TURN);
  test_find_text (document->bodies[0].drawing, "Ø152.4 ±0.1");
  g_assert_cmpfloat_with_epsilon (
      fabs (test_find_round (document->bodies[1].drawing, P (25.4, 228.6), 12.7, 0.01)->segment.sweep), 2,
      0.002);
}

static void
test_no_drawing (void)
{
  assert_refused (&(TestPdf){ "297 0 0 210 0 0 cm /I Do", .resources = "/XObject << /I 5 0 R >>",
                              .objects = { test_pdf_stream ("/Subtype /Image /Width 1 /Height 1", "x") } },
                  SW_ERROR_UNSUPPORTED, "scan");
  assert_refused (&(TestPdf){ "BT /F 5 Tf 20 20 Td (Dear Sir) Tj ET" }, SW_ERROR_EMPTY, "no lines");
  assert_refused (
      &(TestPdf){ LINE, .trailer = "/Encrypt 5 0 R /ID [(0123456789abcdef) (0123456789abcdef)]",
                  .objects = { "<< /Filter /Standard /V 1 /R 2 /P -4 /O (0123456789abcdef0123456789abcdef) "
                               "/U (0123456789abcdef0123456789abcdef) >>" } },
      SW_ERROR_UNSUPPORTED, "encrypted");
  assert_refused (&(TestPdf){ "/X Do", .resources = "/XObject << /X 5 0 R >>",
                              .objects = { test_pdf_stream ("/Subtype /Form", "/X Do") } },
                  SW_ERROR_LIMIT, "page 1: a form holds itself");
}

static void
test_broken_stream_is_told (void)
{
  g_autoptr (GBytes) bytes = test_pdf_write (
      &(TestPdf){ LINE "/X Do", .resources = "/XObject << /X 5 0 R >>",
                  .objects = { test_pdf_stream ("/Subtype /Form /Filter /FlateDecode", "not deflated") } });
  g_autoptr (SwDocument) document = sw_pdf_read (bytes, &(SwOptions){ 0 }, NULL, NULL);

  g_assert_true (test_has_warning (document, "lines may be missing"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/pdf/paths", test_paths);
  g_test_add_func ("/pdf/turned-page", test_turned_page);
  g_test_add_func ("/pdf/forms-clips-and-layers", test_forms_clips_and_layers);
  g_test_add_func ("/pdf/switched-layers", test_switched_layers);
  g_test_add_func ("/pdf/fonts", test_fonts);
  g_test_add_func ("/pdf/stacked-and-drawn-text", test_stacked_and_drawn_text);
  g_test_add_func ("/pdf/pages-from-cairo", test_pages_from_cairo);
  g_test_add_func ("/pdf/no-drawing", test_no_drawing);
  g_test_add_func ("/pdf/broken-stream-is-told", test_broken_stream_is_told);
  return g_test_run ();
}
