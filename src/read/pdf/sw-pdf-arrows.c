/* Arrowheads, filled or open, and the dots and ticks that stand in for them; and the lines that lead there.
 */
#include "read/pdf/sw-pdf-sheet.h"

#define SHORTEST_HEAD 0.7
#define LONGEST_HEAD 9.0
/* Length over width */
#define BLUNTEST_FILLED_HEAD 0.95
#define BLUNTEST_OPEN_HEAD 1.2
#define SHARPEST_HEAD 8
#define LARGEST_DOT 2.0
#define LONGEST_TICK 5.0
#define FEWEST_DOT_POINTS 8
#define MOST_DOT_POINTS 256
#define MOST_DOT_PATHS 64
/* Heads are drawn less exactly than lines. */
#define HEAD_SLACK 0.06

static double
get_slack (const SwPdfSheet *self)
{
  return sw_pdf_sheet_get_reach (self) + HEAD_SLACK;
}

static gboolean
is_free_line (const SwPdfMark *mark)
{
  return !sw_segment_is_arc (&mark->segment) && mark->style == SW_LINE_VISIBLE;
}

static gboolean
is_in_trail (const SwPdfArrow *arrow, guint32 mark)
{
  for (guint32 i = 0; i < arrow->n_trail; i++)
    if (arrow->trail[i] == mark)
      return TRUE;
  return FALSE;
}

/* The one line that goes on from the tail, or else the one that goes straight on. */
static guint32
find_continuation (SwPdfSheet *self, const SwPdfArrow *arrow, SwVec2 heading)
{
  double reach = sw_pdf_sheet_get_reach (self);
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (self, arrow->tail, reach);
  guint32 next = SW_NONE, count = 0;

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *mark = sw_pdf_mark (self, *index);
      gboolean forward = sw_vec2_is_near (mark->segment.start, arrow->tail, reach);
      double straightness =
          sw_vec2_dot (heading, sw_segment_get_tangent (&mark->segment, 0)) * (forward ? 1 : -1);

      if (is_in_trail (arrow, *index) || mark->pen != sw_pdf_mark (self, arrow->trail[0])->pen
          || !is_free_line (mark) || mark->role != SW_STROKE_GEOMETRY)
        continue;
      count++;
      if (!forward && !sw_vec2_is_near (mark->segment.end, arrow->tail, reach))
        continue;
      if (straightness > 0.999)
        return *index;
      next = straightness > -0.95 ? *index : next;
    }
  return count == 1 ? next : SW_NONE;
}

void
sw_pdf_follow_trail (SwPdfSheet *self, guint32 mark, SwVec2 from, SwPdfArrow *arrow)
{
  for (arrow->n_trail = 0; mark != SW_NONE && arrow->n_trail < SW_PDF_LONGEST_TRAIL; from = arrow->tail)
    {
      const SwSegment *line = &sw_pdf_mark (self, mark)->segment;
      gboolean forward = sw_vec2_distance (line->start, from) < sw_vec2_distance (line->end, from);

      arrow->trail[arrow->n_trail++] = mark;
      arrow->tail = sw_pdf_get_end (line, forward);
      mark = sw_segment_is_arc (line)
                 ? SW_NONE
                 : find_continuation (self, arrow,
                                      sw_vec2_scale (sw_segment_get_tangent (line, 0), forward ? 1 : -1));
    }
}

/* The thinnest mark, and then the longest, that runs into the back of the head towards its tip. */
static guint32
find_shaft (SwPdfSheet *self, const SwPdfArrow *arrow)
{
  SwVec2 back = sw_vec2_step (arrow->tip, arrow->along, -arrow->length);
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (self, back, get_slack (self) + arrow->length / 12);
  guint32 best = SW_NONE;
  double best_rank[2] = { INFINITY };

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *mark = sw_pdf_mark (self, *index);
      const SwSegment *line = &mark->segment;
      double rank[2] = { sw_pdf_pen (self, mark->pen)->width, -sw_segment_get_length (line) };
      double miss = sw_segment_is_arc (line)
                        ? fabs (sw_vec2_distance (line->centre, arrow->tip) - line->radius)
                        : sw_pdf_get_offset (line->start, sw_segment_get_tangent (line, 0), arrow->tip);

      if (mark->role == SW_STROKE_GEOMETRY && mark->style == SW_LINE_VISIBLE && !sw_segment_is_circle (line)
          && miss <= get_slack (self) * MAX (1, arrow->length / -rank[1])
          && sw_compare_keys (rank, best_rank, 2) < 0)
        {
          best = *index;
          best_rank[0] = rank[0];
          best_rank[1] = rank[1];
        }
    }
  return best;
}

