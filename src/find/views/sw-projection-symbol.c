#include "find/views/sw-projection-symbol.h"

#include "find/views/sw-frames.h"

/* The symbol is at most this share of the frame's height, and is drawn this roughly. */
#define LARGEST_SHARE 0.08
#define SIZE_SLACK 0.1

/* The heights of the island's left and right ends, if it is a trapezium that lies along the sheet. */
static gboolean
measure_cone (SwSurvey *survey, const SwIsland *island, double heights[2])
{
  SwOutline outline = sw_outline_simplify (&island->outer.outline, SW_TOLERANCE_SHEET_FIT, survey->arena);

  heights[0] = heights[1] = 0;
  for (const SwSegment *side = outline.segments; side < outline.segments + outline.n_segments; side++)
    if (sw_segment_is_arc (side) || sw_segment_get_axis (side) == 0)
      return FALSE;
    else if (sw_segment_get_axis (side) == 1)
      heights[side->end.y > side->start.y] = sw_segment_get_length (side);
  return outline.n_segments == 4 && MIN (heights[0], heights[1]) > 0;
}

/* The round island of this diameter that lies next to the cone on its axis, or NULL. */
static const SwIsland *
find_circle (SwFigures *figures, const SwBox *cone, double diameter)
{
  sw_survey_find (figures->survey, figures->tree, *cone, 2 * sw_box_get_extent (cone, 1), figures->found);
  for (guint32 k = 0; k < figures->found->len; k++)
    {
      guint32 index = g_array_index (figures->found, guint32, k);
      const SwBox *box = &sw_figures_get_island (figures, index)->outer.box;

      if (figures->nests[index].round && fabs (sw_box_get_extent (box, 1) - diameter) <= SIZE_SLACK * diameter
          && fabs (sw_box_get_centre (box).y - sw_box_get_centre (cone).y) <= SIZE_SLACK * diameter)
        return sw_figures_get_island (figures, index);
    }
  return NULL;
}

static void
set_aside (SwSurvey *survey, const SwIsland *island)
{
  for (guint32 i = 0; i < island->outer.outline.n_segments; i++)
    if (island->outer.marks[i] != SW_NONE)
      sw_survey_set_aside (survey, island->outer.marks[i]);
}

/* The circles show the narrow end, and in third angle a view lies on the side that it shows. */
SwProjection
sw_read_projection_symbol (SwFigures *figures)
{
  for (guint32 i = figures->islands->len; i-- > 0 && !sw_box_is_empty (&figures->frame);)
    {
      const SwIsland *cone = sw_figures_get_island (figures, i), *wide, *narrow;
      double heights[2];

      if (sw_box_get_extent (&cone->outer.box, 1) > LARGEST_SHARE * sw_box_get_extent (&figures->frame, 1)
          || figures->nests[i].round || !measure_cone (figures->survey, cone, heights))
        continue;
      wide = find_circle (figures, &cone->outer.box, MAX (heights[0], heights[1]));
      narrow = find_circle (figures, &cone->outer.box, MIN (heights[0], heights[1]));
      if (wide == NULL || narrow == NULL || wide == narrow)
        continue;

      set_aside (figures->survey, cone);
      set_aside (figures->survey, wide);
      set_aside (figures->survey, narrow);
      return (wide->outer.box.min.x < cone->outer.box.min.x) == (heights[0] < heights[1])
                 ? SW_PROJECTION_THIRD_ANGLE
                 : SW_PROJECTION_FIRST_ANGLE;
    }
  return SW_PROJECTION_UNKNOWN;
}
