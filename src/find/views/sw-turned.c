#include "find/views/sw-turned.h"

#define MOST_RADII 256

void
sw_layout_imagine_end_view (SwLayout *layout, SwSurvey *survey)
{
  GArray *nothing = sw_arena_new0 (survey->arena, GArray, 1);
  const SwFigure *side = layout->views[0].figure;
  int axis = side->turning_axis;
  SwContour circle = sw_contour_from_circle (survey, sw_vec3_xy (sw_box_get_centre (&side->box)),
                                             layout->size[!axis] / 2, SW_NONE);
  SwIsland island = { circle.ring, sw_arena_dup (survey->arena, &circle.ring, 1), 1 };
  SwFigure figure = {
    .silhouette = sw_arena_dup (survey->arena, &island, 1),
    .box = circle.ring.box,
    .inner = sw_arena_new0 (survey->arena, GPtrArray, 1),
    .marks = nothing,
    .dimensions = nothing,
    .turning_axis = -1,
    .imagined = TRUE,
  };

  layout->views[1] = (SwPlacedView){ sw_arena_dup (survey->arena, &figure, 1), 0, axis, 1, { 0, 1 } };
  layout->views[1].axes[axis] = 2;
  layout->size[2] = layout->size[!axis];
  layout->n_views = 2;
}

static void
add_radius (SwSurvey *survey, const SwContour *base, double radius, GArray *circles)
{
  if (radius < SW_TOLERANCE_SHEET_GAP || radius > base->radius - SW_TOLERANCE_SHEET_GAP
      || circles->len > 2 * MOST_RADII)
    return;
  for (guint32 i = 0; i < circles->len; i++)
    if (sw_array_at (circles, SwContour, i)->inferred
        && sw_near (sw_array_at (circles, SwContour, i)->radius, radius))
      return;
  sw_add_inferred_circles (survey, base->centre, radius, circles);
}

void
sw_match_turned_stages (SwReading *reading)
{
  const SwContour *base = sw_reading_get_sweep (reading, 0)->contour;
  const SwSight *sight = sw_reading_get_sweep (reading, 0)->sight;
  g_autoptr (GArray) circles = sw_array_of (SwContour);
  SwContours contours;

  if (base->kind != SW_CONTOUR_CIRCLE)
    return;

  for (const SwSide *side = sight->sides; side < sight->sides + sight->n_sides; side++)
    for (guint32 i = 0; i < side->view->figure->marks->len; i++)
      {
        const SwMark *mark = &reading->survey->marks[g_array_index (side->view->figure->marks, guint32, i)];
        double axis = sw_side_get_u (side, base->centre);

        if (sw_is_unexplained (mark) && sw_segment_get_axis (&mark->segment) != !side->depth_axis
            && !mark->segment.fitted)
          {
            add_radius (reading->survey, base, fabs (sw_side_from_sheet (side, mark->segment.start).x - axis),
                        circles);
            add_radius (reading->survey, base, fabs (sw_side_from_sheet (side, mark->segment.end).x - axis),
                        circles);
          }
      }

  /* The new stages may lie within those that the end view showed. */
  for (guint32 i = 1; i < reading->sweeps->len && circles->len > 0; i++)
    {
      const SwSweep *sweep = sw_reading_get_sweep (reading, i);

      if (sweep->sight->view == sight->view && sweep->proof == SW_PROOF_LINES
          && sweep->contour->kind == SW_CONTOUR_CIRCLE
          && sw_near_point (sweep->contour->centre, base->centre))
        {
          SwContour known = *sweep->contour;

          known.sweep = i;
          g_array_append_val (circles, known);
        }
    }

  contours = sw_contours_new (reading->survey, circles);
  sw_match_contours (reading, reading->base_view, &contours, SW_MATCH_CLOSED);
}