static gboolean
make_head (SwVec2 tip, SwVec2 left, SwVec2 right, double bluntest, SwPdfArrow *arrow)
{
  SwVec2 axis = sw_vec2_sub (tip, sw_vec2_lerp (left, right, 0.5));
  double length = sw_vec2_length (axis), width = sw_vec2_distance (left, right);

  *arrow = (SwPdfArrow){ tip, sw_vec2_unit (axis), length, TRUE, .tail = tip };
  return length >= SHORTEST_HEAD && length <= LONGEST_HEAD && length >= bluntest * width
         && length <= SHARPEST_HEAD * width
         && fabs (sw_vec2_dot (arrow->along, sw_vec2_sub (left, right))) <= width / 4;
}

static gboolean
lies_on_rim (SwVec2 point, const SwVec2 corners[3], double slack)
{
  for (int i = 0; i < 3; i++)
    if (sw_vec2_is_near (point, corners[i], slack))
      return TRUE;
  return FALSE;
}

static void
claim_outline (SwPdfSheet *self, const SwVec2 corners[3])
{
  g_autoptr (GArray) found =
      sw_pdf_sheet_find (self, sw_box_between (corners[1], corners[2]), get_slack (self));

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      SwPdfMark *mark = sw_pdf_mark (self, *index);

      if (lies_on_rim (mark->segment.start, corners, get_slack (self))
          && lies_on_rim (mark->segment.end, corners, get_slack (self))
          && !sw_segment_is_circle (&mark->segment))
        mark->role = SW_STROKE_ANNOTATION;
    }
}

static void
add_head (SwPdfSheet *self, const SwPdfArrow *arrow, SwVec2 left, SwVec2 right)
{
  claim_outline (self, (SwVec2[]){ arrow->tip, left, right });
  g_array_append_vals (self->arrows, arrow, 1);
}

/* A dot or a tick ends each of the lines through it, whichever of them is the dimension line. */
static void
add_stop (SwPdfSheet *self, SwVec2 place, double radius, guint32 own)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (self, place, radius + get_slack (self));

  SW_PDF_FOR_EACH (guint32, index, found)
    if (*index != own && is_free_line (sw_pdf_mark (self, *index)))
      {
        const SwSegment *line = &sw_pdf_mark (self, *index)->segment;
        SwVec2 along = sw_segment_get_tangent (line, 0);
        gboolean at_end = sw_vec2_distance (place, line->end) < sw_vec2_distance (place, line->start);
        SwPdfArrow stop = { place, sw_vec2_scale (along, at_end ? 1 : -1),
                            .tick = own != SW_NONE ? sw_pdf_mark (self, own) : NULL };

        if (sw_pdf_get_offset (line->start, along, place) <= get_slack (self))
          {
            sw_pdf_follow_trail (self, *index, sw_vec2_step (place, stop.along, sw_segment_get_length (line)),
                                 &stop);
            g_array_append_val (self->arrows, stop);
          }
      }
}

/* A dot may be filled as a fan of triangles. Gives how many of the @count paths make one, if any do. */
static guint32
read_dot (SwPdfSheet *self, const SwPdfPath *paths, guint32 count)
{
  const SwVec2 *points = sw_array_at (self->page->points, SwVec2, 0);
  SwBox box = SW_BOX_EMPTY;
  guint32 n_paths = 0, n_points = 0;
  SwVec2 size;

  for (; n_paths < MIN (count, MOST_DOT_PATHS) && paths[n_paths].filled
         && sw_vec2_is_near (points[paths[n_paths].first], points[paths->first], self->tolerance);
       n_paths++)
    for (guint32 i = 0; i < MIN (paths[n_paths].n_points, MOST_DOT_POINTS); i++, n_points++)
      sw_box_add_point (&box,
                        sw_vec3 (points[paths[n_paths].first + i].x, points[paths[n_paths].first + i].y, 0));

  size = sw_vec3_xy (sw_box_get_size (&box));
  if (n_points < FEWEST_DOT_POINTS * MIN (n_paths, 2) || size.x > LARGEST_DOT
      || fabs (size.x - size.y) > size.x / 6)
    return 0;
  add_stop (self, sw_vec3_xy (sw_box_get_centre (&box)), size.x / 2, SW_NONE);
  return n_paths;
}

