#include "find/views/sw-chains.h"

#include "model/sw-cut.h"

/* The ends of member i are numbers 2i and 2i + 1. */
static guint32 *
pair_ends (SwSurvey *survey, GArray *marks, SwArena *arena)
{
  guint32 n_ends = 2 * marks->len, *partners = sw_indices_new_unset (arena, n_ends);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, n_ends);
  g_autoptr (GArray) found = sw_array_of (guint32);
  const SwBoxTree *tree;

  for (guint32 end = 0; end < n_ends; end++)
    {
      const SwSegment *segment = &survey->marks[g_array_index (marks, guint32, end / 2)].segment;
      SwVec2 point = end % 2 == 0 ? segment->start : segment->end;

      boxes[end] = sw_box_between (point, point);
    }
  tree = sw_box_tree_new (arena, boxes, n_ends);

  for (guint32 end = 0; end < n_ends; end++)
    {
      sw_survey_find (survey, tree, boxes[end], SW_TOLERANCE_SHEET_GAP, found);
      if (found->len == 2)
        partners[end] = g_array_index (found, guint32, g_array_index (found, guint32, 0) == end);
    }
  for (guint32 end = 0; end < n_ends; end++)
    if (partners[end] != SW_NONE && partners[partners[end]] != end)
      partners[end] = SW_NONE;
  return partners;
}

GArray *
sw_find_chains (SwSurvey *survey, GArray *marks)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  const guint32 *partners = pair_ends (survey, marks, arena);
  guint8 *seen = sw_arena_new0 (arena, guint8, marks->len);
  SwSegment *segments = sw_arena_new0 (survey->arena, SwSegment, marks->len);
  guint32 *members = sw_arena_new0 (survey->arena, guint32, marks->len), count = 0;
  GArray *chains = sw_array_of (SwChain);

  /* Open chains are followed from a free end; those that are left then are closed. */
  for (int closed = 0; closed < 2; closed++)
    for (guint32 first = 0; first < 2 * marks->len; first++)
      {
        SwChain chain = { { segments + count, 0 }, members + count, SW_BOX_EMPTY };

        if (!closed && partners[first] != SW_NONE)
          continue;
        for (guint32 end = first; end != SW_NONE && !seen[end / 2]; end = partners[end ^ 1])
          {
            const SwMark *mark = &survey->marks[g_array_index (marks, guint32, end / 2)];

            seen[end / 2] = TRUE;
            members[count] = mark - survey->marks;
            segments[count++] = end % 2 == 0 ? mark->segment : sw_segment_reverse (&mark->segment);
            sw_box_add_box (&chain.box, &mark->box);
            chain.outline.n_segments++;
          }
        g_array_append_vals (chains, &chain, chain.outline.n_segments > 0);
      }
  return chains;
}

guint32
sw_chain_count_waves (const SwChain *self)
{
  const SwSegment *segments = self->outline.segments;
  guint32 count = 0;
  double last = 0;

  for (guint32 i = 1; i < 2 * self->outline.n_segments; i++)
    {
      double turn = i % 2 == 1 ? segments[i / 2].sweep
                               : sw_vec2_cross (sw_segment_get_tangent (&segments[i / 2 - 1], 1),
                                                sw_segment_get_tangent (&segments[i / 2], 0));

      if (fabs (turn) > SW_TOLERANCE_CORNER)
        {
          count += turn * last < 0;
          last = turn;
        }
    }
  return count;
}
