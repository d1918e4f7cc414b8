/* To the face finder the turned body is one base, which it cuts as it would a block. Afterwards the base
 * gives way to the features of its section. */
#include "find/turning/sw-find-turning.h"

#include "find/faces/sw-bands.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-cut-set.h"
#include "find/faces/sw-find-faces.h"
#include "find/faces/sw-walls.h"
#include "find/turning/sw-meridian.h"
#include "find/turning/sw-section-cuts.h"
#include "find/turning/sw-shaft-flats.h"
#include "find/turning/sw-tooth-gaps.h"
#include "find/turning/sw-turning-axes.h"

/* A less likely axis must be so much rounder to be taken. */
#define ROUNDER 0.1

/* A face that the slices have missed would be turned away. */
static gboolean
holds_the_part (SwFinder *finder, const SwTurnedBody *body)
{
  sw_gauge_search_probes (finder->search, (SwPieces){ &body->piece, 1 }, &finder->to_stock);
  for (guint32 point = 0; point < finder->gauge->first_cell; point += 2)
    if (finder->gauge->flags[point] == SW_POINT_METAL && !sw_gauge_search_has (finder->search, point)
        && sw_finder_confirm (finder, point))
      return FALSE;
  return TRUE;
}

gboolean
sw_choose_turned_body (SwFinder *finder, gboolean any, SwTurnedBody *body)
{
  SwFrame frames[SW_MOST_TURNING_AXES];
  guint32 count = sw_list_turning_axes (finder->graph, any, frames);
  double best = -1;

  for (guint32 i = 0; i < count && best + ROUNDER < 1; i++)
    {
      SwTurnedBody other;

      if (sw_find_turned_body (finder, &frames[i], &other) && other.roundness.round_share > best + ROUNDER
          && holds_the_part (finder, &other))
        {
          *body = other;
          best = other.roundness.round_share;
        }
    }
  return best >= 0;
}

static gboolean
may_be_turned (const SwNode *node, const SwFrame *frame)
{
  return sw_node_is_square_to (node, frame->z) || sw_node_is_coaxial (node, frame->origin, frame->z);
}

/* The lathe makes a face that lies on the body's surface. If the body covers much of it, the mill has work on
 * it too, and it stays free. */
static void
claim_turned_faces (SwFinder *finder, const SwTurnedBody *body, SwNodes *turned)
{
  sw_gauge_search_probes (finder->search, (SwPieces){ &body->piece, 1 }, &finder->to_stock);
  SW_FOR_EACH_NODE (node, finder->graph)
    {
      guint32 n_probes = finder->gauge->faces[node->index].probes.count, n_covered = 0;

      if (sw_is_flank_of_thread (finder, node))
        continue;
      SW_FOR_EACH_PROBE (point, finder, node)
        n_covered += sw_gauge_search_has (finder->search, point);
      if (may_be_turned (node, &body->piece.frame) && n_covered < MAX (n_probes, 1))
        sw_nodes_add (turned, node);
      finder->outside[node->index] =
          sw_nodes_has (turned, node) && n_covered <= SW_TOLERANCE_PROOF_PROBE_SHARE * n_probes;
      finder->owners[node->index] = finder->outside[node->index] ? SW_OWNER_STOCK : SW_NONE;
    }
}

static void
choose_body_as_base (SwFinder *finder, const SwTurnedBody *body, const SwNodes *turned)
{
  SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), body->roundness.diameter / 2, 0, SW_TURN);
  SwCut base = sw_cut_new (SW_CUT_SWEPT, SW_CUT_BASE, &body->piece.frame);
  g_auto (SwNodes) own = sw_nodes_start (finder);

  base.outline = (SwOutline){ sw_arena_dup (finder->arena, &circle, 1), 1 };
  base.depth = body->roundness.length;
  base.volume = (SwPieces){ sw_arena_dup (finder->arena, &body->piece, 1), 1 };
  for (guint32 i = 0; i < sw_nodes_count (turned); i++)
    if (sw_finder_is_outside (finder, sw_nodes_get (turned, i)))
      sw_nodes_add (&own, sw_nodes_get (turned, i));
  sw_propose (finder, &base, &own);
  sw_choose (finder, 1);
}

/* The places on @node that lie on the section, or else any one. A flat may run from a groove up a shoulder,
 * and its probes miss either. */
static void
locate (const SwFinder *finder, const SwNode *node, const SwPiece *body, GArray *places)
{
  SwVec2 at = sw_frame_to_meridian (&body->frame, node->n_links > 0 ? node->links->middle : node->origin);
  SwRange radii = SW_RANGE_EMPTY;

  SW_FOR_EACH_PROBE (point, finder, node)
    {
      at = sw_frame_to_meridian (&body->frame, sw_finder_get_probe_place (finder, point));
      g_array_append_vals (places, &at, sw_outline_passes (&body->outline, at, SW_TOLERANCE_STRAY));
    }
  for (guint32 i = 0; i < node->n_links && sw_node_is_square_to (node, body->frame.z); i++)
    {
      double radius = sw_frame_to_meridian (&body->frame, node->links[i].start).x;

      radii = sw_range_join (radii, (SwRange){ radius, radius });
    }
  for (int end = 0; end < 2 && radii.to - radii.from > SW_TOLERANCE_PROOF_SLIVER; end++)
    {
      SwVec2 rim = { end ? radii.to - SW_TOLERANCE_PROBE : radii.from + SW_TOLERANCE_PROBE, at.y };

      g_array_append_vals (places, &rim, sw_outline_passes (&body->outline, rim, SW_TOLERANCE_STRAY));
    }
  g_array_append_vals (places, &at, places->len == 0);
}

