#include "find/views/sw-outlines.h"

#include "find/views/sw-chains.h"

/* The gap in an open outline is at most this share of its length. */
#define WIDEST_GAP_SHARE 0.1

static void
add_lone_island (SwSurvey *survey, SwRing ring, gboolean shares_line, GArray *islands)
{
  SwSegment *segments = sw_arena_dup (survey->arena, ring.outline.segments, ring.outline.n_segments);
  SwIsland island = { .n_faces = 1, .guessed = !shares_line, .shares_line = shares_line };

  for (guint32 i = 0; i < ring.outline.n_segments; i++)
    segments[i].open = FALSE;
  ring.outline.segments = segments;
  island.outer = ring;
  island.faces = sw_arena_dup (survey->arena, &ring, 1);
  g_array_append_val (islands, island);
}

static SwRing
close_chain (SwSurvey *survey, const SwChain *chain)
{
  guint32 count = chain->outline.n_segments + 1, *marks = sw_indices_new_unset (survey->arena, count);
  SwSegment *segments = sw_arena_new0 (survey->arena, SwSegment, count);
  SwRing ring = { { segments, count }, marks, 0, chain->box, NULL };

  segments[count - 1] = sw_segment_line (sw_chain_get_end (chain, 1), sw_chain_get_end (chain, 0));
  for (guint32 i = 0; i + 1 < count; i++)
    segments[i] = sw_segment_move_ends (&chain->outline.segments[i], segments[(i + count - 1) % count].end,
                                        chain->outline.segments[i].end);
  ring.area = sw_outline_get_area (&ring.outline);
  for (guint32 i = 0; i + 1 < count; i++)
    marks[ring.area > 0 ? i : count - 1 - i] = chain->marks[i];
  if (ring.area < 0)
    ring.outline = sw_outline_reverse (&ring.outline, survey->arena);
  ring.area = fabs (ring.area);
  return ring;
}

void
sw_close_open_outlines (SwSurvey *survey, GArray *marks, GArray *islands)
{
  g_autoptr (GArray) chains = sw_find_chains (survey, marks);

  for (guint32 i = 0; i < chains->len; i++)
    {
      const SwChain *chain = sw_array_at (chains, SwChain, i);
      double length = sw_outline_get_length (&chain->outline);
      SwRing ring;

      if (sw_vec2_distance (sw_chain_get_end (chain, 0), sw_chain_get_end (chain, 1))
          > WIDEST_GAP_SHARE * length)
        continue;
      ring = close_chain (survey, chain);
      if (ring.area > SW_TOLERANCE_SHEET_BRIDGE * length)
        add_lone_island (survey, ring, FALSE, islands);
    }
}

static gboolean
is_drawn_twice (SwSurvey *survey, const SwMarkIndex *drawn, const SwSegment *edge, GArray *found)
{
  SwVec2 middle = sw_segment_get_point (edge, 0.5);
  guint32 count = 0;

  sw_mark_index_find (drawn, survey, sw_box_between (middle, middle), SW_TOLERANCE_SHEET_GAP, found);
  for (guint32 k = 0; k < found->len; k++)
    count += sw_segment_get_distance (&survey->marks[g_array_index (found, guint32, k)].segment, middle)
             <= SW_TOLERANCE_SHEET_GAP;
  return count > 1;
}

static gboolean
are_faces_alike (const SwIsland *island)
{
  const SwRing *smallest = island->faces, *largest = &island->faces[island->n_faces - 1];

  return largest->area - smallest->area <= SW_TOLERANCE_SHEET_GAP * sw_outline_get_length (&largest->outline);
}

/* Two closed outlines each draw the line that they share, and nothing else twice. Once a nesting program has
 * dropped the second line, only their likeness tells. The waste between parts has only single inner edges. */
gboolean
sw_split_common_lines (SwSurvey *survey, const SwIsland *island, const SwMarkIndex *drawn, GArray *islands)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autofree guint8 *is_part = g_new0 (guint8, island->n_faces);
  gboolean alike = are_faces_alike (island), doubled[2] = { FALSE, FALSE };

  for (guint32 i = 0; i < island->n_faces; i++)
    for (guint32 k = 0; k < island->faces[i].outline.n_segments; k++)
      {
        const SwSegment *edge = &island->faces[i].outline.segments[k];
        gboolean twice = is_drawn_twice (survey, drawn, edge, found);

        doubled[edge->open] |= twice;
        is_part[i] |= alike || twice || edge->open;
      }
  if (!alike && (!doubled[FALSE] || doubled[TRUE]))
    return FALSE;

  for (guint32 i = 0; i < island->n_faces; i++)
    if (is_part[i])
      add_lone_island (survey, island->faces[i], TRUE, islands);
  return TRUE;
}
