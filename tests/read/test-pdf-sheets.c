/* Sheets as CAD systems and print drivers paint them, read back as lines, dimensions and true sizes. */
#include "base/sw-number.h"
#include "support/test-pdf.h"

#include <string.h>

#define P sw_vec2
#define DOT_600 (25.4 / 600)
#define HEAD 3.0
#define N_SHEETS 40

typedef enum
{
  FILLED,
  OPEN,
  DOTS,
  TICKS,
} Ending;

/* Paints a part's coordinates at @scale about @origin, in single chords that are rounded to @grain. */
typedef struct
{
  GString *text;
  SwVec2 origin;
  double scale, grain;
  Ending ending;
  gboolean one_pen, no_text;
} Plotter;

static SwVec2
on_paper (const Plotter *self, SwVec2 point)
{
  return sw_vec2_step (self->origin, point, self->scale);
}

static void
put (Plotter *self, SwVec2 point, const char *word)
{
  g_string_append_printf (self->text, "%s %s %s ",
                          sw_number_format (self->grain * round (point.x / self->grain), 6).text,
                          sw_number_format (self->grain * round (point.y / self->grain), 6).text, word);
}

static void
take_pen (Plotter *self, const char *width)
{
  g_string_append_printf (self->text, "%s w\n", self->one_pen ? "0.25" : width);
}

static void
stroke (Plotter *self, SwVec2 from, SwVec2 to)
{
  put (self, from, "m");
  put (self, to, "l S\n");
}

static void
plot_piece (Plotter *self, const SwSegment *segment, double from, double to)
{
  int count =
      sw_segment_is_arc (segment)
          ? (int) ceil (fabs (segment->sweep) * (to - from) * sqrt (segment->radius * self->scale / 0.15))
          : 1;

  for (int i = 0; i < count; i++)
    stroke (self, on_paper (self, sw_segment_get_point (segment, from + (to - from) * i / count)),
            on_paper (self, sw_segment_get_point (segment, from + (to - from) * (i + 1) / count)));
}

static void
plot (Plotter *self, SwSegment segment)
{
  take_pen (self, "0.5");
  plot_piece (self, &segment, 0, 1);
}

/* A whole number of periods, with half a dash at either end. */
static void
plot_hidden (Plotter *self, SwSegment segment)
{
  int count = (int) ceil (sw_segment_get_length (&segment) * self->scale / 5);

  take_pen (self, "0.25");
  for (int i = 0; i <= count; i++)
    plot_piece (self, &segment, MAX (i - 1 / 3.0, 0) / count, MIN (i + 1 / 3.0, count) / count);
}

static void
plot_box (Plotter *self, SwVec2 low, SwVec2 high)
{
  SwVec2 corners[] = { low, { high.x, low.y }, high, { low.x, high.y }, low };

  for (int i = 0; i < 4; i++)
    plot (self, sw_segment_line (corners[i], corners[i + 1]));
}

static void
write_text (Plotter *self, SwVec2 centre, const char *text)
{
  if (self->no_text)
    return;
  g_string_append (self->text, "BT /F 4 Tf ");
  put (self, P (centre.x - 1.1 * strlen (text), centre.y - 1.4), "Td");
  g_string_append_printf (self->text, "(%s) Tj ET\n", text);
}

static void
end_line (Plotter *self, SwVec2 tip, SwVec2 along, Ending ending)
{
  SwVec2 back = sw_vec2_step (tip, along, -HEAD), side = sw_vec2_left (along),
         slant = sw_vec2_add (along, side);

  if (ending == TICKS)
    stroke (self, sw_vec2_sub (tip, slant), sw_vec2_add (tip, slant));
  for (int i = 0; i <= 12 && ending == DOTS; i++)
    put (self, sw_vec2_add (tip, sw_vec2_polar (0.6, i * SW_TURN / 12)),
         i == 0   ? "m"
         : i < 12 ? "l"
                  : "l f\n");
  if (ending == FILLED || ending == OPEN)
    {
      put (self, sw_vec2_step (back, side, 0.5), "m");
      put (self, tip, "l");
      put (self, sw_vec2_step (back, side, -0.5), ending == OPEN ? "l S\n" : "l f\n");
    }
}

