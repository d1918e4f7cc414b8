#include "recognize/sw-rules.h"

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

/* Mirroring and reversing each change an arc's sense, so its sweep stays. */
static void
turn_chain_round (SwCut *cut, double length, SwArena *arena)
{
  guint32 count = cut->outline.n_segments;
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, count);
  SwIndices *elements = cut->segment_elements != NULL ? sw_arena_new0 (arena, SwIndices, count) : NULL;

  for (guint32 i = 0; i < count; i++)
    {
      const SwSegment *old = &cut->outline.segments[count - 1 - i];

      segments[i] = *old;
      segments[i].start = sw_vec2 (old->end.x, length - old->end.y);
      segments[i].end = sw_vec2 (old->start.x, length - old->start.y);
      segments[i].centre.y = length - old->centre.y;
      if (elements != NULL)
        elements[i] = cut->segment_elements[count - 1 - i];
    }
  cut->outline.segments = segments;
  cut->segment_elements = elements;
}

void
sw_cut_turn_round (SwCut *cut, SwArena *arena)
{
  double length =
      cut->form == SW_CUT_TURNED ? sw_outline_get_reach (&cut->outline, sw_vec2 (0, 1)) : cut->depth;
  SwFrame far = sw_frame_new (sw_vec3_step (cut->frame.origin, cut->frame.z, length),
                              sw_vec3_negate (cut->frame.z), cut->frame.x);

  if (cut->form == SW_CUT_TURNED)
    turn_chain_round (cut, length, arena);
  else
    {
      SwOutline mirrored = sw_outline_reframe (&cut->outline, &cut->frame, &far, arena);

      cut->outline = sw_outline_reverse (&mirrored, arena);
    }
  cut->frame = far;
}

gboolean
sw_turned_cut_is_ring (const SwCut *cut)
{
  const SwSegment *first = cut->outline.segments, *last = first + cut->outline.n_segments - 1;

  /* A bore never starts with a shoulder, and its wall never comes back up. */
  return cut->outside
         || (sw_turn_is_shoulder (first) && sw_turn_is_shoulder (last) && last->end.x > last->start.x)
         || (last->end.y < last->start.y - SW_TOLERANCE_LENGTH && last->end.x > SW_TOLERANCE_LENGTH);
}
