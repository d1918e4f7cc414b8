#include "find/views/sw-figure-kinds.h"

#include "find/views/sw-mark-index.h"
#include "notes/sw-note.h"

/* In a view that is turned on the sheet, this share of the lines run along two square directions. */
#define SQUARE_SHARE 0.75
/* In a pictorial view, level lines are less than this share of its width, or of its slanted ones. */
#define LEAST_LEVEL_SHARE 0.05
/* Half of a disc is at most this many times as high as it is thick. */
#define LONGEST_HALF 10
/* Where its faces do not close, it has at least this many loose edges. */
#define FEWEST_LOOSE_EDGES 4
#define WIDEST_CROSS_HOLE 0.75
#define FEWEST_TABLE_CELLS 3
#define MOST_TURNED_SEGMENTS 400

typedef struct
{
  SwSurvey *survey;
  SwMarkIndex centre_lines;
  GArray *found;
} Judge;

/* A pictorial view shows several faces, next to none of its edges is level, and its circles are ellipses. */
static gboolean
is_seen_from_corner (const Judge *self, const SwFigure *figure)
{
  double level = 0, slanted = 0, shortest = LEAST_LEVEL_SHARE * sw_box_get_extent (&figure->box, 0);
  guint32 n_loose = 0;

  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (figure->marks, guint32, i)];
      const SwSegment *segment = &mark->segment;
      double length = sw_segment_get_length (segment);

      if (mark->style == SW_LINE_CENTRE)
        continue;
      n_loose += !mark->in_ring;
      if (!segment->fitted
          && (fabs (segment->sweep) > G_PI || (sw_segment_get_axis (segment) == 0 && length > shortest)))
        level += length;
      else if (sw_segment_get_axis (segment) < 0)
        slanted += length;
    }
  return (figure->silhouette->n_faces >= 2 || n_loose >= FEWEST_LOOSE_EDGES)
         && level < LEAST_LEVEL_SHARE * slanted
         && slanted > sw_outline_get_length (&figure->silhouette->outer.outline) / 3;
}

/* The angle of the longest side, if most lines run along it or square to it; else 0. */
static double
find_turn (const Judge *self, const SwFigure *figure)
{
  const SwOutline *outline = &figure->silhouette->outer.outline;
  const SwSegment *longest = NULL;
  double lengths[3] = { 0, 0, 0 };
  SwVec2 along;

  for (const SwSegment *side = outline->segments; side < outline->segments + outline->n_segments; side++)
    if (!sw_segment_is_arc (side)
        && (longest == NULL || sw_segment_get_length (side) > sw_segment_get_length (longest)))
      longest = side;
  if (longest == NULL || sw_segment_get_axis (longest) >= 0)
    return 0;

  along = sw_segment_get_tangent (longest, 0);
  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      const SwSegment *line = &self->survey->marks[g_array_index (figure->marks, guint32, i)].segment;
      SwVec2 span = sw_vec2_sub (line->end, line->start);

      if (!sw_segment_is_arc (line) || line->fitted)
        lengths[line->fitted                               ? 2
                : sw_near (sw_vec2_cross (along, span), 0) ? 0
                : sw_near (sw_vec2_dot (along, span), 0)   ? 1
                                                           : 2] += sw_segment_get_length (line);
    }
  return lengths[1] > 0 && lengths[0] + lengths[1] >= SQUARE_SHARE * (lengths[0] + lengths[1] + lengths[2])
             ? remainder (sw_vec2_angle (along), G_PI / 2)
             : 0;
}