/* Its line lies @offset millimetres of paper to the left of the two points. */
static void
plot_dimension (Plotter *self, SwVec2 from, SwVec2 to, double offset, const char *figure)
{
  SwVec2 along = sw_vec2_unit (sw_vec2_sub (to, from)),
         out = sw_vec2_scale (sw_vec2_left (along), copysign (1, offset));
  SwVec2 points[] = { on_paper (self, from), on_paper (self, to) }, tips[2];

  take_pen (self, "0.18");
  for (int i = 0; i < 2; i++)
    {
      tips[i] = sw_vec2_step (points[i], out, fabs (offset));
      stroke (self, sw_vec2_step (points[i], out, 1), sw_vec2_step (tips[i], out, 2));
      end_line (self, tips[i], sw_vec2_scale (along, i == 0 ? -1 : 1), self->ending);
    }
  stroke (self, tips[0], tips[1]);
  write_text (
      self,
      sw_vec2_step (sw_vec2_lerp (tips[0], tips[1], 0.5), out, 2.5 + 1.1 * strlen (figure) * fabs (out.x)),
      figure);
}

static void
plot_leader (Plotter *self, SwVec2 point, double angle, const char *text)
{
  SwVec2 tip = on_paper (self, point), elbow = sw_vec2_add (tip, sw_vec2_polar (25, angle));

  take_pen (self, "0.18");
  end_line (self, tip, sw_vec2_polar (-1, angle), FILLED);
  stroke (self, tip, elbow);
  stroke (self, elbow, P (elbow.x + 4, elbow.y));
  write_text (self, P (elbow.x + 5.5 + 1.1 * strlen (text), elbow.y), text);
}

static SwDocument *
finish (Plotter *self)
{
  g_autofree char *content = g_string_free (self->text, FALSE);

  return test_pdf_read (&(TestPdf){ content });
}

static const SwDimension *
find_dimension (const SwDrawing *drawing, const char *text)
{
  for (guint32 i = 0; i < drawing->n_dimensions; i++)
    if (strcmp (drawing->dimensions[i].text, text) == 0)
      return &drawing->dimensions[i];
  g_error ("No dimension “%s”", text);
}

static guint32
count_role (const SwDrawing *drawing, SwStrokeRole role)
{
  guint32 count = 0;

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    count += drawing->strokes[i].role == role;
  return count;
}

/* A plate with a rounded corner, a hole and a hidden counterbore, and its view from the side. */
static void
plot_plate (Plotter *self, SwVec2 size, SwVec2 hole)
{
  double side = size.x + 30;

  plot (self, sw_segment_line (P (0, size.y), P (0, 0)));
  plot (self, sw_segment_line (P (0, 0), P (size.x, 0)));
  plot (self, sw_segment_line (P (size.x, 0), P (size.x, size.y - 5)));
  plot (self, sw_segment_arc (P (size.x - 5, size.y - 5), 5, 0, G_PI / 2));
  plot (self, sw_segment_line (P (size.x - 5, size.y), P (0, size.y)));
  plot (self, sw_segment_arc (hole, 3.3, 0, SW_TURN));
  plot_hidden (self, sw_segment_arc (hole, 5.5, 1, SW_TURN));
  plot_box (self, P (side, 0), P (side + 12, size.y));
  for (int sign = -1; sign <= 1; sign += 2)
    {
      plot_hidden (self, sw_segment_line (P (side, hole.y + sign * 3.3), P (side + 6, hole.y + sign * 3.3)));
      plot_hidden (self,
                   sw_segment_line (P (side + 12, hole.y + sign * 5.5), P (side + 6, hole.y + sign * 5.5)));
    }
  plot_hidden (self, sw_segment_line (P (side + 6, hole.y - 5.5), P (side + 6, hole.y + 5.5)));

  plot_dimension (self, P (0, 0), P (size.x, 0), -10, sw_number_format (size.x, 2).text);
  plot_dimension (self, P (0, 0), P (0, size.y), 10, sw_number_format (size.y, 2).text);
  plot_dimension (self, P (side, 0), P (side + 12, 0), -10, "12");
  plot_leader (self, sw_vec2_add (P (size.x - 5, size.y - 5), sw_vec2_polar (5, 1)), 1, "R5");
  plot_leader (self, hole, 1.4, "DRILL \\3306.6");
}

