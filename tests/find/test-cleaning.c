/* What the strokes of a sheet are, once exploded lines are joined and hatching is set aside. */
#include "find/views/sw-cleaning.h"
#include "support/test-dxf.h"

typedef struct
{
  TestDxf *dxf;
  SwDocument *document;
  SwSurvey survey;
} Sheet;

/* A block of 100 by 40, with one long hidden line that shows the pattern: dashes of 3 and gaps of 1.5. */
static void
set_up (Sheet *self, gconstpointer data)
{
  self->dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  test_dxf_box (self->dxf, 0, 0, 100, 40);
  for (int i = 0; i < 9; i++)
    test_dxf_line (self->dxf, 95, 4.5 * i, 95, i < 8 ? 4.5 * i + 3 : 40);
}

static void
clean (Sheet *self)
{
  self->document = test_dxf_load (self->dxf);
  self->survey = (SwSurvey){ self->document->bodies->drawing, &self->dxf->options, .arena = sw_arena_new (),
                             .hatching = sw_array_of (SwVec2) };
  sw_clean_strokes (&self->survey);
}

static void
tear_down (Sheet *self, gconstpointer data)
{
  g_array_unref (self->survey.hatching);
  sw_arena_free (self->survey.arena);
  sw_document_unref (self->document);
  test_dxf_free (self->dxf);
}

/* The one mark that passes through the point. */
static const SwMark *
find_mark (const Sheet *self, double x, double y)
{
  const SwMark *found = NULL;

  for (const SwMark *mark = self->survey.marks; mark < self->survey.marks + self->survey.drawing->n_strokes;
       mark++)
    if (!mark->aside && sw_segment_get_distance (&mark->segment, sw_vec2 (x, y)) < 0.01)
      {
        g_assert_null (found);
        found = mark;
      }
  return found;
}

static void
assert_line (const Sheet *self, double x, double y, SwLineStyle style, double length)
{
  const SwMark *mark = find_mark (self, x, y);

  g_assert_nonnull (mark);
  g_assert_cmpint (mark->style, ==, style);
  test_assert_near (sw_segment_get_length (&mark->segment), length);
}

/* A drilled hole: walls of two dashes, one of them backwards, and a point too short for a gap. */
static void
test_short_lines (Sheet *self, gconstpointer data)
{
  static const char *const strokes[] = { "10 0 10 2.4", "14 6 14 3.6", "10 6 14 6",
                                         "10 3.6 10 6", "14 2.4 14 0", "10 6 12 7.2 14 6" };

  for (gsize i = 0; i < G_N_ELEMENTS (strokes); i++)
    test_dxf_path (self->dxf, strokes[i]);
  test_dxf_path (self->dxf, "12 -2 12 9");
  test_dxf_path (self->dxf, "96 0 100 4");
  clean (self);
  assert_line (self, 95, 3.7, SW_LINE_HIDDEN, 40);
  assert_line (self, 10, 3, SW_LINE_HIDDEN, 6);
  assert_line (self, 14, 3, SW_LINE_HIDDEN, 6);
  assert_line (self, 11, 6, SW_LINE_HIDDEN, 4);
  assert_line (self, 11, 6.6, SW_LINE_HIDDEN, hypot (2, 1.2));
  assert_line (self, 12, 3, SW_LINE_CENTRE, 11);
  assert_line (self, 98, 2, SW_LINE_VISIBLE, 4 * G_SQRT2);
  g_assert_true (find_mark (self, 98, 2)->may_be_hidden);
  g_assert_false (find_mark (self, 50, 0)->may_be_hidden);
}

/* The wall and the floor both stop in a gap, short of their corner at (20, 13). */
static void
test_lines_that_end_in_gaps (Sheet *self, gconstpointer data)
{
  for (int i = 0; i < 3; i++)
    test_dxf_line (self->dxf, 20, 4.5 * i, 20, 4.5 * i + 3);
  for (int i = 0; i < 4; i++)
    test_dxf_line (self->dxf, 2.5 + 4.5 * i - (i == 0) * 2.5, 13, 5.5 + 4.5 * i, 13);
  clean (self);
  assert_line (self, 20, 12.5, SW_LINE_HIDDEN, 13);
  assert_line (self, 19.5, 13, SW_LINE_HIDDEN, 20);
}

