#include "find/views/sw-sections.h"

#include "find/views/sw-chains.h"
#include "geometry/sw-cells.h"

#define WINDOW_MARGIN 1.0
#define MOST_PLANES 64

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

static SwOutline
find_hatched_loops (SwSurvey *survey, const SwFigure *figure)
{
  g_autoptr (GArray) loops = sw_array_of (SwSegment);

  add_hatch_entities (survey, figure, loops);
  if (loops->len == 0)
    add_hatched_cells (survey, figure, loops);
  return (SwOutline){ sw_arena_copy_array (survey->arena, loops), loops->len };
}

/* The half of a symmetric figure to which the hatching keeps; else without segments. */
static SwOutline
find_half_window (SwSurvey *survey, const SwFigure *figure, const SwOutline *hatched)
{
  SwBox cut = sw_outline_get_flat_box (hatched);
  SwVec3 middle = sw_box_get_centre (&figure->box);

  for (int i = 0; i < 4 && figure->half_axis < 0; i++)
    {
      int axis = i / 2;
      SwBox window = sw_box_shrink (&figure->box, -WINDOW_MARGIN);
      SwVec3 *corner = i % 2 == 0 ? &window.min : &window.max;

      *(axis == 0 ? &corner->y : &corner->x) = sw_vec3_get (middle, !axis);
      if (sw_box_holds_box (&window, &cut, SW_TOLERANCE_SHEET_GAP)
          && sw_figure_is_symmetric (figure, survey, axis))
        return sw_box_get_outline (&window, survey->arena);
    }
  return (SwOutline){ 0 };
}

/* A freehand line that the hatching ends at, and that is not the part's outline. */
static gboolean
is_break_line (const SwChain *chain, const SwFigure *figure, const SwOutline *hatched)
{
  gboolean touches = FALSE;

  for (guint32 i = 0; i < chain->outline.n_segments; i++)
    {
      SwVec2 middle = sw_segment_get_point (&chain->outline.segments[i], 0.5);

      touches |= sw_outline_passes (hatched, middle, SW_TOLERANCE_SHEET_BRIDGE)
                 && !sw_outline_passes (&figure->silhouette->outer.outline, middle, SW_TOLERANCE_SHEET_GAP);
    }
  return touches && sw_chain_count_waves (chain) > 0;
}

/* Appends the break lines to @segments, and their marks to @marks. */
static void
list_break_lines (SwSurvey *survey, const SwFigure *figure, const SwOutline *hatched, GArray *segments,
                  GArray *marks)
{
  g_autoptr (GArray) curves = sw_array_of (guint32);
  g_autoptr (GArray) chains = NULL;

  for (guint32 i = 0; i < figure->marks->len; i++)
    if (survey->marks[g_array_index (figure->marks, guint32, i)].segment.fitted)
      g_array_append_val (curves, g_array_index (figure->marks, guint32, i));
  chains = sw_find_chains (survey, curves);

  for (guint32 i = 0; i < chains->len; i++)
    {
      const SwChain *chain = sw_array_at (chains, SwChain, i);

      if (sw_survey_spend (survey, chain->outline.n_segments * (guint64) hatched->n_segments)
          && is_break_line (chain, figure, hatched))
        {
          add_loop (segments, &chain->outline);
          g_array_append_vals (marks, chain->marks, chain->outline.n_segments);
        }
    }
}

/* Whether the hatching has a straight or round edge within the cell. */
static gboolean
is_cut_open (const SwRim *cell, const SwOutline *hatched)
{
  for (const SwSegment *edge = hatched->segments; edge < hatched->segments + hatched->n_segments; edge++)
    {
      SwVec2 middle = sw_segment_get_point (edge, 0.5);

      if (sw_outline_contains (&cell->outline, middle)
          && !sw_outline_passes (&cell->outline, middle, SW_TOLERANCE_SHEET_BRIDGE))
        return TRUE;
    }
  return FALSE;
}

/* Break lines divide the silhouette, and the pieces that have hatching in them are broken out. */
static void
add_broken_out_windows (SwSurvey *survey, const SwFigure *figure, SwCutAway *cut, GArray *windows)
{
  g_autoptr (GArray) segments = sw_array_of (SwSegment);
  g_autoptr (GArray) marks = sw_array_of (guint32);
  guint32 n_closed = 0;
  SwCells cells;

  list_break_lines (survey, figure, &cut->hatched, segments, marks);
  if (marks->len == 0)
    return;

  add_loop (segments, &figure->silhouette->outer.outline);
  cells = sw_cells_new (sw_array_at (segments, SwSegment, 0), segments->len, survey->arena);
  for (const SwRim *cell = cells.rims; cell < cells.rims + cells.n_rims; cell++)
    if (cell->area > 0 && is_cut_open (cell, &cut->hatched))
      g_array_append_val (windows, cell->outline);
    else
      n_closed += cell->area > 0;

  if (n_closed == 0)
    g_array_set_size (windows, 0);
  if (windows->len > 0)
    cut->break_lines = sw_indices_from_array (marks, survey->arena);
}

SwCutAway
sw_find_cut_away (SwSurvey *survey, const SwFigure *figure)
{
  SwCutAway cut = { .hatched = find_hatched_loops (survey, figure) };
  g_autoptr (GArray) windows = sw_array_of (SwOutline);

  if (cut.hatched.n_segments == 0)
    return cut;

  add_broken_out_windows (survey, figure, &cut, windows);
  if (windows->len == 0)
    {
      SwOutline window = find_half_window (survey, figure, &cut.hatched);

      g_array_append_val (windows, window);
    }
  cut.windows = sw_arena_copy_array (survey->arena, windows);
  cut.n_windows = windows->len;
  return cut;
}