static void
read_filled_head (SwPdfSheet *self, const SwPdfPath *path)
{
  const SwVec2 *points = sw_array_at (self->page->points, SwVec2, path->first);
  SwVec2 corners[4];
  guint32 count = 0;
  SwPdfArrow arrow;

  for (guint32 i = 0; i < path->n_points; i++)
    if (i == 0
        || !(sw_vec2_is_near (points[i], points[i - 1], self->tolerance)
             || sw_vec2_is_near (points[i], points[0], self->tolerance)))
      corners[count++ % 4] = points[i];

  /* A fourth corner is a notch in the back. */
  for (guint32 i = 0; i < count && (count == 3 || count == 4); i++)
    if (make_head (corners[i], corners[(i + 1) % count], corners[(i + count - 1) % count],
                   BLUNTEST_FILLED_HEAD, &arrow))
      {
        add_head (self, &arrow, corners[(i + 1) % count], corners[(i + count - 1) % count]);
        break;
      }
}

/* Two like strokes that meet are an open head only where a shaft runs in between them. */
static void
read_open_head (SwPdfSheet *self, const SwSegment *first, const SwSegment *second)
{
  SwPdfArrow arrow;

  for (guint32 ends = 0; ends < 4; ends++)
    {
      SwVec2 left = sw_pdf_get_end (first, !(ends & 1)), right = sw_pdf_get_end (second, !(ends & 2));

      if (sw_vec2_is_near (sw_pdf_get_end (first, ends & 1), sw_pdf_get_end (second, ends & 2),
                           self->tolerance)
          && make_head (sw_pdf_get_end (first, ends & 1), left, right, BLUNTEST_OPEN_HEAD, &arrow)
          && find_shaft (self, &arrow) != SW_NONE)
        add_head (self, &arrow, left, right);
    }
}

/* A tick is a short stroke at 45° through the crossing of two lines. */
static gboolean
is_tick (SwPdfSheet *self, const SwSegment *line)
{
  g_autoptr (GArray) found =
      sw_pdf_sheet_find_at (self, sw_segment_get_point (line, 0.5), sw_pdf_sheet_get_reach (self));
  guint32 sides = 0;

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      SwVec2 own = sw_segment_get_tangent (line, 0),
             other = sw_segment_get_tangent (&sw_pdf_mark (self, *index)->segment, 0);
      double lean = sw_vec2_dot (own, other) * sw_vec2_cross (own, other);

      if (is_free_line (sw_pdf_mark (self, *index)) && fabs (lean) > 0.49)
        sides |= lean > 0 ? 1 : 2;
    }
  return sides == 3;
}

static gboolean
may_be_head (const SwPdfMark *mark)
{
  return !mark->gone && is_free_line (mark) && mark->role == SW_STROKE_GEOMETRY
         && sw_segment_get_length (&mark->segment) <= LONGEST_HEAD
         && sw_segment_get_length (&mark->segment) >= SHORTEST_HEAD;
}

static void
read_strokes (SwPdfSheet *self)
{
  for (guint32 i = 0; i < self->marks->len; i++)
    {
      const SwPdfMark *mark = sw_pdf_mark (self, i);

      for (guint32 k = i + 1; k < MIN (i + 3, self->marks->len); k++)
        if (may_be_head (mark) && may_be_head (sw_pdf_mark (self, k))
            && sw_pdf_mark (self, k)->pen == mark->pen)
          read_open_head (self, &mark->segment, &sw_pdf_mark (self, k)->segment);
      if (may_be_head (mark) && sw_segment_get_length (&mark->segment) <= LONGEST_TICK
          && is_tick (self, &mark->segment))
        add_stop (self, sw_segment_get_point (&mark->segment, 0.5), 0, i);
    }
}

/* A long shaft gives the direction better than the head does. */
static void
attach_shaft (SwPdfSheet *self, SwPdfArrow *arrow)
{
  guint32 shaft = find_shaft (self, arrow);
  const SwSegment *line = shaft != SW_NONE ? &sw_pdf_mark (self, shaft)->segment : NULL;

  if (line == NULL)
    return;
  if (!sw_segment_is_arc (line) && sw_segment_get_length (line) > arrow->length)
    {
      SwVec2 along = sw_segment_get_tangent (line, 0);

      arrow->along = sw_vec2_scale (along, copysign (1, sw_vec2_dot (along, arrow->along)));
    }
  sw_pdf_follow_trail (self, shaft, sw_vec2_step (arrow->tip, arrow->along, sw_segment_get_length (line)),
                       arrow);
}

void
sw_pdf_find_arrows (SwPdfSheet *self)
{
  const GArray *paths = self->page->paths;

  for (guint32 i = 0, count; i < paths->len; i += MAX (count, 1))
    {
      const SwPdfPath *path = sw_array_at (paths, SwPdfPath, i);

      count = path->filled ? read_dot (self, path, paths->len - i) : 0;
      if (path->filled && count == 0)
        read_filled_head (self, path);
    }
  read_strokes (self);

  SW_PDF_FOR_EACH (SwPdfArrow, arrow, self->arrows)
    if (arrow->pointed)
      attach_shaft (self, arrow);
}
