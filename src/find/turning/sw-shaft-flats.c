#include "find/turning/sw-shaft-flats.h"

#include "base/sw-number.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"
#include "find/turning/sw-meridian.h"

#include <glib/gi18n-lib.h>

#define MOST_PIECES 32
#define MOST_SIDES 12

static double
get_offset (const SwNode *flat, const SwFrame *frame)
{
  return sw_vec3_dot (sw_vec3_sub (flat->origin, frame->origin), flat->axis);
}

/* It looks away from the axis, and has no wall but at its ends. */
static gboolean
is_shaft_flat (const SwFinder *finder, const SwNode *node, const SwFrame *frame)
{
  if (!sw_node_is_flat (node) || !sw_finder_is_free (finder, node)
      || !sw_vec3_is_square (node->axis, frame->z) || get_offset (node, frame) < -SW_TOLERANCE_LENGTH)
    return FALSE;
  SW_FOR_EACH_LINK (link, node)
    if (link->outer && link->joint != SW_JOINT_CONVEX && !sw_node_is_square_to (link->other, frame->z))
      return FALSE;
  return TRUE;
}

/* How many flats like @flat lie evenly round the axis, level with it. */
static guint32
count_sides (const SwFinder *finder, const GPtrArray *flats, const SwNode *flat, const SwFrame *frame)
{
  double level = sw_range_lerp (sw_node_get_levels (finder, flat, frame), 0.5), least = SW_TURN;
  SwVec3 sum = flat->axis;
  guint32 count = 1;

  for (guint i = 0; i < flats->len && count <= MOST_SIDES; i++)
    {
      const SwNode *other = flats->pdata[i];

      if (other->carrier != flat->carrier
          && sw_same_length (get_offset (other, frame), get_offset (flat, frame))
          && sw_range_holds (sw_node_get_levels (finder, other, frame), level))
        {
          least = MIN (least, sw_vec3_angle_to (other->axis, flat->axis));
          sum = sw_vec3_add (sum, other->axis);
          count++;
        }
    }
  return fabs (least * count - SW_TURN) <= SW_TOLERANCE_SHAPE_ANGLE * count
                 && sw_vec3_length (sum) <= SW_TOLERANCE_SHAPE_ANGLE * count
             ? count
             : 1;
}

static const char *
describe (guint32 n_sides, double offset, SwArena *arena)
{
  if (n_sides % 2 == 0)
    return sw_arena_printf (arena,
                            n_sides == 6   ? _ ("It is a side of a hexagon, %s mm across its flats.")
                            : n_sides == 4 ? _ ("It is a side of a square, %s mm across its flats.")
                                           : _ ("It is one of two opposite flats, %s mm apart."),
                            sw_number_format (2 * offset, 3).text);
  return sw_arena_printf (arena, _ ("It lies along the turned body, %s mm from the axis."),
                          sw_number_format (offset, 3).text);
}

/* The cut is as wide as the chord that the flat's plane makes in the body. In its frame, y runs along the
 * axis. */
static void
propose_flat (SwFinder *finder, const SwPiece *body, SwNodes *nodes, guint32 n_sides)
{
  const SwNode *flat = sw_nodes_get (nodes, 0);
  double offset = get_offset (flat, &body->frame), radius, half_chord;
  SwRange levels = SW_RANGE_EMPTY;
  SwSegment *sides;
  SwFrame frame;
  SwCut cut;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    levels = sw_range_join (levels, sw_node_get_levels (finder, sw_nodes_get (nodes, i), &body->frame));
  radius = sw_piece_get_radius (body, levels.from + SW_TOLERANCE_LEVEL, levels.to - SW_TOLERANCE_LEVEL);
  if (radius - offset <= SW_TOLERANCE_JOIN)
    return;

  half_chord = sqrt (radius * radius - offset * offset);
  frame = sw_frame_new (sw_vec3_step (body->frame.origin, flat->axis, radius), sw_vec3_negate (flat->axis),
                        sw_vec3_cross (flat->axis, body->frame.z));
  cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &frame);
  cut.outline = sw_bounds_get_outline (&(SwBounds){ { -half_chord, levels.from }, { half_chord, levels.to } },
                                       0, TRUE, finder->scratch);
  cut.outline.segments = sides = sw_arena_dup (finder->arena, cut.outline.segments, cut.outline.n_segments);
  cut.depth = radius - offset;
  cut.evidence = describe (n_sides, offset, finder->arena);
  for (guint32 i = 0, count = sw_nodes_count (nodes); i < count; i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      if (link->outer && link->joint == SW_JOINT_CONCAVE)
        {
          sides[sw_node_faces (link->other, body->frame.z) ? 0 : 2].open = FALSE;
          if (sw_finder_is_free (finder, link->other))
            sw_nodes_add (nodes, link->other);
        }
  sw_propose (finder, &cut, nodes);
}

/* Grooves and holes may have parted a flat, or it may be several in one plane; the chooser decides. */
void
sw_propose_shaft_flats (SwFinder *finder, const SwTurnedBody *body)
{
  const SwFrame *frame = &body->piece.frame;
  g_autoptr (GPtrArray) flats = g_ptr_array_new ();

  SW_FOR_EACH_NODE (node, finder->graph)
    if (is_shaft_flat (finder, node, frame))
      g_ptr_array_add (flats, &finder->graph->nodes[node->index]);
  for (guint i = 0; i < flats->len && !sw_finder_is_cancelled (finder); i++)
    {
      const SwNode *flat = flats->pdata[i];
      const SwIndices *pieces = &finder->graph->carriers[flat->carrier];
      guint32 n_sides = count_sides (finder, flats, flat, frame);
      g_auto (SwNodes) alone = sw_nodes_start (finder);
      g_auto (SwNodes) together = { 0 };

      sw_nodes_add (&alone, flat);
      propose_flat (finder, &body->piece, &alone, n_sides);
      together = sw_nodes_start (finder);
      for (guint32 k = 0; k < pieces->count && pieces->count <= MOST_PIECES && flat->place == 0; k++)
        if (is_shaft_flat (finder, &finder->graph->nodes[pieces->items[k]], frame))
          sw_nodes_add (&together, &finder->graph->nodes[pieces->items[k]]);
      if (sw_nodes_count (&together) > 1)
        propose_flat (finder, &body->piece, &together, n_sides);
    }
}
