/* Half sections of bodies that are given by their corners, as distances along the axis and radii. */
#include "draw/sw-half-section.h"

typedef struct
{
  SwSegment segments[512];
  SwPiece body;
  SwPart part;
} Turned;

typedef struct
{
  const SwVec2 *corners;
  guint32 count;
  const char *figures; /* all that the section must say, in any order */
} Shape;

#define SHAPE(corners, figures) (&(const Shape){ corners, G_N_ELEMENTS (corners), figures })

static const SwVec2 bush[] = { { 0, 8 },   { 0, 14 },  { 1, 15 },  { 20, 15 }, { 20, 13 },
                               { 23, 13 }, { 23, 15 }, { 40, 15 }, { 40, 25 }, { 48, 25 },
                               { 48, 11 }, { 36, 11 }, { 36, 8 } };
static const SwVec2 spindle[] = { { 0, 0 },    { 0, 3 },     { 8, 3 },     { 8, 4 },     { 10, 4 },
                                  { 10, 3.6 }, { 11, 3.6 },  { 11, 4 },    { 300, 4 },   { 300, 5 },
                                  { 302, 5 },  { 302, 4.5 }, { 560, 4.5 }, { 600, 2.5 }, { 600, 0 } };
static const SwVec2 disc[] = { { 0, 10 },   { 0, 40 },   { 1, 40 },    { 1, 42 },  { 0, 42 },
                               { 0, 98 },   { 0.5, 98 }, { 0.5, 100 }, { 3, 100 }, { 3, 60 },
                               { 2.2, 60 }, { 2.2, 15 }, { 4, 15 },    { 4, 10 } };

static const Shape *const shapes[] = {
  SHAPE (bush, "0 20 23 36 40 48 Ø16 Ø22 Ø26 Ø30 Ø30 Ø50 1×45°"),
  SHAPE (spindle, "0 8 10 11 300 302 560 600 Ø5 Ø6 Ø7.2 Ø8 Ø8 Ø9 Ø10"),
  SHAPE (disc, "0 0.5 1 2.2 3 4 Ø20 Ø30 Ø80 Ø84 Ø120 Ø196 Ø200"),
};

/* Its axis runs down from (50, 50, 0). */
static Turned *
make_turned (const SwVec2 *corners, guint32 count)
{
  Turned *self = g_new0 (Turned, 1);

  for (guint32 i = 0; i < count; i++)
    self->segments[i] = sw_segment_line (sw_vec2 (corners[i].y, corners[i].x),
                                         sw_vec2 (corners[(i + 1) % count].y, corners[(i + 1) % count].x));
  self->body = (SwPiece){ sw_frame_new (sw_vec3 (50, 50, 0), sw_vec3 (0, 0, -1), sw_vec3_axis (0)),
                          { self->segments, count },
                          .turned = TRUE };
  self->part.turning = &self->body;
  return self;
}

static int
compare_words (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static char *
sort_words (const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);

  qsort (words, g_strv_length (words), sizeof *words, compare_words);
  return g_strjoinv (" ", words);
}

static void
assert_figures (const SwSketch *sketch, const char *figures)
{
  const SwDrawing *drawing = sw_sketch_get_drawing (sketch);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *found = NULL, *wanted = sort_words (figures);

  for (guint32 i = 0; i < drawing->n_texts; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? " " : "", drawing->texts[i].text);
  found = sort_words (text->str);
  g_assert_cmpstr (found, ==, wanted);
}

/* No figure meets another, or any line but the centre line. */
static void
assert_legible (const SwSketch *sketch)
{
  const SwDrawing *drawing = sw_sketch_get_drawing (sketch);
  SwBox whole = sw_sketch_get_box (sketch);

  for (guint32 i = 0; i < drawing->n_texts; i++)
    {
      SwBox box = sw_text_get_box (&drawing->texts[i]);

      for (guint32 k = 0; k < i; k++)
        {
          SwBox other = sw_text_get_box (&drawing->texts[k]);

          g_assert_false (sw_box_meets (&box, &other, 0));
        }
      for (const SwStroke *stroke = drawing->strokes; stroke < drawing->strokes + drawing->n_strokes;
           stroke++)
        for (int step = 0; step <= 100 && stroke->style != SW_LINE_CENTRE; step++)
          {
            SwVec2 point = sw_segment_get_point (&stroke->segment, step / 100.0);

            g_assert_false (sw_box_holds (&box, sw_vec3 (point.x, point.y, 0), 0));
          }
    }
  /* Across a page of 180 mm, a capital is at least 1.5 mm high. */
  g_assert_cmpfloat (sw_sketch_get_text_height (sketch) * 180 / sw_box_get_size (&whole).x, >=, 1.5);
}

static void
test_every_size_is_given_and_legible (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      g_autofree Turned *turned = make_turned (shapes[i]->corners, shapes[i]->count);
      g_autoptr (SwSketch) sketch = sw_half_section_new (&turned->part, sw_vec3 (0, 0, -1), SW_UNITS_MM);

      assert_figures (sketch, shapes[i]->figures);
      assert_legible (sketch);
    }
}

static void
test_lengths_run_from_the_free_end (void)
{
  g_autofree Turned *turned = make_turned (bush, G_N_ELEMENTS (bush));
  g_autoptr (SwSketch) reversed = sw_half_section_new (&turned->part, sw_vec3 (0, 0, 1), SW_UNITS_MM);
  const SwOutline *hatched = sw_sketch_get_drawing (reversed)->hatches[0].loops;

  assert_figures (reversed, "0 8 12 25 28 48 Ø16 Ø22 Ø26 Ø30 Ø30 Ø50 1×45°");
  /* The flange is now on the right, and only metal above the axis is hatched. */
  g_assert_true (sw_outline_contains (hatched, sw_vec2 (-4, 20)));
  g_assert_false (sw_outline_contains (hatched, sw_vec2 (-44, 20)));
  g_assert_false (sw_outline_contains (hatched, sw_vec2 (-4, -20)));
  g_assert_false (sw_outline_contains (hatched, sw_vec2 (-4, 10)));
}

static void
test_inches (void)
{
  static const SwVec2 pin[] = { { 0, 0 }, { 0, 6.35 }, { 38.1, 6.35 }, { 38.1, 0 } };
  g_autofree Turned *turned = make_turned (pin, G_N_ELEMENTS (pin));
  g_autoptr (SwSketch) sketch = sw_half_section_new (&turned->part, sw_vec3 (0, 0, 0), SW_UNITS_INCH);

  assert_figures (sketch, "0 1.5 Ø0.5");
}

static void
test_a_hundred_fins_stay_legible (void)
{
  SwVec2 corners[400] = { { 0, 0 }, [399] = { 199, 0 } };
  g_autofree Turned *turned = NULL;
  g_autoptr (SwSketch) sketch = NULL;

  for (int i = 0; i < 398; i++)
    corners[i + 1] = sw_vec2 ((i + 1) >> 1, i % 4 < 2 ? 20 : 12);
  turned = make_turned (corners, G_N_ELEMENTS (corners));
  sketch = sw_half_section_new (&turned->part, sw_vec3 (0, 0, 0), SW_UNITS_MM);
  assert_legible (sketch);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/half-section/every-size-is-given-and-legible", test_every_size_is_given_and_legible);
  g_test_add_func ("/half-section/lengths-run-from-the-free-end", test_lengths_run_from_the_free_end);
  g_test_add_func ("/half-section/inches", test_inches);
  g_test_add_func ("/half-section/a-hundred-fins-stay-legible", test_a_hundred_fins_stay_legible);
  return g_test_run ();
}
