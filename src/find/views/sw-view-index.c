#include "find/views/sw-view-index.h"

/* Less of a circle is a corner or the end of a slot. */
#define LEAST_CIRCLE_SHARE 0.55
/* No line of a view lies further along an axis than this. */
#define FARTHEST_LINE 1e6

/* Part of a line, as shares of its length. */
typedef struct
{
  guint32 line;
  SwRange shares;
} Stretch;

typedef struct
{
  double radius;
  guint32 line;
} Arc;

static gboolean
is_plain_arc (const SwViewLine *line)
{
  return sw_segment_is_arc (&line->segment) && line->style != SW_LINE_CENTRE;
}

static int
compare_arcs (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const Arc *) first)->radius, &((const Arc *) second)->radius);
}

static SwViewCircle
make_circle (const SwViewIndex *self, const Arc *arcs, guint32 count)
{
  guint32 *lines = sw_arena_new0 (self->survey->arena, guint32, count);
  const SwSegment *first = &self->view->lines[arcs->line].segment;
  double visible = 0, hidden = 0;

  for (guint32 i = 0; i < count; i++)
    {
      const SwViewLine *line = &self->view->lines[arcs[i].line];

      lines[i] = arcs[i].line;
      *(line->style == SW_LINE_HIDDEN ? &hidden : &visible) += fabs (line->segment.sweep) / SW_TURN;
    }
  return (SwViewCircle){ .centre = first->centre,
                         .radius = first->radius,
                         .share = MIN (visible + hidden, 1),
                         .hidden = visible < MIN (hidden, 0.5),
                         .lines = { lines, count } };
}

/* @arcs have one centre. */
static void
add_circles (const SwViewIndex *self, GArray *arcs, GArray *circles)
{
  const Arc *all = (const Arc *) (gconstpointer) arcs->data;
  guint32 first_circle = circles->len;

  g_array_sort (arcs, compare_arcs);
  for (guint32 first = 0, end = 0; first < arcs->len; first = end)
    {
      SwViewCircle circle;

      while (end < arcs->len && all[end].radius - all[first].radius <= self->tolerance)
        end++;
      circle = make_circle (self, all + first, end - first);
      g_array_append_vals (circles, &circle, circle.share >= LEAST_CIRCLE_SHARE);
    }
  for (guint32 i = first_circle; i < circles->len; i++)
    {
      sw_array_at (circles, SwViewCircle, i)->first = first_circle;
      sw_array_at (circles, SwViewCircle, i)->end = circles->len;
    }
}

static void
collect_circles (SwViewIndex *self)
{
  const SwPartView *view = self->view;
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) circles = sw_array_of (SwViewCircle);
  g_autoptr (GArray) arcs = sw_array_of (Arc);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, view->n_lines);
  guint8 *done = sw_arena_new0 (arena, guint8, view->n_lines);
  const SwBoxTree *centres;

  for (guint32 i = 0; i < view->n_lines; i++)
    boxes[i] = is_plain_arc (&view->lines[i])
                   ? sw_box_between (view->lines[i].segment.centre, view->lines[i].segment.centre)
                   : SW_BOX_EMPTY;
  centres = sw_box_tree_new (arena, boxes, view->n_lines);

  for (guint32 i = 0; i < view->n_lines; i++)
    {
      if (done[i] || !is_plain_arc (&view->lines[i]))
        continue;
      g_array_set_size (arcs, 0);
      sw_survey_find (self->survey, centres, boxes[i], 2 * self->tolerance, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 line = g_array_index (self->found, guint32, k);

          g_array_append_vals (arcs, &(Arc){ view->lines[line].segment.radius, line }, !done[line]);
          done[line] = TRUE;
        }
      add_circles (self, arcs, circles);
    }

  self->circles = sw_arena_copy_array (self->survey->arena, circles);
  self->n_circles = circles->len;
  for (guint32 i = 0; i < circles->len; i++)
    {
      SwBox centre = sw_box_between (self->circles[i].centre, self->circles[i].centre);

      boxes[i] = sw_box_shrink (&centre, -self->circles[i].radius);
    }
  self->circle_tree = sw_box_tree_new (self->survey->arena, boxes, circles->len);
}

void
sw_view_index_init (SwViewIndex *self, SwSurvey *survey, SwPartView *view, double tolerance)
{
  *self = (SwViewIndex){ survey, view, tolerance, .found = sw_array_of (guint32),
                         .symbols = sw_array_of (Stretch) };
  if (view->hatched.n_segments > 0)
    self->hatched = sw_stencil_new (&view->hatched, survey->arena);
  collect_circles (self);
}

/* Most views have no note and no thread, and so never need it. */
static const SwBoxTree *
get_line_tree (SwViewIndex *self)
{
  g_autofree SwBox *boxes = NULL;

  if (self->lines != NULL)
    return self->lines;
  boxes = g_new0 (SwBox, self->view->n_lines + 1);
  for (guint32 i = 0; i < self->view->n_lines; i++)
    boxes[i] = sw_segment_get_flat_box (&self->view->lines[i].segment);
  self->lines = sw_box_tree_new (self->survey->arena, boxes, self->view->n_lines);
  return self->lines;
}

static int
compare_stretches (gconstpointer first, gconstpointer second)
{
  const Stretch *a = first, *b = second;

  return a->line != b->line ? (a->line > b->line) - (a->line < b->line)
                            : sw_compare_doubles (&a->shares.from, &b->shares.from);
}

