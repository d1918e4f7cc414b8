/* How the stock lies: along the three square directions that most of the part's surface keeps to. */
#include "find/graph/sw-face-graph.h"

#include <stdlib.h>

#define MOST_DIRECTIONS 8
#define MOST_COMPARISONS 64
/* A flat on the outside is a likely side of the stock, and counts this many times more. */
#define OUTSIDE_WEIGHT 3

typedef struct
{
  SwVec3 direction;
  double key, weight;
  double heaviest; /* the node whose direction stands for all */
  double outside;  /* the area of the flats that no part of the body lies beyond */
} Vote;

static int
compare_keys (const void *a, const void *b)
{
  double first = ((const Vote *) a)->key, second = ((const Vote *) b)->key;

  return (first > second) - (first < second);
}

static int
compare_weights (const void *a, const void *b)
{
  double first = ((const Vote *) a)->weight, second = ((const Vote *) b)->weight;

  return first != second ? (first < second) - (first > second) : compare_keys (a, b);
}

static guint32
count_votes (const SwFaceGraph *graph, Vote *votes)
{
  const SwVec3 skew = sw_vec3_unit (sw_vec3 (G_PI, G_E, 1));
  guint32 n_nodes = 0, count = 0;

  SW_FOR_EACH_NODE (node, graph)
    if (node->kind != SW_SURFACE_SPHERE && node->kind <= SW_SURFACE_REVOLUTION)
      {
        /* A round face fixes one direction where a flat one helps to fix all three. */
        double weight = fabs (node->area) * (sw_node_is_flat (node) ? 1 : 0.25);

        votes[n_nodes++] = (Vote){ node->axis, fabs (sw_vec3_dot (node->axis, skew)), weight, weight, 0 };
      }
  qsort (votes, n_nodes, sizeof *votes, compare_keys);

  for (guint32 i = 0; i < n_nodes; i++)
    {
      Vote *same = NULL;

      for (guint32 k = count; k-- > 0 && same == NULL && count - k < MOST_COMPARISONS
                              && votes[i].key - votes[k].key <= SW_TOLERANCE_ANGLE;)
        if (sw_vec3_is_parallel (votes[k].direction, votes[i].direction))
          same = &votes[k];

      if (same == NULL)
        {
          votes[count++] = votes[i];
          continue;
        }
      same->weight += votes[i].weight;
      if (votes[i].heaviest > same->heaviest)
        {
          same->heaviest = votes[i].heaviest;
          same->direction = votes[i].direction;
        }
    }
  qsort (votes, count, sizeof *votes, compare_weights);
  return MIN (count, MOST_DIRECTIONS);
}

static double
measure_outside_flats (const SwFaceGraph *graph, SwVec3 direction)
{
  SwRange reach = SW_RANGE_EMPTY;
  double area = 0;

  SW_FOR_EACH_NODE (node, graph)
    SW_FOR_EACH_LINK (link, node)
      {
        double start = sw_vec3_dot (link->start, direction), middle = sw_vec3_dot (link->middle, direction);

        reach = sw_range_join (reach, (SwRange){ MIN (start, middle), MAX (start, middle) });
      }

  SW_FOR_EACH_NODE (node, graph)
    if (sw_node_is_flat (node) && node->n_links > 0 && sw_vec3_is_parallel (node->axis, direction)
        && sw_same_length (sw_vec3_dot (node->links->start, direction),
                           sw_vec3_dot (node->axis, direction) > 0 ? reach.to : reach.from))
      area += node->area;
  return area;
}

static double
score_frame (const Vote *votes, guint32 count, const SwFrame *frame)
{
  double score = 0;

  for (const Vote *vote = votes; vote < votes + count; vote++)
    if (sw_vec3_is_parallel (vote->direction, frame->x) || sw_vec3_is_parallel (vote->direction, frame->y)
        || sw_vec3_is_parallel (vote->direction, frame->z))
      score += vote->weight + OUTSIDE_WEIGHT * vote->outside;
  return score;
}

/* A round part has no side to lie along. It takes the file's axes if it stands along one of them, and else
 * the place where its widest circle starts, which is where the sketch's x ran. */
static SwVec3
choose_x_of_round_part (const SwFaceGraph *graph, const SwFrame *frame)
{
  SwVec3 x = frame->x;
  double widest = 0;

  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_is_parallel (sw_vec3_axis (axis), frame->z))
      return sw_vec3_axis ((axis + 1) % 3);

  SW_FOR_EACH_NODE (node, graph)
    if (node->kind == SW_SURFACE_CYLINDER && !node->hollow && node->radius > widest
        && sw_vec3_is_parallel (node->axis, frame->z))
      SW_FOR_EACH_LINK (link, node)
        if (link->arc->curve->kind == SW_CURVE_CIRCLE && link->next->next == link)
          {
            x = sw_vec3_sub (link->start, node->origin);
            widest = node->radius;
          }
  return x;
}

static gboolean
has_flat_side (const Vote *votes, guint32 count, SwVec3 z)
{
  for (const Vote *vote = votes; vote < votes + count; vote++)
    if (vote->outside > 0 && sw_vec3_is_square (vote->direction, z))
      return TRUE;
  return FALSE;
}

SwFrame
sw_choose_stock_axes (const SwFaceGraph *graph)
{
  g_autofree Vote *votes = g_new (Vote, graph->n_nodes + 1);
  guint32 count = count_votes (graph, votes);
  SwFrame best = SW_FRAME_WORLD;
  double best_score = 0, total = 0;

  if (count == 0 || graph->solid->squared)
    return best;

  for (guint32 i = 0; i < count; i++)
    total += votes[i].weight;
  if (score_frame (votes, count, &best) >= total * (1 - SW_TOLERANCE_WORK_SHARE))
    return best;

  for (guint32 i = 0; i < count; i++)
    votes[i].outside = measure_outside_flats (graph, votes[i].direction);

  for (guint32 i = 0; i < count; i++)
    for (guint32 k = i; k < count; k++)
      {
        SwFrame frame = sw_frame_new (best.origin, votes[i].direction, votes[k].direction);
        double score = score_frame (votes, count, &frame);

        if ((k == i || sw_vec3_is_square (votes[i].direction, votes[k].direction))
            && score > best_score * (1 + SW_TOLERANCE_POINT))
          {
            best = frame;
            best_score = score;
          }
      }

  if (has_flat_side (votes, count, best.z))
    return best;
  return sw_frame_new (best.origin, best.z, choose_x_of_round_part (graph, &best));
}
