/* A stack of bores is one hole only as far as drills make it; each wider stage is a feature of its own. */
#include "recognize/sw-rules.h"

/* Where to part the chain between two cylinders: the shoulder goes with the wider one, as its floor. */
static guint32
find_parting (const SwSegment *segments, guint32 before, guint32 after)
{
  gboolean narrows = segments[before].start.x > segments[after].start.x;

  for (guint32 i = before + 1; i < after; i++)
    if (sw_turn_is_shoulder (&segments[i]))
      return narrows ? i + 1 : i;
  return narrows ? before + 1 : after;
}

static SwIndices
gather_elements (const SwCut *whole, guint32 from, guint32 to, SwArena *arena)
{
  g_autoptr (GArray) elements = g_array_new (FALSE, FALSE, sizeof (guint32));

  if (whole->segment_elements == NULL)
    return whole->elements;

  for (guint32 i = from; i < to; i++)
    g_array_append_vals (elements, whole->segment_elements[i].items, whole->segment_elements[i].count);
  return sw_indices_from_array (elements, arena);
}

static SwCut
take_piece (const SwCut *whole, guint32 from, guint32 to, SwArena *arena)
{
  SwSegment *segments = sw_arena_dup (arena, whole->outline.segments + from, to - from);
  SwSegment *first = segments, *last = &segments[to - from - 1];
  double mouth = first->start.y;
  gboolean floor_before = sw_turn_is_shoulder (first) && first->end.x > first->start.x;
  gboolean floor_after = to < whole->outline.n_segments
                             ? sw_turn_is_shoulder (last) && last->end.x < last->start.x
                             : !whole->through;
  SwCut piece = *whole;

  for (SwSegment *segment = first; segment <= last; segment++)
    {
      segment->start.y -= mouth;
      segment->end.y -= mouth;
      segment->centre.y -= mouth;
    }
  if (floor_before && !floor_after)
    first->start.x = 0;
  if (floor_after && !floor_before && sw_turn_is_shoulder (last))
    last->end.x = 0;

  piece.frame.origin = sw_vec3_step (whole->frame.origin, whole->frame.z, mouth);
  piece.outline = (SwOutline){ segments, to - from };
  piece.through = !floor_before && !floor_after;
  piece.elements = gather_elements (whole, from, to, arena);
  piece.segment_elements = NULL;
  piece.box = SW_BOX_EMPTY;
  piece.slanted_entry = whole->slanted_entry && from == 0;
  if (floor_before && !floor_after)
    sw_cut_turn_round (&piece, arena);

  /* The thread stays with the bore that it fits. */
  if (2 * -sw_outline_get_reach (&piece.outline, sw_vec2 (-1, 0)) > whole->thread.diameter
      || (!piece.through && 2 * piece.outline.segments[0].end.x > whole->thread.diameter))
    piece.thread = (SwThread){ 0 };
  else
    piece.thread.depth -= mouth;
  return piece;
}

static void
split_stack (const SwRules *rules, GArray *cuts, guint32 index)
{
  const SwCut whole = g_array_index (cuts, SwCut, index);
  const SwSegment *segments = whole.outline.segments;
  guint32 count = whole.outline.n_segments, from = 0, before = SW_NONE, previous = index;

  for (guint32 i = 0; i <= count; i++)
    {
      gboolean at_end = i == count;
      guint32 to;
      SwCut piece;

      if (!at_end && !sw_turn_is_cylinder (&segments[i]))
        continue;
      if (at_end ? from == 0
                 : before == SW_NONE
                       || 2 * MAX (segments[before].start.x, segments[i].start.x)
                              <= rules->largest_drill + SW_TOLERANCE_LENGTH)
        {
          before = i;
          continue;
        }

      to = at_end ? count : find_parting (segments, before, i);
      piece = take_piece (&whole, from, to, rules->arena);
      if (from == 0)
        g_array_index (cuts, SwCut, index) = piece;
      else
        {
          gboolean from_behind = sw_vec3_dot (piece.frame.z, whole.frame.z) < 0;
          SwCut *neighbour = &g_array_index (cuts, SwCut, previous);

          /* The narrower of two starts on the other's floor. */
          if (from_behind && neighbour->parent == SW_NONE)
            neighbour->parent = cuts->len;
          piece.parent = from_behind ? SW_NONE : previous;
          piece.crosses = (SwIndices){ 0 };
          previous = g_array_append_val (cuts, piece)->len - 1;
        }
      from = to;
      before = i;
    }
}

void
sw_split_wide_bores (const SwRules *rules, GArray *cuts)
{
  for (guint32 i = 0, count = cuts->len; i < count; i++)
    {
      const SwCut *cut = &g_array_index (cuts, SwCut, i);

      if (cut->form == SW_CUT_TURNED && cut->role == SW_CUT_REMOVED && !sw_turned_cut_is_ring (cut))
        split_stack (rules, cuts, i);
    }
}
