#include "find/views/sw-stations.h"

#define SLACK (2 * SW_TOLERANCE_SHEET_GAP)
/* So many of a view's own stations are tried against the known ones. */
#define MOST_TRIED 12

static void
add_stations (const SwSegment *segment, SwLineStyle style, SwVec2 direction, GArray *stations)
{
  double ends[] = { sw_vec2_dot (segment->start, direction), sw_vec2_dot (segment->end, direction) };

  if (segment->fitted)
    return;
  if (!sw_segment_is_arc (segment))
    g_array_append_vals (stations, ends,
                         fabs (ends[0] - ends[1]) <= SLACK ? 1
                         : style == SW_LINE_CENTRE         ? 0
                                                           : 2);
  for (int side = -1; side <= 1 && sw_segment_is_arc (segment); side++)
    {
      SwVec2 point = sw_vec2_step (segment->centre, direction, side * segment->radius);
      double station = sw_vec2_dot (point, direction);

      if (side == 0 ? fabs (segment->sweep) > G_PI : sw_segment_get_distance (segment, point) <= SLACK)
        g_array_append_val (stations, station);
    }
}

GArray *
sw_list_stations (SwSurvey *survey, const SwPlacedView *view, SwVec2 direction, double offset)
{
  const GArray *marks = view->figure->marks;
  GArray *stations = sw_array_of (double);
  guint32 count = 0;

  for (guint32 i = 0; i < marks->len && sw_survey_spend (survey, 1); i++)
    {
      const SwMark *mark = &survey->marks[g_array_index (marks, guint32, i)];
      SwSegment segment = sw_placed_view_set_segment_upright (view, mark->segment);

      /* The rim of a detail is no edge of the part. */
      if (view->placement != SW_PLACED_DETAIL || !sw_segment_is_arc (&segment)
          || !sw_box_holds_box (&mark->box, &view->figure->box, SW_TOLERANCE_SHEET_BRIDGE))
        add_stations (&segment, mark->style, direction, stations);
    }

  g_array_sort (stations, sw_compare_doubles);
  for (guint32 i = 0; i < stations->len; i++)
    {
      double station = g_array_index (stations, double, i) + offset;

      if (count == 0 || station > g_array_index (stations, double, count - 1) + SLACK)
        g_array_index (stations, double, count++) = station;
    }
  return g_array_set_size (stations, count);
}

SwRange
sw_get_view_span (const SwPlacedView *view, SwVec2 direction)
{
  const SwOutline *outline = &view->figure->silhouette->outer.outline;
  SwVec2 x = sw_vec2_polar (1 / view->magnification, view->turn);
  SwVec2 on_sheet = sw_vec2_step (sw_vec2_scale (x, direction.x), sw_vec2_left (x), direction.y);
  SwVec2 unit = sw_vec2_unit (on_sheet);

  return (SwRange){ -sw_outline_get_reach (outline, sw_vec2_scale (unit, -1)) / view->magnification,
                    sw_outline_get_reach (outline, unit) / view->magnification };
}

/* The index of the first station that is not below @value. */
static guint32
find_station (GArray *stations, double value)
{
  guint32 low = 0, high = stations->len;

  while (low < high)
    if (g_array_index (stations, double, (low + high) / 2) < value)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

guint32
sw_count_common_stations (GArray *own, GArray *known, double offset)
{
  guint32 count = 0;

  for (guint32 i = 0; i < own->len; i++)
    {
      double station = g_array_index (own, double, i) + offset;
      guint32 next = find_station (known, station - SLACK);

      count += next < known->len && g_array_index (known, double, next) <= station + SLACK;
    }
  return count;
}

double
sw_find_station_offset (SwSurvey *survey, GArray *own, GArray *known, SwRange allowed)
{
  guint32 n_tried = MIN (own->len, MOST_TRIED), most = 1;
  double best = NAN;

  for (guint32 i = 0; i < n_tried; i++)
    {
      double station = g_array_index (own, double, i * own->len / n_tried);

      for (guint32 k = find_station (known, station + allowed.from - SLACK);
           k < known->len && g_array_index (known, double, k) <= station + allowed.to + SLACK
           && sw_survey_spend (survey, own->len);
           k++)
        {
          double offset = g_array_index (known, double, k) - station;
          guint32 count = sw_count_common_stations (own, known, offset);

          best = count > most ? offset : best;
          most = MAX (most, count);
        }
    }
  return best;
}
