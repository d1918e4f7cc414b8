#include "find/views/sw-mirroring.h"

#include "find/views/sw-mark-index.h"

/* Whether all the figure's lines mirror each other about its middle line along @axis. */
static gboolean
has_symmetric_lines (SwSurvey *survey, const SwFigure *figure, int axis)
{
  double middle = sw_vec3_get (sw_box_get_centre (&figure->box), !axis);
  SwMarkIndex index = sw_mark_index_new (survey, figure->marks);
  g_autoptr (GArray) found = sw_array_of (guint32);
  gboolean symmetric = TRUE;

  for (guint32 i = 0; i < 2 * index.n_marks && symmetric && figure->half_axis != axis; i++)
    {
      const SwMark *mark = &survey->marks[index.marks[i / 2]];
      SwVec2 image =
          sw_mirror_point (sw_segment_get_point (&mark->segment, i % 2 == 0 ? 0.1 : 0.8), axis, middle);

      symmetric = mark->style == SW_LINE_CENTRE;
      sw_mark_index_find (&index, survey, sw_box_between (image, image), 2 * SW_TOLERANCE_SHEET_GAP, found);
      for (guint32 k = 0; k < found->len && !symmetric; k++)
        symmetric = sw_segment_get_distance (&survey->marks[g_array_index (found, guint32, k)].segment, image)
                    <= 2 * SW_TOLERANCE_SHEET_GAP;
    }
  return symmetric;
}

/* Whether the views that have the body's @axis in their plane are all symmetric along it. */
static gboolean
is_symmetric_along (SwSurvey *survey, const SwLayout *layout, int axis)
{
  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views; view++)
    {
      SwVec3 direction = sw_frame_direction_to_local (&view->frame, sw_vec3_axis (axis));

      if (view->placement == SW_PLACED_IN_LINE && fabs (direction.z) < 0.5
          && !has_symmetric_lines (survey, view->figure, fabs (direction.x) > 0.5))
        return FALSE;
    }
  return TRUE;
}

gboolean
sw_is_same_from_behind (SwSurvey *survey, const SwLayout *layout)
{
  for (const SwPlacedView *view = layout->views + 1; view < layout->views + layout->n_views; view++)
    if (view->figure->inner->len > 0 || view->placement == SW_PLACED_AUXILIARY)
      return FALSE;
  return is_symmetric_along (survey, layout, 2);
}

/* With all its hidden lines drawn, the other part is the mirror image, and any plane of symmetry makes that
 * the same. Without them, each side view must look at a side that is like the opposite one. */
gboolean
sw_may_be_mirrored (SwSurvey *survey, const SwLayout *layout)
{
  gboolean has_hidden = FALSE, sides[3] = { FALSE, FALSE, FALSE }, any_symmetric = FALSE,
           all_symmetric = TRUE;

  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views; view++)
    {
      has_hidden |= view->figure->has_hidden;
      for (int axis = 0; axis < 2 && view->placement == SW_PLACED_IN_LINE; axis++)
        sides[axis] |= sw_vec3_is_parallel (view->frame.z, sw_vec3_axis (axis));
    }
  if ((!sides[0] && !sides[1]) || sw_is_same_from_behind (survey, layout))
    return FALSE;

  for (int axis = 0; axis < 3; axis++)
    {
      gboolean symmetric = is_symmetric_along (survey, layout, axis);

      any_symmetric |= symmetric;
      all_symmetric &= symmetric || !sides[axis];
    }
  return has_hidden ? !any_symmetric : !all_symmetric;
}
