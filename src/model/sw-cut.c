#include "model/sw-cut.h"

#include "model/sw-proof.h"

#include "base/sw-sort.h"

#include <string.h>

SwCut
sw_cut_new (SwCutForm form, SwCutRole role, const SwFrame *frame)
{
  return (SwCut){ .form = form, .role = role, .frame = *frame, .box = SW_BOX_EMPTY, .parent = SW_NONE };
}

SwBox
sw_cut_get_volume_box (const SwCut *self)
{
  return sw_piece_get_box (&(SwPiece){ self->frame, self->outline, isnan (self->depth) ? 0 : self->depth,
                                       self->form != SW_CUT_SWEPT });
}

/* A groove round a shaft is closed beyond its higher rim, one in a bore across its mouth, and all else along
 * the axis. */
static SwOutline
close_chain (const SwCut *self, SwArena *arena)
{
  guint32 count = self->outline.n_segments;
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, count + 3);
  SwVec2 start = self->outline.segments[0].start, end = self->outline.segments[count - 1].end;
  gboolean in_bore = !self->through && end.x > SW_TOLERANCE_LENGTH
                     && sw_same_length (end.y, sw_outline_get_reach (&self->outline, sw_vec2 (0, 1)));
  double radius = self->outside ? MAX (start.x, end.x) : in_bore ? MIN (start.x, end.x) : 0;
  const SwVec2 way[] = { end, { radius, end.y }, { radius, start.y }, start };

  memcpy (segments, self->outline.segments, count * sizeof *segments);
  if (!self->outside && sw_same_length (start.y, end.y))
    segments[count++] = sw_segment_line (end, start);
  else
    for (guint32 i = 1; i < G_N_ELEMENTS (way); i++)
      if (sw_vec2_distance (way[i - 1], way[i]) > SW_TOLERANCE_POINT)
        segments[count++] = sw_segment_line (way[i - 1], way[i]);
  return (SwOutline){ segments, count };
}

SwPieces
sw_cut_get_pieces (const SwCut *self, SwArena *arena)
{
  SwPiece piece = { self->frame, self->outline, self->depth, self->form == SW_CUT_TURNED };

  if (self->volume.count > 0 || self->form == SW_CUT_EDGE || self->outline.n_segments == 0
      || isnan (self->depth))
    return self->volume;
  if (piece.turned)
    piece.outline = close_chain (self, arena);
  return (SwPieces){ sw_arena_dup (arena, &piece, 1), 1 };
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
sw_blends_swap_rims (SwBlends *self)
{
  const SwBlends old = *self;

  self->rim_radius = old.back_rim_radius;
  self->rim_chamfer = old.back_rim_chamfer;
  self->back_rim_radius = old.rim_radius;
  self->back_rim_chamfer = old.rim_chamfer;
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
  sw_blends_swap_rims (&cut->blends);
}

SwIndices
sw_indices_from_array (GArray *indices, SwArena *arena)
{
  guint32 *items = sw_arena_copy_array (arena, indices);
  guint32 count = 0;

  sw_sort_indices (items, indices->len);
  for (guint32 i = 0; i < indices->len; i++)
    if (count == 0 || items[count - 1] != items[i])
      items[count++] = items[i];
  return (SwIndices){ items, count };
}

guint32 *
sw_indices_new_unset (SwArena *arena, gsize count)
{
  guint32 *indices = sw_arena_new0 (arena, guint32, count);

  for (gsize i = 0; i < count; i++)
    indices[i] = SW_NONE;
  return indices;
}

void
sw_cut_set_add_doubt (SwCutSet *self, SwArena *arena, SwBox box, SwIndices elements, const char *text)
{
  SwProofPlace *doubts = self->doubts;

  /* The room doubles whenever the count reaches a power of two. */
  if ((self->n_doubts & (self->n_doubts - 1)) == 0)
    {
      doubts = sw_arena_new0 (arena, SwProofPlace, MAX (2 * (gsize) self->n_doubts, 1));
      for (guint32 i = 0; i < self->n_doubts; i++)
        doubts[i] = self->doubts[i];
    }
  doubts[self->n_doubts++] = (SwProofPlace){ SW_PLACE_UNKNOWN, box, elements, .text = text };
  self->doubts = doubts;
}
