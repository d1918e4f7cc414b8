#include "draw/sw-paths.h"

#include <stdlib.h>

/* In half a turn. The chords of our circles then fall in the middle of a step, never between two. */
#define N_DIRECTIONS 1440
#define SCATTER G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)

/* A line by where it lies: across its direction, and along it. */
typedef struct
{
  double offset;
  SwRange along;
  guint32 direction, line;
} Placed;

void
sw_paths_init (SwPaths *self)
{
  *self =
      (SwPaths){ g_array_new (FALSE, FALSE, sizeof (SwPath)), g_array_new (FALSE, FALSE, sizeof (SwVec2)) };
}

void
sw_paths_clear (SwPaths *self)
{
  g_clear_pointer (&self->paths, g_array_unref);
  g_clear_pointer (&self->points, g_array_unref);
}

/* Merging */

/* Also turns the line to run along its direction. */
static Placed
place (SwPenLine *line, guint32 index)
{
  double angle = sw_vec2_angle (sw_vec2_sub (line->ends[1], line->ends[0]));
  guint32 direction = (guint32) (angle / G_PI * N_DIRECTIONS + N_DIRECTIONS + 0.5) % N_DIRECTIONS;
  SwVec2 unit = sw_vec2_polar (1, direction * G_PI / N_DIRECTIONS), start = line->ends[0],
         end = line->ends[1];

  if (sw_vec2_dot (unit, start) > sw_vec2_dot (unit, end))
    {
      line->ends[0] = end;
      line->ends[1] = start;
    }
  return (Placed){ sw_vec2_cross (unit, sw_vec2_lerp (start, end, 0.5)),
                   { sw_vec2_dot (unit, line->ends[0]), sw_vec2_dot (unit, line->ends[1]) },
                   direction,
                   index };
}

static int
compare_across (const void *a, const void *b)
{
  const Placed *first = a, *second = b;

  if (first->direction != second->direction)
    return first->direction < second->direction ? -1 : 1;
  if (first->offset != second->offset)
    return first->offset < second->offset ? -1 : 1;
  return first->line < second->line ? -1 : 1;
}

static int
compare_along (const void *a, const void *b)
{
  const Placed *first = a, *second = b;

  if (first->along.from != second->along.from)
    return first->along.from < second->along.from ? -1 : 1;
  return first->line < second->line ? -1 : 1;
}

static void
drop (SwPenLine *line)
{
  line->pen = SW_N_PENS;
}

/* @inner lies within @outer, or with @same is just as long. The greater id has the place; a solid line can
 * simply be painted over, but dashes would fill each other's gaps. */
static void
cover (SwPenLine *outer, SwPenLine *inner, gboolean same)
{
  if (same)
    outer->id = MAX (outer->id, inner->id);
  if (inner->id <= outer->id || inner->pen < SW_PEN_THIN)
    drop (inner);
}

/* Makes the lines of @pen in one @row follow each other without overlap. */
static void
merge_pen (SwPenLine *lines, Placed *row, guint32 n, SwPen pen, double tolerance)
{
  Placed *last = NULL;

  for (Placed *placed = row; placed < row + n; placed++)
    {
      SwPenLine *line = &lines[placed->line];

      if (line->pen != pen)
        continue;

      if (last == NULL || placed->along.from > last->along.to + tolerance)
        last = placed;
      else if (placed->along.to <= last->along.to + tolerance)
        cover (&lines[last->line], line,
               placed->along.to - placed->along.from >= last->along.to - last->along.from - 2 * tolerance);
      else if (line->id == lines[last->line].id
               || (pen < SW_PEN_THIN && placed->along.from < last->along.to - tolerance))
        {
          lines[last->line].ends[1] = line->ends[1];
          last->along.to = placed->along.to;
          drop (line);
        }
      else
        {
          line->ends[0] = lines[last->line].ends[1];
          placed->along.from = last->along.to;
          last = placed;
        }
    }
}