/* Whether @node and the other pieces of its cylinder wrap less than a full turn. */
static gboolean
is_partial_bore (const SwFinder *finder, const SwNode *node, const SwFrame *frame)
{
  const SwIndices *pieces = &finder->graph->carriers[node->carrier];
  const SwNode *nodes[SW_MOST_BAND_NODES];
  g_autoptr (GArray) arcs = NULL;

  if (node->kind != SW_SURFACE_CYLINDER || !node->hollow || finder->helices[node->index] != NULL
      || pieces->count > SW_MOST_BAND_NODES)
    return FALSE;
  for (guint32 i = 0; i < pieces->count; i++)
    nodes[i] = &finder->graph->nodes[pieces->items[i]];
  arcs = g_array_new (FALSE, FALSE, sizeof (SwRange));
  sw_measure_wrap (nodes, pieces->count, frame, arcs);
  return arcs->len > 0
         && g_array_index (arcs, SwRange, 0).to - g_array_index (arcs, SwRange, 0).from
                < SW_TURN - SW_TOLERANCE_UPRIGHT;
}

/* The crest of a modelled thread brings its flanks. */
static SwSectionMark
make_mark (SwFinder *finder, const SwNode *node, const SwPiece *body)
{
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_auto (SwNodes) nodes = sw_nodes_start (finder);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (SwVec2));
  SwSectionMark mark = { .partial = is_partial_bore (finder, node, &body->frame),
                         .thread_levels = SW_RANGE_EMPTY };

  sw_nodes_add (&nodes, node);
  mark.thread = sw_take_thread (&nodes, &body->frame);
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    {
      const SwNode *member = sw_nodes_get (&nodes, i);

      g_array_append_vals (faces, member->faces.items, member->faces.count);
      if (i == 0)
        continue;
      mark.thread_levels =
          sw_range_join (mark.thread_levels, sw_node_get_levels (finder, member, &body->frame));
      finder->owners[member->index] = finder->contour;
    }
  locate (finder, node, body, places);
  mark.points = sw_arena_copy_array (finder->scratch, places);
  mark.n_points = places->len;
  mark.elements = sw_indices_from_array (faces, finder->scratch);
  return mark;
}

static GArray *
list_marks (SwFinder *finder, const SwPiece *body)
{
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (SwSectionMark));

  SW_FOR_EACH_NODE (node, finder->graph)
    if (finder->owners[node->index] == finder->contour && !sw_is_flank_of_thread (finder, node))
      {
        SwSectionMark mark = make_mark (finder, node, body);

        g_array_append_val (marks, mark);
      }
  return marks;
}

static guint32
renumber (guint32 index, guint32 base)
{
  return index != SW_NONE && index > base ? index - 1 : index;
}

/* No cut refers to the base. */
static void
replace_base (SwCutSet *set, const GArray *marks, SwArena *arena)
{
  g_autoptr (GArray) cuts = g_array_new (FALSE, FALSE, sizeof (SwCut));
  guint32 base = 0;

  while (set->cuts[base].role != SW_CUT_BASE)
    base++;
  for (guint32 i = 0; i < set->n_cuts; i++)
    {
      SwCut cut = set->cuts[i];
      guint32 *crosses = sw_arena_dup (arena, cut.crosses.items, cut.crosses.count);

      for (guint32 k = 0; k < cut.crosses.count; k++)
        crosses[k] = renumber (crosses[k], base);
      cut.crosses.items = crosses;
      cut.parent = renumber (cut.parent, base);
      g_array_append_vals (cuts, &cut, i != base);
    }
  sw_cut_up_section (set->turning, (const SwSectionMark *) (gpointer) marks->data, marks->len, cuts, arena);
  set->cuts = sw_arena_copy_array (arena, cuts);
  set->n_cuts = cuts->len;
}

gboolean
sw_find_turned_cuts (SwFinder *finder, const SwTurnedBody *body, SwCutSet *set)
{
  g_auto (SwNodes) turned = sw_nodes_start (finder);
  g_autoptr (GArray) marks = NULL;

  sw_start_reading (finder);
  finder->base_axis = body->piece.frame.z;
  finder->blocky = FALSE;
  finder->turning = &body->piece;
  claim_turned_faces (finder, body, &turned);
  sw_propose_bores (finder);
  sw_choose (finder, G_MAXUINT32);
  choose_body_as_base (finder, body, &turned);
  if (finder->contour == SW_NONE)
    return FALSE;
  sw_propose_shaft_flats (finder, body);
  sw_propose_tooth_gaps (finder);
  sw_choose (finder, G_MAXUINT32);
  sw_finish_reading (finder);
  for (guint32 i = 0; i < sw_nodes_count (&turned); i++)
    finder->owners[sw_nodes_get (&turned, i)->index] = finder->contour;
  marks = list_marks (finder, &body->piece);
  *set = sw_make_cut_set (finder);
  set->fault = sw_measure_fault (finder);
  set->turning = sw_pieces_move ((SwPieces){ &body->piece, 1 }, &finder->to_stock, finder->arena).items;
  replace_base (set, marks, finder->arena);
  return TRUE;
}
