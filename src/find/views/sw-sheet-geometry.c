#include "find/views/sw-sheet-geometry.h"

static int
compare_ranges (gconstpointer first, gconstpointer second)
{
  const SwRange *a = first, *b = second;

  return (a->from > b->from) - (a->from < b->from);
}

void
sw_ranges_merge (GArray *ranges, double gap)
{
  SwRange *items = (SwRange *) (gpointer) ranges->data;
  guint32 count = 0;

  if (ranges->len < 2)
    return;

  g_array_sort (ranges, compare_ranges);
  for (guint32 i = 0; i < ranges->len; i++)
    if (count > 0 && items[i].from <= items[count - 1].to + gap)
      items[count - 1].to = MAX (items[count - 1].to, items[i].to);
    else
      items[count++] = items[i];
  g_array_set_size (ranges, count);
}

static double
get_turn (SwVec2 centre, SwVec2 from, SwVec2 to)
{
  SwVec2 a = sw_vec2_sub (from, centre), b = sw_vec2_sub (to, centre);

  return atan2 (sw_vec2_cross (a, b), sw_vec2_dot (a, b));
}

SwSegment
sw_segment_move_ends (const SwSegment *self, SwVec2 start, SwVec2 end)
{
  SwSegment moved = *self;

  if (sw_segment_is_arc (self))
    {
      moved.sweep += get_turn (self->centre, self->end, end) - get_turn (self->centre, self->start, start);
      moved.sweep = moved.sweep * self->sweep > 0 ? CLAMP (moved.sweep, -SW_TURN, SW_TURN) : 0;
    }
  moved.start = start;
  moved.end = end;
  return moved;
}

SwOutline
sw_box_get_outline (const SwBox *self, SwArena *arena)
{
  static const int corners[] = { 0, 1, 3, 2, 0 };
  SwSegment *sides = sw_arena_new0 (arena, SwSegment, 4);

  for (int i = 0; i < 4; i++)
    sides[i] = sw_segment_line (sw_vec3_xy (sw_box_get_corner (self, corners[i])),
                                sw_vec3_xy (sw_box_get_corner (self, corners[i + 1])));
  return (SwOutline){ sides, 4 };
}
