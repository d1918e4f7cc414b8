#include "find/faces/sw-stack.h"

static int
compare_turns (gconstpointer a, gconstpointer b)
{
  const SwSegment *first = &((const SwTurn *) a)->segment, *second = &((const SwTurn *) b)->segment;
  double difference = first->start.y + first->end.y - second->start.y - second->end.y;

  return (difference > 0) - (difference < 0);
}

/* Where a cone or a round meets a cylinder that a slanted face has cut, their stretches overlap; the cone's
 * own radius tells where the cylinder really ends. */
static void
trim_overlaps (GArray *turns)
{
  for (guint i = 1; i < turns->len; i++)
    {
      SwSegment *before = &g_array_index (turns, SwTurn, i - 1).segment,
                *after = &g_array_index (turns, SwTurn, i).segment;

      if (before->end.y <= after->start.y)
        continue;
      if (before->start.x == before->end.x && after->start.y > before->start.y)
        before->end.y = after->start.y;
      else if (after->start.x == after->end.x && before->end.y < after->end.y)
        after->start.y = before->end.y;
    }
}

void
sw_stack_measure (const SwFaceGraph *graph, const SwNodes *nodes, const SwFrame *frame, GArray *turns)
{
  double offset = sw_vec3_dot (frame->origin, frame->z);
  guint count = 0;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);
      SwRange range;
      SwTurn turn;

      if (!sw_node_is_coaxial (node, frame->origin, frame->z))
        continue;

      range = sw_graph_get_range (graph, node, frame->z);
      turn = (SwTurn){ sw_measure_turn (node, frame, (SwRange){ range.from - offset, range.to - offset }),
                       node->carrier };
      g_array_append_val (turns, turn);
    }
  g_array_sort (turns, compare_turns);

  for (guint i = 0; i < turns->len; i++)
    {
      SwTurn turn = g_array_index (turns, SwTurn, i);
      SwTurn *last = &g_array_index (turns, SwTurn, MAX (count, 1) - 1);

      if (count == 0 || last->carrier != turn.carrier)
        g_array_index (turns, SwTurn, count++) = turn;
      else if (!sw_segment_is_arc (&turn.segment))
        {
          last->segment.start =
              turn.segment.start.y < last->segment.start.y ? turn.segment.start : last->segment.start;
          last->segment.end = turn.segment.end.y > last->segment.end.y ? turn.segment.end : last->segment.end;
        }
    }
  g_array_set_size (turns, count);
  trim_overlaps (turns);
}

void
sw_stack_chain (const GArray *turns, double shift, GArray *chain)
{
  for (guint i = 0; i < turns->len; i++)
    {
      SwSegment segment = g_array_index (turns, SwTurn, i).segment;

      segment.start.y += shift;
      segment.end.y += shift;
      segment.centre.y += shift;
      if (chain->len > 0)
        sw_segments_line_to (chain, segment.start, FALSE);
      g_array_append_val (chain, segment);
    }
}

static guint32
find_nearest_segment (const SwNode *node, const SwFrame *frame, const SwOutline *chain)
{
  double least = INFINITY;
  guint32 nearest = 0;

  for (guint32 i = 0; i < chain->n_segments; i++)
    {
      double farthest = 0;

      for (guint32 k = 0; k < MIN (node->n_links, 8); k++)
        farthest =
            MAX (farthest, sw_segment_get_distance (&chain->segments[i],
                                                    sw_frame_to_meridian (frame, node->links[k].middle)));

      /* A floor or a point has one edge, which it shares with the segment before it. */
      if (farthest < least + SW_TOLERANCE_POINT)
        {
          least = farthest;
          nearest = i;
        }
    }
  return nearest;
}

const SwIndices *
sw_stack_share_faces (SwFinder *finder, const SwNodes *nodes, const SwFrame *frame, const SwOutline *chain)
{
  SwIndices *shares = sw_arena_new0 (finder->arena, SwIndices, chain->n_segments);
  g_autofree guint32 *nearest = g_new (guint32, sw_nodes_count (nodes));
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    nearest[i] = find_nearest_segment (sw_nodes_get (nodes, i), frame, chain);

  for (guint32 segment = 0; segment < chain->n_segments; segment++)
    {
      g_array_set_size (faces, 0);
      for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
        if (nearest[i] == segment)
          g_array_append_vals (faces, sw_nodes_get (nodes, i)->faces.items,
                               sw_nodes_get (nodes, i)->faces.count);
      shares[segment] = sw_indices_from_array (faces, finder->arena);
    }
  return shares;
}
