#include "recognize/sw-rules.h"

void
sw_name_edge_break (SwFeature *feature)
{
  const SwCut *cut = &feature->cut;

  feature->type = cut->edge.radius == 0 ? SW_FEATURE_CHAMFER : SW_FEATURE_FILLET;
  feature->position = cut->frame.origin;
  feature->axis = cut->frame.z;
  feature->length = cut->edge.length;
}

void
sw_feature_set_extent (SwFeature *feature, const SwExtent *extent)
{
  const SwFrame *frame = &feature->cut.frame;

  feature->position = sw_frame_lift (frame, extent->centre, 0);
  feature->axis = frame->z;
  feature->direction =
      sw_frame_direction_to_world (frame, sw_vec3 (extent->direction.x, extent->direction.y, 0));
  feature->length = extent->length;
  feature->width = extent->width;
}

SwVec2
sw_rules_get_stock_direction (const SwFrame *frame)
{
  int best = 0;

  for (int axis = 1; axis < 3; axis++)
    if (fabs (sw_vec3_get (frame->z, axis)) < fabs (sw_vec3_get (frame->z, best)) - SW_TOLERANCE_ANGLE)
      best = axis;
  return sw_vec2_unit (sw_vec3_xy (sw_frame_direction_to_local (frame, sw_vec3_axis (best))));
}

gboolean
sw_blends_have_like_rims (const SwBlends *blends)
{
  return sw_same_length (blends->rim_chamfer, blends->back_rim_chamfer)
         && sw_same_length (blends->rim_radius, blends->back_rim_radius);
}

void
sw_cut_face_larger_rim (SwCut *cut, SwArena *arena)
{
  const SwBlends *blends = &cut->blends;
  double front = MAX (blends->rim_chamfer, blends->rim_radius);
  double back = MAX (blends->back_rim_chamfer, blends->back_rim_radius);

  if (cut->role != SW_CUT_REMOVED || !cut->through || cut->one_way || blends->draft != 0 || isnan (cut->depth)
      || sw_blends_have_like_rims (blends))
    return;

  /* Of one size, a chamfer takes more away than a radius. */
  if (sw_same_length (front, back) ? blends->back_rim_chamfer > blends->rim_chamfer : back > front)
    sw_cut_turn_round (cut, arena);
}

gboolean
sw_turned_cut_is_ring (const SwCut *cut)
{
  const SwSegment *first = cut->outline.segments, *last = first + cut->outline.n_segments - 1;

  /* A bore never starts with a shoulder, and its wall never comes back up. */
  return cut->outside
         || (first == last && sw_segment_is_arc (first) && sw_same_length (first->start.y, first->end.y))
         || (sw_turn_is_shoulder (first) && sw_turn_is_shoulder (last) && last->end.x > last->start.x)
         || (last->end.y < last->start.y - SW_TOLERANCE_LENGTH && last->end.x > SW_TOLERANCE_LENGTH);
}