/* Drops the hidden and thin lines that lie wholly under visible ones. */
static void
drop_covered (SwPenLine *lines, const Placed *row, guint32 n, double tolerance)
{
  double covered_to = -INFINITY;
  guint32 next = 0;

  for (guint32 i = 0; i < n; i++)
    {
      SwPenLine *line = &lines[row[i].line];

      if (line->pen != SW_PEN_HIDDEN && line->pen != SW_PEN_THIN)
        continue;

      for (; next < n; next++)
        if (lines[row[next].line].pen == SW_PEN_VISIBLE)
          {
            if (row[next].along.from > fmax (covered_to, row[i].along.from) + tolerance)
              break;
            covered_to = fmax (covered_to, row[next].along.to);
          }
      if (row[i].along.to <= covered_to + tolerance)
        drop (line);
    }
}

static void
merge (SwPenLine *lines, guint32 n_lines, double tolerance)
{
  g_autofree Placed *placed = g_new (Placed, n_lines);

  for (guint32 i = 0; i < n_lines; i++)
    placed[i] = place (&lines[i], i);
  qsort (placed, n_lines, sizeof *placed, compare_across);

  for (guint32 first = 0, n; first < n_lines; first += n)
    {
      Placed *row = &placed[first];

      for (n = 1; first + n < n_lines && row[n].direction == row->direction
                  && row[n].offset - row->offset <= tolerance;)
        n++;
      if (n == 1)
        continue;

      qsort (row, n, sizeof *row, compare_along);
      drop_covered (lines, row, n, tolerance);
      for (SwPen pen = 0; pen < SW_N_PENS; pen++)
        merge_pen (lines, row, n, pen, tolerance);
    }
}

/* Joining; end e is end e % 2 of line e / 2 */

static guint64
hash_end (const SwPenLine *line, int end, double tolerance)
{
  guint64 hash = ((guint64) line->id * SW_N_PENS + line->pen) * SCATTER;

  for (int axis = 0; axis < 2; axis++)
    {
      hash = (hash + (guint64) llround (sw_vec2_get (line->ends[end], axis) / tolerance)) * SCATTER;
      hash ^= hash >> 32;
    }
  return hash;
}

/* The end that each end meets, or SW_NONE. Free with g_free(). */
static guint32 *
pair_ends (const SwPenLine *lines, guint32 n_lines, double tolerance)
{
  gsize mask = ((gsize) 1 << g_bit_storage (4 * (gulong) n_lines)) - 1;
  g_autofree guint32 *waiting = g_new0 (guint32, mask + 1); /* an end, plus 1 */
  g_autofree guint64 *hashes = g_new (guint64, 2 * (gsize) n_lines);
  guint32 *partners = g_new (guint32, 2 * (gsize) n_lines);

  for (guint32 end = 0; end < 2 * n_lines; end++)
    {
      hashes[end] = hash_end (&lines[end / 2], end % 2, tolerance);
      partners[end] = SW_NONE;

      gsize slot = hashes[end] & mask;
      while (waiting[slot] && hashes[waiting[slot] - 1] != hashes[end])
        slot = (slot + 1) & mask;

      guint32 other = waiting[slot] - 1;
      if (waiting[slot] && partners[other] == SW_NONE && other / 2 != end / 2)
        {
          partners[end] = other;
          partners[other] = end;
        }
      else
        waiting[slot] = end + 1;
    }
  return partners;
}

static void
add_point (SwPaths *self, SwPath *path, SwVec2 point)
{
  g_array_append_val (self->points, point);
  path->points.count++;
  path->min = sw_vec2 (MIN (path->min.x, point.x), MIN (path->min.y, point.y));
  path->max = sw_vec2 (MAX (path->max.x, point.x), MAX (path->max.y, point.y));
}

