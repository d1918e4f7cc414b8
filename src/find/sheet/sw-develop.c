#include "find/sheet/sw-develop.h"

#include "find/graph/sw-section.h"

#define FLATTENING_ANGLE 0.2

const SwLink *
sw_loop_get_end (const SwLink *first)
{
  const SwLink *last = first;

  SW_FOR_EACH_IN_LOOP (link, first)
    last = MAX (last, link);
  return last + 1;
}

/* On a bend it is the loop that reaches furthest along the axis. */
const SwLink *
sw_panel_get_rim (const SwPanel *panel, const SwNode *side)
{
  const SwLink *rim = side->links;
  double longest = 0;

  if (!panel->is_bend && side->rim != NULL)
    return side->rim;
  SW_FOR_EACH_LOOP (first, side)
    {
      SwRange reach = SW_RANGE_EMPTY;

      SW_FOR_EACH_IN_LOOP (link, first)
        {
          double level = sw_vec3_dot (link->start, panel->frame.z);

          reach = sw_range_join (reach, (SwRange){ level, level });
        }
      if (reach.to - reach.from > longest)
        {
          longest = reach.to - reach.from;
          rim = first;
        }
    }
  return rim;
}

gboolean
sw_bend_has_square_edge (const SwPanel *bend, const SwLink *link)
{
  double level = sw_vec3_dot (link->middle, bend->frame.z);

  return sw_link_runs_along (link, bend->frame.z)
         || (sw_same_length (sw_vec3_dot (link->start, bend->frame.z), level)
             && sw_same_length (sw_vec3_dot (link->end, bend->frame.z), level)
             && fabs (sw_vec3_dot (link->tangent, bend->frame.z)) <= SW_TOLERANCE_UPRIGHT);
}

void
sw_bend_sample_edge (const SwPanel *bend, const SwLink *link, GArray *points)
{
  g_array_append_val (points, link->start);
  if (!sw_bend_has_square_edge (bend, link))
    {
      g_autoptr (GArray) parameters = g_array_new (FALSE, FALSE, sizeof (double));

      sw_arc_flatten (link->arc, SW_TOLERANCE_PROFILE / 2, FLATTENING_ANGLE, parameters);
      for (guint i = 1; i + 1 < parameters->len; i++)
        {
          SwVec3 point = sw_curve_get_point (
              link->arc->curve,
              g_array_index (parameters, double, link->reversed ? parameters->len - 1 - i : i));

          g_array_append_val (points, point);
        }
    }
  g_array_append_val (points, link->end);
}

static void
develop_on_bend (const SwSkin *skin, const SwPanel *bend, const SwLink *link, GArray *segments)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  g_autofree SwVec2 *flat = NULL;

  sw_bend_sample_edge (bend, link, points);
  flat = g_new (SwVec2, points->len);
  for (guint i = 0; i < points->len; i++)
    flat[i] = sw_skin_develop_point (skin, bend, g_array_index (points, SwVec3, i));
  sw_segments_fit (flat, points->len, SW_TOLERANCE_PROFILE / 2, segments);
}

/* Draws the @near end of a line back along it to where the bend at @hinge really starts. */
static void
trim_at_hinge (const SwSkin *skin, const SwPanel *flange, const SwLink *hinge, SwVec2 *near, SwVec2 far)
{
  double overrun = hinge != NULL ? sw_skin_get_state (skin, flange->front, hinge)->overrun : 0, depth;

  if (hinge == NULL || overrun == 0)
    return;
  depth = sw_vec2_dot (sw_vec2_sub (far, *near),
                       sw_vec3_xy (sw_frame_direction_to_local (&flange->frame, sw_link_get_inward (hinge))));
  if (depth > SW_TOLERANCE_LENGTH)
    *near = sw_vec2_lerp (*near, far, MIN (overrun / depth, 1));
}

static void
develop_on_flange (const SwSkin *skin, const SwPanel *flange, const SwLink *link, GArray *segments)
{
  const SwLinkState *state = sw_skin_get_state (skin, flange->front, link);
  SwFrame frame = flange->frame;
  SwSegment *last;

  frame.origin = sw_vec3_step (frame.origin, sw_link_get_inward (link), -state->overrun);
  sw_link_project (link, &frame, FALSE, segments);
  if (link->chain != NULL)
    return;
  last = &g_array_index (segments, SwSegment, segments->len - 1);
  trim_at_hinge (skin, flange, state->after, &last->start, last->end);
  trim_at_hinge (skin, flange, link->next, &last->end, last->start);
}

static void
span_gap (GArray *segments, guint index, SwVec2 to)
{
  SwSegment *before = &g_array_index (segments, SwSegment, index - 1);
  SwSegment line = sw_segment_line (before->end, to);

  if (sw_segment_get_length (&line) > SW_TOLERANCE_JOIN)
    g_array_insert_val (segments, index, line);
  else
    before->end = to;
}

void
sw_develop_link (const SwSkin *skin, const SwPanel *panel, const SwLink *link, const SwFrame *place,
                 GArray *segments)
{
  guint first = segments->len;

  if (panel->is_bend)
    develop_on_bend (skin, panel, link, segments);
  else
    develop_on_flange (skin, panel, link, segments);
  for (guint i = first; i < segments->len; i++)
    g_array_index (segments, SwSegment, i) =
        sw_segment_reframe (&g_array_index (segments, SwSegment, i), place, &SW_FRAME_WORLD);
  if (first > 0 && first < segments->len)
    span_gap (segments, first, g_array_index (segments, SwSegment, first).start);
}

SwOutline
sw_close_chain (GArray *segments, SwArena *arena)
{
  SwOutline outline;

  if (segments->len > 0)
    span_gap (segments, segments->len, g_array_index (segments, SwSegment, 0).start);
  outline = sw_outline_of_array (segments);
  return sw_outline_simplify (&outline, SW_TOLERANCE_LENGTH, arena);
}

SwOutline
sw_outline_new_rectangle (SwVec2 low, SwVec2 high, SwArena *arena)
{
  const SwSegment sides[] = { { low, { high.x, low.y } },
                              { { high.x, low.y }, high },
                              { high, { low.x, high.y } },
                              { { low.x, high.y }, low } };

  return (SwOutline){ sw_arena_dup (arena, sides, G_N_ELEMENTS (sides)), G_N_ELEMENTS (sides) };
}

SwOutline
sw_develop_loop (const SwSkin *skin, const SwPanel *panel, const SwLink *first, const SwFrame *place,
                 SwArena *arena)
{
  g_autoptr (GArray) segments = NULL;

  if (panel->front == NULL)
    {
      SwOutline strip =
          sw_outline_new_rectangle (sw_vec2 (0, sw_skin_develop_point (skin, panel, panel->entry->start).y),
                                    sw_skin_develop_point (skin, panel, panel->entry->end), arena);

      return sw_outline_reframe (&strip, place, &SW_FRAME_WORLD, arena);
    }
  segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  first = first != NULL ? first : sw_panel_get_rim (panel, panel->front);
  SW_FOR_EACH_IN_LOOP (link, first)
    sw_develop_link (skin, panel, link, place, segments);
  return sw_close_chain (segments, arena);
}
