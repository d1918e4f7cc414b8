#include "geometry/sw-slit.h"

/* A lip's chamfer is at most this many times as long as the slit is wide. */
#define LONGEST_LIP 2

static const SwSegment *
get_segment (const SwOutline *outline, guint32 index)
{
  return &outline->segments[index % outline->n_segments];
}

/* The width of the air between two straight walls that face each other, or 0. */
static double
measure_slit (const SwSegment *in, const SwSegment *out)
{
  SwVec2 along = sw_segment_get_tangent (in, 0);

  if (sw_segment_is_arc (in) || sw_segment_is_arc (out)
      || sw_vec2_distance (along, sw_vec2_scale (sw_segment_get_tangent (out, 0), -1))
             > SW_TOLERANCE_SHAPE_ANGLE
      || sw_vec2_dot (sw_vec2_sub (out->end, in->end), along) >= 0
      || sw_vec2_dot (sw_vec2_sub (out->start, in->start), along) <= 0)
    return 0;
  return MAX (sw_vec2_cross (sw_vec2_sub (out->start, in->start), along), 0);
}

SwOutline
sw_outline_bridge_slit (const SwOutline *outline, guint32 bore, SwArena *arena)
{
  guint32 count = outline->n_segments;
  const SwSegment *arc = get_segment (outline, bore);

  for (guint32 span = 2; span + 2 < count; span++)
    for (guint32 in = bore + count - span + 1; in < bore + count; in++)
      {
        double width = measure_slit (get_segment (outline, in), get_segment (outline, in + span));
        guint32 first = in + span + 1, n_kept = count - span - 1;
        double wrap = 0;
        SwSegment *kept;

        for (guint32 i = in; i < in + span && width > 0; i++)
          wrap -= sw_vec2_distance (get_segment (outline, i)->centre, arc->centre) <= SW_TOLERANCE_JOIN
                      ? get_segment (outline, i)->sweep
                      : 0;
        if (width == 0 || width >= arc->radius || wrap <= G_PI)
          continue;
        if (n_kept > 3
            && MAX (sw_segment_get_length (get_segment (outline, first)),
                    sw_segment_get_length (get_segment (outline, in - 1 + count)))
                   <= LONGEST_LIP * width
            && sw_vec2_dot (sw_segment_get_tangent (get_segment (outline, first), 0.5),
                            sw_segment_get_tangent (get_segment (outline, in + span), 0))
                   > SW_TOLERANCE_TANGENT)
          {
            first++;
            n_kept -= 2;
          }
        kept = sw_arena_new0 (arena, SwSegment, n_kept + 1);
        for (guint32 i = 0; i < n_kept; i++)
          kept[i] = *get_segment (outline, first + i);
        kept[n_kept] = sw_segment_line (kept[n_kept - 1].end, kept[0].start);
        return sw_outline_simplify (&(SwOutline){ kept, n_kept + 1 }, SW_TOLERANCE_LENGTH, arena);
      }
  return (SwOutline){ 0 };
}