static void
check_plate (const SwDrawing *drawing, const Plotter *plotter, SwVec2 size, SwVec2 hole)
{
  const double paper = 2 * plotter->grain + 0.01, exact = 2e-3;
  Plotter read = { .scale = 1 / find_dimension (drawing, "12")->factor };
  const SwSegment *bottom =
      &test_find_line (drawing, on_paper (plotter, P (0, 0)), on_paper (plotter, P (size.x, 0)), 2 * paper)
           ->segment;
  const SwStroke *bore = test_find_round (drawing, on_paper (plotter, hole), 3.3 * plotter->scale, paper);
  const SwStroke *counterbore = test_find_round (drawing, bore->segment.centre, 5.5 * plotter->scale, paper);
  const SwStroke *wall = test_find_line (drawing, on_paper (plotter, P (size.x + 30, hole.y + 3.3)),
                                         on_paper (plotter, P (size.x + 36, hole.y + 3.3)), 2 * paper);

  g_assert_cmpfloat_with_epsilon (read.scale, plotter->scale, paper / size.x);
  g_assert_cmpuint (count_role (drawing, SW_STROKE_GEOMETRY), ==, 16);
  g_assert_cmpint (find_dimension (drawing, "R5")->kind, ==, SW_DIMENSION_RADIUS);
  g_assert_cmpuint (drawing->n_leaders, ==, 1);
  g_assert_cmpstr (drawing->leaders[0].text, ==, "DRILL Ø6.6");
  g_assert_true (sw_vec2_is_near (drawing->leaders[0].tip, bore->segment.centre, exact));

  /* What the figures give is exact, and so is what touches, is concentric or is in line. */
  read.origin = bottom->start;
  test_find_line (drawing, on_paper (&read, P (0, 0)), on_paper (&read, P (0, size.y)), exact);
  test_find_line (drawing, on_paper (&read, P (size.x, 0)), on_paper (&read, P (size.x, size.y - 5)), exact);
  test_find_round (drawing, on_paper (&read, P (size.x - 5, size.y - 5)), 5 * read.scale, exact);
  g_assert_cmpfloat_with_epsilon (bore->segment.radius, 3.3 * read.scale, exact);
  g_assert_true (sw_vec2_is_near (counterbore->segment.centre, bore->segment.centre, exact));
  g_assert_cmpfloat_with_epsilon (wall->segment.start.y, bore->segment.centre.y + bore->segment.radius,
                                  exact);
  g_assert_cmpfloat (counterbore->segment.sweep, ==, SW_TURN);
  g_assert_cmpint (counterbore->style, ==, SW_LINE_HIDDEN);
  g_assert_cmpint (wall->style, ==, SW_LINE_HIDDEN);
}

static void
test_plates_of_any_size (void)
{
  static const double scales[] = { 1, 2, 1.5, 1.372 },
                      grains[] = { DOT_600, 25.4 / 720, 25.4 / 400, 1e-4, DOT_600 * 0.707 };
  g_autoptr (GRand) dice = g_rand_new_with_seed (15);

  for (guint i = 0; i < N_SHEETS; i++)
    {
      SwVec2 size = { g_rand_int_range (dice, 4000, 6500) / 100.0,
                      g_rand_int_range (dice, 3000, 5000) / 100.0 };
      SwVec2 hole = { g_rand_double_range (dice, 10, 20), g_rand_double_range (dice, 10, 20) };
      Plotter plotter = {
        g_string_new (NULL), { g_rand_double_range (dice, 40, 50), g_rand_double_range (dice, 40, 50) },
        scales[i % 4],       grains[i % 5],
        i / 4 % 4,           .one_pen = i % 3 == 0
      };

      g_test_message ("Sheet %u", i);
      plot_plate (&plotter, size, hole);

      g_autoptr (SwDocument) document = finish (&plotter);

      check_plate (document->bodies[0].drawing, &plotter, size, hole);
    }
}

static void
test_inches (void)
{
  Plotter plotter = { g_string_new (NULL), { 50, 50 }, 2 * 25.4, DOT_600 };

  plot_box (&plotter, P (0, 0), P (2.5, 0.75));
  plot_dimension (&plotter, P (0, 0), P (2.5, 0), -10, "2.500");
  plot_dimension (&plotter, P (0, 0), P (0, 0.75), 10, ".750");

  g_autoptr (SwDocument) document = finish (&plotter);

  g_assert_cmpfloat (document->unit, ==, 25.4);
  g_assert_cmpfloat_with_epsilon (find_dimension (document->bodies[0].drawing, ".750")->factor, 0.5, 1e-9);
}