/* In a thin plate no hidden line is long enough to show the pattern, and its second dash is cut short. */
static void
test_a_pair_alone (Sheet *self, gconstpointer data)
{
  g_string_truncate (self->dxf->entities, 0);
  test_dxf_box (self->dxf, 0, 0, 100, 6);
  test_dxf_line (self->dxf, 20, 0, 20, 3);
  test_dxf_line (self->dxf, 20, 4.5, 20, 6);
  clean (self);
  assert_line (self, 20, 4, SW_LINE_HIDDEN, 6);
}

static void
test_circles (Sheet *self, gconstpointer data)
{
  for (int i = 0; i < 8; i++)
    test_dxf_arc (self->dxf, 20, 20, 6, 45 * i, 45 * i + 30);
  for (int i = 0; i < 2; i++)
    test_dxf_arc (self->dxf, 35, 20, 1.5, 180 * i, 180 * i + 120);
  /* Each dash of this one is two straight lines. */
  for (int i = 0; i < 36; i++)
    if (i % 3 < 2)
      test_dxf_line (self->dxf, 60 + 9 * cos (i * G_PI / 18), 20 + 9 * sin (i * G_PI / 18),
                     60 + 9 * cos ((i + 1) * G_PI / 18), 20 + 9 * sin ((i + 1) * G_PI / 18));
  clean (self);
  assert_line (self, 26, 20, SW_LINE_HIDDEN, 12 * G_PI);
  assert_line (self, 36.5, 20, SW_LINE_HIDDEN, 3 * G_PI);
  assert_line (self, 60, 29, SW_LINE_HIDDEN, 18 * G_PI);
}

static void
test_what_is_not_hidden (Sheet *self, gconstpointer data)
{
  for (int i = 0; i < 5; i++)
    {
      test_dxf_line (self->dxf, -3 + 10 * i + (i % 2) * 4, 20, 9 + 10 * i - (i % 2) * 4, 20);
      test_dxf_box (self->dxf, 10 + 4.5 * i, 30, 13 + 4.5 * i, 38);
    }
  clean (self);
  assert_line (self, 10, 20, SW_LINE_CENTRE, 52);
  assert_line (self, 16, 30, SW_LINE_VISIBLE, 3);
}

static void
test_layer_named_for_axes (Sheet *self, gconstpointer data)
{
  test_dxf_add (self->dxf->entities, "0 LWPOLYLINE|8 AXIS|10 100|20 0|10 190|20 0|10 190|20 40|10 100|20 40|"
                                     "0 LWPOLYLINE|8 Centres|70 1|10 10|20 10|10 80|20 10|10 10|20 30");
  test_dxf_circle (self->dxf, 10, 10, 4);
  test_dxf_circle (self->dxf, 80, 10, 4);
  test_dxf_circle (self->dxf, 10, 30, 4);
  clean (self);
  assert_line (self, 150, 0, SW_LINE_VISIBLE, 90);
  assert_line (self, 50, 10, SW_LINE_CENTRE, 70);
}

/* One line of the hatching starts in the block's corner. */
static void
test_loose_hatching (Sheet *self, gconstpointer data)
{
  for (int i = 0; i < 5; i++)
    test_dxf_line (self->dxf, 4 * i, 0, 4 * i + 40, 40);
  test_dxf_line (self->dxf, 60, 0, 90, 40);
  clean (self);
  g_assert_null (find_mark (self, 20, 20));
  g_assert_null (find_mark (self, 36, 20));
  assert_line (self, 75, 20, SW_LINE_VISIBLE, 50);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/cleaning/short-lines", Sheet, NULL, set_up, test_short_lines, tear_down);
  g_test_add ("/cleaning/lines-that-end-in-gaps", Sheet, NULL, set_up, test_lines_that_end_in_gaps,
              tear_down);
  g_test_add ("/cleaning/a-pair-alone", Sheet, NULL, set_up, test_a_pair_alone, tear_down);
  g_test_add ("/cleaning/circles", Sheet, NULL, set_up, test_circles, tear_down);
  g_test_add ("/cleaning/what-is-not-hidden", Sheet, NULL, set_up, test_what_is_not_hidden, tear_down);
  g_test_add ("/cleaning/layer-named-for-axes", Sheet, NULL, set_up, test_layer_named_for_axes, tear_down);
  g_test_add ("/cleaning/loose-hatching", Sheet, NULL, set_up, test_loose_hatching, tear_down);
  return g_test_run ();
}
