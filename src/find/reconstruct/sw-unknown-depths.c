#include "find/reconstruct/sw-unknown-depths.h"

static gboolean
has_any (SwIndices faces, const guint8 *is_guessed)
{
  for (guint32 i = 0; i < faces.count; i++)
    if (is_guessed[faces.items[i]])
      return TRUE;
  return FALSE;
}

/* A wall of no length stands for a counterbore of unknown depth. Its floor is the segment @floor, which lies
 * between it and the next wall. */
static void
flatten_stage (SwSegment *chain, guint32 wall, guint32 floor)
{
  double level = floor > wall ? chain[wall].start.y : chain[wall].end.y;

  chain[wall].start.y = chain[wall].end.y = chain[floor].start.y = chain[floor].end.y = level;
  if (floor > wall)
    chain[floor + 1].start.y = level;
  else
    chain[floor - 1].end.y = level;
}

static void
forget_stages (SwCut *cut, const guint8 *is_guessed, SwArena *arena)
{
  guint32 count = cut->outline.n_segments;
  SwSegment *chain = sw_arena_dup (arena, cut->outline.segments, count);

  cut->outline.segments = chain;
  for (guint32 i = 0; i < count; i++)
    {
      if (!sw_same_length (chain[i].start.x, chain[i].end.x)
          || !has_any (cut->segment_elements[i], is_guessed))
        continue;
      if (i + 2 < count && chain[i + 1].end.x < chain[i].end.x && chain[i + 1].end.x > 0)
        flatten_stage (chain, i, i + 1);
      else if (i >= 2 && chain[i - 1].start.x < chain[i].start.x)
        flatten_stage (chain, i, i - 1);
      else
        cut->depth = NAN;
    }
}

void
sw_forget_guessed_depth (SwCut *cut, const guint8 *is_guessed, SwArena *arena)
{
  if (cut->form == SW_CUT_EDGE || cut->role == SW_CUT_BASE || !has_any (cut->elements, is_guessed))
    return;
  cut->volume = (SwPieces){ 0 };
  if (cut->form == SW_CUT_TURNED && cut->segment_elements != NULL)
    forget_stages (cut, is_guessed, arena);
  else
    cut->depth = NAN;
}
