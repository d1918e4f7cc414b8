#include "find/views/sw-sections.h"

#include "geometry/sw-cells.h"

/* The letter of a cutting plane stands within this many of its own heights of the line's end. */
#define LETTER_REACH 6.0
#define WINDOW_MARGIN 1.0

static void
add_loop (GArray *loops, const SwOutline *loop)
{
  g_array_append_vals (loops, loop->segments, loop->n_segments);
}

static void
add_hatch_entities (SwSurvey *survey, const SwFigure *figure, GArray *loops)
{
  const SwDrawing *drawing = survey->drawing;

  for (const SwHatch *hatch = drawing->hatches;
       hatch < drawing->hatches + drawing->n_hatches && sw_survey_spend (survey, 1); hatch++)
    for (guint32 i = 0; i < hatch->n_loops && !hatch->filled && hatch->role == SW_STROKE_GEOMETRY; i++)
      {
        SwBox box = sw_outline_get_flat_box (&hatch->loops[i]);

        if (sw_box_holds_box (&figure->box, &box, SW_TOLERANCE_SHEET_BRIDGE))
          add_loop (loops, &hatch->loops[i]);
      }
}

static SwCells
find_cells (SwSurvey *survey, const SwFigure *figure)
{
  g_autoptr (GArray) segments = sw_array_of (SwSegment);

  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      const SwMark *mark = &survey->marks[g_array_index (figure->marks, guint32, i)];

      if (mark->style == SW_LINE_VISIBLE)
        g_array_append_val (segments, mark->segment);
    }
  return sw_cells_new ((const SwSegment *) (gconstpointer) segments->data, segments->len, survey->arena);
}

/* A hatch line crosses the line of a thread, so it is looked at near its ends too. */
static void
mark_hatched_cells (SwSurvey *survey, const SwCells *cells, const SwSegment *line, guint8 *hatched)
{
  double inset = MIN (0.25, SW_TOLERANCE_SHEET_BRIDGE / 2 / sw_segment_get_length (line));

  for (int k = -1; k <= 1 && sw_survey_spend (survey, cells->n_rims); k++)
    {
      const SwRim *cell = sw_cells_find (cells, sw_segment_get_point (line, 0.5 + k * (0.5 - inset)));

      if (cell != NULL)
        hatched[cell - cells->rims] = TRUE;
    }
}

static void
add_hatched_cells (SwSurvey *survey, const SwFigure *figure, GArray *loops)
{
  SwCells cells = find_cells (survey, figure);
  g_autofree guint8 *hatched = g_new0 (guint8, cells.n_rims + 1);

  for (guint32 i = 0; i < survey->drawing->n_strokes && sw_survey_spend (survey, 1); i++)
    if ((survey->marks[i].hatching || survey->drawing->strokes[i].role == SW_STROKE_HATCH)
        && sw_box_holds_box (&figure->box, &survey->marks[i].box, SW_TOLERANCE_SHEET_BRIDGE))
      mark_hatched_cells (survey, &cells, &survey->marks[i].segment, hatched);

  /* The rim round an island runs clockwise, and so has the cell that it lies in on its left. */
  for (const SwRim *rim = cells.rims; rim < cells.rims + cells.n_rims; rim++)
    {
      const SwRim *cell =
          rim->area > 0
              ? rim
              : sw_cells_find (&cells, sw_ring_get_inner_point (&(SwRing){ .outline = rim->outline }));

      if (cell != NULL && hatched[cell - cells.rims])
        add_loop (loops, &rim->outline);
    }
}

SwOutline
sw_find_hatched_loops (SwSurvey *survey, const SwFigure *figure)
{
  g_autoptr (GArray) loops = sw_array_of (SwSegment);

  add_hatch_entities (survey, figure, loops);
  if (loops->len == 0)
    add_hatched_cells (survey, figure, loops);
  return (SwOutline){ sw_arena_copy_array (survey->arena, loops), loops->len };
}

