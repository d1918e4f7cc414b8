#include "geometry/sw-frame.h"

SwFrame
sw_frame_new (SwVec3 origin, SwVec3 z, SwVec3 x_hint)
{
  SwFrame frame = { .origin = origin, .z = sw_vec3_unit (z) };
  SwVec3 x = sw_vec3_reject (sw_vec3_unit (x_hint), frame.z);

  if (sw_vec3_length (x) < SW_TOLERANCE_POINT)
    x = sw_vec3_reject (sw_vec3_axis (fabs (frame.z.x) < 0.9 ? 0 : 1), frame.z);

  frame.x = sw_vec3_unit (x);
  frame.y = sw_vec3_cross (frame.z, frame.x);
  return frame;
}

SwFrame
sw_frame_compose (const SwFrame *outer, const SwFrame *inner)
{
  return (SwFrame){
    .origin = sw_frame_to_world (outer, inner->origin),
    .x = sw_frame_direction_to_world (outer, inner->x),
    .y = sw_frame_direction_to_world (outer, inner->y),
    .z = sw_frame_direction_to_world (outer, inner->z),
  };
}

SwFrame
sw_frame_invert (const SwFrame *self)
{
  return (SwFrame){
    .origin = sw_frame_to_local (self, sw_vec3 (0, 0, 0)),
    .x = sw_frame_direction_to_local (self, sw_vec3_axis (0)),
    .y = sw_frame_direction_to_local (self, sw_vec3_axis (1)),
    .z = sw_frame_direction_to_local (self, sw_vec3_axis (2)),
  };
}
