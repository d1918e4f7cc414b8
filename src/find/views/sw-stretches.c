#include "find/views/sw-stretches.h"

/* Dimensions are rounded, so two that span the same breaks may differ by this much. */
#define FIGURE_SLACK 0.11

/* The breaks from @first up to @end leave out @extra between them. */
typedef struct
{
  guint32 first, end;
  double extra;
} Sum;

static double
get_middle (const SwStretch *stretch)
{
  return (stretch->drawn.from + stretch->drawn.to) / 2;
}

static SwVec3
lift (const SwPlacedView *view, SwVec2 point, double scale)
{
  return sw_vec3_scale (sw_frame_lift (&view->frame, sw_placed_view_set_upright (view, point), 0), 1 / scale);
}

/* The body's axis that runs along @axis of the sheet in the view. */
static int
get_body_axis (const SwPlacedView *view, int axis)
{
  SwVec3 direction = axis == 0 ? view->frame.x : view->frame.y;

  return fabs (direction.x) > 0.5 ? 0 : fabs (direction.y) > 0.5 ? 1 : 2;
}

/* Views that are in line are broken alike. */
static void
add_stretch (GArray *stretches, const SwPlacedView *view, const SwBreak *lines, double scale)
{
  SwStretch stretch = { .axis = get_body_axis (view, lines->axis), .lines = lines };
  double ends[] = { sw_vec3_get (lift (view, sw_vec3_xy (lines->box.min), scale), stretch.axis),
                    sw_vec3_get (lift (view, sw_vec3_xy (lines->box.max), scale), stretch.axis) };

  stretch.drawn = (SwRange){ MIN (ends[0], ends[1]), MAX (ends[0], ends[1]) };
  for (guint32 i = 0; i < stretches->len; i++)
    {
      const SwStretch *other = sw_array_at (stretches, SwStretch, i);

      if (other->axis == stretch.axis && other->drawn.from < stretch.drawn.to
          && stretch.drawn.from < other->drawn.to)
        return;
    }
  g_array_append_val (stretches, stretch);
}

static int
compare_stretches (gconstpointer first, gconstpointer second)
{
  const SwStretch *a = first, *b = second;

  return a->axis != b->axis ? a->axis - b->axis : sw_compare_doubles (&a->drawn.from, &b->drawn.from);
}

static void
add_sum (GArray *sums, GArray *stretches, const SwPlacedView *view, const SwTrueLength *length, double scale)
{
  int axis = get_body_axis (view, length->axis);
  double ends[] = { sw_vec3_get (lift (view, length->points[0], scale), axis),
                    sw_vec3_get (lift (view, length->points[1], scale), axis) };
  Sum sum = { stretches->len, 0, length->length - fabs (ends[0] - ends[1]) };

  for (guint32 i = 0; i < stretches->len; i++)
    {
      const SwStretch *stretch = sw_array_at (stretches, SwStretch, i);

      if (stretch->axis == axis && (ends[0] < get_middle (stretch)) != (ends[1] < get_middle (stretch)))
        {
          sum.first = MIN (sum.first, i);
          sum.end = i + 1;
        }
    }
  /* A figure that is only what the lines measure was left for the program to fill in, and tells nothing. */
  if (sum.end > 0 && fabs (sum.extra) > FIGURE_SLACK)
    g_array_append_val (sums, sum);
}

/* Pieces of the part between the breaks that sums tie together get the same @groups, and their @shifts within
 * it. FALSE if two sums contradict each other. */
static gboolean
tie_pieces (GArray *sums, guint32 n_pieces, guint32 *groups, double *shifts)
{
  gboolean agreed = TRUE;

  for (guint32 i = 0; i < n_pieces; i++)
    groups[i] = i;
  for (guint32 k = 0; k < sums->len; k++)
    {
      const Sum *sum = sw_array_at (sums, Sum, k);
      guint32 kept = groups[sum->first], moved = groups[sum->end];
      double step = shifts[sum->first] + sum->extra - shifts[sum->end];

      agreed &= kept != moved || fabs (step) <= FIGURE_SLACK;
      for (guint32 i = 0; i < n_pieces && kept != moved; i++)
        if (groups[i] == moved)
          {
            groups[i] = kept;
            shifts[i] += step;
          }
    }
  return agreed;
}

static void
solve (GArray *stretches, GArray *sums)
{
  guint32 n_pieces = stretches->len + 1;
  g_autofree guint32 *groups = g_new0 (guint32, n_pieces);
  g_autofree double *shifts = g_new0 (double, n_pieces);
  gboolean agreed = tie_pieces (sums, n_pieces, groups, shifts);

  for (guint32 first = 0, end; first < stretches->len; first = end)
    {
      for (end = first + 1; end < n_pieces && groups[end] != groups[first]; end++)
        continue;
      end = end < n_pieces ? end : first + 1;
      for (guint32 i = first; i < end && groups[end] == groups[first]; i++)
        {
          sw_array_at (stretches, SwStretch, i)->extra = (shifts[end] - shifts[first]) / (end - first);
          sw_array_at (stretches, SwStretch, i)->known = agreed && end == first + 1;
        }
    }
}

GArray *
sw_find_stretches (const SwLayout *layout, double scale, GArray *lengths)
{
  GArray *stretches = sw_array_of (SwStretch);
  g_autoptr (GArray) sums = sw_array_of (Sum);

  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views; view++)
    for (guint32 i = 0; i < view->figure->breaks->len; i++)
      add_stretch (stretches, view, view->figure->breaks->pdata[i], scale);
  g_array_sort (stretches, compare_stretches);

  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views; view++)
    for (guint32 i = 0; i < lengths->len && view->figure->breaks->len > 0; i++)
      {
        const SwTrueLength *length = sw_array_at (lengths, SwTrueLength, i);
        SwBox box = sw_box_between (length->points[0], length->points[1]);

        if (sw_box_holds_box (&view->figure->box, &box, SW_DIMENSION_REACH))
          add_sum (sums, stretches, view, length, scale);
      }
  solve (stretches, sums);
  return stretches;
}

SwVec3
sw_stretches_get_shift (const SwStretch *stretches, guint32 n_stretches, SwVec3 point)
{
  SwVec3 shift = { 0, 0, 0 };

  for (const SwStretch *stretch = stretches; stretch < stretches + n_stretches; stretch++)
    if (sw_vec3_get (point, stretch->axis) > get_middle (stretch))
      shift = sw_vec3_step (shift, sw_vec3_axis (stretch->axis), stretch->extra);
  return shift;
}