static void
follow (SwPaths *self, SwPenLine *lines, const guint32 *partners, guint32 end)
{
  SwVec2 start = lines[end / 2].ends[end % 2];
  SwPath path = { { self->points->len, 0 }, lines[end / 2].id, lines[end / 2].pen, start, start };

  add_point (self, &path, start);
  for (; end != SW_NONE && lines[end / 2].pen != SW_N_PENS; end = partners[end ^ 1])
    {
      add_point (self, &path, lines[end / 2].ends[!(end % 2)]);
      drop (&lines[end / 2]);
    }
  g_array_append_val (self->paths, path);
}

static int
compare_ids (gconstpointer a, gconstpointer b, gpointer unused)
{
  return (((const SwPath *) a)->id > ((const SwPath *) b)->id)
         - (((const SwPath *) a)->id < ((const SwPath *) b)->id);
}

void
sw_paths_add (SwPaths *self, SwPenLine *lines, guint32 n_lines, double tolerance)
{
  guint32 n_kept = 0, first = self->paths->len;

  if (n_lines == 0)
    return;

  merge (lines, n_lines, tolerance);
  for (guint32 i = 0; i < n_lines; i++)
    if (lines[i].pen != SW_N_PENS)
      lines[n_kept++] = lines[i];

  /* Open chains first, from their free ends; what is left is closed. */
  g_autofree guint32 *partners = pair_ends (lines, n_kept, tolerance);
  for (int round = 0; round < 2; round++)
    for (guint32 end = 0; end < 2 * n_kept; end++)
      if (lines[end / 2].pen != SW_N_PENS && (round > 0 || partners[end] == SW_NONE))
        follow (self, lines, partners, end);
  g_qsort_with_data (&g_array_index (self->paths, SwPath, first), self->paths->len - first, sizeof (SwPath),
                     compare_ids, NULL);
}

double
sw_paths_get_distance (const SwPaths *self, const SwPath *path, SwVec2 point)
{
  const SwVec2 *points = &g_array_index (self->points, SwVec2, path->points.first);
  double least = INFINITY;

  for (guint32 i = 1; i < path->points.count; i++)
    {
      SwSegment segment = sw_segment_line (points[i - 1], points[i]);
      least = fmin (least, sw_segment_get_distance (&segment, point));
    }
  return least;
}

/* Cairo's coordinates are fixed point and it dashes all of a line, so what lies far outside is cut off. */
static void
trace_line (cairo_t *cr, const SwSheetWindow *window, SwVec2 start, SwVec2 end, gboolean *joined)
{
  SwVec2 run = sw_vec2_sub (end, start), size = sw_vec2 (window->width, window->height);
  SwRange kept = { 0, 1 };

  if (!sw_clip_to_rectangle (start, run, sw_vec2_scale (size, -1), sw_vec2_scale (size, 2), &kept))
    {
      *joined = FALSE;
      return;
    }

  if (!*joined || kept.from > 0)
    cairo_move_to (cr, start.x + run.x * kept.from, start.y + run.y * kept.from);
  cairo_line_to (cr, start.x + run.x * kept.to, start.y + run.y * kept.to);
  *joined = kept.to == 1;
}

void
sw_paths_trace (const SwPaths *self, const SwPath *path, cairo_t *cr, const SwSheetWindow *window,
                double flatness)
{
  const SwVec2 *points = &g_array_index (self->points, SwVec2, path->points.first);
  SwVec2 last = points[0];
  gboolean joined = FALSE;
  double strayed = 0;

  for (guint32 i = 1; i < path->points.count; i++)
    {
      if (i + 1 < path->points.count)
        {
          SwSegment shortcut = sw_segment_line (last, points[i + 1]);

          strayed += sw_segment_get_distance (&shortcut, points[i]) * window->zoom;
          if (strayed < flatness)
            continue;
        }
      trace_line (cr, window, sw_sheet_window_from_sheet (window, last),
                  sw_sheet_window_from_sheet (window, points[i]), &joined);
      last = points[i];
      strayed = 0;
    }
}
