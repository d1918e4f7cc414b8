#include "draw/sw-occluders.h"

#include <stdlib.h>

#define MAX_CELLS_ACROSS 512
#define ENTRIES_PER_TRIANGLE 12
#define SPARE_ENTRIES 100000

typedef struct
{
  float front; /* its greatest z */
  guint32 triangle;
} Occluder;

/* Each cell of a grid lists its triangles from the front backwards, so a search can stop early. */
struct SwOccluders
{
  const SwProjected *projected;
  SwVec2 origin;
  double cell_size;
  double overlap; /* by which triangles are grown, so that nothing shows between two of them */
  guint32 n_columns, n_rows;
  guint32 *starts;
  Occluder *entries;
};

typedef struct
{
  guint32 first_column, last_column, first_row, last_row;
} Cells;

static guint32
to_cell (const SwOccluders *self, double distance, guint32 n_cells)
{
  double cell = distance / self->cell_size;

  return cell > 0 ? (guint32) MIN (cell, n_cells - 1) : 0;
}

static Cells
get_cells (const SwOccluders *self, const SwBox *box)
{
  return (Cells){ to_cell (self, box->min.x - self->origin.x, self->n_columns),
                  to_cell (self, box->max.x - self->origin.x, self->n_columns),
                  to_cell (self, box->min.y - self->origin.y, self->n_rows),
                  to_cell (self, box->max.y - self->origin.y, self->n_rows) };
}

static SwBox
get_box (const SwProjected *projected, guint32 triangle)
{
  SwBox box = SW_BOX_EMPTY;

  for (int i = 0; i < 3; i++)
    sw_box_add_point (&box, sw_projected_get_corner (projected, triangle, i));
  return box;
}

static SwBox
get_grown_box (const SwOccluders *self, guint32 triangle)
{
  SwBox box = get_box (self->projected, triangle);
  SwVec3 margin = sw_vec3 (self->overlap, self->overlap, 0);

  return (SwBox){ sw_vec3_sub (box.min, margin), sw_vec3_add (box.max, margin) };
}

static Cells
get_triangle_cells (const SwOccluders *self, guint32 triangle)
{
  SwBox box = get_grown_box (self, triangle);

  return get_cells (self, &box);
}

/* Twice the triangle's area long. */
static SwVec3
get_normal (const SwProjected *projected, guint32 triangle)
{
  SwVec3 first = sw_projected_get_corner (projected, triangle, 0);

  return sw_vec3_cross (sw_vec3_sub (sw_projected_get_corner (projected, triangle, 1), first),
                        sw_vec3_sub (sw_projected_get_corner (projected, triangle, 2), first));
}

static int
compare_occluders (const void *a, const void *b)
{
  const Occluder *first = a, *second = b;

  if (first->front != second->front)
    return first->front < second->front ? -1 : 1;
  return first->triangle < second->triangle ? -1 : 1;
}

/* The finest grid in which long triangles do not fill too many cells. */
static void
choose_grid (SwOccluders *self, SwVec3 size, const Occluder *occluders, guint32 n)
{
  self->cell_size = fmax (sqrt (size.x * size.y / (n + 1)), fmax (size.x, size.y) / MAX_CELLS_ACROSS);
  for (self->cell_size = fmax (self->cell_size, SW_TOLERANCE_POINT);; self->cell_size *= 2)
    {
      guint64 n_entries = 0;

      self->n_columns = 1 + (guint32) (size.x / self->cell_size);
      self->n_rows = 1 + (guint32) (size.y / self->cell_size);
      for (guint32 i = 0; i < n; i++)
        {
          Cells cells = get_triangle_cells (self, occluders[i].triangle);
          n_entries +=
              (guint64) (cells.last_column - cells.first_column + 1) * (cells.last_row - cells.first_row + 1);
        }
      if (n_entries <= (guint64) ENTRIES_PER_TRIANGLE * n + SPARE_ENTRIES)
        return;
    }
}

