/* A stack of bores is one hole only as far as drills make it; each wider stage, and each groove, is a feature
 * of its own. */
#include "recognize/sw-turned-volume.h"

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

static gboolean
has_open_segment (const SwOutline *chain)
{
  for (guint32 i = 0; i < chain->n_segments; i++)
    if (chain->segments[i].open)
      return TRUE;
  return FALSE;
}

/* The segments @from up to @to as a cut of their own, with its mouth at the first. */
static SwCut
copy_stretch (const SwCut *whole, guint32 from, guint32 to, SwSegment **copy, SwArena *arena)
{
  SwSegment *segments = *copy = sw_arena_dup (arena, whole->outline.segments + from, to - from);
  double mouth = segments->start.y;
  SwCut piece = *whole;

  for (SwSegment *segment = segments; segment < segments + (to - from); segment++)
    {
      segment->start.y -= mouth;
      segment->end.y -= mouth;
      segment->centre.y -= mouth;
    }
  piece.frame.origin = sw_vec3_step (whole->frame.origin, whole->frame.z, mouth);
  piece.outline = (SwOutline){ segments, to - from };
  piece.elements = gather_elements (whole, from, to, arena);
  piece.segment_elements = NULL;
  piece.box = SW_BOX_EMPTY;
  piece.volume = (SwPieces){ 0 };
  piece.partial =
      whole->partial && (has_open_segment (&piece.outline) || !has_open_segment (&whole->outline));
  piece.slanted_entry = whole->slanted_entry && from == 0;
  return piece;
}

/* The volume of @part, which is the segments @from up to @to of @whole. It runs on where @whole does, and
 * takes the pieces beside it that are off the axis. A @chamber is cleared right to the axis. */
static SwPieces
share_volume (const SwCut *whole, const SwCut *part, guint32 from, guint32 to, gboolean chamber,
              SwArena *arena)
{
  gboolean is_last = to == whole->outline.n_segments;
  double top = from == 0 ? -INFINITY : whole->outline.segments[from].start.y;
  double bottom = is_last ? INFINITY : whole->outline.segments[to].start.y;
  SwRunOn run_on = sw_bore_measure_run_on (whole);
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwPiece));
  SwPiece own;

  run_on = (SwRunOn){ from == 0 ? run_on.before : 0, is_last ? run_on.after : 0 };
  for (guint32 i = 0; i < whole->volume.count; i++)
    {
      SwBox box = sw_piece_get_box (&whole->volume.items[i]);
      double level = sw_frame_to_local (&whole->frame, sw_box_get_centre (&box)).z;

      if (!sw_piece_is_turned_about (&whole->volume.items[i], &whole->frame) && level >= top
          && level < bottom)
        g_array_append_val (pieces, whole->volume.items[i]);
    }
  if (pieces->len == 0 && run_on.before + run_on.after == 0 && !chamber)
    return (SwPieces){ 0 };

  own = sw_bore_get_piece (part, run_on, arena);
  g_array_prepend_val (pieces, own);
  return (SwPieces){ sw_arena_copy_array (arena, pieces), pieces->len };
}