/* A figure that was typed over, or spans a break, moves no line. */
static void
test_scales_view_by_view (void)
{
  Plotter plotter = { g_string_new (NULL), { 40, 50 }, 1, DOT_600 };

  plot_box (&plotter, P (0, 0), P (80, 40));
  plot_box (&plotter, P (0, 70), P (80, 95));
  plot_dimension (&plotter, P (0, 0), P (80, 0), -10, "80");
  plot_dimension (&plotter, P (0, 0), P (0, 40), 10, "40");
  plot_dimension (&plotter, P (0, 70), P (0, 95), 10, "25");
  plot_dimension (&plotter, P (0, 95), P (80, 95), 10, "500");
  plotter.origin = P (180, 53);
  plotter.scale = 5;
  plot_box (&plotter, P (0, 0), P (9, 6));
  plot_dimension (&plotter, P (0, 0), P (9, 0), -10, "9");
  plot_dimension (&plotter, P (0, 0), P (0, 6), 10, "6");

  g_autoptr (SwDocument) document = finish (&plotter);
  const SwDrawing *drawing = document->bodies[0].drawing;

  g_assert_cmpfloat (find_dimension (drawing, "40")->factor, ==, 1);
  g_assert_cmpfloat (find_dimension (drawing, "9")->factor, ==, 0.2);
  g_assert_cmpfloat_with_epsilon (find_dimension (drawing, "500")->drawn, 80, 2 * DOT_600);
  g_assert_true (sw_vec2_is_near (find_dimension (drawing, "500")->points[0], P (40, 145), 2 * DOT_600));
}

static void
test_ordinates (void)
{
  static const double places[] = { 0, 12.5, 47 };
  Plotter plotter = { g_string_new (NULL), { 50, 50 }, 2, DOT_600 };

  plot_box (&plotter, P (0, 0), P (47, 20));
  plot (&plotter, sw_segment_arc (P (12.5, 10), 3, 0, SW_TURN));
  take_pen (&plotter, "0.18");
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      stroke (&plotter, on_paper (&plotter, P (places[i], i == 1 ? 10 : 20.5)),
              on_paper (&plotter, P (places[i], 26)));
      write_text (&plotter, on_paper (&plotter, P (places[i], 27.5)), sw_number_format (places[i], 1).text);
    }

  g_autoptr (SwDocument) document = finish (&plotter);
  const SwDimension *ordinate = find_dimension (document->bodies[0].drawing, "12.5");

  g_assert_cmpfloat (ordinate->factor, ==, 0.5);
  g_assert_cmpfloat_with_epsilon (ordinate->points[1].x - ordinate->points[0].x, 25, 1e-6);
  g_assert_cmpuint (count_role (document->bodies[0].drawing, SW_STROKE_GEOMETRY), ==, 5);
}

static void
test_draughting_is_no_part (void)
{
  Plotter plotter = { g_string_new (NULL), { 0, 0 }, 1, 1e-4 };

  plot_box (&plotter, P (10, 10), P (287, 200));
  plot_box (&plotter, P (200, 10), P (287, 40));
  plot (&plotter, sw_segment_line (P (250, 10), P (250, 40)));
  plot (&plotter, sw_segment_arc (P (270, 25), 6, 0, SW_TURN));
  write_text (&plotter, P (225, 25), "BRACKET");
  plot_box (&plotter, P (50, 80), P (110, 120));
  plot (&plotter, sw_segment_arc (P (80, 100), 5, 0, SW_TURN));
  plot_box (&plotter, P (150, 80), P (160, 120));
  plot_dimension (&plotter, P (50, 80), P (110, 80), -10, "60");
  plot_piece (&plotter, (SwSegment[]){ sw_segment_arc (P (80, 100), 6, 0.2, 1.5 * G_PI) }, 0, 1);
  stroke (&plotter, P (72, 100), P (88, 100));
  for (int i = 0; i < 8; i++)
    stroke (&plotter, P (150, 82 + 3 * i), P (160, 92 + 3 * i));

  g_autoptr (SwDocument) document = finish (&plotter);
  const SwDrawing *drawing = document->bodies[0].drawing;

  g_assert_cmpuint (count_role (drawing, SW_STROKE_HATCH), ==, 8);
  g_assert_cmpuint (count_role (drawing, SW_STROKE_GEOMETRY), ==, 11);
  g_assert_cmpint (test_find_line (drawing, P (72, 100), P (88, 100), 0.01)->style, ==, SW_LINE_CENTRE);
  g_assert_cmpint (test_find_round (drawing, P (80, 100), 6, 0.01)->role, ==, SW_STROKE_GEOMETRY);
}