/* With a @diameter of NAN, of any size. */
static gboolean
has_circles (const Judge *self, const SwFigure *figure, double diameter)
{
  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      const SwSegment *arc = &self->survey->marks[g_array_index (figure->marks, guint32, i)].segment;

      if (fabs (arc->sweep) >= G_PI && (isnan (diameter) || sw_near (2 * arc->radius, diameter)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_table (const Judge *self, const SwFigure *figure)
{
  const SwIsland *island = figure->silhouette;

  for (const SwRing *face = island->faces; face < island->faces + island->n_faces; face++)
    for (guint32 i = 0; i < face->outline.n_segments; i++)
      if (sw_segment_get_axis (&face->outline.segments[i]) < 0)
        return FALSE;
  return island->n_faces >= FEWEST_TABLE_CELLS && figure->n_texts >= FEWEST_TABLE_CELLS
         && 3 * figure->n_texts >= island->n_faces && !figure->has_hidden && !figure->hatched
         && figure->dimensions->len == 0 && figure->inner->len <= figure->n_texts / 2
         && (figure->inner->len < FEWEST_TABLE_CELLS || !has_circles (self, figure, NAN));
}

gboolean
sw_figure_is_symmetric (const SwFigure *self, SwSurvey *survey, int axis)
{
  const SwOutline *outline = &self->silhouette->outer.outline;
  double middle = sw_vec3_get (sw_box_get_centre (&self->box), !axis);

  if (self->half_axis == axis)
    return TRUE;
  if (outline->n_segments > MOST_TURNED_SEGMENTS
      || !sw_survey_spend (survey, outline->n_segments * (guint64) outline->n_segments))
    return FALSE;

  for (guint32 i = 0; i < outline->n_segments; i++)
    {
      SwVec2 point = sw_segment_get_point (&outline->segments[i], 0.5);

      if (!sw_outline_passes (outline, sw_mirror_point (point, axis, middle), SW_TOLERANCE_SHEET_BRIDGE))
        return FALSE;
    }
  return TRUE;
}

/* The length of the centre lines that run along @axis of the figure at @across; 0 if they cover less than
 * half. */
static double
measure_centre_line (Judge *self, const SwFigure *figure, int axis, double across)
{
  SwBox line = figure->box;
  double length = 0;

  *(axis == 0 ? &line.min.y : &line.min.x) = *(axis == 0 ? &line.max.y : &line.max.x) = across;
  sw_mark_index_find (&self->centre_lines, self->survey, line, 2 * SW_TOLERANCE_SHEET_GAP, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      const SwSegment *segment = &self->survey->marks[g_array_index (self->found, guint32, k)].segment;

      length += sw_segment_get_axis (segment) == axis ? sw_segment_get_length (segment) : 0;
    }
  return length > sw_box_get_extent (&figure->box, axis) / 2 ? length : 0;
}

static gboolean
is_closed_by_centre_line (const Judge *self, const SwFigure *figure)
{
  const SwRing *ring = &figure->silhouette->outer;

  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    if (ring->marks[i] != SW_NONE && self->survey->marks[ring->marks[i]].style == SW_LINE_CENTRE)
      return TRUE;
  return FALSE;
}

/* Whether one of the found centre lines goes on beyond both ends of the figure, as an axis does. */
static gboolean
overhangs (const Judge *self, const SwFigure *figure, int axis)
{
  for (guint32 k = 0; k < self->found->len; k++)
    {
      const SwBox *line = &self->survey->marks[g_array_index (self->found, guint32, k)].box;

      if (sw_vec3_get (line->min, axis) < sw_vec3_get (figure->box.min, axis) - SW_TOLERANCE_SHEET_BRIDGE
          && sw_vec3_get (line->max, axis) > sw_vec3_get (figure->box.max, axis) + SW_TOLERANCE_SHEET_BRIDGE)
        return sw_box_get_extent (&figure->box, !axis)
               < LONGEST_HALF * sw_box_get_extent (&figure->box, axis);
    }
  return FALSE;
}

/* A figure that has a centre line for one side is half a view. Its box then takes in the other half. */
static void
find_half (Judge *self, SwFigure *figure)
{
  for (int i = 0; i < 4 && figure->half_axis < 0; i++)
    {
      int axis = i / 2;
      SwVec3 *near = i % 2 == 0 ? &figure->box.min : &figure->box.max,
             *far = i % 2 == 0 ? &figure->box.max : &figure->box.min;
      double across = sw_vec3_get (*near, !axis);

      if (measure_centre_line (self, figure, axis, across) >= sw_box_get_extent (&figure->box, axis)
          && (is_closed_by_centre_line (self, figure)
              || (sw_figure_shows_depth (figure) && overhangs (self, figure, axis))))
        {
          *(axis == 0 ? &near->y : &near->x) = 2 * across - sw_vec3_get (*far, !axis);
          figure->half_axis = axis;
        }
    }
}

/* The widest size about the figure's middle, across @axis, that a dimension calls a diameter; else 0. */
static double
find_stated_diameter (const Judge *self, const SwFigure *figure, int axis)
{
  double middle = sw_vec3_get (sw_box_get_centre (&figure->box), !axis), widest = 0;

  for (guint32 i = 0; i < figure->dimensions->len; i++)
    {
      const SwDimension *dimension = sw_array_at (figure->dimensions, SwDimension, i);
      double ends[] = { sw_vec2_get (dimension->points[0], !axis) - middle,
                        sw_vec2_get (dimension->points[1], !axis) - middle };
      double diameter = 2 * MAX (fabs (ends[0]), fabs (ends[1]));

      if (dimension->kind != SW_DIMENSION_RADIUS && diameter > widest
          && sw_near (dimension->drawn, fabs (ends[0] - ends[1]))
          && (sw_near (ends[0], -ends[1]) || figure->half_axis == axis)
          && (dimension->kind == SW_DIMENSION_DIAMETER || sw_note_is_diameter (dimension->text))
          && !has_circles (self, figure, diameter))
        widest = diameter;
    }
  return widest;
}

/* A cross hole is well narrower than its shaft, so a circle that fills the figure's width shows a face. */
static gboolean
shows_round_face (const Judge *self, const SwFigure *figure)
{
  double width = MIN (sw_box_get_extent (&figure->box, 0), sw_box_get_extent (&figure->box, 1));

  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (figure->marks, guint32, i)];

      if (mark->style != SW_LINE_CENTRE && fabs (mark->segment.sweep) > G_PI
          && 2 * mark->segment.radius > WIDEST_CROSS_HOLE * width)
        return TRUE;
    }
  return FALSE;
}

/* Whether a leader ends on a side of the figure along @axis. It may be the only word that a bar is round. */
static gboolean
has_leader_on_side (const Judge *self, const SwFigure *figure, int axis)
{
  const SwDrawing *drawing = self->survey->drawing;
  SwBox inside = sw_box_shrink (&figure->box, SW_TOLERANCE_SHEET_BRIDGE);

  for (guint32 i = 0; i < drawing->n_leaders && sw_survey_spend (self->survey, 1); i++)
    {
      SwVec3 tip = { drawing->leaders[i].tip.x, drawing->leaders[i].tip.y, 0 };

      if (sw_box_holds (&figure->box, tip, 2 * SW_TOLERANCE_SHEET_BRIDGE)
          && sw_vec3_get (tip, axis) > sw_vec3_get (inside.min, axis)
          && sw_vec3_get (tip, axis) < sw_vec3_get (inside.max, axis))
        return !has_circles (self, figure, NAN);
    }
  return FALSE;
}

/* A diameter for its width says that it is round. A centre line, or a diameter within, only suggests it, and
 * only of a figure that has more lines than a flat profile would. */
static void
find_round_axis (Judge *self, SwFigure *figure)
{
  double best = 0;

  for (int axis = 0; axis < 2 && !figure->round; axis++)
    {
      double diameter = find_stated_diameter (self, figure, axis),
             length = sw_box_get_extent (&figure->box, axis);
      double centred =
          measure_centre_line (self, figure, axis, sw_vec3_get (sw_box_get_centre (&figure->box), !axis));
      gboolean stated = sw_near (diameter / 2, 0.5 * sw_box_get_extent (&figure->box, !axis));
      gboolean telling =
          (sw_figure_shows_depth (figure) || figure->half_axis == axis) && !shows_round_face (self, figure);
      gboolean called = telling && figure->hatched && length > sw_box_get_extent (&figure->box, !axis)
                        && has_leader_on_side (self, figure, axis);
      double evidence = 8 * stated + 4 * (diameter > 0) + 2 * (centred > 0) + called + length / (length + 1);

      if (evidence >= 1 && evidence > best
          && (stated || (telling && sw_figure_is_symmetric (figure, self->survey, axis))))
        {
          figure->round_axis = axis;
          figure->round_stated = stated;
          best = evidence;
        }
    }
}

void
sw_classify_figures (SwSurvey *survey, GPtrArray *figures)
{
  g_autoptr (GArray) centre_lines = sw_array_of (guint32);
  g_autoptr (GArray) found = sw_array_of (guint32);
  Judge self = { .survey = survey, .found = found };

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (!survey->marks[i].aside && survey->marks[i].style == SW_LINE_CENTRE)
      g_array_append_val (centre_lines, i);
  self.centre_lines = sw_mark_index_new (survey, centre_lines);

  for (guint32 i = 0; i < figures->len; i++)
    {
      SwFigure *figure = figures->pdata[i];

      figure->turn = find_turn (&self, figure);
      figure->pictorial =
          figure->turn == 0 && figure->dimensions->len == 0 && is_seen_from_corner (&self, figure);
      figure->table = is_table (&self, figure);
      if (figure->pictorial || figure->table)
        continue;
      find_half (&self, figure);
      find_round_axis (&self, figure);
    }
}

static gboolean
closes_half_view (SwSurvey *survey, const SwMarkIndex *visible, const SwMark *line, GArray *found)
{
  int axis = sw_segment_get_axis (&line->segment);
  double across = sw_vec3_get (line->box.min, !axis);
  guint32 n_ends[2] = { 0, 0 };

  sw_mark_index_find (visible, survey, line->box, SW_TOLERANCE_SHEET_GAP, found);
  for (guint32 k = 0; k < found->len; k++)
    {
      const SwBox *box = &survey->marks[g_array_index (found, guint32, k)].box;
      gboolean above = sw_near (sw_vec3_get (box->min, !axis), across),
               below = sw_near (sw_vec3_get (box->max, !axis), across);

      if (above == below)
        return FALSE;
      n_ends[above]++;
    }
  return MIN (n_ends[0], n_ends[1]) == 0 && MAX (n_ends[0], n_ends[1]) >= 2;
}

void
sw_add_closing_centre_lines (SwSurvey *survey, GArray *visible)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  SwMarkIndex index = { 0 };

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    {
      const SwMark *mark = &survey->marks[i];

      if (mark->aside || mark->style != SW_LINE_CENTRE || sw_segment_get_axis (&mark->segment) < 0)
        continue;
      if (index.tree == NULL)
        index = sw_mark_index_new (survey, visible);
      if (closes_half_view (survey, &index, mark, found))
        g_array_append_val (visible, i);
    }
}