static SwCut
take_piece (const SwCut *whole, guint32 from, guint32 to, SwArena *arena)
{
  SwSegment *first;
  SwCut piece = copy_stretch (whole, from, to, &first, arena);
  SwSegment *last = first + (to - from - 1);
  gboolean floor_before = sw_turn_is_shoulder (first) && first->end.x > first->start.x;
  gboolean floor_after = to < whole->outline.n_segments
                             ? sw_turn_is_shoulder (last) && last->end.x < last->start.x
                             : !whole->through;

  if (floor_before && !floor_after)
    first->start.x = 0;
  if (floor_after && !floor_before && sw_turn_is_shoulder (last))
    last->end.x = 0;

  piece.through = !floor_before && !floor_after;
  piece.volume =
      share_volume (whole, &piece, from, to, floor_before && last->end.x > 0 && floor_after, arena);
  if (floor_before && !floor_after)
    sw_cut_turn_round (&piece, arena);

  /* The thread stays with the bore that it fits. */
  if (2 * -sw_outline_get_reach (&piece.outline, sw_vec2 (-1, 0)) > whole->thread.diameter
      || whole->thread.depth <= whole->outline.segments[from].start.y + SW_TOLERANCE_LENGTH
      || (!piece.through && 2 * piece.outline.segments[0].end.x > whole->thread.diameter))
    piece.thread = (SwThread){ 0 };
  else
    piece.thread.depth -= whole->outline.segments[from].start.y;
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

/* The cylinder that goes on from @bore after a groove, or 0. A stretch wider than the bore's radius is a
 * chamber. */
static guint32
find_far_side (const SwOutline *chain, guint32 bore)
{
  SwVec2 rim = chain->segments[bore].end;

  for (guint32 i = bore + 1; i < chain->n_segments && chain->segments[i].start.y - rim.y <= rim.x; i++)
    if (chain->segments[i].start.x < rim.x - SW_TOLERANCE_LENGTH)
      return 0;
    else if (sw_turn_is_cylinder (&chain->segments[i]) && sw_same_length (chain->segments[i].start.x, rim.x))
      return i > bore + 1 && chain->segments[i].start.y > rim.y + SW_TOLERANCE_LENGTH ? i : 0;
  return 0;
}

/* The bore then runs on across each groove. */
static void
take_out_grooves (const SwRules *rules, GArray *cuts, guint32 index)
{
  const SwCut whole = g_array_index (cuts, SwCut, index);
  g_autofree SwSegment *segments = g_new0 (SwSegment, whole.outline.n_segments);
  g_autofree SwIndices *elements = g_new0 (SwIndices, whole.outline.n_segments);
  guint32 count = 0;
  SwCut *bore;

  for (guint32 i = 0, far_side = 0; i < whole.outline.n_segments; i = MAX (i + 1, far_side))
    {
      segments[count] = whole.outline.segments[i];
      if (far_side != 0)
        segments[count].start.y = segments[count - 1].end.y;
      elements[count++] = whole.segment_elements != NULL ? whole.segment_elements[i] : whole.elements;

      far_side = sw_turn_is_cylinder (&whole.outline.segments[i]) ? find_far_side (&whole.outline, i) : 0;
      if (far_side != 0)
        {
          SwSegment *section;
          SwCut groove = copy_stretch (&whole, i + 1, far_side, &section, rules->arena);

          groove.parent = index;
          groove.crosses = (SwIndices){ 0 };
          groove.thread = (SwThread){ 0 };
          groove.through = FALSE;
          g_array_append_val (cuts, groove);
        }
    }
  if (count == whole.outline.n_segments)
    return;

  bore = &g_array_index (cuts, SwCut, index);
  bore->outline = (SwOutline){ sw_arena_dup (rules->arena, segments, count), count };
  bore->segment_elements = sw_arena_dup (rules->arena, elements, count);
  bore->elements = gather_elements (bore, 0, count, rules->arena);
  bore->box = SW_BOX_EMPTY;
  bore->volume = share_volume (&whole, bore, 0, whole.outline.n_segments, FALSE, rules->arena);
}

static void
run_on_through_slants (SwCut *bore, SwArena *arena)
{
  SwRunOn run_on = sw_bore_measure_run_on (bore);

  if (bore->volume.count == 0 && run_on.before + run_on.after > 0)
    {
      SwPiece piece = sw_bore_get_piece (bore, run_on, arena);

      bore->volume = (SwPieces){ sw_arena_dup (arena, &piece, 1), 1 };
    }
}

void
sw_split_wide_bores (const SwRules *rules, GArray *cuts)
{
  for (guint32 i = 0, count = cuts->len; i < count; i++)
    {
      SwCut *cut = &g_array_index (cuts, SwCut, i);

      if (cut->form != SW_CUT_TURNED || cut->role != SW_CUT_REMOVED
          || (cut->turned ? cut->lathe != SW_LATHE_BORE : sw_turned_cut_is_ring (cut)))
        continue;

      run_on_through_slants (cut, rules->arena);
      if (cut->outline.n_segments > 2)
        {
          take_out_grooves (rules, cuts, i);
          split_stack (rules, cuts, i);
        }
    }
}
