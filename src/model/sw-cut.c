#include "model/sw-cut.h"

#include "base/sw-index.h"

#include <stdlib.h>

SwCut
sw_cut_new (SwCutForm form, SwCutRole role, const SwFrame *frame)
{
  return (SwCut){ .form = form, .role = role, .frame = *frame, .box = SW_BOX_EMPTY, .parent = SW_NONE };
}

/* A ring of radius r reaches r sin a in a direction that makes the angle a with its axis. */
static double
get_turned_reach (const SwCut *self, SwVec3 direction)
{
  SwVec3 local = sw_frame_direction_to_local (&self->frame, direction);

  return sw_vec3_dot (self->frame.origin, direction)
         + sw_outline_get_reach (&self->outline, sw_vec2 (hypot (local.x, local.y), local.z));
}

SwBox
sw_cut_get_volume_box (const SwCut *self)
{
  double reach[2][3];

  if (self->form == SW_CUT_SWEPT)
    return sw_outline_get_box (&self->outline, &self->frame, 0, isnan (self->depth) ? 0 : self->depth);

  for (int axis = 0; axis < 3; axis++)
    {
      reach[0][axis] = -get_turned_reach (self, sw_vec3_negate (sw_vec3_axis (axis)));
      reach[1][axis] = get_turned_reach (self, sw_vec3_axis (axis));
    }
  return (SwBox){ { reach[0][0], reach[0][1], reach[0][2] }, { reach[1][0], reach[1][1], reach[1][2] } };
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

SwIndices
sw_indices_from_array (GArray *indices, SwArena *arena)
{
  guint32 *items = sw_arena_copy_array (arena, indices);
  guint32 count = 0;

  qsort (items, indices->len, sizeof *items, sw_compare_indices);
  for (guint32 i = 0; i < indices->len; i++)
    if (count == 0 || items[count - 1] != items[i])
      items[count++] = items[i];
  return (SwIndices){ items, count };
}