/* The first round counts, and the second fills each cell from its end. */
static void
fill_grid (SwOccluders *self, const Occluder *back_to_front, guint32 n)
{
  guint32 n_cells = self->n_columns * self->n_rows;

  self->starts = g_new0 (guint32, n_cells + 1);
  for (int round = 0; round < 2; round++)
    {
      for (guint32 i = 0; i < n; i++)
        {
          Cells cells = get_triangle_cells (self, back_to_front[i].triangle);

          for (guint32 row = cells.first_row; row <= cells.last_row; row++)
            for (guint32 cell = row * self->n_columns + cells.first_column;
                 cell <= row * self->n_columns + cells.last_column; cell++)
              if (round == 0)
                self->starts[cell]++;
              else
                self->entries[--self->starts[cell]] = back_to_front[i];
        }
      if (round > 0)
        return;

      for (guint32 cell = 1; cell <= n_cells; cell++)
        self->starts[cell] += self->starts[cell - 1];
      self->entries = g_new (Occluder, self->starts[n_cells] + 1);
    }
}

SwOccluders *
sw_occluders_new (const SwProjected *projected)
{
  guint32 n_triangles = projected->scene->mesh->n_triangles, n = 0;
  g_autofree Occluder *occluders = g_new (Occluder, n_triangles + 1);
  SwOccluders *self = g_new0 (SwOccluders, 1);
  SwBox all = SW_BOX_EMPTY;

  for (guint32 i = 0; i < n_triangles; i++)
    {
      SwVec3 normal = get_normal (projected, i);

      if (fabs (normal.z) > SW_TOLERANCE_EDGE_ON * sw_vec3_length (normal))
        {
          SwBox box = get_box (projected, i);

          occluders[n++] = (Occluder){ (float) box.max.z, i };
          sw_box_add_box (&all, &box);
        }
    }
  if (n == 0)
    all = (SwBox){ 0 };
  qsort (occluders, n, sizeof *occluders, compare_occluders);

  self->projected = projected;
  self->origin = sw_vec3_xy (all.min);
  self->overlap = sw_vec3_length (sw_box_get_size (&all)) * SW_TOLERANCE_FLOAT_SHARE;
  choose_grid (self, sw_box_get_size (&all), occluders, n);
  fill_grid (self, occluders, n);
  return self;
}

void
sw_occluders_free (SwOccluders *self)
{
  if (self == NULL)
    return;

  g_free (self->starts);
  g_free (self->entries);
  g_free (self);
}

/* Narrows @range to where a value that runs evenly from @at_start to @at_end is positive. */
static gboolean
keep_positive (SwRange *range, double at_start, double at_end)
{
  if (at_start <= 0 && at_end <= 0)
    return FALSE;
  if (at_start < 0)
    range->from = fmax (range->from, at_start / (at_start - at_end));
  if (at_end < 0)
    range->to = fmin (range->to, at_start / (at_start - at_end));
  return range->from < range->to;
}

/* The stretch of the line that lies within the triangle on the sheet. Moving the sides of a thin triangle out
 * draws its tip into a long spike, which its box cuts off. */
static gboolean
find_covered (const SwOccluders *self, guint32 triangle, double facing, const SwVec3 ends[2],
              SwRange *covered)
{
  SwBox box = get_grown_box (self, triangle);

  *covered = (SwRange){ 0, 1 };
  if (!sw_clip_to_rectangle (sw_vec3_xy (ends[0]), sw_vec3_xy (sw_vec3_sub (ends[1], ends[0])),
                             sw_vec3_xy (box.min), sw_vec3_xy (box.max), covered))
    return FALSE;

  for (int i = 0; i < 3; i++)
    {
      SwVec2 corner = sw_vec3_xy (sw_projected_get_corner (self->projected, triangle, i));
      SwVec2 side = sw_vec2_scale (
          sw_vec2_sub (sw_vec3_xy (sw_projected_get_corner (self->projected, triangle, (i + 1) % 3)), corner),
          facing);
      double margin = self->overlap * (fabs (side.x) + fabs (side.y));

      if (!keep_positive (covered, sw_vec2_cross (side, sw_vec2_sub (sw_vec3_xy (ends[0]), corner)) + margin,
                          sw_vec2_cross (side, sw_vec2_sub (sw_vec3_xy (ends[1]), corner)) + margin))
        return FALSE;
    }
  return TRUE;
}