static void
test_polygons_and_teeth_stay (void)
{
  Plotter plotter = { g_string_new (NULL), { 50, 50 }, 1, DOT_600 };

  for (int i = 0; i < 8; i++)
    plot (&plotter,
          sw_segment_line (sw_vec2_polar (4, i * SW_TURN / 8), sw_vec2_polar (4, (i + 1) * SW_TURN / 8)));
  for (int i = 0; i < 5; i++)
    plot (&plotter, sw_segment_line (P (20 + 5 * i, 10), P (23 + 5 * i, 10)));
  for (int i = 0; i < 10; i++)
    plot (&plotter,
          sw_segment_line (P (20 + 5 * (i >> 1) + 3 * (i % 2), 10), P (20 + 5 * (i >> 1) + 3 * (i % 2), 0)));

  g_autoptr (SwDocument) document = finish (&plotter);
  const SwDrawing *drawing = document->bodies[0].drawing;

  g_assert_cmpuint (drawing->n_strokes, ==, 23);
  for (guint32 i = 0; i < drawing->n_strokes; i++)
    g_assert_true (drawing->strokes[i].style == SW_LINE_VISIBLE
                   && !sw_segment_is_arc (&drawing->strokes[i].segment));
}

/* No edge of a thin plate is long enough for more than two half dashes. */
static void
test_short_hidden_lines (void)
{
  Plotter plotter = { g_string_new (NULL), { 50, 50 }, 1, DOT_600 };

  plot_box (&plotter, P (0, 0), P (4, 60));
  plot_dimension (&plotter, P (0, 0), P (0, 60), 10, "60");
  for (int i = 1; i <= 4; i++)
    plot_hidden (&plotter, sw_segment_line (P (0, 12 * i), P (4, 12 * i)));

  g_autoptr (SwDocument) document = finish (&plotter);

  g_assert_cmpint (test_find_line (document->bodies[0].drawing, P (50, 74), P (54, 74), 0.1)->style, ==,
                   SW_LINE_HIDDEN);
}

/* A dot that is filled as a fan of triangles is no bunch of arrowheads. */
static void
test_dots_of_triangles (void)
{
  Plotter plotter = { g_string_new (NULL), { 50, 50 }, 1, 25.4 / 400, DOTS };

  plot_box (&plotter, P (0, 0), P (60, 20));
  plot_dimension (&plotter, P (0, 0), P (60, 0), -10, "60");
  for (int i = 1; i < 7; i++)
    for (int k = 0; k < 3; k++)
      put (&plotter, sw_vec2_add (P (50, 40), sw_vec2_polar (0.65, (k == 0 ? 0 : i + k - 1) * SW_TURN / 8)),
           k == 0   ? "m"
           : k == 1 ? "l"
                    : "l b\n");

  g_autoptr (SwDocument) document = finish (&plotter);

  g_assert_cmpuint (document->bodies[0].drawing->n_leaders, ==, 0);
  g_assert_cmpuint (document->bodies[0].drawing->n_strokes, ==, 7);
  g_assert_cmpfloat (find_dimension (document->bodies[0].drawing, "60")->factor, ==, 1);
}

static void
test_cells_stay_apart (void)
{
  Plotter plotter = { g_string_new (NULL), { 0, 0 }, 1, 1e-4 };

  plot_box (&plotter, P (20, 20), P (40, 30));
  plot (&plotter, sw_segment_line (P (20, 25), P (40, 25)));
  write_text (&plotter, P (30, 27.5), "A1");
  write_text (&plotter, P (30, 22.5), "A2");

  g_autoptr (SwDocument) document = finish (&plotter);

  test_find_text (document->bodies[0].drawing, "A1");
  test_find_text (document->bodies[0].drawing, "A2");
}

static void
test_text_as_outlines (void)
{
  Plotter plotter = { g_string_new (NULL), { 50, 50 }, 2, DOT_600, .no_text = TRUE };

  plot_plate (&plotter, P (50, 40), P (15, 15));

  g_autoptr (SwDocument) document = finish (&plotter);

  g_assert_true (test_has_warning (document, "drawn as outlines"));
  g_assert_cmpuint (count_role (document->bodies[0].drawing, SW_STROKE_GEOMETRY), ==, 16);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/pdf/inches", test_inches);
  g_test_add_func ("/pdf/scales-view-by-view", test_scales_view_by_view);
  g_test_add_func ("/pdf/ordinates", test_ordinates);
  g_test_add_func ("/pdf/draughting-is-no-part", test_draughting_is_no_part);
  g_test_add_func ("/pdf/polygons-and-teeth-stay", test_polygons_and_teeth_stay);
  g_test_add_func ("/pdf/short-hidden-lines", test_short_hidden_lines);
  g_test_add_func ("/pdf/dots-of-triangles", test_dots_of_triangles);
  g_test_add_func ("/pdf/cells-stay-apart", test_cells_stay_apart);
  g_test_add_func ("/pdf/text-as-outlines", test_text_as_outlines);
  g_test_add_func ("/pdf/plates-of-any-size", test_plates_of_any_size);
  return g_test_run ();
}