SwOutline
sw_find_section_window (SwSurvey *survey, const SwFigure *figure, const SwOutline *hatched)
{
  SwBox cut = sw_outline_get_flat_box (hatched), half = sw_box_shrink (&figure->box, -WINDOW_MARGIN);
  SwVec3 middle = sw_box_get_centre (&figure->box);

  for (int axis = 0; axis < 2; axis++)
    for (int side = 0; side < 2; side++)
      {
        SwBox window = half;
        SwVec3 *corner = side == 0 ? &window.min : &window.max;

        *(axis == 0 ? &corner->y : &corner->x) = sw_vec3_get (middle, !axis);
        if (sw_box_holds_box (&window, &cut, SW_TOLERANCE_SHEET_GAP)
            && sw_figure_is_symmetric (figure, survey, axis))
          return sw_box_get_outline (&window, survey->arena);
      }
  return (SwOutline){ 0 };
}

static gboolean
is_letter (const SwText *text)
{
  return g_ascii_isupper (text->text[0]) && (text->text[1] == '\0' || text->text[1] == '\'');
}

/* How far the letter is from the nearest line along @axis that ends beyond the figure and points at it. Sets
 * @place to where that line lies. */
static double
find_lettered_line (SwSurvey *survey, const SwBox *figure, const SwText *letter, int axis, SwVec2 *place)
{
  SwBox text = sw_text_get_box (letter);
  SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&text));
  double least = INFINITY;

  for (guint32 i = 0; i < survey->drawing->n_strokes && sw_survey_spend (survey, 1); i++)
    {
      const SwSegment *line = &survey->marks[i].segment;
      double across = sw_vec2_get (line->start, !axis);
      double distance = MIN (sw_vec2_distance (line->start, middle), sw_vec2_distance (line->end, middle));

      if (distance < MIN (least, LETTER_REACH * letter->height) && sw_segment_get_axis (line) == axis
          && sw_segment_get_length (line) > letter->height / 2
          && across > sw_vec3_get (figure->min, !axis) + SW_TOLERANCE_SHEET_BRIDGE
          && across < sw_vec3_get (figure->max, !axis) - SW_TOLERANCE_SHEET_BRIDGE
          && !sw_box_holds_box (figure, &survey->marks[i].box, SW_TOLERANCE_SHEET_GAP))
        {
          least = distance;
          *place = line->start;
        }
    }
  return least;
}

/* The line of a cutting plane has the same letter at both ends. */
static gboolean
find_cutting_line (SwSurvey *survey, const SwBox *figure, int axis, SwVec2 *place)
{
  const SwDrawing *drawing = survey->drawing;
  double seen['Z' - 'A' + 1];

  for (gsize i = 0; i < G_N_ELEMENTS (seen); i++)
    seen[i] = NAN;
  for (const SwText *text = drawing->texts; text < drawing->texts + drawing->n_texts; text++)
    if (is_letter (text)
        && sw_box_holds (figure, sw_vec3 (text->position.x, text->position.y, 0),
                         2 * LETTER_REACH * text->height)
        && isfinite (find_lettered_line (survey, figure, text, axis, place)))
      {
        if (sw_near (seen[text->text[0] - 'A'], sw_vec2_get (*place, !axis)))
          return TRUE;
        seen[text->text[0] - 'A'] = sw_vec2_get (*place, !axis);
      }
  return FALSE;
}

SwVec3
sw_find_cutting_plane (SwSurvey *survey, const SwLayout *layout, const SwFrame *frames, guint32 index)
{
  SwBox stock = sw_layout_get_stock (layout);

  for (guint32 i = 0; i < layout->n_views; i++)
    {
      SwVec2 place = { 0 };

      if (sw_vec3_is_square (frames[i].z, frames[index].z)
          && find_cutting_line (survey, &layout->views[i].figure->box,
                                sw_vec3_is_parallel (frames[i].x, frames[index].z), &place))
        return sw_frame_lift (&frames[i], place, 0);
    }
  return sw_box_get_centre (&stock);
}