/* Depth is measured square to the triangle, which keeps steep ones from hiding their own edges. */
static gboolean
find_hidden (const SwOccluders *self, guint32 triangle, const SwVec3 ends[2], double slack, SwRange *hidden)
{
  SwVec3 normal = get_normal (self->projected, triangle),
         corner = sw_projected_get_corner (self->projected, triangle, 0);
  double facing = normal.z > 0 ? 1 : -1;

  if (!find_covered (self, triangle, facing, ends, hidden))
    return FALSE;

  normal = sw_vec3_scale (normal, facing / sw_vec3_length (normal));
  return keep_positive (hidden, sw_vec3_dot (normal, sw_vec3_sub (corner, ends[0])) - slack,
                        sw_vec3_dot (normal, sw_vec3_sub (corner, ends[1])) - slack);
}

static void
subtract (GArray *ranges, SwRange taken)
{
  for (guint32 i = ranges->len; i-- > 0;)
    {
      SwRange *range = &g_array_index (ranges, SwRange, i), after = { taken.to, range->to };

      if (taken.to <= range->from || taken.from >= range->to)
        continue;

      if (taken.from > range->from)
        {
          range->to = taken.from;
          if (after.from < after.to)
            g_array_insert_val (ranges, i + 1, after);
        }
      else if (after.from < after.to)
        *range = after;
      else
        g_array_remove_index (ranges, i);
    }
}

static gboolean
overlaps_any (GArray *ranges, SwRange other)
{
  for (guint32 i = 0; i < ranges->len; i++)
    if (g_array_index (ranges, SwRange, i).from < other.to
        && g_array_index (ranges, SwRange, i).to > other.from)
      return TRUE;
  return FALSE;
}

void
sw_occluders_find_visible (const SwOccluders *self, const SwVec3 ends[2], double slack, GArray *visible)
{
  SwVec2 start = sw_vec2_sub (sw_vec3_xy (ends[0]), self->origin),
         run = sw_vec3_xy (sw_vec3_sub (ends[1], ends[0]));
  SwVec2 margin = sw_vec2 (self->overlap, self->overlap);
  SwBox box = { ends[0], ends[0] };

  sw_box_add_point (&box, ends[1]);
  g_array_append_vals (g_array_set_size (visible, 0), &(SwRange){ 0, 1 }, 1);

  Cells cells = get_cells (self, &box);
  for (guint32 row = cells.first_row; row <= cells.last_row && visible->len > 0; row++)
    for (guint32 column = cells.first_column; column <= cells.last_column; column++)
      {
        guint32 cell = row * self->n_columns + column;
        SwRange within = { 0, 1 }, hidden;

        if (!sw_clip_to_rectangle (
                start, run, sw_vec2_sub (sw_vec2_scale (sw_vec2 (column, row), self->cell_size), margin),
                sw_vec2_add (sw_vec2_scale (sw_vec2 (column + 1, row + 1), self->cell_size), margin),
                &within))
          continue;

        for (guint32 i = self->starts[cell];
             i < self->starts[cell + 1] && self->entries[i].front > box.min.z + slack
             && overlaps_any (visible, within);
             i++)
          if (find_hidden (self, self->entries[i].triangle, ends, slack, &hidden))
            subtract (visible, hidden);
      }
}

guint32
sw_occluders_pick (const SwOccluders *self, SwVec2 point)
{
  SwVec3 at = sw_vec3 (point.x, point.y, 0);
  Cells cells = get_cells (self, &(SwBox){ at, at });
  guint32 cell = cells.first_row * self->n_columns + cells.first_column, found = SW_NONE;
  double foremost = -INFINITY;

  for (guint32 i = self->starts[cell]; i < self->starts[cell + 1] && self->entries[i].front > foremost; i++)
    {
      guint32 triangle = self->entries[i].triangle;
      SwVec3 normal = get_normal (self->projected, triangle);
      double z =
          sw_vec3_dot (normal, sw_vec3_sub (sw_projected_get_corner (self->projected, triangle, 0), at))
          / normal.z;
      SwRange covered;

      if (z > foremost
          && find_covered (self, triangle, normal.z > 0 ? 1 : -1, (SwVec3[]){ at, at }, &covered))
        {
          foremost = z;
          found = triangle;
        }
    }
  return found;
}
