/* Lines and arcs through sampled points. */
#include "geometry/sw-outline.h"

/* The corners of a polygon may lie on a circle too. Samples of an arc turn by less than this at each step, */
#define WIDEST_STEP (G_PI / 4 + SW_TOLERANCE_ANGLE)
/* and a step that is this many times its neighbour, with this many tolerances of sag, is a straight side. */
#define STRAIGHT_SIDE_RATIO 4
#define STRAIGHT_SIDE_SAG 10

typedef gboolean (*FitFunc) (const SwVec2 *points, guint32 last, double tolerance, SwSegment *segment);

static gboolean
fit_line (const SwVec2 *points, guint32 last, double tolerance, SwSegment *segment)
{
  *segment = sw_segment_line (points[0], points[last]);
  for (guint32 i = 1; i < last; i++)
    if (sw_segment_get_distance (segment, points[i]) > tolerance)
      return FALSE;
  return TRUE;
}

static gboolean
find_centre (SwVec2 first, SwVec2 second, SwVec2 third, SwVec2 *centre)
{
  SwVec2 a = sw_vec2_sub (second, first), b = sw_vec2_sub (third, first);
  SwVec2 across = sw_vec2_sub (sw_vec2_scale (a, sw_vec2_dot (b, b)), sw_vec2_scale (b, sw_vec2_dot (a, a)));
  double area = 2 * sw_vec2_cross (a, b);

  if (fabs (area) < SW_TOLERANCE_ZERO)
    return FALSE;
  *centre = sw_vec2_step (first, sw_vec2_left (across), 1 / area);
  return TRUE;
}

static gboolean
fit_arc (const SwVec2 *points, guint32 last, double tolerance, SwSegment *segment)
{
  /* Ends that nearly meet fix no circle. */
  gboolean ring =
      last >= 3
      && 4 * sw_vec2_distance (points[0], points[last]) < sw_vec2_distance (points[0], points[last / 2]);
  double previous = 0, sweep;
  SwVec2 first, to;

  *segment = sw_segment_line (points[0], points[last]);
  if (!find_centre (points[0], points[ring ? last / 3 : last / 2], points[ring ? last - last / 3 : last],
                    &segment->centre))
    return FALSE;

  segment->radius = sw_vec2_distance (segment->centre, points[0]);
  to = first = sw_vec2_sub (points[0], segment->centre);
  for (guint32 i = 1; i <= last; i++)
    {
      SwVec2 from = to;
      double half, step, wider, narrower;

      /* The tangent of half a step gives its angle well enough to judge it, and to count the turns. */
      to = sw_vec2_sub (points[i], segment->centre);
      half =
          sw_vec2_cross (from, to) / (sw_vec2_length (from) * sw_vec2_length (to) + sw_vec2_dot (from, to));
      if (fabs (sw_vec2_length (to) - segment->radius) > tolerance || !(fabs (half) <= tan (WIDEST_STEP / 2))
          || sw_vec2_dot (from, to) <= 0)
        return FALSE;
      step = 6 * half / (3 + half * half);
      wider = MAX (fabs (step), previous);
      narrower = MIN (fabs (step), previous);
      if (fabs (step) * segment->radius <= tolerance)
        {
          segment->sweep += step;
          continue;
        }
      if (previous > 0
          && (step * segment->sweep < 0
              || (wider > STRAIGHT_SIDE_RATIO * narrower
                  && segment->radius * wider * wider / 8 > STRAIGHT_SIDE_SAG * tolerance)))
        return FALSE;
      segment->sweep += step;
      previous = fabs (step);
    }

  sweep = atan2 (sw_vec2_cross (first, to), sw_vec2_dot (first, to));
  segment->sweep = sweep + SW_TURN * round ((segment->sweep - sweep) / SW_TURN);
  if ((fabs (segment->sweep) - SW_TURN) * segment->radius > tolerance)
    return FALSE;
  if (ring && sw_vec2_distance (points[0], points[last]) <= tolerance)
    segment->sweep = copysign (SW_TURN, segment->sweep);
  return segment->sweep != 0;
}

/* The furthest point, from @least to @last, that @fit reaches from the first; 0 if none. It doubles its
 * reach and then bisects, so the work is n log n. */
static guint32
fit_longest (FitFunc fit, const SwVec2 *points, guint32 least, guint32 last, double tolerance,
             SwSegment *best)
{
  guint32 good = 0, bad = last + 1;

  for (guint32 reach = least; reach > good && reach < bad;)
    {
      SwSegment segment;

      if (fit (points, reach, tolerance, &segment))
        {
          *best = segment;
          good = reach;
        }
      else
        bad = reach;
      if (good == 0)
        break;
      reach = bad > last ? good + MIN (good, last - good) : good + (bad - good) / 2;
    }
  return good;
}

void
sw_segments_fit (const SwVec2 *points, guint32 n_points, double tolerance, GArray *segments)
{
  SwSegment line, arc;

  if (n_points < 2)
    return;

  if (fit_line (points, n_points - 1, tolerance, &line) || fit_arc (points, n_points - 1, tolerance, &line))
    {
      g_array_append_val (segments, line);
      return;
    }

  for (guint32 first = 0; first + 1 < n_points;)
    {
      guint32 left = n_points - 1 - first;
      guint32 straight = fit_longest (fit_line, points + first, 1, left, tolerance, &line);
      /* Any three points lie on a circle, so it takes four to show one. */
      guint32 round = fit_longest (fit_arc, points + first, MAX (straight + 2, 3), left, tolerance, &arc);
      SwSegment *longer = round > straight ? &arc : &line;

      longer->fitted = TRUE;
      g_array_append_vals (segments, longer, 1);
      first += MAX (round, straight);
    }
}