/* Whether @other has a line, not along the plane, at the place of the body where the plane holds @point. */
static gboolean
has_edge_at (SwSurvey *survey, const SwPlacedView *other, SwVec3 point, SwVec3 normal)
{
  SwVec2 place = sw_frame_flatten (&other->frame, point);
  SwVec2 across = sw_vec3_xy (sw_frame_direction_to_local (&other->frame, normal));
  const GArray *marks = other->figure->marks;

  for (guint32 i = 0; i < marks->len && sw_survey_spend (survey, 1); i++)
    {
      const SwMark *mark = &survey->marks[g_array_index (marks, guint32, i)];
      SwSegment line = sw_placed_view_set_segment_upright (other, mark->segment);

      if (mark->style != SW_LINE_CENTRE
          && sw_segment_get_distance (&line, place) <= 2 * SW_TOLERANCE_SHEET_GAP
          && (sw_segment_is_arc (&line)
              || !sw_near (sw_vec2_dot (sw_vec2_sub (line.end, line.start), across), 0)))
        return TRUE;
    }
  return FALSE;
}

/* How many corners of the hatching the other view has an edge at, if the plane goes through @point. */
static guint32
count_cut_edges (SwSurvey *survey, const SwPlacedView *view, const SwPlacedView *other, GArray *corners,
                 SwVec3 point)
{
  double level = sw_frame_to_local (&view->frame, point).z;
  guint32 count = 0;

  for (guint32 i = 0; i < corners->len; i++)
    count +=
        has_edge_at (survey, other, sw_frame_lift (&view->frame, g_array_index (corners, SwVec2, i), level),
                     view->frame.z);
  return count;
}

/* A plane that is not drawn goes through the middle, or through the centre of a circle in another view. */
static SwVec3
choose_plane (SwSurvey *survey, const SwPlacedView *view, const SwPlacedView *other, GArray *corners,
              SwVec3 middle)
{
  guint32 most = count_cut_edges (survey, view, other, corners, middle), n_tried = 0;
  const GArray *marks = other->figure->marks;
  SwVec3 best = middle;

  for (guint32 i = 0; i < marks->len && n_tried < MOST_PLANES && most < corners->len; i++)
    {
      const SwSegment *arc = &survey->marks[g_array_index (marks, guint32, i)].segment;
      SwVec3 centre = sw_frame_lift (&other->frame, sw_placed_view_set_upright (other, arc->centre), 0);
      guint32 count;

      if (fabs (arc->sweep) < G_PI / 2 || arc->fitted)
        continue;
      count = count_cut_edges (survey, view, other, corners, centre);
      best = count > most ? centre : best;
      most = MAX (most, count);
      n_tried++;
    }
  return best;
}

SwVec3
sw_find_cutting_plane (SwSurvey *survey, const SwLayout *layout, guint32 index, const SwOutline *hatched,
                       const SwOutline *window)
{
  const SwPlacedView *view = &layout->views[index];
  g_autoptr (GArray) corners = sw_array_of (SwVec2);
  SwBox stock = sw_layout_get_stock (layout);
  SwVec3 middle = sw_box_get_centre (&stock);
  SwCuttingPlane plane = { 0 };

  if (sw_layout_get_cutting_plane (layout, view->figure, &plane)
      && sw_vec3_is_parallel (plane.frame.z, view->frame.z))
    return plane.frame.origin;

  for (guint32 i = 0; i < hatched->n_segments && corners->len < MOST_PLANES; i++)
    if (!hatched->segments[i].fitted
        && (window->n_segments == 0 || sw_outline_contains (window, hatched->segments[i].start)))
      g_array_append_vals (corners,
                           (SwVec2[]){ sw_placed_view_set_upright (view, hatched->segments[i].start) }, 1);
  for (const SwPlacedView *other = layout->views; other < layout->views + layout->n_views; other++)
    if (sw_vec3_is_square (other->frame.z, view->frame.z))
      {
        SwVec3 point = choose_plane (survey, view, other, corners, middle);

        if (!sw_near (sw_vec3_dot (sw_vec3_sub (point, middle), view->frame.z), 0))
          return point;
      }
  return middle;
}

void
sw_list_section_steps (const SwLayout *layout, guint32 index, SwArena *arena, GArray *sections)
{
  const SwPlacedView *view = &layout->views[index];
  SwFrame to_view = sw_frame_invert (&view->frame);
  SwBox stock = sw_layout_get_stock (layout), whole = sw_box_to_world (&stock, &to_view);
  SwCuttingPlane plane;

  if (!sw_layout_get_cutting_plane (layout, view->figure, &plane)
      || !sw_vec3_is_parallel (plane.frame.z, view->frame.z))
    return;

  for (guint32 i = 0; i < plane.line->steps.n_segments; i++)
    {
      SwSegment step = sw_placed_view_set_segment_upright (plane.view, plane.line->steps.segments[i]);
      SwVec3 from = sw_frame_to_local (&view->frame, sw_frame_lift (&plane.view->frame, step.start, 0));
      SwVec3 to = sw_frame_to_local (&view->frame, sw_frame_lift (&plane.view->frame, step.end, 0));
      SwBox band = sw_box_between (sw_vec3_xy (from), sw_vec3_xy (to)),
            window = sw_box_shrink (&whole, -WINDOW_MARGIN);
      SwSection section = { .level = from.z };

      if (sw_box_get_extent (&band, 0) > sw_box_get_extent (&band, 1))
        window = sw_box_between (sw_vec2 (band.min.x, window.min.y), sw_vec2 (band.max.x, window.max.y));
      else
        window = sw_box_between (sw_vec2 (window.min.x, band.min.y), sw_vec2 (window.max.x, band.max.y));
      section.window = sw_box_get_outline (&window, arena);
      g_array_append_val (sections, section);
    }
}