static void
append_part (GArray *lines, SwViewLine line, double from, double to, gboolean symbol)
{
  if (to <= from)
    return;
  if (from > 0 || to < 1)
    line.segment = sw_segment_line (sw_segment_get_point (&line.segment, from),
                                    sw_segment_get_point (&line.segment, to));
  line.symbol |= symbol;
  g_array_append_val (lines, line);
}

static void
split_lines (SwViewIndex *self)
{
  g_autoptr (GArray) lines = sw_array_of (SwViewLine);
  const Stretch *next = sw_array_at (self->symbols, Stretch, 0), *end = next + self->symbols->len;

  g_array_sort (self->symbols, compare_stretches);
  for (guint32 i = 0; i < self->view->n_lines; i++)
    {
      const SwViewLine *line = &self->view->lines[i];
      double done = 0,
             slack = self->tolerance / MAX (sw_segment_get_length (&line->segment), SW_TOLERANCE_POINT);

      while (next < end && next->line == i)
        {
          SwRange shares = next++->shares;

          for (; next < end && next->line == i && next->shares.from <= shares.to + slack; next++)
            shares.to = MAX (shares.to, next->shares.to);
          shares =
              (SwRange){ shares.from <= slack ? 0 : shares.from, shares.to >= 1 - slack ? 1 : shares.to };
          append_part (lines, *line, done, shares.from, FALSE);
          append_part (lines, *line, MAX (shares.from, done), shares.to, TRUE);
          done = shares.to;
        }
      append_part (lines, *line, done, 1, FALSE);
    }
  self->view->lines = sw_arena_copy_array (self->survey->arena, lines);
  self->view->n_lines = lines->len;
}

void
sw_view_index_finish (SwViewIndex *self)
{
  if (self->symbols->len > 0)
    split_lines (self);
  g_array_unref (self->symbols);
  g_array_unref (self->found);
}

GArray *
sw_view_index_find_lines (SwViewIndex *self, SwVec2 point, double reach)
{
  sw_survey_find (self->survey, get_line_tree (self), sw_box_between (point, point), reach, self->found);
  return self->found;
}

GArray *
sw_view_index_find_circles (SwViewIndex *self, SwVec2 point, double reach)
{
  sw_survey_find (self->survey, self->circle_tree, sw_box_between (point, point), reach, self->found);
  return self->found;
}

guint32
sw_view_index_find_nearest (SwViewIndex *self, SwVec2 point, double reach)
{
  GArray *found = sw_view_index_find_lines (self, point, reach);
  guint32 nearest = SW_NONE;

  for (guint32 k = 0; k < found->len; k++)
    {
      const SwViewLine *line = &self->view->lines[g_array_index (found, guint32, k)];
      double distance = sw_segment_get_distance (&line->segment, point);

      if (line->style != SW_LINE_CENTRE && distance <= reach)
        {
          nearest = g_array_index (found, guint32, k);
          reach = distance;
        }
    }
  return nearest;
}

static void
add_sides (SwViewIndex *self, const SwViewAxis *axis, double offset, double slack, GArray *sides)
{
  SwVec2 start = sw_view_axis_get_point (axis, -FARTHEST_LINE, offset);

  sw_box_tree_find_along (get_line_tree (self), sw_vec3 (start.x, start.y, 0),
                          sw_vec3 (axis->along.x, axis->along.y, 0), 2 * FARTHEST_LINE, slack, self->found);
  for (guint32 k = 0; k < self->found->len && sw_survey_spend (self->survey, 1); k++)
    {
      guint32 index = g_array_index (self->found, guint32, k);
      const SwViewLine *line = &self->view->lines[index];
      SwVec2 a = sw_view_axis_locate (axis, line->segment.start),
             b = sw_view_axis_locate (axis, line->segment.end);
      SwSideLine side = { index, (a.y + b.y) / 2, { MIN (a.x, b.x), MAX (a.x, b.x) } };

      if (line->style != SW_LINE_CENTRE && !sw_segment_is_arc (&line->segment)
          && fabs (a.y - b.y) <= self->tolerance && fabs (a.x - b.x) > self->tolerance
          && fabs (side.offset - offset) <= slack && side.offset * offset > 0)
        g_array_append_val (sides, side);
    }
}

GArray *
sw_view_index_list_sides (SwViewIndex *self, const SwViewAxis *axis, double radius, double slack)
{
  GArray *sides = sw_array_of (SwSideLine);

  add_sides (self, axis, radius, slack, sides);
  add_sides (self, axis, -radius, slack, sides);
  return sides;
}

void
sw_view_index_mark (SwViewIndex *self, guint32 line, SwVec2 direction, SwRange range)
{
  const SwSegment *segment = &self->view->lines[line].segment;
  double start = sw_vec2_dot (segment->start, direction), run = sw_vec2_dot (segment->end, direction) - start;
  double a = (range.from - start) / run, b = (range.to - start) / run;
  Stretch stretch = { line, { fmax (MIN (a, b), 0), fmin (MAX (a, b), 1) } };

  if ((stretch.shares.to - stretch.shares.from) * fabs (run) > self->tolerance)
    g_array_append_val (self->symbols, stretch);
}

void
sw_view_index_mark_circle (SwViewIndex *self, SwViewCircle *circle)
{
  circle->symbol = TRUE;
  for (guint32 i = 0; i < circle->lines.count; i++)
    g_array_append_vals (self->symbols, &(Stretch){ circle->lines.items[i], { 0, 1 } }, 1);
}

void
sw_view_index_add_strokes (const SwViewIndex *self, SwIndices lines, GArray *strokes)
{
  for (guint32 i = 0; i < lines.count; i++)
    g_array_append_vals (strokes, &self->view->lines[lines.items[i]].stroke,
                         self->view->lines[lines.items[i]].stroke != SW_NONE);
}
