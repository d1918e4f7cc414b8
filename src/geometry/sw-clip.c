#include "geometry/sw-clip.h"

#include "geometry/sw-flat.h"

gboolean
sw_window_shows (const SwOutline *window, SwVec2 point)
{
  return sw_outline_contains (window, point) || sw_outline_passes (window, point, SW_TOLERANCE_LENGTH);
}

static void
add_cut (const SwSegment *segment, const SwSegment *side, double t, GArray *cuts)
{
  if (t > 0 && t < 1
      && sw_segment_get_distance (side, sw_segment_get_point (segment, t)) <= SW_TOLERANCE_LENGTH)
    g_array_append_val (cuts, t);
}

/* Appends the places, from 0 to 1, where @segment crosses @side. */
static void
cut_at_side (const SwSegment *segment, const SwSegment *side, GArray *cuts)
{
  SwVec2 normal = sw_vec2_left (sw_segment_get_tangent (side, 0));
  double cosine, start;

  if (!sw_segment_is_arc (segment))
    {
      add_cut (segment, side,
               sw_vec2_dot (normal, sw_vec2_sub (side->start, segment->start))
                   / sw_vec2_dot (normal, sw_vec2_sub (segment->end, segment->start)),
               cuts);
      return;
    }

  cosine = sw_vec2_dot (normal, sw_vec2_sub (side->start, segment->centre)) / segment->radius;
  start = sw_vec2_angle (sw_vec2_sub (segment->start, segment->centre));
  for (int sign = -1; sign <= 1 && fabs (cosine) < 1; sign += 2)
    {
      double turn = sw_vec2_angle (normal) + sign * acos (cosine) - start;

      add_cut (segment, side, sw_angle_wrap (segment->sweep < 0 ? -turn : turn) / fabs (segment->sweep),
               cuts);
    }
}

void
sw_window_clip (const SwOutline *window, const SwSegment *segment, GArray *pieces)
{
  g_autoptr (GArray) cuts = g_array_new (FALSE, FALSE, sizeof (double));
  double shown_from = NAN;
  const double *at;

  g_array_append_vals (cuts, ((double[]){ 0, 1 }), 2);
  for (guint32 i = 0; i < window->n_segments; i++)
    cut_at_side (segment, &window->segments[i], cuts);
  g_array_sort (cuts, sw_compare_doubles);

  at = &g_array_index (cuts, double, 0);
  for (guint i = 0; i < cuts->len; i++)
    if (i + 1 < cuts->len
        && sw_window_shows (window, sw_segment_get_point (segment, (at[i] + at[i + 1]) / 2)))
      shown_from = isnan (shown_from) ? at[i] : shown_from;
    else if (!isnan (shown_from))
      {
        g_array_append_vals (pieces, (SwSegment[]){ sw_segment_get_stretch (segment, shown_from, at[i]) }, 1);
        shown_from = NAN;
      }
}
